#include "engines/hamilton/tables/knots.h"

#include "base/random.h"
#include "engines/hamilton/search/subtours.h"

/* Smaller gadgets are left to elimination. */
enum { MIN_NODES = 12, MAX_ROWS_ON_THE_WAY = 512, MAX_MISSES = 48, PASSES = 3 };

typedef enum Claim { CLAIM_NONE, CLAIM_GROWING, CLAIM_KEPT } Claim;

typedef struct Grower {
    Mosaic *mosaic;
    Subtours subtours;
    Random random;
    uint8_t *claims; /* by node */
    int nodes[MAX_BORDER], count;
    int tile; /* the edges among those nodes, or NONE */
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
    return grower->count + count <= MAX_BORDER ? count : 0;
}

/* The cycle that shares the largest part of its nodes with the knot, blurred by chance. */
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
            scope_spend(grower->mosaic->scope, 16);
            if (added > 0 && (best == NONE || share < least)) {
                best = cycle;
                least = share;
            }
        }
    return best;
}

static bool add_node(Grower *grower, int v) {
    Mosaic *mosaic = grower->mosaic;
    grower->claims[grower->nodes[grower->count++] = v] = CLAIM_GROWING;
    FOR_LINKS (mosaic->mesh, v, link) {
        if (grower->claims[link->node] != CLAIM_GROWING)
            continue;
        if (!mosaic_join(mosaic, link->edge, grower->tile, MAX_ROWS_ON_THE_WAY) ||
            mosaic->outcome != OUTCOME_UNKNOWN)
            return false;
        grower->tile = mosaic->tiles.count - 1;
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
static bool is_knot(const Grower *grower) {
    const Tile *tile = &grower->mosaic->tiles.at[grower->tile];
    return grower->count >= MIN_NODES && 2 * tile->rows <= tile->width;
}

/* Adds cycles until there are too many nodes or rows, and keeps the last knot on the way. */
static bool grow_from(Grower *grower, int cycle) {
    Mosaic *mosaic = grower->mosaic;
    int before = mosaic->tiles.count, kept_tiles = before, kept_nodes = 0;
    grower->tile = NONE;
    for (; cycle != NONE && add_cycle(grower, cycle); cycle = closest_cycle(grower))
        if (is_knot(grower)) {
            kept_tiles = mosaic->tiles.count;
            kept_nodes = grower->count;
        }
    if (mosaic->outcome == OUTCOME_UNKNOWN)
        mosaic_undo(mosaic, kept_tiles);
    mosaic_keep(mosaic, before);
    for (int i = 0; i < grower->count; i++)
        grower->claims[grower->nodes[i]] = i < kept_nodes ? CLAIM_KEPT : CLAIM_NONE;
    grower->count = 0;
    return kept_nodes > 0;
}

void find_knots(Mosaic *mosaic, uint64_t seed) {
    Scope *scratch = scope_open(mosaic->scope);
    Grower grower = {.mosaic = mosaic,
                     .subtours = list_subtours(scratch, mosaic->mesh),
                     .random = {seed},
                     .claims = NEW_ZEROED(scratch, uint8_t, mosaic->mesh->n)};
    int count = grower.subtours.count, *order = ints_identity(scratch, count), misses = 0;
    random_shuffle(&grower.random, order, count);
    for (int i = 0; i < PASSES * count && misses < MAX_MISSES; i++) {
        if (scope_spend(mosaic->scope, 8) || mosaic->outcome != OUTCOME_UNKNOWN)
            break;
        if (new_nodes(&grower, order[i % count]) > 0)
            misses = grow_from(&grower, order[i % count]) ? 0 : misses + 1;
    }
    scope_close(scratch);
}
