#include "engines/hamilton/search/sat.h"

#include "engines/hamilton/cycle/factor.h"
#include "engines/hamilton/search/encoding.h"

#include <string.h>

struct SatSearch {
    Encoding encoding;
    Factor factor;
    int *cycle_of;
};

SatSearch *sat_start(Mosaic *mosaic, uint64_t seed) {
    Scope *scope = mosaic->scope;
    SatSearch *search = NEW(scope, SatSearch, 1);
    *search = (SatSearch){encode_mosaic(mosaic, seed), factor_empty(scope, mosaic->mesh),
                          NEW(scope, int, mosaic->mesh->n)};
    return scope_stopped(scope) ? NULL : search;
}

static void read_cover(SatSearch *search, Scope *turn) {
    const Encoding *encoding = &search->encoding;
    factor_clear(&search->factor);
    for (int i = 0; i < encoding->options.count; i++) {
        const Option *option = &encoding->options.at[i];
        if (formula_holds(encoding->formula, option->literal))
            for (int at = option->first_edge; at < option->last_edge; at++)
                factor_add(&search->factor, encoding->edges.at[at]);
    }
    scope_spend(turn, encoding->options.count + 4 * (int64_t)search->factor.mesh->n);
}

/* No cycle lies within a tile, so each has border nodes, from which a tour must pass to others. */
static void add_cuts(SatSearch *search, Scope *turn, int cycles) {
    const Encoding *encoding = &search->encoding;
    Scope *scratch = scope_open(turn);
    int count = 2 * encoding->passages.count, *leaves = NEW(scratch, int, count);
    for (int i = 0; i < count; i++) {
        const int *ends = encoding->passages.at[i / 2].ends;
        int cycle = search->cycle_of[ends[i % 2]];
        leaves[i] = cycle == search->cycle_of[ends[!(i % 2)]] ? NONE : cycle;
    }
    Groups cuts = group_by(scratch, leaves, count, cycles);
    for (int i = 0; i < cuts.start[cycles]; i++)
        cuts.items[i] = encoding->passages.at[cuts.items[i] / 2].literal;
    scope_spend(turn, 3 * (int64_t)count);
    for (int cycle = cycles == 2; cycle < cycles && !scope_spend(turn, 1); cycle++) {
        int size = cuts.start[cycle + 1] - cuts.start[cycle];
        /* A tour crosses a cut at least twice, which is worth saying only of short cuts. */
        (size <= FEW_LITERALS ? formula_at_least_two : formula_clause)(
            encoding->formula, cuts.items + cuts.start[cycle], size);
    }
    scope_close(scratch);
}

/* True if the cover's cycles merge into one. Otherwise it is ruled out, unless the turn ends. */
static bool merge_or_cut(SatSearch *search, Scope *turn) {
    for (;;) {
        int cycles = factor_label(turn, &search->factor, search->cycle_of);
        if (cycles <= 1)
            return cycles == 1;
        add_cuts(search, turn, cycles);
        if (factor_patch(turn, &search->factor, search->cycle_of, cycles) == cycles)
            return false;
    }
}

Outcome sat_continue(SatSearch *search, Scope *turn, bool *tour) {
    while (!scope_stopped(turn)) {
        Outcome outcome = formula_solve(search->encoding.formula, turn);
        if (outcome != OUTCOME_FOUND)
            return outcome;
        read_cover(search, turn);
        if (merge_or_cut(search, turn)) {
            memcpy(tour, search->factor.chosen, (size_t)search->factor.mesh->m * sizeof *tour);
            return OUTCOME_FOUND;
        }
    }
    return OUTCOME_UNKNOWN;
}
