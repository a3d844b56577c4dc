#include "engines/auto/relax/lagrange.h"

#include <math.h>
#include <string.h>

#include "engines/auto/cuts/cut_rows.h"
#include "engines/auto/relax/arborescence.h"
#include "engines/auto/relax/dual_bound.h"
#include "engines/auto/relax/proof.h"

/* A pick is worth UNIT, which divides the scale of a relaxation's weights. */
enum { UNIT = 720720, FIRST_ROUND = 60, CUT_NODES_PER_ARC = 10, FEW_CUT_NODES = 100000 };

/* In each round, which is longer than the last, the steps shrink from the first to the last. */
static const double FIRST_STEP = 0.2, LAST_STEP = 0.002, MOMENTUM = 0.85, FIRST_PRICE = 0.9;

struct Lagrangian {
    Piece *piece;
    Arborescence tree;
    int64_t *price, *best_price; /* by node; UNIT where it does not score */
    int64_t best;                /* in units */
    float *direction;
    int64_t step, round_length;
    double first_step;
};

Lagrangian *lagrangian_new(Scope *scope, Piece *piece) {
    int n = piece->instance.graph->n;
    Lagrangian *lagrangian = NEW(scope, Lagrangian, 1);
    *lagrangian = (Lagrangian){.piece = piece,
                               .tree = arborescence_new(scope, &piece->instance),
                               .price = NEW(scope, int64_t, n),
                               .best_price = NEW(scope, int64_t, n),
                               .best = INT64_MAX,
                               .direction = NEW_ZEROED(scope, float, n),
                               .round_length = FIRST_ROUND,
                               .first_step = FIRST_STEP};
    for (int v = 0; v < n; v++)
        lagrangian->price[v] = piece->instance.scores[v] ? (int64_t)(FIRST_PRICE * UNIT) : UNIT;
    return lagrangian;
}

/* No forest scores more than this, in units. A second root in a group never pays. */
static int64_t bound_at(Scope *scope, Arborescence *tree, const int64_t *price) {
    const Instance *instance = tree->instance;
    int n = instance->graph->n;
    int64_t *cost = NEW(scope, int64_t, n), root_cost = (int64_t)n * UNIT;
    for (int v = 0; v < n; v++)
        cost[v] = price[v] - UNIT;
    arborescence_find(scope, tree, cost, root_cost);
    REQUIRE(scope, tree->group_roots == instance->group_count);
    int64_t bound = 0;
    for (int v = 0; v < n; v++)
        bound += instance->scores[v] ? price[v] - cost[v] * tree->children[v] : 0;
    scope_free(scope, cost);
    return bound;
}

static void move_prices(Lagrangian *lagrangian) {
    const Instance *instance = &lagrangian->piece->instance;
    double progress = (double)lagrangian->step / (double)lagrangian->round_length;
    double step = UNIT * lagrangian->first_step * pow(LAST_STEP / FIRST_STEP, progress);
    for (int v = 0; v < instance->graph->n; v++) {
        if (!instance->scores[v])
            continue;
        float *direction = &lagrangian->direction[v];
        *direction =
            (float)(MOMENTUM * *direction + (1 - MOMENTUM) * (lagrangian->tree.children[v] - 1));
        int64_t price = lagrangian->price[v] + (int64_t)(step * *direction);
        lagrangian->price[v] = MIN(MAX(price, 0), UNIT);
    }
    if (++lagrangian->step == lagrangian->round_length) {
        lagrangian->step = 0;
        lagrangian->round_length *= 2;
        lagrangian->first_step = MAX(lagrangian->first_step / 2, LAST_STEP);
    }
}

/* The cut of a whole group says only that it has a root, as the group's own row does. */
static bool has_cut(const Arborescence *tree, int set) {
    int a = tree->entering[set];
    return tree->dual[set] > 0 &&
           (a < tree->instance->graph->m || tree->instance->entered[tree->head[a]]);
}

