/*
 * The rank reduction of Bodlaender, Cygan, Kratsch and Nederlof, in its determinant form. Take the
 * states that agree on who has a parent and who has a child. Each is a 0/1 matrix P that sends
 * nodes to the orphans at their tops, and a completion is a matrix Q that sends the orphans on.
 * Together they are free of cycles exactly when det(I + QP) is odd. By Cauchy and Binet that is a
 * scalar product of the minors of P with those of Q. So a state whose minors are a sum of those of
 * states that cost no more is needless: whatever completes it completes one of them.
 */
#include "engines/dp/prune.h"

/* Two different states are always independent. */
enum { SMALLEST_GROUP = 3, MINORS_FOR_EACH_STATE = 16, FIRST_GROUPS = 1 << 16 };

/*
 * Lists the minors that are not 0, each as the slots of its rows and columns: from each tree
 * either nothing, or its top and one other node. False if there are more than `most`.
 */
static bool list_minors(Pruner *pruner, const uint64_t *key, int words, int64_t most) {
    pruner->minors.count = 0;
    PUSH(&pruner->minors, 0);
    for (uint64_t slots = slots_pointing(key, words); slots; slots &= slots - 1) {
        int slot = __builtin_ctzll(slots);
        uint64_t top = slot_bit(label_at(key, slot) - 1);
        for (int i = 0, count = pruner->minors.count; i < count; i++) {
            uint64_t minor = pruner->minors.at[i];
            if (!(minor & top))
                PUSH(&pruner->minors, minor | top | slot_bit(slot));
        }
        if (pruner->minors.count > most)
            return false;
    }
    return true;
}

/* Writes each row to `cells` as its columns and then NONE. False if that is not worth while. */
static bool list_rows(Pruner *pruner, const Table *table, const int *members, int count) {
    table_reset(&pruner->columns, count);
    pruner->cells.count = 0;
    for (int i = 0; i < count; i++) {
        const Entry *entry = table_at(table, pruner->order.at[members[i]].number);
        if (!list_minors(pruner, entry->key, table->words,
                         (int64_t)count * MINORS_FOR_EACH_STATE) ||
            scope_spend(pruner->scope, 10 * (int64_t)pruner->minors.count))
            return false;
        for (int j = 0; j < pruner->minors.count; j++) {
            int column = table_intern(&pruner->columns, &pruner->minors.at[j]);
            PUSH(&pruner->cells, column);
        }
        PUSH(&pruner->cells, NONE);
    }
    return true;
}

static void reduce_group(Pruner *pruner, const Table *table, const int *members, int count) {
    if (count < SMALLEST_GROUP || !list_rows(pruner, table, members, count))
        return;
    rowspace_reset(&pruner->space, pruner->columns.count);
    const int *cell = pruner->cells.at;
    for (int i = 0; i < count && !scope_spend(pruner->scope, 4); i++, cell++) {
        uint64_t *row = rowspace_new_row(&pruner->space);
        for (; *cell != NONE; cell++)
            row_flip(row, *cell);
        if (!rowspace_offer(&pruner->space))
            pruner->drop.at[pruner->order.at[members[i]].number] = true;
    }
}

void drop_dependent(Pruner *pruner, const Table *table) {
    Scope *scope = pruner->scope;
    int count = pruner->order.count;
    table_reset(&pruner->groups, MIN(count, FIRST_GROUPS));
    pruner->group_of.count = 0;
    for (int i = 0; i < count; i++) {
        const uint64_t *key = table_at(table, pruner->order.at[i].number)->key;
        uint64_t flags[MAX_WORDS];
        for (int w = 0; w < table->words; w++)
            flags[w] = lanes_with_child(key[w]) | lanes_with_parent(key[w]) >> 1;
        int group = table_intern(&pruner->groups, flags);
        PUSH(&pruner->group_of, group);
        if (scope_spend(scope, 10))
            return;
    }
    if (count - pruner->groups.count < SMALLEST_GROUP - 1)
        return;
    Groups groups = group_by(scope, pruner->group_of.at, count, pruner->groups.count);
    for (int g = 0; g < pruner->groups.count && !scope_spend(scope, 1); g++)
        reduce_group(pruner, table, groups.items + groups.start[g],
                     groups.start[g + 1] - groups.start[g]);
    scope_free(scope, groups.start);
    scope_free(scope, groups.items);
}
