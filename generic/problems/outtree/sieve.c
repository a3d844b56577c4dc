#include "problems/outtree/sieve.h"

#include <limits.h>

#include "check/scale.h"
#include "problems/outtree/region.h"

typedef struct Sieve {
    const Digraph *graph;
    NodeMap region;
    Candidate *open; /* sorted; those before it are matched */
    int open_count, threshold;
    int64_t credit; /* for weighing: the work of the matchings that were made or spared */
} Sieve;

static void drop_beaten(Sieve *sieve) {
    while (sieve->open_count > 0 && sieve->open[sieve->open_count - 1].bound <= sieve->threshold)
        sieve->open_count--;
}

static void weigh_open(Scope *scope, Sieve *sieve, const IntList *heads) {
    int *starts = NEW(scope, int, sieve->open_count);
    for (int i = 0; i < sieve->open_count; i++)
        starts[i] = sieve->open[i].start;
    Scale scale = scale_new(scope, sieve->graph, heads->at, heads->count, NULL, 0);
    const int *weights = scale_weigh(&scale, starts, sieve->open_count, INT_MAX);
    for (int i = 0; i < sieve->open_count; i++)
        sieve->open[i].bound = MIN(sieve->open[i].bound, weights[i]);
    sort_candidates(sieve->open, sieve->open_count);
    drop_beaten(sieve);
}

static void match_first(Scope *scope, Sieve *sieve) {
    Candidate *first = sieve->open++;
    sieve->open_count--;
    int64_t began = scope_work(scope);
    const Digraph *part = region_graph(scope, sieve->graph, &sieve->region, first->start);
    Matching matching = matching_empty(scope, part->n);
    if (!matching_maximize(scope, part, &matching))
        return;
    first->bound = matching.size;
    first->depth = INT64_MAX;
    sieve->threshold = MAX(sieve->threshold, matching.size);
    drop_beaten(sieve);
    int64_t matched = scope_work(scope);
    sieve->credit += matched - began;
    if (sieve->credit < 0 || sieve->open_count == 0)
        return;
    int before = sieve->open_count;
    IntList heads = region_cover_heads(scope, &sieve->region, part, &matching);
    weigh_open(scope, sieve, &heads);
    int64_t cost = scope_work(scope) - matched + sieve->graph->n;
    sieve->credit = MIN((before - sieve->open_count) * (matched - began), cost) - cost;
}

void sift_candidates(Scope *scope, const Digraph *graph, int threshold, Candidates *candidates) {
    Scope *scratch = scope_open(scope);
    sort_candidates(candidates->at, candidates->count);
    Sieve sieve = {
        graph, node_map_new(scratch, graph->n), candidates->at, candidates->count, threshold, 0};
    drop_beaten(&sieve);
    while (sieve.open_count > 0 && !scope_stopped(scratch)) {
        Scope *turn = scope_open(scratch);
        match_first(turn, &sieve);
        scope_close(turn);
    }
    scope_close(scratch);
}
