/*
 * Vertex elimination (Rankooh and Rintanen): a variable says that one node is above another, and
 * when a node is eliminated, those above it are above those below it. A cycle so shrinks to two
 * opposite links. Unlike cuts, this lets the solver learn about all ways through a thin part at
 * once.
 */
#include "engines/auto/sat/cycle_clauses.h"

enum { MOST_PAIRS = 100, CLAUSES_PER_ARC = 40 };

/* end[0] is above end[1]. next[side] is the following link with the same end[side]. */
typedef struct Precedence {
    int end[2], next[2];
    int literal;
} Precedence;

typedef struct Eliminator {
    Formula *formula;
    LIST_OF(Precedence) links;
    int *first[2], *degree[2];
    bool *is_gone;
    int64_t clauses_left;
} Eliminator;

/* Drops the links to eliminated nodes on the way. */
static int find_link(Eliminator *eliminator, int above, int below) {
    for (int *place = &eliminator->first[0][above]; *place != NONE;) {
        Precedence *link = &eliminator->links.at[*place];
        if (link->end[1] == below)
            return link->literal;
        if (eliminator->is_gone[link->end[1]])
            *place = link->next[0];
        else
            place = &link->next[0];
    }
    return LITERAL_FALSE;
}

static int add_link(Eliminator *eliminator, int above, int below) {
    int literal = -formula_variable(eliminator->formula);
    PUSH(&eliminator->links,
         (Precedence){
             {above, below}, {eliminator->first[0][above], eliminator->first[1][below]}, literal});
    eliminator->first[0][above] = eliminator->first[1][below] = eliminator->links.count - 1;
    eliminator->degree[0][above]++;
    eliminator->degree[1][below]++;
    return literal;
}

static void collect(Eliminator *eliminator, int v, int side, IntList *found) {
    found->count = 0;
    for (int k = eliminator->first[side][v]; k != NONE; k = eliminator->links.at[k].next[side]) {
        const Precedence *link = &eliminator->links.at[k];
        if (!eliminator->is_gone[link->end[!side]]) {
            arcs_push(found, link->end[!side], link->literal);
            eliminator->degree[!side][link->end[!side]]--;
        }
    }
}

static void eliminate_node(Eliminator *eliminator, int v, IntList *above, IntList *below) {
    collect(eliminator, v, 0, below);
    collect(eliminator, v, 1, above);
    eliminator->is_gone[v] = true;
    for (int i = 0; i < above->count; i += 2)
        for (int k = 0; k < below->count; k += 2) {
            int u = above->at[i], w = below->at[k], through = find_link(eliminator, u, w);
            if (through == LITERAL_FALSE && u != w)
                through = add_link(eliminator, u, w);
            CLAUSE(eliminator->formula, -above->at[i + 1], -below->at[k + 1], through);
            eliminator->clauses_left--;
        }
}

/* An arc from any node above serves as a parent. */
static void demand_parents(Eliminator *eliminator, Clauses *clauses) {
    const Instance *instance = clauses->instance;
    for (int v = 0; v < instance->graph->n; v++) {
        clauses->literals.count = 0;
        PUSH(&clauses->literals, instance->entered[v] ? LITERAL_TRUE : clauses->root[v]);
        FOR_IN (instance->graph, v, a) {
            int u = instance->graph->in[a], is_above = add_link(eliminator, u, v);
            CLAUSE(clauses->formula, -clauses->picked[digraph_find_arc(instance->graph, u, v)],
                   is_above);
            PUSH(&clauses->literals, is_above);
        }
        formula_clause(clauses->formula, clauses->literals.at, clauses->literals.count);
    }
}

void clauses_forbid_cycles(Scope *scope, Clauses *clauses) {
    Scope *scratch = scope_open(scope);
    const Digraph *graph = clauses->instance->graph;
    int n = graph->n;
    Eliminator eliminator = {clauses->formula,
                             {.scope = scratch},
                             {ints_filled(scratch, n, NONE), ints_filled(scratch, n, NONE)},
                             {NEW_ZEROED(scratch, int, n), NEW_ZEROED(scratch, int, n)},
                             NEW_ZEROED(scratch, bool, n),
                             CLAUSES_PER_ARC * (int64_t)graph->m};
    IntList above = {.scope = scratch}, below = {.scope = scratch};
    demand_parents(&eliminator, clauses);
    for (int most = 1; most <= MOST_PAIRS && !scope_spend(scope, n);) {
        int64_t before = eliminator.clauses_left;
        for (int v = 0; v < n && eliminator.clauses_left > 0; v++)
            if (!eliminator.is_gone[v] &&
                (int64_t)eliminator.degree[0][v] * eliminator.degree[1][v] <= most)
                eliminate_node(&eliminator, v, &above, &below);
        if (eliminator.clauses_left == before)
            most += 1 + most / 4;
    }
    scope_close(scratch);
}
