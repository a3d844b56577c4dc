/*
 * Half of a sum of rows with an odd right side is broken if the rows' slacks, and the distances of
 * its odd columns from their nearer bounds, come to less than 1. Gaussian elimination modulo 2
 * makes the costliest columns even first (after Koster, Zymolka and Kutschka).
 */
#include <math.h>
#include <stdlib.h>

#include "engines/auto/cuts/chvatal.h"

static const double TINY = 1e-6, MOST_COST = 0.9, LEAST_GAIN = 0.1;
enum { LONGEST_SUM = 1000 };

/* Ascending numbers in the pool. */
typedef struct Span {
    int start, count;
} Span;

typedef struct Source {
    int inequalities[2]; /* the second may be NONE */
    double slack;
} Source;

typedef struct Sum {
    Span variables, sources; /* those that it has an odd number of times */
    double slack, offered_cost;
    bool is_odd, is_retired;
} Sum;

/* A column, or without directions a pair of opposite ones, with a fractional value. */
typedef struct Fraction {
    double cost;
    int column;
} Fraction;

typedef struct Occurrence {
    int sum, next;
} Occurrence;

typedef struct Eliminator {
    Scope *scope;
    Combiner *combiner;
    const Relaxation *relaxation;
    bool without_directions;
    LIST_OF(Fraction) fractions; /* the variables, costliest first */
    int *variable;               /* by column that stands for one, or NONE */
    int8_t *parity;              /* scratch by column */
    LIST_OF(Source) sources;
    LIST_OF(Sum) sums;
    IntList pool, holders;
    int *first; /* by variable: among the sums that have had it */
    LIST_OF(Occurrence) occurrences;
    TermList terms;
} Eliminator;

static int partner_of(const Eliminator *eliminator, int j) {
    const Relaxation *relaxation = eliminator->relaxation;
    bool is_paired = eliminator->without_directions && relaxation->pair[j] != NONE;
    return is_paired ? relaxation->columns.opposite[j] : NONE;
}

/* Of a pair, the column with the higher value stands for both. -1 for the other. */
static double joint_value(const Eliminator *eliminator, int j) {
    int partner = partner_of(eliminator, j);
    double own = lp_value(eliminator->relaxation->lp, j);
    double other = partner == NONE ? 0 : lp_value(eliminator->relaxation->lp, partner);
    return partner != NONE && (other > own || (other == own && partner < j)) ? -1 : own + other;
}

static int by_cost(const void *left, const void *right) {
    const Fraction *a = left, *b = right;
    if (a->cost != b->cost)
        return a->cost > b->cost ? -1 : 1;
    return a->column - b->column;
}

static void list_fractions(Eliminator *eliminator) {
    RESERVE(&eliminator->fractions, 1);
    for (int j = 0; j < eliminator->relaxation->columns.count; j++) {
        double value = joint_value(eliminator, j), cost = MIN(value, 1 - value);
        if (cost > TINY)
            PUSH(&eliminator->fractions, (Fraction){round(cost / TINY) * TINY, j});
    }
    qsort(eliminator->fractions.at, (size_t)eliminator->fractions.count, sizeof(Fraction), by_cost);
    for (int k = 0; k < eliminator->fractions.count; k++)
        eliminator->variable[eliminator->fractions.at[k].column] = k;
    eliminator->first = ints_filled(eliminator->scope, eliminator->fractions.count, NONE);
}

static void note_occurrence(Eliminator *eliminator, int variable, int sum) {
    PUSH(&eliminator->occurrences, (Occurrence){sum, eliminator->first[variable]});
    eliminator->first[variable] = eliminator->occurrences.count - 1;
}

