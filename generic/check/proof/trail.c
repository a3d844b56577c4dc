#include "check/proof/trail.h"

/* The limit, less the least that the left side can be. */
static Wide slack_of(const Trail *trail, const Inequality *row) {
    Wide slack = row->limit;
    for (int i = 0; i < row->count; i++) {
        Wide coefficient = row->entries[i].coefficient;
        Fixing fixing = trail->fixing[row->entries[i].variable];
        if (fixing == FIXED_AT_1 || (fixing == FREE && coefficient < 0))
            slack = add_product(trail->checker, slack, -coefficient, 1);
    }
    return slack;
}

void trail_propagate(Trail *trail, const Inequality *row) {
    (void)scope_spend(trail->checker->scope, row->count);
    Wide slack = slack_of(trail, row);
    trail->conflict |= slack < 0;
    for (int i = 0; i < row->count && !trail->conflict; i++) {
        const Entry *entry = &row->entries[i];
        if (trail->fixing[entry->variable] == FREE &&
            (entry->coefficient > slack || -entry->coefficient > slack)) {
            trail->fixing[entry->variable] = entry->coefficient > 0 ? FIXED_AT_0 : FIXED_AT_1;
            PUSH(&trail->fixed, entry->variable);
        }
    }
}

void trail_undo(Trail *trail, int count) {
    while (trail->fixed.count > count)
        trail->fixing[trail->fixed.at[--trail->fixed.count]] = FREE;
}
