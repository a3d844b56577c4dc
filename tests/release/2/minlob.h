/*
 * minlob: spanning out-trees with the fewest leaves, path covers, Hamiltonian paths and index sets.
 * Compile with `pkg-config --cflags --libs minlob`.
 *
 * There are two ways in. The first has a function for each problem, on igraph's graphs and vectors.
 * The second reaches every command of the Tcl package by name, on graphs from arrays or files.
 *
 * A graph may be directed or not; an undirected edge counts as two arcs, and loops and repeated
 * arcs are ignored. It is never changed. The problems are NP-hard unless a function says otherwise,
 * so give a time limit on graphs that you do not know.
 *
 * No function aborts, prints or calls your igraph handlers, and each leaves the handlers, the
 * attribute table and the random generator as it found them. Several threads may solve at once;
 * but unless your igraph is thread-safe, none may call igraph itself meanwhile.
 *
 * Later versions only append to the structs and enums here, so compiled callers keep working.
 */
#ifndef MINLOB_H
#define MINLOB_H

#include <igraph.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The version of the library that is loaded, such as "1.0.0". */
const char *minlob_version(void);

typedef enum {
    MINLOB_METHOD_AUTO,     /* whatever is fastest */
    MINLOB_METHOD_DAG,      /* one matching; refuses a graph with a cycle */
    MINLOB_METHOD_FPT,      /* kernel and dynamic program */
    MINLOB_METHOD_DP,       /* dynamic program over a tree decomposition */
    MINLOB_METHOD_ILP,      /* branch and cut in GLPK, as a cross-check */
    MINLOB_METHOD_HEURISTIC /* local search, with a bound but no branching */
} minlob_method_t;

typedef enum {
    MINLOB_COVER_DISJOINT, /* no two paths share a vertex */
    MINLOB_COVER_WALKS,    /* walks, which may share vertices; polynomial */
    MINLOB_COVER_CHAINS    /* each vertex reaches the next; polynomial */
} minlob_cover_t;

typedef enum {
    MINLOB_QUESTION_INTERNAL, /* an out-branching with at least k internal vertices? */
    MINLOB_QUESTION_LEAVES,   /* one with at most k leaves? */
    MINLOB_QUESTION_RATIO,    /* one with at most n/k leaves? */
    MINLOB_QUESTION_PATHS,    /* a cover by at most k disjoint paths? */
    MINLOB_QUESTION_OUTTREE   /* an out-tree with at least k internal vertices? */
} minlob_question_t;

typedef enum {
    MINLOB_STATUS_UNKNOWN,  /* stopped with neither a solution nor a proof that there is none */
    MINLOB_STATUS_NONE,     /* proven not to exist; for minlob_decide, no */
    MINLOB_STATUS_FEASIBLE, /* a solution that does not meet the bound; for minlob_decide, yes */
    MINLOB_STATUS_OPTIMAL   /* a solution that meets a proven bound */
} minlob_status_t;

typedef struct {
    const char *stage;
    igraph_integer_t best, bound; /* -1 until known */
    double seconds;
} minlob_progress_t;

/* Called about every 0.1 s, on the caller's thread. True stops with the best answer so far. */
typedef igraph_bool_t minlob_progress_handler_t(const minlob_progress_t *progress, void *data);

typedef enum {
    MINLOB_NOTHING,
    MINLOB_BOOLEAN,  /* `integer` */
    MINLOB_INTEGER,  /* `integer` */
    MINLOB_REAL,     /* `real` */
    MINLOB_DECIMAL,  /* exactly in `text`; from the library also the nearest `real` */
    MINLOB_TEXT,     /* `text` */
    MINLOB_NODE,     /* `integer` */
    MINLOB_LIST,     /* `count` `items` */
    MINLOB_DICT,     /* `count` `items`: keys, which are texts, and values in turn */
    MINLOB_INTEGERS, /* `count` `integers` */
    MINLOB_NODES,    /* `count` `nodes` */
    MINLOB_GROUPS,   /* `count` lists: list i is from nodes[starts[i]] up to nodes[starts[i + 1]] */
    MINLOB_TREE      /* `nodes` has the parent, or -1, of each of the graph's `count` nodes */
} minlob_kind_t;

