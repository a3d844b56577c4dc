#include "check/usable.h"

#include "check/reach.h"

/* Sets `*hinge` to the one node outside the anchor that `graph` leads to from v. */
static void find_hinge(const Checker *checker, const Digraph *graph, int v, const int *anchor_of,
                       int *hinge) {
    FOR_OUT (graph, v, a) {
        int w = graph->out[a];
        if (anchor_of[w] == anchor_of[v])
            continue;
        if (*hinge != NONE && *hinge != w)
            REFUSE(checker, "the anchor with \"%.200s\" has more than one neighbour",
                   checker_name(checker, v));
        *hinge = w;
    }
}

/* Marks the anchor's component in `anchored`. */
static void check_anchor(const Checker *checker, const int *nodes, int count, const int *source,
                         const int *anchor_of, bool *anchored) {
    Digraph reversed = digraph_reversed(checker->graph);
    int component = count > 0 ? source[nodes[0]] : NONE, hinge = NONE;
    if (component == NONE || anchored[component])
        REFUSE(checker, "an anchor is empty, or lies in no source component with a free root");
    anchored[component] = true;
    for (int i = 0; i < count; i++) {
        if (source[nodes[i]] != component)
            REFUSE(checker, "an anchor leaves its source component at \"%.200s\"",
                   checker_name(checker, nodes[i]));
        find_hinge(checker, checker->graph, nodes[i], anchor_of, &hinge);
        find_hinge(checker, &reversed, nodes[i], anchor_of, &hinge);
    }
    if (hinge != NONE && source[hinge] != component)
        REFUSE(checker, "the neighbour \"%.200s\" of an anchor lies outside its source component",
               checker_name(checker, hinge));
}

/* Turning a tree round must change nothing but the direction of some arcs. */
static void check_reversible(const Checker *checker, const Instance *instance, int v) {
    const Digraph *graph = checker->graph;
    FOR_IN (graph, v, k) {
        int arc = digraph_find_arc(graph, graph->in[k], v),
            back = digraph_find_arc(graph, v, graph->in[k]);
        if (back == NONE)
            REFUSE(checker, "an anchor's component has a one-way arc into \"%.200s\"",
                   checker_name(checker, v));
        if ((instance->costs && instance->costs->arc[arc] != instance->costs->arc[back]) ||
            (instance->rules &&
             (instance->rules[arc] == ARC_FORCED || instance->rules[arc] != instance->rules[back])))
            REFUSE(checker,
                   "in an anchor's component, an arc into \"%.200s\" is required or differs from "
                   "its opposite",
                   checker_name(checker, v));
    }
}

static void restrict_roots(const Checker *checker, const Instance *instance,
                           const Certificate *certificate, const Usable *usable) {
    int n = checker->graph->n, root = instance->root;
    const int *source = usable->source;
    Groups anchors = certificate->anchors;
    int *anchor_of = ints_filled(checker->scope, n, NONE);
    bool *anchored = NEW_ZEROED(checker->scope, bool, n);
    int rooted = root == NONE ? NONE : source[root];
    if (rooted != NONE)
        anchored[rooted] = true;
    for (int k = 0; k < certificate->anchor_count; k++)
        for (int i = anchors.start[k]; i < anchors.start[k + 1]; i++)
            anchor_of[anchors.items[i]] = k;
    for (int k = 0; k < certificate->anchor_count; k++)
        check_anchor(checker, anchors.items + anchors.start[k],
                     anchors.start[k + 1] - anchors.start[k], source, anchor_of, anchored);
    for (int v = 0; v < n; v++)
        if (source[v] == NONE || source[v] == rooted) {
            usable->root[v] &= source[v] != NONE && v == root;
        } else if (anchored[source[v]]) {
            check_reversible(checker, instance, v);
            usable->root[v] &= anchor_of[v] != NONE;
        }
}

/* The claimed dominators as a tree under node n. u is under v if its entry is in v's span. */
typedef struct Spans {
    int *above, *entry, *exit;
} Spans;

