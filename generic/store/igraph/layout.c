#include "store/igraph/layout.h"

#include <math.h>

#include "store/igraph/guard.h"

enum { STEPS_PER_NODE = 50, SPREADING_ROUNDS = 60, LONGEST_STRIP = 8 };
static const double LEAST_GAP = 0.8;

typedef struct Drawing {
    int n, count;
    const Spring *springs;
    Point *points;
} Drawing;

/* Kamada-Kawai keeps distances well, but only from a start that is already untangled. */
static igraph_error_t place(const igraph_t *graph, const igraph_vector_t *lengths,
                            igraph_matrix_t *places) {
    igraph_integer_t n = igraph_vcount(graph);
    igraph_matrix_t distances;
    IGRAPH_MATRIX_INIT_FINALLY(&distances, 0, 0);
    IGRAPH_CHECK(igraph_distances_dijkstra(graph, &distances, igraph_vss_all(), igraph_vss_all(),
                                           lengths, IGRAPH_ALL));
    IGRAPH_CHECK(igraph_layout_mds(graph, places, &distances, 2));
    /* Kamada-Kawai draws the diameter as sqrt(n), and cannot part nodes that coincide. */
    double scale = sqrt((double)n) / igraph_matrix_max(&distances);
    for (igraph_integer_t v = 0; v < n; v++)
        for (int axis = 0; axis < 2; axis++)
            MATRIX(*places, v, axis) =
                scale *
                (MATRIX(*places, v, axis) + igraph_rng_get_unif(igraph_rng_default(), -0.2, 0.2));
    IGRAPH_CHECK(igraph_layout_kamada_kawai(graph, places, true, STEPS_PER_NODE * n, 0, (double)n,
                                            lengths, NULL, NULL, NULL, NULL));
    igraph_matrix_scale(places, 1 / scale);
    igraph_matrix_destroy(&distances);
    IGRAPH_FINALLY_CLEAN(1);
    return IGRAPH_SUCCESS;
}

static igraph_error_t run_igraph(void *data) {
    const Drawing *drawing = data;
    igraph_vector_int_t ends;
    igraph_vector_t lengths;
    igraph_matrix_t places;
    igraph_t graph;
    IGRAPH_VECTOR_INT_INIT_FINALLY(&ends, 2 * drawing->count);
    IGRAPH_VECTOR_INIT_FINALLY(&lengths, drawing->count);
    IGRAPH_MATRIX_INIT_FINALLY(&places, 0, 0);
    for (int i = 0; i < drawing->count; i++) {
        VECTOR(ends)[2 * i] = drawing->springs[i].one;
        VECTOR(ends)[2 * i + 1] = drawing->springs[i].other;
        VECTOR(lengths)[i] = drawing->springs[i].length;
    }
    IGRAPH_CHECK(igraph_create(&graph, &ends, drawing->n, IGRAPH_UNDIRECTED));
    IGRAPH_FINALLY(igraph_destroy, &graph);
    IGRAPH_CHECK(place(&graph, &lengths, &places));
    for (int v = 0; v < drawing->n; v++)
        drawing->points[v] = (Point){MATRIX(places, v, 0), MATRIX(places, v, 1)};
    igraph_destroy(&graph);
    igraph_matrix_destroy(&places);
    igraph_vector_destroy(&lengths);
    igraph_vector_int_destroy(&ends);
    IGRAPH_FINALLY_CLEAN(4);
    return IGRAPH_SUCCESS;
}

/* True if it had to. */
static bool push_apart(Point *one, Point *other) {
    double dx = other->x - one->x, dy = other->y - one->y;
    if (dx * dx + dy * dy >= 0.98 * LEAST_GAP * LEAST_GAP)
        return false;
    double angle = atan2(dy, dx), step = (LEAST_GAP - hypot(dx, dy)) / 2;
    *one = (Point){one->x - step * cos(angle), one->y - step * sin(angle)};
    *other = (Point){other->x + step * cos(angle), other->y + step * sin(angle)};
    return true;
}

static void spread(Scope *scope, Point *points, int n) {
    bool moved = true;
    for (int round = 0; moved && round < SPREADING_ROUNDS; round++) {
        moved = false;
        for (int u = 0; u < n && !scope_spend(scope, u); u++)
            for (int v = 0; v < u; v++)
                moved |= push_apart(&points[u], &points[v]);
    }
}

/* Turns the drawing so that its principal axis is level. */
static void lay_flat(Point *points, int n) {
    Point mean = {0, 0};
    for (int v = 0; v < n; v++)
        mean = (Point){mean.x + points[v].x / n, mean.y + points[v].y / n};
    double spread_difference = 0, covariance = 0;
    for (int v = 0; v < n; v++) {
        double x = points[v].x - mean.x, y = points[v].y - mean.y;
        spread_difference += x * x - y * y;
        covariance += x * y;
    }
    double angle = atan2(2 * covariance, spread_difference) / 2, c = cos(angle), s = sin(angle);
    for (int v = 0; v < n; v++)
        points[v] = (Point){c * points[v].x + s * points[v].y, c * points[v].y - s * points[v].x};
}

/* Winds a long, thin drawing into a spiral. That stretches some distances but crosses nothing. */
static void coil(Point *points, int n) {
    Point least = points[0], most = points[0];
    for (int v = 1; v < n; v++) {
        least = (Point){fmin(least.x, points[v].x), fmin(least.y, points[v].y)};
        most = (Point){fmax(most.x, points[v].x), fmax(most.y, points[v].y)};
    }
    double pitch = most.y - least.y + 1.5;
    if (most.x - least.x < LONGEST_STRIP * pitch)
        return;
    for (int v = 0; v < n; v++) {
        double arm = sqrt(pitch * pitch + pitch * (points[v].x - least.x) / M_PI);
        double angle = 2 * M_PI * arm / pitch, radius = arm + points[v].y - least.y;
        points[v] = (Point){radius * cos(angle), radius * sin(angle)};
    }
}

Point *layout_springs(Scope *scope, int n, const Spring *springs, int count) {
    Drawing drawing = {n, count, springs, NEW(scope, Point, n)};
    for (int v = 0; v < n; v++)
        drawing.points[v] = (Point){v, 0};
    if (n > 2 && guard_igraph(scope, 1, run_igraph, &drawing)) {
        spread(scope, drawing.points, n);
        lay_flat(drawing.points, n);
        coil(drawing.points, n);
    }
    return drawing.points;
}