/*
 * An option or a result, or a part of one. The library takes any kind that can mean what it needs:
 * a text for a number, a name for a node, a list for an array. Texts are UTF-8, in which the bytes
 * C0 80 stand for NUL. This struct never grows.
 */
typedef struct minlob_value {
    minlob_kind_t kind;
    int count;
    int64_t integer;
    double real;
    const char *text;
    const struct minlob_value *items;
    const int64_t *integers;
    const int *nodes, *starts;
} minlob_value_t;

/* The value of a key. NULL if it is missing, or if `dict` is NULL or no dict. */
const minlob_value_t *minlob_get(const minlob_value_t *dict, const char *key);

/* Start from MINLOB_OPTIONS_INIT. A function ignores the fields that are not meant for it. */
typedef struct {
    size_t size;         /* of this struct as the caller knows it */
    double time_limit;   /* in seconds; negative for none */
    size_t memory_limit; /* in bytes; 0 for the default, which is below the machine's memory */
    uint64_t seed;       /* with one thread and no time limit, a seed always gives one answer */
    int threads;         /* 0 for all cores */
    minlob_method_t method;
    minlob_progress_handler_t *progress;
    void *progress_data;
    igraph_integer_t root;     /* the vertex that must be the root, or -1 */
    igraph_integer_t from, to; /* the first and last vertex of a Hamiltonian path, or -1 */
    igraph_bool_t forest;      /* one tree for each source component */
    igraph_bool_t cycle;       /* a Hamiltonian cycle */
    minlob_cover_t cover;
    const igraph_vector_t *weights; /* by edge, or NULL; each counts as its shortest decimal */
    const igraph_vector_int_t
        *use;                 /* both ends of each arc that must be in the solution, or NULL */
    const char *disable;      /* names of techniques with a space between each two, or NULL */
    double leaf_cost;         /* the price of a leaf or a path; negative for none */
    igraph_bool_t cheapest;   /* the least weight among the solutions with the fewest leaves */
    igraph_bool_t cover_arcs; /* walks that take every arc */
    igraph_bool_t certify;    /* claim only what the certificate proves */
    igraph_bool_t statistics; /* add the key "techniques" to `record` */
} minlob_options_t;

#define MINLOB_OPTIONS_INIT                                                                        \
    {                                                                                              \
        sizeof(minlob_options_t), -1, 0, 1, 0, MINLOB_METHOD_AUTO, NULL, NULL, -1, -1, -1, 0, 0,   \
            MINLOB_COVER_DISJOINT, NULL, NULL, NULL, -1, 0, 0, 0, 0                                \
    }

/* Only the library allocates one. The vectors that a function does not name are empty. */
typedef struct {
    minlob_status_t status;
    igraph_integer_t value; /* of the solution, which has been checked on the graph */
    igraph_integer_t bound; /* no solution is better */
    double seconds;
    const char *reason;          /* why there is no solution, or what the error was; else "" */
    igraph_vector_int_t parents; /* by vertex: -1 for a root, -2 outside the tree */
    igraph_vector_int_t roots;
    igraph_vector_int_t sources; /* a vertex of each strong component that no arc enters */
    igraph_vector_int_t edges;   /* both ends of each */
    igraph_vector_int_list_t paths;
    igraph_vector_int_t antichain;
    igraph_vector_int_t serves;
    double cost, cost_bound; /* with `cheapest` or `leaf_cost`; `record` has them exactly */
    minlob_value_t record;   /* the whole result as a dict, its certificate included */
} minlob_result_t;

/* NULL is allowed. */
void minlob_result_destroy(minlob_result_t *result);

/*
 * Each solver takes NULL for the default options, and sets `*result`, which the caller destroys
 * whatever it returns. That is IGRAPH_SUCCESS for any answer, a stopped search and "none" included.
 * Otherwise `*result` holds only a `reason`, or is NULL if even that found no memory:
 *
 *   IGRAPH_EINVAL     a bad option or argument
 *   IGRAPH_EINVVID    `root`, `from` or `to` is no vertex
 *   IGRAPH_EOVERFLOW  the graph passes a stated limit, or the memory limit left no answer
 *   IGRAPH_ENOMEM     the system refused memory
 *   IGRAPH_EINTERNAL  a fault of this library
 *
 * All heed the limits, `certify`, `disable` and `statistics`. Those for which Tcl has -cheapest,
 * -leafcost and -use heed `cheapest`, `leaf_cost` and `use`.
 */

