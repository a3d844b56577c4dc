/* The fewest ordered indexes such that each of some sets of columns is a prefix of one. */
#pragma once

#include "base/array.h"

typedef struct Indexes {
    Groups columns; /* of each index, in order */
    int count;
    int *serves;       /* by set: its index */
    IntList antichain; /* sets of which none contains another; as many as indexes, unless stopped */
} Indexes;

/*
 * Columns are numbers below `column_count`. A set may list them in any order and more than once,
 * and may itself be repeated. The answer is checked.
 */
Indexes solve_indexes(Scope *scope, Groups sets, int set_count, int column_count);

/* The CREATE INDEX statement of one index, in standard SQL. NULL for an index with no column. */
const char *index_statement(Scope *scope, const Indexes *indexes, int index, const char *table,
                            const char *const *column_names);
