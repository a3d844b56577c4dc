#include "engines/hamilton/tables/partition.h"

#include <string.h>

/* Adds a subgraph to the degrees, or with the sign -1 takes it off. */
static void count_degrees(Partition *partition, int index, int sign) {
    const Subgraph *subgraph = &partition->subgraphs.at[index];
    for (int i = 0; i < subgraph->width; i++) {
        const BoundaryNode *boundary = &subgraph->boundary[i];
        DegreeRange *range = &partition->degrees[boundary->node];
        range->subgraphs += sign;
        range->least += sign * boundary->least;
        range->most += sign * boundary->most;
    }
}

static void add_edge_subgraph(Partition *partition, int e) {
    static const uint8_t CODES[] = {CODE_MATE + 1, CODE_MATE, CODE_UNUSED, CODE_UNUSED};
    const Edge *edge = &partition->graph->edges[e];
    Subgraph subgraph = {.width = 2, .rows = edge->forced ? 1 : 2, .owner = e};
    subgraph_allocate(partition->scope, &subgraph);
    memcpy(subgraph.codes, CODES, 2 * (size_t)subgraph.rows);
    for (int side = 0; side < 2; side++)
        subgraph.boundary[side] = (BoundaryNode){edge->ends[side], edge->forced, 1};
    PUSH(&partition->subgraphs, subgraph);
    count_degrees(partition, e, 1);
}

Partition partition_new(Scope *scope, const Ugraph *graph, const Settings *settings) {
    Partition partition = {.scope = scope,
                           .graph = graph,
                           .joiner = joiner_new(scope, graph, uses(settings, TECHNIQUE_RANK)),
                           .subgraphs = {.scope = scope},
                           .degrees = NEW_ZEROED(scope, DegreeRange, graph->n),
                           .around = {.scope = scope},
                           .pending = {.scope = scope}};
    for (int e = 0; e < graph->m && !scope_spend(scope, 40); e++)
        add_edge_subgraph(&partition, e);
    return partition;
}

static int maximal_subgraph(Subgraph *subgraphs, int index) {
    while (subgraphs[index].owner != index)
        index = subgraphs[index].owner = subgraphs[subgraphs[index].owner].owner;
    return index;
}

static bool has_on_boundary(const Subgraph *subgraph, int v) {
    for (int i = 0; i < subgraph->width; i++)
        if (subgraph->boundary[i].node == v)
            return true;
    return false;
}

const IntList *partition_gather(Partition *partition, int v) {
    IntList *around = &partition->around;
    Subgraph *subgraphs = partition->subgraphs.at;
    around->count = 0;
    FOR_LINKS (partition->graph, v, link) {
        int index = maximal_subgraph(subgraphs, link->edge), at = around->count;
        scope_spend(partition->scope, 9);
        if (subgraphs[index].gathered || !has_on_boundary(&subgraphs[index], v))
            continue;
        subgraphs[index].gathered = true;
        PUSH(around, index);
        for (; at > 0 && subgraphs[around->at[at - 1]].rows > subgraphs[index].rows &&
               !scope_spend(partition->scope, 1);
             at--)
            around->at[at] = around->at[at - 1];
        around->at[at] = index;
    }
    for (int i = 0; i < around->count; i++)
        subgraphs[around->at[i]].gathered = false;
    return around;
}

static void free_table(Partition *partition, int index) {
    scope_free(partition->scope, partition->subgraphs.at[index].boundary);
    partition->subgraphs.at[index].boundary = NULL;
}

bool partition_join(Partition *partition, int one, int other, int max_rows) {
    static const uint8_t NO_CODES[1];
    const Subgraph nothing = {.rows = 1, .codes = (uint8_t *)NO_CODES},
                   *subgraphs = partition->subgraphs.at;
    bool swap = other != NONE && subgraphs[other].rows > subgraphs[one].rows;
    int large = swap ? other : one, small = swap ? one : other;
    count_degrees(partition, large, -1);
    if (small != NONE)
        count_degrees(partition, small, -1);
    Subgraph joined;
    JoinResult result = join_subgraphs(partition->joiner, &subgraphs[large],
                                       small == NONE ? &nothing : &subgraphs[small],
                                       partition->degrees, max_rows, &joined);
    if (result == JOIN_TOO_LARGE) {
        count_degrees(partition, large, 1);
        if (small != NONE)
            count_degrees(partition, small, 1);
        return false;
    }
    joined.parts[0] = large;
    joined.parts[1] = small;
    joined.owner = partition->subgraphs.count;
    PUSH(&partition->subgraphs, joined);
    count_degrees(partition, joined.owner, 1);
    if (result == JOIN_CYCLE || joined.rows == 0)
        partition->outcome = result == JOIN_CYCLE ? OUTCOME_FOUND : OUTCOME_NONE;
    return true;
}

void partition_undo(Partition *partition, int first) {
    while (partition->subgraphs.count > first) {
        int index = partition->subgraphs.count - 1;
        const Subgraph *subgraph = &partition->subgraphs.at[index];
        count_degrees(partition, index, -1);
        for (int side = 0; side < 2; side++)
            if (subgraph->parts[side] != NONE)
                count_degrees(partition, subgraph->parts[side], 1);
        free_table(partition, index);
        scope_free(partition->scope, subgraph->sources);
        partition->subgraphs.count--;
    }
}

void partition_keep(Partition *partition, int first) {
    for (int index = first; index < partition->subgraphs.count; index++)
        for (int side = 0; side < 2; side++) {
            int part = partition->subgraphs.at[index].parts[side];
            if (part != NONE) {
                partition->subgraphs.at[part].owner = index;
                free_table(partition, part);
            }
        }
}

bool partition_eliminate(Partition *partition, int v, int max_rows, int final_rows) {
    const IntList *around = partition_gather(partition, v);
    int before = partition->subgraphs.count;
    bool fits = partition_join(partition, around->at[0], around->count > 1 ? around->at[1] : NONE,
                               max_rows);
    for (int i = 2; fits && i < around->count && partition->outcome == OUTCOME_UNKNOWN; i++)
        fits = partition_join(partition, partition->subgraphs.count - 1, around->at[i], max_rows);
    fits = fits && partition->subgraphs.at[partition->subgraphs.count - 1].rows <= final_rows;
    (fits ? partition_keep : partition_undo)(partition, before);
    return fits;
}

void partition_expand(Partition *partition, int subgraph, int row, IntList *edges) {
    IntList *pending = &partition->pending;
    arcs_push(pending, subgraph, row);
    while (pending->count > 0) {
        row = pending->at[--pending->count];
        subgraph = pending->at[--pending->count];
        const Subgraph *at = &partition->subgraphs.at[subgraph];
        if (!at->sources && row == 0)
            PUSH(edges, subgraph);
        for (int side = 0; at->sources && side < 2; side++)
            if (at->parts[side] != NONE)
                arcs_push(pending, at->parts[side], at->sources[row].row[side]);
        scope_spend(partition->scope, 6);
    }
}

Outcome partition_read(Partition *partition, bool *tour) {
    if (partition->outcome == OUTCOME_FOUND) {
        IntList edges = {.scope = partition->scope};
        partition_expand(partition, partition->subgraphs.count - 1, 0, &edges);
        memset(tour, 0, (size_t)partition->graph->m * sizeof *tour);
        for (int i = 0; i < edges.count; i++)
            tour[edges.at[i]] = true;
    }
    return partition->outcome;
}
