/* What the file of each format offers. */
#pragma once

#include "io/text/reader.h"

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
void read_tsplib(Reader *reader);
