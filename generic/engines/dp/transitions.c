#include "engines/dp/transitions.h"

/* The work of making a state and looking it up. */
enum { STATE_WORK = 12 };

/* A node inside a path takes no other child. */
static uint64_t seal_inner_nodes(uint64_t word) {
    return word | label_bits(lanes_with_child(word) & lanes_with_parent(word));
}

static inline bool add_arc(uint64_t *key, int words, SlotArc arc, bool paths) {
    int tail = lane_at(key, arc.tail), top = tail & ROOTED;
    if (top == ORPHAN)
        top = arc.from_source ? ROOTED : arc.tail + 1;
    if (top == arc.head + 1 || (paths && (tail & HAS_CHILD)))
        return false;
    lane_flip(key, arc.tail, ~tail & HAS_CHILD);
    lane_flip(key, arc.head, top);
    relabel(key, words, arc.head + 1, top);
    for (int i = 0; paths && i < words; i++)
        key[i] = seal_inner_nodes(key[i]);
    return true;
}

void states_add_arc(Transitions *rules, Table *table, SlotArc arc) {
    uint64_t key[MAX_WORDS] = {0};
    for (int number = 0, count = table->count; number < count; number++) {
        const Entry *entry = table_at(table, number);
        if (label_at(entry->key, arc.head) != ORPHAN)
            continue;
        if (scope_spend(rules->scope, STATE_WORK))
            return;
        key_copy(key, entry->key, table->words);
        if (!add_arc(key, table->words, arc, rules->paths))
            continue;
        int trail = entry->trail;
        Entry *made = table_offer(table, key, entry->cost);
        if (made)
            made->trail = trail_extend(&rules->trail, trail, arc.item);
    }
}

/* False if the state dies. */
static inline bool close_state(uint64_t *key, int words, const Closing *closing, int64_t *cost) {
    for (uint64_t slots = closing->last_in; slots; slots &= slots - 1) {
        int slot = __builtin_ctzll(slots);
        if (label_at(key, slot) != ORPHAN)
            continue;
        if (!(closing->may_root & slot_bit(slot)))
            return false;
        *cost += closing->root_cost;
        lane_flip(key, slot, ROOTED);
        relabel(key, words, slot + 1, ROOTED);
    }
    for (int i = 0; i < words; i++) {
        *cost += lanes_count(closing->last_out[i] & ~key[i]);
        key[i] |= closing->last_out[i] | label_bits(closing->no_out[i] & lanes_with_parent(key[i]));
    }
    if (closing->freed != NONE)
        lane_flip(key, closing->freed, lane_at(key, closing->freed));
    return *cost / ROOT_COST <= closing->max_roots && leaves_of(*cost) <= closing->max_leaves;
}

void states_close(Transitions *rules, const Table *from, const Closing *closing, Table *into) {
    uint64_t key[MAX_WORDS] = {0};
    table_reset(into, from->count);
    for (int number = 0; number < from->count && !scope_spend(rules->scope, STATE_WORK); number++) {
        const Entry *entry = table_at(from, number);
        int64_t cost = entry->cost;
        key_copy(key, entry->key, from->words);
        if (!close_state(key, from->words, closing, &cost))
            continue;
        Entry *made = table_offer(into, key, cost);
        if (made)
            made->trail = entry->trail;
    }
}

static inline Outline outline_of(const uint64_t *key, int words, bool paths) {
    Outline outline = {.pointing = slots_pointing(key, words)};
    for (int i = 0; i < words; i++) {
        outline.parents |= lanes_packed(lanes_with_parent(key[i])) << LANES * i;
        outline.children |= paths ? lanes_packed(lanes_with_child(key[i])) << LANES * i : 0;
    }
    for (uint64_t slots = outline.pointing; slots; slots &= slots - 1)
        outline.tops |= slot_bit(label_at(key, __builtin_ctzll(slots)) - 1);
    return outline;
}

/* Hangs the trees of the former orphans in `adopted` below their parents. False at a cycle. */
static inline bool merge_trees(uint64_t *key, int words, uint64_t adopted) {
    for (; adopted; adopted &= adopted - 1) {
        int slot = __builtin_ctzll(adopted), top = label_at(key, slot);
        if (top == slot + 1)
            return false;
        relabel(key, words, slot + 1, top);
    }
    return true;
}

static void join_state(Transitions *rules, const Entry *entry, const Table *others,
                       const Closing *closing, Table *into) {
    uint64_t key[MAX_WORDS] = {0};
    int words = into->words, made_count = 0;
    Outline own = outline_of(entry->key, words, rules->paths);
    for (int number = 0; number < others->count; number++) {
        const Outline *outline = &rules->outlines.at[number];
        if ((own.parents & outline->parents) | (own.children & outline->children))
            continue;
        const Entry *other = table_at(others, number);
        int64_t cost = entry->cost + other->cost;
        if (cost / ROOT_COST > closing->max_roots)
            continue;
        made_count++;
        for (int i = 0; i < words; i++)
            key[i] = entry->key[i] | other->key[i];
        if (!merge_trees(key, words, (own.tops & outline->parents) | (outline->tops & own.parents)))
            continue;
        for (int i = 0; rules->paths && i < words; i++)
            key[i] = seal_inner_nodes(key[i]);
        if (!close_state(key, words, closing, &cost))
            continue;
        Entry *made = table_offer(into, key, cost);
        if (made)
            made->trail = trail_unite(&rules->trail, entry->trail, other->trail);
    }
    scope_spend(rules->scope, others->count + (int64_t)made_count * STATE_WORK);
}

void states_join(Transitions *rules, const Table *left, const Table *right, const Closing *closing,
                 Table *into) {
    const Table *small = left->count < right->count ? left : right;
    const Table *large = small == left ? right : left;
    table_reset(into, large->count);
    rules->outlines.count = 0;
    for (int number = 0; number < small->count; number++)
        PUSH(&rules->outlines, outline_of(table_at(small, number)->key, into->words, rules->paths));
    for (int number = 0; number < large->count && !scope_spend(rules->scope, 4); number++)
        join_state(rules, table_at(large, number), small, closing, into);
}
