/* The solvers of minlob.h, each a translation of one function in problems/. */
#include <limits.h>

#include "api/request.h"
#include "base/size_limits.h"
#include "problems/cover/indexes.h"
#include "problems/cover/pathcover.h"
#include "problems/decide.h"
#include "problems/path/hampath.h"
#include "problems/tree/spantree.h"

enum { OUTSIDE_THE_TREE = -2 };

static Reply solved(int value, int bound) {
    minlob_status_t status = value == bound ? MINLOB_STATUS_OPTIMAL : MINLOB_STATUS_FEASIBLE;
    return (Reply){.status = status, .value = value, .bound = bound};
}

static Reply absent(const char *reason) {
    return (Reply){.status = MINLOB_STATUS_NONE, .reason = reason};
}

static int root_of(const ApiRequest *request) {
    return request_vertex(request, request->options.root, "root");
}

/* With `root` NONE, every vertex without a parent is a root. */
static void put_tree(const ApiRequest *request, Reply *reply, const int *parent, int root) {
    reply->parents.scope = reply->roots.scope = request->scope;
    for (int v = 0; v < request->graph->n; v++) {
        bool is_root = parent[v] == NONE && (root == NONE || root == v);
        PUSH(&reply->parents, parent[v] != NONE || is_root ? parent[v] : OUTSIDE_THE_TREE);
        if (is_root)
            PUSH(&reply->roots, v);
    }
}

static Reply branching_reply(const ApiRequest *request, const Branching *branching) {
    if (branching->absent) {
        Reply reply = absent(branching->absent);
        reply.sources = branching->sources;
        return reply;
    }
    Reply reply = solved(branching->solution.leaves, branching->solution.bound);
    put_tree(request, &reply, branching->solution.parent, NONE);
    return reply;
}

static Reply run_solve(const ApiRequest *request) {
    Branching branching =
        solve_branching(request->scope, request->graph, root_of(request), request->options.forest,
                        request->method, &request->settings);
    return branching_reply(request, &branching);
}

igraph_error_t minlob_solve(const igraph_t *graph, const minlob_options_t *options,
                            minlob_result_t **result) {
    return run_request(run_solve, graph, NULL, options, result);
}

static Reply run_pathcover(const ApiRequest *request) {
    static const CoverMode modes[] = {[MINLOB_COVER_DISJOINT] = COVER_DISJOINT,
                                      [MINLOB_COVER_WALKS] = COVER_WALKS,
                                      [MINLOB_COVER_CHAINS] = COVER_CHAINS};
    CoverMode mode = PICK(request, modes, request->options.cover, "cover");
    PathCover cover =
        solve_pathcover(request->scope, request->graph, mode, request->method, &request->settings);
    Reply reply = solved(cover.count, cover.bound);
    reply.paths = cover.paths;
    reply.path_count = cover.count;
    reply.antichain = cover.antichain;
    return reply;
}

igraph_error_t minlob_pathcover(const igraph_t *graph, const minlob_options_t *options,
                                minlob_result_t **result) {
    return run_request(run_pathcover, graph, NULL, options, result);
}

static Reply outtree_reply(const ApiRequest *request, const Outtree *tree) {
    if (tree->root == NONE)
        return absent("the graph has no nodes");
    Reply reply = solved(tree->internal, tree->bound);
    put_tree(request, &reply, tree->parent, tree->root);
    return reply;
}

static Reply run_outtree(const ApiRequest *request) {
    Outtree tree = solve_outtree(request->scope, request->graph, root_of(request), NONE,
                                 request->method, &request->settings);
    return outtree_reply(request, &tree);
}

igraph_error_t minlob_outtree(const igraph_t *graph, const minlob_options_t *options,
                              minlob_result_t **result) {
    return run_request(run_outtree, graph, NULL, options, result);
}

static Reply run_hampath(const ApiRequest *request) {
    const minlob_options_t *options = &request->options;
    TourQuestion question = {request_vertex(request, options->from, "from"),
                             request_vertex(request, options->to, "to"), options->cycle};
    Checker checker = {.scope = request->scope, .graph = request->graph};
    Hampath hampath = solve_hampath(&checker, &question, &request->settings);
    if (hampath.outcome == OUTCOME_UNKNOWN)
        return (Reply){.status = MINLOB_STATUS_UNKNOWN};
    if (hampath.outcome == OUTCOME_NONE)
        return absent(hampath.reason);
    Reply reply = solved(1, 1);
    reply.paths = (Groups){ints_filled(request->scope, 2, 0), hampath.path};
    reply.paths.start[1] = request->graph->n;
    reply.path_count = 1;
    return reply;
}

