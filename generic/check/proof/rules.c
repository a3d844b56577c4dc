#include "check/proof/rules.h"

#include "check/reach.h"
#include "check/usable.h"

static Usable usable_under_rules(const Checker *checker, const Instance *instance) {
    const Digraph *graph = checker->graph;
    Usable usable = {label_source_components(checker->scope, graph),
                     NEW(checker->scope, bool, graph->m), NEW(checker->scope, bool, graph->n)};
    for (int a = 0; a < graph->m; a++)
        usable.arc[a] = true;
    for (int v = 0; v < graph->n; v++)
        usable.root[v] = true;
    check_usable(checker, instance, &(Certificate){0}, &usable);
    return usable;
}

const Digraph *check_allowed_arcs(const Checker *checker, const Instance *instance) {
    return digraph_filtered(checker->scope, checker->graph,
                            usable_under_rules(checker, instance).arc);
}

/* Each source component has one root, so some node that may be it must reach all of it. */
static bool lacks_roots(const Checker *checker, const Usable *usable) {
    const Digraph *graph = checker->graph,
                  *allowed = digraph_filtered(checker->scope, graph, usable->arc);
    int *reached = ints_filled(checker->scope, graph->n, NONE),
        *queue = NEW(checker->scope, int, graph->n);
    bool *has_root = NEW_ZEROED(checker->scope, bool, graph->n);
    for (int v = 0; v < graph->n; v++)
        if (usable->root[v] && !has_root[usable->source[v]]) {
            has_root[usable->source[v]] = true;
            spread_label(allowed, v, v, reached, queue);
        }
    for (int v = 0; v < graph->n; v++)
        if (reached[v] == NONE)
            return true;
    return false;
}

bool check_rules_conflict(const Checker *checker, const Instance *instance) {
    const Digraph *graph = checker->graph;
    if (!instance->rules)
        return false;
    Usable usable = usable_under_rules(checker, instance);
    bool *forced = NEW(checker->scope, bool, graph->m);
    for (int a = 0; a < graph->m; a++) {
        forced[a] = instance->rules[a] == ARC_FORCED;
        if (forced[a] && !usable.arc[a])
            return true;
    }
    if (!instance->paths)
        return lacks_roots(checker, &usable);
    int count;
    label_strong_components(checker->scope, digraph_filtered(checker->scope, graph, forced),
                            &count);
    return count < graph->n && !(instance->closed && count == 1);
}
