/* Graphs from generators, most of them igraph's. */
#pragma once

#include "store/graph.h"

/* What a generator can be told. Each is a number, and GENERATOR_OPTIONS has their names. */
typedef enum Parameter {
    PARAMETER_NODES,
    PARAMETER_EDGES,
    PARAMETER_DEGREE,
    PARAMETER_ROWS,
    PARAMETER_COLUMNS,
    PARAMETER_STEP,
    PARAMETER_LETTERS,
    PARAMETER_LENGTH,
    PARAMETER_PROBABILITY, /* this and the next need not be whole */
    PARAMETER_RADIUS,
    PARAMETER_DIRECTED,
    PARAMETER_COUNT
} Parameter;

#define GENERATOR_OPTIONS                                                                          \
    "-nodes", "-edges", "-degree", "-rows", "-columns", "-step", "-letters", "-length",            \
        "-probability", "-radius", "-directed"

typedef struct Recipe {
    const char *kind;
    const char *name; /* of a famous graph, or NULL */
    uint64_t seed;
    bool given[PARAMETER_COUNT];
    double value[PARAMETER_COUNT];
} Recipe;

/* Nodes are named 0, 1, ... A recipe that lacks something, or has too much, is STATUS_USAGE. */
Graph *graph_generate(Scope *scope, const Recipe *recipe);
