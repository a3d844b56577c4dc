#include "engines/auto/relax/proof.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Every whole number up to 16 divides the scale, so that most duals are exact in it. */
enum { SCALE = 720720 * 16, LARGEST_DUAL = 100 };

static Terms terms_of(Scope *scope, const Multiplier *multipliers, int count, RowKind kind) {
    Terms terms = {0};
    int size = 0;
    for (int i = 0; i < count; i++)
        size += multipliers[i].kind == kind;
    if (size == 0)
        return terms;
    terms.items = NEW(scope, int, size);
    terms.weights = NEW(scope, int64_t, size);
    for (int i = 0; i < count; i++)
        if (multipliers[i].kind == kind) {
            terms.items[terms.count] = multipliers[i].item;
            terms.weights[terms.count++] = multipliers[i].weight;
        }
    return terms;
}

Combination combination_of(Scope *scope, const Multiplier *multipliers, int count, int divisor) {
    return (Combination){.divisor = divisor,
                         .tails = terms_of(scope, multipliers, count, ROW_TAIL),
                         .heads = terms_of(scope, multipliers, count, ROW_HEAD),
                         .roots = terms_of(scope, multipliers, count, ROW_GROUP),
                         .rows = terms_of(scope, multipliers, count, ROW_ADDED)};
}

typedef struct Sum {
    LIST_OF(Multiplier) multipliers;
    int64_t *coefficient, limit;
} Sum;

static void add_duals(const Relaxation *relaxation, Sum *sum) {
    const Lp *lp = relaxation->lp;
    for (int row = 0; row < lp->rows.count; row++) {
        double dual = relaxation->duals.at[row];
        int weight = fabs(dual) < LARGEST_DUAL ? (int)lround(dual * SCALE) : 0;
        if (weight == 0)
            continue;
        const Statement *statement = &relaxation->statements.at[lp->rows.at[row].tag];
        int item = statement->kind == ROW_ADDED ? lp->rows.at[row].tag : statement->node;
        PUSH(&sum->multipliers, (Multiplier){statement->kind, item, weight});
        FOR_TERMS (lp, row, term)
            sum->coefficient[term->column] += (int64_t)weight * term->coefficient;
        sum->limit += (int64_t)weight * lp->rows.at[row].limit;
    }
}

static bool add_shortfall(Sum *sum, RowKind kind, int node, int64_t weight) {
    if (weight > 0 && weight < INT_MAX) {
        PUSH(&sum->multipliers, (Multiplier){kind, node, (int)weight});
        sum->limit += weight;
    }
    return weight < INT_MAX;
}

/* What an arc or a root still lacks goes on its tail or group. False if that is absurdly much. */
static bool cover_columns(Scope *scope, const Relaxation *relaxation, Sum *sum) {
    const Instance *instance = relaxation->instance;
    int64_t *by_tail = NEW_ZEROED(scope, int64_t, instance->graph->n);
    int64_t *by_group = NEW_ZEROED(scope, int64_t, instance->group_count);
    for (int j = 0; j < relaxation->lp->column_count; j++) {
        int u = relaxation->tail[j];
        int64_t *lack = u != NONE ? &by_tail[u] : &by_group[instance->group[relaxation->head[j]]];
        *lack = MAX(*lack, (u != NONE ? SCALE : 0) - sum->coefficient[j]);
    }
    bool fits = true;
    for (int v = 0; v < instance->graph->n; v++) {
        fits &= add_shortfall(sum, ROW_TAIL, v, by_tail[v]);
        if (instance->group[v] != NONE) {
            fits &= add_shortfall(sum, ROW_GROUP, v, by_group[instance->group[v]]);
            by_group[instance->group[v]] = 0;
        }
    }
    return fits;
}

static int shrink_weights(Sum *sum) {
    int common = SCALE;
    for (int i = 0; i < sum->multipliers.count && common > 1; i++)
        for (int other = abs(sum->multipliers.at[i].weight); other != 0;) {
            int remainder = common % other;
            common = other;
            other = remainder;
        }
    for (int i = 0; i < sum->multipliers.count; i++)
        sum->multipliers.at[i].weight /= common;
    return SCALE / common;
}

static Terms copy_terms(Scope *scope, Terms terms) {
    if (terms.count == 0)
        return terms;
    return (Terms){terms.count, ints_copy(scope, terms.items, terms.count),
                   terms.weights ? memcpy(NEW(scope, int64_t, terms.count), terms.weights,
                                          (size_t)terms.count * sizeof(int64_t))
                                 : NULL};
}

static ProofRow copy_row(Scope *scope, const ProofRow *row, const int *position) {
    const Combination *sum = &row->sum;
    ProofRow copy = {.kind = row->kind,
                     .nodes = copy_terms(scope, row->nodes),
                     .sum = {.divisor = sum->divisor,
                             .tails = copy_terms(scope, sum->tails),
                             .heads = copy_terms(scope, sum->heads),
                             .roots = copy_terms(scope, sum->roots),
                             .rows = copy_terms(scope, sum->rows)}};
    for (int i = 0; i < sum->rows.count; i++)
        copy.sum.rows.items[i] = position[sum->rows.items[i]];
    return copy;
}

/* The statements that `last` rests on, and then `last`. */
static Proof gather_rows(Scope *scope, Scope *scratch, const Relaxation *relaxation,
                         const ProofRow *last) {
    int count = relaxation->statements.count, *position = NEW(scratch, int, count),
        needed_count = 0;
    bool *needed = NEW_ZEROED(scratch, bool, count);
    for (int s = count; s >= 0; s--) {
        if (s < count && !needed[s])
            continue;
        const Terms *used =
            s == count ? &last->sum.rows : &relaxation->statements.at[s].added.sum.rows;
        for (int i = 0; i < used->count; i++)
            needed[used->items[i]] = true;
        needed_count++;
    }
    Proof proof = {.rows = NEW(scope, ProofRow, needed_count)};
    for (int s = 0; s < count; s++)
        if (needed[s]) {
            position[s] = proof.row_count;
            proof.rows[proof.row_count++] =
                copy_row(scope, &relaxation->statements.at[s].added, position);
        }
    proof.rows[proof.row_count++] = copy_row(scope, last, position);
    return proof;
}

bool proof_from_duals(Scope *scope, const Relaxation *relaxation, Proof *proof) {
    Scope *scratch = scope_open(scope);
    Sum sum = {{.scope = scratch}, NEW_ZEROED(scratch, int64_t, relaxation->lp->column_count), 0};
    add_duals(relaxation, &sum);
    bool is_useful = cover_columns(scratch, relaxation, &sum) &&
                     sum.limit / SCALE <= relaxation->instance->graph->n;
    if (is_useful) {
        int divisor = shrink_weights(&sum);
        ProofRow last = {
            .sum = combination_of(scratch, sum.multipliers.at, sum.multipliers.count, divisor)};
        *proof = gather_rows(scope, scratch, relaxation, &last);
        proof->limit = (int)(sum.limit / SCALE);
    }
    scope_close(scratch);
    return is_useful;
}
