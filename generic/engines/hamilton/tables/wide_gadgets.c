#include "engines/hamilton/tables/wide_gadgets.h"

#include "base/random.h"
#include "engines/hamilton/tables/subtours.h"

/* Smaller gadgets are left to elimination. */
enum { MIN_NODES = 12, MAX_ROWS_ON_THE_WAY = 512, MAX_MISSES = 48, PASSES = 3 };

typedef enum Claim { CLAIM_NONE, CLAIM_GROWING, CLAIM_KEPT } Claim;

typedef struct Grower {
    Partition *partition;
    Subtours subtours;
    Random random;
    uint8_t *claims; /* by node */
    int nodes[MAX_BOUNDARY], count;
    int subgraph; /* the edges among those nodes, or NONE */
} Grower;

/* How many nodes a cycle would add; 0 also if it cannot be added. */
static int new_nodes(const Grower *grower, int cycle) {
    const Groups *nodes = &grower->subtours.nodes;
    int count = 0;
    for (int i = nodes->start[cycle]; i < nodes->start[cycle + 1]; i++) {
        if (grower->claims[nodes->items[i]] == CLAIM_KEPT)
            return 0;
        count += grower->claims[nodes->items[i]] == CLAIM_NONE;
    }
    return grower->count + count <= MAX_BOUNDARY ? count : 0;
}

/* The cycle that shares the largest part of its nodes with the gadget, blurred by chance. */
static int closest_cycle(Grower *grower) {
    const Groups *through = &grower->subtours.through;
    const int *start = grower->subtours.nodes.start;
    int best = NONE;
    double least = 0;
    for (int i = 0; i < grower->count; i++)
        for (int at = through->start[grower->nodes[i]]; at < through->start[grower->nodes[i] + 1];
             at++) {
            int cycle = through->items[at], added = new_nodes(grower, cycle);
            double share =
                (added + random_unit(&grower->random)) / (start[cycle + 1] - start[cycle]);
            scope_spend(grower->partition->scope, 16);
            if (added > 0 && (best == NONE || share < least)) {
                best = cycle;
                least = share;
            }
        }
    return best;
}

static bool add_node(Grower *grower, int v) {
    Partition *partition = grower->partition;
    grower->claims[grower->nodes[grower->count++] = v] = CLAIM_GROWING;
    FOR_LINKS (partition->graph, v, link) {
        if (grower->claims[link->node] != CLAIM_GROWING)
            continue;
        if (!partition_join(partition, link->edge, grower->subgraph, MAX_ROWS_ON_THE_WAY) ||
            partition->outcome != OUTCOME_UNKNOWN)
            return false;
        grower->subgraph = partition->subgraphs.count - 1;
    }
    return true;
}

static bool add_cycle(Grower *grower, int cycle) {
    const Groups *nodes = &grower->subtours.nodes;
    for (int i = nodes->start[cycle]; i < nodes->start[cycle + 1]; i++)
        if (grower->claims[nodes->items[i]] == CLAIM_NONE && !add_node(grower, nodes->items[i]))
            return false;
    return true;
}

/* A table as short as this is no accident. */
static bool is_gadget(const Grower *grower) {
    const Subgraph *subgraph = &grower->partition->subgraphs.at[grower->subgraph];
    return grower->count >= MIN_NODES && 2 * subgraph->rows <= subgraph->width;
}

/* Adds cycles until there are too many nodes or rows, and keeps the last gadget on the way. */
static bool grow_from(Grower *grower, int cycle) {
    Partition *partition = grower->partition;
    int before = partition->subgraphs.count, kept_subgraphs = before, kept_nodes = 0;
    grower->subgraph = NONE;
    for (; cycle != NONE && add_cycle(grower, cycle); cycle = closest_cycle(grower))
        if (is_gadget(grower)) {
            kept_subgraphs = partition->subgraphs.count;
            kept_nodes = grower->count;
        }
    if (partition->outcome == OUTCOME_UNKNOWN)
        partition_undo(partition, kept_subgraphs);
    partition_keep(partition, before);
    for (int i = 0; i < grower->count; i++)
        grower->claims[grower->nodes[i]] = i < kept_nodes ? CLAIM_KEPT : CLAIM_NONE;
    grower->count = 0;
    return kept_nodes > 0;
}

void find_wide_gadgets(Partition *partition, uint64_t seed) {
    Scope *scratch = scope_open(partition->scope);
    Grower grower = {.partition = partition,
                     .subtours = list_subtours(scratch, partition->graph),
                     .random = {seed},
                     .claims = NEW_ZEROED(scratch, uint8_t, partition->graph->n)};
    int count = grower.subtours.count, *order = ints_identity(scratch, count), misses = 0;
    random_shuffle(&grower.random, order, count);
    for (int i = 0; i < PASSES * count && misses < MAX_MISSES; i++) {
        if (scope_spend(partition->scope, 8) || partition->outcome != OUTCOME_UNKNOWN)
            break;
        if (new_nodes(&grower, order[i % count]) > 0)
            misses = grow_from(&grower, order[i % count]) ? 0 : misses + 1;
    }
    scope_close(scratch);
}
