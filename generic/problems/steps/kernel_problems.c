/* The steps of the fixed-parameter algorithm that lead to a kernel and back, each as a command. */
#include "engines/kernel/crown.h"
#include "engines/kernel/kernel.h"
#include "engines/kernel/minimal.h"
#include "graph/forest.h"
#include "problems/request/claims.h"
#include "problems/steps/steps.h"
#include "problems/tree/tree_values.h"

/* For the host to put a node or an arc into a new graph. */
static const double SECONDS_PER_GRAPH_ITEM = 3e-7;

static void check_branching(Request *request, int root, const int *parent) {
    Checker checker = request_checker(request);
    for (int v = 0, first = NONE; v < request->graph->n; v++) {
        if (parent[v] == NONE && first != NONE)
            REFUSE(&checker,
                   "the tree gives neither \"%.200s\" nor \"%.200s\" a parent: an out-branching "
                   "has one root",
                   checker_name(&checker, first), checker_name(&checker, v));
        first = parent[v] == NONE ? v : first;
    }
    check_forest(&checker, false, root, parent);
}

static Branching any_branching(Request *request, int root) {
    const Digraph *graph = request->graph;
    Components components = strong_components(request->scope, graph);
    Branching branching = missing_branching(request->scope, graph, &components, root, false);
    if (!branching.absent)
        branching.solution =
            first_solution(request->scope, &(Instance){.graph = graph, .root = root}, &components);
    return branching;
}

/* The out-branching of -tree, or else any, made minimal. */
static Branching minimal_branching(Request *request, int root, int *changes) {
    Value tree = option_value(request, "tree");
    int *given = value_exists(tree) ? claimed_tree(request, tree) : NULL;
    if (given)
        check_branching(request, root, given);
    Branching branching = any_branching(request, root);
    if (branching.absent)
        return branching;
    Solution *solution = &branching.solution;
    if (given) {
        solution->parent = given;
        solution->leaves = count_leaves(request->scope, given, request->graph->n);
    }
    scope_stage(request->scope, "minimal");
    scope_report(request->scope, solution->leaves, solution->bound);
    *changes = make_minimal(request->scope, &(Instance){.graph = request->graph, .root = root},
                            solution->parent);
    solution->leaves -= *changes;
    return branching;
}

static Value marked_value(Request *request, const bool *marked, const int *nodes, int count) {
    IntList chosen = {.scope = request->scope};
    for (int i = 0; i < count; i++)
        if (marked[i])
            PUSH(&chosen, nodes ? nodes[i] : i);
    return nodes_value(chosen.at, chosen.count);
}

static Value run_minimal(Request *request) {
    int root = option_int(request, "root"), changes = 0;
    Branching branching = minimal_branching(request, root, &changes);
    if (!branching.absent)
        check_branching(request, root, branching.solution.parent);
    Values result = new_result(request, status_of_branching(&branching), "minimal");
    Values options = recorded_options(request);
    put(&options, "forest", boolean_value(false));
    put(&result, "options", dict_value(&options));
    put_branching(request, &result, &branching);
    put_integer(&result, "changes", changes);
    return dict_value(&result);
}

const Problem MINIMAL = {.name = "minimal",
                         .arguments = "graph",
                         .options = "root tree",
                         .searches = true,
                         KEYS(BRANCHING_KEYS, {"changes", SHAPE_NUMBER}),
                         .verify = verify_branching,
                         .objective = "leaves",
                         .run = run_minimal,
                         .purpose = "An out-branching that no exchange of one arc improves",
                         .example = "dict get [minlob::minimal $g] tree"};

static Value run_cover(Request *request) {
    int changes, n = request->graph->n;
    Branching branching = minimal_branching(request, NONE, &changes);
    if (branching.absent)
        scope_fail(request->scope, STATUS_USAGE,
                   "the cover comes from an out-branching, and %s: take the subgraph that one node "
                   "reaches",
                   branching.absent);
    return marked_value(request, cover_of_minimal(request->scope, branching.solution.parent, n),
                        NULL, n);
}

const Problem COVER = {.name = "cover",
                       .arguments = "graph",
                       .options = "tree",
                       .run = run_cover,
                       .purpose = "The vertex cover of a minimal out-branching",
                       .example = "minlob::cover $g"};

static bool *get_cover(Request *request) {
    const Digraph *graph = request->graph;
    Checker checker = request_checker(request);
    Value cover = option_value(request, "cover");
    bool *in_cover = NEW_ZEROED(request->scope, bool, graph->n);
    for (int i = 0; i < cover.count; i++)
        in_cover[cover.nodes[i]] = true;
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            if (!in_cover[v] && !in_cover[graph->out[a]])
                REFUSE(&checker,
                       "the cover misses the arc from \"%.200s\" to \"%.200s\": add one of the two",
                       checker_name(&checker, v), checker_name(&checker, graph->out[a]));
    return in_cover;
}

