/*
 * A proof's sum says exactly what each slack row and each costly pick takes off its limit. All that
 * counting, which SAT solvers do badly, is then done, and what remains is to avoid those losses. So
 * they are assumed away, and each set of them that cannot all be avoided lowers the limit, as in
 * the OLL algorithm for MaxSAT (Morgado, Dodaro and Marques-Silva). Such sets are mostly local, so
 * many separate gaps cost their sum here, where branching would pay their product.
 */
#include "engines/auto/exact/refute.h"

#include <string.h>

#include "engines/auto/exact/cycle_clauses.h"
#include "engines/auto/local/grow.h"

enum { THRESHOLD_STEP = 4 };

/* A literal that costs `weight` if true. After a count of literals comes the next higher. */
typedef struct Loss {
    int literal;
    int64_t weight;
    int count, level;         /* `literal` is true if `level` of the `count` inputs are */
    const int *inputs, *sums; /* sums[i]: the same for the inputs up to i */
    int64_t next_weight;      /* 0 once the next level is there */
} Loss;

struct Refuter {
    Scope *scope;
    Piece *piece;
    Clauses clauses;
    LIST_OF(Loss) losses;
    int divisor;
    int64_t total;     /* divisor times the score is this, less the losses */
    int64_t threshold; /* lighter losses are not assumed away yet */
    int *picked_by, *parent;
    double *root_merit;
};

static void add_loss(Refuter *refuter, int literal, int64_t weight) {
    REQUIRE(refuter->scope, weight >= 0);
    if (weight > 0 && literal != LITERAL_FALSE)
        PUSH(&refuter->losses, (Loss){.literal = literal, .weight = weight});
}

/* One more row of a sequential counter. `below` is the row before, or NULL for the first. */
static const int *count_higher(Refuter *refuter, const int *inputs, const int *below, int count,
                               int level) {
    Formula *formula = refuter->clauses.formula;
    int *sums = ints_filled(refuter->scope, count, LITERAL_FALSE);
    for (int i = level - 1; i < count; i++) {
        sums[i] = -formula_variable(formula);

        CLAUSE(formula, -inputs[i], below ? -below[i - 1] : LITERAL_FALSE, sums[i]);
        if (i > 0)
            CLAUSE(formula, -sums[i - 1], sums[i]);
    }
    return sums;
}

static void add_next_level(Refuter *refuter, Loss loss) {
    if (loss.next_weight == 0 || loss.level >= loss.count)
        return;
    loss.sums = count_higher(refuter, loss.inputs, loss.sums, loss.count, ++loss.level);
    loss.literal = loss.sums[loss.count - 1];
    loss.weight = loss.next_weight;
    PUSH(&refuter->losses, loss);
}

/* Each true literal after the first costs `weight`. */
static void add_excess(Refuter *refuter, const int *literals, int count, int64_t weight) {
    if (count < 2)
        return;
    const int *inputs = ints_copy(refuter->scope, literals, count);
    add_next_level(refuter, (Loss){.count = count,
                                   .level = 1,
                                   .inputs = inputs,
                                   .sums = count_higher(refuter, inputs, NULL, count, 1),
                                   .next_weight = weight});
}

typedef struct Weights {
    int64_t *tail, *head, *group, *arc, *root;
} Weights;

static void weigh_cut(Refuter *refuter, const Terms *nodes, int weight, const Weights *weights,
                      bool *is_entry) {
    Clauses *clauses = &refuter->clauses;
    const Instance *instance = clauses->instance;
    clauses_add_cut(clauses, nodes->items, nodes->count);
    add_excess(refuter, clauses->literals.at, clauses->literals.count, weight);
    refuter->total -= weight;
    for (int i = 0; i < nodes->count; i++) {
        int v = nodes->items[i];
        is_entry[v] = instance->entered[v];
        FOR_IN (instance->graph, v, a)
            is_entry[v] |= clauses->member[instance->graph->in[a]] != clauses->stamp;
        if (is_entry[v])
            refuter->total += weight;
        else
            weights->root[v] -= weight;
    }
    for (int i = 0; i < nodes->count; i++)
        FOR_OUT (instance->graph, nodes->items[i], a)
            if (clauses->member[instance->graph->out[a]] == clauses->stamp &&
                is_entry[instance->graph->out[a]])
                weights->arc[a] += weight;
}

static void add_node_weights(Refuter *refuter, const Terms *terms, const int *key,
                             int64_t *weights) {
    for (int i = 0; i < terms->count; i++) {
        weights[key ? key[terms->items[i]] : terms->items[i]] += terms->weights[i];
        refuter->total += terms->weights[i];
    }
}

static void read_losses(Scope *scope, Refuter *refuter, const Proof *proof) {
    const Clauses *clauses = &refuter->clauses;
    const Instance *instance = clauses->instance;
    const Combination *sum = &proof->rows[proof->row_count - 1].sum;
    int n = instance->graph->n;
    Weights weights = {NEW_ZEROED(scope, int64_t, n), NEW_ZEROED(scope, int64_t, n),
                       NEW_ZEROED(scope, int64_t, instance->group_count),
                       NEW_ZEROED(scope, int64_t, instance->graph->m),
                       NEW_ZEROED(scope, int64_t, n)};
    bool *is_entry = NEW(scope, bool, n);
    refuter->divisor = sum->divisor;
    add_node_weights(refuter, &sum->tails, NULL, weights.tail);
    add_node_weights(refuter, &sum->heads, NULL, weights.head);
    add_node_weights(refuter, &sum->roots, instance->group, weights.group);
    for (int i = 0; i < sum->rows.count; i++) {
        const Terms *nodes = &proof->rows[sum->rows.items[i]].nodes;
        REQUIRE(scope, nodes->count > 0);
        weigh_cut(refuter, nodes, sum->rows.weights[i], &weights, is_entry);
    }
    for (int v = 0; v < n; v++) {
        add_loss(refuter, clauses->leaf[v], weights.tail[v]);
        add_loss(refuter, clauses->unpicked[v], weights.head[v]);
        if (instance->group[v] != NONE)
            add_loss(refuter, clauses->root[v],
                     weights.root[v] + weights.head[v] + weights.group[instance->group[v]]);
        for (int a = instance->graph->out_start[v];
             instance->scores[v] && a < instance->graph->out_start[v + 1]; a++)
            add_loss(refuter, clauses->picked[a],
                     weights.arc[a] + weights.tail[v] + weights.head[instance->graph->out[a]] -
                         sum->divisor);
    }
}

