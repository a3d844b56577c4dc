/* A problem as its row describes it, and one request to answer it. No host is known here. */
#pragma once

#include "check/check.h"
#include "io/value/shape.h"
#include "problems/request/options.h"
#include "store/graph.h"

typedef struct Request Request;

typedef struct Problem {
    const char *name;
    /* Rows of the table of options, with a space between each two. */
    const char *arguments, *options;
    bool searches;   /* it takes the options of ROLE_SEARCH too */
    bool wraps;      /* and the questions of the problem that its option `problem` names */
    const Key *keys; /* of its result, beyond those that all have; or NULL */
    Value (*run)(Request *request);

    /* NULL, or the checker, which brings -certify. The request holds the question that the result
     * has recorded. */
    Verdict (*verify)(Request *request, Value result);
    const char *objective; /* NULL, or the key whose value `bound` bounds */
    bool maximizes;
    const char *methods; /* those that crosscheck compares by default, or NULL if it cannot */
    Value (*ilp)(Request *request); /* NULL, or what runs instead for that method */
    /* NULL, or the question as the text of an integer program. */
    const char *(*model)(Request *request, const char *const *names, int format);

    const char *purpose, *example;
    const char *shell_example; /* NULL if the command line does not offer it */
} Problem;

#define KEYS(...)                                                                                  \
    .keys = (const Key[]) {                                                                        \
        __VA_ARGS__, {                                                                             \
            0                                                                                      \
        }                                                                                          \
    }

enum { MAX_PARAMETERS = 40 };

/* What a command takes: first its `arity` arguments, then its options. */
typedef struct Signature {
    const Problem *problem;
    int arity, count;
    const Option *parameters[MAX_PARAMETERS];
} Signature;

struct Request {
    Scope *scope;
    const Signature *signature;
    Value values[MAX_PARAMETERS]; /* by parameter; the host gives them, and they get their types */
    const Digraph *graph;
    Graph *store; /* the graph with its weights, or NULL */
    Names *names; /* of the nodes in the values, or NULL if they have only numbers */
    Settings settings;
    double started, deadline; /* the user's; that of the scope may be earlier */
    Values proven;      /* where a checker puts the keys, such as `bound`, that it can prove */
    int64_t late_names; /* read after a stop */
    bool reads_options; /* so that a bad value is STATUS_USAGE, and not STATUS_INVALID */
};

/* `signature` is NULL for a request that only reads values. */
Request request_new(Scope *scope, const Signature *signature);

/* A request on the same graph and with the same settings, but with no values. */
Request request_like(const Request *outer, Scope *scope, const Signature *signature);

/* Adds the rows that `names` lists, with a space between each two. It may be NULL. */
void signature_add(Signature *signature, const char *names);

Signature signature_of(const Problem *problem);

/* The position of a parameter, or NONE. */
int signature_find(const Signature *signature, const char *name);

/* Absent if it has no value, or if the command does not take it. */
Value option_value(const Request *request, const char *name);

static inline bool option_given(const Request *request, const char *name) {
    return value_exists(option_value(request, name));
}

static inline bool option_flag(const Request *request, const char *name) {
    return option_value(request, name).integer;
}

/* The number of a node, or the position of a choice. NONE if it has no value. */
static inline int option_int(const Request *request, const char *name) {
    Value value = option_value(request, name);
    return value_exists(value) ? (int)value.integer : NONE;
}

/* METHOD_AUTO if the command has no such option. */
Method option_method(const Request *request);

/* For messages. */
const char *shown(const Request *request, Value value);

Checker request_checker(const Request *request);