/* Appends the odd variables of `terms` to the pool. False if a pair in use differs in parity. */
static bool reduce_terms(Eliminator *eliminator, Sum *sum) {
    const TermList *terms = &eliminator->terms;
    bool fits = true;
    for (int k = 0; k < terms->count; k++)
        eliminator->parity[terms->at[k].column] = terms->at[k].coefficient & 1;
    for (int k = 0; k < terms->count; k++) {
        int j = terms->at[k].column, partner = partner_of(eliminator, j);
        if (!eliminator->parity[j] || lp_value(eliminator->relaxation->lp, j) < TINY)
            continue;
        fits &= partner == NONE || eliminator->parity[partner] ||
                lp_value(eliminator->relaxation->lp, partner) < TINY;
        sum->is_odd ^= joint_value(eliminator, j) > 0.5;
        if (eliminator->variable[j] != NONE)
            PUSH(&eliminator->pool, eliminator->variable[j]);
    }
    for (int k = 0; k < terms->count; k++)
        eliminator->parity[terms->at[k].column] = 0;
    return fits;
}

static void add_source(Eliminator *eliminator, int first, int second) {
    Source source = {{NONE, NONE}, 0};
    TermList *terms = &eliminator->terms;
    int limit = 0, count = 0;
    terms->count = 0;
    for (int k = 0; k < 1 + (second != NONE); k++) {
        int before = terms->count;
        int own = inequality_terms(eliminator->relaxation, k ? second : first, terms);
        if (terms->count > before) {
            source.inequalities[count++] = k ? second : first;
            limit += own;
        }
    }
    source.slack = limit;
    for (const Term *term = terms->at; term < terms->at + terms->count; term++)
        source.slack -= term->coefficient * lp_value(eliminator->relaxation->lp, term->column);
    scope_spend(eliminator->scope, 4 + 2 * (int64_t)terms->count);
    IntList *pool = &eliminator->pool;
    Sum sum = {{pool->count, 0}, .slack = source.slack, .offered_cost = 1, .is_odd = limit & 1};
    if (source.slack > MOST_COST || !reduce_terms(eliminator, &sum) ||
        pool->count == sum.variables.start) {
        pool->count = sum.variables.start;
        return;
    }
    sum.variables.count = pool->count - sum.variables.start;
    ints_sort(pool->at + sum.variables.start, sum.variables.count);
    for (int k = sum.variables.start; k < pool->count; k++)
        note_occurrence(eliminator, pool->at[k], eliminator->sums.count);
    sum.sources = (Span){pool->count, 1};
    PUSH(pool, eliminator->sources.count);
    PUSH(&eliminator->sources, source);
    PUSH(&eliminator->sums, sum);
}

static void list_sources(Eliminator *eliminator) {
    const Relaxation *relaxation = eliminator->relaxation;
    const Lp *lp = relaxation->lp;
    bool degrees = eliminator->without_directions;
    for (int v = 0; degrees && v < relaxation->instance->graph->n; v++)
        add_source(eliminator, inequality_number(relaxation, INEQUALITY_TAIL, v),
                   inequality_number(relaxation, INEQUALITY_HEAD, v));
    for (int row = 0; row < lp->rows.count; row++) {
        int tag = lp->rows.at[row].tag;
        if (lp_slack(lp, row)->value < MOST_COST &&
            !(degrees && (tag < relaxation->first[INEQUALITY_GROUP] || lp->rows.at[row].count < 3)))
            add_source(eliminator, tag, NONE);
    }
}

/* The numbers in just one of the spans. With a `holder`, notes those that are new to it. */
static Span symmetric_difference(Eliminator *eliminator, Span own, Span added, int holder) {
    IntList *pool = &eliminator->pool;
    RESERVE(pool, own.count + added.count);
    int start = pool->count, i = own.start, k = added.start;
    int own_end = i + own.count, added_end = k + added.count;
    while (i < own_end || k < added_end)
        if (k == added_end || (i < own_end && pool->at[i] < pool->at[k])) {
            pool->at[pool->count++] = pool->at[i++];
        } else if (i == own_end || pool->at[k] < pool->at[i]) {
            if (holder != NONE)
                note_occurrence(eliminator, pool->at[k], holder);
            pool->at[pool->count++] = pool->at[k++];
        } else {
            i++;
            k++;
        }
    scope_spend(eliminator->scope, 2 * (int64_t)(own.count + added.count));
    return (Span){start, pool->count - start};
}