static Spans number_dominators(const Checker *checker, const Certificate *certificate) {
    int n = checker->graph->n, clock = 0;
    Spans spans = {ints_filled(checker->scope, n + 1, n), NEW(checker->scope, int, n + 1),
                   NEW(checker->scope, int, n + 1)};
    for (int i = 0; i < certificate->dominated_count; i++)
        spans.above[certificate->dominated[i]] = certificate->dominators[i];
    Groups below = group_by(checker->scope, spans.above, n, n + 1);
    int *cursor = ints_copy(checker->scope, below.start, n + 1);
    spans.entry[n] = clock++;
    for (int v = n; v != n || cursor[n] < below.start[n + 1];)
        if (cursor[v] < below.start[v + 1]) {
            v = below.items[cursor[v]++];
            spans.entry[v] = clock++;
        } else {
            spans.exit[v] = clock;
            v = spans.above[v];
        }
    spans.exit[n] = clock;
    if (clock != n + 1)
        REFUSE(checker, "the certificate's dominators form a cycle");
    return spans;
}

static bool is_under(const Spans *spans, int u, int v) {
    return spans->entry[v] <= spans->entry[u] && spans->entry[u] < spans->exit[v];
}

static void drop_arcs_to_dominators(const Checker *checker, const Certificate *certificate,
                                    const Usable *usable) {
    const Digraph *graph = checker->graph;
    Spans spans = number_dominators(checker, certificate);
    for (int u = 0; u < graph->n; u++) {
        if (usable->root[u] && spans.above[u] != graph->n)
            REFUSE(checker, "\"%.200s\" can be a root, so it has no dominator",
                   checker_name(checker, u));
        FOR_OUT (graph, u, a) {
            int v = graph->out[a];
            if (usable->arc[a] && !is_under(&spans, u, spans.above[v]))
                REFUSE(checker,
                       "the arc from \"%.200s\" to \"%.200s\" bypasses a claimed dominator",
                       checker_name(checker, u), checker_name(checker, v));
            usable->arc[a] &= !is_under(&spans, u, v);
        }
    }
}

/* A forced arc leaves its head no other parent, and on a path its tail no other child. */
static void apply_rules(const Checker *checker, const Instance *instance, const Usable *usable) {
    const Digraph *graph = checker->graph;
    int *forced_out = NEW_ZEROED(checker->scope, int, graph->n),
        *forced_in = NEW_ZEROED(checker->scope, int, graph->n);
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            forced_out[u] += instance->rules[a] == ARC_FORCED;
            forced_in[graph->out[a]] += instance->rules[a] == ARC_FORCED;
        }
    for (int u = 0; u < graph->n; u++) {
        if (!instance->paths && forced_in[u] > 0)
            usable->root[u] = false;
        FOR_OUT (graph, u, a) {
            int own = instance->rules[a] == ARC_FORCED;
            if (instance->rules[a] == ARC_FORBIDDEN || forced_in[graph->out[a]] > own ||
                (instance->paths && forced_out[u] > own))
                usable->arc[a] = false;
        }
    }
}

/* Each source component of the usable arcs needs a root, so no other part can have one. */
static void drop_displaced_roots(const Checker *checker, const Usable *usable) {
    const Digraph *left = digraph_filtered(checker->scope, checker->graph, usable->arc);
    const int *source = label_source_components(checker->scope, left);
    for (int v = 0; v < left->n; v++)
        usable->root[v] &= source[v] != NONE;
}

void check_usable(const Checker *checker, const Instance *instance, const Certificate *certificate,
                  const Usable *usable) {
    if (instance->paths && (certificate->anchor_count > 0 || certificate->dominated_count > 0))
        REFUSE(checker, "the certificate of a path cover can have no anchors or dominators");
    Checker inner = *checker;
    inner.scope = scope_open(checker->scope);
    if (instance->rules)
        apply_rules(&inner, instance, usable);
    if (instance->rules && !instance->paths)
        drop_displaced_roots(&inner, usable);
    if (!instance->paths)
        restrict_roots(&inner, instance, certificate, usable);
    if (certificate->dominated_count > 0)
        drop_arcs_to_dominators(&inner, certificate, usable);
    scope_close(inner.scope);
}
