/* Checks of the graph object that Tcl cannot make. The linker sends its realloc through here. */
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "io/text/buffer.h"
#include "store/graph_edit.h"
#include "store/igraph/convert.h"

enum { GRAPHS = 300, EDITS = 600, NAMES = 150 };

static int calls_until_refusal;

void *__real_realloc(void *memory, size_t size);

void *__wrap_realloc(void *memory, size_t size) {
    if (calls_until_refusal > 0 && --calls_until_refusal == 0)
        return NULL;
    return __real_realloc(memory, size);
}

static void check_igraph(Scope *scope, void *data) {
    for (int i = 0; i < GRAPHS; i++) {
        Graph *graph = graph_new(scope);
        int n = i % 20;
        for (int v = 0; v < n; v++)
            names_append_number(scope, &graph->names, v);
        for (int a = random_below(data, 4 * n); a > 0; a--)
            graph_push_arc(scope, graph, random_below(data, n), random_below(data, n));
        graph_finish(scope, graph);
        if (i % 3 == 0 && n > 1) {
            graph_delete_nodes(scope, graph, (Span[]){span_of("0")}, 1);
            graph_insert_arc(scope, graph, span_of("new"), span_of("1"), NO_DECIMAL);
        }
        REQUIRE(scope, graph->loan == NULL);
        const igraph_t *igraph = graph_igraph(scope, graph);
        REQUIRE(scope, igraph_vcount(igraph) == n && igraph_ecount(igraph) == graph_size(graph));
        const int *ends = graph_arcs(scope, graph);
        for (int a = 0; a < graph_size(graph); a++, ends += 2)
            REQUIRE(scope, IGRAPH_FROM(igraph, a) == ends[0] && IGRAPH_TO(igraph, a) == ends[1]);
    }
    printf("%d graphs agree\n", GRAPHS);
}

static Span describe(Scope *scope, Graph *graph) {
    Buffer text = {.scope = scope};
    const int *ends = graph_arcs(scope, graph);
    for (int v = 0; v < graph->names.count; v++)
        buffer_add(&text,
                   (Span){names_at(&graph->names, v).at, names_at(&graph->names, v).length + 1});
    buffer_add(&text, (Span){(const char *)ends, 2 * (size_t)graph->arc_count * sizeof *ends});
    buffer_add_number(&text, (int)(graph->loops + graph->duplicates));
    return buffer_text(&text);
}

typedef struct Edit {
    Graph *graph;
    int kind;
    Span names[2];
} Edit;

static void apply(Scope *scope, void *data) {
    const Edit *edit = data;
    if (edit->kind == 0)
        graph_delete_nodes(scope, edit->graph, edit->names, 1);
    else if (edit->kind == 1)
        graph_insert_nodes(scope, edit->graph, edit->names, 2);
    else
        graph_insert_arc(scope, edit->graph, edit->names[0], edit->names[1], NO_DECIMAL);
}

/* Refuses each allocation of the edit in turn, until it needs no more. Returns the refusals. */
static int apply_despite_refusals(Scope *scope, Edit *edit) {
    Span before = describe(scope, edit->graph);
    for (int refusals = 0;; refusals++) {
        calls_until_refusal = refusals + 1;
        Status status = scope_try(scope, apply, edit);
        calls_until_refusal = 0;
        if (status != STATUS_MEMORY)
            return refusals;
        Span after = describe(scope, edit->graph);
        REQUIRE(scope, after.length == before.length && !memcmp(after.at, before.at, after.length));
    }
}

static void check_memory(Scope *scope, void *data) {
    Names *pool = names_new(scope);
    for (int i = 0; i < NAMES; i++)
        names_append_number(scope, pool, 1000003 * i);
    Edit edit = {.graph = graph_new(scope)};
    int refusals = 0;
    for (int i = 0; i < EDITS; i++) {
        edit.kind = random_below(data, 8);
        for (int end = 0; end < 2; end++)
            edit.names[end] = names_at(pool, random_below(data, NAMES));
        if (i % 2 == 0)
            graph_igraph(scope, edit.graph);
        refusals += apply_despite_refusals(scope, &edit);
    }
    printf("%d refusals changed nothing\n", refusals);
}

int main(int count, char **arguments) {
    Budget budget;
    budget_init(&budget);
    Failure failure;
    bool of_memory = count > 1 && strcmp(arguments[1], "memory") == 0;
    if (scope_run(&budget, of_memory ? check_memory : check_igraph, &(Random){1}, &failure) ==
        STATUS_OK)
        return EXIT_SUCCESS;
    puts(failure.message);
    return EXIT_FAILURE;
}
