/* What takes the place of axioms.c in the certificate of a longest path. */
#include "check/proof/axioms.h"

Axioms path_axioms_new(const Checker *checker, int from, int to, const bool *between, int steps) {
    Scope *scope = checker->scope;
    const Digraph *graph = checker->graph;
    int64_t n = graph->n, m = graph->m;
    Axioms axioms = {.checker = checker,
                     .one_path = true,
                     .first_root = m,
                     .first_leaf = m + n,
                     .first_visit = m + 2 * n,
                     .first_defined = m + 3 * n,
                     .variable_count = m + 3 * n + steps,
                     .usable = NEW_ZEROED(scope, bool, m + 3 * n + steps),
                     .arc_into = group_by(scope, graph->out, graph->m, graph->n).items,
                     .in_set = NEW_ZEROED(scope, bool, n)};
    bool has_arc = false, has_one_way = false;
    for (int v = 0; v < n; v++) {
        axioms.usable[axioms.first_root + v] = between[v] && (from == NONE || v == from);
        axioms.usable[axioms.first_leaf + v] = between[v] && (to == NONE || v == to);
        axioms.usable[axioms.first_visit + v] = between[v];
        FOR_OUT (graph, v, a) {
            axioms.usable[a] = between[v] && between[graph->out[a]];
            has_arc |= axioms.usable[a];
            has_one_way |= axioms.usable[a] && !digraph_has_arc(graph, graph->out[a], v);
        }
    }
    axioms.undirected = has_arc && !has_one_way;
    return axioms;
}

/* A node that is visited is the end, or has an arc out. */
static void add_way_out(const Axioms *axioms, Sum *sum, int v, Wide weight) {
    FOR_OUT (axioms->checker->graph, v, a)
        sum_add_term(sum, arc_variable(axioms, v, a), weight);
    sum_add_term(sum, axioms->first_leaf + v, weight);
    sum_add_term(sum, axioms->first_visit + v, -weight);
}

/* It is also the start, or has an arc in. Without directions, only both together are known. */
static void add_equation(const Axioms *axioms, Sum *sum, int v, bool is_tail, Wide weight) {
    if (is_tail || axioms->undirected)
        add_way_out(axioms, sum, v, weight);
    if (is_tail && !axioms->undirected)
        return;
    sum_add_term(sum, axioms->first_root + v, weight);
    sum_add_term(sum, axioms->first_visit + v, -weight);
    if (!axioms->undirected)
        FOR_IN (axioms->checker->graph, v, k)
            sum_add_term(sum, axioms->arc_into[k], weight);
}

static void add_one_end(const Axioms *axioms, Sum *sum, int64_t first, Wide weight) {
    for (int v = 0; weight != 0 && v < axioms->checker->graph->n; v++)
        sum_add_term(sum, first + v, weight);
    sum_add_limit(sum, weight, 1);
}

void add_path_axioms(const Axioms *axioms, Sum *sum, const Combination *combination) {
    const Checker *checker = axioms->checker;
    const Terms *tails = &combination->tails, *heads = &combination->heads,
                *roots = &combination->roots;
    if (combination->forced.count > 0)
        REFUSE(checker, "the certificate takes an arc for required that is not");
    for (int i = 0; i < tails->count; i++)
        add_equation(axioms, sum, tails->items[i], true,
                     checked_weight(checker, tails->weights, i, true));
    for (int i = 0; i < heads->count; i++)
        add_equation(axioms, sum, heads->items[i], false,
                     checked_weight(checker, heads->weights, i, true));
    Wide starts = 0;
    for (int i = 0; i < roots->count; i++)
        starts += checked_weight(checker, roots->weights, i, true);
    add_one_end(axioms, sum, axioms->first_root, starts);
    add_one_end(axioms, sum, axioms->first_leaf, combination->leaves);
    add_bounds(axioms, sum, &combination->bounds);
}

/* A path's arcs within a set are fewer than the nodes that it visits there, if it visits any. */
void add_path_cut(const Axioms *axioms, Sum *sum, const Terms *nodes) {
    const Digraph *graph = axioms->checker->graph;
    mark_cut(axioms, nodes, true);
    for (int i = 0; i < nodes->count; i++) {
        int v = nodes->items[i];
        if (i > 0)
            sum_add_term(sum, axioms->first_visit + v, -1);
        FOR_OUT (graph, v, a)
            if (axioms->in_set[graph->out[a]] && (!axioms->undirected || v < graph->out[a]))
                sum_add_term(sum, a, 1);
    }
    mark_cut(axioms, nodes, false);
}
