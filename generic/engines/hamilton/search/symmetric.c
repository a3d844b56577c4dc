#include "engines/hamilton/search/symmetric.h"

#include "base/random.h"
#include "engines/hamilton/search/automorphisms.h"

/* The two sides of a bipartite graph come first. */
enum { COLOUR_ROW = 2, COLOUR_TABLE };

struct SymmetricSat {
    int count;
    LazySat *formulas[MAX_AUTOMORPHISMS]; /* NULL once ruled out */
};

/* An automorphism that swapped the sides would reverse the arcs of a digraph. All 0 without sides.
 */
static const int *sides_of(Scope *scope, const Ugraph *graph) {
    int *leader = ints_identity(scope, 2 * graph->n), *side = NEW(scope, int, graph->n);
    for (int e = 0; e < graph->m; e++)
        for (int k = 0; k < 2; k++) {
            const int *ends = graph->edges[e].ends;
            int a = set_find(leader, 2 * ends[0] + k), b = set_find(leader, 2 * ends[1] + !k);
            leader[MAX(a, b)] = MIN(a, b);
        }
    for (int v = 0; v < graph->n; v++)
        side[v] = set_find(leader, 2 * v) > set_find(leader, 2 * v + 1);
    return side;
}

/* Joins the row to its table and to the ends of its paths. False if it has no paths. */
static bool add_row(IntList *arcs, const Subgraph *subgraph, int row, int number, int table) {
    int before = arcs->count;
    for (int i = 0; i < subgraph->width; i++)
        if (subgraph_row(subgraph, row)[i] >= CODE_MATE)
            arcs_push(arcs, number, subgraph->boundary[i].node);
    if (arcs->count > before)
        arcs_push(arcs, number, table);
    return arcs->count > before;
}

/* Its nodes are the rows that use edges, in order; then the graph's nodes, and then the tables. */
static Automorphisms automorphisms_of_rows(Scope *scope, const Partition *partition, int *rows) {
    int n = partition->graph->n, tables = 0;
    IntList arcs = {.scope = scope};
    for (int index = 0; index < partition->subgraphs.count; index++) {
        const Subgraph *subgraph = &partition->subgraphs.at[index];
        for (int row = 0; subgraph->owner == index && row < subgraph->rows; row++)
            *rows += add_row(&arcs, subgraph, row, *rows, n + tables);
        tables += subgraph->owner == index;
    }
    for (int i = 1; i < arcs.count; i += 2)
        arcs.at[i] += *rows;
    int total = *rows + n + tables, *colour = NEW(scope, int, total);
    const int *side = sides_of(scope, partition->graph);
    for (int v = 0; v < total; v++)
        colour[v] = v < *rows ? COLOUR_ROW : v < *rows + n ? side[v - *rows] : COLOUR_TABLE;
    const Digraph *graph =
        digraph_symmetrized(scope, digraph_build(scope, total, arcs.at, arcs.count / 2));
    return find_automorphisms(scope, graph, colour, *rows);
}

SymmetricSat *symmetric_start(Partition *partition, uint64_t seed) {
    Scope *scope = partition->scope;
    SymmetricSat *search = NEW_ZEROED(scope, SymmetricSat, 1);
    int rows = 0;
    Automorphisms found = automorphisms_of_rows(scope, partition, &rows);
    for (int i = 0; i < found.count && !scope_stopped(scope); i++) {
        LazySat *formula = sat_start(partition, mix_bits(seed + (uint64_t)i));
        if (formula)
            sat_tie_rows(formula, found.image[i], rows);
        search->formulas[search->count++] = formula;
    }
    return search;
}

Outcome symmetric_continue(SymmetricSat *search, Scope *turn, int64_t work, bool *tour) {
    int left = 0;
    for (int i = 0; i < search->count; i++)
        left += search->formulas[i] != NULL;
    for (int i = 0; i < search->count; i++) {
        if (!search->formulas[i])
            continue;
        Scope *share = scope_open(turn);
        scope_limit_work(share, work / left);
        Outcome outcome = sat_continue(search->formulas[i], share, tour);
        scope_close(share);
        if (outcome == OUTCOME_FOUND)
            return outcome;
        if (outcome == OUTCOME_NONE)
            search->formulas[i] = NULL;
    }
    return left > 0 ? OUTCOME_UNKNOWN : OUTCOME_NONE;
}
