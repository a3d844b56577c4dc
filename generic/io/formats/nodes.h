/* The three ways in which formats give their nodes: by number, by declaration, and with labels. */
#pragma once

#include "io/text/reader.h"

/* Nodes 1 to `count`. Where a format allows it, a file may use 0 to count-1 instead. */
typedef struct Numbering {
    Reader *reader;
    int count;
    bool allows_zero, has_zero, has_last;
} Numbering;

/* A header's number of nodes, if it is within the limits. Allocates nothing. */
int promised_nodes(Reader *reader, int64_t count);

/* A count that the header must have; `what` names it. */
int64_t header_count(Reader *reader, Span word, const char *what);

/* The number that `word` holds, for reader_link. */
int numbered_node(Numbering *numbering, Span word);

/* Names the nodes, and turns the numbers in the graph's arcs into positions. */
void numbering_finish(const Numbering *numbering);

/* Nodes that a file declares once each, before or after its links name them. */
typedef struct Declarations {
    Reader *reader;
    LIST_OF(bool) declared;
} Declarations;

Declarations declarations_begin(Reader *reader);
int declare_node(Declarations *declarations, Span id);
int mention_node(Declarations *declarations, Span id);
/* Warns of nodes that were only mentioned. */
void declarations_finish(const Declarations *declarations);

typedef struct Label {
    int node;
    Span text;
} Label;

typedef LIST_OF(Label) LabelList;

/* For a text that does not last. An empty one is no label. */
void push_label_copy(LabelList *labels, int node, Span text);

/* Takes out these nodes, which are boxes around others, unless a link ends at them. */
void drop_groups(Reader *reader, const IntList *groups, LabelList *labels);
void drop_named_groups(Reader *reader, const Names *groups, LabelList *labels);

/* Renames the nodes by their labels, if the options and the labels allow it. */
void apply_labels(Reader *reader, const LabelList *labels);
