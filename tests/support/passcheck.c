/* The linear passes beside plain versions, on graphs large enough for their shortcuts. */
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "graph/components.h"
#include "graph/links.h"

enum { ROUNDS = 60, MOST_NODES = 20000 };

static int *shuffled(Scope *scope, int n, Random *random) {
    int *order = ints_identity(scope, n);
    random_shuffle(random, order, n);
    return order;
}

/* Paths and cycles of about `length` nodes. */
static void check_links(Scope *scope, int n, int length, Random *random) {
    int *order = shuffled(scope, n, random), *next = NEW(scope, int, n), count, expected = 0;
    bool *starts_path = NEW_ZEROED(scope, bool, n);
    for (int i = 0, first = 0; i < n; i++) {
        if (i + 1 < n && random_below(random, length) > 0) {
            next[order[i]] = order[i + 1];
            continue;
        }
        starts_path[order[first]] = random_below(random, 3) > 0;
        next[order[i]] = starts_path[order[first]] ? NONE : order[first];
        first = i + 1;
    }
    Groups paths = linked_paths(scope, next, n, &count);
    for (int first = 0, at = 0; first < n; first++) {
        if (!starts_path[first])
            continue;
        REQUIRE(scope, expected < count && paths.start[expected] == at);
        for (int v = first; v != NONE; v = next[v])
            REQUIRE(scope, paths.items[at++] == v);
        REQUIRE(scope, paths.start[++expected] == at);
    }
    REQUIRE(scope, count == expected);
}

/* A line with a few gaps, shortcuts, and arcs that lead back and close cycles. */
static Digraph *long_lines(Scope *scope, int n, int changes, Random *random) {
    int *order = shuffled(scope, n, random);
    IntList ends = {.scope = scope};
    for (int i = 1; i < n; i++)
        if (random_below(random, 2 * n) >= MIN(changes, 4))
            arcs_push(&ends, order[i - 1], order[i]);
    for (int k = 0; k < changes; k++) {
        int i = random_below(random, n), j = i + random_below(random, MIN(n - i, n / 10 + 1));
        bool leads_back = random_below(random, changes) < 2;
        arcs_push(&ends, order[leads_back ? j : i], order[leads_back ? i : j]);
    }
    return digraph_build(scope, n, ends.at, ends.count / 2);
}

/* The nodes that `start` reaches without leaving its component. */
static int count_reached(Scope *scope, const Digraph *graph, const int *of, int start, bool *seen) {
    IntList queue = {.scope = scope};
    PUSH(&queue, start);
    seen[start] = true;
    for (int i = 0; i < queue.count; i++)
        FOR_OUT (graph, queue.at[i], a)
            if (!seen[graph->out[a]] && of[graph->out[a]] == of[start]) {
                seen[graph->out[a]] = true;
                PUSH(&queue, graph->out[a]);
            }
    return queue.count;
}

/* Parts that are each strong, with no arc back to an earlier one, are the strong components. */
static void check_components(Scope *scope, const Digraph *graph) {
    Components found = strong_components(scope, graph);
    bool *is_entered = NEW_ZEROED(scope, bool, found.count);
    for (int v = 0; v < graph->n; v++)
        FOR_OUT (graph, v, a) {
            REQUIRE(scope, found.of[v] <= found.of[graph->out[a]]);
            is_entered[found.of[graph->out[a]]] |= found.of[v] < found.of[graph->out[a]];
        }
    Groups members = group_by(scope, found.of, graph->n, found.count);
    Digraph reversed = digraph_reversed(graph);
    bool *ahead = NEW_ZEROED(scope, bool, graph->n), *behind = NEW_ZEROED(scope, bool, graph->n);
    for (int c = 0; c < found.count; c++) {
        int size = members.start[c + 1] - members.start[c];
        REQUIRE(scope, size > 0 && found.is_source[c] != is_entered[c]);
        int first = members.items[members.start[c]];
        REQUIRE(scope, count_reached(scope, graph, found.of, first, ahead) == size &&
                           count_reached(scope, &reversed, found.of, first, behind) == size);
    }
}

static void check_all(Scope *scope, void *data) {
    for (int round = 0; round < ROUNDS; round++) {
        Scope *scratch = scope_open(scope);
        check_links(scratch, round < 3 ? round : random_below(data, MOST_NODES), 1 << round % 14,
                    data);
        check_components(scratch, long_lines(scratch, 1 + random_below(data, MOST_NODES),
                                             (1 << round % 12) - 1, data));
        scope_close(scratch);
    }
    printf("%d rounds agree\n", ROUNDS);
}

int main(void) {
    Budget budget;
    budget_init(&budget);
    Failure failure;
    if (scope_run(&budget, check_all, &(Random){1}, &failure) == STATUS_OK)
        return EXIT_SUCCESS;
    puts(failure.message);
    return EXIT_FAILURE;
}