/*
 * The spanning out-tree with the fewest leaves: `value`, `parents`, `roots`; or with none,
 * `sources`. Heeds `root`, `forest` and `method`. One bipartite matching on an acyclic graph.
 */
igraph_error_t minlob_solve(const igraph_t *graph, const minlob_options_t *options,
                            minlob_result_t **result);

/*
 * The fewest paths that cover all vertices: `value`, `paths`, and for walks and chains an
 * `antichain` of `bound` vertices, none of which reaches another. Heeds `cover`, `cover_arcs`
 * and `method`.
 */
igraph_error_t minlob_pathcover(const igraph_t *graph, const minlob_options_t *options,
                                minlob_result_t **result);

/*
 * The out-tree with the most internal vertices, which need not span: `value`, `parents`, `roots`.
 * Here `bound` is an upper bound. Heeds `root` and `method`.
 */
igraph_error_t minlob_outtree(const igraph_t *graph, const minlob_options_t *options,
                              minlob_result_t **result);

/*
 * A path through all vertices, as the one item of `paths`. A cycle does not repeat its first
 * vertex. Heeds `from`, `to` and `cycle`.
 */
igraph_error_t minlob_hampath(const igraph_t *graph, const minlob_options_t *options,
                              minlob_result_t **result);

/*
 * The longest simple path, as the one item of `paths`; `value` counts its arcs, and `bound` is an
 * upper bound. Heeds `from` and `to`. Linear on an acyclic graph.
 */
igraph_error_t minlob_longestpath(const igraph_t *graph, const minlob_options_t *options,
                                  minlob_result_t **result);

/*
 * The spanning tree with the fewest vertices of degree at most 1, with directions ignored: `value`,
 * `edges`. Heeds `method`.
 */
igraph_error_t minlob_spantree(const igraph_t *graph, const minlob_options_t *options,
                               minlob_result_t **result);

/*
 * Stops as soon as the answer is known. A yes has the solution of the function above that the
 * question belongs to. Heeds `root` and `method`.
 */
igraph_error_t minlob_decide(const igraph_t *graph, minlob_question_t question, igraph_integer_t k,
                             const minlob_options_t *options, minlob_result_t **result);

/*
 * The fewest ordered indexes such that each set of columns is a prefix of one. Columns are small
 * numbers from 0. Gives `value`, the indexes as `paths`, `serves` (each set's index), and
 * `antichain` (the positions of `bound` sets of which none contains another). Polynomial.
 */
igraph_error_t minlob_indexes(const igraph_vector_int_list_t *sets, const minlob_options_t *options,
                              minlob_result_t **result);

/*
 * The second way. Each function that returns an answer never returns NULL, and the caller destroys
 * the answer. It points to nothing of the caller's.
 */
typedef struct {
    /*
     * NULL, or the word that follows MINLOB in Tcl's error code: "USAGE", "NODE", "FILE", "PARSE",
     * "LIMIT", "MEMORY", "INVALID" or "INTERNAL". Or "STOPPED", if there was no answer to give yet.
     */
    const char *error;
    const char *message; /* "" without an error */
    long line;           /* for "PARSE" */
    minlob_value_t value;
} minlob_answer_t;

/* NULL is allowed. */
void minlob_answer_destroy(minlob_answer_t *answer);

/* An argument or option as Tcl names it, without the dash. A list ends with a NULL name. */
typedef struct {
    const char *name;
    minlob_value_t value;
} minlob_argument_t;

typedef struct {
    minlob_progress_handler_t *progress;
    void *data;
} minlob_watch_t;

/* A graph that is ready for the solvers. It never changes, and threads may share it. */
typedef struct minlob_graph minlob_graph_t;

/* Start from MINLOB_ARRAYS_INIT. Nodes are numbered from 0. */
typedef struct {
    size_t size; /* of this struct as the caller knows it */
    int64_t node_count, arc_count;
    const void *tails, *heads; /* by arc */
    /* In place of `tails`: node v is the tail of the arcs from starts[v] up to starts[v + 1]. */
    const void *starts;
    int width;                /* of the integers in these three arrays: 4 or 8 bytes */
    int stride;               /* in `tails` and `heads`: 2 if they alternate in one array, else 1 */
    const double *weights;    /* by arc, or NULL; each counts as its shortest decimal */
    const char *const *names; /* by node and distinct, or NULL */
    igraph_bool_t undirected;
} minlob_arrays_t;

