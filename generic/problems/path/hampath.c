#include "problems/path/hampath.h"

#include "base/text.h"
#include "engines/hamilton/route.h"
#include "problems/path/no_tour.h"

/* NULL if the question is worth a search. */
static const char *void_reason(const Checker *checker, const TourQuestion *question) {
    if (!check_tour_is_void(checker, question))
        return NULL;
    if (checker->graph->n < 2)
        return checker->graph->n == 0 ? "the graph has no nodes"
                                      : "a cycle needs two or more nodes";
    if (question->from == question->to)
        return "the first and the last node are the same, and no node may come twice";
    return formatted(checker->scope, "no arc from \"%.200s\" to \"%.200s\" closes the cycle",
                     checker_name(checker, question->to), checker_name(checker, question->from));
}

static const char *blockage_reason(const Checker *checker, const Route *route,
                                   const Blockage *blockage) {
    const IntList *witness = &blockage->witness;
    const char *first = checker_name(checker, witness->at[0]);
    const char *ends = route->from != NONE || route->to != NONE ? "with these ends, " : "";
    if (blockage->obstacle == OBSTACLE_SEPARATOR)
        return formatted(checker->scope,
                         "\"%.200s\" is a cut vertex: without it the graph falls into %d parts",
                         first, blockage->count);
    if (blockage->obstacle == OBSTACLE_DEAD_ENDS && blockage->count == 1)
        return formatted(checker->scope, "there is a dead end behind the cut vertex \"%.200s\"",
                         first);
    if (blockage->obstacle == OBSTACLE_DEAD_ENDS)
        return formatted(
            checker->scope,
            "%s%d dead ends are too many: each lies behind a cut vertex, such as \"%.200s\"", ends,
            blockage->count, first);
    if (blockage->obstacle == OBSTACLE_BOTTLENECK)
        return formatted(checker->scope,
                         "%sthe matching bound rules it out: %d nodes have only %d successor%s",
                         ends, witness->count, blockage->count, blockage->count == 1 ? "" : "s");
    const char *second = checker_name(checker, witness->at[1]);
    if (route->paths == 0)
        return formatted(checker->scope, "\"%.200s\" does not reach \"%.200s\"", first, second);
    return formatted(checker->scope, "%sneither of \"%.200s\" and \"%.200s\" reaches the other",
                     ends, second, first);
}

/* A cycle can be turned to suit one given end. With two it is a path between them. */
static Route route_for(const Digraph *graph, const TourQuestion *question) {
    if (question->cycle && (question->from == NONE || question->to == NONE))
        return (Route){graph, 0, NONE, NONE};
    return (Route){graph, 1, question->from, question->to};
}

static int first_node(const TourQuestion *question, const int *next, int n) {
    if (question->from != NONE)
        return question->from;
    if (question->cycle)
        return question->to != NONE ? next[question->to] : 0;
    /* Every other node is a successor, and so cancels out. */
    int first = 0;
    for (int v = 0; v < n; v++)
        first ^= v ^ (next[v] == NONE ? 0 : next[v]);
    return first;
}

int *list_tour(Scope *scope, const TourQuestion *question, const int *next, int n) {
    int *path = NEW(scope, int, n);
    for (int i = 0, v = first_node(question, next, n); i < n; v = next[path[i++]]) {
        REQUIRE(scope, v >= 0 && v < n);
        path[i] = v;
    }
    return path;
}

static Hampath search(const Checker *checker, const TourQuestion *question,
                      const Settings *settings) {
    Scope *scope = checker->scope;
    Route route = route_for(checker->graph, question);
    /* In paths that cover the graph: until the search ends, only the single nodes are known. */
    scope_report(scope, checker->graph->n, 1);
    RouteAnswer answer = route_solve(scope, &route, settings);
    Hampath hampath = {.outcome = answer.outcome,
                       .method = answer.method,
                       .witness = answer.blockage.witness,
                       .obstacle = answer.blockage.obstacle};
    if (answer.outcome == OUTCOME_FOUND)
        hampath.path = list_tour(scope, question, answer.next, checker->graph->n);
    else if (hampath.witness.count > 0)
        hampath.reason = blockage_reason(checker, &route, &answer.blockage);
    else if (answer.outcome == OUTCOME_NONE)
        hampath.reason = "a complete search ruled out every way through the graph";
    if (settings->certify && answer.outcome == OUTCOME_NONE && hampath.witness.count == 0)
        hampath.certificate = prove_no_tour(checker, question, settings);
    return hampath;
}

Hampath solve_hampath(const Checker *checker, const TourQuestion *question,
                      const Settings *settings) {
    Scope *scope = checker->scope;
    const char *reason = void_reason(checker, question);
    if (reason)
        return (Hampath){.outcome = OUTCOME_NONE, .method = "obstacle", .reason = reason};
    Hampath hampath = checker->graph->n == 1 ? (Hampath){.outcome = OUTCOME_FOUND,
                                                         .method = "forcing",
                                                         .path = ints_identity(scope, 1)}
                                             : search(checker, question, settings);
    Checker own = own_checker(scope, checker->graph);
    if (hampath.path)
        check_tour(&own, question, hampath.path, own.graph->n);
    else if (hampath.witness.count > 0)
        check_obstacle(&own, question, hampath.obstacle, hampath.witness.at, hampath.witness.count);
    scope_close(own.scope);
    return hampath;
}
