/*
 * Costs and required edges for spantree. A required edge may run either way in the out-branching,
 * so no arc can be forced. Both get a discount that makes them worth taking, and every tree that
 * counts earns each discount once: so a bound with the discounts is one without, whatever they are.
 */
#include "check/spantree.h"
#include "problems/cost/cost_problems.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"
#include "problems/tree/tree_values.h"

/* Exchanging one edge for another adds at most this many leaves. */
enum { LEAVES_PER_EXCHANGE = 2 };

/* Over all required edges, so that sums stay exact in doubles. */
static const int64_t MOST_DISCOUNT = (int64_t)1 << 52;

typedef struct EdgeQuestion {
    Request *request;
    CostQuestion asked;
    const Digraph *graph;    /* with each arc both ways */
    const uint8_t *required; /* NULL, or by arc of that graph */
    int required_count;      /* of edges */
    int root_leaves; /* 1, or 0 for a single node: a tree has them beyond an out-branching */
} EdgeQuestion;

static EdgeQuestion read_edge_question(Request *request) {
    EdgeQuestion question = {request, read_cost_question(request),
                             digraph_symmetrized(request->scope, request->graph),
                             .root_leaves = request->graph->n > 1};
    question.required = required_rules(request, &question.asked, question.graph, true);
    for (int a = 0; question.required && a < question.graph->m; a++)
        question.required_count += question.required[a] == ARC_FORCED;
    question.required_count /= 2;
    return question;
}

/* An edge weighs as the lighter of its arcs, and nothing if `costs` has none. */
static int64_t edge_weight(const Digraph *graph, const Costs *costs, int u, int v) {
    if (!costs->arc)
        return 0;
    int forth = digraph_find_arc(graph, u, v), back = digraph_find_arc(graph, v, u);
    return MIN(costs->arc[forth == NONE ? back : forth], costs->arc[back == NONE ? forth : back]);
}

static int64_t tree_cost(const EdgeQuestion *question, const Costs *costs, const Spantree *tree) {
    int64_t cost = costs->leaf * tree->leaves;
    for (int i = 0; i < tree->edges.count; i += 2)
        cost +=
            edge_weight(question->request->graph, costs, tree->edges.at[i], tree->edges.at[i + 1]);
    return cost;
}

/* For trees with these costs. `offset` gets what the cost of a tree has beyond that of a solution.
 */
static Instance discounted_instance(const EdgeQuestion *question, const Costs *costs,
                                    int64_t discount, int64_t *offset) {
    Scope *scope = question->request->scope;
    const Digraph *graph = question->graph;
    int64_t *weight = NEW(scope, int64_t, graph->m);
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            weight[a] = edge_weight(question->request->graph, costs, u, graph->out[a]) -
                        (question->required && question->required[a] == ARC_FORCED ? discount : 0);
    Costs *own = NEW(scope, Costs, 1);
    *own = (Costs){weight, costs->leaf, costs->most_leaves - question->root_leaves};
    *offset = discount * question->required_count + costs->leaf * question->root_leaves;
    return (Instance){.graph = graph, .root = NONE, .costs = own};
}

static bool add_edge(int *leader, int u, int v, IntList *edges) {
    if (set_find(leader, u) == set_find(leader, v))
        return false;
    leader[set_find(leader, v)] = set_find(leader, u);
    arcs_push(edges, u, v);
    return true;
}

/* The required edges, and then those of `others` that close no cycle. False if the required do. */
static bool join_edges(const EdgeQuestion *question, const IntList *others, IntList *edges) {
    const Digraph *graph = question->graph;
    int *leader = ints_identity(edges->scope, graph->n);
    for (int u = 0; question->required && u < graph->n; u++)
        FOR_OUT (graph, u, a)
            if (question->required[a] == ARC_FORCED && u < graph->out[a] &&
                !add_edge(leader, u, graph->out[a], edges))
                return false;
    for (int i = 0; i < others->count; i += 2)
        add_edge(leader, others->at[i], others->at[i + 1], edges);
    return true;
}

static bool required_edges_form_cycle(const EdgeQuestion *question) {
    return !join_edges(question, &(IntList){0}, &(IntList){.scope = question->request->scope});
}

static Spantree with_required_edges(const EdgeQuestion *question, Spantree tree, IntList edges) {
    tree.edges = (IntList){.scope = question->request->scope};
    join_edges(question, &edges, &tree.edges);
    Checker checker = own_checker(question->request->scope, question->request->graph);
    tree.leaves = check_spanning_tree(&checker, &tree.edges);
    check_required_edges(&checker, &tree.edges, &question->asked.required);
    scope_close(checker.scope);
    return tree;
}

static Solution rooted_at_leaf(Scope *scope, const IntList *edges, int n) {
    const Digraph *tree =
        digraph_symmetrized(scope, digraph_build(scope, n, edges->at, edges->count / 2));
    int root = 0, *parent = NEW(scope, int, n);
    while (out_degree(tree, root) > 1)
        root++;
    reachable_from(scope, tree, &root, 1, parent);
    return (Solution){scope, parent, count_leaves(scope, parent, n), .bound = 1};
}

/* Improves the tree. Returns its cost, with a bound and the certificate of that. */
static Solution lower_tree_cost(Scope *scope, const EdgeQuestion *question, const Costs *costs,
                                int64_t discount, Spantree *tree) {
    Request *request = question->request;
    int64_t offset;
    Instance instance = discounted_instance(question, costs, discount, &offset);
    Solution found = rooted_at_leaf(scope, &tree->edges, request->graph->n);
    lower_cost(scope, &instance, option_method(request), &request->settings, &found);
    IntList edges = forest_arcs(scope, found.parent, request->graph->n);
    Spantree other = with_required_edges(question, *tree, edges);
    if (other.leaves <= costs->most_leaves &&
        tree_cost(question, costs, &other) < tree_cost(question, costs, tree))
        *tree = other;
    found.cost = tree_cost(question, costs, tree);
    found.cost_bound += offset;
    return found;
}