#define MINLOB_ARRAYS_INIT                                                                         \
    { sizeof(minlob_arrays_t), 0, 0, NULL, NULL, NULL, (int)sizeof(int), 1, NULL, NULL, 0 }

/*
 * These make a graph, or set `*graph` to NULL. The value of the answer is nothing. `weights`,
 * `options` and `watch` may be NULL; the options are those of `minlob::graph read`.
 */
minlob_answer_t *minlob_graph_from_arrays(const minlob_arrays_t *arrays, minlob_graph_t **graph);
minlob_answer_t *minlob_graph_from_igraph(const igraph_t *source, const igraph_vector_t *weights,
                                          minlob_graph_t **graph);
minlob_answer_t *minlob_graph_read(const char *path, const minlob_argument_t *options,
                                   const minlob_watch_t *watch, minlob_graph_t **graph);
minlob_answer_t *minlob_graph_parse(const char *bytes, size_t length,
                                    const minlob_argument_t *options, const minlob_watch_t *watch,
                                    minlob_graph_t **graph);

/* NULL is allowed. */
void minlob_graph_destroy(minlob_graph_t *graph);

/* The number of nodes. */
int minlob_graph_order(const minlob_graph_t *graph);

/* It lives as long as the graph. NULL if there is no such node, or if the nodes have no names. */
const char *minlob_graph_name(const minlob_graph_t *graph, int node);

/* The dict of `$g info`, with the warnings of the reader. */
minlob_answer_t *minlob_graph_info(const minlob_graph_t *graph);

/*
 * Runs any command of the Tcl package that minlob_describe lists, "verify", "crosscheck" and
 * "model" among them. `graph` is NULL for "indexes", whose argument "columnSets" is lists of texts,
 * or groups of numbers. Texts in its result have the place of nodes, and so have numbers. "verify"
 * takes the sets of such a result under the name "graph". `arguments` and `watch` may be NULL.
 */
minlob_answer_t *minlob_call(const char *command, const minlob_graph_t *graph,
                             const minlob_argument_t *arguments, const minlob_watch_t *watch);

/* A result as one line of JSON, as the command line writes it. Without `graph`, nodes are numbers.
 */
minlob_answer_t *minlob_to_json(const minlob_graph_t *graph, const minlob_value_t *result);

/* The other way. Nodes come back as texts, which "verify" takes as they are. */
minlob_answer_t *minlob_from_json(const char *text);

/*
 * A dict from each command to a dict of "arguments", "options", "keys", "purpose" and more. The
 * first two lead from each name to its "type", "help", and perhaps "default" and "choices".
 * The entry "read" has the options for reading a graph.
 */
minlob_answer_t *minlob_describe(void);

/*
 * What a key of a problem's result holds: "text", "boolean", "number", "seconds", "node", "texts",
 * "numbers", "nodes", "groups", "tree", "record", "records", or "results" (a dict of whole
 * results). `section` is NULL for a key of the result itself, or else its key within which this one
 * lies.
 */
const char *minlob_key_shape(const char *problem, const char *section, const char *key);

/*
 * For other Tcl extensions. Both functions load the package if need be, and return TCL_OK or, with
 * a message in the interpreter, TCL_ERROR. Vertex i is item i of `$g nodes`.
 */
struct Tcl_Interp;
struct Tcl_Obj;

/* The directed, simple graph behind a command. It is valid until that is edited or destroyed. */
int Minlob_GetGraphFromObj(struct Tcl_Interp *interp, struct Tcl_Obj *command,
                           const igraph_t **graph);

/*
 * Copies `graph` into a new graph command, whose name becomes the interpreter's result. `names` has
 * a distinct UTF-8 string for each vertex, or is NULL to name them 0, 1, ...
 */
int Minlob_NewGraph(struct Tcl_Interp *interp, const igraph_t *graph, const char *const *names);

#ifdef __cplusplus
}
#endif

#endif
