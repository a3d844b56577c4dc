/* The sparse assignment problem: each row takes a column of its own, at the least cost. */
#pragma once

#include "model/digraph.h"
#include "model/settings.h"

typedef struct Assignment {
    int rows, columns;
    /* Row r may take the entries from start[r] up to end[r]. A row without any is left out. */
    int *start, *end;
    int *column;   /* by entry */
    int64_t *cost; /* by entry */
    /* The answer: each row takes an entry with the least sum of cost and price. */
    int *taken;     /* by row: its column, or NONE */
    int64_t *price; /* by column: not negative, and 0 unless it is taken */
} Assignment;

/*
 * An assignment of all rows must exist. If the scope stops, some rows have taken nothing, and the
 * prices are only not negative. Polynomial time.
 */
void assignment_solve(Scope *scope, const Settings *settings, Assignment *problem);
