/*
 * A state dominates another if every completion of the other, less a few arcs, completes it too,
 * and it is cheaper by at least the leaves that this can add: its handicap.
 */
#include "fpt/prune.h"

enum { NEVER = 1 << 20 };

/*
 * Each node must have the other's label or be ROOTED, so that no cycle can arise. It may lack a
 * child that the other has. If the other's is an orphan, the completion loses its arc into it.
 */
static inline int forest_handicap(uint64_t rival, uint64_t word, uint64_t locked_in) {
    uint64_t adopted = lanes_with_parent(rival) & ~lanes_with_parent(word);
    if (adopted & locked_in)
        return NEVER;
    return lanes_count(adopted) + lanes_count(lanes_with_child(word & ~rival));
}

/*
 * Paths may be cut anywhere. The completion loses its arc out of a node that has a child already,
 * for nothing, and out of the end of a path that starts elsewhere than the other's, for a leaf.
 */
static inline int path_handicap(uint64_t rival, uint64_t word, uint64_t locked_in,
                                uint64_t locked_out) {
    uint64_t adopted = lanes_with_parent(rival) & ~lanes_with_parent(word);
    uint64_t astray = lanes_pointing(rival) & lanes_with_parent(rival ^ word) & ~word;
    if ((adopted & locked_in) | ((astray | (rival & ~word)) & locked_out))
        return NEVER;
    return lanes_count(adopted) + lanes_count(astray | lanes_with_child(word & ~rival));
}

static inline bool is_dominated(const Pruner *pruner, const Entry *entry, int words,
                                const Locks *locks, int *seen) {
    int stride = 1 + 2 * words;
    const uint64_t *rival = pruner->rivals.at, *end = rival + pruner->rivals.count;
    for (; rival < end; rival += stride) {
        uint64_t differ = 0;
        for (int i = 0; i < words; i++)
            differ |= (rival[1 + i] ^ entry->key[i]) & rival[1 + words + i];
        if (differ)
            continue;
        int handicap = 0;
        for (int i = 0; i < words; i++)
            handicap += pruner->paths ? path_handicap(rival[1 + i], entry->key[i], locks->in[i],
                                                      locks->out[i])
                                      : forest_handicap(rival[1 + i], entry->key[i], locks->in[i]);
        if (handicap < NEVER && (int64_t)rival[0] + handicap <= entry->cost)
            break;
    }
    *seen = (int)(rival - pruner->rivals.at);
    return rival < end;
}

void drop_dominated(Pruner *pruner, const Table *table, const Locks *locks) {
    pruner->rivals.count = 0;
    int words = table->words;
    for (int i = 0, seen = 0; i < pruner->order.count && !scope_spend(pruner->scope, seen / 2);
         i++) {
        int number = pruner->order.at[i].number;
        const Entry *entry = table_at(table, number);
        if (is_dominated(pruner, entry, words, locks, &seen)) {
            pruner->drop.at[number] = true;
            continue;
        }
        PUSH(&pruner->rivals, (uint64_t)entry->cost);
        for (int w = 0; w < words; w++)
            PUSH(&pruner->rivals, entry->key[w]);
        for (int w = 0; w < words; w++)
            PUSH(&pruner->rivals,
                 pruner->paths
                     ? 0
                     : label_bits(lanes_labelled(entry->key[w], ROOTED)) ^ EACH_LANE(ROOTED));
    }
}
