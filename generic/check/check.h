/*
 * Checks of forests and their certificates. They share no code with the engines. A fault raises
 * STATUS_INVALID and names nodes through the Namer.
 */
#pragma once

#include "model/instance.h"

typedef enum Verdict { VERDICT_UNKNOWN, VERDICT_NONE, VERDICT_FEASIBLE, VERDICT_OPTIMAL } Verdict;

typedef struct Checker {
    Scope *scope;
    const Digraph *graph;
    const char *(*name)(void *names, int node); /* NULL to show numbers */
    void *names;
} Checker;

/* A node's name for a message, which lives as long as the checker's scope. */
const char *checker_name(const Checker *checker, int node);

#define REFUSE(checker, ...) scope_fail((checker)->scope, STATUS_INVALID, __VA_ARGS__)

/* `parent` must be a solution of the instance {graph, paths, root}. Returns its leaves. */
int check_forest(const Checker *checker, bool paths, int root, const int *parent);

/* `paths` must follow arcs and hold each node once. */
void check_path_partition(const Checker *checker, Groups paths, int count);

/* True if no out-branching (with `forest`, no out-forest) has this root, which may be NONE. */
bool check_no_branching(const Checker *checker, int root, bool forest);

/* The bound that the certificate proves on the leaves of the instance {graph, paths, root}. */
int check_certificate(const Checker *checker, bool paths, int root, const Certificate *certificate);
