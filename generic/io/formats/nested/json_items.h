/* One node or link of a graph in JSON. */
#pragma once

#include "io/formats/links.h"
#include "io/json/scanner.h"

typedef enum Field {
    FIELD_NAME,
    FIELD_LABEL,
    FIELD_ID,
    FIELD_KEY,
    FIELD_SOURCE,
    FIELD_TARGET,
    FIELD_FROM,
    FIELD_TO,
    FIELD_PARENT,
    FIELD_DIRECTED,
    FIELD_UNDIRECTED,
    FIELD_COUNT
} Field;

typedef struct Item {
    Span fields[FIELD_COUNT]; /* `at` is NULL for a missing one */
    bool has_named_end;       /* an end that is no number */
    bool is_wrapped;          /* its id lies in "data", as Cytoscape has it */
} Item;

static inline Span either_field(const Item *item, Field first, Field second) {
    return item->fields[item->fields[first].at ? first : second];
}

/* An object, or a bare id. */
Item take_json_node(Links *links, JsonScanner *json);

/* An object, or an array of two ends and perhaps a weight. Attributes go to `record`, if not NONE.
 */
Item take_json_link(Links *links, JsonScanner *json, int record);
