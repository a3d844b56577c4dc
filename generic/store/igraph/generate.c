#include "store/igraph/generate.h"

#include <math.h>
#include <strings.h>

#include "base/size_limits.h"
#include "store/igraph/convert.h"
#include "store/spatial.h"

/* igraph's arrays and ours, while both exist. */
enum { BYTES_PER_EDGE = 100, BYTES_PER_NODE = 64 };

#define KINDS(X)                                                                                   \
    X(PATH, "path", HAS(NODES) | HAS(DIRECTED))                                                    \
    X(RING, "ring", HAS(NODES) | HAS(DIRECTED))                                                    \
    X(STAR, "star", HAS(NODES) | HAS(DIRECTED))                                                    \
    X(WHEEL, "wheel", HAS(NODES) | HAS(DIRECTED))                                                  \
    X(COMPLETE, "complete", HAS(NODES) | HAS(DIRECTED))                                            \
    X(GRID, "grid", HAS(ROWS) | HAS(COLUMNS) | HAS(DIRECTED))                                      \
    X(KARY, "kary", HAS(NODES) | HAS(DEGREE) | HAS(DIRECTED))                                      \
    X(PETERSEN, "petersen", HAS(NODES) | HAS(STEP))                                                \
    X(DEBRUIJN, "debruijn", HAS(LETTERS) | HAS(LENGTH))                                            \
    X(KAUTZ, "kautz", HAS(LETTERS) | HAS(LENGTH))                                                  \
    X(TREE, "tree", HAS(NODES) | HAS(DIRECTED))                                                    \
    X(GNM, "gnm", HAS(NODES) | HAS(EDGES) | HAS(DIRECTED))                                         \
    X(GNP, "gnp", HAS(NODES) | HAS(PROBABILITY) | HAS(DIRECTED))                                   \
    X(REGULAR, "regular", HAS(NODES) | HAS(DEGREE) | HAS(DIRECTED))                                \
    X(BARABASI, "barabasi", HAS(NODES) | HAS(DEGREE) | HAS(DIRECTED))                              \
    X(SMALLWORLD, "smallworld", HAS(NODES) | HAS(STEP) | HAS(PROBABILITY))                         \
    X(GEOMETRIC, "geometric", HAS(NODES) | HAS(RADIUS))                                            \
    X(SURFACE, "surface", HAS(ROWS) | HAS(COLUMNS))                                                \
    X(NEAREST, "nearest", HAS(NODES) | HAS(DEGREE) | HAS(DIRECTED))                                \
    X(FAMOUS, "famous", 0)

#define HAS(parameter) (1U << PARAMETER_##parameter)
#define KIND_CONSTANT(constant, name, parameters) constant,
#define KIND_ENTRY(constant, name, parameters) {name, parameters},
#define KIND_IN_TEXT(constant, name, parameters) name ", "

typedef enum Kind { KINDS(KIND_CONSTANT) } Kind;

static const struct {
    const char *name;
    unsigned parameters;
} TABLE[] = {KINDS(KIND_ENTRY)};

typedef struct Job {
    Kind kind;
    const char *famous;
    double value[PARAMETER_COUNT];
    bool is_built;
    igraph_t graph;
} Job;

static igraph_error_t build_grid(igraph_t *graph, igraph_integer_t rows, igraph_integer_t columns,
                                 bool directed) {
    igraph_vector_int_t sides;
    IGRAPH_CHECK(igraph_vector_int_init(&sides, 2));
    VECTOR(sides)[0] = columns;
    VECTOR(sides)[1] = rows;
    igraph_error_t code = igraph_square_lattice(graph, &sides, 1, directed, false, NULL);
    igraph_vector_int_destroy(&sides);
    return code;
}

