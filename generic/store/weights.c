#include "store/weights.h"

#include <stdlib.h>

#include "base/text.h"

static const int64_t MOST_UNITS = (int64_t)1 << 50;

static Units choose_unit(const Graph *graph, Decimal price) {
    Decimal largest = {0};
    int exact_scale = INT16_MIN;
    for (int a = 0; a <= graph->arc_count; a++) {
        Decimal size = decimal_reduced(a < graph->arc_count ? graph->weights[a] : price);
        if (size.digits == 0)
            continue;
        size.digits = llabs(size.digits);
        exact_scale = MAX(exact_scale, -size.exponent);
        largest = decimal_less(largest, size) ? size : largest;
    }
    int scale = MAX(0, exact_scale);
    while (decimal_units(largest, scale) > (MOST_UNITS - 1) / MAX(1, graph->names.count))
        scale--;
    return (Units){scale, scale < exact_scale, NULL, decimal_units(price, scale)};
}

void graph_require_weights(Scope *scope, Graph *graph) {
    if (!graph->weighted)
        scope_fail(scope, STATUS_USAGE, "the graph has no weights: give them with -weights");
    graph_digraph(scope, graph);
    for (int a = 0; a < graph->arc_count; a++) {
        if (decimal_exists(graph->weights[a]))
            continue;
        const int *ends = graph_arcs(scope, graph) + 2 * (size_t)a;
        scope_fail(scope, STATUS_USAGE,
                   "the arc from \"%.100s\" to \"%.100s\" has no weight, though others have one",
                   names_at(&graph->names, ends[0]).at, names_at(&graph->names, ends[1]).at);
    }
}

Units graph_units(Scope *scope, Graph *graph, Decimal price) {
    graph_require_weights(scope, graph);
    Scope *scratch = scope_open(scope);
    const int *ends = graph_arcs(scratch, graph);
    Units units = choose_unit(graph, price);
    units.arc = NEW(scope, int64_t, graph->arc_count);
    for (size_t a = 0; a < (size_t)graph->arc_count; a++)
        units.arc[digraph_find_arc(graph->digraph, ends[2 * a], ends[2 * a + 1])] =
            decimal_units(graph->weights[a], units.scale);
    scope_close(scratch);
    return units;
}

const char *rounding_warning(Scope *scope, int scale) {
    return formatted(
        scope,
        "the weights have too many digits for exact sums, so each counts as the nearest "
        "multiple of %s",
        decimal_text(decimal_of_units(1, scale)).at);
}

void graph_warn_of_rounding(Scope *scope, Graph *graph) {
    Units units = graph->weighted ? choose_unit(graph, (Decimal){0}) : (Units){0};
    if (units.rounded)
        names_append(scope, &graph->origin.warnings, span_of(rounding_warning(scope, units.scale)));
}
