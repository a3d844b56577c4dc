#include "engines/auto/regions/region.h"

#include <string.h>

#include "engines/auto/exact/cutting.h"

static const double LEAST_GAIN = 0.01, TIGHT = 1e-4;
enum { ROUNDS_PER_PATIENCE = 5, WORK_PER_COLUMN = 3000 };

static void index_new_rows(Whole *whole) {
    const Lp *lp = whole->relaxation->lp;
    for (int row = whole->next_row.count; row < lp->rows.count; row++) {
        const LpRow *own = &lp->rows.at[row];
        bool is_derived = derivation_of(whole->relaxation, own->tag);
        int *first = is_derived && own->count > 0
                         ? &whole->first_row[lp->terms.at[own->start].column]
                         : NULL;
        PUSH(&whole->next_row, first ? *first : NONE);
        if (first)
            *first = row;
        if (!is_derived)
            whole->row_of[own->tag] = row;
    }
}

Whole whole_new(Scope *scope, Relaxation *relaxation) {
    int n = relaxation->instance->graph->n;
    Whole whole = {.relaxation = relaxation,
                   .row_of = ints_filled(scope, relaxation->first[INEQUALITY_COLUMN], NONE),
                   .first_row = ints_filled(scope, relaxation->columns.count, NONE),
                   .next_row = {.scope = scope},
                   .owner = ints_filled(scope, n, NONE),
                   .position = NEW(scope, int, n)};
    index_new_rows(&whole);
    return whole;
}

static int inequality_in_whole(const Region *region, const Whole *whole, int inequality) {
    const Relaxation *own = &region->relaxation;
    InequalityKind kind = inequality_kind(own, inequality);
    int item = inequality - own->first[kind];
    if (kind == INEQUALITY_DERIVED)
        return region->origin.at[item];
    if (kind == INEQUALITY_GROUP) {
        int column = own->columns.by_group.items[own->columns.by_group.start[item]];
        item = whole->relaxation->instance->group[region->part.node[own->columns.head[column]]];
    } else {
        item = (kind == INEQUALITY_COLUMN ? region->column : region->part.node)[item];
    }
    return inequality_number(whole->relaxation, kind, item);
}

/* Appends the row's terms on the region's columns. False if it has others. */
static bool terms_in_region(const Region *region, const Whole *whole, const Columns *columns,
                            int row, TermList *terms) {
    const Relaxation *outer = whole->relaxation;
    FOR_TERMS (outer->lp, row, term) {
        int u = outer->columns.tail[term->column], v = outer->columns.head[term->column];
        if ((u != NONE && whole->owner[u] != region->index) || whole->owner[v] != region->index)
            return false;
        PUSH(terms, (Term){column_between(columns, region->part.instance.graph,
                                          map_node(whole->position, u), whole->position[v]),
                           term->coefficient});
    }
    return true;
}

/* A row within the region gives its weight back to the gains of its columns. */
static void take_row(Region *region, const Whole *whole, Columns *columns, int row,
                     TermList *terms) {
    terms->count = 0;
    if (row == NONE || !terms_in_region(region, whole, columns, row, terms))
        return;
    PUSH(&region->own_rows, row);
    for (const Term *term = terms->at; term < terms->at + terms->count; term++)
        columns->gain[term->column] += whole->relaxation->bound.weights.at[row] * term->coefficient;
}

