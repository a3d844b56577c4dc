#include "engines/hamilton/tables/join.h"

#include "engines/hamilton/tables/represent.h"

#include <string.h>

enum { KEY_WORDS = MAX_BOUNDARY / 8, MAX_SLOTS = 2 * MAX_BOUNDARY, WORK_PER_PAIR = 12 };

/* A node on the boundary of either part. Those of the large part come first, in its order. */
typedef struct Slot {
    int node;
    int least, most; /* the degrees that the other subgraphs can complete to two */
    int position;    /* on the new boundary, or NONE */
} Slot;

/* The rows of the small part, sorted by their degrees at the shared nodes. */
typedef struct Branch {
    int child[3]; /* by degree; after the last shared node, child[0] starts a list of rows */
} Branch;

struct Joiner {
    Scope *scope;
    const Ugraph *graph;
    int *slot_of; /* by node; NONE between joins */
    Table tables[KEY_WORDS];
    LIST_OF(Source) sources;
    LIST_OF(Branch) trie;
    IntList next_row;
    Representer *representer;
    /* The join under way. */
    const Subgraph *large, *small;
    Slot slots[MAX_SLOTS];
    int slot_count, width, shared_count;
    uint8_t small_slot[MAX_BOUNDARY],
        shared[MAX_BOUNDARY];    /* by and of the small part's positions */
    uint8_t codes[2][MAX_SLOTS]; /* the two rows at hand, by slot */
    Table *table;
    Source at_hand;
    bool spans, found;
};

void subgraph_allocate(Scope *scope, Subgraph *subgraph) {
    size_t width = (size_t)subgraph->width;
    subgraph->boundary = scope_alloc(scope, width, sizeof(BoundaryNode) + (size_t)subgraph->rows);
    subgraph->codes = (uint8_t *)(subgraph->boundary + width);
}

Joiner *joiner_new(Scope *scope, const Ugraph *graph, bool by_rank) {
    Joiner *joiner = NEW(scope, Joiner, 1);
    *joiner = (Joiner){.scope = scope,
                       .graph = graph,
                       .slot_of = ints_filled(scope, graph->n, NONE),
                       .sources = {.scope = scope},
                       .trie = {.scope = scope},
                       .next_row = {.scope = scope},
                       .representer = by_rank ? representer_new(scope) : NULL};
    for (int i = 0; i < KEY_WORDS; i++)
        joiner->tables[i] = (Table){.scope = scope, .words = i + 1};
    return joiner;
}

static int add_slot(Joiner *joiner, int node, const DegreeRange *others) {
    const DegreeRange *range = &others[node];
    joiner->slots[joiner->slot_count] = (Slot){node, 2 - range->most, 2 - range->least,
                                               range->subgraphs > 0 ? joiner->width++ : NONE};
    return joiner->slot_of[node] = joiner->slot_count++;
}

static void lay_out_slots(Joiner *joiner, const DegreeRange *others) {
    joiner->slot_count = joiner->width = joiner->shared_count = 0;
    for (int i = 0; i < joiner->large->width; i++)
        add_slot(joiner, joiner->large->boundary[i].node, others);
    for (int i = 0; i < joiner->small->width; i++) {
        int node = joiner->small->boundary[i].node, slot = joiner->slot_of[node];
        if (slot == NONE)
            slot = add_slot(joiner, node, others);
        else
            joiner->shared[joiner->shared_count++] = (uint8_t)i;
        joiner->small_slot[i] = (uint8_t)slot;
    }
    for (int slot = 0; slot < joiner->slot_count; slot++)
        joiner->slot_of[joiner->slots[slot].node] = NONE;
    memset(joiner->codes, CODE_UNUSED, sizeof joiner->codes);
}

static int new_branch(Joiner *joiner) {
    PUSH(&joiner->trie, (Branch){{NONE, NONE, NONE}});
    return joiner->trie.count - 1;
}