static void offer_if_broken(Eliminator *eliminator, Sum *sum) {
    const int *pool = eliminator->pool.at;
    double cost = sum->slack;
    for (int k = 0; k < sum->variables.count && cost < 1; k++)
        cost += eliminator->fractions.at[pool[sum->variables.start + k]].cost;
    if (!sum->is_odd || cost > sum->offered_cost - LEAST_GAIN)
        return;
    sum->offered_cost = cost;
    for (int k = 0; k < sum->sources.count; k++) {
        const Source *source = &eliminator->sources.at[pool[sum->sources.start + k]];
        for (int i = 0; i < 2 && source->inequalities[i] != NONE; i++)
            combiner_add(eliminator->combiner, source->inequalities[i], 1);
    }
    combiner_round(eliminator->combiner, 2);
}

static void add_pivot(Eliminator *eliminator, int holder, const Sum *pivot) {
    Sum *sum = &eliminator->sums.at[holder];
    sum->variables = symmetric_difference(eliminator, sum->variables, pivot->variables, holder);
    sum->sources = symmetric_difference(eliminator, sum->sources, pivot->sources, NONE);
    sum->is_odd ^= pivot->is_odd;
    sum->slack = 0;
    for (int k = 0; k < sum->sources.count; k++)
        sum->slack += eliminator->sources.at[eliminator->pool.at[sum->sources.start + k]].slack;
    offer_if_broken(eliminator, sum);
    sum->is_retired = sum->slack > MOST_COST || sum->sources.count > LONGEST_SUM;
}

/* The variables before this one are gone from all sums, so it comes first in those that have it. */
static void eliminate_variable(Eliminator *eliminator, int variable) {
    IntList *holders = &eliminator->holders;
    Sum *sums = eliminator->sums.at, *pivot = NULL;
    holders->count = 0;
    for (int k = eliminator->first[variable]; k != NONE; k = eliminator->occurrences.at[k].next) {
        Sum *sum = &sums[eliminator->occurrences.at[k].sum];
        if (sum->is_retired || sum->variables.count == 0 ||
            eliminator->pool.at[sum->variables.start] != variable)
            continue;
        sum->is_retired = true; /* for now, so that it is listed once */
        PUSH(holders, (int)(sum - sums));
        if (!pivot || sum->slack < pivot->slack - TINY ||
            (sum->slack < pivot->slack + TINY && sum->sources.count < pivot->sources.count))
            pivot = sum;
    }
    for (int k = 0; k < holders->count; k++)
        if (&sums[holders->at[k]] != pivot)
            add_pivot(eliminator, holders->at[k], pivot);
}

void find_zero_half_cuts(Scope *scope, Combiner *combiner, bool without_directions) {
    Scope *scratch = scope_open(scope);
    int count = combiner->relaxation->columns.count;
    Eliminator eliminator = {.scope = scratch,
                             .combiner = combiner,
                             .relaxation = combiner->relaxation,
                             .without_directions = without_directions,
                             .fractions = {.scope = scratch},
                             .variable = ints_filled(scratch, count, NONE),
                             .parity = NEW_ZEROED(scratch, int8_t, count),
                             .sources = {.scope = scratch},
                             .sums = {.scope = scratch},
                             .pool = {.scope = scratch},
                             .holders = {.scope = scratch},
                             .occurrences = {.scope = scratch},
                             .terms = {.scope = scratch}};
    list_fractions(&eliminator);
    if (eliminator.fractions.count > 0)
        list_sources(&eliminator);
    for (int k = 0; k < eliminator.sums.count; k++)
        offer_if_broken(&eliminator, &eliminator.sums.at[k]);
    for (int k = 0; k < eliminator.fractions.count && !scope_spend(scope, 8); k++)
        eliminate_variable(&eliminator, k);
    scope_close(scratch);
}
