/* Augmenting paths that may turn two-way paths round on their way. */
#pragma once

#include "engines/auto/local/moves.h"

/* One search from each end of a path, in O(n + m) for all that fail. Loses no point. */
void follow_chains(Scope *scope, Forest *forest, int goal);
