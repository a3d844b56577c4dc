/* Both become an assignment with a row for each tail. Head v is column v, and tail u is n + u. */
#include "graph/weighted_matching.h"

#include "graph/assignment.h"
#include "graph/components.h"

/* With empty rows, and space for row r from start[r] on. */
static Assignment assignment_for(Scope *scope, int n, int *start) {
    return (Assignment){.rows = n,
                        .columns = 2 * n,
                        .start = start,
                        .end = ints_copy(scope, start, n),
                        .column = NEW(scope, int, start[n]),
                        .cost = NEW(scope, int64_t, start[n])};
}

static void add_entry(Assignment *problem, int row, int column, int64_t cost) {
    problem->column[problem->end[row]] = column;
    problem->cost[problem->end[row]++] = cost;
}

/* The least sum of cost and price in a row that has entries. */
static int64_t row_value(const Assignment *problem, int row) {
    int64_t least = INT64_MAX;
    for (int e = problem->start[row]; e < problem->end[row]; e++)
        least = MIN(least, problem->cost[e] + problem->price[problem->column[e]]);
    return least;
}

static WeightedMatching weighted_matching_empty(Scope *scope, int n, int64_t reward) {
    return (WeightedMatching){matching_empty(scope, n), reward, NEW_ZEROED(scope, int64_t, n),
                              NEW_ZEROED(scope, int64_t, n)};
}

/* A tail that takes its own column stays unmatched. */
WeightedMatching cheapest_matching(Scope *scope, const Settings *settings, const Digraph *graph,
                                   const int64_t *cost, int64_t reward) {
    int n = graph->n;
    WeightedMatching result = weighted_matching_empty(scope, n, reward);
    Scope *scratch = scope_open(scope);
    int *start = NEW(scratch, int, n + 1);
    for (int u = 0; u <= n; u++)
        start[u] = graph->out_start[u] + u;
    Assignment problem = assignment_for(scratch, n, start);
    for (int u = 0; u < n; u++) {
        FOR_OUT (graph, u, a)
            if (cost[a] <= reward)
                add_entry(&problem, u, graph->out[a], cost[a]);
        add_entry(&problem, u, n + u, reward);
    }
    assignment_solve(scratch, settings, &problem);
    for (int u = 0; u < n; u++) {
        if (problem.taken[u] != NONE && problem.taken[u] < n)
            matching_add(&result.matching, u, problem.taken[u]);
        result.tails[u] = MAX(reward - row_value(&problem, u), 0);
        result.heads[u] = problem.price[u];
    }
    scope_close(scratch);
    return result;
}

/*
 * Every maximum matching gives each node of König's cover a partner outside the cover. So those
 * nodes are the rows, each known by the tail of its arc in `maximum`, and the others the columns.
 */
typedef struct CoverAssignment {
    const Matching *maximum;
    ArcCover cover;
    Assignment problem;
    int *owner; /* by column: its row in `maximum`, or n */
} CoverAssignment;

static void assign_cover(Scope *scope, const Digraph *graph, const int64_t *cost,
                         CoverAssignment *own) {
    int n = graph->n;
    const Matching *maximum = own->maximum;
    ArcCover cover = own->cover = matching_cover(scope, graph, maximum);
    own->owner = ints_filled(scope, 2 * n, n);
    int *start = NEW_ZEROED(scope, int, n + 1);
    for (int u = 0; u < n; u++) {
        int v = maximum->head_of[u];
        start[u + 1] = start[u];
        if (v != NONE) {
            start[u + 1] += cover.tails[u] ? out_degree(graph, u) : in_degree(graph, v);
            own->owner[cover.tails[u] ? v : n + u] = u;
        }
    }
    own->problem = assignment_for(scope, n, start);
    for (int u = 0; u < n; u++)
        FOR_OUT (graph, u, a) {
            int v = graph->out[a];
            if (!cover.tails[u])
                add_entry(&own->problem, maximum->tail_of[v], n + u, cost[a]);
            else if (!cover.heads[v])
                add_entry(&own->problem, u, v, cost[a]);
        }
}

/*
 * The blocks of Dulmage and Mendelsohn, by row: no assignment lets a row take the column of another
 * block. Row n stands for the free columns, and its block comes first.
 */
