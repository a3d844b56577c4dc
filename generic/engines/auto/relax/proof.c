#include "engines/auto/relax/proof.h"

#include <stdlib.h>

enum { UNUSED = -1, USED = -2 };

static int count_inequalities(const Relaxation *relaxation) {
    return inequality_number(relaxation, INEQUALITY_DERIVED, relaxation->derivations.count);
}

ProofWriter proof_writer_new(Scope *scope, Scope *scratch, const Relaxation *relaxation) {
    return (ProofWriter){scope,
                         relaxation,
                         {.scope = scope},
                         ints_filled(scratch, count_inequalities(relaxation), UNUSED)};
}

void proof_will_use(ProofWriter *writer, const Multiplier *multipliers, int count) {
    for (int i = 0; i < count; i++)
        if (multipliers[i].inequality >= 0)
            writer->position[multipliers[i].inequality] = USED;
}

static int add_row(ProofWriter *writer, ProofRow row) {
    PUSH(&writer->rows, row);
    return writer->rows.count - 1;
}

static int write_cut(ProofWriter *writer, const int *nodes, int count) {
    Terms set = {.count = count, .items = ints_copy(writer->scope, nodes, count)};
    return add_row(writer, (ProofRow){.kind = STEP_CUT, .nodes = set});
}

void proof_state_used(ProofWriter *writer) {
    const Relaxation *relaxation = writer->relaxation;
    const Columns *columns = &relaxation->columns;
    int first = relaxation->first[INEQUALITY_DERIVED], end = count_inequalities(relaxation);
    for (int number = end - 1; number >= first; number--) {
        const Derivation *own = derivation_of(relaxation, number);
        if (writer->position[number] == USED && !own->nodes)
            proof_will_use(writer, own->multipliers, own->count);
    }
    for (int j = 0; columns->form == FORM_EDGES && j < columns->count; j++) {
        int *position = &writer->position[inequality_number(relaxation, INEQUALITY_COLUMN, j)];
        if (*position == USED)
            *position = write_cut(writer, (int[]){columns->tail[j], columns->head[j]}, 2);
    }
    for (int number = first; number < end; number++) {
        const Derivation *own = derivation_of(relaxation, number);
        if (writer->position[number] == USED)
            writer->position[number] =
                own->nodes
                    ? write_cut(writer, own->nodes, own->count)
                    : proof_add_step(writer, STEP_SUM, own->multipliers, own->count, own->divisor);
    }
}

/* Terms are counted in a first pass, while they have no arrays. */
static void put_term(Terms *terms, int item, int64_t weight) {
    if (terms->items) {
        terms->items[terms->count] = item;
        terms->weights[terms->count] = weight;
    }
    terms->count++;
}

static void put_variable(VariableTerms *terms, int tail, int head, int64_t weight) {
    if (terms->tails) {
        terms->tails[terms->count] = tail;
        terms->heads[terms->count] = head;
        terms->weights[terms->count] = weight;
    }
    terms->count++;
}

static void allocate_terms(Scope *scope, Terms *terms) {
    if (terms->count > 0)
        *terms = (Terms){0, NEW(scope, int, terms->count), NEW(scope, int64_t, terms->count)};
}

static void allocate_variables(Scope *scope, VariableTerms *terms) {
    if (terms->count > 0)
        *terms = (VariableTerms){0, NEW(scope, int, terms->count), NEW(scope, int, terms->count),
                                 NEW(scope, int64_t, terms->count)};
}

/* Among picks, a node's inequality says more than a column's bound, and costs no more. */
static void put_column(const ProofWriter *writer, Combination *sum, Multiplier multiplier) {
    const Columns *columns = &writer->relaxation->columns;
    int j = multiplier.inequality - writer->relaxation->first[INEQUALITY_COLUMN];
    if (columns->form == FORM_EDGES)
        put_term(&sum->rows, writer->position[multiplier.inequality], multiplier.weight);
    else if (columns->form == FORM_TREE)
        put_variable(&sum->bounds, columns->tail[j], columns->head[j], multiplier.weight);
    else if (columns->tail[j] != NONE)
        put_term(&sum->tails, columns->tail[j], multiplier.weight);
    else
        put_term(&sum->heads, columns->head[j], multiplier.weight);
}

