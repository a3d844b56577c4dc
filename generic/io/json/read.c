#include "io/json/json.h"
#include "io/json/scanner.h"

enum { TEXT_BLOCK = 1 << 12 };

typedef struct ValueReader {
    JsonScanner scanner;
    char *block; /* texts share blocks, as there may be millions */
    size_t left;
} ValueReader;

static Value kept_text(ValueReader *reader, Span text) {
    if (reader->left <= text.length) {
        reader->left = text.length + TEXT_BLOCK;
        reader->block = NEW(reader->scanner.scope, char, reader->left);
    }
    char *copy = memcpy(reader->block, text.at, text.length);
    copy[text.length] = 0;
    reader->block += text.length + 1;
    reader->left -= text.length + 1;
    return span_value((Span){copy, text.length});
}

static Value read_scalar(ValueReader *reader, JsonType type) {
    Value scalar = span_value(json_scalar(&reader->scanner)), number;
    if (type == JSON_BOOLEAN)
        return boolean_value(is_text(scalar, "true"));
    if (type == JSON_NUMBER && !is_text(scalar, "-0") && value_as(scalar, VALUE_INTEGER, &number))
        return number;
    return type == JSON_NULL ? text_value("") : kept_text(reader, scalar.text);
}

static Value read_value(ValueReader *reader, JsonType type) {
    JsonScanner *scanner = &reader->scanner;
    if (type != JSON_OBJECT && type != JSON_ARRAY)
        return read_scalar(reader, type);
    Values items = {.scope = scanner->scope};
    json_enter(scanner, type);
    for (Span key; type == JSON_OBJECT ? json_next_key(scanner, &key) : json_next_item(scanner);) {
        if (type == JSON_OBJECT)
            PUSH(&items, kept_text(reader, key));
        Value item = read_value(reader, json_peek(scanner));
        PUSH(&items, item);
    }
    if (items.count > 0)
        items.at = scope_resize(items.scope, items.at, (size_t)items.count, sizeof *items.at);
    return type == JSON_OBJECT ? dict_value(&items) : list_value(&items);
}

Value json_read(Scope *scope, const char *text) {
    ValueReader reader = {.scanner = json_scanner(scope, text)};
    Value object = read_value(&reader, JSON_OBJECT);
    json_finish(&reader.scanner);
    return object;
}
