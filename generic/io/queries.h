/* A file of queries: on each line, the set of columns that one of them uses. */
#pragma once

#include "io/text/reader.h"

typedef struct ColumnSets {
    Groups sets;
    int count;
    const Names *columns, *warnings;
} ColumnSets;

/* Heeds the path, the encoding and the separator of `options`. Uses up `bytes`. */
ColumnSets read_column_sets(Scope *scope, Buffer *bytes, const ReadOptions *options);