/* Enough to pay for an exchange; where the leaves are limited, to pay for all that a tree can save.
 */
static int64_t sufficient_discount(const EdgeQuestion *question, const Costs *costs,
                                   const Spantree *tree) {
    const Digraph *graph = question->request->graph;
    if (question->required_count == 0)
        return 0;
    int64_t least = costs->arc[0], most = least;
    for (int a = 0; a < graph->m; a++) {
        least = MIN(least, costs->arc[a]);
        most = MAX(most, costs->arc[a]);
    }
    int64_t discount = question->asked.goal == GOAL_LEAF_COST
                           ? most - least + LEAVES_PER_EXCHANGE * costs->leaf
                           : tree_cost(question, costs, tree) - (graph->n - 1) * least + 1;
    return MIN(discount, MOST_DISCOUNT / question->required_count);
}

/* Required edges may need more leaves than the graph does. `proof` gets the certificate of that. */
static Spantree fewest_leaves(const EdgeQuestion *question, const Certificate **proof) {
    Request *request = question->request;
    Goal goal = question->asked.goal;
    Scope *phase = goal == GOAL_CHEAPEST ? first_phase(request->scope) : request->scope,
          *start = question->required ? first_phase(phase) : scope_open(phase);
    if (goal == GOAL_LEAF_COST)
        scope_limit_seconds(start, 0); /* any tree will do */
    Spantree tree =
        solve_spantree(start, request->graph, option_method(request), &request->settings);
    if (tree.absent || !question->required)
        return tree;
    if (required_edges_form_cycle(question))
        return (Spantree){.absent = "required edges form a cycle"};
    tree = with_required_edges(question, tree, tree.edges);
    if (goal != GOAL_LEAF_COST && tree.leaves > tree.bound) {
        Solution found = lower_tree_cost(phase, question, &(Costs){NULL, 1, request->graph->n},
                                         LEAVES_PER_EXCHANGE, &tree);
        *proof = found.cost_bound >= tree.bound ? found.cost_certificate : NULL;
        tree.bound = (int)MAX(tree.bound, found.cost_bound);
    }
    return tree;
}

Value run_spantree_costs(Request *request) {
    EdgeQuestion question = read_edge_question(request);
    Costs costs = question.asked.costs;
    if (question.asked.goal != GOAL_LEAVES)
        require_cost_method(request->scope, option_method(request));
    const Certificate *proof = NULL;
    Spantree tree = fewest_leaves(&question, &proof);
    Solution summary = {0};
    int64_t discount = 0;
    if (!tree.absent && question.asked.goal != GOAL_LEAVES) {
        costs.most_leaves = question.asked.goal == GOAL_CHEAPEST ? tree.leaves : costs.most_leaves;
        discount = sufficient_discount(&question, &costs, &tree);
        summary = lower_tree_cost(request->scope, &question, &costs, discount, &tree);
    }
    summary.leaves = tree.leaves;
    summary.bound = tree.bound;
    Values result = new_result(
        request, tree.absent ? VERDICT_NONE : status_with_cost(&question.asked, &summary), NULL);
    put_spantree(request, &result, &tree);
    if (proof)
        put(&result, "usecertificate", certificate_value(request->scope, proof));
    if (!tree.absent)
        put_cost(request, &result, &question.asked, &summary);
    if (discount > 0)
        put_integer(&result, "discount", discount);
    return dict_value(&result);
}

static int64_t certified_cost(const EdgeQuestion *question, Value result, const char *key,
                              const Costs *costs, int64_t discount) {
    int64_t offset;
    Instance instance = discounted_instance(question, costs, discount, &offset);
    return claim_cost_bound(question->request, result, key, &instance, offset);
}

Verdict verify_spantree_costs(Request *request, Value result) {
    EdgeQuestion question = read_edge_question(request);
    Checker checker = request_checker(request);
    if (claim_is(request, result, "status", "none")) {
        if (!check_no_spanning_tree(&checker) && !required_edges_form_cycle(&question))
            REFUSE(&checker, "the status is none, but the graph has such a tree");
        return VERDICT_NONE;
    }
    Spantree tree = claim_spantree(request, result, &question.asked.required);
    int64_t with_required =
        certified_cost(&question, result, "usecertificate", &(Costs){NULL, 1, request->graph->n},
                       LEAVES_PER_EXCHANGE);
    Costs costs = question.asked.costs;
    Solution checked = {.leaves = tree.leaves,
                        .bound = (int)MAX(tree.bound, with_required),
                        .cost = tree_cost(&question, &costs, &tree)};
    if (question.asked.goal != GOAL_LEAVES) {
        Value given = claim_optional(request, result, "discount");
        int64_t most = MOST_DISCOUNT / MAX(question.required_count, 1),
                discount =
                    value_exists(given) ? claimed_integer(request, given, "discount", 0, most) : 0;
        costs.most_leaves = question.asked.goal == GOAL_CHEAPEST ? tree.leaves : costs.most_leaves;
        checked.cost_bound = certified_cost(&question, result, "costcertificate", &costs, discount);
    }
    return claim_cost_verdict(request, result, &question.asked, &checked);
}
