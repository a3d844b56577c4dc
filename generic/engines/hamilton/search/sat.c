#include "engines/hamilton/search/sat.h"

#include "engines/hamilton/cycle/factor.h"
#include "engines/hamilton/search/encoding.h"

#include <string.h>

struct LazySat {
    Encoding encoding;
    Factor factor;
    int *cycle_of;
};

LazySat *sat_start(Partition *partition, uint64_t seed) {
    Scope *scope = partition->scope;
    LazySat *search = NEW(scope, LazySat, 1);
    *search = (LazySat){encode_partition(partition, seed), factor_empty(scope, partition->graph),
                        NEW(scope, int, partition->graph->n)};
    return scope_stopped(scope) ? NULL : search;
}

static void read_cover(LazySat *search, Scope *turn) {
    const Encoding *encoding = &search->encoding;
    factor_clear(&search->factor);
    for (int i = 0; i < encoding->choices.count; i++) {
        const RowChoice *choice = &encoding->choices.at[i];
        if (formula_holds(encoding->formula, choice->literal))
            for (int at = choice->first_edge; at < choice->last_edge; at++)
                factor_add(&search->factor, encoding->edges.at[at]);
    }
    scope_spend(turn, encoding->choices.count + 4 * (int64_t)search->factor.graph->n);
}

/* No cycle lies within a subgraph, so each has boundary nodes, which a tour must leave. */
static void add_cuts(LazySat *search, Scope *turn, int cycles) {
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
static bool merge_or_cut(LazySat *search, Scope *turn) {
    for (;;) {
        int cycles = factor_label(turn, &search->factor, search->cycle_of);
        if (cycles <= 1)
            return cycles == 1;
        add_cuts(search, turn, cycles);
        if (factor_patch(turn, &search->factor, search->cycle_of, cycles) == cycles)
            return false;
    }
}

Outcome sat_continue(LazySat *search, Scope *turn, bool *tour) {
    while (!scope_stopped(turn)) {
        Outcome outcome = formula_solve(search->encoding.formula, turn);
        if (outcome != OUTCOME_FOUND)
            return outcome;
        read_cover(search, turn);
        if (merge_or_cut(search, turn)) {
            memcpy(tour, search->factor.chosen, (size_t)search->factor.graph->m * sizeof *tour);
            return OUTCOME_FOUND;
        }
    }
    return OUTCOME_UNKNOWN;
}
