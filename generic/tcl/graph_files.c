/* Graphs from files and text: plain and gzipped edge lists. */
#include <zlib.h>

#include "tcl/arguments.h"
#include "tcl/graph_commands.h"

static Tcl_Obj *parse_edge_list(Call *call, const char *at) {
    Scope *scope = call->scope;
    bool undirected = option_flag(call, "-undirected", false);
    Graph *graph = graph_new(scope);
    for (; *at; at += strcspn(at, "\n"), at += *at != 0) {
        if (strncmp(at, "# Undirected", 12) == 0 || strncmp(at, "% sym", 5) == 0)
            undirected = true;
        int ends[2], count = 0;
        while (count < 2 && *(at += strspn(at, " \t\r")) && !strchr("\n#%", *at)) {
            Span name = {at, strcspn(at, " \t\r\n")};
            ends[count++] = names_add(scope, &graph->names, name);
            at += name.length;
        }
        if (count == 2)
            (undirected ? graph_push_edge : graph_push_arc)(scope, graph, ends[0], ends[1]);
    }
    graph_finish(scope, graph);
    return call_adopt_graph(call, graph);
}

static void close_file(void *file) {
    gzclose(file);
}

Tcl_Obj *run_graph_read(Call *call) {
    const char *path = Tcl_GetString(call->args[0]);
    gzFile file = gzopen(path, "rb");
    if (!file)
        scope_fail(call->scope, STATUS_FILE, "cannot open \"%s\"", path);
    scope_defer(call->scope, close_file, file);
    LIST_OF(char) text = {.scope = call->scope};
    for (int got = 1; got > 0; text.count += got) {
        RESERVE(&text, 1 << 16);
        got = gzread(file, text.at + text.count, 1 << 16);
        if (got < 0)
            scope_fail(call->scope, STATUS_FILE, "cannot read \"%s\"", path);
    }
    PUSH(&text, 0);
    return parse_edge_list(call, text.at);
}

Tcl_Obj *run_graph_parse(Call *call) {
    return parse_edge_list(call, span_from_tcl(call->scope, call->args[0]).at);
}