static void index_small(Joiner *joiner) {
    joiner->trie.count = joiner->next_row.count = 0;
    new_branch(joiner);
    for (int row = 0; row < joiner->small->rows; row++) {
        if (scope_spend(joiner->scope, 2 + 2 * joiner->shared_count))
            return;
        const uint8_t *codes = subgraph_row(joiner->small, row);
        int at = 0;
        for (int depth = 0; depth < joiner->shared_count; depth++) {
            int degree = code_degree(codes[joiner->shared[depth]]);
            if (joiner->trie.at[at].child[degree] == NONE) {
                int child = new_branch(joiner);
                joiner->trie.at[at].child[degree] = child;
            }
            at = joiner->trie.at[at].child[degree];
        }
        PUSH(&joiner->next_row, joiner->trie.at[at].child[0]);
        joiner->trie.at[at].child[0] = row;
    }
}

/* Walks from a slot to the path's other end, or round a cycle, and counts the changes of part. */
static int walk(const Joiner *joiner, int start, int *changes) {
    int part = joiner->codes[0][start] < CODE_MATE, at = joiner->codes[part][start] - CODE_MATE;
    while (at != start && joiner->codes[part ^= 1][at] >= CODE_MATE) {
        at = joiner->codes[part][at] - CODE_MATE;
        ++*changes;
    }
    return at;
}

/* The rows at hand close a cycle. True if it holds every node. */
static bool closes_tour(const Joiner *joiner, int meetings) {
    int start = 0, changes = 1;
    for (int slot = 0; slot < joiner->slot_count; slot++) {
        if (code_degree(joiner->codes[0][slot]) + code_degree(joiner->codes[1][slot]) != 2)
            return false;
        if (joiner->codes[0][slot] >= CODE_MATE)
            start = slot;
    }
    walk(joiner, start, &changes);
    return changes == meetings;
}

static void combine(Joiner *joiner) {
    uint64_t key[KEY_WORDS] = {0};
    uint8_t *codes = (uint8_t *)key;
    int meetings = 0, changes = 0;
    for (int i = 0; i < joiner->slot_count; i++) {
        const Slot *slot = &joiner->slots[i];
        int first = code_degree(joiner->codes[0][i]);
        int degree = first + code_degree(joiner->codes[1][i]);
        if (degree < slot->least || degree > slot->most)
            return;
        if (degree == 2) {
            meetings += first == 1;
            if (slot->position != NONE)
                codes[slot->position] = CODE_FULL;
        } else if (degree == 1 && codes[slot->position] == CODE_UNUSED) {
            int mate = joiner->slots[walk(joiner, i, &changes)].position;
            if (mate == NONE)
                return;
            codes[slot->position] = (uint8_t)(CODE_MATE + mate);
            codes[mate] = (uint8_t)(CODE_MATE + slot->position);
        }
    }
    if (changes < meetings) {
        joiner->found = joiner->spans && closes_tour(joiner, meetings);
        return;
    }
    Entry *entry = table_offer(joiner->table, key, 0);
    if (entry) {
        entry->trail = joiner->sources.count;
        PUSH(&joiner->sources, joiner->at_hand);
    }
}

static void combine_with_list(Joiner *joiner, int first) {
    for (int row = first; row != NONE && !joiner->found; row = joiner->next_row.at[row]) {
        const uint8_t *codes = subgraph_row(joiner->small, row);
        for (int i = 0; i < joiner->small->width; i++)
            joiner->codes[1][joiner->small_slot[i]] =
                codes[i] < CODE_MATE ? codes[i]
                                     : CODE_MATE + joiner->small_slot[codes[i] - CODE_MATE];
        joiner->at_hand.row[1] = row;
        combine(joiner);
        if (scope_spend(joiner->scope, WORK_PER_PAIR + 3 * joiner->slot_count))
            return;
    }
}

/* Visits the small part's rows whose degrees fit the large part's row at hand. */
static void descend(Joiner *joiner, int branch, int depth) {
    const int *child = joiner->trie.at[branch].child;
    if (depth == joiner->shared_count) {
        combine_with_list(joiner, child[0]);
        return;
    }
    int at = joiner->small_slot[joiner->shared[depth]], taken = code_degree(joiner->codes[0][at]);
    const Slot *slot = &joiner->slots[at];
    for (int degree = MAX(0, slot->least - taken); degree <= slot->most - taken; degree++)
        if (child[degree] != NONE && !joiner->found && !scope_spend(joiner->scope, 4))
            descend(joiner, child[degree], depth + 1);
}

