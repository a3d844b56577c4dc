#include "engines/longest/proof.h"

static Terms new_terms(Scope *scope, int capacity) {
    return (Terms){0, NEW(scope, int, capacity), NEW(scope, int64_t, capacity)};
}

static void add_term(Terms *terms, int item, int64_t weight) {
    if (weight == 0)
        return;
    terms->items[terms->count] = item;
    terms->weights[terms->count++] = weight;
}

Certificate *certify_by_potentials(Scope *scope, int n, const int *potential, int length) {
    Certificate *certificate = NEW(scope, Certificate, 1);
    *certificate = (Certificate){.has_rows = true,
                                 .sum = {.divisor = 1,
                                         .tails = new_terms(scope, n),
                                         .heads = new_terms(scope, n),
                                         .leaves = length + 1}};
    for (int v = 0; v < n; v++) {
        add_term(&certificate->sum.heads, v, potential[v]);
        add_term(&certificate->sum.tails, v, -potential[v] - 1);
    }
    return certificate;
}

static Terms terms_of(Scope *scope, const int64_t *weights, int count, int spare) {
    int used = spare;
    for (int i = 0; i < count; i++)
        used += weights[i] != 0;
    Terms terms = new_terms(scope, used);
    for (int i = 0; i < count; i++)
        add_term(&terms, i, weights[i]);
    return terms;
}

/* Until the proof is finished, a row is named by the number of its cut, or NONE. */
Combination combine_duals(const PathProof *proof, const PathDuals *duals) {
    Scope *scope = proof->steps.scope;
    const PathProgram *program = proof->program;
    const int64_t *weights = duals->weights.at;
    int n = program->prized->graph->n, hub = program->node_rows, first_cut = hub + 2;
    Combination sum = {
        .divisor = 1,
        .heads = terms_of(scope, weights, n, 0),
        .tails = terms_of(scope, weights + n, hub - n, 0),
        .roots = terms_of(scope, weights + hub + START, 1, 0),
        .leaves = weights[hub + END],
        .rows = terms_of(scope, weights + first_cut, duals->weights.count - first_cut, 1)};
    for (int i = 0; i < sum.rows.count; i++)
        sum.rows.items[i] = program->lp->rows.at[first_cut + sum.rows.items[i]].tag;
    add_term(&sum.rows, NONE, duals->scale);
    scope_spend(scope, 2 * (int64_t)duals->weights.count);
    return sum;
}

void prove_by_duals(PathProof *proof, StepKind kind, const PathDuals *duals) {
    ProofRow step = {.kind = kind, .sum = combine_duals(proof, duals)};
    PUSH(&proof->steps, step);
}

/* `count` columns from `first` on add up to at most `limit`, or with the sign -1 to at least. */
static ProofRow supposition(const PathProof *proof, int first, int count, int sign, int limit) {
    Scope *scope = proof->steps.scope;
    VariableTerms terms = {count, ints_copy(scope, proof->program->tail.at + first, count),
                           ints_copy(scope, proof->program->head.at + first, count),
                           NEW(scope, int64_t, count)};
    for (int i = 0; i < count; i++)
        terms.weights[i] = sign;
    return (ProofRow){.kind = STEP_SUPPOSE, .terms = terms, .limit = (int64_t)sign * limit};
}

void suppose_value(PathProof *proof, int column, int value) {
    ProofRow step = supposition(proof, column, 1, value ? -1 : 1, value);
    PUSH(&proof->steps, step);
}

Certificate *finish_proof(PathProof *proof, int bound) {
    if (proof->last.divisor == 0)
        return NULL;
    Scope *scope = proof->steps.scope;
    const PathProgram *program = proof->program;
    proof->steps.count = proof->finished;
    PUSH(&proof->steps, (ProofRow){.kind = STEP_CONCLUDE, .sum = proof->last});
    /* The cuts that are used come first, as those within a case would end with it. */
    int *position = ints_filled(scope, program->cut_idle.count + 1, NONE) + 1;
    LIST_OF(ProofRow) rows = {.scope = scope};
    for (int s = 0; s < proof->steps.count; s++)
        for (int i = 0; i < proof->steps.at[s].sum.rows.count; i++) {
            int cut = proof->steps.at[s].sum.rows.items[i];
            if (cut == NONE || position[cut] != NONE)
                continue;
            const int *start = program->cut_start.at + cut;
            int count = start[1] - start[0],
                *nodes = ints_copy(scope, program->cut_nodes.at + *start, count);
            position[cut] = rows.count;
            PUSH(&rows, (ProofRow){.kind = STEP_CUT, .nodes = {count, nodes, NULL}});
        }
    position[NONE] = rows.count;
    PUSH(&rows, supposition(proof, 0, program->prized->graph->n, -1, bound + 2));
    for (int s = 0; s < proof->steps.count; s++) {
        const Terms *used = &proof->steps.at[s].sum.rows;
        for (int i = 0; i < used->count; i++)
            used->items[i] = position[used->items[i]];
        PUSH(&rows, proof->steps.at[s]);
    }
    Certificate *certificate = NEW(scope, Certificate, 1);
    *certificate = (Certificate){.has_rows = true,
                                 .row_count = rows.count,
                                 .rows = rows.at,
                                 .sum = {.divisor = 1, .rows = new_terms(scope, 1)}};
    add_term(&certificate->sum.rows, rows.count - 1, 1);
    return certificate;
}
