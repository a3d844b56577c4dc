#include "engines/dp/trail.h"

/* Small enough to stay in the cache. */
enum { FEWEST_TO_COLLECT = 1 << 15 };

/* A link points only to older ones, so one pass from the newest finds all that are needed. */
static void mark_needed(const Trail *trail, const Table *tables, int table_count, int *place) {
    for (int t = 0; t < table_count; t++)
        for (int i = 0; i < tables[t].count; i++)
            if (table_at(&tables[t], i)->trail != NONE)
                place[table_at(&tables[t], i)->trail] = 1;
    for (int i = trail->links.count - 1; i >= 0; i--) {
        TrailLink link = trail->links.at[i];
        if (place[i] && link.first >= 0)
            place[link.first] = 1;
        if (place[i] && link.second >= 0)
            place[link.second] = 1;
    }
}

static int renumbered(const int *place, int partial) {
    return partial >= 0 ? place[partial] : partial;
}

void trail_collect(Trail *trail, Table *tables, int table_count) {
    int count = trail->links.count, kept = 0;
    if (count < FEWEST_TO_COLLECT || count / 3 < trail->survivors)
        return;
    Scope *scope = trail->links.scope;
    int *place = NEW_ZEROED(scope, int, count);
    mark_needed(trail, tables, table_count, place);
    for (int i = 0; i < count; i++) {
        if (!place[i])
            continue;
        TrailLink link = trail->links.at[i];
        trail->links.at[kept] =
            (TrailLink){renumbered(place, link.first), renumbered(place, link.second)};
        place[i] = kept++;
    }
    for (int t = 0; t < table_count; t++)
        for (int i = 0; i < tables[t].count; i++) {
            Entry *entry = table_at(&tables[t], i);
            entry->trail = renumbered(place, entry->trail);
        }
    trail->links.count = trail->survivors = kept;
    scope_free(scope, place);
    scope_spend(scope, 2 * (int64_t)count);
}

IntList trail_items(Scope *scope, const Trail *trail, int partial) {
    IntList items = {.scope = scope}, pending = {.scope = scope};
    PUSH(&pending, partial);
    while (pending.count > 0) {
        int next = pending.at[--pending.count];
        if (next < NONE) {
            PUSH(&items, -2 - next);
        } else if (next != NONE) {
            PUSH(&pending, trail->links.at[next].first);
            PUSH(&pending, trail->links.at[next].second);
        }
    }
    scope_free(scope, pending.at);
    return items;
}
