/* Formats that we know by their opening, and do not read. */
#include "io/formats/parsers.h"

void refuse_foreign_text(Reader *reader) {
    static const char *const openings[][2] = {
        {"version https://git-lfs", "a Git LFS pointer: fetch the file with \"git lfs pull\""},
        {"nodedef>", "GDF"},
        {"LEDA.GRAPH", "LEDA's format"},
        {"(tlp ", "Tulip's format"},
        {"*node data", "VNA"},
        {"dl n=", "UCINET DL"},
        {"dl n =", "UCINET DL"},
        {"dl\nn=", "UCINET DL"},
        {"dl\nn =", "UCINET DL"},
        {"33D32945", "SteinLib's format"},
        {"@startuml", "PlantUML"},
        {"stateDiagram", "a Mermaid state diagram"},
        {"sequenceDiagram", "a Mermaid sequence diagram"},
        {"classDiagram", "a Mermaid class diagram"},
        {"#!/bin/", "a script"},
        {"#!/usr/bin/", "a script"},
        {"%%Matrix", "Matrix Market with a faulty first line"},
        {"-[ RECORD ", "the expanded display of a database shell"},
        {"%PDF-", "PDF"},
        {"{\\rtf", "rich text"}};
    Span text = span_trimmed(reader->text);
    const char *kind = NULL;
    for (size_t i = 0; i < sizeof openings / sizeof *openings; i++)
        if (span_starts(text, openings[i][0]))
            kind = openings[i][1];
    if (is_one_of(text.at[0], "{[") &&
        is_one_of(text.at[1 + strspn(text.at + 1, " \t\n")], "\"{[(") &&
        is_one_of(span_end(text)[-1], "]}"))
        kind = "JSON or a Python value";
    if (text.at[0] == '(' && text.length > 2 && !span_has_any(text, "\n") &&
        span_is(span_after(text, text.length - 2), ");"))
        kind = "a Newick tree";
    const char *off = text.at + strspn(text.at, "CN");
    if (strncmp(off, "OFF\n", 4) == 0 && (is_digit(off[4]) || off[4] == '#'))
        kind = "a mesh";
    if (kind)
        reader_fail(reader,
                    "this looks like %s; minlob does not read that, but it reads edge lists, CSV, "
                    "GraphML and others (-format overrides the guess)",
                    kind);
}
