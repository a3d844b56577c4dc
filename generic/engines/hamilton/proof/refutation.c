/*
 * The variables are the links, then for each node that a path ends there, then that one starts.
 * Links are arcs; but edges if the direction matters only at the ends of paths, which spares the
 * search from refuting each stretch both ways round. Cycles are cut off as they close.
 */
#include "engines/hamilton/proof/refutation.h"

#include "engines/hamilton/proof/steps.h"

typedef struct Subtour {
    int constraint, first, size;
} Subtour;

typedef struct Refuter {
    Scope *scope;
    const Digraph *graph;
    int paths;
    bool by_edges;
    int link_count;
    IntList ends;    /* of each link */
    Groups incident; /* positions in `ends`: tails, and for edges heads too */
    VariableName *names;
    Learner learner;
    Steps steps;
    IntList row_of; /* by constraint */
    LIST_OF(Subtour) subtours;
    IntList subtour_nodes;
    int64_t *visit, clock; /* by node: the walk that came by last */
    /* The constraint and the sum that are being put together. */
    IntList literals, rows;
    LIST_OF(int64_t) weights;
} Refuter;

static int last_at(const Refuter *refuter, int v) {
    return refuter->link_count + v;
}

static int first_at(const Refuter *refuter, int v) {
    return refuter->link_count + refuter->graph->n + v;
}

static bool is_two_way_inside(const Digraph *graph) {
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            if (in_degree(graph, u) > 0 && out_degree(graph, graph->out[a]) > 0 &&
                !digraph_has_arc(graph, graph->out[a], u))
                return false;
    return graph->n > 2;
}

static void list_links(Refuter *refuter) {
    const Digraph *graph = refuter->graph;
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            if (!refuter->by_edges || u < graph->out[a] ||
                !digraph_has_arc(graph, graph->out[a], u))
                arcs_push(&refuter->ends, u, graph->out[a]);
    int count = refuter->ends.count, *key = ints_copy(refuter->scope, refuter->ends.at, count);
    for (int i = 1; i < count && !refuter->by_edges; i += 2)
        key[i] = NONE;
    refuter->link_count = count / 2;
    refuter->incident = group_by(refuter->scope, key, count, graph->n);
}

static Terms kept_terms(const Refuter *refuter, const int *items, int count) {
    return (Terms){count, ints_copy(refuter->steps.scope, items, count), NULL};
}

static int add_step(Refuter *refuter, ProofRow step) {
    step.sum.divisor = 1;
    PUSH(&refuter->steps, step);
    return refuter->steps.count - 1;
}

static int add_cut(Refuter *refuter, const int *nodes, int count) {
    return add_step(refuter,
                    (ProofRow){.kind = STEP_CUT, .nodes = kept_terms(refuter, nodes, count)});
}

static VariableName define(Refuter *refuter, Combination sum, bool is_opposite) {
    int row = add_step(refuter, (ProofRow){.kind = STEP_DEFINE, .sum = sum});
    return (VariableName){DEFINED, row, is_opposite};
}

/* The slack of a tail or a head is an end; that of a cut of two nodes is an edge left out. */
static void name_variables(Refuter *refuter) {
    VariableName *names = refuter->names;
    for (int v = 0; v < refuter->graph->n; v++) {
        names[last_at(refuter, v)] =
            define(refuter, (Combination){.tails = kept_terms(refuter, &v, 1)}, false);
        names[first_at(refuter, v)] =
            define(refuter, (Combination){.heads = kept_terms(refuter, &v, 1)}, false);
    }
    for (int i = 0; i < refuter->ends.count; i += 2) {
        const int *ends = refuter->ends.at + i;
        names[i / 2] = (VariableName){ends[0], ends[1], false};
        if (refuter->by_edges) {
            int cut = add_cut(refuter, ends, 2);
            names[i / 2] =
                define(refuter, (Combination){.rows = kept_terms(refuter, &cut, 1)}, true);
        }
    }
}

static void use_row(Refuter *refuter, int row, int weight) {
    PUSH(&refuter->rows, row);
    PUSH(&refuter->weights, weight);
}

