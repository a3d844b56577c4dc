/* The steps of reading a table. They build on guess/, and both build on rows/. */
#pragma once

#include "io/table/guess/guess.h"
#include "io/table/table.h"

/* The comment sign with which the name of some node starts, if it hid rows; else 0. */
char mark_of_names(const Table *table);

/* Each reads the table and is true if it has that shape. */
bool try_matrix(Table *table);
bool try_two_rows(Table *table);
bool try_adjacency(Table *table);

void read_matrix_rows(Table *table);
void read_adjacency_rows(Table *table);

/* What the file and its rows say of direction. */
typedef struct Directions {
    Direction usual;  /* of a row that does not say */
    bool bipartite;   /* the two columns number their nodes apart */
    int column;       /* or NONE */
    Direction if_yes; /* in a column of yes and no; else DIRECTION_UNSTATED */
    bool is_certain;  /* that the column is about direction */
    Span odd_value;   /* the first that is not understood */
    const char *odd_row;
} Directions;

Directions find_directions(const Table *table);
Direction row_direction(const Table *table, Directions *directions, const Row *row);
void warn_of_directions(const Table *table, const Directions *directions);

typedef struct WeightColumn {
    int column;          /* NONE for one of NetworkX's attributes, or if no weights are wanted */
    Span key;            /* of the attribute */
    bool has_both_marks; /* points and commas, so that one of them may group thousands */
} WeightColumn;

WeightColumn find_weights(const Table *table);
Decimal row_weight(const Table *table, const WeightColumn *weights, const Row *row);

void read_arcs(Table *table);

/* True if cells of the table that was read list several of its nodes. Then sets `listed`. */
bool find_lists(Table *table);

/* The names of a cell that are still to be taken. */
typedef struct Listing {
    Span rest;
    const char *signs; /* between them; none if the cell is one name */
} Listing;

Listing listing_of(const Table *table, Span cell);
bool take_listed(Listing *listing, Span *name);
