/*
 * A rival dominates a state if every completion of the state, less a few arcs, completes the rival
 * too, and the rival is cheaper by at least the leaves that this can add: its handicap.
 *
 * The states that are kept form a digital search tree. A child agrees with its parent on the slots
 * before its own, and so does all below it, at no less cost. So a search skips a subtree as soon as
 * the handicap on those slots is too high.
 */
#include "engines/dp/prune.h"

/* Handicaps are summed within a byte. */
enum { MOST_SLACK = 15, NEVER = MOST_SLACK + 1 };

typedef struct Rival {
    int64_t cost;
    int slot;                 /* the first in which it differs from its parent */
    int first_child, sibling; /* ascending by slot */
    uint64_t key[];
} Rival;

enum { RIVAL_HEADER_WORDS = sizeof(Rival) / sizeof(uint64_t) };

typedef struct RivalQuery {
    const uint64_t *rivals; /* a rival's number is its position here */
    const Entry *entry;
    const Locks *locks;
    int words;
    int64_t visits;
} RivalQuery;

/*
 * Each node must have the state's label or be ROOTED, so that no cycle can arise. If the state's
 * is an orphan and the rival's is not, the completion loses its arc into it.
 */
static inline uint64_t forest_handicaps(uint64_t rival, uint64_t word, uint64_t locked_in) {
    uint64_t differing = lanes_with_parent(rival ^ word);
    uint64_t adopted = differing & ~lanes_with_parent(word);
    uint64_t barred = (differing & ~lanes_labelled(rival, ROOTED)) | (adopted & locked_in);
    return (adopted >> 7) + (lanes_with_child(word & ~rival) >> 7) + (barred >> 7) * NEVER;
}

/*
 * Paths may be cut anywhere. The completion also loses its arc out of a node that has a child
 * already, for nothing, and out of the end of a path that starts elsewhere, for a leaf.
 */
static inline uint64_t path_handicaps(uint64_t rival, uint64_t word, uint64_t locked_in,
                                      uint64_t locked_out) {
    uint64_t adopted = lanes_with_parent(rival) & ~lanes_with_parent(word);
    uint64_t astray = lanes_pointing(rival) & lanes_with_parent(rival ^ word) & ~word;
    uint64_t barred = (adopted & locked_in) | ((astray | (rival & ~word)) & locked_out);
    uint64_t childless = astray | lanes_with_child(word & ~rival);
    return (adopted >> 7) + (childless >> 7) + (barred >> 7) * NEVER;
}

/* The slot at which the sum of the handicaps passes the rival's lead, or MAX_SLOTS. */
static inline int failing_slot(const RivalQuery *query, const Rival *rival, bool paths) {
    const Locks *locks = query->locks;
    int slack = (int)MIN(query->entry->cost - rival->cost, MOST_SLACK);
    for (int i = 0; i < query->words; i++) {
        uint64_t word = query->entry->key[i];
        uint64_t sums =
            EACH_LANE(1) * (paths ? path_handicaps(rival->key[i], word, locks->in[i], locks->out[i])
                                  : forest_handicaps(rival->key[i], word, locks->in[i]));
        uint64_t over = (sums + EACH_LANE(0x7F - slack)) & EACH_LANE(0x80);
        if (over)
            return LANES * i + __builtin_ctzll(over) / 8;
        slack -= (int)(sums >> 56);
    }
    return MAX_SLOTS;
}

static inline bool is_dominated(RivalQuery *query, bool paths) {
    struct {
        int next, last_slot;
    } stack[MAX_SLOTS + 1];
    int depth = 0, next = 0, last_slot = 0;
    for (;;) {
        const Rival *rival = next == NONE ? NULL : (const Rival *)(query->rivals + next);
        if (!rival || rival->slot > last_slot) {
            if (depth == 0)
                return false;
            next = stack[--depth].next;
            last_slot = stack[depth].last_slot;
            continue;
        }
        query->visits++;
        int failing = failing_slot(query, rival, paths);
        if (failing == MAX_SLOTS)
            return true;
        next = rival->sibling;
        if (failing > rival->slot && rival->first_child != NONE) {
            stack[depth].next = next;
            stack[depth++].last_slot = last_slot;
            next = rival->first_child;
            last_slot = failing;
        }
    }
}

static Rival *rival_at(const Pruner *pruner, int number) {
    return (Rival *)(pruner->rivals.at + number);
}

static int first_difference(const uint64_t *key, const uint64_t *other) {
    int i = 0;
    while (key[i] == other[i])
        i++;
    return LANES * i + __builtin_ctzll(key[i] ^ other[i]) / 8;
}

static void link_rival(Pruner *pruner, int number) {
    Rival *added = rival_at(pruner, number), *parent = rival_at(pruner, 0);
    while (parent) {
        added->slot = first_difference(added->key, parent->key);
        int *link = &parent->first_child;
        for (parent = NULL;
             !parent && *link != NONE && rival_at(pruner, *link)->slot <= added->slot;) {
            Rival *child = rival_at(pruner, *link);
            if (child->slot == added->slot &&
                lane_at(child->key, child->slot) == lane_at(added->key, child->slot))
                parent = child;
            link = &child->sibling;
        }
        if (!parent) {
            added->sibling = *link;
            *link = number;
        }
    }
}

static void add_rival(Pruner *pruner, const Entry *entry, int words) {
    int number = pruner->rivals.count;
    RESERVE(&pruner->rivals, RIVAL_HEADER_WORDS + words);
    pruner->rivals.count += RIVAL_HEADER_WORDS + words;
    Rival *rival = rival_at(pruner, number);
    *rival = (Rival){entry->cost, NONE, NONE, NONE};
    key_copy(rival->key, entry->key, words);
    if (number > 0)
        link_rival(pruner, number);
}

void drop_dominated(Pruner *pruner, const Table *table, const Locks *locks) {
    enum { VISIT_WORK = 4 };
    pruner->rivals.count = 0;
    for (int i = 0; i < pruner->order.count; i++) {
        int number = pruner->order.at[i].number;
        RivalQuery query = {pruner->rivals.at, table_at(table, number), locks, table->words, 0};
        if (i > 0 && (pruner->paths ? is_dominated(&query, true) : is_dominated(&query, false)))
            pruner->drop.at[number] = true;
        else
            add_rival(pruner, query.entry, table->words);
        if (scope_spend(pruner->scope, VISIT_WORK * query.visits))
            return;
    }
}
