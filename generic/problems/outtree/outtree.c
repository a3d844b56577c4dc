/*
 * An out-tree grows, without losing an internal node, into an out-branching of all that its root
 * reaches. So there is one instance for each strong component. They are taken in the order of their
 * bounds, and most are never solved.
 */
#include "problems/outtree/outtree.h"

#include "engines/ilp/ilp.h"
#include "model/certificate.h"
#include "problems/outtree/groups.h"
#include "problems/outtree/proof.h"
#include "problems/outtree/relay.h"
#include "problems/outtree/sieve.h"

enum { PROOF_WORK = 50000000 }; /* beyond a few times the work of the search */

typedef struct RootSearch {
    Scope *scope;
    const Digraph *graph;
    int root, goal;
    Method method;
    const Settings *settings;
    Condensation condensation;
    Candidates candidates;
    NodeMap region;
    Grouping grouping; /* for METHOD_AUTO, unless a proof is needed */
    Outtree best;
    bool was_hurried;     /* a solve was cut short to leave time for the others */
    int64_t nodes_proven; /* in the regions whose certificates are kept */
} RootSearch;

/* A tree must have more internal nodes than this to be of use. */
static int threshold(const RootSearch *search) {
    return MAX(search->best.internal, search->goal - 1);
}

static bool is_over(RootSearch *search) {
    return (search->goal != NONE && search->best.internal >= search->goal) ||
           scope_stopped(search->scope);
}

static void report(RootSearch *search) {
    search->best.bound = search->best.internal;
    for (int i = 0; i < search->candidates.count; i++)
        search->best.bound = MAX(search->best.bound, search->candidates.at[i].bound);
    scope_report(search->scope, search->best.internal, search->best.bound);
}

/* `nodes` are the graph's nodes of the solution's, or NULL if they are the same. */
static void offer(RootSearch *search, const int *parent, int n, int internal, const int *nodes) {
    Outtree *best = &search->best;
    if (best->root != NONE && internal <= best->internal)
        return;
    best->internal = internal;
    for (int v = 0; v < search->graph->n; v++)
        best->parent[v] = NONE;
    for (int i = 0; i < n; i++) {
        int v = nodes ? nodes[i] : i;
        if (parent[i] == NONE)
            best->root = v;
        else
            best->parent[v] = nodes ? nodes[parent[i]] : parent[i];
    }
    report(search);
}

/* So that there is a tree whenever the search is stopped. */
static void start_with_any_tree(RootSearch *search, int root) {
    int n = search->graph->n;
    search->best.root = root;
    scope_free(search->scope,
               reachable_from(search->scope, search->graph, &root, 1, search->best.parent).at);
    search->best.internal = n - count_leaves(search->scope, search->best.parent, n);
    report(search);
}

/* Solves until it is known whether `wanted` internal nodes are possible, or for NONE to the end. */
static Solution solve_part(Scope *scope, RootSearch *search, const Instance *instance, int wanted) {
    Settings settings = *search->settings;
    settings.target = wanted == NONE ? NONE : MAX(0, instance->graph->n - wanted);
    Scope *relaying = scope_open(scope);
    if (!scope->muted)
        start_relay(relaying, instance->graph->n, search->best.internal, search->best.bound);
    Solution solution = solve_instance(scope, instance, search->method, &settings);
    scope_close(relaying);
    search->best.stage = scope->worker->budget->stage;
    return solution;
}

static Scope *open_turn(RootSearch *search, bool shares_time) {
    Scope *turn = scope_open(search->scope);
    if (shares_time)
        scope_limit_seconds(turn, scope_seconds_left(turn) / 2);
    return turn;
}

static void close_turn(RootSearch *search, Scope *turn) {
    search->was_hurried |= scope_seconds_left(turn) <= 0;
    scope_close(turn);
}

/* Takes over the solution's memory, if its certificate proves the candidate's bound. */
static void keep_certificate(RootSearch *search, Candidate *candidate, const Instance *instance,
                             const Solution *solution) {
    int n = instance->graph->n;
    /* No proof is made after a stop, and the check of one takes several passes. */
    if (scope_stopped(search->scope) ||
        (!search->settings->certify && search->nodes_proven / 4 > search->graph->n))
        return;
    Checker checker = {.scope = search->scope, .is_own = true};
    if (!solution->certificate ||
        n - check_proof(&checker, instance, solution->certificate).leaves > candidate->bound)
        return;
    certificate_renumber(solution->certificate, search->region.nodes.at);
    candidate->certificate = solution->certificate;
    scope_give_memory(solution->scope, search->scope);
    search->nodes_proven += n;
}

