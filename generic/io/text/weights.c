#include "io/text/weights.h"

enum { MOST_LISTED = 12 };

/* How well a source suits "auto". */
typedef enum Fit { FIT_NONE, FIT_NUMERIC, FIT_NAMED, FIT_NAMED_NUMERIC, FIT_OWN } Fit;

static bool is_named_like_weight(Span name) {
    for (Span rest = name; rest.length > 0; rest = span_after(rest, 1))
        if (span_starts(rest, "weight") || span_starts(rest, "cost") ||
            span_starts(rest, "length") || span_starts(rest, "distance"))
            return true;
    return span_in(name, "dist len");
}

static Fit fit_of(const WeightSource *source) {
    if (source->is_own)
        return FIT_OWN;
    if (is_named_like_weight(source->name))
        return source->is_numeric ? FIT_NAMED_NUMERIC : FIT_NAMED;
    return source->is_numeric ? FIT_NUMERIC : FIT_NONE;
}

/* Those that fit at least this well. */
static const char *listed(Scope *scope, const WeightSource *sources, int count, Fit least) {
    Buffer list = {.scope = scope};
    for (int i = 0, shown = 0; i < count && shown <= MOST_LISTED; i++) {
        Span name = sources[i].name;
        if (fit_of(&sources[i]) < least)
            continue;
        buffer_add_text(&list, shown > 0 ? ", " : "");
        if (shown++ == MOST_LISTED)
            buffer_add_text(&list, "...");
        else if (name.length > 0 || sources[i].position == NONE)
            buffer_add(&list, (Span){name.at, MIN(name.length, 40)});
        else
            buffer_add_number(&list, sources[i].position);
    }
    return list.length > 0 ? buffer_text(&list).at : "nothing but the ends of its arcs";
}

static int choose_by_fit(Scope *scope, const WeightSource *sources, int count) {
    Fit best = FIT_NONE;
    int chosen = NONE, ties = 0;
    for (int i = 0; i < count; i++) {
        Fit fit = fit_of(&sources[i]);
        ties = fit > best ? 0 : ties + (fit == best);
        chosen = fit > best ? i : chosen;
        best = MAX(best, fit);
    }
    if (chosen == NONE)
        scope_fail(scope, STATUS_USAGE, "found no weights: the input has %s",
                   listed(scope, sources, count, FIT_NONE));
    if (ties > 0)
        scope_fail(scope, STATUS_USAGE, "the weights could be any of %s: choose one with -weights",
                   listed(scope, sources, count, best));
    return chosen;
}

int choose_weights(Reader *reader, const WeightSource *sources, int count) {
    Span asked = reader->options->weights;
    if (span_equals(asked, span_of("auto")))
        return choose_by_fit(reader->scope, sources, count);
    for (int i = 0; i < count; i++)
        if (span_equals(sources[i].name, asked))
            return i;
    for (int i = 0; i < count; i++)
        if (span_matches(sources[i].name, asked) ||
            (sources[i].position != NONE && sources[i].position == parse_count(asked)))
            return i;
    scope_fail(reader->scope, STATUS_USAGE, "found no weights \"%.*s\": the input has %s",
               SHOWN(asked), listed(reader->scope, sources, count, FIT_NONE));
}

void choose_own_weights(Reader *reader) {
    if (reader->options->weights.at)
        choose_weights(reader, &(WeightSource){span_of("weight"), NONE, true, true}, 1);
}

Decimal reader_weight(Reader *reader, Span text) {
    if (!reader->graph->weighted)
        return NO_DECIMAL;
    if (text.length == 0)
        reader_fail(reader, "the weight is missing");
    Decimal weight = decimal_parse(text, '.');
    if (!decimal_exists(weight) && reader->has_decimal_commas)
        weight = decimal_parse(text, ',');
    if (!decimal_exists(weight))
        reader_fail(reader, "expected a decimal number for the weight, but found \"%.*s\"",
                    SHOWN(text));
    return weight;
}
