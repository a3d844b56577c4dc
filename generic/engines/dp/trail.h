/*
 * The partial solutions behind the states of a dynamic program. They share their common parts, so
 * a table can be freed as soon as the next one is made.
 */
#pragma once

#include "engines/dp/table.h"

/* A partial solution is the number of a link, or NONE for the empty one. */
typedef struct TrailLink {
    int first;
    int second; /* another partial solution, or an item i as -2 - i */
} TrailLink;

/* Start one as `{.links = {.scope = scope}}`. */
typedef struct Trail {
    LIST_OF(TrailLink) links;
    int survivors; /* of the last collection */
} Trail;

/* A partial solution with one more item, such as the number of an arc. */
static inline int trail_extend(Trail *trail, int partial, int item) {
    PUSH(&trail->links, (TrailLink){partial, -2 - item});
    return trail->links.count - 1;
}

static inline int trail_unite(Trail *trail, int first, int second) {
    if (first == NONE || second == NONE)
        return first == NONE ? second : first;
    PUSH(&trail->links, (TrailLink){first, second});
    return trail->links.count - 1;
}

/*
 * Call it between steps with all tables in use. Now and then it drops the links that none of their
 * entries needs, and renumbers the rest, in amortized constant time for each link.
 */
void trail_collect(Trail *trail, Table *tables, int table_count);

IntList trail_items(Scope *scope, const Trail *trail, int partial);
