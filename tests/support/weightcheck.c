/*
 * The units that the engines get. Without arguments, they are compared with a matrix after random
 * edits. With a price and weights, they are printed for a path with those weights.
 */
#include <stdio.h>
#include <stdlib.h>

#include "base/random.h"
#include "store/graph_edit.h"
#include "store/weights.h"

enum { NODES = 7, EDITS = 3000, ABSENT = INT32_MAX, PLACES = 3 };

typedef int Matrix[NODES][NODES]; /* in thousandths */

static Span name_of(int node) {
    return (Span){&"abcdefg"[node], 1};
}

static void edit(Scope *scope, Graph *graph, Matrix matrix, Random *random) {
    int tail = random_below(random, NODES), head = random_below(random, NODES);
    int kind = random_below(random, 20), *entry = &matrix[tail][head];
    Decimal weight = {random_below(random, 41) - 20, (int16_t)-random_below(random, PLACES + 1)};
    int thousandths = (int)decimal_units(weight, PLACES);
    if (*entry == ABSENT || kind < 6) {
        graph_insert_arc(scope, graph, name_of(tail), name_of(head), weight);
        *entry = tail == head ? ABSENT : MIN(*entry, thousandths);
    } else if (kind < 12) {
        graph_set_weight(scope, graph, name_of(tail), name_of(head), weight);
        *entry = thousandths;
    } else if (kind < 18) {
        Decimal kept = graph_weight(scope, graph, name_of(tail), name_of(head));
        REQUIRE(scope, decimal_units(kept, PLACES) == *entry);
        graph_delete_arc(scope, graph, name_of(tail), name_of(head));
        *entry = ABSENT;
    } else {
        graph_delete_nodes(scope, graph, (Span[]){name_of(tail)}, 1);
        for (int v = 0; v < NODES; v++)
            matrix[tail][v] = matrix[v][tail] = ABSENT;
    }
}

static int compare(Scope *scope, Graph *graph, Matrix matrix) {
    Units units = graph_units(scope, graph, (Decimal){0});
    const Digraph *digraph = graph_digraph(scope, graph);
    REQUIRE(scope, !units.rounded);
    for (int v = 0; v < digraph->n; v++)
        FOR_OUT (digraph, v, a) {
            int tail = *names_at(&graph->names, v).at - 'a';
            int head = *names_at(&graph->names, digraph->out[a]).at - 'a';
            Decimal weight = decimal_of_units(units.arc[a], units.scale);
            REQUIRE(scope, decimal_units(weight, PLACES) == matrix[tail][head]);
        }
    return digraph->m;
}

static void check_edits(Scope *scope, void *data) {
    (void)data;
    Random random = {1};
    Matrix matrix;
    for (int i = 0; i < NODES * NODES; i++)
        matrix[i / NODES][i % NODES] = ABSENT;
    Graph *graph = graph_new(scope);
    int compared = 0;
    for (int i = 1; i <= EDITS; i++) {
        edit(scope, graph, matrix, &random);
        if (i % 5 == 0)
            compared += compare(scope, i % 2 ? graph : graph_copy(scope, graph), matrix);
    }
    printf("%d weights agree\n", compared);
}

static void print_units(Scope *scope, void *data) {
    char **numbers = data;
    Graph *graph = graph_new(scope);
    for (int a = 0; a + 1 < NODES && numbers[a + 1]; a++)
        graph_insert_arc(scope, graph, name_of(a), name_of(a + 1),
                         decimal_parse(span_of(numbers[a + 1]), '.'));
    Units units = graph_units(scope, graph, decimal_parse(span_of(numbers[0]), '.'));
    printf("%s to %s: %lld", units.rounded ? "rounded" : "exact",
           decimal_text(decimal_of_units(1, units.scale)).at, (long long)units.price);
    for (int a = 0; a < graph->arc_count; a++)
        printf(" %lld", (long long)units.arc[a]);
}

int main(int count, char **arguments) {
    Budget budget;
    budget_init(&budget);
    Failure failure;
    if (scope_run(&budget, count > 1 ? print_units : check_edits, arguments + 1, &failure) !=
        STATUS_OK)
        puts(failure.message);
    return EXIT_SUCCESS;
}
