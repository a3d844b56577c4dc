#include "engines/auto/regions/sweep.h"

#include "base/parallel.h"
#include "engines/auto/regions/region.h"

/* A sweep that closes this much of the gap is worth another of its size. */
static const double SHARE_TO_REPEAT = 0.3, GROWTH = 2.5;

enum {
    FIRST_SIZE = 80,
    FIRST_PATIENCE = 1,
    MOST_PATIENCE = 6,
    FEWEST_REGIONS = 8,
    BATCHES_PER_SWEEP = 8
};
enum { FEWEST_NODES = 1500, SAMPLES = 9, SAMPLE_SIZE = 300, INNER_SHARE = 3 };

struct Sweeper {
    Cutter *cutter;
    Whole whole;
    NodeMap ball;
    int size, sweep; /* the nodes of a region in this sweep, and its number */
    int patience;
    IntList places; /* still to visit */
    int *swept;     /* by node: the last sweep in which it lay well inside a region */
    double bound_before;
};

typedef struct Batch {
    Sweeper *sweeper;
    Scope *scope;
    LIST_OF(Region) regions;
    pthread_mutex_t lock;
} Batch;

static Sweeper *sweeper_of_size(Scope *scope, Cutter *cutter, int size, int patience) {
    int n = cutter->piece->instance.graph->n;
    Sweeper *sweeper = NEW(scope, Sweeper, 1);
    *sweeper = (Sweeper){.cutter = cutter,
                         .whole = whole_new(scope, &cutter->relaxation),
                         .ball = node_map_new(scope, n),
                         .size = size,
                         .patience = patience,
                         .places = {.scope = scope},
                         .swept = NEW_ZEROED(scope, int, n)};
    return sweeper;
}

Sweeper *sweeper_new(Cutter *cutter) {
    return sweeper_of_size(cutter->relaxation.scope, cutter, FIRST_SIZE, FIRST_PATIENCE);
}

/*
 * Returns how many of its nodes, the first, have all their neighbours in it; or NONE if it meets a
 * node with an `owner` before it has half of its size. Hubs do not bring their neighbours.
 */
static int grow_ball(const Digraph *graph, int centre, int size, const int *owner, NodeMap *ball) {
    Digraph sides[] = {*graph, digraph_reversed(graph)};
    node_map_truncate(ball, 0);
    node_map_add(ball, centre);
    int inner = 0;
    for (; inner < ball->nodes.count && ball->nodes.count < size; inner++) {
        int v = ball->nodes.at[inner];
        for (int side = 0; side < 2 && 4 * out_degree(&sides[side], v) < size; side++)
            FOR_OUT (&sides[side], v, a)
                if (!owner || owner[sides[side].out[a]] == NONE)
                    node_map_add(ball, sides[side].out[a]);
                else if (2 * ball->nodes.count < size)
                    return NONE;
    }
    return inner;
}

static bool is_mostly_border(const NodeMap *ball, int inner) {
    return 2 * inner < ball->nodes.count;
}

bool has_regions(Scope *scope, const Digraph *graph) {
    if (graph->n < FEWEST_NODES)
        return false;
    Scope *scratch = scope_open(scope);
    NodeMap ball = node_map_new(scratch, graph->n);
    int good = 0;
    for (int k = 0; k < SAMPLES; k++) {
        int inner =
            grow_ball(graph, (int)((int64_t)graph->n * k / SAMPLES), SAMPLE_SIZE, NULL, &ball);
        good += ball.nodes.count >= SAMPLE_SIZE && !is_mostly_border(&ball, inner);
    }
    scope_close(scratch);
    return 2 * good > SAMPLES;
}

/* A node with an arc from outside is entered there, so that a cut means what it does in the whole.
 */
static void add_region(Batch *batch) {
    Sweeper *sweeper = batch->sweeper;
    const Instance *instance = &sweeper->cutter->piece->instance;
    const IntList *nodes = &sweeper->ball.nodes;
    Region region = {.index = batch->regions.count,
                     .part = subinstance_of(batch->scope, instance, &sweeper->ball, NULL),
                     .random = {random_bits(sweeper->cutter->random)}};
    for (int i = 0; i < nodes->count; i++) {
        int v = nodes->at[i];
        region.part.instance.entered[i] |=
            in_degree(region.part.instance.graph, i) < in_degree(instance->graph, v);
        sweeper->whole.owner[v] = region.index;
        sweeper->whole.position[v] = i;
    }
    PUSH(&batch->regions, region);
}

