/* The steps of the fixed-parameter algorithm, each as a command. */
#include <limits.h>
#include <math.h>

#include "engines/kernel/crown.h"
#include "engines/kernel/gadget.h"
#include "engines/kernel/kernel.h"
#include "engines/kernel/minimal.h"
#include "graph/forest.h"
#include "graph/treedecomp.h"
#include "tcl/arguments.h"
#include "tcl/claims.h"
#include "tcl/commands.h"
#include "tcl/graph_handle.h"
#include "tcl/result.h"
#include "tcl/room.h"

enum { MOST_NEW_LEAVES = 10000000, MIN_FILL_TRIES = 16, SIZE_FOR_TRIES = 1000000 };

/* To list a node in a bag, and to put a node or an arc into a new graph. Neither can be stopped. */
static const double SECONDS_PER_BAG_ITEM = 5e-8, SECONDS_PER_GRAPH_ITEM = 3e-7;

static bool has_time_for(const Call *call, double seconds) {
    static const double NEGLIGIBLE_SECONDS = 0.1;
    return seconds <= NEGLIGIBLE_SECONDS + MAX(0, call->deadline - clock_seconds());
}

static _Noreturn void fail_stopped(Call *call) {
    scope_fail(call->scope, STATUS_LIMIT,
               "%s was stopped before it had an answer: give it more time", call->command->name);
}

static void check_branching(Call *call, int root, const int *parent) {
    Checker checker = call_checker(call);
    for (int v = 0, first = NONE; v < call->digraph->n; v++) {
        if (parent[v] == NONE && first != NONE)
            REFUSE(&checker,
                   "the tree gives neither \"%.200s\" nor \"%.200s\" a parent: an out-branching "
                   "has one root",
                   checker_name(&checker, first), checker_name(&checker, v));
        first = parent[v] == NONE ? v : first;
    }
    check_forest(&checker, false, root, parent);
}

static Branching any_branching(Call *call, int root) {
    const Digraph *graph = call->digraph;
    Components components = strong_components(call->scope, graph);
    if (components.source_count == 1 && (root == NONE || components.is_source[components.of[root]]))
        return (Branching){.solution = first_solution(call->scope,
                                                      &(Instance){.graph = graph, .root = root},
                                                      &components)};
    /* There is none, and this says why. */
    return solve_branching(call->scope, graph, root, false, METHOD_FPT, &call->settings);
}

/* The out-branching of -tree, or else any, made minimal. */
static Branching minimal_branching(Call *call, int root, Tcl_Obj *tree, int *changes) {
    int *given = tree ? claimed_tree(call, tree) : NULL;
    if (given)
        check_branching(call, root, given);
    Branching branching = any_branching(call, root);
    if (branching.absent)
        return branching;
    Solution *solution = &branching.solution;
    if (given) {
        solution->parent = given;
        solution->leaves = count_leaves(call->scope, given, call->digraph->n);
    }
    scope_stage(call->scope, "minimal");
    scope_report(call->scope, solution->leaves, solution->bound);
    *changes = make_minimal(call->scope, &(Instance){.graph = call->digraph, .root = root},
                            solution->parent);
    solution->leaves -= *changes;
    return branching;
}

static Tcl_Obj *new_marked_names(Call *call, const bool *marked, const int *nodes, int count) {
    IntList chosen = {.scope = call->scope};
    for (int i = 0; i < count; i++)
        if (marked[i])
            PUSH(&chosen, nodes ? nodes[i] : i);
    return new_names(call, chosen.at, chosen.count);
}

static Tcl_Obj *run_minimal(Call *call) {
    int root = option_node(call, "-root"), changes = 0;
    Branching branching = minimal_branching(call, root, option_value(call, "-tree"), &changes);
    const Solution *solution = &branching.solution;
    if (!branching.absent)
        check_branching(call, root, solution->parent);
    Tcl_Obj *options = new_dict(call);
    put_node(call, options, "root", root);
    put_integer(options, "forest", false);
    const char *status = branching.absent ? "none" : status_of(solution->leaves, solution->bound);
    Tcl_Obj *result = new_result(call, options, status, "minimal");
    put_branching(call, result, &branching);
    put_integer(result, "changes", changes);
    return result;
}

static Tcl_Obj *run_cover(Call *call) {
    int changes, n = call->digraph->n;
    Branching branching = minimal_branching(call, NONE, option_value(call, "-tree"), &changes);
    if (branching.absent)
        scope_fail(call->scope, STATUS_USAGE,
                   "the cover comes from an out-branching, and %s: take the subgraph that one node "
                   "reaches",
                   branching.absent);
    return new_marked_names(call, cover_of_minimal(call->scope, branching.solution.parent, n), NULL,
                            n);
}

