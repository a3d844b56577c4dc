/* Bids as in an auction, and then shortest augmenting paths (Jonker and Volgenant). */
#include "graph/assignment.h"

#include "base/heap.h"

enum { BIDDING_ROUNDS = 8 };
static const int64_t FAR = INT64_MAX;

typedef struct Column {
    int64_t price;
    int64_t distance; /* FAR between searches */
} Column;

typedef struct Solver {
    Scope *scope;
    Assignment *problem;
    Column *columns;
    int *owner;               /* by column: its row, or NONE */
    int *via_row, *via_entry; /* by column: the last step of the shortest path to it */
    Heap front;               /* of columns that have an owner */
    IntList reached;
    int nearest_free; /* NONE, or the best end for the path so far */
    int64_t length;   /* its distance */
} Solver;

/* The row takes its best column, and prices it up to its second best. Returns who loses it. */
static int bid(Solver *solver, int row) {
    Assignment *problem = solver->problem;
    int64_t least = FAR, second = FAR;
    int best = NONE;
    for (int e = problem->start[row]; e < problem->end[row]; e++) {
        int64_t total = problem->cost[e] + solver->columns[problem->column[e]].price;
        if (total > second)
            continue;
        second = MAX(total, least);
        if (total < least || (total == least && solver->owner[problem->column[e]] == NONE))
            best = e;
        least = MIN(least, total);
    }
    int column = problem->column[best], loser = solver->owner[column];
    if (second != FAR)
        solver->columns[column].price += second - least;
    solver->owner[column] = row;
    problem->taken[row] = best;
    if (loser != NONE)
        problem->taken[loser] = NONE;
    return loser;
}

/* `offset` is what turns the row's costs and prices into distances. */
static void scan_row(Solver *solver, int row, int64_t offset) {
    const Assignment *problem = solver->problem;
    for (int e = problem->start[row], end = problem->end[row]; e < end; e++) {
        int index = problem->column[e];
        Column *column = &solver->columns[index];
        int64_t distance = offset + problem->cost[e] + column->price;
        if (distance >= MIN(solver->length, column->distance))
            continue;
        if (column->distance == FAR)
            PUSH(&solver->reached, index);
        column->distance = distance;
        solver->via_row[index] = row;
        solver->via_entry[index] = e;
        if (solver->owner[index] != NONE) {
            heap_set(&solver->front, index, distance);
        } else {
            solver->nearest_free = index;
            solver->length = distance;
        }
    }
}

/* Dijkstra's search. False if the scope stops. */
static bool find_path(Solver *solver, int first_row) {
    const Assignment *problem = solver->problem;
    solver->length = FAR;
    scan_row(solver, first_row, 0);
    while (solver->front.count > 0 && solver->front.at[0].key < solver->length) {
        int index = heap_pop(&solver->front), row = solver->owner[index];
        const Column *column = &solver->columns[index];
        scan_row(solver, row,
                 column->distance - column->price - problem->cost[problem->taken[row]]);
        if (scope_spend(solver->scope, 20 + problem->end[row] - problem->start[row]))
            return false;
    }
    heap_clear(&solver->front);
    REQUIRE(solver->scope, solver->length != FAR);
    return true;
}

static void augment(Solver *solver) {
    Assignment *problem = solver->problem;
    while (solver->reached.count > 0) {
        Column *column = &solver->columns[solver->reached.at[--solver->reached.count]];
        column->price += MAX(solver->length - column->distance, 0);
        column->distance = FAR;
    }
    for (int column = solver->nearest_free; column != NONE;) {
        int row = solver->via_row[column], given_up = problem->taken[row];
        solver->owner[column] = row;
        problem->taken[row] = solver->via_entry[column];
        column = given_up == NONE ? NONE : problem->column[given_up];
    }
}

static IntList rows_left_after_bidding(Solver *solver) {
    const Assignment *problem = solver->problem;
    IntList waiting = {.scope = solver->scope};
    for (int row = 0; row < problem->rows; row++)
        if (problem->start[row] < problem->end[row])
            PUSH(&waiting, row);
    for (int round = 0; round < BIDDING_ROUNDS; round++) {
        int count = waiting.count;
        waiting.count = 0;
        for (int i = 0; i < count; i++) {
            int row = waiting.at[i];
            if (scope_spend(solver->scope, 8 + problem->end[row] - problem->start[row]))
                return (IntList){0};
            int loser = bid(solver, row);
            if (loser != NONE)
                waiting.at[waiting.count++] = loser;
        }
    }
    return waiting;
}

void assignment_solve(Scope *scope, Assignment *assignment) {
    int count = assignment->columns;
    assignment->taken = ints_filled(scope, assignment->rows, NONE);
    assignment->price = NEW(scope, int64_t, count);
    Scope *scratch = scope_open(scope);
    Solver solver = {.scope = scratch,
                     .problem = assignment,
                     .columns = NEW(scratch, Column, count),
                     .owner = ints_filled(scratch, count, NONE),
                     .via_row = NEW(scratch, int, count),
                     .via_entry = NEW(scratch, int, count),
                     .front = heap_new(scratch, count),
                     .reached = {.scope = scratch}};
    for (int column = 0; column < count; column++)
        solver.columns[column] = (Column){0, FAR};
    IntList waiting = rows_left_after_bidding(&solver);
    for (int i = 0; i < waiting.count && !scope_spend(scratch, 20); i++)
        if (find_path(&solver, waiting.at[i]))
            augment(&solver);
    for (int column = 0; column < count; column++)
        assignment->price[column] = solver.columns[column].price;
    scope_close(scratch);
}
