/*
 * Only the cuts differ. In a forest, a cut speaks of the nodes where its set can be entered. With
 * the head inequalities of the other nodes it is the cut of a path cover again.
 */
#include "engines/auto/presolve/transfer.h"

#include "engines/auto/presolve/piece.h"

static Terms inner_nodes(Scope *scope, const Digraph *graph, Terms set, int *member, int stamp) {
    Terms inner = {.items = NEW(scope, int, set.count)};
    for (int i = 0; i < set.count; i++)
        member[set.items[i]] = stamp;
    for (int i = 0; i < set.count; i++) {
        int v = set.items[i], a = graph->in_start[v];
        while (a < graph->in_start[v + 1] && member[graph->in[a]] == stamp)
            a++;
        if (a == graph->in_start[v + 1])
            inner.items[inner.count++] = v;
    }
    return inner;
}

static void move_references(Terms rows, const int *position) {
    for (int k = 0; k < rows.count; k++)
        rows.items[k] = position[rows.items[k]];
}

Certificate *certificate_for_forests(Scope *scope, const Digraph *graph, const Certificate *paths) {
    Scope *scratch = scope_open(scope);
    int *position = NEW(scratch, int, paths->row_count);
    int *member = ints_filled(scratch, graph->n, NONE);
    ProofRows rows = {.scope = scope};
    for (int i = 0; i < paths->row_count; i++) {
        ProofRow row = paths->rows[i];
        move_references(row.sum.rows, position);
        PUSH(&rows, row);
        Terms inner =
            row.kind == STEP_CUT ? inner_nodes(scope, graph, row.nodes, member, i) : (Terms){0};
        if (inner.count > 0) {
            Terms cut = {.count = 1, .items = ints_filled(scope, 1, rows.count - 1)};
            PUSH(&rows, (ProofRow){.sum = {.divisor = 1, .heads = inner, .rows = cut}});
        }
        position[i] = rows.count - 1;
    }
    Certificate *forests = NEW(scope, Certificate, 1);
    *forests = *paths;
    forests->row_count = rows.count;
    forests->rows = rows.at;
    move_references(forests->sum.rows, position);
    scope_close(scratch);
    return forests;
}
