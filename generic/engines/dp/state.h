/*
 * A state of the dynamic program for the fewest leaves: one byte, its lane, for each slot of the
 * bag. The high bit says that the node has a child. The other bits are its label, which tells where
 * its chain of parents ends, and so how the bag is split into trees.
 */
#pragma once

#include "engines/dp/table.h"

enum { LANES = 8, MAX_WORDS = 8, MAX_SLOTS = LANES * MAX_WORDS };

enum {
    ORPHAN = 0, /* it has no parent yet; label s + 1 means that it ends at the orphan in slot s */
    ROOTED = 0x7F, /* it ends at a root, or it takes no more children, so its end does not matter */
    HAS_CHILD = 0x80
};

/* A cost counts the leaves, and far above them the roots that were chosen freely. */
#define ROOT_COST ((int64_t)1 << 32)

static inline int leaves_of(int64_t cost) {
    return (int)(cost & (ROOT_COST - 1));
}

/* A set of lanes has the high bit of each. These functions work on a word's eight lanes at once. */
#define EACH_LANE(byte) (UINT64_C(0x0101010101010101) * (uint64_t)(byte))

static inline uint64_t lanes_with_child(uint64_t word) {
    return word & EACH_LANE(HAS_CHILD);
}

static inline uint64_t lanes_with_parent(uint64_t word) {
    return lanes_with_child((word & EACH_LANE(ROOTED)) + EACH_LANE(ROOTED));
}

static inline uint64_t lanes_labelled(uint64_t word, int label) {
    return lanes_with_parent(word ^ EACH_LANE(label)) ^ EACH_LANE(HAS_CHILD);
}

/* Those whose label is a slot. */
static inline uint64_t lanes_pointing(uint64_t word) {
    return lanes_with_parent(word) & ~lanes_labelled(word, ROOTED);
}

/* All the label bits of these lanes, which is also ROOTED in each. */
static inline uint64_t label_bits(uint64_t lanes) {
    return lanes - (lanes >> 7);
}

static inline int lanes_count(uint64_t lanes) {
    return (int)(((lanes >> 7) * EACH_LANE(1)) >> 56);
}

/* Lane i becomes bit i. */
static inline uint64_t lanes_packed(uint64_t lanes) {
    return ((lanes >> 7) * UINT64_C(0x0102040810204080)) >> 56;
}

static inline int lane_at(const uint64_t *key, int slot) {
    return (int)(key[(unsigned)slot / LANES] >> 8 * ((unsigned)slot % LANES)) & 0xFF;
}

static inline int label_at(const uint64_t *key, int slot) {
    return lane_at(key, slot) & ROOTED;
}

static inline void lane_flip(uint64_t *key, int slot, int bits) {
    key[(unsigned)slot / LANES] ^= (uint64_t)bits << 8 * ((unsigned)slot % LANES);
}

static inline void key_copy(uint64_t *key, const uint64_t *from, int words) {
    key[0] = from[0];
    for (int i = 1; i < words; i++)
        key[i] = from[i];
}

static inline void relabel(uint64_t *key, int words, int from, int to) {
    for (int i = 0; i < words; i++)
        key[i] ^= label_bits(lanes_labelled(key[i], from)) & EACH_LANE(from ^ to);
}

static inline uint64_t slot_bit(int slot) {
    return (uint64_t)1 << slot;
}

/* A bit for each slot whose label is a slot. */
static inline uint64_t slots_pointing(const uint64_t *key, int words) {
    uint64_t slots = 0;
    for (int i = 0; i < words; i++)
        slots |= lanes_packed(lanes_pointing(key[i])) << LANES * i;
    return slots;
}
