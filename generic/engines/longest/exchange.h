/* Local search for a long path, by annealing over alternating cycles. */
#pragma once

#include "base/random.h"
#include "engines/longest/prized.h"

/*
 * Starts from a path of one arc or more, cools over `work` steps, and offers the best that it sees.
 * `path` gets that one too.
 */
void lengthen_path(Scope *scope, const PrizedGraph *prized, IntList *path, int64_t work,
                   Random *random, BestPath *best);
