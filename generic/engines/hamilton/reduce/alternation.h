/* Edges that every cover by cycles uses, or that none does. */
#pragma once

#include "engines/hamilton/reduce/forcing.h"

/* Decides such edges, as far as it can tell in near-linear time. False at a contradiction. */
bool settle_by_alternation(Forcing *forcing, uint64_t seed);
