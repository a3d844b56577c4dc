#include "problems/request/certificate_value.h"

#include <limits.h>

#include "model/certificate.h"
#include "problems/request/claims.h"

const Key CERTIFICATE_KEYS[] = {{"kind", SHAPE_TEXT},           {"version", SHAPE_NUMBER},
                                {"anchors", SHAPE_GROUPS},      {"dominated", SHAPE_NODES},
                                {"dominators", SHAPE_NODES},    {"rows", SHAPE_RECORDS},
                                {"cut", SHAPE_NODES},           {"tails", SHAPE_NODES},
                                {"heads", SHAPE_NODES},         {"roots", SHAPE_NODES},
                                {"uses", SHAPE_NUMBERS},        {"tailweights", SHAPE_NUMBERS},
                                {"headweights", SHAPE_NUMBERS}, {"rootweights", SHAPE_NUMBERS},
                                {"useweights", SHAPE_NUMBERS},  {"divisor", SHAPE_NUMBER},
                                {"headsets", SHAPE_GROUPS},     {"basesets", SHAPE_GROUPS},
                                {"startsets", SHAPE_GROUPS},    {0}};

static void put_nodes(Values *dict, const char *key, const Terms *terms) {
    put(dict, key, nodes_value(terms->items, terms->count));
}

static void put_weights(Values *dict, const char *key, const Terms *terms) {
    put(dict, key,
        terms->weights
            ? integers_value(terms->weights, terms->count)
            : ints_value(dict->scope, ints_filled(dict->scope, terms->count, 1), terms->count));
}

static void put_combination(Values *dict, const Combination *sum, bool weighted) {
    put_nodes(dict, "tails", &sum->tails);
    put_nodes(dict, "heads", &sum->heads);
    if (!weighted)
        return;
    put_nodes(dict, "roots", &sum->roots);
    put(dict, "uses", ints_value(dict->scope, sum->rows.items, sum->rows.count));
    put_weights(dict, "tailweights", &sum->tails);
    put_weights(dict, "headweights", &sum->heads);
    put_weights(dict, "rootweights", &sum->roots);
    put_weights(dict, "useweights", &sum->rows);
    put_integer(dict, "divisor", sum->divisor);
}

static Value rows_value(Scope *scope, const Certificate *certificate) {
    Values rows = {.scope = scope};
    for (int i = 0; i < certificate->row_count; i++) {
        const ProofRow *row = &certificate->rows[i];
        Values dict = {.scope = scope};
        if (row->kind == STEP_CUT)
            put_nodes(&dict, "cut", &row->nodes);
        else
            put_combination(&dict, &row->sum, true);
        PUSH(&rows, dict_value(&dict));
    }
    return list_value(&rows);
}

Value certificate_value(Scope *scope, const Certificate *certificate) {
    Values dict = {.scope = scope};
    if (!certificate)
        return dict_value(&dict);
    put_text(&dict, "kind", certificate->has_rows ? "cuts" : "matching");
    put_integer(&dict, "version", CERTIFICATE_VERSION);
    if (certificate->anchor_count > 0)
        put(&dict, "anchors", groups_value(certificate->anchors, certificate->anchor_count));
    if (certificate->dominated_count > 0) {
        put(&dict, "dominated", nodes_value(certificate->dominated, certificate->dominated_count));
        put(&dict, "dominators",
            nodes_value(certificate->dominators, certificate->dominated_count));
    }
    if (certificate->has_rows)
        put(&dict, "rows", rows_value(scope, certificate));
    put_combination(&dict, &certificate->sum, certificate->has_rows);
    return dict_value(&dict);
}

static Terms claim_names(Request *request, Value dict, const char *key) {
    IntList nodes = claim_nodes(request, dict, key);
    return (Terms){nodes.count, nodes.at, NULL};
}

static Terms claim_integers(Request *request, Value dict, const char *key) {
    Items items = claimed_list(request, claim(request, dict, key), key);
    Terms terms = {items.count, NEW(request->scope, int, items.count), NULL};
    for (int i = 0; i < terms.count; i++)
        terms.items[i] = (int)claimed_integer(request, item_at(&items, i), key, -INT_MAX, INT_MAX);
    return terms;
}

static void claim_weights(Request *request, Value dict, const char *key, Terms *terms) {
    Terms weights = claim_integers(request, dict, key);
    claim_length(request, key, weights.count, terms->count);
    terms->weights = NEW(request->scope, int64_t, terms->count);
    for (int i = 0; i < terms->count; i++)
        terms->weights[i] = weights.items[i];
}

static Combination claim_combination(Request *request, Value dict, bool weighted) {
    Combination sum = {.divisor = 1};
    sum.tails = claim_names(request, dict, "tails");
    sum.heads = claim_names(request, dict, "heads");
    if (weighted) {
        sum.divisor = claim_count(request, dict, "divisor");
        sum.roots = claim_names(request, dict, "roots");
        sum.rows = claim_integers(request, dict, "uses");
        claim_weights(request, dict, "tailweights", &sum.tails);
        claim_weights(request, dict, "headweights", &sum.heads);
        claim_weights(request, dict, "rootweights", &sum.roots);
        claim_weights(request, dict, "useweights", &sum.rows);
    }
    return sum;
}

static void claim_rows(Request *request, Value dict, Certificate *certificate) {
    Items rows = claimed_list(request, claim(request, dict, "rows"), "rows");
    certificate->row_count = rows.count;
    certificate->rows = NEW_ZEROED(request->scope, ProofRow, rows.count);
    for (int i = 0; i < rows.count; i++) {
        Value row = item_at(&rows, i);
        if (claim_has(request, row, "cut"))
            certificate->rows[i] =
                (ProofRow){.kind = STEP_CUT, .nodes = claim_names(request, row, "cut")};
        else
            certificate->rows[i].sum = claim_combination(request, row, true);
    }
}

const Certificate *claim_certificate(Request *request, Value result, const char *key) {
    Value dict = claim_optional(request, result, key);
    Items members;
    if (value_items(request->scope, dict, false, &members) && members.count == 0)
        return NULL;
    Certificate *certificate = NEW_ZEROED(request->scope, Certificate, 1);
    certificate->has_rows = claim_is(request, dict, "kind", "cuts");
    if (!certificate->has_rows && !claim_is(request, dict, "kind", "matching"))
        INVALID(request, "unknown kind of certificate \"%.100s\": must be matching or cuts",
                shown(request, claim(request, dict, "kind")));
    if (claim_count(request, dict, "version") != CERTIFICATE_VERSION)
        INVALID(request, "the certificate has version %d, and this release reads version %d",
                claim_count(request, dict, "version"), CERTIFICATE_VERSION);
    if (claim_has(request, dict, "anchors"))
        certificate->anchors = claim_groups(request, dict, "anchors", &certificate->anchor_count);
    if (claim_has(request, dict, "dominated")) {
        Terms dominated = claim_names(request, dict, "dominated"),
              dominators = claim_names(request, dict, "dominators");
        claim_length(request, "dominators", dominators.count, dominated.count);
        certificate->dominated_count = dominated.count;
        certificate->dominated = dominated.items;
        certificate->dominators = dominators.items;
    }
    if (certificate->has_rows)
        claim_rows(request, dict, certificate);
    certificate->sum = claim_combination(request, dict, certificate->has_rows);
    return certificate;
}
