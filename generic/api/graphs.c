/* The functions of minlob.h that make and show graphs. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "api/arrays.h"
#include "io/read.h"
#include "problems/description.h"
#include "problems/reading.h"

/* Where a new graph comes from: the first of these that is not NULL. */
typedef struct Source {
    const minlob_arrays_t *arrays;
    const igraph_t *igraph;
    const char *path;
    Span bytes;
    const igraph_vector_t *weights;
    const minlob_argument_t *options;
    minlob_graph_t **made;
} Source;

typedef struct File {
    Scope *scope;
    const char *path;
    FILE *stream;
} File;

static _Noreturn void fail_on_file(const File *file) {
    scope_fail(file->scope, STATUS_FILE, "cannot read \"%.500s\": %s", file->path,
               errno == EISDIR ? "it is a directory, not a file" : strerror(errno));
}

static size_t read_step(void *source, char *place) {
    const File *file = source;
    size_t count = fread(place, 1, READ_STEP, file->stream);
    if (ferror(file->stream))
        fail_on_file(file);
    return count;
}

static void close_stream(void *stream) {
    (void)fclose(stream);
}

static Graph *read_store(Scope *scope, const Source *source) {
    Request request = request_new(scope, reading_signature());
    give_arguments(&request, source->options);
    ReadOptions options = reading_options(&request);
    options.path = source->path;
    Buffer bytes = {.scope = scope};
    if (source->path) {
        File file = {scope, source->path, fopen(source->path, "rbe")};
        if (!file.stream)
            fail_on_file(&file);
        scope_defer(scope, close_stream, file.stream);
        bytes = read_all(scope, read_step, &file);
    } else {
        require_pointer(scope, source->bytes.at, "the source of a graph");
        buffer_add(&bytes, source->bytes);
    }
    return graph_read(scope, &bytes, &options);
}

static void make_graph(Scope *scope, void *data, Reply *reply) {
    (void)reply;
    const Source *source = data;
    require_pointer(scope, source->made, "the place for the graph");
    minlob_graph_t graph = {0};
    if (source->arrays)
        graph_of_arrays(scope, source->arrays, &graph);
    else if (source->igraph)
        graph_of_igraph(scope, source->igraph, source->weights, &graph);
    else
        graph_of_store(scope, read_store(scope, source), true, &graph);
    minlob_graph_t *made = memcpy(heap_resize(scope, NULL, 1, sizeof graph), &graph, sizeof graph);
    if (graph.store)
        graph_retain(graph.store);
    else
        keep_memory(&made->keep, scope);
    *source->made = made;
}

static minlob_answer_t *new_graph(Source source, const minlob_watch_t *watch) {
    if (source.made)
        *source.made = NULL;
    return new_answer(make_graph, &source, watch);
}

minlob_answer_t *minlob_graph_from_arrays(const minlob_arrays_t *arrays, minlob_graph_t **graph) {
    return new_graph((Source){.arrays = arrays, .made = graph}, NULL);
}

minlob_answer_t *minlob_graph_from_igraph(const igraph_t *source, const igraph_vector_t *weights,
                                          minlob_graph_t **graph) {
    return new_graph((Source){.igraph = source, .weights = weights, .made = graph}, NULL);
}

minlob_answer_t *minlob_graph_read(const char *path, const minlob_argument_t *options,
                                   const minlob_watch_t *watch, minlob_graph_t **graph) {
    return new_graph((Source){.path = path, .options = options, .made = graph}, watch);
}

minlob_answer_t *minlob_graph_parse(const char *bytes, size_t length,
                                    const minlob_argument_t *options, const minlob_watch_t *watch,
                                    minlob_graph_t **graph) {
    return new_graph((Source){.bytes = {bytes, length}, .options = options, .made = graph}, watch);
}

void minlob_graph_destroy(minlob_graph_t *graph) {
    if (!graph)
        return;
    if (graph->store)
        graph_release(graph->store);
    keep_release(&graph->keep);
    free(graph);
}

int minlob_graph_order(const minlob_graph_t *graph) {
    return graph->digraph->n;
}

const char *minlob_graph_name(const minlob_graph_t *graph, int node) {
    return graph->has_names && node >= 0 && node < graph->digraph->n
               ? names_at(&graph->store->names, node).at
               : NULL;
}

static void describe(Scope *scope, void *data, Reply *reply) {
    const minlob_graph_t *graph = data;
    require_pointer(scope, graph, "the graph");
    Graph counts = {.digraph = (Digraph *)graph->digraph,
                    .loops = graph->loops,
                    .duplicates = graph->duplicates};
    reply_with(scope, reply, describe_graph(scope, graph->store ? graph->store : &counts), NULL);
}

minlob_answer_t *minlob_graph_info(const minlob_graph_t *graph) {
    return new_answer(describe, (void *)graph, NULL);
}
