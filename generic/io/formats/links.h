/*
 * The links of a format whose edges have named attributes. Which attribute holds the weights shows
 * only at the end, so weighted links wait until then.
 */
#pragma once

#include "io/text/weights.h"

/* A record is a set of attributes. It inherits from an earlier one, and in the end from this. */
enum { DEFAULT_RECORD = 0 };

typedef struct Link {
    int from, to;
    Direction direction;
    int record;
} Link;

typedef struct Links {
    Reader *reader;
    const char *own_weight; /* the attribute that the format reserves for weights, or NULL */
    LIST_OF(Link) waiting;
    Names *keys;
    LIST_OF(struct Attribute) attributes; /* by key */
    LIST_OF(struct Record) records;
    LIST_OF(struct Value) values;
} Links;

Links links_begin(Reader *reader, const char *own_weight);

/* A new record at the reader's place. This and links_set cost nothing without -weights. */
int links_record(Links *links, int inherited);

/* An empty value is none. */
void links_set(Links *links, int record, Span key, Span value);

/* Hands the waiting links to the graph, unless they wait for weights. */
void links_release(Links *links);

static inline void links_add(Links *links, Link link) {
    PUSH(&links->waiting, link);
    links_release(links);
}

/* Hands them all over, at the end of a graph. */
void links_finish(Links *links);

/* Counts links that a short text stands for, and fails if `*total` passes the limit. */
void count_implied_links(Reader *reader, int64_t *total, int64_t count);
