/*
 * Distinct strings, numbered as they come. They are UTF-8 with NUL written as C0 80, so each is a
 * C string. The memory is on the heap; start with `{0}`. A failure leaves the table as it was.
 */
#pragma once

#include <string.h>

#include "model/digraph.h"

/* Bytes that someone else owns. */
typedef struct Span {
    const char *at;
    size_t length;
} Span;

static inline Span span_of(const char *text) {
    return (Span){text, strlen(text)};
}

typedef struct Names {
    int count, capacity;
    size_t *start; /* count + 1 positions in `text` */
    char *text;
    size_t text_capacity;
    /* A hash table of the first `indexed` names, which catches up at each look-up. */
    struct NameSlot *slots;
    size_t slot_count;
    int indexed;
} Names;

static inline Span names_at(const Names *names, int number) {
    const size_t *start = names->start + number;
    return (Span){names->text + start[0], start[1] - start[0] - 1};
}

void names_free(Names *names);

/* An empty table that is freed when `scope` closes. */
Names *names_new(Scope *scope);

/* The name's number, or NONE. */
int names_find(Scope *scope, Names *names, Span name);

/* The name's number, which is `count` if it is new. */
int names_add(Scope *scope, Names *names, Span name);

/* names_add for each, but faster: their cache misses overlap. */
void names_add_many(Scope *scope, Names *names, const Span *batch, int count, int *numbers);

/* Adds a name that is known to be new, without hashing it. */
void names_append(Scope *scope, Names *names, Span name);
/* `number` is not negative. */
void names_append_number(Scope *scope, Names *names, int number);

/* After this, adding the names of `batch` cannot fail. */
void names_reserve(Scope *scope, Names *names, const Span *batch, int count);

/* Look-ups no longer find this name, which one has just found. Its number stays taken. */
void names_forget(Names *names, int number);

/* Drops the names that are marked, and numbers the others anew in the same order. */
void names_remove(Names *names, const bool *removed);
