#include "engines/hamilton/search/backtrack.h"

#include "base/random.h"
#include "engines/hamilton/reduce/forcing.h"

static int slack(const Forcing *forcing, int v) {
    return forcing->open[v] - forcing->missing[v];
}

/* An end of the path that the newest choice made, so that one path keeps growing. */
static int growing_end(const Forcing *forcing, Random *random) {
    for (int i = forcing->decided - 1; i >= 0; i--) {
        const Assignment *assignment = &forcing->trail[i];
        if (forcing->state[assignment->edge] == EDGE_CHOSEN)
            return assignment
                ->far[slack(forcing, assignment->far[1]) < slack(forcing, assignment->far[0])];
    }
    return random_below(random, forcing->graph->n);
}

/* Warnsdorff's rule: go to the neighbour with the fewest other ways. */
static int next_edge(const Forcing *forcing, Random *random) {
    int v = growing_end(forcing, random), best = NONE, least = 0, ties = 0;
    scope_spend(forcing->scope, 8 + ugraph_degree(forcing->graph, v));
    FOR_LINKS (forcing->graph, v, link) {
        if (forcing->state[link->edge] != EDGE_OPEN)
            continue;
        int ways = slack(forcing, link->node);
        if (best == NONE || ways < least) {
            least = ways;
            ties = 0;
        }
        if (ways == least && random_below(random, ++ties) == 0)
            best = link->edge;
    }
    REQUIRE(forcing->scope, best != NONE);
    return best;
}

Outcome backtrack_solve(Scope *scope, const Ugraph *graph, uint64_t seed, bool *tour) {
    Random random = {seed};
    Forcing forcing;
    IntList guesses = {.scope = scope}; /* pairs of an edge and its position in the trail */
    bool consistent = forcing_start(scope, graph, &forcing);
    while (!scope_spend(scope, 1)) {
        if (consistent && forcing.chosen == graph->n) {
            forcing_read(&forcing, tour);
            return OUTCOME_FOUND;
        }
        if (consistent) {
            int edge = next_edge(&forcing, &random);
            PUSH(&guesses, edge);
            PUSH(&guesses, forcing.decided);
            consistent = forcing_decide(&forcing, edge, EDGE_CHOSEN);
        } else if (guesses.count > 0) {
            forcing_undo(&forcing, guesses.at[--guesses.count]);
            consistent = forcing_decide(&forcing, guesses.at[--guesses.count], EDGE_DROPPED);
        } else
            return OUTCOME_NONE;
    }
    return OUTCOME_UNKNOWN;
}
