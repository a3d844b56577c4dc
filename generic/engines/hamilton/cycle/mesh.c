#include "engines/hamilton/cycle/mesh.h"

#include <limits.h>

Mesh mesh_build(Scope *scope, int n, const EdgeList *edges) {
    if (edges->count > INT_MAX / 2)
        scope_fail(scope, STATUS_LIMIT, "too many arcs to look for a Hamiltonian path");
    Mesh mesh = {n, edges->count, edges->at, NEW_ZEROED(scope, int, (size_t)n + 2),
                 NEW(scope, Link, 2 * edges->count)};
    for (int e = 0; e < mesh.m; e++)
        for (int side = 0; side < 2; side++)
            mesh.start[mesh.edges[e].ends[side] + 2]++;
    for (int v = 0; v < n; v++)
        mesh.start[v + 2] += mesh.start[v + 1];
    for (int e = 0; e < mesh.m; e++) {
        const int *ends = mesh.edges[e].ends;
        for (int side = 0; side < 2; side++)
            mesh.links[mesh.start[ends[side] + 1]++] = (Link){ends[!side], e};
    }
    scope_spend(scope, n + 4 * (int64_t)mesh.m);
    return mesh;
}

int mesh_find_edge(Scope *scope, const Mesh *mesh, int u, int v) {
    int near = mesh_degree(mesh, u) <= mesh_degree(mesh, v) ? u : v, far = u ^ v ^ near;
    scope_spend(scope, mesh_degree(mesh, near));
    FOR_LINKS (mesh, near, link) {
        if (link->node == far)
            return link->edge;
    }
    return NONE;
}