igraph_error_t minlob_hampath(const igraph_t *graph, const minlob_options_t *options,
                              minlob_result_t **result) {
    return run_request(run_hampath, graph, NULL, options, result);
}

static Reply run_spantree(const ApiRequest *request) {
    Spantree tree =
        solve_spantree(request->scope, request->graph, request->method, &request->settings);
    if (tree.absent)
        return absent(tree.absent);
    Reply reply = solved(tree.leaves, tree.bound);
    reply.edges = tree.edges;
    return reply;
}

igraph_error_t minlob_spantree(const igraph_t *graph, const minlob_options_t *options,
                               minlob_result_t **result) {
    return run_request(run_spantree, graph, NULL, options, result);
}

typedef struct Query {
    minlob_question_t question;
    igraph_integer_t k;
} Query;

static Reply witness_reply(const ApiRequest *request, Question question, const Decision *decision) {
    const Solution *solution = &decision->branching.solution;
    if (question == QUESTION_OUTTREE)
        return outtree_reply(request, &decision->outtree);
    if (question != QUESTION_PATHS)
        return branching_reply(request, &decision->branching);
    Reply reply = solved(solution->leaves, solution->bound);
    reply.paths =
        forest_paths(request->scope, solution->parent, request->graph->n, &reply.path_count);
    return reply;
}

static Reply run_decide(const ApiRequest *request) {
    static const Question questions[] = {[MINLOB_QUESTION_INTERNAL] = QUESTION_INTERNAL,
                                         [MINLOB_QUESTION_LEAVES] = QUESTION_LEAVES,
                                         [MINLOB_QUESTION_RATIO] = QUESTION_RATIO,
                                         [MINLOB_QUESTION_PATHS] = QUESTION_PATHS,
                                         [MINLOB_QUESTION_OUTTREE] = QUESTION_OUTTREE};
    const Query *query = request->arguments;
    Question question = PICK(request, questions, query->question, "question");
    /* No graph has so many vertices that a larger k would change the answer. */
    int k = (int)MAX(INT_MIN, MIN(query->k, INT_MAX));
    Decision decision = decide(request->scope, request->graph, question, k, root_of(request),
                               request->method, &request->settings);
    if (decision.answer == ANSWER_UNKNOWN)
        return (Reply){.status = MINLOB_STATUS_UNKNOWN};
    if (decision.answer == ANSWER_NO)
        return absent(decision.reason);
    Reply reply = witness_reply(request, question, &decision);
    reply.status = MINLOB_STATUS_FEASIBLE;
    return reply;
}

igraph_error_t minlob_decide(const igraph_t *graph, minlob_question_t question, igraph_integer_t k,
                             const minlob_options_t *options, minlob_result_t **result) {
    return run_request(run_decide, graph, graph ? &(Query){question, k} : NULL, options, result);
}

static Reply run_indexes(const ApiRequest *request) {
    const igraph_vector_int_list_t *sets = request->arguments;
    IntList starts = {.scope = request->scope}, columns = {.scope = request->scope};
    int column_count = 0;
    RESERVE(&columns, 1);
    PUSH(&starts, 0);
    for (igraph_integer_t i = 0; i < igraph_vector_int_list_size(sets); i++) {
        const igraph_vector_int_t *set = igraph_vector_int_list_get_ptr(sets, i);
        for (igraph_integer_t j = 0; j < igraph_vector_int_size(set); j++) {
            igraph_integer_t column = VECTOR(*set)[j];
            if (column < 0 || column >= MAX_NODES)
                scope_fail(request->scope, STATUS_USAGE, "bad column %lld: must be from 0 to %d",
                           (long long)column, MAX_NODES - 1);
            PUSH(&columns, (int)column);
            column_count = MAX(column_count, (int)column + 1);
        }
        PUSH(&starts, columns.count);
    }
    int count = starts.count - 1;
    Indexes indexes =
        solve_indexes(request->scope, (Groups){starts.at, columns.at}, count, column_count);
    Reply reply = solved(indexes.count, indexes.antichain.count);
    reply.paths = indexes.columns;
    reply.path_count = indexes.count;
    reply.serves = (IntList){request->scope, indexes.serves, count, count};
    reply.antichain = indexes.antichain;
    return reply;
}

igraph_error_t minlob_indexes(const igraph_vector_int_list_t *sets, const minlob_options_t *options,
                              minlob_result_t **result) {
    return run_request(run_indexes, NULL, sets, options, result);
}
