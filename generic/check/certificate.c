/*
 * The second half of checking a certificate: adds up its inequalities in exact integers. The
 * variables are one for each usable arc (it is picked), then one for each node (it is a root).
 */
#include "check/usable.h"

static const int64_t LARGEST = (int64_t)1 << 60;

typedef struct Entry {
    int64_t variable, coefficient;
} Entry;

typedef struct Row {
    LIST_OF(Entry) entries;
    int64_t limit;
} Row;

typedef struct Adder {
    const Checker *checker;
    bool paths;
    Usable usable;
    Groups arcs_into, possible_roots;
    Row *rows;
    int *member, *entered; /* by node: the last cut that holds it, and that is entered there */
    int64_t *coefficient, limit;
    bool *touched;
    LIST_OF(int64_t) variables;
} Adder;

static void add_product(const Adder *adder, int64_t *sum, int64_t weight, int64_t value) {
    int64_t product;
    if (__builtin_mul_overflow(weight, value, &product) ||
        __builtin_add_overflow(*sum, product, sum) || *sum > LARGEST || *sum < -LARGEST)
        REFUSE(adder->checker, "the certificate's numbers are too large");
}

static void add_term(Adder *adder, int64_t variable, int64_t weight, int64_t value) {
    add_product(adder, &adder->coefficient[variable], weight, value);
    if (adder->touched && !adder->touched[variable]) {
        adder->touched[variable] = true;
        PUSH(&adder->variables, variable);
    }
}

static int64_t weight_of(const Adder *adder, const Terms *terms, int i) {
    int64_t weight = terms->weights ? terms->weights[i] : 1;
    if (weight < 0)
        REFUSE(adder->checker, "the certificate has a negative weight");
    return weight;
}

static void add_roots(Adder *adder, const Terms *roots) {
    for (int i = 0; i < roots->count; i++) {
        int source = adder->usable.source[roots->items[i]];
        if (source == NONE)
            REFUSE(adder->checker, "the certificate takes \"%.200s\" for a possible root",
                   checker_name(adder->checker, roots->items[i]));
        const Groups *groups = &adder->possible_roots;
        for (int k = groups->start[source]; k < groups->start[source + 1]; k++)
            add_term(adder, (int64_t)adder->usable.graph.m + groups->items[k], roots->weights[i],
                     1);
        add_product(adder, &adder->limit, roots->weights[i], 1);
    }
}

static void add_up(Adder *adder, const Combination *sum, int known_rows) {
    const Digraph *graph = &adder->usable.graph;
    if (sum->divisor < 1)
        REFUSE(adder->checker, "the certificate has a divisor below 1");
    adder->limit = 0;
    add_roots(adder, &sum->roots);
    for (int i = 0; i < sum->tails.count; i++) {
        int64_t weight = weight_of(adder, &sum->tails, i);
        FOR_OUT (graph, sum->tails.items[i], a)
            add_term(adder, a, weight, 1);
        add_product(adder, &adder->limit, weight, 1);
    }
    for (int i = 0; i < sum->heads.count; i++) {
        int v = sum->heads.items[i];
        int64_t weight = weight_of(adder, &sum->heads, i);
        for (int k = adder->arcs_into.start[v]; k < adder->arcs_into.start[v + 1]; k++)
            add_term(adder, adder->arcs_into.items[k], weight, 1);
        if (adder->usable.source[v] != NONE)
            add_term(adder, (int64_t)graph->m + v, weight, 1);
        add_product(adder, &adder->limit, weight, 1);
    }
    for (int i = 0; i < sum->rows.count; i++) {
        int index = sum->rows.items[i];
        int64_t weight = weight_of(adder, &sum->rows, i);
        if (index < 0 || index >= known_rows)
            REFUSE(adder->checker, "the certificate uses row %d before it is stated", index);
        const Row *row = &adder->rows[index];
        for (int k = 0; k < row->entries.count; k++)
            add_term(adder, row->entries.at[k].variable, weight, row->entries.at[k].coefficient);
        add_product(adder, &adder->limit, weight, row->limit);
    }
}

static int64_t divide_down(int64_t value, int64_t divisor) {
    return value / divisor - (value % divisor < 0);
}

