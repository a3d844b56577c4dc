/*
 * Each row has a literal. Whatever else is said of a subgraph, such as that it gives some node an
 * edge, is true for a set of its rows. Equal sets share a literal, and so do opposite ones.
 */
#include "engines/hamilton/search/encoding.h"

#include "base/random.h"
#include "engines/hamilton/cycle/factor.h"

typedef uint64_t RowSet;

typedef struct Fact {
    RowSet rows;
    int literal;
} Fact;

typedef struct Encoder {
    Scope *scope;
    Partition *partition;
    Encoding *encoding;
    Factor factor;
    IntList degree_nodes, degree_literals; /* each literal gives its node one edge */
    /* The subgraph at hand. */
    const Subgraph *subgraph;
    int row_literals[64];
    LIST_OF(Fact) facts;
    int *position;                               /* by node, on the boundary; NONE elsewhere */
    RowSet passages[MAX_BOUNDARY][MAX_BOUNDARY]; /* empty between subgraphs */
} Encoder;

static RowSet all_rows(const Encoder *encoder) {
    return UINT64_MAX >> (64 - encoder->subgraph->rows);
}

/* The literal holds in these rows, and fails in all others. */
static void imply(Encoder *encoder, RowSet rows, int literal) {
    int support[64 + 1] = {-literal}, count = 1;
    for (; rows; rows &= rows - 1) {
        support[count] = encoder->row_literals[__builtin_ctzll(rows)];
        CLAUSE(encoder->encoding->formula, -support[count], literal);
        count++;
    }
    formula_clause(encoder->encoding->formula, support, count);
}

static int literal_for(Encoder *encoder, RowSet rows) {
    RowSet others = all_rows(encoder) & ~rows;
    if (!rows || !others)
        return rows ? LITERAL_TRUE : LITERAL_FALSE;
    for (int i = 0; i < encoder->facts.count; i++) {
        const Fact *fact = &encoder->facts.at[i];
        if (fact->rows == rows || fact->rows == others)
            return fact->rows == rows ? fact->literal : -fact->literal;
    }
    int literal = formula_variable(encoder->encoding->formula);
    PUSH(&encoder->facts, (Fact){rows, literal});
    return literal;
}

static void tie_facts_to_rows(Encoder *encoder) {
    int rows = encoder->subgraph->rows;
    for (int row = 0; row < rows; row++)
        encoder->row_literals[row] = literal_for(encoder, (RowSet)1 << row);
    if (rows <= 2)
        return;
    formula_clause(encoder->encoding->formula, encoder->row_literals, rows);
    for (int i = 0; i < encoder->facts.count; i++) {
        Fact fact = encoder->facts.at[i];
        if (__builtin_popcountll(fact.rows) > 1)
            imply(encoder, fact.rows, fact.literal);
        imply(encoder, all_rows(encoder) & ~fact.rows, -fact.literal);
    }
}

static void encode_degrees(Encoder *encoder) {
    const Subgraph *subgraph = encoder->subgraph;
    for (int i = 0; i < subgraph->width; i++)
        for (int least = 1; least <= subgraph->boundary[i].most; least++) {
            RowSet rows = 0;
            for (int row = 0; row < subgraph->rows; row++)
                rows |= (RowSet)(code_degree(subgraph_row(subgraph, row)[i]) >= least) << row;
            PUSH(&encoder->degree_nodes, subgraph->boundary[i].node);
            PUSH(&encoder->degree_literals, literal_for(encoder, rows));
        }
}

/* The factor holds the edges of this row. */
static void trace_passages(Encoder *encoder, int row) {
    const Factor *factor = &encoder->factor;
    for (int i = 0; i < encoder->subgraph->width; i++) {
        int start = encoder->subgraph->boundary[i].node;
        for (int side = 0; side < 2 - factor_missing(factor, start); side++) {
            int previous = start, at = factor->incident[start][side].node;
            while (encoder->position[at] == NONE) {
                int next = factor_step(factor, at, previous);
                previous = at;
                at = next;
            }
            if (i < encoder->position[at])
                encoder->passages[i][encoder->position[at]] |= (RowSet)1 << row;
        }
    }
}

static void add_choice(Encoder *encoder, int index, int row) {
    IntList *edges = &encoder->encoding->edges;
    int first = edges->count;
    partition_expand(encoder->partition, index, row, edges);
    for (int i = first; i < edges->count; i++)
        factor_add(&encoder->factor, edges->at[i]);
    trace_passages(encoder, row);
    for (int i = first; i < edges->count; i++)
        factor_remove(&encoder->factor, edges->at[i]);
    if (edges->count > first)
        PUSH(&encoder->encoding->choices,
             (RowChoice){literal_for(encoder, (RowSet)1 << row), first, edges->count});
}

static void encode_passages(Encoder *encoder, int index) {
    const Subgraph *subgraph = encoder->subgraph;
    for (int i = 0; i < subgraph->width; i++)
        encoder->position[subgraph->boundary[i].node] = i;
    for (int row = 0; row < subgraph->rows; row++)
        add_choice(encoder, index, row);
    for (int j = 0; j < subgraph->width; j++) {
        encoder->position[subgraph->boundary[j].node] = NONE;
        for (int i = 0; i < j; i++) {
            if (!encoder->passages[i][j])
                continue;
            int literal = literal_for(encoder, encoder->passages[i][j]);
            encoder->passages[i][j] = 0;
            formula_keep(encoder->encoding->formula, literal);
            PUSH(&encoder->encoding->passages,
                 (Passage){{subgraph->boundary[i].node, subgraph->boundary[j].node}, literal});
        }
    }
}

static void require_two_edges(Encoder *encoder) {
    int n = encoder->partition->graph->n;
    Groups by_node =
        group_by(encoder->scope, encoder->degree_nodes.at, encoder->degree_nodes.count, n);
    for (int i = 0; i < encoder->degree_nodes.count; i++)
        by_node.items[i] = encoder->degree_literals.at[by_node.items[i]];
    for (int v = 0; v < n && !scope_spend(encoder->partition->scope, 1); v++)
        if (encoder->partition->degrees[v].subgraphs > 0)
            formula_exactly_two(encoder->encoding->formula, by_node.items + by_node.start[v],
                                by_node.start[v + 1] - by_node.start[v]);
}

Encoding encode_partition(Partition *partition, uint64_t seed) {
    Scope *scope = partition->scope, *scratch = scope_open(scope);
    Encoding encoding = {
        formula_new(scope, seed, true), {.scope = scope}, {.scope = scope}, {.scope = scope}};
    Encoder encoder = {.scope = scratch,
                       .partition = partition,
                       .encoding = &encoding,
                       .factor = factor_empty(scratch, partition->graph),
                       .degree_nodes = {.scope = scratch},
                       .degree_literals = {.scope = scratch},
                       .facts = {.scope = scratch},
                       .position = ints_filled(scratch, partition->graph->n, NONE)};
    for (int index = 0; index < partition->subgraphs.count && !scope_spend(scope, 1); index++) {
        encoder.subgraph = &partition->subgraphs.at[index];
        if (encoder.subgraph->owner != index)
            continue;
        encoder.facts.count = 0;
        encode_degrees(&encoder);
        encode_passages(&encoder, index);
        tie_facts_to_rows(&encoder);
    }
    require_two_edges(&encoder);
    scope_close(scratch);
    return encoding;
}
