/* The pieces of a Mermaid flowchart. Each function reads at `*at`, in a text that ends in NUL. */
#pragma once

#include "io/text/scan.h"

/* Passes spaces, line ends, semicolons, comments and directives. */
void skip_mermaid_space(const char **at);

/* Empty if none starts there. */
Span take_mermaid_id(const char **at);

/* From an opening bracket to its match. Returns what is inside, or `at` NULL if it is not closed.
 */
Span take_mermaid_shape(const char **at);

typedef struct Arrow {
    bool exists, is_closed, is_visible;
    bool at_tail, at_head; /* an arrowhead, a circle or a cross */
    Span text;
} Arrow;

Arrow take_mermaid_arrow(const char **at);

/* The text without the quotes and backticks around it. */
Span mermaid_unquoted(Span text);