/* Counts the variable, and adds the equation that brings it into the sum in place of arcs. */
static void count_variable(Refuter *refuter, int variable) {
    const VariableName *name = &refuter->names[variable];
    PUSH(&refuter->literals, literal_of(variable, true));
    if (name->tail == DEFINED)
        use_row(refuter, name->head, name->is_opposite ? -1 : 1);
}

static void start_counting(Refuter *refuter) {
    refuter->literals.count = refuter->rows.count = refuter->weights.count = 0;
}

static int add_sum(Refuter *refuter, int sign) {
    Terms rows = kept_terms(refuter, refuter->rows.at, refuter->rows.count);
    rows.weights = NEW(refuter->steps.scope, int64_t, rows.count);
    for (int i = 0; i < rows.count; i++)
        rows.weights[i] = sign * refuter->weights.at[i];
    return add_step(refuter, (ProofRow){.kind = STEP_SUM, .sum = {.rows = rows}});
}

static void require_at_least(Refuter *refuter, int least) {
    learner_add(&refuter->learner, refuter->literals.at, refuter->literals.count, least);
    PUSH(&refuter->row_of, add_sum(refuter, -1));
}

static void require_at_most(Refuter *refuter, int most) {
    IntList *literals = &refuter->literals;
    if (literals->count <= most)
        return;
    for (int i = 0; i < literals->count; i++)
        literals->at[i] ^= 1;
    learner_add(&refuter->learner, literals->at, literals->count, literals->count - most);
    PUSH(&refuter->row_of, add_sum(refuter, 1));
}

/* The ends in the nodes and the links that leave them, which come to 1 for arcs and 2 for edges. */
static void count_ways_out(Refuter *refuter, const int *nodes, int count) {
    const Groups *incident = &refuter->incident;
    start_counting(refuter);
    refuter->clock++;
    for (int i = 0; i < count; i++)
        refuter->visit[nodes[i]] = refuter->clock;
    for (int i = 0; i < count; i++) {
        count_variable(refuter, last_at(refuter, nodes[i]));
        if (refuter->by_edges)
            count_variable(refuter, first_at(refuter, nodes[i]));
        for (int k = incident->start[nodes[i]]; k < incident->start[nodes[i] + 1]; k++)
            if (refuter->visit[refuter->ends.at[incident->items[k] ^ 1]] != refuter->clock)
                count_variable(refuter, incident->items[k] / 2);
    }
}

static void require_degrees(Refuter *refuter) {
    const Digraph *graph = refuter->graph;
    for (int v = 0; v < graph->n; v++) {
        count_ways_out(refuter, &v, 1);
        require_at_least(refuter, 1 + refuter->by_edges);
        require_at_most(refuter, 1 + refuter->by_edges);
        if (!refuter->by_edges || in_degree(graph, v) == 0) {
            start_counting(refuter);
            count_variable(refuter, first_at(refuter, v));
            FOR_IN (graph, v, k)
                count_variable(refuter, digraph_find_arc(graph, graph->in[k], v));
            require_at_least(refuter, 1);
            require_at_most(refuter, 1);
        }
        if (refuter->by_edges && out_degree(graph, v) == 0) {
            start_counting(refuter);
            count_variable(refuter, last_at(refuter, v));
            require_at_least(refuter, 1);
        }
    }
}

static void suppose_few_paths(Refuter *refuter) {
    const Digraph *graph = refuter->graph;
    Scope *keep = refuter->steps.scope;
    VariableTerms arcs = {graph->m, NEW(keep, int, graph->m), ints_copy(keep, graph->out, graph->m),
                          NEW(keep, int64_t, graph->m)};
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a) {
            arcs.tails[a] = u;
            arcs.weights[a] = -1;
        }
    int supposition = add_step(
        refuter,
        (ProofRow){.kind = STEP_SUPPOSE, .terms = arcs, .limit = refuter->paths - graph->n});
    for (int side = 0; side < 2; side++) {
        start_counting(refuter);
        use_row(refuter, supposition, 1);
        for (int v = 0; v < graph->n; v++)
            count_variable(refuter, side == 0 ? last_at(refuter, v) : first_at(refuter, v));
        require_at_most(refuter, refuter->paths);
    }
}

