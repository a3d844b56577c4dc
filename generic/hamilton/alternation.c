/*
 * Two covers by cycles differ by closed walks whose edges are in turn added and removed. So an
 * edge on no such walk from one cover is the same in all (Dulmage and Mendelsohn; Régin).
 */
#include "hamilton/alternation.h"

#include "graph/components.h"
#include "hamilton/rotation.h"

enum { PATIENCE_PER_EDGE = 200 };

/* Node 2v says that v is about to gain an edge, and 2v + 1 that it is about to lose one. */
static const int *walk_components(Scope *scope, const Mesh *mesh, const bool *cover) {
    IntList arcs = {.scope = scope};
    for (int e = 0; e < mesh->m; e++) {
        const Edge *edge = &mesh->edges[e];
        for (int side = 0; side < 2 && !edge->forced; side++)
            arcs_push(&arcs, 2 * edge->ends[side] + cover[e], 2 * edge->ends[!side] + !cover[e]);
    }
    if (scope_spend(scope, 40 * (int64_t)mesh->m))
        return NULL;
    const Digraph *walks = digraph_build(scope, 2 * mesh->n, arcs.at, arcs.count / 2);
    return scope_stopped(scope) ? NULL : strong_components(scope, walks).of;
}

bool settle_by_alternation(Forcing *forcing, uint64_t seed) {
    const Mesh *mesh = forcing->mesh;
    Scope *scratch = scope_open(forcing->scope);
    const bool *cover = rotation_cover(scratch, mesh, seed, PATIENCE_PER_EDGE * (int64_t)mesh->m);
    const int *component = cover ? walk_components(scratch, mesh, cover) : NULL;
    bool consistent = true;
    for (int e = 0; component && consistent && e < mesh->m; e++) {
        const int *ends = mesh->edges[e].ends;
        if (component[2 * ends[0] + cover[e]] == component[2 * ends[1] + !cover[e]])
            continue;
        EdgeState needed = cover[e] ? EDGE_CHOSEN : EDGE_DROPPED;
        consistent = forcing->state[e] == EDGE_OPEN ? forcing_decide(forcing, e, needed)
                                                    : forcing->state[e] == needed;
    }
    scope_close(scratch);
    return consistent;
}