/* The new boundary, without the nodes that no row uses. `kept` gets their old positions. */
static int measure_boundary(const Joiner *joiner, BoundaryNode *boundary, uint8_t *kept) {
    int width = 0;
    for (int i = 0; i < joiner->slot_count; i++) {
        const Slot *slot = &joiner->slots[i];
        unsigned degrees = 0;
        for (int row = 0; slot->position != NONE && row < joiner->table->count; row++) {
            const uint8_t *codes = (const uint8_t *)table_at(joiner->table, row)->key;
            degrees |= 1U << code_degree(codes[slot->position]);
            if ((degrees & 1U << MAX(0, slot->least)) && degrees >> slot->most)
                break;
        }
        if (degrees > 1) {
            boundary[width] =
                (BoundaryNode){slot->node, (uint8_t)__builtin_ctz(degrees), degrees > 3 ? 2 : 1};
            kept[width++] = (uint8_t)slot->position;
        }
    }
    return width;
}

static void store_rows(Joiner *joiner, Subgraph *joined) {
    BoundaryNode boundary[MAX_BOUNDARY];
    uint8_t kept[MAX_BOUNDARY], recoded[CODE_MATE + MAX_BOUNDARY] = {CODE_UNUSED, CODE_FULL};
    int width = joined->width = measure_boundary(joiner, boundary, kept);
    joined->rows = joiner->table->count;
    subgraph_allocate(joiner->scope, joined);
    joined->sources = NEW(joiner->scope, Source, joined->rows);
    for (int i = 0; i < width; i++) {
        joined->boundary[i] = boundary[i];
        recoded[CODE_MATE + kept[i]] = (uint8_t)(CODE_MATE + i);
    }
    uint8_t *out = joined->codes;
    for (int row = 0; row < joined->rows; row++) {
        const Entry *entry = table_at(joiner->table, row);
        joined->sources[row] = joiner->sources.at[entry->trail];
        for (int i = 0; i < width; i++)
            *out++ = recoded[((const uint8_t *)entry->key)[kept[i]]];
    }
    scope_spend(joiner->scope, 200 + 2 * (int64_t)joined->rows * width);
}

JoinResult join_subgraphs(Joiner *joiner, const Subgraph *large, const Subgraph *small,
                          const DegreeRange *others, int max_rows, Subgraph *joined) {
    joiner->large = large;
    joiner->small = small;
    lay_out_slots(joiner, others);
    if (joiner->width > MAX_BOUNDARY)
        return JOIN_TOO_LARGE;
    int inner = large->inner + small->inner;
    *joined = (Subgraph){.inner = inner + joiner->slot_count - joiner->width};
    joiner->spans = inner + joiner->slot_count == joiner->graph->n;
    joiner->table = &joiner->tables[MAX(0, joiner->width - 1) / 8];
    joiner->sources.count = 0;
    table_reset(joiner->table, large->rows);
    index_small(joiner);
    for (int row = 0; row < large->rows && !joiner->found; row++) {
        if (scope_spend(joiner->scope, 4) || joiner->table->count > max_rows)
            break;
        memcpy(joiner->codes[0], subgraph_row(large, row), (size_t)large->width);
        joiner->at_hand.row[0] = row;
        descend(joiner, 0, 0);
    }
    if (joiner->found) {
        joined->rows = 1;
        joined->sources = NEW(joiner->scope, Source, 1);
        joined->sources[0] = joiner->at_hand;
        return JOIN_CYCLE;
    }
    if (joiner->table->count > max_rows)
        return JOIN_TOO_LARGE;
    int rows = joiner->table->count;
    if (joiner->representer)
        represent_rows(joiner->representer, joiner->table, joiner->width);
    if (joiner->table->count < rows)
        note_technique(joiner->scope, TECHNIQUE_RANK);
    if (scope_spend(joiner->scope, 1))
        return JOIN_TOO_LARGE;
    store_rows(joiner, joined);
    return JOIN_DONE;
}
