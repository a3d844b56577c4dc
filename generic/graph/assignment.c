/*
 * Shortest augmenting paths (Jonker and Volgenant) are fast while they stay short. Where they do
 * not, an auction with a shrinking step (Bertsekas) brings the prices close, and paths do the rest.
 *
 * Rows and columns both have duals. The slack of an entry is its cost plus both; it is 0 if the
 * entry is taken, and never negative, or in an auction never below minus the step. Both methods
 * also run from the columns, to find a row for a column with a price, or to bring that down to 0.
 */
#include "graph/assignment.h"

#include "base/heap.h"

enum { FIRST_BIDDING_ROUNDS = 8, PASSES_BEFORE_AUCTION = 40, STEP_DIVISOR = 6, FINEST_UNIT = 256 };
static const int64_t FAR = INT64_MAX;

typedef struct Member {
    int64_t dual;
    int64_t distance; /* FAR between searches */
    int mate, via;
} Member;

/* The rows or the columns, with their entries. */
typedef struct Side {
    int count;
    bool is_optional; /* a member may stay alone, with the dual 0 */
    const int *start, *end, *other;
    const int64_t *cost;
    Member *at;
} Side;

typedef struct Solver {
    Scope *scope;
    Side *own, *others; /* `own` bids or searches */
    int64_t unit;       /* duals count in this fraction of a cost */
    IntList waiting;
    Heap front; /* of the others that have a mate */
    IntList reached;
    int64_t length;     /* of the best path so far */
    int last, given_up; /* it ends at one of the others, or at an own member that is left alone */
} Solver;

static Member *members_new(Scope *scope, int count) {
    Member *members = NEW(scope, Member, count);
    for (int i = 0; i < count; i++)
        members[i] = (Member){0, FAR, NONE, NONE};
    return members;
}

static void list_columns(Scope *scope, const Side *rows, Side *columns) {
    int *start = NEW_ZEROED(scope, int, columns->count + 2);
    for (int row = 0; row < rows->count; row++)
        for (int e = rows->start[row]; e < rows->end[row]; e++)
            start[rows->other[e] + 2]++;
    for (int column = 0; column < columns->count; column++)
        start[column + 2] += start[column + 1];
    int *other = NEW(scope, int, start[columns->count + 1]);
    int64_t *cost = NEW(scope, int64_t, start[columns->count + 1]);
    for (int row = 0; row < rows->count; row++)
        for (int e = rows->start[row]; e < rows->end[row]; e++) {
            int place = start[rows->other[e] + 1]++;
            other[place] = row;
            cost[place] = rows->cost[e];
        }
    *columns = (Side){columns->count, true, start, start + 1, other, cost, columns->at};
}

/* Lets the members of `own` that need a mate wait for one. */
static void take_side(Solver *solver, Side *own, Side *others) {
    solver->own = own;
    solver->others = others;
    solver->waiting.count = 0;
    for (int x = 0; x < own->count; x++)
        if (own->at[x].mate == NONE &&
            (own->is_optional ? own->at[x].dual > 0 : own->start[x] < own->end[x]))
            PUSH(&solver->waiting, x);
}

/* Takes the best mate, and bids it up to `step` beyond the second best. Returns who loses it. */
static int bid(Solver *solver, int x, int64_t step) {
    Side *own = solver->own;
    Member *others = solver->others->at;
    int64_t least = FAR, second = FAR;
    int best = NONE;
    for (int e = own->start[x]; e < own->end[x]; e++) {
        int64_t total = own->cost[e] * solver->unit + others[own->other[e]].dual;
        if (total > second)
            continue;
        second = MAX(total, least);
        if (total < least || (total == least && others[own->other[e]].mate == NONE))
            best = e;
        least = MIN(least, total);
    }
    own->at[x].dual = 0;
    if (own->is_optional && least >= -step)
        return NONE;
    int64_t limit = own->is_optional ? MIN(second, -step) : second == FAR ? least : second;
    Member *mate = &others[own->other[best]];
    int loser = mate->mate;
    own->at[x].dual = -limit - step;
    own->at[x].mate = own->other[best];
    mate->dual += limit + step - least;
    mate->mate = x;
    if (loser != NONE)
        own->at[loser].mate = NONE;
    return loser;
}

static void run_bids(Solver *solver, int64_t step, int64_t rounds) {
    IntList *waiting = &solver->waiting;
    for (; rounds > 0 && waiting->count > 0; rounds--) {
        int count = waiting->count;
        waiting->count = 0;
        for (int i = 0; i < count; i++) {
            int x = waiting->at[i];
            if (scope_spend(solver->scope, 8 + solver->own->end[x] - solver->own->start[x]))
                return;
            int loser = bid(solver, x, step);
            if (loser != NONE)
                waiting->at[waiting->count++] = loser;
        }
    }
}

static void scan(Solver *solver, int x, int64_t distance) {
    const Side *own = solver->own;
    Member *others = solver->others->at;
    int64_t offset = distance + own->at[x].dual;
    if (own->is_optional && offset < solver->length) {
        solver->length = offset;
        solver->given_up = x;
    }
    for (int e = own->start[x], end = own->end[x]; e < end; e++) {
        int y = own->other[e];
        int64_t further = offset + own->cost[e] + others[y].dual;
        if (further >= MIN(solver->length, others[y].distance))
            continue;
        if (others[y].distance == FAR)
            PUSH(&solver->reached, y);
        others[y].distance = further;
        others[y].via = x;
        if (others[y].mate != NONE) {
            heap_set(&solver->front, y, further);
        } else {
            solver->length = further;
            solver->last = y;
            solver->given_up = NONE;
        }
    }
}