static Components find_row_blocks(Scope *scope, const CoverAssignment *own) {
    const Assignment *problem = &own->problem;
    int n = problem->rows;
    Scope *scratch = scope_open(scope);
    int *start = NEW(scratch, int, n + 2), *out = NEW(scratch, int, problem->start[n] + n), m = 0;
    for (int row = 0; row < n; row++) {
        start[row] = m;
        for (int e = problem->start[row]; e < problem->end[row]; e++) {
            out[m] = own->owner[problem->column[e]];
            m += out[m] != row;
        }
    }
    start[n] = m;
    for (int row = 0; row < n; row++)
        out[m++] = row;
    start[n + 1] = m;
    /* The search for components minds neither the order of successors nor repeats. */
    Components blocks = strong_components(scope, digraph_from_rows(scratch, n + 1, start, out));
    scope_close(scratch);
    return blocks;
}

/* Moves the entries that leave their block behind the end of their row. */
static void keep_within_blocks(CoverAssignment *own, const int *block) {
    Assignment *problem = &own->problem;
    for (int row = 0; row < problem->rows; row++) {
        int end = problem->end[row];
        problem->end[row] = problem->start[row];
        for (int e = problem->start[row]; e < end; e++) {
            int column = problem->column[e];
            int64_t cost = problem->cost[e];
            if (block[own->owner[column]] != block[row])
                continue;
            problem->column[e] = problem->column[problem->end[row]];
            problem->cost[e] = problem->cost[problem->end[row]];
            add_entry(problem, row, column, cost);
        }
    }
}

/* Raises the prices of whole blocks until no row would leave its own. Returns the rows' values. */
static int64_t *separate_blocks(Scope *scope, CoverAssignment *own, const Components *blocks,
                                const int *full_end) {
    Assignment *problem = &own->problem;
    int n = problem->rows, *order = group_by(scope, blocks->of, n, blocks->count).items;
    int64_t *value = NEW(scope, int64_t, n), *rise = NEW_ZEROED(scope, int64_t, blocks->count);
    for (int i = 0; i < n; i++) {
        int row = order[i];
        if (own->maximum->head_of[row] == NONE)
            continue;
        value[row] = row_value(problem, row) + rise[blocks->of[row]];
        for (int e = problem->end[row]; e < full_end[row]; e++) {
            int column = problem->column[e], block = blocks->of[own->owner[column]];
            rise[block] = MAX(rise[block], value[row] - problem->cost[e] - problem->price[column]);
        }
    }
    for (int column = 0; column < problem->columns; column++)
        problem->price[column] += rise[blocks->of[own->owner[column]]];
    return value;
}

/* A row's dual is the reward less its value, and an arc between two rows must be covered too. */
static void read_answer(const Digraph *graph, const int64_t *cost, const CoverAssignment *own,
                        const int64_t *value, WeightedMatching *result) {
    const Assignment *problem = &own->problem;
    const Matching *maximum = own->maximum;
    int n = graph->n;
    int64_t highest = 0, least_cost = 0;
    for (int a = 0; a < graph->m; a++)
        least_cost = MIN(least_cost, cost[a]);
    for (int u = 0; u < n; u++)
        highest =
            MAX(highest, MAX(maximum->head_of[u] != NONE ? value[u] : 0, problem->price[n + u]));
    result->reward = 2 * highest - least_cost;
    for (int v = 0; v < n; v++) {
        result->tails[v] = own->cover.tails[v] ? result->reward - value[v] : problem->price[n + v];
        result->heads[v] =
            own->cover.heads[v] ? result->reward - value[maximum->tail_of[v]] : problem->price[v];
        int column = problem->taken[v];
        if (column >= n)
            matching_add(&result->matching, column - n, maximum->head_of[v]);
        else if (column != NONE)
            matching_add(&result->matching, v, column);
    }
}

WeightedMatching cheapest_maximum_matching(Scope *scope, const Settings *settings,
                                           const Digraph *graph, const int64_t *cost,
                                           const Matching *maximum) {
    WeightedMatching result = weighted_matching_empty(scope, graph->n, 0);
    Scope *scratch = scope_open(scope);
    CoverAssignment own = {.maximum = maximum};
    assign_cover(scratch, graph, cost, &own);
    const int *full_end = ints_copy(scratch, own.problem.end, graph->n);
    Components blocks = find_row_blocks(scratch, &own);
    keep_within_blocks(&own, blocks.of);
    assignment_solve(scratch, settings, &own.problem);
    read_answer(graph, cost, &own, separate_blocks(scratch, &own, &blocks, full_end), &result);
    scope_close(scratch);
    return result;
}