static Value roles_value(Request *request, const Role *roles, int count) {
    Groups groups = {NEW_ZEROED(request->scope, int, count + 1),
                     NEW(request->scope, int, 2 * (size_t)count)};
    for (int i = 0, size = 0; i < count; i++) {
        groups.items[size++] = roles[i].from;
        if (roles[i].to != NONE)
            groups.items[size++] = roles[i].to;
        groups.start[i + 1] = size;
    }
    return groups_value(groups, count);
}

static Value run_crown(Request *request) {
    Instance instance = {.graph = request->graph, .root = option_int(request, "root")};
    bool *in_cover = get_cover(request);
    for (int v = 0; v < request->graph->n; v++)
        in_cover[v] |= v == instance.root || in_degree(request->graph, v) == 0;
    const RoleMatching *matched = match_roles(request->scope, &instance, in_cover);
    if (!matched)
        fail_stopped(request);
    Crown crown = crown_of(request->scope, matched);
    Values result = {.scope = request->scope};
    put(&result, "head", roles_value(request, crown.head.at, crown.head.count));
    put(&result, "matched", nodes_value(crown.matched.at, crown.matched.count));
    put(&result, "unmatched", nodes_value(crown.unmatched.at, crown.unmatched.count));
    return dict_value(&result);
}

const Problem CROWN = {
    .name = "crown",
    .arguments = "graph cover",
    .options = "root",
    KEYS({"head", SHAPE_GROUPS}, {"matched", SHAPE_NODES}, {"unmatched", SHAPE_NODES}),
    .run = run_crown,
    .purpose = "The nodes outside a vertex cover that are needless",
    .example = "dict get [minlob::crown $g [minlob::cover $g]] unmatched"};

static void put_kernel(Request *request, Values *result, int root, const int *minimal) {
    for (int v = 0; v < request->graph->n && root == NONE; v++)
        if (in_degree(request->graph, v) == 0)
            root = v;
    const Kernel *kernel =
        kernelize(request->scope, &(Instance){.graph = request->graph, .root = root}, minimal);
    const Digraph *graph = kernel ? kernel->part.instance.graph : NULL;
    if (!graph || !has_time_for(request, SECONDS_PER_GRAPH_ITEM * (graph->n + graph->m)))
        fail_stopped(request);
    put(result, "graph", graph_value(request->scope, graph, kernel->part.node));
    put(result, "cover", marked_value(request, kernel->in_cover, kernel->part.node, graph->n));
}

static Value run_kernel(Request *request) {
    int k = option_int(request, "k"), root = option_int(request, "root"), changes;
    Branching branching = minimal_branching(request, root, &changes);
    Values result = {.scope = request->scope};
    if (branching.absent) {
        put_text(&result, "answer", "no");
        put_text(&result, "reason", branching.absent);
    } else if (request->graph->n - branching.solution.leaves >= k) {
        check_branching(request, root, branching.solution.parent);
        put_text(&result, "answer", "yes");
        put(&result, "tree", tree_value(branching.solution.parent, request->graph->n));
    } else {
        put_text(&result, "answer", "unknown");
        put_kernel(request, &result, root, branching.solution.parent);
    }
    return dict_value(&result);
}

const Problem KERNEL = {.name = "kernel",
                        .arguments = "graph k",
                        .options = "root",
                        .searches = true,
                        KEYS({"answer", SHAPE_TEXT}, {"tree", SHAPE_TREE}, {"graph", SHAPE_RECORD},
                             {"cover", SHAPE_NODES}),
                        .run = run_kernel,
                        .purpose = "Finds k internal nodes, or shrinks the graph to O(k*k) nodes",
                        .example = "dict get [minlob::kernel $g 3] answer",
                        .shell_example = "graph.txt 12 --json"};

/* The nodes that the tree names. A tree of one node names none, and is `root`. */
static IntList nodes_of_tree(Request *request, const int *parent, int root) {
    int n = request->graph->n;
    bool *named = NEW_ZEROED(request->scope, bool, n);
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE)
            named[v] = named[parent[v]] = true;
    IntList nodes = {.scope = request->scope};
    for (int v = 0; v < n; v++)
        if (named[v])
            PUSH(&nodes, v);
    if (nodes.count > 0 || n == 0)
        return nodes;
    if (root == NONE) {
        Components components = strong_components(request->scope, request->graph);
        root = source_nodes(request->scope, request->graph, &components)[0];
    }
    PUSH(&nodes, root);
    return nodes;
}

static Value run_lift(Request *request) {
    int root = option_int(request, "root"),
        *parent = claimed_tree(request, option_value(request, "tree"));
    lift_forest(request->scope, request->graph, nodes_of_tree(request, parent, root), parent);
    check_branching(request, root, parent);
    return tree_value(parent, request->graph->n);
}

const Problem LIFT = {.name = "lift",
                      .arguments = "graph tree",
                      .options = "root",
                      .run = run_lift,
                      .purpose = "Extends the tree of a kernel to the whole graph",
                      .example = "minlob::lift $g {b a c b}"};
