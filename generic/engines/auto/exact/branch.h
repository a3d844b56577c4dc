/* Branch and cut. It leaves every variable free again. */
#pragma once

#include "engines/auto/exact/cutting.h"

typedef struct Tree Tree;

/* Lives as long as the cutter. */
Tree *tree_new(Cutter *cutter);

/*
 * Depth-first branch and cut for a solution at the piece's limit, or with costs for any better one.
 * If there is none, proves it. After a stop, a later call goes on.
 */
void branch_and_cut(Scope *scope, Tree *tree);
