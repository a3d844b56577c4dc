#include "io/formats/links.h"

typedef struct Attribute {
    int numbers, others;
    Span first_other; /* a copy of the first value that is no number */
    int record_of_other;
} Attribute;

typedef struct Record {
    const char *at;
    long line;
    int inherited;
} Record;

typedef struct Value {
    int record, key;
    Decimal number;
} Value;

Links links_begin(Reader *reader, const char *own_weight) {
    Scope *scope = reader->scope;
    Links links = {reader,           own_weight,       {.scope = scope}, names_new(scope),
                   {.scope = scope}, {.scope = scope}, {.scope = scope}};
    PUSH(&links.records, (Record){reader->at, reader->line, DEFAULT_RECORD});
    return links;
}

int links_record(Links *links, int inherited) {
    const Reader *reader = links->reader;
    if (!reader->graph->weighted)
        return DEFAULT_RECORD;
    PUSH(&links->records, (Record){reader->at, reader->line, inherited});
    return links->records.count - 1;
}

void links_set(Links *links, int record, Span key, Span value) {
    Scope *scope = links->reader->scope;
    if (!links->reader->graph->weighted || (value = span_trimmed(value)).length == 0)
        return;
    Value given = {record, names_add(scope, links->keys, key), decimal_parse(value, '.')};
    if (given.key == links->attributes.count)
        PUSH(&links->attributes, (Attribute){0});
    Attribute *attribute = &links->attributes.at[given.key];
    if (decimal_exists(given.number)) {
        attribute->numbers++;
        PUSH(&links->values, given);
    } else if (attribute->others++ == 0) {
        attribute->first_other = span_copy(scope, value);
        attribute->record_of_other = record;
    }
}

static void point_at_record(const Links *links, int record) {
    links->reader->at = links->records.at[record].at;
    links->reader->line = links->records.at[record].line;
}

/* Numbers that name an edge or style it are never guessed to be weights. */
static int choose_key(const Links *links) {
    WeightSource *sources = NEW(links->reader->scope, WeightSource, links->keys->count);
    for (int key = 0; key < links->keys->count; key++) {
        Span name = names_at(links->keys, key);
        const Attribute *attribute = &links->attributes.at[key];
        bool is_numeric =
            attribute->numbers > attribute->others &&
            !span_in(name, "id key networkx_key SUID index penwidth fontsize arrowsize minlen");
        sources[key] = (WeightSource){name, NONE, is_numeric,
                                      links->own_weight && span_is(name, links->own_weight)};
    }
    return choose_weights(links->reader, sources, links->keys->count);
}

static Decimal *weights_by_record(const Links *links) {
    int key = choose_key(links);
    const Attribute *attribute = &links->attributes.at[key];
    if (attribute->others > 0) {
        point_at_record(links, attribute->record_of_other);
        reader_weight(links->reader, attribute->first_other);
    }
    Decimal *weights = NEW(links->reader->scope, Decimal, links->records.count);
    for (int r = 0; r < links->records.count; r++)
        weights[r] = NO_DECIMAL;
    for (int i = 0; i < links->values.count; i++)
        if (links->values.at[i].key == key)
            weights[links->values.at[i].record] = links->values.at[i].number;
    for (int r = 0; r < links->records.count; r++)
        if (!decimal_exists(weights[r]))
            weights[r] = weights[links->records.at[r].inherited];
    return weights;
}

static void hand_over(Links *links, const Decimal *weights) {
    for (int i = 0; i < links->waiting.count; i++) {
        Link link = links->waiting.at[i];
        Decimal weight = weights ? weights[link.record] : NO_DECIMAL;
        if (weights && !decimal_exists(weight))
            point_at_record(links, link.record);
        reader_weighted_link(links->reader, link.from, link.to, link.direction, weight);
        reader_spend(links->reader, 1);
    }
    links->waiting.count = 0;
}

void links_release(Links *links) {
    if (!links->reader->graph->weighted)
        hand_over(links, NULL);
}

void links_finish(Links *links) {
    bool needs_weights = links->reader->graph->weighted && links->waiting.count > 0;
    hand_over(links, needs_weights ? weights_by_record(links) : NULL);
}

void count_implied_links(Reader *reader, int64_t *total, int64_t count) {
    *total += count;
    if (*total - (int64_t)reader->text.length > MAX_IMPLIED_ARCS)
        reader_refuse(reader, STATUS_LIMIT,
                      "groups of nodes multiply into more than the limit of %d arcs",
                      MAX_IMPLIED_ARCS);
    reader_spend(reader, (size_t)count);
}
