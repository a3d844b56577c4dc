/*
 * Each row has a literal. Whatever else is said of a tile, such as that it gives some node an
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
    Mosaic *mosaic;
    Encoding *encoding;
    Factor factor;
    IntList degree_nodes, degree_literals; /* each literal gives its node one edge */
    /* The tile at hand. */
    const Tile *tile;
    int row_literals[64];
    LIST_OF(Fact) facts;
    int *position;                           /* by node, on the border; NONE elsewhere */
    RowSet passages[MAX_BORDER][MAX_BORDER]; /* empty between tiles */
} Encoder;

static RowSet all_rows(const Encoder *encoder) {
    return UINT64_MAX >> (64 - encoder->tile->rows);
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
    int rows = encoder->tile->rows;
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
    const Tile *tile = encoder->tile;
    for (int i = 0; i < tile->width; i++)
        for (int least = 1; least <= tile->border[i].most; least++) {
            RowSet rows = 0;
            for (int row = 0; row < tile->rows; row++)
                rows |= (RowSet)(code_degree(tile_row(tile, row)[i]) >= least) << row;
            PUSH(&encoder->degree_nodes, tile->border[i].node);
            PUSH(&encoder->degree_literals, literal_for(encoder, rows));
        }
}

/* The factor holds the edges of this row. */
static void trace_passages(Encoder *encoder, int row) {
    const Factor *factor = &encoder->factor;
    for (int i = 0; i < encoder->tile->width; i++) {
        int start = encoder->tile->border[i].node;
        for (int side = 0; side < 2 - factor_missing(factor, start); side++) {
            int previous = start, at = factor->held[start][side].node;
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

static void add_option(Encoder *encoder, int index, int row) {
    IntList *edges = &encoder->encoding->edges;
    int first = edges->count;
    mosaic_expand(encoder->mosaic, index, row, edges);
    for (int i = first; i < edges->count; i++)
        factor_add(&encoder->factor, edges->at[i]);
    trace_passages(encoder, row);
    for (int i = first; i < edges->count; i++)
        factor_remove(&encoder->factor, edges->at[i]);
    if (edges->count > first)
        PUSH(&encoder->encoding->options,
             (Option){literal_for(encoder, (RowSet)1 << row), first, edges->count});
}

static void encode_passages(Encoder *encoder, int index) {
    const Tile *tile = encoder->tile;
    for (int i = 0; i < tile->width; i++)
        encoder->position[tile->border[i].node] = i;
    for (int row = 0; row < tile->rows; row++)
        add_option(encoder, index, row);
    for (int j = 0; j < tile->width; j++) {
        encoder->position[tile->border[j].node] = NONE;
        for (int i = 0; i < j; i++) {
            if (!encoder->passages[i][j])
                continue;
            int literal = literal_for(encoder, encoder->passages[i][j]);
            encoder->passages[i][j] = 0;
            formula_keep(encoder->encoding->formula, literal);
            PUSH(&encoder->encoding->passages,
                 (Passage){{tile->border[i].node, tile->border[j].node}, literal});
        }
    }
}

static void require_two_edges(Encoder *encoder) {
    int n = encoder->mosaic->mesh->n;
    Groups by_node =
        group_by(encoder->scope, encoder->degree_nodes.at, encoder->degree_nodes.count, n);
    for (int i = 0; i < encoder->degree_nodes.count; i++)
        by_node.items[i] = encoder->degree_literals.at[by_node.items[i]];
    for (int v = 0; v < n && !scope_spend(encoder->mosaic->scope, 1); v++)
        if (encoder->mosaic->loads[v].tiles > 0)
            formula_exactly_two(encoder->encoding->formula, by_node.items + by_node.start[v],
                                by_node.start[v + 1] - by_node.start[v]);
}

Encoding encode_mosaic(Mosaic *mosaic, uint64_t seed) {
    Scope *scope = mosaic->scope, *scratch = scope_open(scope);
    Encoding encoding = {
        formula_new(scope, seed, true), {.scope = scope}, {.scope = scope}, {.scope = scope}};
    Encoder encoder = {.scope = scratch,
                       .mosaic = mosaic,
                       .encoding = &encoding,
                       .factor = factor_empty(scratch, mosaic->mesh),
                       .degree_nodes = {.scope = scratch},
                       .degree_literals = {.scope = scratch},
                       .facts = {.scope = scratch},
                       .position = ints_filled(scratch, mosaic->mesh->n, NONE)};
    for (int index = 0; index < mosaic->tiles.count && !scope_spend(scope, 1); index++) {
        encoder.tile = &mosaic->tiles.at[index];
        if (encoder.tile->owner != index)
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