static void state_rounded(Adder *adder, const Combination *sum, int index) {
    Row *row = &adder->rows[index];
    add_up(adder, sum, index);
    row->limit = divide_down(adder->limit, sum->divisor);
    for (int i = 0; i < adder->variables.count; i++) {
        int64_t variable = adder->variables.at[i];
        int64_t coefficient = divide_down(adder->coefficient[variable], sum->divisor);
        if (coefficient != 0)
            PUSH(&row->entries, (Entry){variable, coefficient});
        adder->coefficient[variable] = 0;
        adder->touched[variable] = false;
    }
    adder->variables.count = 0;
}

/* A set holds a root, or one of the nodes where it can be entered is not picked from inside. */
static void state_cut(Adder *adder, const Terms *nodes, int index) {
    const Digraph *graph = &adder->usable.graph;
    Row *row = &adder->rows[index];
    for (int i = 0; i < nodes->count; i++) {
        if (adder->member[nodes->items[i]] == index)
            REFUSE(adder->checker, "row %d of the certificate names a node twice", index);
        adder->member[nodes->items[i]] = index;
    }
    row->limit = -1;
    for (int i = 0; i < nodes->count; i++) {
        int v = nodes->items[i];
        bool entered = adder->paths;
        for (int a = graph->in_start[v]; a < graph->in_start[v + 1] && !entered; a++)
            entered = adder->member[graph->in[a]] != index;
        if (entered) {
            adder->entered[v] = index;
            row->limit++;
        } else if (adder->usable.source[v] != NONE) {
            PUSH(&row->entries, (Entry){(int64_t)graph->m + v, -1});
        }
    }
    for (int i = 0; i < nodes->count; i++)
        FOR_OUT (graph, nodes->items[i], a)
            if (adder->entered[graph->out[a]] == index)
                PUSH(&row->entries, (Entry){a, 1});
}

static void state_rows(Adder *adder, const Certificate *certificate) {
    Scope *scope = adder->checker->scope;
    const Digraph *graph = &adder->usable.graph;
    adder->rows = NEW_ZEROED(scope, Row, certificate->row_count);
    adder->member = ints_filled(scope, graph->n, NONE);
    adder->entered = ints_filled(scope, graph->n, NONE);
    adder->touched = NEW_ZEROED(scope, bool, (size_t)graph->m + (size_t)graph->n);
    for (int i = 0; i < certificate->row_count; i++) {
        adder->rows[i].entries.scope = scope;
        if (certificate->rows[i].kind == STEP_CUT && certificate->rows[i].nodes.count > 0)
            state_cut(adder, &certificate->rows[i].nodes, i);
        else
            state_rounded(adder, &certificate->rows[i].sum, i);
    }
    adder->touched = NULL;
}

static void check_arcs_covered(const Adder *adder, int64_t divisor) {
    const Digraph *graph = &adder->usable.graph;
    for (int u = 0; u < graph->n; u++)
        FOR_OUT (graph, u, a)
            if (adder->coefficient[a] < divisor)
                REFUSE(adder->checker,
                       "the certificate does not cover the arc from \"%.200s\" to \"%.200s\"",
                       checker_name(adder->checker, u),
                       checker_name(adder->checker, graph->out[a]));
}

static void check_roots_covered(const Adder *adder) {
    const Digraph *graph = &adder->usable.graph;
    for (int v = 0; v < graph->n; v++)
        if (adder->coefficient[(int64_t)graph->m + v] < 0)
            REFUSE(adder->checker, "the certificate does not hold if \"%.200s\" is a root",
                   checker_name(adder->checker, v));
}

int check_certificate(const Checker *checker, bool paths, int root,
                      const Certificate *certificate) {
    Checker inner = *checker;
    inner.scope = scope_open(checker->scope);
    Adder adder = {.checker = &inner,
                   .paths = paths,
                   .usable = check_usable(&inner, paths, root, certificate),
                   .variables = {.scope = inner.scope}};
    const Digraph *graph = &adder.usable.graph;
    adder.arcs_into = group_by(inner.scope, graph->out, graph->m, graph->n);
    adder.possible_roots = group_by(inner.scope, adder.usable.source, graph->n, graph->n);
    adder.coefficient = NEW_ZEROED(inner.scope, int64_t, (size_t)graph->m + (size_t)graph->n);
    if (certificate->row_count > 0)
        state_rows(&adder, certificate);
    add_up(&adder, &certificate->sum, certificate->row_count);
    check_arcs_covered(&adder, certificate->sum.divisor);
    check_roots_covered(&adder);
    int64_t bound = graph->n - divide_down(adder.limit, certificate->sum.divisor);
    int proven = (int)MIN(MAX(bound, 0), graph->n);
    scope_close(inner.scope);
    return proven;
}
