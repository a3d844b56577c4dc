/* Checks of a choice of indexes. The checker needs no graph. */
#pragma once

#include "check/check.h"

/* Sets or indexes. Columns are numbers below `column_count`. */
typedef struct ColumnLists {
    Groups lists;
    int count, column_count;
} ColumnLists;

/* Each set must be a prefix, in some order, of the index that `serves` names for it. */
void check_indexes(const Checker *checker, const ColumnLists *sets, const ColumnLists *indexes,
                   const int *serves);

/*
 * Each member of `antichain` must be one of `sets`, and none may contain another, so that no index
 * serves two of them. False if the scope stopped first.
 */
bool check_set_antichain(const Checker *checker, const ColumnLists *sets,
                         const ColumnLists *antichain);
