#include "io/formats/nested/dot_attributes.h"

static Arrows arrows_of(Reader *reader, Span value, Arrows before) {
    if (span_is(value, "forward"))
        return ARROWS_FORWARD;
    if (span_is(value, "back"))
        return ARROWS_BACK;
    if (span_in(value, "both none"))
        return ARROWS_BOTH_OR_NONE;
    if (value.length > 0)
        reader_warn_here(reader, "dir=\"%.*s\" names no direction, and is ignored", SHOWN(value));
    return before;
}

static void read_attribute(DotScanner *scanner, Links *links, DotAttributes *attributes) {
    Reader *reader = scanner->reader;
    char copy[64];
    Span key = dot_take_id(scanner, "an attribute or \"]\"");
    key.length = MIN(key.length, sizeof copy);
    key.at = memcpy(copy, key.at, key.length);
    if (!dot_accept(scanner, '='))
        return;
    Span value = dot_take_id(scanner, "a value");
    if (attributes->record == NONE) {
        if (reader->options->labels == CHOICE_YES && span_equals(key, span_of("label")))
            attributes->label = span_copy(reader->scope, value);
    } else if (span_equals(key, span_of("dir"))) {
        attributes->arrows = arrows_of(reader, value, attributes->arrows);
    } else {
        links_set(links, attributes->record, key, value);
    }
}

void read_dot_attributes(DotScanner *scanner, Links *links, DotAttributes *attributes) {
    while (dot_accept(scanner, '['))
        while (!dot_accept(scanner, ']')) {
            read_attribute(scanner, links, attributes);
            if (!dot_accept(scanner, ','))
                dot_accept(scanner, ';');
        }
}

void settle_dot_links(Links *links, int first, const DotAttributes *attributes) {
    Direction direction = direction_if(attributes->arrows != ARROWS_BOTH_OR_NONE);
    bool is_back = attributes->arrows == ARROWS_BACK;
    for (int i = first; i < links->waiting.count; i++) {
        Link *link = &links->waiting.at[i];
        if (link->direction == DIRECTION_UNSTATED)
            *link = (Link){is_back ? link->to : link->from, is_back ? link->from : link->to,
                           direction, attributes->record};
    }
    /* Any earlier ones belong to a statement that has not ended. */
    if (first == 0)
        links_release(links);
}

Span dot_label_text(Scope *scope, Span label, Span name) {
    Buffer text = {.scope = scope};
    for (size_t i = 0; i < label.length && text.length <= MAX_NAME_BYTES; i++) {
        bool is_escape = label.at[i] == '\\' && i + 1 < label.length;
        char c = label.at[i += is_escape];
        if (is_escape && c == 'N')
            buffer_add(&text, name);
        else
            buffer_add_byte(&text, (char)(is_escape && is_one_of(c, "nlr") ? ' ' : c));
    }
    return span_trimmed(buffer_text(&text));
}