static igraph_error_t build(void *data) {
    Job *job = data;
    igraph_t *graph = &job->graph;
    igraph_integer_t whole[PARAMETER_PROBABILITY];
    for (int i = 0; i < PARAMETER_PROBABILITY; i++)
        whole[i] = (igraph_integer_t)job->value[i];
    igraph_integer_t n = whole[PARAMETER_NODES], degree = whole[PARAMETER_DEGREE];
    double probability = job->value[PARAMETER_PROBABILITY];
    bool directed = job->value[PARAMETER_DIRECTED] != 0;
    switch (job->kind) {
    case PATH:
    case RING:
        return igraph_ring(graph, n, directed, false, job->kind == RING);
    case STAR:
        return igraph_star(graph, n, directed ? IGRAPH_STAR_OUT : IGRAPH_STAR_UNDIRECTED, 0);
    case WHEEL:
        return igraph_wheel(graph, n, directed ? IGRAPH_WHEEL_OUT : IGRAPH_WHEEL_UNDIRECTED, 0);
    case COMPLETE:
        return igraph_full(graph, n, directed, false);
    case GRID:
        return build_grid(graph, whole[PARAMETER_ROWS], whole[PARAMETER_COLUMNS], directed);
    case KARY:
        return igraph_kary_tree(graph, n, degree,
                                directed ? IGRAPH_TREE_OUT : IGRAPH_TREE_UNDIRECTED);
    case PETERSEN:
        return igraph_generalized_petersen(graph, n / 2, whole[PARAMETER_STEP]);
    case DEBRUIJN:
        return igraph_de_bruijn(graph, whole[PARAMETER_LETTERS], whole[PARAMETER_LENGTH]);
    case KAUTZ:
        return igraph_kautz(graph, whole[PARAMETER_LETTERS] - 1, whole[PARAMETER_LENGTH] - 1);
    case TREE:
        return igraph_tree_game(graph, n, directed, IGRAPH_RANDOM_TREE_LERW);
    case GNM:
        return compat_gnm(graph, n, whole[PARAMETER_EDGES], directed);
    case GNP:
        return compat_gnp(graph, n, probability, directed);
    case REGULAR:
        return igraph_k_regular_game(graph, n, degree, directed, false);
    case BARABASI:
        return igraph_barabasi_game(graph, n, 1, degree, NULL, false, 1, directed,
                                    IGRAPH_BARABASI_PSUMTREE, NULL);
    case SMALLWORLD:
        return compat_small_world(graph, n, whole[PARAMETER_STEP], probability);
    case GEOMETRIC:
        return igraph_grg_game(graph, n, job->value[PARAMETER_RADIUS], false, NULL, NULL);
    case SURFACE:
    case NEAREST:
    case FAMOUS:
        break;
    }
    return igraph_famous(graph, job->famous);
}

static double expected_nodes(const Job *job) {
    const double *value = job->value;
    if (job->kind == DEBRUIJN || job->kind == KAUTZ)
        return pow(MAX(2, value[PARAMETER_LETTERS]), value[PARAMETER_LENGTH]);
    return value[PARAMETER_NODES] +
           value[PARAMETER_ROWS] * value[PARAMETER_COLUMNS] * (job->kind == SURFACE ? 2 : 1);
}

/* Roughly, and rather too many. Parameters that the kind lacks are 0. */
static double expected_edges(const Job *job) {
    const double *value = job->value;
    double n = expected_nodes(job), radius = value[PARAMETER_RADIUS];
    double density = job->kind == COMPLETE ? 1
                     : job->kind == GNP    ? value[PARAMETER_PROBABILITY]
                                           : 4 * radius * radius;
    double degree =
        job->kind == KARY || job->kind == PETERSEN
            ? 0
            : value[PARAMETER_DEGREE] + value[PARAMETER_STEP] + value[PARAMETER_LETTERS];
    return value[PARAMETER_EDGES] + n * (2 + MIN(n, degree) + n * MIN(1, density));
}

static void check_size(Scope *scope, const Job *job) {
    double nodes = expected_nodes(job), edges = expected_edges(job);
    if (nodes > MAX_NODES || 2 * edges > MAX_ARCS)
        scope_fail(scope, STATUS_LIMIT, "a graph may have at most %d nodes and %d arcs", MAX_NODES,
                   MAX_ARCS);
    if (nodes * BYTES_PER_NODE + edges * BYTES_PER_EDGE > (double)scope_memory_left(scope))
        scope_fail(scope, STATUS_LIMIT,
                   "generating about %.0f nodes and %.0f edges would take more "
                   "than half of the machine's memory",
                   nodes, edges);
}