static bool are_cuts_small(const Arborescence *tree) {
    const Digraph *graph = tree->instance->graph;
    int64_t left = FEW_CUT_NODES + CUT_NODES_PER_ARC * (int64_t)graph->m;
    for (int set = graph->n + 1; set < tree->set_count; set++)
        left -= has_cut(tree, set) ? tree->size[set] : 0;
    return left >= 0;
}

/* The nodes are laid out so that those of each set lie in a row. */
static void add_cuts(Scope *scope, Relaxation *relaxation, const Arborescence *tree) {
    int n = tree->instance->graph->n, used = 0, *nodes = NEW(scope, int, n);
    int *first = NEW(scope, int, tree->set_count), *next = NEW(scope, int, tree->set_count);
    for (int set = tree->set_count - 1; set >= 0; set--) {
        int *place = tree->around[set] == NONE ? &used : &next[tree->around[set]];
        first[set] = next[set] = *place;
        *place += tree->size[set];
        if (set < n)
            nodes[first[set]] = set;
    }
    for (int set = n + 1; set < tree->set_count; set++)
        if (has_cut(tree, set) &&
            add_cut_row(relaxation, nodes + first[set], tree->size[set]) != NONE)
            PUSH(&relaxation->bound.weights, tree->dual[set] * (relaxation->scale / UNIT));
}

/* Each row of the kind takes over what the best of its columns still gains. */
static void absorb_gains(Scope *scope, Relaxation *relaxation, InequalityKind kind) {
    const Lp *lp = relaxation->lp;
    evaluate_bound(scope, relaxation);
    for (int row = 0; row < relaxation->lasting_rows; row++) {
        int64_t *weight = &relaxation->bound.weights.at[row];
        if (inequality_kind(relaxation, lp->rows.at[row].tag) != kind)
            continue;
        *weight = lp_slack(lp, row)->is_equation ? NO_SCORE : 0;
        FOR_TERMS (lp, row, term)
            if (kind == INEQUALITY_GROUP || term->column < relaxation->columns.arc_count)
                *weight = MAX(*weight, relaxation->bound.reduced[term->column]);
    }
}

static void prove(Scope *scope, const Lagrangian *lagrangian) {
    const Instance *instance = &lagrangian->piece->instance;
    Scope *scratch = scope_open(scope), *owner = scope_open(scratch);
    Relaxation relaxation =
        relaxation_new(scratch, instance, columns_new(scratch, instance, false), NULL, false);
    for (int row = 0; row < relaxation.lasting_rows; row++) {
        int tag = relaxation.lp->rows.at[row].tag;
        bool is_tail = inequality_kind(&relaxation, tag) == INEQUALITY_TAIL;
        PUSH(&relaxation.bound.weights,
             is_tail ? lagrangian->best_price[tag] * (relaxation.scale / UNIT) : 0);
    }
    add_cuts(scratch, &relaxation, &lagrangian->tree);
    absorb_gains(scratch, &relaxation, INEQUALITY_HEAD);
    absorb_gains(scratch, &relaxation, INEQUALITY_GROUP);
    evaluate_bound(scratch, &relaxation);
    piece_prove(owner, lagrangian->piece, proof_of_bound(owner, &relaxation));
    scope_close(scratch);
}

void lagrangian_run(Scope *turn, Lagrangian *lagrangian, bool needs_proof) {
    Piece *piece = lagrangian->piece;
    while (lagrangian->best / UNIT > piece->score && !scope_stopped(turn)) {
        int64_t bound = bound_at(turn, &lagrangian->tree, lagrangian->price);
        if (bound < lagrangian->best) {
            lagrangian->best = bound;
            memcpy(lagrangian->best_price, lagrangian->price,
                   (size_t)piece->instance.graph->n * sizeof *lagrangian->price);
        }
        move_prices(lagrangian);
    }
    if (lagrangian->best / UNIT >= piece->limit)
        return;
    note_technique(turn, TECHNIQUE_LAGRANGE);
    bound_at(turn, &lagrangian->tree, lagrangian->best_price);
    if (are_cuts_small(&lagrangian->tree))
        prove(turn, lagrangian);
    if (!needs_proof)
        piece_limit(turn, piece, lagrangian->best / UNIT);
}
