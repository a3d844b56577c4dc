#include "problems/outtree/groups.h"

#include "graph/matching.h"

enum { EFFORT = 4 }; /* for each arc of the graph: in forming one group, and in entries stored */

Grouping grouping_new(Scope *scope, const Condensation *condensation) {
    const Digraph *graph = condensation->graph;
    Grouping grouping = {scope,
                         graph,
                         node_map_new(scope, graph->n),
                         NEW_ZEROED(scope, Approach, graph->n),
                         {.scope = scope},
                         ints_filled(scope, graph->n, NONE)};
    for (int c = 0; c < condensation->dag->n; c++)
        if (member_count(condensation, c) > 1 &&
            grouping.region.position[first_member(condensation, c)] == NONE)
            region_extend(graph, &grouping.region, first_member(condensation, c));
    return grouping;
}

static void explore_approach(Grouping *grouping, int root, Approach *approach) {
    NodeMap *region = &grouping->region;
    const Digraph *graph = grouping->graph;
    Scope *scratch = scope_open(grouping->scope);
    int cyclic = region->nodes.count, first = grouping->entries.count;
    region_extend(graph, region, root);
    int size = region->nodes.count - cyclic;
    IntList ends = {.scope = scratch};
    for (int i = 0; i < size; i++)
        FOR_OUT (graph, region->nodes.at[cyclic + i], a) {
            int head = graph->out[a], position = region->position[head];
            if (position < cyclic && grouping->mark[head] == NONE) {
                grouping->mark[head] = size + grouping->entries.count - first;
                PUSH(&grouping->entries, head);
            }
            arcs_push(&ends, i, position < cyclic ? grouping->mark[head] : position - cyclic);
        }
    int count = grouping->entries.count - first;
    for (int i = 0; i < count; i++)
        grouping->mark[grouping->entries.at[first + i]] = NONE;
    node_map_truncate(region, cyclic);
    Matching matching = matching_empty(scratch, size + count);
    bool is_maximum = matching_maximize(
        scratch, digraph_build(scratch, size + count, ends.at, ends.count / 2), &matching);
    *approach = (Approach){true, is_maximum ? matching.size : size, first, count};
    scope_close(scratch);
}

/* A root in the cyclic part has no entries, nor has one for which there is no more room. */
static const Approach *approach_of(Grouping *grouping, int root) {
    Approach *approach = &grouping->approaches[root];
    if (!approach->is_known && grouping->region.position[root] == NONE &&
        grouping->entries.count / EFFORT < grouping->graph->m)
        explore_approach(grouping, root, approach);
    return approach;
}

/* `is_entry` marks the group's entries. False if it would get more than `most` of them. */
static bool add_entries(const Grouping *grouping, const Approach *approach, Group *group,
                        bool *is_entry, int most) {
    int before = group->entries.count;
    for (int i = 0; i < approach->entry_count && group->entries.count <= most; i++) {
        int v = grouping->entries.at[approach->first_entry + i];
        if (!is_entry[v])
            PUSH(&group->entries, v);
        is_entry[v] = true;
    }
    if (group->entries.count <= most)
        return true;
    while (group->entries.count > before)
        is_entry[group->entries.at[--group->entries.count]] = false;
    return false;
}

Group form_group(Scope *scope, Grouping *grouping, Candidate *candidates, int count, int threshold,
                 int allowance) {
    const Digraph *graph = grouping->graph;
    Group group = {{.scope = scope}, {.scope = scope}, 0};
    int own = approach_of(grouping, candidates[0].start)->entry_count;
    bool *is_entry = NEW_ZEROED(scope, bool, graph->n);
    int64_t work_limit = scope_work(scope) + (int64_t)EFFORT * graph->m;
    for (int i = 0; own > 0 && i < count && scope_work(scope) < work_limit; i++) {
        if (candidates[i].bound <= threshold)
            continue;
        const Approach *approach = approach_of(grouping, candidates[i].start);
        if (approach->entry_count > 0 &&
            add_entries(grouping, approach, &group, is_entry, own + allowance)) {
            PUSH(&group.members, &candidates[i]);
            group.most_internal = MAX(group.most_internal, approach->internal);
        }
        if (scope_spend(scope, 1 + approach->entry_count))
            break;
    }
    return group;
}

void bound_group(const Grouping *grouping, const Group *group, int forest_bound) {
    for (int i = 0; i < group->members.count; i++) {
        Candidate *member = group->members.at[i];
        member->bound =
            MIN(member->bound, grouping->approaches[member->start].internal + forest_bound);
    }
}