/* Returns what the columns add to the bound now. */
static int64_t price_columns(Scope *scope, Region *region, const Whole *whole, Columns *columns) {
    const Relaxation *outer = whole->relaxation;
    const int *node = region->part.node;
    int64_t share = 0;
    region->column = NEW(scope, int, columns->count);
    for (int j = 0; j < columns->count; j++) {
        region->column[j] =
            column_between(&outer->columns, outer->instance->graph,
                           map_node(node, columns->tail[j]), node[columns->head[j]]);
        columns->gain[j] = outer->bound.reduced[region->column[j]];
        share += MAX(columns->gain[j], 0);
    }
    TermList terms = {.scope = scope};
    for (int kind = INEQUALITY_TAIL; kind < (columns->form == FORM_EDGES ? 1 : 2); kind++)
        for (int v = 0; v < region->part.instance.graph->n; v++)
            take_row(region, whole, columns, whole->row_of[inequality_number(outer, kind, node[v])],
                     &terms);
    for (int j = 0; j < columns->count; j++)
        for (int row = whole->first_row[region->column[j]]; row != NONE;
             row = whole->next_row.at[row])
            take_row(region, whole, columns, row, &terms);
    for (int k = 0; k < region->own_rows.count; k++)
        share += outer->bound.weights.at[region->own_rows.at[k]] *
                 outer->lp->rows.at[region->own_rows.at[k]].limit;
    return share;
}

static void import_row(Region *region, const Whole *whole, int row) {
    Relaxation *own = &region->relaxation;
    const Relaxation *outer = whole->relaxation;
    const LpRow *source = &outer->lp->rows.at[row];
    own->terms.count = 0;
    terms_in_region(region, whole, &own->columns, row, &own->terms);
    int inequality = relaxation_derive(own, *derivation_of(outer, source->tag));
    PUSH(&region->origin, source->tag);
    relaxation_add_row(own, inequality, source->limit);
    PUSH(&own->bound.weights, outer->bound.weights.at[row]);
    for (int k = 0; k < own->terms.count; k++)
        if (outer->pair[region->column[own->terms.at[k].column]] == source->tag)
            own->pair[own->terms.at[k].column] = inequality;
}

/* A node's row that reaches beyond the region is there in part, and starts without weight. */
static void import_rows(Region *region, const Whole *whole) {
    Relaxation *own = &region->relaxation;
    const Relaxation *outer = whole->relaxation;
    for (int row = 0; row < own->lp->rows.count; row++) {
        int tag = own->lp->rows.at[row].tag;
        int source = whole->row_of[inequality_in_whole(region, whole, tag)];
        bool is_own = inequality_kind(own, tag) != INEQUALITY_GROUP &&
                      outer->lp->rows.at[source].count == own->lp->rows.at[row].count;
        PUSH(&own->bound.weights, is_own ? outer->bound.weights.at[source] : 0);
    }
    for (int k = 0; k < region->own_rows.count; k++)
        if (derivation_of(outer, outer->lp->rows.at[region->own_rows.at[k]].tag))
            import_row(region, whole, region->own_rows.at[k]);
}

/* Leaves `bound` set for the rows as they are. */
static void cut_until_stalled(Scope *scope, Relaxation *relaxation, int64_t goal,
                              const Settings *settings, int patience) {
    int64_t least = (int64_t)(LEAST_GAIN * relaxation->unit), lowest = NO_LIMIT;
    for (int round = 0, idle = 0; relaxation_optimize(scope, relaxation, goal); round++) {
        idle = relaxation->bound.limit < lowest - least ? 0 : idle + 1;
        lowest = MIN(lowest, relaxation->bound.limit);
        if (round == ROUNDS_PER_PATIENCE * patience || idle > patience ||
            relaxation->bound.limit < goal + least)
            return;
        if (separate_rows(scope, relaxation, settings, idle >= 1) == 0)
            idle = idle > 0 ? patience : idle;
    }
}

void region_solve(Scope *scope, Region *region, const Whole *whole, const Settings *settings,
                  int patience) {
    const Instance *instance = &region->part.instance;
    Columns columns = columns_new(scope, instance, whole->relaxation->columns.form == FORM_EDGES);
    region->origin = region->own_rows = (IntList){.scope = scope};
    int64_t before = price_columns(scope, region, whole, &columns), reached = 0;
    bool *is_set = NEW(scope, bool, columns.count);
    for (int j = 0; j < columns.count; j++) {
        is_set[j] = whole->is_set[region->column[j]];
        reached += is_set[j] ? columns.gain[j] : 0;
    }
    if ((double)(before - reached) < LEAST_GAIN * (double)whole->relaxation->scale)
        return;
    region->relaxation = relaxation_new(scope, instance, columns, NULL, true);
    import_rows(region, whole);
    relaxation_start(&region->relaxation, is_set, &region->random);
    Scope *limited = scope_open(scope);
    scope_limit_work(limited, (int64_t)WORK_PER_COLUMN * patience * (int64_t)columns.count);
    cut_until_stalled(limited, &region->relaxation, reached, settings, patience);
    scope_close(limited);
    int64_t gain = before - region->relaxation.bound.limit;
    if (!region->relaxation.bound.is_ray && (double)gain > LEAST_GAIN * region->relaxation.unit)
        region->gain = gain;
}

