/*
 * A libFuzzer target for the readers. MINLOB_FUZZ_FORMAT names the format; without it the content
 * decides. A graph that is read must also survive a writer and come back the same.
 */
#include <stdio.h>
#include <stdlib.h>
#include <zip.h>

#include "io/queries.h"
#include "io/read.h"
#include "io/text/scan.h"
#include "io/write.h"
#include "store/weights.h"

enum { MOST_TO_WRITE = 200, MOST_WORK = 50000, MOST_BYTES = 2048 };

static const char *const WRITERS[] = {"edgelist", "csv",  "dot", "graphml",
                                      "gexf",     "json", "gml", "pajek"};

typedef struct Trial {
    Span input;
    Graph *graph;
    const Format *writer;
    Buffer written;
} Trial;

static void crash_if(bool faulty, const char *message) {
    if (!faulty)
        return;
    (void)fprintf(stderr, "%s\n", message);
    abort();
}

/* The input's length picks the options, so that its bytes stay a file. */
static ReadOptions options_for(size_t length) {
    const char *format = getenv("MINLOB_FUZZ_FORMAT");
    ReadOptions options = {.format = format ? format_named(format) : NULL,
                           .undirected = length % 5 == 0,
                           .header = length % 7 < 3 ? (Choice)(length % 7) : CHOICE_AUTO,
                           .has_index = true,
                           .index = length % 11 == 0};
    if (length % 13 < 2) {
        options.columns[0] = span_of(length % 13 ? "2" : "target");
        options.columns[1] = span_of(length % 13 ? "0" : "source");
    }
    if (length % 17 < 6)
        options.weights = span_of(length % 17 < 4 ? "auto" : "weight");
    if (length % 19 < 5)
        options.labels = CHOICE_YES;
    if (length % 3 == 0)
        options.path = (const char *[]){"a.csv", "a.graph", "a.net", "a.dot"}[length % 4];
    return options;
}

/* Checksums would stop each mutant at the door, so its lines are packed as the parts of a workbook.
 */
static void pack_workbook(Span text, Buffer *bytes) {
    static const char *const parts[] = {"_rels/.rels", "_rels/b.xml.rels", "b.xml", "t.xml",
                                        "s.xml"};
    zip_source_t *target = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(target);
    zip_t *zip = zip_open_from_source(target, ZIP_TRUNCATE, NULL);
    Span line;
    for (size_t i = 0; i < sizeof parts / sizeof *parts && take_line(&text, &line); i++) {
        zip_file_add(zip, parts[i], zip_source_buffer(zip, line.at, line.length, 0), 0);
        zip_set_file_compression(zip, i, ZIP_CM_STORE, 0);
    }
    zip_close(zip);
    size_t room = 2 * MOST_BYTES;
    if (zip_source_open(target) == 0)
        bytes->length = (size_t)zip_source_read(target, buffer_reserve(bytes, room), room);
    zip_source_free(target);
}

static void write_graph(Scope *scope, void *data) {
    Trial *trial = data;
    char separator = trial->input.length % 2 ? ',' : '\t';
    trial->written =
        graph_write(scope, trial->graph, &(WriteOptions){trial->writer, separator, false});
}

static void read_back(Scope *scope, void *data) {
    Trial *trial = data;
    Graph *graph = trial->graph, *again = graph_read(scope, &trial->written, &(ReadOptions){0});
    crash_if(again->names.count != graph->names.count || again->digraph->m != graph->digraph->m,
             trial->writer->name);
    int *same = NEW(scope, int, graph->names.count);
    for (int v = 0; v < graph->names.count; v++) {
        same[v] = names_find(scope, &again->names, names_at(&graph->names, v));
        crash_if(same[v] == NONE, trial->writer->name);
    }
    for (int v = 0; v < graph->names.count; v++)
        FOR_OUT (graph->digraph, v, a)
            crash_if(!digraph_has_arc(again->digraph, same[v], same[graph->digraph->out[a]]),
                     trial->writer->name);
}

static void run_trial(Scope *scope, void *data) {
    Trial *trial = data;
    /* A header may promise millions of nodes, which is allowed but slow. */
    Scope *reading = scope_open(scope);
    scope_limit_work(reading, MOST_WORK);
    Buffer bytes = {.scope = scope};
    ReadOptions options = options_for(trial->input.length);
    if (options.format == format_named("xlsx") && span_starts(trial->input, "<"))
        pack_workbook(trial->input, &bytes);
    else
        buffer_add(&bytes, trial->input);
    const char *target = getenv("MINLOB_FUZZ_FORMAT");
    if (target && strcmp(target, "queries") == 0) {
        read_column_sets(reading, &bytes, &options);
        return;
    }
    trial->graph = graph_read(reading, &bytes, &options);
    if (trial->graph->weighted)
        graph_units(scope, trial->graph, (Decimal){0});
    if (trial->graph->names.count + trial->graph->digraph->m > MOST_TO_WRITE)
        return;

    size_t choice = (size_t)trial->graph->names.count + trial->input.length / 2;
    trial->writer = format_named(WRITERS[choice % (sizeof WRITERS / sizeof *WRITERS)]);
    if (scope_try(scope, write_graph, trial) == STATUS_OK)
        crash_if(scope_try(scope, read_back, trial) != STATUS_OK, scope_failure(scope)->message);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Trial trial = {.input = {(const char *)data, size}};
    Budget budget;
    budget_init(&budget);

    Failure failure;
    crash_if(scope_run(&budget, run_trial, &trial, &failure) == STATUS_INTERNAL, failure.message);
    return 0;
}
