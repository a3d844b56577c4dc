#include "store/spatial.h"

#include <math.h>
#include <stdlib.h>

static Graph *numbered_graph(Scope *scope, int n) {
    Graph *graph = graph_new(scope);
    for (int v = 0; v < n; v++)
        names_append_number(scope, &graph->names, v);
    return graph;
}

static void spend_or_fail(Scope *scope, int64_t work) {
    if (scope_spend(scope, work))
        scope_fail(scope, STATUS_HOST, "generating was interrupted");
}

Graph *graph_of_surface(Scope *scope, int rows, int columns, Random *random) {
    int cells = rows * columns;
    Graph *graph = numbered_graph(scope, 2 * cells);
    /* Triangle 2c has the top side of cell c, and 2c + 1 the bottom. Either has the left. */
    int *left = NEW(scope, int, cells);
    for (int cell = 0; cell < cells; cell++)
        left[cell] = 2 * cell + random_below(random, 2);
    for (int cell = 0; cell < cells; cell++) {
        int beside = cell - cell % columns + (cell + 1) % columns, below = (cell + columns) % cells;
        graph_push_edge(scope, graph, 2 * cell, 2 * cell + 1);
        graph_push_edge(scope, graph, left[cell] ^ 1, left[beside]);
        graph_push_edge(scope, graph, 2 * cell + 1, 2 * below);
        spend_or_fail(scope, 8);
    }
    graph_finish(scope, graph);
    return graph;
}

/* Whole coordinates give the same graph on every machine. */
enum { CELL_WIDTH = 1 << 14 };

typedef struct Nearby {
    int64_t squared_distance;
    int node;
} Nearby;

typedef struct Points {
    int side; /* in cells */
    int *x, *y;
    Groups in_cell;
    LIST_OF(Nearby) nearby;
} Points;

static int by_distance(const void *left, const void *right) {
    const Nearby *a = left, *b = right;
    if (a->squared_distance == b->squared_distance)
        return a->node - b->node;
    return a->squared_distance < b->squared_distance ? -1 : 1;
}

/* Lists the other points that are at most `reach` widths of a cell away from v. */
static void list_nearby(Points *points, int v, int reach) {
    int row = points->y[v] / CELL_WIDTH, column = points->x[v] / CELL_WIDTH, side = points->side;
    int64_t radius = (int64_t)reach * CELL_WIDTH;
    points->nearby.count = 0;
    for (int r = MAX(row - reach, 0); r <= MIN(row + reach, side - 1); r++) {
        const int *start = points->in_cell.start + (size_t)r * side;
        for (int i = start[MAX(column - reach, 0)]; i < start[MIN(column + reach + 1, side)]; i++) {
            int w = points->in_cell.items[i];
            int64_t dx = points->x[w] - points->x[v], dy = points->y[w] - points->y[v];
            if (w != v && dx * dx + dy * dy <= radius * radius)
                PUSH(&points->nearby, (Nearby){dx * dx + dy * dy, w});
        }
    }
}

Graph *graph_of_nearest(Scope *scope, int n, int degree, bool directed, Random *random) {
    Graph *graph = numbered_graph(scope, n);
    Points points = {.side = 1 + (int)sqrt(n / (degree + 1.0)),
                     .x = NEW(scope, int, n),
                     .y = NEW(scope, int, n),
                     .nearby = {.scope = scope}};
    int *cell = NEW(scope, int, n);
    for (int v = 0; v < n; v++) {
        points.x[v] = random_below(random, points.side * CELL_WIDTH);
        points.y[v] = random_below(random, points.side * CELL_WIDTH);
        cell[v] = points.y[v] / CELL_WIDTH * points.side + points.x[v] / CELL_WIDTH;
    }
    points.in_cell = group_by(scope, cell, n, points.side * points.side);
    for (int i = 0; i < n && degree > 0; i++) {
        int v = points.in_cell.items[i], reach = 0;
        do
            list_nearby(&points, v, ++reach);
        while (points.nearby.count < degree);
        qsort(points.nearby.at, (size_t)points.nearby.count, sizeof(Nearby), by_distance);
        for (int k = 0; k < degree; k++)
            (directed ? graph_push_arc : graph_push_edge)(scope, graph, v,
                                                          points.nearby.at[k].node);
        spend_or_fail(scope, 16 * (int64_t)points.nearby.count);
    }
    graph_finish(scope, graph);
    graph->duplicates = 0; /* two points that choose each other are no news to the user */
    return graph;
}
