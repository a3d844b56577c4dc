/* The duals of a matching or a flow, which bound the picks without a linear program. */
#pragma once

#include "model/instance.h"

typedef struct Start {
    const Digraph *arcs;         /* those that can be picked, but for those that `cuts` pay for */
    double *tail, *head, *group; /* duals; a pair of opposite arcs has what its ends leave of 1 */
    int cut_count;
    Groups cuts;
    double *cut_duals;
    double limit; /* apart from the groups */
    int *picked_by;
    bool is_matched; /* the picks are a maximum matching, and meet the limit */
} Start;

Start find_start(Scope *scope, const Instance *instance, const int *parent,
                 const Settings *settings);