static void put_multiplier(const ProofWriter *writer, Combination *sum, Multiplier multiplier) {
    const Relaxation *relaxation = writer->relaxation;
    const Columns *columns = &relaxation->columns;
    int64_t weight = multiplier.weight;
    if (multiplier.inequality < 0) {
        put_term(&sum->rows, row_reference(multiplier.inequality), weight);
        return;
    }
    InequalityKind kind = inequality_kind(relaxation, multiplier.inequality);
    int item = multiplier.inequality - relaxation->first[kind];
    if (kind == INEQUALITY_TAIL)
        put_term(&sum->tails, item, weight);
    if (kind == INEQUALITY_HEAD || (kind == INEQUALITY_TAIL && columns->form == FORM_EDGES))
        put_term(&sum->heads, item, weight);
    if (kind == INEQUALITY_GROUP)
        put_term(&sum->roots, columns->head[columns->by_group.items[columns->by_group.start[item]]],
                 weight);
    if (kind == INEQUALITY_LEAVES)
        sum->leaves += weight;
    if (kind == INEQUALITY_COLUMN)
        put_column(writer, sum, multiplier);
    if (kind == INEQUALITY_DERIVED)
        put_term(&sum->rows, writer->position[multiplier.inequality], weight);
}

int proof_add_step(ProofWriter *writer, StepKind kind, const Multiplier *multipliers, int count,
                   int64_t divisor) {
    Combination sum = {.divisor = divisor};
    for (int i = 0; i < count; i++)
        put_multiplier(writer, &sum, multipliers[i]);
    Terms *lists[] = {&sum.tails, &sum.heads, &sum.roots, &sum.rows};
    for (size_t k = 0; k < sizeof lists / sizeof *lists; k++)
        allocate_terms(writer->scope, lists[k]);
    allocate_variables(writer->scope, &sum.bounds);
    sum.leaves = 0;
    for (int i = 0; i < count; i++)
        put_multiplier(writer, &sum, multipliers[i]);
    return add_row(writer, (ProofRow){.kind = kind, .sum = sum});
}

static ProofRow supposition(const ProofWriter *writer, int column_count, int64_t limit) {
    int copies = writer->relaxation->columns.form == FORM_EDGES ? 2 : 1;
    ProofRow row = {.kind = STEP_SUPPOSE, .terms.count = copies * column_count, .limit = limit};
    allocate_variables(writer->scope, &row.terms);
    return row;
}

static void suppose_column(const ProofWriter *writer, ProofRow *row, int j, int64_t weight) {
    const Columns *columns = &writer->relaxation->columns;
    if (weight != 0)
        put_variable(&row->terms, columns->tail[j], columns->head[j], weight);
    if (weight != 0 && columns->form == FORM_EDGES)
        put_variable(&row->terms, columns->head[j], columns->tail[j], weight);
}

int proof_suppose(ProofWriter *writer, const TermList *terms, int sign, int64_t limit) {
    ProofRow row = supposition(writer, terms->count, limit);
    for (int k = 0; k < terms->count; k++)
        suppose_column(writer, &row, terms->at[k].column, sign * terms->at[k].coefficient);
    return add_row(writer, row);
}

int proof_suppose_score(ProofWriter *writer, int64_t goal) {
    const Columns *columns = &writer->relaxation->columns;
    ProofRow row = supposition(writer, columns->count, -goal);
    for (int j = 0; j < columns->count; j++)
        suppose_column(writer, &row, j, -columns->gain[j]);
    return add_row(writer, row);
}

void list_bound_multipliers(const Relaxation *relaxation, Multipliers *multipliers) {
    const DualBound *bound = &relaxation->bound;
    for (int row = 0; row < bound->weights.count; row++)
        if (bound->weights.at[row] != 0)
            PUSH(multipliers,
                 (Multiplier){relaxation->lp->rows.at[row].tag, bound->weights.at[row]});
    for (int j = 0; j < relaxation->columns.count; j++)
        if (bound->reduced[j] > 0)
            PUSH(multipliers, (Multiplier){inequality_number(relaxation, INEQUALITY_COLUMN, j),
                                           bound->reduced[j]});
}

/* Returns what is left of the divisor. */
static int64_t cancel_common_factor(Multipliers *multipliers, int64_t divisor) {
    int64_t common = divisor;
    for (int i = 0; i < multipliers->count && common > 1; i++)
        for (int64_t other = llabs(multipliers->at[i].weight); other != 0;) {
            int64_t remainder = common % other;
            common = other;
            other = remainder;
        }
    for (int i = 0; i < multipliers->count; i++)
        multipliers->at[i].weight /= common;
    return divisor / common;
}

Proof proof_of_bound(Scope *scope, const Relaxation *relaxation) {
    Scope *scratch = scope_open(scope);
    ProofWriter writer = proof_writer_new(scope, scratch, relaxation);
    Multipliers sum = {.scope = scratch};
    list_bound_multipliers(relaxation, &sum);
    int64_t divisor = cancel_common_factor(&sum, relaxation->scale);
    proof_will_use(&writer, sum.at, sum.count);
    proof_state_used(&writer);
    proof_add_step(&writer, STEP_SUM, sum.at, sum.count, divisor);
    scope_close(scratch);
    return (Proof){writer.rows.count, writer.rows.at, relaxation->bound.limit};
}
