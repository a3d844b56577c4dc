#include "io/text/twins.h"

#include "io/text/utf8.h"

/* Such slips come of typing, and a file with more names was not typed. */
enum { MOST_NAMES = 20000 };

enum { NO_BREAK = 0xA0, FULL_WIDTH_SHIFT = 0xFEE0, ANY_ACCENTED_LETTER = 1 };

/* Without a data frame's ".0", or the punctuation of "a: b, c." */
static Span without_tail(Span name) {
    if (name.length > 1 && is_one_of(span_end(name)[-1], ":;,."))
        return (Span){name.at, name.length - 1};
    bool is_float = name.length > 2 && span_is(span_after(name, name.length - 2), ".0") &&
                    parse_count((Span){name.at, name.length - 2}) != NONE;
    return (Span){name.at, name.length - (is_float ? 2 : 0)};
}

static bool is_combining_accent(int code) {
    return code >= 0x300 && code < 0x370;
}

static bool is_accented_latin(int code) {
    return (code >= 0xC0 && code < 0x250) || (code >= 0x1E00 && code < 0x1F00);
}

/* With `blurs_accents`, a letter with an accent is the same as one with an accent after it. */
static Span folded(Buffer *plain, Span name, size_t shortest_with_case, bool blurs_accents) {
    plain->length = 0;
    for (const char *at = name.at; at < span_end(name);) {
        int code = utf8_next(&at, span_end(name));
        code -=
            code > FULL_WIDTH_SHIFT + ' ' && code <= FULL_WIDTH_SHIFT + '~' ? FULL_WIDTH_SHIFT : 0;
        if (code == ESCAPE)
            at += strspn(at, "[0123456789;") + (at[strspn(at, "[0123456789;")] == 'm');
        else if (is_combining_accent(code) && plain->length > 0)
            plain->at[plain->length - 1] = ANY_ACCENTED_LETTER;
        else if (blurs_accents && is_accented_latin(code))
            buffer_add_byte(plain, ANY_ACCENTED_LETTER);
        else
            buffer_add_character(plain, code == NO_BREAK ? ' ' : code);
    }
    Span form = without_tail(span_trimmed(buffer_text(plain)));
    for (size_t i = 0; i < plain->length && form.length >= shortest_with_case; i++)
        plain->at[i] = to_lower(plain->at[i]);
    return form;
}

static bool has_combining_accent(Span name) {
    return span_has_any(name, "\xCC");
}

void warn_of_twins(Reader *reader, const char *plural_noun, size_t shortest_with_case) {
    const Names *names = &reader->graph->names;
    int count = MIN(names->count, MOST_NAMES);
    bool blurs_accents = false;
    for (int i = 0; i < count; i++)
        blurs_accents |= has_combining_accent(names_at(names, i));
    Names *forms = names_new(reader->scope);
    int *first_of_form = NEW(reader->scope, int, count);
    Buffer plain = {.scope = reader->scope};
    for (int i = 0; i < count; i++) {
        Span name = names_at(names, i);
        Span form = folded(&plain, name, shortest_with_case, blurs_accents);
        int known = forms->count, number = names_add(reader->scope, forms, form);
        reader_spend(reader, name.length);
        if (number == known) {
            first_of_form[number] = i;
            continue;
        }
        Span twin = names_at(names, first_of_form[number]);
        /* Two accents of one style are two letters. */
        if (memchr(form.at, ANY_ACCENTED_LETTER, form.length) &&
            has_combining_accent(twin) == has_combining_accent(name))
            continue;
        bool is_longer = twin.length > name.length;
        reader_warn(reader, "\"%.*s\" and \"%.*s\" are two %s, as names are compared exactly",
                    SHOWN(is_longer ? name : twin), SHOWN(is_longer ? twin : name), plural_noun);
        return;
    }
}