/* Follows the links that are taken, from `link` on, and lists the nodes. True if they close. */
static bool closes_cycle(Refuter *refuter, int link, int64_t since) {
    const Groups *incident = &refuter->incident;
    int start = refuter->ends.at[2 * (size_t)link];
    for (int end = 2 * link; end != NONE;) {
        int v = refuter->ends.at[end ^ 1], from = end / 2;
        if (refuter->visit[v] > since)
            return false;
        refuter->visit[v] = refuter->clock;
        PUSH(&refuter->subtour_nodes, v);
        if (v == start)
            return true;
        end = NONE;
        for (int k = incident->start[v]; k < incident->start[v + 1] && end == NONE; k++)
            if (incident->items[k] / 2 != from &&
                refuter->learner.holds[literal_of(incident->items[k] / 2, true)])
                end = incident->items[k];
        (void)scope_spend(refuter->scope, 8);
    }
    return false;
}

static void cut_off_subtour(void *data, int first) {
    Refuter *refuter = data;
    Learner *learner = &refuter->learner;
    IntList *nodes = &refuter->subtour_nodes;
    int64_t since = refuter->clock++;
    for (int i = first, known = nodes->count; i < learner->trail.count; i++) {
        int literal = learner->trail.at[i];
        if (literal % 2 == 0 && literal / 2 < refuter->link_count &&
            closes_cycle(refuter, literal / 2, since) &&
            (refuter->paths > 0 || nodes->count - known < refuter->graph->n)) {
            count_ways_out(refuter, nodes->at + known, nodes->count - known);
            int constraint = learner_add(learner, refuter->literals.at, refuter->literals.count,
                                         1 + refuter->by_edges);
            PUSH(&refuter->subtours, (Subtour){constraint, known, nodes->count - known});
            return;
        }
        nodes->count = known;
    }
}

static const Certificate *write_certificate(Refuter *refuter) {
    const bool *needed = needed_constraints(refuter->scope, &refuter->learner);
    RESERVE(&refuter->row_of, refuter->learner.constraints.count);
    for (int i = 0; i < refuter->subtours.count; i++) {
        const Subtour *subtour = &refuter->subtours.at[i];
        const int *nodes = refuter->subtour_nodes.at + subtour->first;
        if (!needed[subtour->constraint])
            continue;
        count_ways_out(refuter, nodes, subtour->size);
        use_row(refuter, add_cut(refuter, nodes, subtour->size), -1 - refuter->by_edges);
        refuter->row_of.at[subtour->constraint] = add_sum(refuter, -1);
    }
    write_refutation(&refuter->steps, &refuter->learner, refuter->names, needed,
                     refuter->row_of.at);
    int last = refuter->steps.count - 1;
    Certificate *certificate = NEW(refuter->steps.scope, Certificate, 1);
    *certificate = (Certificate){.has_rows = true,
                                 .row_count = refuter->steps.count,
                                 .rows = refuter->steps.at,
                                 .sum = {.divisor = 1, .rows = kept_terms(refuter, &last, 1)}};
    return certificate;
}

const Certificate *refute_path_cover(Scope *scope, const Digraph *graph, int paths) {
    Scope *scratch = scope_open(scope), *keep = scope_open(scratch);
    IntList empty = {.scope = scratch};
    Refuter refuter = {.scope = scratch,
                       .graph = graph,
                       .paths = paths,
                       .by_edges = is_two_way_inside(graph),
                       .ends = empty,
                       .steps = {.scope = keep},
                       .row_of = empty,
                       .subtours = {.scope = scratch},
                       .subtour_nodes = empty,
                       .visit = NEW_ZEROED(scratch, int64_t, graph->n),
                       .literals = empty,
                       .rows = empty,
                       .weights = {.scope = scratch}};
    list_links(&refuter);
    int variable_count = refuter.link_count + 2 * graph->n;
    refuter.names = NEW(scratch, VariableName, variable_count);
    refuter.learner = learner_new(scratch, variable_count);
    name_variables(&refuter);
    require_degrees(&refuter);
    suppose_few_paths(&refuter);
    const Certificate *certificate = NULL;
    if (learner_solve(&refuter.learner, cut_off_subtour, &refuter) == OUTCOME_NONE) {
        certificate = write_certificate(&refuter);
        scope_give_memory(keep, scope);
    }
    scope_close(scratch);
    return certificate;
}