/* Dijkstra's search. False if the scope stops. */
static bool find_path(Solver *solver, int first) {
    const Side *own = solver->own;
    solver->length = FAR;
    scan(solver, first, 0);
    while (solver->front.count > 0 && solver->front.at[0].key < solver->length) {
        const Member *nearest = &solver->others->at[heap_pop(&solver->front)];
        scan(solver, nearest->mate, nearest->distance);
        if (scope_spend(solver->scope, 20 + own->end[nearest->mate] - own->start[nearest->mate]))
            return false;
    }
    heap_clear(&solver->front);
    REQUIRE(solver->scope, solver->length != FAR);
    return true;
}

static void augment(Solver *solver, int first) {
    Member *own = solver->own->at, *others = solver->others->at;
    own[first].dual -= solver->length;
    while (solver->reached.count > 0) {
        Member *member = &others[solver->reached.at[--solver->reached.count]];
        if (member->distance < solver->length) {
            member->dual += solver->length - member->distance;
            own[member->mate].dual -= solver->length - member->distance;
        }
        member->distance = FAR;
    }
    int y = solver->given_up == NONE ? solver->last : own[solver->given_up].mate;
    if (solver->given_up != NONE)
        own[solver->given_up].mate = NONE;
    while (y != NONE) {
        int x = others[y].via, next = own[x].mate;
        own[x].mate = y;
        others[y].mate = x;
        y = next;
    }
}

/* False if `work` did not suffice for all that wait. */
static bool run_paths(Solver *solver, int64_t work) {
    int64_t before = scope_work(solver->scope);
    for (int i = 0; i < solver->waiting.count && !scope_spend(solver->scope, 20); i++) {
        if (scope_work(solver->scope) - before > work)
            return false;
        if (find_path(solver, solver->waiting.at[i]))
            augment(solver, solver->waiting.at[i]);
    }
    return true;
}

/* Sets the rows' duals from the prices, and frees each row that has a slack below -step. */
static void release_rows(Solver *solver, Side *rows, Side *columns, int64_t step) {
    for (int row = 0; row < rows->count; row++) {
        Member *member = &rows->at[row];
        int64_t least = FAR;
        for (int e = rows->start[row]; member->mate != NONE && e < rows->end[row]; e++) {
            int64_t total = rows->cost[e] * solver->unit + columns->at[rows->other[e]].dual;
            least = MIN(least, total);
            member->dual = rows->other[e] == member->mate ? -total : member->dual;
        }
        if (member->mate != NONE && least + member->dual < -step) {
            columns->at[member->mate].mate = NONE;
            member->mate = NONE;
        }
    }
    take_side(solver, rows, columns);
}

/* With a step that ends far below 1, rounding the prices upsets few rows. */
static void run_auction(Solver *solver, Side *rows, Side *columns) {
    int64_t least = FAR, most = -FAR;
    for (int e = 0; e < columns->start[columns->count]; e++) {
        least = MIN(least, columns->cost[e]);
        most = MAX(most, columns->cost[e]);
    }
    int64_t size = MAX(1, MAX(most, -least));
    solver->unit = MAX(1, MIN(FINEST_UNIT, ((int64_t)1 << 55) / size / rows->count));
    for (int column = 0; column < columns->count; column++)
        columns->at[column].dual *= solver->unit;
    for (int64_t step = MAX(2, (most - least) * solver->unit);
         step > 1 && !solver->scope->stopped;) {
        step = MAX(1, step / STEP_DIVISOR);
        release_rows(solver, rows, columns, step);
        run_bids(solver, step, INT64_MAX);
        take_side(solver, columns, rows);
        run_bids(solver, step, INT64_MAX);
    }
    for (int column = 0; column < columns->count; column++)
        columns->at[column].dual = (columns->at[column].dual + solver->unit / 2) / solver->unit;
    solver->unit = 1;
}

void assignment_solve(Scope *scope, const Settings *settings, Assignment *problem) {
    Scope *scratch = scope_open(scope);
    Side rows = {problem->rows,
                 false,
                 problem->start,
                 problem->end,
                 problem->column,
                 problem->cost,
                 members_new(scratch, problem->rows)},
         columns = {problem->columns, true, .at = members_new(scratch, problem->columns)};
    Solver solver = {.scope = scratch,
                     .unit = 1,
                     .waiting = {.scope = scratch},
                     .front = heap_new(scratch, MAX(rows.count, columns.count)),
                     .reached = {.scope = scratch}};
    take_side(&solver, &rows, &columns);
    run_bids(&solver, 0, FIRST_BIDDING_ROUNDS);
    int64_t patience = PASSES_BEFORE_AUCTION * ((int64_t)rows.count + rows.start[rows.count]);
    if (!run_paths(&solver, uses(settings, TECHNIQUE_AUCTION) ? patience : INT64_MAX)) {
        note_technique(scope, TECHNIQUE_AUCTION);
        list_columns(scratch, &rows, &columns);
        run_auction(&solver, &rows, &columns);
        if (!scope_stopped(scratch))
            release_rows(&solver, &rows, &columns, 0);
        run_paths(&solver, INT64_MAX);
        take_side(&solver, &columns, &rows);
        run_paths(&solver, INT64_MAX);
    }
    problem->taken = NEW(scope, int, rows.count);
    problem->price = NEW(scope, int64_t, columns.count);
    for (int row = 0; row < rows.count; row++)
        problem->taken[row] = rows.at[row].mate;
    for (int column = 0; column < columns.count; column++)
        problem->price[column] = columns.at[column].dual;
    scope_close(scratch);
}
