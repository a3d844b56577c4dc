/* The distances of TSPLIB (Reinelt, "TSPLIB 95"): from a matrix, or between points. */
#pragma once

#include "io/formats/nodes.h"

typedef struct Point {
    double at[3];
    bool is_given;
} Point;

/* Start it as `{nodes}`. */
typedef struct Distances {
    Numbering *nodes;
    const struct Metric *metric; /* NULL for a matrix */
    const struct MatrixLayout *layout;
    Point *points; /* by the number of the node */
    Decimal *entries;
} Distances;

/* The values of EDGE_WEIGHT_TYPE and EDGE_WEIGHT_FORMAT. */
void set_distance_type(Distances *distances, Span type);
void set_distance_layout(Distances *distances, Span layout);

/* The sections NODE_COORD_SECTION and EDGE_WEIGHT_SECTION. */
void read_points(Distances *distances);
void read_distance_matrix(Distances *distances);

bool has_distances(const Distances *distances);
/* True if each way between two nodes has an entry of its own. */
bool has_full_matrix(const Distances *distances);

/* Between two nodes, by their numbers in the file. */
Decimal distance_between(const Distances *distances, int from, int to);
