#include "problems/request/certificate_value.h"

#include <limits.h>

#include "model/certificate.h"

const Key CERTIFICATE_KEYS[] = {{"kind", SHAPE_TEXT},
                                {"version", SHAPE_NUMBER},
                                {"anchors", SHAPE_GROUPS},
                                {"dominated", SHAPE_NODES},
                                {"dominators", SHAPE_NODES},
                                {"rows", SHAPE_RECORDS},
                                {"step", SHAPE_TEXT},
                                {"list", SHAPE_NUMBERS},
                                {"limit", SHAPE_WEIGHT},
                                {"cut", SHAPE_NODES},
                                {"tails", SHAPE_NODES},
                                {"heads", SHAPE_NODES},
                                {"roots", SHAPE_NODES},
                                {"uses", SHAPE_NUMBERS},
                                {"tailweights", SHAPE_WEIGHTS},
                                {"headweights", SHAPE_WEIGHTS},
                                {"rootweights", SHAPE_WEIGHTS},
                                {"useweights", SHAPE_WEIGHTS},
                                {"required", SHAPE_NODES},
                                {"requiredweights", SHAPE_WEIGHTS},
                                {"leavesweight", SHAPE_WEIGHT},
                                {"arcs", SHAPE_NODES},
                                {"arcweights", SHAPE_WEIGHTS},
                                {"isroot", SHAPE_NODES},
                                {"isrootweights", SHAPE_WEIGHTS},
                                {"isleaf", SHAPE_NODES},
                                {"isleafweights", SHAPE_WEIGHTS},
                                {"slacks", SHAPE_NUMBERS},
                                {"slackweights", SHAPE_WEIGHTS},
                                {"divisor", SHAPE_WEIGHT},
                                {"headsets", SHAPE_GROUPS},
                                {"basesets", SHAPE_GROUPS},
                                {"startsets", SHAPE_GROUPS},
                                {"regions", SHAPE_RECORDS},
                                {"start", SHAPE_NODE},
                                {"certificate", SHAPE_RECORD},
                                {0}};

const char *const STEP_NAMES[] = {"sum", "cut", "suppose", "propagate", "conclude", "define", NULL};

const char *const VARIABLE_KEYS[VARIABLE_KINDS][2] = {{"arcs", "arcweights"},
                                                      {"isroot", "isrootweights"},
                                                      {"isleaf", "isleafweights"},
                                                      {"slacks", "slackweights"}};

static bool weights_within(const int64_t *weights, int count, int64_t least, int64_t most) {
    for (int i = 0; weights && i < count; i++)
        if (weights[i] < least || weights[i] > most)
            return false;
    return true;
}

static bool sum_fits_version_1(const Combination *sum) {
    return sum->bounds.count == 0 && sum->forced.count == 0 && sum->leaves == 0 &&
           weights_within(&sum->divisor, 1, 1, INT_MAX) &&
           weights_within(sum->tails.weights, sum->tails.count, 0, INT_MAX) &&
           weights_within(sum->heads.weights, sum->heads.count, 0, INT_MAX) &&
           weights_within(sum->roots.weights, sum->roots.count, -INT_MAX, INT_MAX) &&
           weights_within(sum->rows.weights, sum->rows.count, 0, INT_MAX);
}

static bool fits_version_1(const Certificate *certificate) {
    for (int i = 0; i < certificate->row_count; i++) {
        const ProofRow *row = &certificate->rows[i];
        if (row->kind != STEP_CUT && (row->kind != STEP_SUM || !sum_fits_version_1(&row->sum)))
            return false;
    }
    return sum_fits_version_1(&certificate->sum);
}

static Value weights_value(Scope *scope, const Terms *terms) {
    return terms->weights ? integers_value(terms->weights, terms->count)
                          : ints_value(scope, ints_filled(scope, terms->count, 1), terms->count);
}

static void put_sum_in_full(Values *dict, const Combination *sum, bool weighted) {
    put(dict, "tails", nodes_value(sum->tails.items, sum->tails.count));
    put(dict, "heads", nodes_value(sum->heads.items, sum->heads.count));
    if (!weighted)
        return;
    put(dict, "roots", nodes_value(sum->roots.items, sum->roots.count));
    put(dict, "uses", ints_value(dict->scope, sum->rows.items, sum->rows.count));
    put(dict, "tailweights", weights_value(dict->scope, &sum->tails));
    put(dict, "headweights", weights_value(dict->scope, &sum->heads));
    put(dict, "rootweights", weights_value(dict->scope, &sum->roots));
    put(dict, "useweights", weights_value(dict->scope, &sum->rows));
    put_integer(dict, "divisor", sum->divisor);
}

/* Version 2 leaves out empty lists, and weights that are all 1. */
static void put_weighted(Values *dict, const char *const keys[2], Value items,
                         const int64_t *weights, int count) {
    if (count > 0)
        put(dict, keys[0], items);
    if (!weights_within(weights, count, 1, 1))
        put(dict, keys[1], integers_value(weights, count));
}

