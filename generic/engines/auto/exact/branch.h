/* Fixing the columns of a relaxation one by one. Both leave every column free again. */
#pragma once

#include "engines/auto/relax/cutting.h"

/* One way down, to a good solution. */
void dive(Scope *scope, Cutter *cutter);

/* Depth-first branch and cut for a solution at the piece's limit. If there is none, lowers it. */
void branch_and_cut(Scope *scope, Cutter *cutter);