static void solve_candidate(RootSearch *search, Candidate *candidate, int wanted,
                            bool shares_time) {
    Scope *turn = open_turn(search, shares_time);
    const Digraph *part = region_graph(turn, search->graph, &search->region, candidate->start);
    Instance instance = {.graph = part, .root = search->root == NONE ? NONE : 0};
    if (!scope_stopped(search->scope)) {
        Solution solution = solve_part(scope_open(turn), search, &instance, wanted);
        candidate->bound = MIN(candidate->bound, part->n - solution.bound);
        offer(search, solution.parent, part->n, part->n - solution.leaves, search->region.nodes.at);
        keep_certificate(search, candidate, &instance, &solution);
    }
    close_turn(search, turn);
}

/* Bounds a candidate and others like it by one solve. False if there are no such others. */
static bool bound_together(RootSearch *search, int first, int allowance, bool shares_time) {
    Scope *turn = open_turn(search, shares_time);
    turn->muted = true; /* its trees are none of the graph's */
    Group group = form_group(turn, &search->grouping, search->candidates.at + first,
                             search->candidates.count - first, threshold(search), allowance);
    bool is_worthwhile = group.members.count > 1;
    if (is_worthwhile) {
        /* The node that stands for the approaches is internal too. */
        const Digraph *part =
            region_graph_entered(turn, search->graph, &search->region, &group.entries);
        int wanted = MAX(0, threshold(search) + 2 - group.most_internal);
        Solution solution =
            solve_part(turn, search, &(Instance){.graph = part, .root = NONE}, wanted);
        bound_group(&search->grouping, &group, part->n - solution.bound - 1);
    }
    close_turn(search, turn);
    return is_worthwhile;
}

/* The likeliest candidate is solved outright; another must first show that it can win. */
static void settle_candidate(RootSearch *search, int position, bool may_share_time) {
    Candidate *candidate = &search->candidates.at[position];
    bool shares_time = may_share_time && position + 1 < search->candidates.count &&
                       candidate[1].bound > threshold(search);
    int before = search->best.internal;
    if (position > 0 || search->goal != NONE)
        solve_candidate(search, candidate, threshold(search) + 1, shares_time);
    if (search->goal == NONE && (position == 0 || search->best.internal > before) &&
        candidate->bound > threshold(search) && !is_over(search))
        solve_candidate(search, candidate, NONE, shares_time);
}

/* Groups grow for as long as they are ruled out together. */
static void settle_candidates(RootSearch *search, bool may_share_time) {
    sort_candidates(search->candidates.at, search->candidates.count);
    for (int i = 0, allowance = 0; i < search->candidates.count; i++) {
        const Candidate *candidate = &search->candidates.at[i];
        if (candidate->bound <= threshold(search))
            continue;
        if (is_over(search))
            break;
        bool has_failed = search->grouping.scope && i > 0 &&
                          bound_together(search, i, allowance, may_share_time) &&
                          candidate->bound > threshold(search);
        allowance = has_failed ? allowance / 4 : MIN(search->graph->n, 2 * allowance + 1);
        if (candidate->bound > threshold(search) && !is_over(search))
            settle_candidate(search, i, may_share_time);
    }
    report(search);
}

static void search_candidates(Scope *scope, void *data) {
    RootSearch *search = data;
    if (search->candidates.count > 1 && !is_over(search)) {
        scope_stage(scope, search->best.stage = "reach");
        Scope *turn = open_turn(search, true);
        /* These methods are to stand on their own, without the matching. */
        bool matching = search->method != METHOD_FPT && search->method != METHOD_DP;
        if (!tighten_candidates(turn, &search->condensation, matching, threshold(search),
                                &search->candidates))
            sift_candidates(turn, search->graph, threshold(search), &search->candidates);
        scope_close(turn);
        report(search);
    }
    if (search->method == METHOD_AUTO && search->candidates.count > 1 && !search->settings->certify)
        search->grouping = grouping_new(scope, &search->condensation);
    settle_candidates(search, true);
    if (search->was_hurried)
        settle_candidates(search, false);
}

