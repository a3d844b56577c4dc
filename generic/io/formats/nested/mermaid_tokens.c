#include "io/formats/nested/mermaid_tokens.h"

void skip_mermaid_space(const char **at) {
    for (*at += strspn(*at, " \t\n;"); strncmp(*at, "%%", 2) == 0; *at += strspn(*at, " \t\n;")) {
        bool is_directive = (*at)[2] == '{';
        const char *end = strstr(*at, is_directive ? "}%%" : "\n");
        *at = end ? end + (is_directive ? 3 : 1) : *at + strlen(*at);
    }
}

static bool continues_id(const char *at) {
    if (*at == '-')
        return at[1] && !is_one_of(at[1], "->.");
    if (*at == ':' || *at == '%')
        return at[1] != *at;
    return is_letter(*at) || is_digit(*at) || (unsigned char)*at > 127 ||
           is_one_of(*at, "_.!#$&'*+?\\/,");
}

Span take_mermaid_id(const char **at) {
    const char *start = *at;
    while (continues_id(*at))
        ++*at;
    return span_between(start, *at);
}

Span mermaid_unquoted(Span text) {
    text = span_trimmed(text);
    while (text.length > 1 && is_one_of(text.at[0], "\"`") && span_end(text)[-1] == text.at[0])
        text = (Span){text.at + 1, text.length - 2};
    return text;
}

/* To the closing quote, or to the end of the text. */
static const char *quote_end(const char *at) {
    return at + 1 + strcspn(at + 1, "\"");
}

/* Shapes such as ([text]), [/text\] and (-text-) have more than one mark on each side. */
static Span without_outline(Span text) {
    while (text.length > 1 &&
           ((is_one_of(text.at[0], "[({") && is_one_of(span_end(text)[-1], "])}")) ||
            (is_one_of(text.at[0], "/\\") && is_one_of(span_end(text)[-1], "/\\"))))
        text = (Span){text.at + 1, text.length - 2};
    return text;
}

Span take_mermaid_shape(const char **at) {
    char opener = (char)(**at == '>' ? '[' : **at);
    char closer = (char)(opener == '[' ? ']' : opener == '(' ? ')' : '}');
    const char *start = *at + 1, *end = start;
    for (size_t depth = 1; *end; end++) {
        end = *end == '"' ? quote_end(end) : end;
        depth += *end == opener;
        if (!*end || (*end == closer && --depth == 0))
            break;
    }
    if (!*end)
        return (Span){0};
    *at = end + 1;
    return without_outline(span_between(start, end));
}

/* Past a whole line such as "-->", "===" or "-.-x", or NULL. ".->" ends a line that holds text. */
static const char *line_end(const char *at, Arrow *arrow) {
    const char *dots = at + (*at == '-');
    size_t dot_count = strspn(dots, "."), dashes = strspn(at, *at == '=' ? "=" : "-");
    const char *end = dot_count > 0 ? dots + dot_count + 1 : at + dashes;
    if (dot_count > 0 ? end[-1] != '-' : dashes < 2)
        return NULL;
    arrow->at_head = is_one_of(*end, ">ox");
    return arrow->at_head || dot_count > 0 || dashes > 2 ? end + arrow->at_head : NULL;
}

/* "-- text -->", from after its first two characters; `stroke` is the second of those. */
static const char *line_with_text_end(const char *start, char stroke, Arrow *arrow) {
    for (const char *at = start; *at && *at != '\n'; at++) {
        const char *end = *at == stroke ? line_end(at, arrow) : NULL;
        if (end) {
            arrow->text = span_between(start, at - (stroke == '.' && at > start && at[-1] == '-'));
            return end;
        }
        if (*at == stroke)
            at += strspn(at, (char[]){stroke, 0}) - 1;
        else if (*at == '"' && !*(at = quote_end(at)))
            break;
    }
    return NULL;
}

/* "|text|" after a line. */
static const char *barred_text_end(const char *bar, Arrow *arrow) {
    const char *at = bar + 1;
    while (*at && *at != '|' && *at != '\n') {
        at = *at == '"' ? quote_end(at) : at;
        at += *at != 0;
    }
    arrow->text = span_between(bar + 1, at);
    return *at == '|' ? at + 1 : NULL;
}

Arrow take_mermaid_arrow(const char **at) {
    Arrow arrow = {.at_tail = is_one_of(**at, "<ox"), .is_visible = true};
    const char *start = *at + arrow.at_tail, *end = line_end(start, &arrow);
    bool opens_text = *start == '-' ? is_one_of(start[1], "-.") : strncmp(start, "==", 2) == 0;
    if (strncmp(start, "~~~", 3) == 0) {
        arrow.is_visible = false;
        end = start + strspn(start, "~");
    }
    arrow.exists = end || opens_text;
    if (!end && opens_text)
        end = line_with_text_end(start + 2, start[1], &arrow);
    if (end && end[strspn(end, " \t")] == '|')
        end = barred_text_end(end + strspn(end, " \t"), &arrow);
    arrow.is_closed = end != NULL;
    *at = end ? end : *at;
    return arrow;
}
