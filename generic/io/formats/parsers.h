/* What the file of each format offers. */
#pragma once

#include "io/text/reader.h"

#define NO_BREAK_SPACE "\xC2\xA0"

bool recognize_dimacs(Span text);
bool recognize_dot(Span text);
bool recognize_gexf(Span text);
bool recognize_gfa(Span text);
bool recognize_gml(Span text);
bool recognize_graph6(Span text);
bool recognize_graphml(Span text);
bool recognize_json(Span text);
bool recognize_lgl(Span text);
bool recognize_mermaid(Span text);
bool recognize_metis(Span text);
bool recognize_mtx(Span text);
bool recognize_pajek(Span text);
bool recognize_sif(Span text);
bool recognize_tgf(Span text);
bool recognize_tsplib(Span text);

void read_dimacs(Reader *reader);
void read_dot(Reader *reader);
void read_gexf(Reader *reader);
void read_gfa(Reader *reader);
void read_gml(Reader *reader);
void read_graph6(Reader *reader);
void read_graphml(Reader *reader);
void read_json(Reader *reader);
void read_lgl(Reader *reader);
void read_mermaid(Reader *reader);
void read_metis(Reader *reader);
void read_mtx(Reader *reader);
void read_pajek(Reader *reader);
void read_sif(Reader *reader);
void read_tgf(Reader *reader);
void read_tsplib(Reader *reader);
/* Its `text` is the bytes of the file. */
void read_xlsx(Reader *reader);

/* Fails if the text opens as a format does that we do not read. */
void refuse_foreign_text(Reader *reader);
