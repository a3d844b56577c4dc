/*
 * Checks of forests and their certificates. They share no code with the engines. A fault raises
 * STATUS_INVALID and names nodes as the checker does.
 */
#pragma once

#include "model/instance.h"

typedef enum Verdict { VERDICT_UNKNOWN, VERDICT_NONE, VERDICT_FEASIBLE, VERDICT_OPTIMAL } Verdict;

typedef struct Checker {
    Scope *scope;
    const Digraph *graph;
    const char *(*name)(void *names, int node); /* NULL to show numbers */
    void *names;
    bool is_own; /* the answer is ours, so that a fault is our mistake: STATUS_INTERNAL */
} Checker;

/* For an answer that is about to be returned. It has an inner scope, which the caller closes. */
Checker own_checker(Scope *scope, const Digraph *graph);

/* A node's name for a message, which lives as long as the checker's scope. */
const char *checker_name(const Checker *checker, int node);

#define OWN_FAULT "internal error: a solution failed its check: "
/* The format must be a literal. */
#define REFUSE(checker, ...)                                                                       \
    ((checker)->is_own ? scope_fail((checker)->scope, STATUS_INTERNAL, OWN_FAULT __VA_ARGS__)      \
                       : scope_fail((checker)->scope, STATUS_INVALID, __VA_ARGS__))

/* The graph must have this arc. Returns its number. */
int check_arc(const Checker *checker, int tail, int head);
/* `parent` must be a solution of the instance {graph, paths, root}. Returns its leaves. */
int check_forest(const Checker *checker, bool paths, int root, const int *parent);

typedef struct Objective {
    int leaves;
    int64_t cost; /* with the price of the leaves; 0 without costs */
} Objective;

/* The same for any instance, but for `most_leaves`. Paths with rules or costs may not fork. */
Objective check_feasible(const Checker *checker, const Instance *instance, const int *parent);

/* `paths` must follow arcs and hold each node once. */
void check_path_partition(const Checker *checker, Groups paths, int count);

/* True if no out-branching (with `forest`, no out-forest) has this root, which may be NONE. */
bool check_no_branching(const Checker *checker, int root, bool forest);

/* Each node without a successor is a leaf, and each source component has a tree of its own. */
int check_evident_leaves(const Checker *checker);

/* What a certificate proves of every solution. Where it is silent: 0 leaves, and INT64_MIN. */
typedef struct Proven {
    bool none;    /* there is no solution; the bounds are then n and INT64_MAX */
    int leaves;   /* for an instance without costs */
    int64_t cost; /* for one with costs */
} Proven;

/*
 * Reads the instance's graph, which has the checker's nodes, and ignores the roles. Nothing is
 * proven by NULL, or if the scope stops. Each step takes time for the terms that it adds up.
 */
Proven check_proof(const Checker *checker, const Instance *instance,
                   const Certificate *certificate);

/* The bound that the certificate proves on the leaves of the instance {graph, paths, root}. */
int check_certificate(const Checker *checker, bool paths, int root, const Certificate *certificate);

/* The most arcs that a simple path can have; negative if there is none. Both ends may be NONE. */
int check_path_bound(const Checker *checker, int from, int to, const Certificate *certificate);
