#include "store/names.h"

#include <stdlib.h>

#include "base/random.h"
#include "base/size_limits.h"

enum { FORGOTTEN = -2, FIRST_SLOTS = 16, FIRST_TEXT = 64, LOOK_AHEAD = 64 };

typedef struct NameSlot {
    uint32_t hash;
    int number; /* or NONE, or FORGOTTEN */
} NameSlot;

void names_free(Names *names) {
    free(names->start);
    free(names->text);
    free(names->slots);
    *names = (Names){0};
}

static void free_owned(void *names) {
    names_free(names);
}

Names *names_new(Scope *scope) {
    Names *names = NEW_ZEROED(scope, Names, 1);
    scope_defer(scope, free_owned, names);
    return names;
}

/* Seeded by an address, so that no file can be made to collide. No result depends on it. */
static uint32_t hash_of(Span name) {
    uint64_t hash = (uintptr_t)&names_free + name.length, word;
    for (; name.length >= sizeof word; name.at += sizeof word, name.length -= sizeof word) {
        memcpy(&word, name.at, sizeof word);
        hash = mix_bits(hash ^ word);
    }
    word = 0;
    for (size_t i = 0; i < name.length; i++)
        word = word << 8 | (unsigned char)name.at[i];
    return (uint32_t)mix_bits(hash ^ word << 8);
}

static void place(Names *names, NameSlot entry) {
    size_t mask = names->slot_count - 1, i = entry.hash & mask;
    while (names->slots[i].number != NONE)
        i = (i + 1) & mask;
    names->slots[i] = entry;
}

static void grow_table(Scope *scope, Names *names, size_t entries) {
    size_t count = FIRST_SLOTS, old_count = names->slot_count;
    while (count < 2 * entries)
        count *= 2;
    NameSlot *old = names->slots;
    names->slots = heap_resize(scope, NULL, count, sizeof *old);
    names->slot_count = count;
    memset(names->slots, NONE, count * sizeof *old);
    for (size_t i = 0; i < old_count; i++)
        if (old[i].number >= 0)
            place(names, old[i]);
    free(old);
}

static void update_table(Scope *scope, Names *names, int extra) {
    size_t entries = (size_t)names->count + (size_t)extra;
    if (2 * entries > names->slot_count || !names->slots)
        grow_table(scope, names, entries);
    for (; names->indexed < names->count; names->indexed++)
        place(names, (NameSlot){hash_of(names_at(names, names->indexed)), names->indexed});
}

/* The slot that holds the name, or the free one where it belongs. */
static NameSlot *slot_for(const Names *names, Span name, uint32_t hash) {
    size_t mask = names->slot_count - 1;
    for (size_t i = hash & mask;; i = (i + 1) & mask) {
        NameSlot *slot = &names->slots[i];
        if (slot->number == NONE)
            return slot;
        if (slot->hash != hash || slot->number == FORGOTTEN)
            continue;
        Span other = names_at(names, slot->number);
        if (other.length == name.length && memcmp(other.at, name.at, name.length) == 0)
            return slot;
    }
}

int names_find(Scope *scope, Names *names, Span name) {
    update_table(scope, names, 0);
    return slot_for(names, name, hash_of(name))->number;
}

static void reserve_text(Scope *scope, Names *names, const Span *batch, int count) {
    if (count > MAX_NODES - names->count)
        scope_fail(scope, STATUS_LIMIT, "a graph may have at most %d nodes", MAX_NODES);
    size_t bytes = names->start ? names->start[names->count] : 0;
    for (int i = 0; i < count; i++) {
        if (batch[i].length > MAX_NAME_BYTES)
            scope_fail(scope, STATUS_LIMIT, "a name has %zu bytes, but may have at most %d",
                       batch[i].length, MAX_NAME_BYTES);
        bytes += batch[i].length + 1;
    }
    if (names->count + count >= names->capacity) {
        int capacity = (names->count + count) / 2 * 3 + FIRST_SLOTS;
        names->start = heap_resize(scope, names->start, (size_t)capacity, sizeof *names->start);
        names->start[0] = 0;
        names->capacity = capacity;
    }
    if (bytes > names->text_capacity) {
        size_t capacity = bytes / 2 * 3 + FIRST_TEXT;
        names->text = heap_resize(scope, names->text, capacity, 1);
        names->text_capacity = capacity;
    }
}

void names_reserve(Scope *scope, Names *names, const Span *batch, int count) {
    reserve_text(scope, names, batch, count);
    update_table(scope, names, count);
}

void names_append(Scope *scope, Names *names, Span name) {
    reserve_text(scope, names, &name, 1);
    size_t start = names->start[names->count];
    memcpy(names->text + start, name.at, name.length);
    names->text[start + name.length] = 0;
    names->start[++names->count] = start + name.length + 1;
}

void names_append_number(Scope *scope, Names *names, int number) {
    char digits[24], *end = digits + sizeof digits, *first = end;
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    names_append(scope, names, (Span){first, (size_t)(end - first)});
}

static int add_hashed(Scope *scope, Names *names, Span name, uint32_t hash) {
    NameSlot *slot = slot_for(names, name, hash);
    if (slot->number == NONE) {
        names_append(scope, names, name);
        *slot = (NameSlot){hash, names->indexed++};
    }
    return slot->number;
}

int names_add(Scope *scope, Names *names, Span name) {
    update_table(scope, names, 1);
    return add_hashed(scope, names, name, hash_of(name));
}

/* A look-up reads a slot, then a position, then the text. Each pass asks for one of them. */
static void prefetch(const Names *names, const Span *batch, int count, uint32_t *hashes) {
    size_t mask = names->slot_count - 1;
    int likely[LOOK_AHEAD];
    for (int i = 0; i < count; i++) {
        hashes[i] = hash_of(batch[i]);
        __builtin_prefetch(&names->slots[hashes[i] & mask]);
    }
    for (int i = 0; i < count; i++) {
        size_t slot = hashes[i] & mask;
        while (names->slots[slot].number != NONE && names->slots[slot].hash != hashes[i])
            slot = (slot + 1) & mask;
        likely[i] = names->slots[slot].number;
        if (likely[i] >= 0)
            __builtin_prefetch(&names->start[likely[i]]);
    }
    for (int i = 0; i < count; i++)
        if (likely[i] >= 0)
            __builtin_prefetch(names->text + names->start[likely[i]]);
}

void names_add_many(Scope *scope, Names *names, const Span *batch, int count, int *numbers) {
    for (int first = 0; first < count; first += LOOK_AHEAD) {
        int size = MIN(LOOK_AHEAD, count - first);
        uint32_t hashes[LOOK_AHEAD];
        update_table(scope, names, size);
        prefetch(names, batch + first, size, hashes);
        for (int i = 0; i < size; i++)
            numbers[first + i] = add_hashed(scope, names, batch[first + i], hashes[i]);
    }
}

void names_forget(Names *names, int number) {
    Span name = names_at(names, number);
    slot_for(names, name, hash_of(name))->number = FORGOTTEN;
}

void names_remove(Names *names, const bool *removed) {
    int kept = 0;
    size_t used = 0;
    for (int i = 0; i < names->count; i++) {
        if (removed[i])
            continue;
        Span name = names_at(names, i);
        memmove(names->text + used, name.at, name.length + 1);
        names->start[kept++] = used;
        used += name.length + 1;
    }
    names->start[kept] = used;
    names->count = kept;
    free(names->slots);
    names->slots = NULL;
    names->slot_count = 0;
    names->indexed = 0;
}
