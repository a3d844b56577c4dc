/* The formula whose solutions take a row of each tile, so that the rows make a cover by cycles. */
#pragma once

#include "backends/sat/formula.h"
#include "engines/hamilton/tables/mosaic.h"

/* A path through a tile from one border node to the next, in the rows where `literal` holds. */
typedef struct Passage {
    int ends[2];
    int literal;
} Passage;

/* A row of a tile: if `literal` holds, it uses edges.at[first_edge] up to edges.at[last_edge]. */
typedef struct Option {
    int literal;
    int first_edge, last_edge;
} Option;

typedef struct Encoding {
    Formula *formula;
    LIST_OF(Passage) passages;
    LIST_OF(Option) options;
    IntList edges;
} Encoding;

/* No tile has more than 64 rows. If the scope stops, the encoding is of no use. */
Encoding encode_mosaic(Mosaic *mosaic, uint64_t seed);