/* Where every root reaches every node, the question is that of an out-branching. */
static void solve_spanning(RootSearch *search) {
    int n = search->graph->n;
    Solution solution =
        solve_part(search->scope, search, &(Instance){.graph = search->graph, .root = search->root},
                   search->goal);
    search->candidates.at[0].bound = n - solution.bound;
    search->best.certificate = solution.certificate;
    offer(search, solution.parent, n, n - solution.leaves, NULL);
}

static void add_proof(Scope *scope, void *data) {
    RootSearch *search = data;
    bool certify = search->settings->certify;
    Scope *owner = scope_open(search->scope);
    if (!certify)
        scope_limit_work(owner, PROOF_WORK + 2 * scope_work(scope));
    sort_candidates(search->candidates.at, search->candidates.count);
    search->best.proof =
        prove_outtree_bound(owner, &search->condensation, &search->candidates,
                            certify ? search->best.bound : threshold(search), certify);
}

static Outtree checked(Scope *scope, const Digraph *graph, int root, Outtree tree) {
    Checker checker = own_checker(scope, graph);
    int internal = check_outtree(&checker, tree.root, tree.parent);
    REQUIRE(scope, internal == tree.internal && (root == NONE || tree.root == root));
    scope_close(checker.scope);
    return tree;
}

static bool is_spanning(RootSearch *search) {
    const Components *components = &search->condensation.components;
    return search->root == NONE ? components->count == 1
                                : components->source_count == 1 &&
                                      components->is_source[components->of[search->root]];
}

/* With no time to compare roots: the search tree of one with many arcs. */
static Outtree grow_in_haste(Scope *scope, const Digraph *graph, int root) {
    Outtree tree = {.root = 0, .parent = ints_filled(scope, graph->n, NONE), .stage = "start"};
    for (int v = 0; v < graph->n; v++) {
        tree.root = out_degree(graph, v) > out_degree(graph, tree.root) ? v : tree.root;
        tree.bound += out_degree(graph, v) > 0;
    }
    tree.root = root == NONE ? tree.root : root;
    tree.bound = MIN(tree.bound, graph->n - 1);
    reachable_from(scope, graph, &tree.root, 1, tree.parent);
    tree.internal = graph->n - count_leaves(scope, tree.parent, graph->n);
    return checked(scope, graph, root, tree);
}

static Outtree solve_by_ilp(Scope *scope, const Digraph *graph, int root, int goal,
                            const Settings *settings) {
    IlpQuestion question = {ILP_OUTTREE, graph, root, NONE,
                            .goal = goal == NONE ? 0 : MAX(goal, 1)};
    IlpAnswer answer = ilp_answer(scope, &question, settings);
    if (answer.outcome != OUTCOME_FOUND)
        return grow_in_haste(scope, graph, root);
    Outtree tree = {answer.root, answer.parent, answer.value, answer.bound, .stage = "ilp"};
    return checked(scope, graph, root, tree);
}

Outtree solve_outtree(Scope *scope, const Digraph *graph, int root, int goal, Method method,
                      const Settings *settings) {
    if (graph->n == 0)
        return (Outtree){.root = NONE, .stage = "start"};
    if (method != METHOD_DAG && scope_stopped(scope))
        return grow_in_haste(scope, graph, root);
    if (method == METHOD_ILP)
        return solve_by_ilp(scope, graph, root, goal, settings);
    RootSearch search = {
        .scope = scope,
        .graph = graph,
        .root = root,
        .goal = goal,
        .method = method,
        .settings = settings,
        .condensation = condense(scope, graph),
        .candidates = {.scope = scope},
        .region = node_map_new(scope, graph->n),
        .best = {.root = NONE, .parent = ints_filled(scope, graph->n, NONE), .stage = "start"}};
    require_method_applies(scope, graph, &search.condensation.components, method);
    if (root == NONE)
        search.candidates = list_candidates(scope, &search.condensation);
    else
        PUSH(&search.candidates, (Candidate){root, graph->n - 1, 0, NULL});
    sort_candidates(search.candidates.at, search.candidates.count);
    start_with_any_tree(&search, search.candidates.at[0].start);
    if (is_spanning(&search))
        solve_spanning(&search);
    else
        scope_attempt(scope, search_candidates, &search);
    report(&search);
    bool is_reached = goal != NONE && search.best.internal >= goal;
    bool wants_proof = settings->certify || search.best.bound <= threshold(&search);
    if (!is_spanning(&search) && wants_proof && !is_reached && !scope_stopped(scope))
        scope_attempt(scope, add_proof, &search);
    return checked(scope, graph, root, search.best);
}