/* Regions without a common node. A place that they are in the way of waits for the next batch. */
static void gather_batch(Scope *scope, Batch *batch, int threads) {
    Sweeper *sweeper = batch->sweeper;
    IntList *places = &sweeper->places;
    const Digraph *graph = sweeper->cutter->piece->instance.graph;
    int kept = 0, most = MAX(threads, graph->n / BATCHES_PER_SWEEP / sweeper->size);
    for (int k = 0; k < places->count; k++) {
        int centre = places->at[k];
        if (sweeper->swept[centre] == sweeper->sweep)
            continue;
        bool fits = batch->regions.count < most && sweeper->whole.owner[centre] == NONE;
        scope_spend(scope, fits ? 8 * (int64_t)sweeper->size : 1);
        int inner =
            fits ? grow_ball(graph, centre, sweeper->size, sweeper->whole.owner, &sweeper->ball)
                 : NONE;
        if (inner == NONE) {
            places->at[kept++] = centre;
            continue;
        }
        for (int i = 0; i < MIN(inner, sweeper->size / INNER_SHARE); i++)
            sweeper->swept[sweeper->ball.nodes.at[i]] = sweeper->sweep;
        if (!is_mostly_border(&sweeper->ball, inner))
            add_region(batch);
    }
    places->count = kept;
}

static void solve_one(Scope *scope, int index, void *data) {
    Batch *batch = data;
    Region *region = &batch->regions.at[index];
    region_solve(scope, region, &batch->sweeper->whole, batch->sweeper->cutter->settings,
                 batch->sweeper->patience);
    pthread_mutex_lock(&batch->lock);
    if (region->gain > 0)
        scope_give_memory(scope, batch->scope);
    pthread_mutex_unlock(&batch->lock);
}

/* Not in the scope of the turn, whose end would cut the regions short and lose them. */
static void solve_batch(Scope *scope, Sweeper *sweeper, int threads) {
    Cutter *cutter = sweeper->cutter;
    Relaxation *relaxation = &cutter->relaxation;
    Scope *own = scope_open(relaxation->scope);
    Batch batch = {sweeper, scope_open(own), {.scope = own}, PTHREAD_MUTEX_INITIALIZER};
    piece_best(cutter->piece, cutter->parent);
    sweeper->whole.is_set =
        columns_of_forest(own, &relaxation->columns, relaxation->instance, cutter->parent);
    gather_batch(scope, &batch, threads);
    parallel_for(own, threads, batch.regions.count, solve_one, &batch);
    for (Region *region = batch.regions.at; region < batch.regions.at + batch.regions.count;
         region++) {
        for (int i = 0; i < region->part.instance.graph->n; i++)
            sweeper->whole.owner[region->part.node[i]] = NONE;
        if (region->gain > 0) {
            region_merge(own, region, &sweeper->whole);
            note_technique(scope, TECHNIQUE_REGIONS);
        }
    }
    scope_close(own);
    evaluate_bound(scope, relaxation);
}

/* False if regions have no more to offer. */
static bool begin_sweep(Scope *scope, Sweeper *sweeper) {
    Cutter *cutter = sweeper->cutter;
    const Relaxation *relaxation = &cutter->relaxation;
    double bound = relaxation->bound.value;
    double gap_before = sweeper->bound_before - (double)cutter->piece->score;
    if (sweeper->sweep > 0) {
        if (sweeper->patience < MOST_PATIENCE ||
            sweeper->bound_before - bound < SHARE_TO_REPEAT * gap_before)
            sweeper->size = (int)(sweeper->size * GROWTH);
        sweeper->patience = MOST_PATIENCE;
    }
    if (FEWEST_REGIONS * (int64_t)sweeper->size > relaxation->instance->graph->n)
        return false;
    sweeper->sweep++;
    sweeper->bound_before = bound;
    piece_best(cutter->piece, cutter->parent);
    list_losses(scope, relaxation, cutter->parent, cutter->random, &sweeper->places);
    return true;
}

bool sweep_regions(Scope *scope, Sweeper *sweeper, int threads) {
    Cutter *cutter = sweeper->cutter;
    bool is_over = false;
    while (!is_over && cutter->relaxation.bound.limit > cutter->piece->score &&
           !scope_stopped(scope))
        if (sweeper->places.count > 0)
            solve_batch(scope, sweeper, threads);
        else
            is_over = !begin_sweep(scope, sweeper);
    prove_bound(scope, cutter);
    return is_over;
}

void sweep_again(Scope *scope, Cutter *cutter, int size, int patience, int threads) {
    Relaxation *relaxation = &cutter->relaxation;
    if (!relaxation_optimize(scope, relaxation, cutter->piece->score + 1))
        return;
    Scope *own = scope_open(scope);
    Sweeper *sweeper = sweeper_of_size(own, cutter, size, patience);
    sweeper->sweep = 1;
    piece_best(cutter->piece, cutter->parent);
    list_losses(scope, relaxation, cutter->parent, cutter->random, &sweeper->places);
    while (sweeper->places.count > 0 && relaxation->bound.limit > cutter->piece->score &&
           !scope_stopped(scope))
        solve_batch(scope, sweeper, threads);
    prove_bound(scope, cutter);
    scope_close(own);
}
