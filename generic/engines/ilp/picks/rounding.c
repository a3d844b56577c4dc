#include "engines/ilp/picks/rounding.h"

enum { GRADES = 64 };

/* What it takes to attach a node to the forest from the side. The cheaper kinds go first. */
typedef enum Entry { ENTRY_FREE, ENTRY_OPENS_CYCLE, ENTRY_CUTS_PATH, ENTRY_KINDS } Entry;

typedef struct Rounding {
    Scope *scope;
    const Picks *form;
    int *next, *previous; /* along the picks that were kept */
    Entry *entry;
    int *parent;
    bool *reached, *has_child, *waits;
    IntList waiting[ENTRY_KINDS];
} Rounding;

static void choose_roots(Scope *scope, Rounding *rounding, const double *point, bool *is_root) {
    const Picks *form = rounding->form;
    int *chosen = ints_filled(scope, form->components.count, NONE);
    for (int v = 0; v < form->graph->n; v++) {
        is_root[v] = form->is_root[v];
        if (form->root_variable[v] == NONE)
            continue;
        int *root = &chosen[form->components.of[v]];
        if (*root == NONE || root_value(form, point, v) > root_value(form, point, *root))
            *root = v;
    }
    for (int c = 0; c < form->components.count; c++)
        if (chosen[c] != NONE)
            is_root[chosen[c]] = true;
}

static void keep_heaviest(Scope *scope, Rounding *rounding, const double *point,
                          const bool *is_root) {
    const Digraph *graph = rounding->form->graph;
    IntList ends = {.scope = scope}, grades = {.scope = scope};
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            if (point[a] * GRADES >= 1 && !is_root[graph->out[a]]) {
                arcs_push(&ends, v, graph->out[a]);
                PUSH(&grades, GRADES - (int)(MIN(point[a], 1) * GRADES));
            }
    const int *order = group_by(scope, grades.at, grades.count, GRADES).items;
    for (int i = 0; i < grades.count && !scope_spend(scope, 4); i++) {
        int tail = ends.at[2 * (size_t)order[i]], head = ends.at[2 * (size_t)order[i] + 1];
        if (rounding->next[tail] == NONE && rounding->previous[head] == NONE &&
            rounding->next[head] != tail) {
            rounding->next[tail] = head;
            rounding->previous[head] = tail;
        }
    }
}

static void classify_entries(Rounding *rounding) {
    int n = rounding->form->graph->n;
    for (int v = 0; v < n; v++)
        rounding->entry[v] = rounding->previous[v] == NONE ? ENTRY_FREE : ENTRY_OPENS_CYCLE;
    for (int v = 0; v < n; v++)
        if (rounding->previous[v] == NONE)
            for (int w = rounding->next[v]; w != NONE && !scope_spend(rounding->scope, 4);
                 w = rounding->next[w])
                rounding->entry[w] = ENTRY_CUTS_PATH;
}

static void enlist(Rounding *rounding, int v) {
    if (!rounding->waits[v])
        PUSH(&rounding->waiting[rounding->entry[v]], v);
    rounding->waits[v] = true;
}

/* Attaches v, and goes on along the picks, or else to any successor that is free. */
static void grow_path(Rounding *rounding, int parent, int v) {
    const Digraph *graph = rounding->form->graph;
    while (v != NONE && !scope_spend(rounding->scope, 4 + out_degree(graph, v))) {
        rounding->reached[v] = true;
        rounding->parent[v] = parent;
        if (parent != NONE)
            rounding->has_child[parent] = true;
        int next = rounding->next[v];
        if (next != NONE && rounding->reached[next])
            next = NONE;
        FOR_OUT (graph, v, a) {
            int head = graph->out[a];
            if (rounding->reached[head])
                continue;
            if (next == NONE && rounding->entry[head] == ENTRY_FREE)
                next = head;
            enlist(rounding, head);
        }
        parent = v;
        v = next;
    }
}

/* A reached predecessor, a leaf if possible; NONE if there is none. */
static int find_parent(const Rounding *rounding, int v) {
    const Digraph *graph = rounding->form->graph;
    int parent = NONE;
    FOR_IN (graph, v, a)
        if (rounding->reached[graph->in[a]] && (parent == NONE || rounding->has_child[parent]))
            parent = graph->in[a];
    return parent;
}

static bool grow_forest(Scope *scope, Rounding *rounding, const bool *is_root) {
    const Digraph *graph = rounding->form->graph;
    for (int v = 0; v < graph->n; v++) {
        rounding->reached[v] = is_root[v];
        if (rounding->form->paths)
            enlist(rounding, v);
    }
    for (int v = 0; v < graph->n; v++)
        if (is_root[v])
            grow_path(rounding, NONE, v);
    for (int kind = 0; kind < ENTRY_KINDS; kind++) {
        IntList *waiting = &rounding->waiting[kind];
        if (waiting->count == 0)
            continue;
        int v = waiting->at[--waiting->count];
        if (!rounding->reached[v])
            grow_path(rounding, find_parent(rounding, v), v);
        if (scope_spend(scope, 1 + in_degree(graph, v)))
            return false;
        kind = -1;
    }
    return !scope->stopped;
}

bool round_point(Scope *scope, const Picks *form, const double *point, int *parent) {
    Scope *scratch = scope_open(scope);
    int n = form->graph->n;
    Rounding rounding = {.scope = scratch,
                         .form = form,
                         .next = ints_filled(scratch, n, NONE),
                         .previous = ints_filled(scratch, n, NONE),
                         .entry = NEW(scratch, Entry, n),
                         .parent = parent,
                         .reached = NEW(scratch, bool, n),
                         .has_child = NEW_ZEROED(scratch, bool, n),
                         .waits = NEW_ZEROED(scratch, bool, n),
                         .waiting = {{.scope = scratch}, {.scope = scratch}, {.scope = scratch}}};
    bool *is_root = NEW(scratch, bool, n);
    choose_roots(scratch, &rounding, point, is_root);
    keep_heaviest(scratch, &rounding, point, is_root);
    classify_entries(&rounding);
    bool is_complete = !scope_stopped(scratch) && grow_forest(scratch, &rounding, is_root);
    scope_close(scratch);
    return is_complete;
}