Refuter *refute_start(Scope *scope, Piece *piece, const Proof *proof, Random *random) {
    int n = piece->instance.graph->n;
    Refuter *refuter = NEW(scope, Refuter, 1);
    *refuter = (Refuter){.scope = scope,
                         .piece = piece,
                         .losses = {.scope = scope},
                         .picked_by = NEW(scope, int, n),
                         .parent = NEW(scope, int, n),
                         .root_merit = NEW(scope, double, n)};
    piece_best(piece, refuter->parent);
    refuter->clauses = clauses_new(scope, &piece->instance, refuter->parent, random_bits(random));
    Scope *scratch = scope_open(scope);
    read_losses(scratch, refuter, proof);
    clauses_forbid_cycles(scratch, &refuter->clauses);
    scope_close(scratch);
    refuter->threshold = MAX(1, refuter->divisor / THRESHOLD_STEP);
    return refuter;
}

/* Forbids each loss that no better solution can afford, and drops those that are spent. */
static void harden(Refuter *refuter) {
    int64_t spare = refuter->total - (int64_t)refuter->divisor * (refuter->piece->score + 1);
    int kept = 0;
    for (int i = 0; i < refuter->losses.count; i++) {
        Loss loss = refuter->losses.at[i];
        if (loss.weight > spare)
            CLAUSE(refuter->clauses.formula, -loss.literal);
        else if (loss.weight > 0)
            refuter->losses.at[kept++] = loss;
    }
    refuter->losses.count = kept;
}

/* One of these losses must come: takes it off the total, and charges for the further ones. */
static void relax(Refuter *refuter, const IntList *members, const IntList *literals) {
    int64_t weight = INT64_MAX;
    for (int k = 0; k < members->count; k++)
        weight = MIN(weight, refuter->losses.at[members->at[k]].weight);
    refuter->total -= weight;
    for (int k = 0; k < members->count; k++) {
        refuter->losses.at[members->at[k]].weight -= weight;
        add_next_level(refuter, refuter->losses.at[members->at[k]]);
        refuter->losses.at[members->at[k]].next_weight = 0;
        literals->at[k] = -literals->at[k];
    }
    formula_clause(refuter->clauses.formula, literals->at, literals->count);
    add_excess(refuter, literals->at, literals->count, weight);
}

static Outcome solve_assuming(Refuter *refuter, Scope *turn, IntList *members, IntList *literals) {
    bool *blamed = NEW(turn, bool, members->count);
    Outcome outcome = formula_solve_assuming(refuter->clauses.formula, turn, literals->at,
                                             literals->count, blamed);
    if (outcome == OUTCOME_NONE) {
        int kept = 0;
        for (int k = 0; k < members->count; k++)
            if (blamed[k]) {
                members->at[kept] = members->at[k];
                literals->at[kept++] = literals->at[k];
            }
        members->count = literals->count = kept;
    }
    scope_free(turn, blamed);
    return outcome;
}

static void use_model(Refuter *refuter, Scope *turn) {
    Piece *piece = refuter->piece;
    int cuts =
        clauses_check_model(turn, &refuter->clauses, refuter->picked_by, refuter->root_merit);
    grow_forest(turn, &piece->instance, refuter->picked_by, refuter->root_merit, refuter->parent);
    piece_offer(turn, piece, refuter->parent, count_picks(turn, &piece->instance, refuter->parent));
    if (cuts == 0)
        refuter->threshold = MAX(1, refuter->threshold / THRESHOLD_STEP);
}

static void step(Refuter *refuter, Scope *turn) {
    Piece *piece = refuter->piece;
    harden(refuter);
    IntList members = {.scope = turn}, literals = {.scope = turn};
    for (int i = 0; i < refuter->losses.count; i++)
        if (refuter->losses.at[i].weight >= refuter->threshold) {
            PUSH(&members, i);
            PUSH(&literals, -refuter->losses.at[i].literal);
        }

    Outcome outcome = solve_assuming(refuter, turn, &members, &literals);
    if (outcome == OUTCOME_FOUND)
        use_model(refuter, turn);
    if (outcome != OUTCOME_NONE)
        return;
    if (members.count > 0)
        relax(refuter, &members, &literals);
    /* The clauses hold only for solutions better than the best. */
    int score = piece->score;
    piece_limit(turn, piece,
                members.count == 0 ? score : MAX(score, (int)(refuter->total / refuter->divisor)));
}

void refute_continue(Refuter *refuter, Scope *turn) {
    while (!refuter->piece->settled && !scope_stopped(turn)) {
        Scope *inner = scope_open(turn);
        step(refuter, inner);
        scope_close(inner);
    }
}
