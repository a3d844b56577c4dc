/* Seeded random numbers (SplitMix64). Start a generator as `{seed}`. */
#pragma once

#include <stdint.h>

typedef struct Random {
    uint64_t state;
} Random;

/* Also a good hash of an integer. */
static inline uint64_t mix_bits(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

static inline uint64_t random_bits(Random *random) {
    return mix_bits(random->state += 0x9E3779B97F4A7C15U);
}

/* 0 to limit-1. */
static inline int random_below(Random *random, int limit) {
    return (int)(((random_bits(random) >> 32) * (uint64_t)limit) >> 32);
}

/* In [0, 1). */
static inline double random_unit(Random *random) {
    return (double)(random_bits(random) >> 11) * 0x1p-53;
}

static inline void random_shuffle(Random *random, int *values, int count) {
    for (int i = count - 1; i > 0; i--) {
        int j = random_below(random, i + 1), value = values[i];
        values[i] = values[j];
        values[j] = value;
    }
}
