/* One way down the search tree, to a good solution. */
#pragma once

#include "engines/auto/exact/cutting.h"

/* Leaves every variable free again. */
void dive(Scope *scope, Cutter *cutter);