static void check_parameters(Scope *scope, const Recipe *recipe, Kind kind) {
    static const char *const options[] = {GENERATOR_OPTIONS};
    for (int i = 0; i < PARAMETER_COUNT; i++) {
        bool takes = TABLE[kind].parameters >> i & 1;
        if (recipe->given[i] ? !takes : takes && i != PARAMETER_DIRECTED)
            scope_fail(scope, STATUS_USAGE, "the kind \"%.100s\" %s %s", recipe->kind,
                       takes ? "needs" : "does not take", options[i]);
    }
    if ((strcasecmp(recipe->kind, "famous") == 0) != (recipe->name != NULL))
        scope_fail(scope, STATUS_USAGE, "-name goes with the kind \"famous\", and with no other");
    if (kind == PETERSEN && fmod(recipe->value[PARAMETER_NODES], 2) != 0)
        scope_fail(scope, STATUS_USAGE, "a generalized Petersen graph has an even number of nodes");
    if (kind == SURFACE && MIN(recipe->value[PARAMETER_ROWS], recipe->value[PARAMETER_COLUMNS]) < 3)
        scope_fail(scope, STATUS_USAGE, "a surface has at least 3 rows and 3 columns");
    if (kind == NEAREST && recipe->value[PARAMETER_DEGREE] >= recipe->value[PARAMETER_NODES])
        scope_fail(scope, STATUS_USAGE, "-degree must be less than -nodes");
    if (recipe->value[PARAMETER_PROBABILITY] > 1)
        scope_fail(scope, STATUS_USAGE, "-probability must be from 0 to 1");
}

/* Any other word is tried as a famous graph; so is "petersen" by itself. */
static Kind kind_of(const Recipe *recipe) {
    Kind kind = 0;
    while (kind < FAMOUS && strcasecmp(TABLE[kind].name, recipe->kind) != 0)
        kind++;
    bool is_bare = !recipe->given[PARAMETER_NODES] && !recipe->given[PARAMETER_STEP];
    return kind == PETERSEN && is_bare ? FAMOUS : kind;
}

static void destroy_result(void *data) {
    Job *job = data;
    if (job->is_built)
        igraph_destroy(&job->graph);
}

static igraph_error_t build_and_note(void *data) {
    Job *job = data;
    igraph_error_t code = build(job);
    job->is_built = code == IGRAPH_SUCCESS;
    return job->kind == FAMOUS && code == IGRAPH_EINVAL ? IGRAPH_SUCCESS : code;
}

Graph *graph_generate(Scope *scope, const Recipe *recipe) {
    Job *job = NEW(scope, Job, 1);
    *job = (Job){.kind = kind_of(recipe), .famous = recipe->name ? recipe->name : recipe->kind};
    memcpy(job->value, recipe->value, sizeof job->value);
    scope_defer(scope, destroy_result, job);
    if (job->kind != FAMOUS || strcasecmp(recipe->kind, "famous") == 0)
        check_parameters(scope, recipe, job->kind);
    check_size(scope, job);
    const double *value = recipe->value;
    if (job->kind == SURFACE)
        return graph_of_surface(scope, (int)value[PARAMETER_ROWS], (int)value[PARAMETER_COLUMNS],
                                &(Random){recipe->seed});
    if (job->kind == NEAREST)
        return graph_of_nearest(scope, (int)value[PARAMETER_NODES], (int)value[PARAMETER_DEGREE],
                                value[PARAMETER_DIRECTED] != 0, &(Random){recipe->seed});
    if (!guard_igraph(scope, recipe->seed, build_and_note, job))
        scope_fail(scope, STATUS_HOST, "generating was interrupted");
    if (!job->is_built)
        scope_fail(scope, STATUS_USAGE,
                   "unknown kind of graph \"%.100s\": must be " KINDS(
                       KIND_IN_TEXT) "or the name of "
                                     "one of igraph's famous graphs, such as zachary or herschel",
                   job->famous);
    check_parameters(scope, recipe, job->kind);
    return graph_from_igraph(scope, &job->graph, NULL);
}
