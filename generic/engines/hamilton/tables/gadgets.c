#include "engines/hamilton/tables/gadgets.h"

/* A table may pass its limit by this factor before the node's last tile trims it. */
enum { OVERSHOOT = 8 };

typedef struct Agenda {
    Mosaic *mosaic;
    IntList waiting[MAX_BORDER + 1]; /* by width; a node counts only where `width` says */
    int taken[MAX_BORDER + 1];
    int *width;   /* by node: of the border that eliminating it leaves, or NONE */
    int *touches; /* by node; 0 between uses */
} Agenda;

static int width_after(Agenda *agenda, int v) {
    Mosaic *mosaic = agenda->mosaic;
    if (mosaic->loads[v].tiles == 0 || mosaic->loads[v].tiles > MAX_BORDER)
        return NONE;
    const IntList *around = mosaic_gather(mosaic, v);
    int width = 0;
    for (int sign = 1; sign >= -1; sign -= 2)
        for (int i = 0; i < around->count; i++) {
            const Tile *tile = &mosaic->tiles.at[around->at[i]];
            for (int j = 0; j < tile->width; j++) {
                int node = tile->border[j].node, touches = agenda->touches[node] += sign;
                if (sign > 0)
                    width += (touches == 1) - (touches == mosaic->loads[node].tiles);
            }
            scope_spend(mosaic->scope, 2 * (int64_t)tile->width);
        }
    return width <= MAX_BORDER ? width : NONE;
}

static void schedule(Agenda *agenda, int v) {
    int width = width_after(agenda, v);
    if (width != NONE && width != agenda->width[v])
        PUSH(&agenda->waiting[width], v);
    agenda->width[v] = width;
}

static int narrowest(Agenda *agenda) {
    for (int width = 0; width <= MAX_BORDER; width++)
        while (agenda->taken[width] < agenda->waiting[width].count) {
            int v = agenda->waiting[width].at[agenda->taken[width]++];
            if (agenda->width[v] == width && agenda->mosaic->loads[v].tiles > 0) {
                agenda->width[v] = NONE;
                return v;
            }
        }
    return NONE;
}

void find_gadgets(Mosaic *mosaic, int max_rows) {
    Scope *scratch = scope_open(mosaic->scope);
    int n = mosaic->mesh->n;
    Agenda agenda = {.mosaic = mosaic,
                     .width = ints_filled(scratch, n, NONE),
                     .touches = NEW_ZEROED(scratch, int, n)};
    for (int width = 0; width <= MAX_BORDER; width++)
        agenda.waiting[width].scope = scratch;
    for (int v = 0; v < n && !scope_spend(mosaic->scope, 1); v++)
        schedule(&agenda, v);
    for (int v; mosaic->outcome == OUTCOME_UNKNOWN && !scope_spend(mosaic->scope, MAX_BORDER) &&
                (v = narrowest(&agenda)) != NONE;) {
        if (!mosaic_eliminate(mosaic, v, OVERSHOOT * max_rows, max_rows))
            continue;
        const Tile *joined = &mosaic->tiles.at[mosaic->tiles.count - 1];
        for (int i = 0; i < joined->width; i++)
            schedule(&agenda, joined->border[i].node);
    }
    scope_close(scratch);
}
