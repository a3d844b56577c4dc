/* Plays a program that uses igraph and GLPK itself. The linker sends two GLPK calls through here.
 */
#include <stdio.h>
#include <stdlib.h>

#include "engines/ilp/glpk/session.h"
#include "store/igraph/convert.h"

enum { ALREADY_ACTIVE = 1, RING_NODES = 500 };

static bool host_has_environment;
static int environments_freed;

int __real_glp_init_env(void);
int __real_glp_free_env(void);

int __wrap_glp_init_env(void) {
    return host_has_environment ? ALREADY_ACTIVE : __real_glp_init_env();
}

int __wrap_glp_free_env(void) {
    environments_freed++;
    return __real_glp_free_env();
}

static void count_call(Scope *scope, void *calls) {
    (void)scope;
    ++*(int *)calls;
}

static void run_session(Scope *scope, void *calls) {
    glpk_session(scope, count_call, calls);
}

/* As with a GLPK that has no thread-local storage. */
static void check_glpk(Scope *scope) {
    int calls = 0;
    run_session(scope, &calls);
    REQUIRE(scope, calls == 1 && environments_freed == 1);
    host_has_environment = true;
    REQUIRE(scope, scope_try(scope, run_session, &calls) == STATUS_USAGE);
    REQUIRE(scope, calls == 1 && environments_freed == 1);
}

static igraph_error_t look_for_table(void *seen) {
    *(bool *)seen = igraph_has_attribute_table();
    return IGRAPH_SUCCESS;
}

static void check_table(Scope *scope) {
    bool seen = false;
    igraph_set_attribute_table(&igraph_cattribute_table);
    REQUIRE(scope, guard_igraph(scope, 0, look_for_table, &seen) && seen);
}

static Graph *one_arc(Scope *scope) {
    Graph *graph = graph_new(scope);
    for (int v = 0; v < 2; v++)
        names_append_number(scope, &graph->names, v);
    graph_push_arc(scope, graph, 0, 1);
    graph_finish(scope, graph);
    return graph;
}

static void check_loans(Scope *scope) {
    Graph *early = one_arc(scope), *late = one_arc(scope);
    const igraph_t *first_loan = graph_igraph(scope, early);
    igraph_set_attribute_table(&igraph_cattribute_table);
    const igraph_t *loans[] = {graph_igraph(scope, early), graph_igraph(scope, late)};
    REQUIRE(scope, loans[0] == first_loan);
    for (int i = 0; i < 2; i++)
        REQUIRE(scope, !igraph_cattribute_has_attr(loans[i], IGRAPH_ATTRIBUTE_VERTEX, "name"));
}

static igraph_error_t measure_ring(void *ring) {
    igraph_real_t girth;
    return igraph_girth(ring, &girth, NULL);
}

static void check_interruption(Scope *scope) {
    igraph_t ring;
    igraph_ring(&ring, RING_NODES, false, false, true);
    scope_limit_seconds(scope, 0);
    bool finished = guard_igraph(scope, 0, measure_ring, &ring);
    igraph_destroy(&ring);
    REQUIRE(scope, !finished && IGRAPH_FINALLY_STACK_SIZE() == 0);
}

static void run_check(Scope *scope, void *name) {
    if (strcmp(name, "glpk") == 0)
        check_glpk(scope);
    else if (strcmp(name, "table") == 0)
        check_table(scope);
    else if (strcmp(name, "loans") == 0)
        check_loans(scope);
    else
        check_interruption(scope);
}

int main(int count, char **arguments) {
    Budget budget;
    budget_init(&budget);
    Failure failure;
    bool passed = scope_run(&budget, run_check, arguments[count - 1], &failure) == STATUS_OK;
    puts(passed ? "passed" : failure.message);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
