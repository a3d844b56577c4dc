/* Tables: edge lists, CSV files and sheets, adjacency lists and matrices. */
#pragma once

#include "io/text/reader.h"

/* True if the text opens as the CSV files that we write do. */
bool is_own_csv(Span text);

/* Reads one arc in each row, unless the rows show another shape. Refuses what is no table. */
void read_table(Reader *reader);
void read_adjlist(Reader *reader);
void read_matrix(Reader *reader);

/* A spreadsheet is read as CSV text: add its cells with this, and a line end after each row. */
void sheet_add_cell(Buffer *sheet, Span text, bool is_first);
void read_sheet(Reader *reader, Span sheet);
