/* The attributes in a DOT file that bear on the graph: dir, label and weights. */
#pragma once

#include "io/formats/links.h"
#include "io/formats/nested/dot_tokens.h"

typedef enum Arrows { ARROWS_FORWARD, ARROWS_BACK, ARROWS_BOTH_OR_NONE } Arrows;

/* Those of one statement, or the defaults for edges. */
typedef struct DotAttributes {
    int record; /* NONE unless they are of edges */
    Arrows arrows;
    Span label; /* of nodes, with -names label */
} DotAttributes;

/* Reads any lists in brackets, over what `attributes` holds. */
void read_dot_attributes(DotScanner *scanner, Links *links, DotAttributes *attributes);

/* Gives these attributes to the waiting links from `first` on that have none yet. */
void settle_dot_links(Links *links, int first, const DotAttributes *attributes);

/* The text that Graphviz shows for the label of this node, on one line. */
Span dot_label_text(Scope *scope, Span label, Span name);
