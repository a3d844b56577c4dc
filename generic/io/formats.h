/* The file formats. Each has a file of its own, and a line in formats.c. */
#pragma once

#include "store/names.h"

typedef struct Reader Reader;
typedef struct Writer Writer;

typedef struct Format {
    const char *name;
    const char *extensions;
    /* True if the text can hardly be anything else. NULL for the tables, which take the rest. */
    bool (*recognize)(Span text);
    void (*read)(Reader *reader);
    void (*write)(Writer *writer); /* or NULL */
    bool has_labels;
} Format;

/* Ends with an entry that has no name. Recognizers are tried in this order. */
extern const Format FORMATS[];

/* NULL if there is none. */
const Format *format_named(const char *name);
const Format *format_of_path(const char *path);

/* What follows the last point of the file's name, apart from ".gz". */
Span path_extension(const char *path);
bool path_is_gzipped(const char *path);

bool recognize_dimacs(Span text);
bool recognize_dot(Span text);
bool recognize_gfa(Span text);
bool recognize_gml(Span text);
bool recognize_graph6(Span text);
bool recognize_graphml(Span text);
bool recognize_metis(Span text);
bool recognize_mtx(Span text);
bool recognize_pajek(Span text);
bool recognize_tsplib(Span text);

void read_dimacs(Reader *reader);
void read_dot(Reader *reader);
void read_gfa(Reader *reader);
void read_gml(Reader *reader);
void read_graph6(Reader *reader);
void read_graphml(Reader *reader);
void read_metis(Reader *reader);
void read_mtx(Reader *reader);
void read_pajek(Reader *reader);
void read_table(Reader *reader);
void read_tsplib(Reader *reader);

void write_csv(Writer *writer);
void write_dot(Writer *writer);
void write_edgelist(Writer *writer);
void write_gml(Writer *writer);
void write_graphml(Writer *writer);
void write_pajek(Writer *writer);
