#include "check/proof/axioms.h"

#include "check/reach.h"

Axioms axioms_new(const Checker *checker, const Instance *instance,
                  const Certificate *certificate) {
    Scope *scope = checker->scope;
    const Digraph *graph = checker->graph;
    int n = graph->n;
    Axioms axioms = {.checker = checker,
                     .instance = instance,
                     .whole_trees = instance->costs && !instance->paths,
                     .first_root = graph->m,
                     .arc_into = group_by(scope, graph->out, graph->m, n).items,
                     .in_set = NEW_ZEROED(scope, bool, n)};
    axioms.first_leaf = axioms.first_root + (instance->paths ? 0 : n);
    axioms.first_visit = axioms.first_defined = axioms.first_leaf + (axioms.whole_trees ? n : 0);
    axioms.variable_count = axioms.first_defined + certificate->row_count;
    axioms.usable = NEW(scope, bool, axioms.variable_count);
    for (int64_t variable = 0; variable < axioms.variable_count; variable++)
        axioms.usable[variable] = variable < axioms.first_defined;
    if (!instance->paths) {
        axioms.source = label_source_components(scope, graph);
        axioms.sources = group_by(scope, axioms.source, n, n);
    }
    check_usable(checker, instance, certificate,
                 &(Usable){axioms.source, axioms.usable, axioms.usable + axioms.first_root});
    return axioms;
}

int64_t checked_weight(const Checker *checker, const int64_t *weights, int i, bool is_equation) {
    int64_t weight = weights ? weights[i] : 1;
    if (weight < 0 && !is_equation)
        REFUSE(checker, "the certificate has a negative weight");
    return weight;
}

int64_t arc_variable(const Axioms *axioms, int tail, int arc) {
    int head = axioms->checker->graph->out[arc];
    return axioms->undirected && axioms->usable[arc] && head < tail
               ? digraph_find_arc(axioms->checker->graph, head, tail)
               : arc;
}

static int64_t variable_of(const Axioms *axioms, int tail, int head) {
    const Checker *checker = axioms->checker;
    if (tail == DEFINED) {
        int64_t variable = axioms->first_defined + head;
        if (head < 0 || variable >= axioms->variable_count || !axioms->usable[variable])
            REFUSE(checker, "the certificate names the variable of row %d, which is not defined",
                   head);
        return variable;
    }
    if (axioms->one_path && tail == head && head != NONE)
        return axioms->first_visit + head;
    if (tail != NONE && head != NONE) {
        int arc = digraph_find_arc(checker->graph, tail, head);
        if (arc == NONE)
            REFUSE(checker,
                   "the certificate names an arc from \"%.200s\" to \"%.200s\", "
                   "which the graph does not have",
                   checker_name(checker, tail), checker_name(checker, head));
        return arc_variable(axioms, tail, arc);
    }
    if (head != NONE && (axioms->one_path || !axioms->instance->paths))
        return axioms->first_root + head;
    if (tail != NONE && (axioms->one_path || axioms->whole_trees))
        return axioms->first_leaf + tail;
    REFUSE(checker, "the certificate names a %s, which is no variable of this problem",
           head != NONE ? "root" : "leaf");
}

void add_variables(const Axioms *axioms, Sum *sum, const VariableTerms *terms) {
    for (int i = 0; i < terms->count; i++)
        sum_add_term(sum, variable_of(axioms, terms->tails[i], terms->heads[i]),
                     checked_weight(axioms->checker, terms->weights, i, true));
}

void add_bounds(const Axioms *axioms, Sum *sum, const VariableTerms *bounds) {
    add_variables(axioms, sum, bounds);
    for (int i = 0; i < bounds->count; i++)
        sum_add_limit(sum, MAX(checked_weight(axioms->checker, bounds->weights, i, true), 0), 1);
}

/* A node picks at most one child. In a whole tree it has a child or is a leaf. */
static void add_tail(const Axioms *axioms, Sum *sum, int u, Wide weight) {
    if (axioms->whole_trees) {
        weight = -weight;
        sum_add_term(sum, axioms->first_leaf + u, weight);
    }
    FOR_OUT (axioms->checker->graph, u, a)
        sum_add_term(sum, a, weight);
    sum_add_limit(sum, weight, 1);
}

static void add_head(const Axioms *axioms, Sum *sum, int v, Wide weight) {
    FOR_IN (axioms->checker->graph, v, k)
        sum_add_term(sum, axioms->arc_into[k], weight);
    if (!axioms->instance->paths)
        sum_add_term(sum, axioms->first_root + v, weight);
    sum_add_limit(sum, weight, 1);
}

static void add_root(const Axioms *axioms, Sum *sum, int v, Wide weight) {
    int source = axioms->source ? axioms->source[v] : NONE;
    if (source == NONE)
        REFUSE(axioms->checker, "the certificate takes \"%.200s\" for a possible root",
               checker_name(axioms->checker, v));
    for (int k = axioms->sources.start[source]; k < axioms->sources.start[source + 1]; k++)
        sum_add_term(sum, axioms->first_root + axioms->sources.items[k], weight);
    sum_add_limit(sum, weight, 1);
}