static bool *get_cover(Call *call, Tcl_Obj *names) {
    const Digraph *graph = call->digraph;
    Checker checker = call_checker(call);
    IntList nodes = get_nodes(call, names);
    bool *in_cover = NEW_ZEROED(call->scope, bool, graph->n);
    for (int i = 0; i < nodes.count; i++)
        in_cover[nodes.at[i]] = true;
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a)
            if (!in_cover[v] && !in_cover[graph->out[a]])
                REFUSE(&checker,
                       "the cover misses the arc from \"%.200s\" to \"%.200s\": add one of the two",
                       checker_name(&checker, v), checker_name(&checker, graph->out[a]));
    return in_cover;
}

static Tcl_Obj *new_roles(Call *call, const Role *roles, int count) {
    Groups groups = {NEW_ZEROED(call->scope, int, count + 1),
                     NEW(call->scope, int, 2 * (size_t)count)};
    for (int i = 0, size = 0; i < count; i++) {
        groups.items[size++] = roles[i].from;
        if (roles[i].to != NONE)
            groups.items[size++] = roles[i].to;
        groups.start[i + 1] = size;
    }
    return new_name_groups(call, groups, count);
}

static Tcl_Obj *run_crown(Call *call) {
    Instance instance = {.graph = call->digraph, .root = option_node(call, "-root")};
    bool *in_cover = get_cover(call, call->args[1]);
    for (int v = 0; v < call->digraph->n; v++)
        in_cover[v] |= v == instance.root || in_degree(call->digraph, v) == 0;
    const RoleMatching *matched = match_roles(call->scope, &instance, in_cover);
    if (!matched)
        fail_stopped(call);
    Crown crown = crown_of(call->scope, matched);
    Tcl_Obj *result = new_dict(call);
    put(result, "head", new_roles(call, crown.head.at, crown.head.count));
    put(result, "matched", new_names(call, crown.matched.at, crown.matched.count));
    put(result, "unmatched", new_names(call, crown.unmatched.at, crown.unmatched.count));
    return result;
}

static void put_kernel(Call *call, Tcl_Obj *result, int root, const int *minimal) {
    for (int v = 0; v < call->digraph->n && root == NONE; v++)
        if (in_degree(call->digraph, v) == 0)
            root = v;
    const Kernel *kernel =
        kernelize(call->scope, &(Instance){.graph = call->digraph, .root = root}, minimal);
    const Digraph *graph = kernel ? kernel->part.instance.graph : NULL;
    if (!graph || !has_time_for(call, SECONDS_PER_GRAPH_ITEM * (graph->n + graph->m)))
        fail_stopped(call);
    Tcl_Obj **names = NEW(call->scope, Tcl_Obj *, kernel->part.instance.graph->n);
    for (int i = 0; i < kernel->part.instance.graph->n; i++)
        names[i] = call_name(call, kernel->part.node[i]);
    put(result, "graph", call_new_graph(call, graph, names));
    put(result, "cover",
        new_marked_names(call, kernel->in_cover, kernel->part.node,
                         kernel->part.instance.graph->n));
}

static Tcl_Obj *run_kernel(Call *call) {
    int64_t k = get_integer(call, call->args[1], "k", 1, INT_MAX);
    int root = option_node(call, "-root"), changes;
    Branching branching = minimal_branching(call, root, NULL, &changes);
    Tcl_Obj *result = new_dict(call);
    if (branching.absent) {
        put_text(result, "answer", "no");
        put_text(result, "reason", branching.absent);
    } else if (call->digraph->n - branching.solution.leaves >= k) {
        check_branching(call, root, branching.solution.parent);
        put_text(result, "answer", "yes");
        put(result, "tree", new_tree(call, branching.solution.parent));
    } else {
        put_text(result, "answer", "unknown");
        put_kernel(call, result, root, branching.solution.parent);
    }
    return result;
}

/* The nodes that the tree names. A tree of one node names none, and is `root`. */
static IntList nodes_of_tree(Call *call, const int *parent, int root) {
    int n = call->digraph->n;
    bool *named = NEW_ZEROED(call->scope, bool, n);
    for (int v = 0; v < n; v++)
        if (parent[v] != NONE)
            named[v] = named[parent[v]] = true;
    IntList nodes = {.scope = call->scope};
    for (int v = 0; v < n; v++)
        if (named[v])
            PUSH(&nodes, v);
    if (nodes.count > 0 || n == 0)
        return nodes;
    if (root == NONE) {
        Components components = strong_components(call->scope, call->digraph);
        root = source_nodes(call->scope, call->digraph, &components)[0];
    }
    PUSH(&nodes, root);
    return nodes;
}

static Tcl_Obj *run_lift(Call *call) {
    int root = option_node(call, "-root"), *parent = claimed_tree(call, call->args[1]);
    lift_forest(call->scope, call->digraph, nodes_of_tree(call, parent, root), parent);
    check_branching(call, root, parent);
    return new_tree(call, parent);
}

