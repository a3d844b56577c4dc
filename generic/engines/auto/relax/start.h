/* Where the simplex method starts: the best bound found without it, and picks near that. */
#pragma once

#include "graph/picks.h"
#include "model/instance.h"

typedef struct Start {
    const Digraph *arcs;         /* the open arcs, but for those that `cuts` pay for */
    double *tail, *head, *group; /* duals; a pair of opposite arcs has what its ends leave of 1 */
    int cut_count;
    Groups cuts;
    double *cut_duals;
    double limit; /* apart from the groups */
    int *picked_by;
} Start;

Start find_start(Scope *scope, const Instance *instance, const int *parent,
                 const Settings *settings);