/* In a tree, a node with several forced arcs can pick only one of them. */
static void add_forced(const Axioms *axioms, Sum *sum, int tail, int head, Wide weight) {
    const Instance *instance = axioms->instance;
    int64_t arc = variable_of(axioms, tail, head);
    if (arc >= axioms->first_root || !instance->rules || instance->rules[arc] != ARC_FORCED)
        REFUSE(axioms->checker, "the certificate takes an arc for required that is not");
    if (instance->paths || axioms->whole_trees)
        sum_add_term(sum, arc, -weight);
    else if (axioms->usable[arc])
        FOR_OUT (axioms->checker->graph, tail, a)
            if (instance->rules[a] == ARC_FORCED)
                sum_add_term(sum, a, -weight);
    sum_add_limit(sum, weight, -1);
}

static void add_most_leaves(const Axioms *axioms, Sum *sum, Wide weight) {
    const Digraph *graph = axioms->checker->graph;
    if (!axioms->instance->costs)
        REFUSE(axioms->checker, "the certificate limits the leaves, and the problem does not");
    sum_add_limit(sum, weight, axioms->instance->costs->most_leaves);
    if (axioms->whole_trees) {
        for (int u = 0; u < graph->n; u++)
            sum_add_term(sum, axioms->first_leaf + u, weight);
    } else {
        for (int a = 0; a < graph->m; a++)
            sum_add_term(sum, a, -weight);
        sum_add_limit(sum, weight, -graph->n);
    }
}

void add_axioms(const Axioms *axioms, Sum *sum, const Combination *combination) {
    const Checker *checker = axioms->checker;
    const Instance *instance = axioms->instance;
    const Terms *tails = &combination->tails, *heads = &combination->heads,
                *roots = &combination->roots;
    const VariableTerms *forced = &combination->forced;
    bool is_cycle = instance->closed && instance->costs && instance->costs->most_leaves == 0;
    for (int i = 0; i < roots->count; i++)
        add_root(axioms, sum, roots->items[i], checked_weight(checker, roots->weights, i, true));
    for (int i = 0; i < tails->count; i++)
        add_tail(axioms, sum, tails->items[i],
                 checked_weight(checker, tails->weights, i, is_cycle));
    for (int i = 0; i < heads->count; i++)
        add_head(axioms, sum, heads->items[i],
                 checked_weight(checker, heads->weights, i, is_cycle || axioms->whole_trees));
    for (int i = 0; i < forced->count; i++)
        add_forced(axioms, sum, forced->tails[i], forced->heads[i],
                   checked_weight(checker, forced->weights, i, false));
    add_bounds(axioms, sum, &combination->bounds);
    if (combination->leaves != 0)
        add_most_leaves(axioms, sum, checked_weight(checker, &combination->leaves, 0, false));
}

void mark_cut(const Axioms *axioms, const Terms *nodes, bool mark) {
    for (int i = 0; i < nodes->count; i++) {
        if (axioms->in_set[nodes->items[i]] == mark)
            REFUSE(axioms->checker, "a cut of the certificate names a node twice");
        axioms->in_set[nodes->items[i]] = mark;
    }
}

/* Paths and whole trees have no cycle, which is the same cut with every node entered. */
static bool is_entered(const Axioms *axioms, int v) {
    const Digraph *graph = axioms->checker->graph;
    if (axioms->instance->paths || axioms->whole_trees)
        return true;
    FOR_IN (graph, v, k)
        if (axioms->usable[axioms->arc_into[k]] && !axioms->in_set[graph->in[k]])
            return true;
    return false;
}

/* A set holds a root, or one of the nodes where it can be entered is not picked from inside. */
void add_cut(const Axioms *axioms, Sum *sum, const Terms *nodes) {
    const Checker *checker = axioms->checker;
    const Digraph *graph = checker->graph;
    mark_cut(axioms, nodes, true);
    if (nodes->count == 0)
        REFUSE(checker, "a cut of the certificate is empty");
    if (axioms->instance->closed && nodes->count == graph->n)
        REFUSE(checker, "a cut of the certificate holds all nodes, and so forbids the cycle");
    sum_add_limit(sum, 1, -1);
    for (int i = 0; i < nodes->count; i++) {
        int v = nodes->items[i];
        if (!is_entered(axioms, v)) {
            sum_add_term(sum, axioms->first_root + v, -1);
            continue;
        }
        sum_add_limit(sum, 1, 1);
        FOR_IN (graph, v, k)
            if (axioms->in_set[graph->in[k]])
                sum_add_term(sum, axioms->arc_into[k], 1);
    }
    mark_cut(axioms, nodes, false);
}

Wide objective_constant(const Axioms *axioms) {
    const Costs *costs = axioms->instance->costs;
    return axioms->whole_trees ? 0 : (Wide)axioms->checker->graph->n * (costs ? costs->leaf : 1);
}

Wide objective_gain(const Axioms *axioms, int64_t variable) {
    const Costs *costs = axioms->instance->costs;
    if (axioms->one_path)
        return variable >= axioms->first_visit && variable < axioms->first_defined;
    if (variable >= axioms->first_leaf && variable < axioms->first_defined)
        return -(Wide)costs->leaf;
    if (variable >= axioms->first_root)
        return 0;
    if (!costs)
        return 1;
    return (Wide)(axioms->whole_trees ? 0 : costs->leaf) - costs->arc[variable];
}
