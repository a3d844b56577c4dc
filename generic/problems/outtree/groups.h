/*
 * One instance that bounds many roots. The cyclic part is all that lies on a cycle or is reached
 * from one. An out-tree from outside has an acyclic approach to that part, which a matching bounds,
 * and a forest in it, which hangs from the nodes where it can enter. Many roots share those
 * entries.
 */
#pragma once

#include "problems/outtree/bounds.h"
#include "problems/outtree/region.h"

/* The part of what a root reaches that lies before the cyclic part. */
typedef struct Approach {
    bool is_known;
    int internal;
    int first_entry, entry_count;
} Approach;

typedef struct Grouping {
    Scope *scope;
    const Digraph *graph;
    NodeMap region;       /* the cyclic part, between calls */
    Approach *approaches; /* by root */
    IntList entries;
    int *mark; /* NONE between calls */
} Grouping;

typedef struct Group {
    LIST_OF(Candidate *) members;
    IntList entries;
    int most_internal; /* in the approach of a member */
} Group;

Grouping grouping_new(Scope *scope, const Condensation *condensation);

/*
 * The first candidate, and those others with a bound above `threshold` that need, all together, at
 * most `allowance` more entries. No members if the first has no entries.
 */
Group form_group(Scope *scope, Grouping *grouping, Candidate *candidates, int count, int threshold,
                 int allowance);

/* Lowers the members' bounds, given one on the internal nodes of a forest from the entries. */
void bound_group(const Grouping *grouping, const Group *group, int forest_bound);
