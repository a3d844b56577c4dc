/* The one way to call igraph, whose handlers and random generator belong to the whole process. */
#pragma once

#include "model/digraph.h"
#include "store/igraph/versions.h"

/* Runs under a global lock, so it must not fail through a scope, poll one, or run a script. */
typedef igraph_error_t IgraphBody(void *data);

/*
 * Runs `body` with our handlers and a random generator seeded with `seed`; then puts back the
 * host's. The attribute table stays, as even a thread-safe igraph has one for all threads. False if
 * the scope's time limit or a stop interrupted it. An igraph error fails the scope: STATUS_USAGE
 * for a bad argument, else MEMORY, LIMIT or INTERNAL.
 */
bool guard_igraph(Scope *scope, uint64_t seed, IgraphBody *body, void *data);
