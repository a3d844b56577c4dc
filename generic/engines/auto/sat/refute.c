/*
 * The relaxation has done the counting, which SAT solvers do badly, and what remains is to avoid
 * its losses. So they are assumed away, and each set of them that cannot all be avoided lowers the
 * limit, as in the OLL algorithm for MaxSAT (Morgado, Dodaro and Marques-Silva). Such sets are
 * mostly local, so many separate gaps cost their sum here, where branching would pay their product.
 */
#include "engines/auto/sat/refute.h"

#include "engines/auto/sat/cycle_clauses.h"
#include "engines/auto/sat/losses.h"
#include "engines/local/grow.h"

enum { THRESHOLD_STEP = 4 };

struct Refuter {
    Piece *piece;
    Clauses clauses;
    Losses losses;
    int64_t
        threshold; /* lighter losses are not assumed away yet; 0 once there is no more to learn */
    int *picked_by, *parent;
    double *root_merit;
};

Refuter *refute_start(Scope *scope, Piece *piece, const Proof *proof, Random *random) {
    int n = piece->instance.graph->n;
    Refuter *refuter = NEW(scope, Refuter, 1);
    *refuter = (Refuter){.piece = piece,
                         .picked_by = NEW(scope, int, n),
                         .parent = NEW(scope, int, n),
                         .root_merit = NEW(scope, double, n)};
    piece_best(piece, refuter->parent);
    refuter->clauses = clauses_new(scope, &piece->instance, refuter->parent, random_bits(random));
    refuter->losses = losses_of_proof(scope, &refuter->clauses, proof);
    clauses_forbid_cycles(scope, &refuter->clauses);
    refuter->threshold = MAX(1, refuter->losses.divisor / THRESHOLD_STEP);
    return refuter;
}

/* Forbids each loss that no better solution can afford, and drops those that are spent. */
static void harden(Refuter *refuter) {
    int64_t spare = refuter->losses.total - refuter->losses.divisor * (refuter->piece->score + 1);
    int kept = 0;
    for (int i = 0; i < refuter->losses.list.count; i++) {
        Loss loss = refuter->losses.list.at[i];
        if (loss.weight > spare)
            CLAUSE(refuter->clauses.formula, -loss.literal);
        else if (loss.weight > 0)
            refuter->losses.list.at[kept++] = loss;
    }
    refuter->losses.list.count = kept;
}

/* One of these losses must come: takes it off the total, and charges for the further ones. */
static void relax(Refuter *refuter, const IntList *members, const IntList *literals) {
    int64_t weight = INT64_MAX;
    for (int k = 0; k < members->count; k++)
        weight = MIN(weight, refuter->losses.list.at[members->at[k]].weight);
    refuter->losses.total -= weight;
    for (int k = 0; k < members->count; k++) {
        refuter->losses.list.at[members->at[k]].weight -= weight;
        add_next_unit(&refuter->losses, refuter->losses.list.at[members->at[k]]);
        refuter->losses.list.at[members->at[k]].next_weight = 0;
        literals->at[k] = -literals->at[k];
    }
    formula_clause(refuter->clauses.formula, literals->at, literals->count);
    add_excess(&refuter->losses, literals, weight);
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
    if (cuts == 0 && !scope_stopped(turn))
        refuter->threshold =
            refuter->threshold == 1 ? 0 : MAX(1, refuter->threshold / THRESHOLD_STEP);
}

static void step(Refuter *refuter, Scope *turn) {
    Piece *piece = refuter->piece;
    harden(refuter);
    IntList members = {.scope = turn}, literals = {.scope = turn};
    for (int i = 0; i < refuter->losses.list.count; i++)
        if (refuter->losses.list.at[i].weight >= refuter->threshold) {
            PUSH(&members, i);
            PUSH(&literals, -refuter->losses.list.at[i].literal);
        }

    Outcome outcome = solve_assuming(refuter, turn, &members, &literals);
    if (outcome == OUTCOME_FOUND)
        use_model(refuter, turn);
    if (outcome != OUTCOME_NONE)
        return;
    if (members.count > 0)
        relax(refuter, &members, &literals);
    /* The clauses hold only for solutions better than the best. */
    note_technique(turn, TECHNIQUE_SAT);
    int64_t score = piece->score;
    piece_limit(turn, piece,
                members.count == 0 ? score
                                   : MAX(score, refuter->losses.total / refuter->losses.divisor));
}

void refute_continue(Refuter *refuter, Scope *turn) {
    while (refuter->threshold > 0 && !refuter->piece->settled && !scope_stopped(turn)) {
        Scope *inner = scope_open(turn);
        step(refuter, inner);
        scope_close(inner);
    }
}

int64_t refute_limit(const Refuter *refuter) {
    return refuter->losses.total / refuter->losses.divisor;
}