static void put_nodes(Values *dict, const char *key, const char *weights_key, const Terms *terms) {
    put_weighted(dict, (const char *[]){key, weights_key}, nodes_value(terms->items, terms->count),
                 terms->weights, terms->count);
}

static VariableKind kind_of(int tail, int head) {
    return tail == DEFINED ? OF_SLACK : tail == NONE ? OF_ROOT : head == NONE ? OF_LEAF : OF_ARC;
}

static void put_variables_of_kind(Values *dict, const char *const keys[2],
                                  const VariableTerms *terms, VariableKind kind) {
    IntList items = {.scope = dict->scope};
    LIST_OF(int64_t) weights = {.scope = dict->scope};
    for (int i = 0; i < terms->count; i++) {
        if (kind_of(terms->tails[i], terms->heads[i]) != kind)
            continue;
        if (kind == OF_ARC || kind == OF_LEAF)
            PUSH(&items, terms->tails[i]);
        if (kind != OF_LEAF)
            PUSH(&items, terms->heads[i]);
        PUSH(&weights, terms->weights ? terms->weights[i] : 1);
    }
    if (items.count > 0)
        put_weighted(dict, keys,
                     kind == OF_SLACK ? ints_value(dict->scope, items.at, items.count)
                                      : nodes_value(items.at, items.count),
                     weights.at, weights.count);
}

static void put_variables(Values *dict, const VariableTerms *terms) {
    for (int kind = 0; kind < VARIABLE_KINDS; kind++)
        put_variables_of_kind(dict, VARIABLE_KEYS[kind], terms, (VariableKind)kind);
}

static void put_sum(Values *dict, const Combination *sum, bool divides) {
    const Terms *rows = &sum->rows;
    put_nodes(dict, "tails", "tailweights", &sum->tails);
    put_nodes(dict, "heads", "headweights", &sum->heads);
    put_nodes(dict, "roots", "rootweights", &sum->roots);
    put_weighted(dict, (const char *[]){"uses", "useweights"},
                 ints_value(dict->scope, rows->items, rows->count), rows->weights, rows->count);
    put_variables(dict, &sum->bounds);
    put_variables_of_kind(dict, (const char *[]){"required", "requiredweights"}, &sum->forced,
                          OF_ARC);
    if (sum->leaves != 0)
        put_integer(dict, "leavesweight", sum->leaves);
    if (divides && sum->divisor != 1)
        put_integer(dict, "divisor", sum->divisor);
}

static void put_step(Values *dict, const ProofRow *row) {
    bool propagates = row->kind == STEP_PROPAGATE || row->kind == STEP_CONCLUDE;
    if (row->kind != STEP_SUM)
        put_text(dict, "step", STEP_NAMES[row->kind]);
    if (row->kind == STEP_SUPPOSE) {
        put_variables(dict, &row->terms);
        put_integer(dict, "limit", row->limit);
    } else if (propagates && combination_is_list(&row->sum)) {
        put(dict, "list", ints_value(dict->scope, row->sum.rows.items, row->sum.rows.count));
    } else {
        put_sum(dict, &row->sum, !propagates);
    }
}

static Value rows_value(Scope *scope, const Certificate *certificate, int version) {
    Values rows = {.scope = scope};
    for (int i = 0; i < certificate->row_count; i++) {
        const ProofRow *row = &certificate->rows[i];
        Values dict = {.scope = scope};
        if (row->kind == STEP_CUT)
            put(&dict, "cut", nodes_value(row->nodes.items, row->nodes.count));
        else if (version == 1)
            put_sum_in_full(&dict, &row->sum, true);
        else
            put_step(&dict, row);
        PUSH(&rows, dict_value(&dict));
    }
    return list_value(&rows);
}

Value certificate_value(Scope *scope, const Certificate *certificate) {
    Values dict = {.scope = scope};
    if (!certificate)
        return dict_value(&dict);
    int version = !certificate->has_rows || fits_version_1(certificate) ? 1 : CERTIFICATE_VERSION;
    put_text(&dict, "kind", certificate->has_rows ? "cuts" : "matching");
    put_integer(&dict, "version", version);
    if (certificate->anchor_count > 0)
        put(&dict, "anchors", groups_value(certificate->anchors, certificate->anchor_count));
    if (certificate->dominated_count > 0) {
        put(&dict, "dominated", nodes_value(certificate->dominated, certificate->dominated_count));
        put(&dict, "dominators",
            nodes_value(certificate->dominators, certificate->dominated_count));
    }
    if (certificate->has_rows)
        put(&dict, "rows", rows_value(scope, certificate, version));
    if (version == 1)
        put_sum_in_full(&dict, &certificate->sum, certificate->has_rows);
    else
        put_sum(&dict, &certificate->sum, true);
    return dict_value(&dict);
}