static int export_derivation(const Region *region, Whole *whole, Derivation own) {
    Relaxation *outer = whole->relaxation;
    Derivation copy = {.count = own.count, .divisor = own.divisor};
    if (own.nodes)
        copy.nodes = NEW(outer->scope, int, own.count);
    else
        copy.multipliers = NEW(outer->scope, Multiplier, own.count);
    for (int i = 0; i < own.count; i++)
        if (own.nodes)
            copy.nodes[i] = region->part.node[own.nodes[i]];
        else
            copy.multipliers[i] =
                (Multiplier){inequality_in_whole(region, whole, own.multipliers[i].inequality),
                             own.multipliers[i].weight};
    return relaxation_derive(outer, copy);
}

static bool is_tight(const Relaxation *relaxation, int row) {
    return row != NONE &&
           (relaxation->bound.weights.at[row] != 0 || lp_slack(relaxation->lp, row)->value < TIGHT);
}

/* The new rows that are tight, and the derivations on which they rest. */
static void export_rows(Scope *scope, Region *region, Whole *whole) {
    const Relaxation *own = &region->relaxation;
    Relaxation *outer = whole->relaxation;
    int imported = region->origin.count, count = own->derivations.count;
    bool *is_needed = NEW_ZEROED(scope, bool, count);
    for (int d = count - 1; d >= imported; d--) {
        const Derivation *derivation = &own->derivations.at[d];
        is_needed[d] |= is_tight(own, derivation->row);
        for (int i = 0; is_needed[d] && !derivation->nodes && i < derivation->count; i++)
            if (derivation_of(own, derivation->multipliers[i].inequality))
                is_needed[derivation->multipliers[i].inequality - own->first[INEQUALITY_DERIVED]] =
                    true;
    }
    int *origin = NEW(scope, int, count + 1);
    if (imported > 0)
        memcpy(origin, region->origin.at, (size_t)imported * sizeof *origin);
    region->origin.at = origin;
    for (int d = imported; d < count; d++) {
        int row = own->derivations.at[d].row;
        origin[d] = is_needed[d] ? export_derivation(region, whole, own->derivations.at[d]) : NONE;
        if (!is_tight(own, row))
            continue;
        outer->terms.count = 0;
        FOR_TERMS (own->lp, row, term)
            PUSH(&outer->terms, (Term){region->column[term->column], term->coefficient});
        relaxation_add_row(outer, origin[d], own->lp->rows.at[row].limit);
        PUSH(&outer->bound.weights, 0);
    }
    index_new_rows(whole);
}

void region_merge(Scope *scope, Region *region, Whole *whole) {
    const Relaxation *own = &region->relaxation;
    Relaxation *outer = whole->relaxation;
    outer->start_picks = NULL;
    export_rows(scope, region, whole);
    for (int k = 0; k < region->own_rows.count; k++)
        outer->bound.weights.at[region->own_rows.at[k]] = 0;
    for (int row = 0; row < own->lp->rows.count; row++) {
        if (own->bound.weights.at[row] == 0)
            continue;
        int inequality = inequality_in_whole(region, whole, own->lp->rows.at[row].tag);
        const Derivation *derivation = derivation_of(outer, inequality);
        outer->bound.weights.at[derivation ? derivation->row : whole->row_of[inequality]] +=
            own->bound.weights.at[row];
    }
}