/* From a minimal forest, which every graph has. NULL if the scope stops. */
static bool *any_cover(Scope *scope, const Digraph *graph) {
    if (scope_stopped(scope))
        return NULL;
    Instance instance = {.graph = graph, .root = NONE};
    Components components = strong_components(scope, graph);
    if (scope_stopped(scope))
        return NULL;
    int *parent = first_solution(scope, &instance, &components).parent;
    make_minimal(scope, &instance, parent);
    return small_cover(scope, graph, parent);
}

/* A star can be quadratic in size, so this is NULL too if it could not be written out in time. */
static Decomposition *star_within(Call *call, int max_width) {
    const Digraph *graph = call->digraph;
    const bool *in_cover = any_cover(call->scope, graph);
    if (!in_cover)
        return NULL;
    int size = count_marked(in_cover, graph->n);
    double seconds = SECONDS_PER_BAG_ITEM * size * (graph->n - size);
    if (size > max_width || !has_time_for(call, seconds))
        return NULL;
    return decompose_star(call->scope, graph->n, in_cover);
}

/* No wider than any of the other methods. */
static Decomposition *narrowest(Call *call) {
    const Digraph *graph = call->digraph;
    int tries = 1 + (int)MIN(MIN_FILL_TRIES, SIZE_FOR_TRIES / ((int64_t)graph->n + graph->m + 1));
    Decomposition *tree =
        decompose_best(call->scope, graph, INT_MAX, tries, INFINITY, call->settings.seed);
    Decomposition *star = tree ? star_within(call, tree->width - 1) : NULL;
    return star ? star : tree;
}

static Decomposition *decompose_as_asked(Call *call) {
    static const char *const methods[] = {"best", "star", "mindegree", "minfill", NULL};
    enum { BEST, STAR, MIN_DEGREE };
    int method = option_choice(call, "-method", methods);
    if (method == BEST)
        return narrowest(call);
    if (method == STAR)
        return star_within(call, INT_MAX);
    EliminationRule rule = method == MIN_DEGREE ? ELIMINATE_MIN_DEGREE : ELIMINATE_MIN_FILL;
    return decompose_greedily(call->scope, call->digraph, rule, INT_MAX, 0);
}

static Tcl_Obj *run_treedecomp(Call *call) {
    Decomposition *tree = decompose_as_asked(call);
    if (!tree)
        fail_stopped(call);
    Tcl_Obj *result = new_dict(call), *edges = new_list(call);
    for (int bag = 0; bag < tree->count; bag++) {
        ints_sort(tree->bags.items + tree->bags.start[bag],
                  tree->bags.start[bag + 1] - tree->bags.start[bag]);
        if (tree->parent[bag] == NONE)
            continue;
        append(call, edges, Tcl_NewWideIntObj(bag));
        append(call, edges, Tcl_NewWideIntObj(tree->parent[bag]));
    }
    put_integer(result, "width", tree->width);
    put(result, "bags", new_name_groups(call, tree->bags, tree->count));
    put(result, "edges", edges);
    return result;
}

/* The borrowed graph's names, and then x1, x2 and so on, but for those that it uses. */
static Tcl_Obj **extended_names(Call *call, int count) {
    Tcl_Obj **names = NEW(call->scope, Tcl_Obj *, count);
    for (int v = 0; v < call->digraph->n; v++)
        names[v] = call_name(call, v);
    for (int v = call->digraph->n, serial = 1; v < count; serial++) {
        names[v] = call_hold(call, Tcl_ObjPrintf("x%d", serial));
        v += call_find_node(call, names[v]) == NONE;
    }
    return names;
}

static Tcl_Obj *run_gadget(Call *call) {
    static const char *const questions[] = {"leaves", "ratio", NULL};
    bool ratio = get_choice(call, call->args[0], "question", questions) == 1;
    call_borrow_graph(call, call->args[1]);
    int v = call_node(call, call->args[2]);
    int k = (int)(ratio ? get_integer(call, call->args[3], "k", 2, (int64_t)call->digraph->n + 1)
                        : get_integer(call, call->args[3], "k", 1, MOST_NEW_LEAVES));
    const Digraph *graph =
        (ratio ? gadget_for_ratio : gadget_for_leaves)(call->scope, call->digraph, v, k);
    return call_new_graph(call, graph, extended_names(call, graph->n));
}

const Command STEP_COMMANDS[] = {
    {"minimal", "graph", 1, true, {"-root", "-tree", SOLVER_OPTIONS}, run_minimal, verify_solve},
    {"cover", "graph", 1, true, {"-tree"}, run_cover, NULL},
    {"crown", "graph cover", 2, true, {"-root"}, run_crown, NULL},
    {"kernel", "graph k", 2, true, {"-root", SOLVER_OPTIONS}, run_kernel, NULL},
    {"lift", "graph tree", 2, true, {"-root"}, run_lift, NULL},
    {"treedecomp", "graph", 1, true, {"-method", SOLVER_OPTIONS}, run_treedecomp, NULL},
    {"gadget", "leaves|ratio graph name k", 4, false, {NULL}, run_gadget, NULL},
    {0}};
