#include "engines/dp/prune.h"

#include <string.h>

#include "model/settings.h"

enum { MERIT_RANGE = 4 * MAX_SLOTS, INSERTION_SORT_LIMIT = 40, RADIX = 256, BEAM_SHARES = 8 };

/* Among fewer states that dominance has kept, the rank reduction seldom finds anything. */
enum { FEWEST_FOR_RANK = 64 };

void pruner_init(Pruner *pruner, Scope *scope, int words) {
    *pruner = (Pruner){.scope = scope,
                       .order = {.scope = scope},
                       .spare_order = {.scope = scope},
                       .drop = {.scope = scope},
                       .rivals = {.scope = scope},
                       .groups = {.scope = scope, .words = words},
                       .columns = {.scope = scope, .words = 1},
                       .group_of = {.scope = scope},
                       .cells = {.scope = scope},
                       .minors = {.scope = scope},
                       .space = {.scope = scope}};
}

/* Of two states of one cost, only that of more merit can dominate. Below MERIT_RANGE. */
static int merit_of(const uint64_t *key, int words, bool paths) {
    int merit = MAX_SLOTS;
    for (int i = 0; i < words; i++) {
        merit += lanes_count(lanes_with_child(key[i])) - lanes_count(lanes_pointing(key[i]));
        merit -= paths ? lanes_count(lanes_with_parent(key[i])) - LANES : 0;
    }
    return merit;
}

static void insertion_sort(Ranked *items, int count) {
    for (int i = 1; i < count; i++) {
        Ranked item = items[i];
        int place = i;
        for (; place > 0 && items[place - 1].rank > item.rank; place--)
            items[place] = items[place - 1];
        items[place] = item;
    }
}

/* By those bytes in which the ranks differ, which are few. */
static void radix_sort(Scope *scope, Ranked *items, Ranked *spare, int count) {
    int64_t varying = 0;
    for (int i = 0; i < count; i++)
        varying |= items[i].rank ^ items[0].rank;
    for (int shift = 0; shift < 64; shift += 8) {
        if ((varying >> shift) % RADIX == 0 || scope_spend(scope, 2 * (int64_t)count))
            continue;
        int start[RADIX + 1] = {0};
        for (int i = 0; i < count; i++)
            start[(items[i].rank >> shift) % RADIX + 1]++;
        for (int digit = 0; digit < RADIX; digit++)
            start[digit + 1] += start[digit];
        for (int i = 0; i < count; i++)
            spare[start[(items[i].rank >> shift) % RADIX]++] = items[i];
        memcpy(items, spare, (size_t)count * sizeof *items);
    }
}

/* A stop leaves it unsorted. */
static void sort_order(Pruner *pruner) {
    if (pruner->order.count <= INSERTION_SORT_LIMIT) {
        insertion_sort(pruner->order.at, pruner->order.count);
        return;
    }
    RESERVE(&pruner->spare_order, pruner->order.count);
    radix_sort(pruner->scope, pruner->order.at, pruner->spare_order.at, pruner->order.count);
}

static void order_states(Pruner *pruner, const Table *table) {
    int64_t least = INT64_MAX;
    for (int number = 0; number < table->count; number++)
        least = MIN(least, table_at(table, number)->cost);
    pruner->order.count = 0;
    RESERVE(&pruner->order, table->count);
    for (int number = 0; number < table->count; number++) {
        const Entry *entry = table_at(table, number);
        int demerit = MERIT_RANGE - 1 - merit_of(entry->key, table->words, pruner->paths);
        pruner->order.at[number] = (Ranked){(entry->cost - least) * MERIT_RANGE + demerit, number};
    }
    pruner->order.count = table->count;
    sort_order(pruner);
}

static void forget_dropped(Pruner *pruner, Technique dropper) {
    int kept = 0;
    for (int i = 0; i < pruner->order.count; i++)
        if (!pruner->drop.at[pruner->order.at[i].number])
            pruner->order.at[kept++] = pruner->order.at[i];
    if (kept < pruner->order.count)
        note_technique(pruner->scope, dropper);
    pruner->order.count = kept;
}

/* In quarters of a leaf: a child may save a leaf later, and a parent may cost one. */
static int64_t guessed_cost(const Entry *entry, int words) {
    int64_t guess = 4 * (leaves_of(entry->cost) + entry->cost / ROOT_COST + MAX_SLOTS);
    for (int i = 0; i < words; i++) {
        uint64_t word = entry->key[i];
        guess += lanes_count(lanes_with_parent(word)) + lanes_count(lanes_pointing(word)) -
                 2 * lanes_count(lanes_with_child(word));
    }
    return guess;
}

/* The ways in which the state may clash with those that it will be joined with. */
static int count_risks(const Entry *entry, int words, const Locks *locks, bool paths) {
    int risks = 0;
    for (int i = 0; i < words; i++) {
        uint64_t word = entry->key[i];
        risks += lanes_count(lanes_with_parent(word) & locks->in[i]);
        risks += lanes_count(paths ? word & locks->out[i] : lanes_pointing(word));
    }
    return risks;
}

/* Each number of risks gets a share of its own, lest no state be left that can be completed. */
static void drop_beyond_beam(Pruner *pruner, const Table *table, const Locks *locks) {
    for (int i = 0; i < pruner->order.count; i++) {
        Ranked *item = &pruner->order.at[i];
        item->rank = guessed_cost(table_at(table, item->number), table->words);
    }
    sort_order(pruner);
    int kept[2 * MAX_SLOTS + 1] = {0};
    for (int i = 0; i < pruner->order.count; i++) {
        int number = pruner->order.at[i].number;
        int risks = count_risks(table_at(table, number), table->words, locks, pruner->paths);
        if (kept[risks]++ >= pruner->beam / BEAM_SHARES && i >= pruner->beam)
            pruner->drop.at[number] = pruner->inexact = true;
    }
}

void prune_table(Pruner *pruner, Table *table, const Locks *locks) {
    if (table->count < 2 || scope_spend(pruner->scope, 6 * (int64_t)table->count))
        return;
    order_states(pruner, table);
    if (scope_spend(pruner->scope, table->count))
        return;
    RESERVE(&pruner->drop, table->count);
    memset(pruner->drop.at, 0, (size_t)table->count * sizeof(bool));
    if (pruner->by_dominance) {
        drop_dominated(pruner, table, locks);
        forget_dropped(pruner, TECHNIQUE_DOMINANCE);
    }
    if (pruner->by_rank && (!pruner->by_dominance || pruner->order.count >= FEWEST_FOR_RANK)) {
        drop_dependent(pruner, table);
        forget_dropped(pruner, TECHNIQUE_RANK);
    }
    if (pruner->beam > 0 && pruner->order.count > pruner->beam)
        drop_beyond_beam(pruner, table, locks);
    if (!scope_spend(pruner->scope, 2 * (int64_t)table->count))
        table_filter(table, pruner->drop.at);
}
