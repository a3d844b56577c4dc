#include "io/formats.h"

#include "io/formats/parsers.h"
#include "io/table/guess/dialect.h"
#include "io/table/table.h"
#include "io/write.h"

const Format FORMATS[] = {
    {"edgelist", "edgelist edges el ncol konect txt", NULL, read_table, write_edgelist, false},
    {"csv", CSV_EXTENSIONS, NULL, read_table, write_csv, false},
    {"xlsx", "xlsx xlsm", NULL, read_xlsx, NULL, false},
    {"gexf", "gexf", recognize_gexf, read_gexf, write_gexf, true},
    {"graphml", "graphml graphmlz xml", recognize_graphml, read_graphml, write_graphml, true},
    {"mtx", "mtx mm", recognize_mtx, read_mtx, NULL, false},
    {"json", "json cyjs", recognize_json, read_json, write_json, true},
    {"mermaid", "mmd mermaid", recognize_mermaid, read_mermaid, NULL, true},
    {"dot", "dot gv", recognize_dot, read_dot, write_dot, true},
    {"pajek", "net paj pajek", recognize_pajek, read_pajek, write_pajek, true},
    {"gml", "gml", recognize_gml, read_gml, write_gml, true},
    {"tsplib", "hcp tsp atsp tsplib", recognize_tsplib, read_tsplib, NULL, false},
    {"dimacs", "dimacs col clq gr max", recognize_dimacs, read_dimacs, NULL, false},
    {"gfa", "gfa gfa1 gfa2 rgfa", recognize_gfa, read_gfa, NULL, false},
    {"tgf", "tgf", recognize_tgf, read_tgf, NULL, true},
    {"lgl", "lgl", recognize_lgl, read_lgl, NULL, false},
    {"sif", "sif", recognize_sif, read_sif, NULL, false},
    {"graph6", "g6 s6 d6 graph6 sparse6 digraph6", recognize_graph6, read_graph6, NULL, false},
    {"metis", "graph metis chaco", recognize_metis, read_metis, NULL, false},
    {"adjlist", "adjlist", NULL, read_adjlist, NULL, false},
    {"matrix", "matrix", NULL, read_matrix, NULL, false},
    {0}};

const Format *format_named(const char *name) {
    for (const Format *format = FORMATS; format->name; format++)
        if (strcmp(format->name, name) == 0)
            return format;
    return NULL;
}

const Format *format_of_path(const char *path) {
    Span extension = path_extension(path);
    for (const Format *format = FORMATS; format->name && extension.length > 0; format++)
        if (span_in(extension, format->extensions))
            return format;
    return NULL;
}
