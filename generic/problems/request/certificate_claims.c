/* Reads a certificate. Only its form is checked here; check_proof judges what it says. */
#include <limits.h>

#include "model/certificate.h"
#include "problems/request/certificate_value.h"
#include "problems/request/claims.h"

/* A dict within a certificate. From version 2 on, its keys have defaults. */
typedef struct Record {
    Request *request;
    Value dict;
    int version;
} Record;

static Value field(const Record *record, const char *key) {
    return (record->version == 1 ? claim : claim_optional)(record->request, record->dict, key);
}

static int64_t number_or(const Record *record, const char *key, int64_t otherwise) {
    Value value = field(record, key);
    return value_exists(value) ? claimed_integer(record->request, value, key, -INT64_MAX, INT64_MAX)
                               : otherwise;
}

static Terms nodes_at(const Record *record, const char *key) {
    Value list = field(record, key);
    IntList nodes = value_exists(list) ? claimed_nodes(record->request, list, key) : (IntList){0};
    return (Terms){nodes.count, nodes.at, NULL};
}

static Terms rows_at(const Record *record, const char *key) {
    Request *request = record->request;
    Value list = field(record, key);
    if (!value_exists(list))
        return (Terms){0};
    Items items = claimed_list(request, list, key);
    Terms terms = {items.count, NEW(request->scope, int, items.count), NULL};
    for (int i = 0; i < terms.count; i++)
        terms.items[i] = (int)claimed_integer(request, item_at(&items, i), key, -INT_MAX, INT_MAX);
    return terms;
}

/* NULL if they are left out. */
static int64_t *weights_at(const Record *record, const char *key, int count) {
    Request *request = record->request;
    Value list = field(record, key);
    if (!value_exists(list))
        return NULL;
    Items items = claimed_list(request, list, key);
    claim_length(request, key, items.count, count);
    int64_t *weights = NEW(request->scope, int64_t, count),
            most = record->version == 1 ? INT_MAX : INT64_MAX;
    for (int i = 0; i < count; i++)
        weights[i] = claimed_integer(request, item_at(&items, i), key, -most, most);
    return weights;
}

static Terms weighted_nodes_at(const Record *record, const char *key, const char *weights_key) {
    Terms terms = nodes_at(record, key);
    terms.weights = weights_at(record, weights_key, terms.count);
    return terms;
}

static void add_variables_at(const Record *record, const char *const keys[2], VariableKind kind,
                             VariableTerms *terms) {
    Scope *scope = record->request->scope;
    Terms list = (kind == OF_SLACK ? rows_at : nodes_at)(record, keys[0]);
    int width = kind == OF_ARC ? 2 : 1, count = list.count / width;
    if (list.count % width != 0)
        INVALID(record->request, "\"%s\" has an arc without a head", keys[0]);
    const int64_t *weights = weights_at(record, keys[1], count);
    if (count == 0)
        return;
    if (count > INT_MAX - terms->count)
        INVALID(record->request, "a row of the certificate has too many terms");
    size_t total = (size_t)terms->count + (size_t)count;
    terms->tails = scope_resize(scope, terms->tails, total, sizeof *terms->tails);
    terms->heads = scope_resize(scope, terms->heads, total, sizeof *terms->heads);
    terms->weights = scope_resize(scope, terms->weights, total, sizeof *terms->weights);
    for (int i = 0; i < count; i++, terms->count++) {
        const int *item = list.items + (size_t)i * (size_t)width;
        terms->tails[terms->count] = kind == OF_SLACK ? DEFINED : kind == OF_ROOT ? NONE : item[0];
        terms->heads[terms->count] = kind == OF_LEAF ? NONE : item[width - 1];
        terms->weights[terms->count] = weights ? weights[i] : 1;
    }
}

static VariableTerms variables_of(const Record *record) {
    VariableTerms terms = {0};
    for (int kind = 0; kind < VARIABLE_KINDS; kind++)
        add_variables_at(record, VARIABLE_KEYS[kind], (VariableKind)kind, &terms);
    return terms;
}

static Combination sum_of(const Record *record) {
    Combination sum = {.divisor = number_or(record, "divisor", 1)};
    sum.tails = weighted_nodes_at(record, "tails", "tailweights");
    sum.heads = weighted_nodes_at(record, "heads", "headweights");
    sum.roots = weighted_nodes_at(record, "roots", "rootweights");
    sum.rows = rows_at(record, "uses");
    sum.rows.weights = weights_at(record, "useweights", sum.rows.count);
    if (record->version == 1)
        return sum;
    sum.bounds = variables_of(record);
    add_variables_at(record, (const char *[]){"required", "requiredweights"}, OF_ARC, &sum.forced);
    sum.leaves = number_or(record, "leavesweight", 0);
    return sum;
}

static Combination propagation_of(const Record *record) {
    if (claim_has(record->request, record->dict, "list"))
        return (Combination){.divisor = 1, .rows = rows_at(record, "list")};
    Combination sum = sum_of(record);
    if (!sum.rows.weights) { /* which would make it a list */
        sum.rows.weights = NEW(record->request->scope, int64_t, sum.rows.count);
        for (int i = 0; i < sum.rows.count; i++)
            sum.rows.weights[i] = 1;
    }
    return sum;
}

static ProofRow step_of(const Record *record) {
    Request *request = record->request;
    ProofRow row = {.kind = claim_has(request, record->dict, "cut") ? STEP_CUT : STEP_SUM};
    if (record->version > 1 && claim_has(request, record->dict, "step"))
        row.kind = (StepKind)claimed_choice(request, field(record, "step"), "step", STEP_NAMES);
    if (row.kind == STEP_CUT) {
        row.nodes = nodes_at(record, "cut");
    } else if (row.kind == STEP_SUPPOSE) {
        row.terms = variables_of(record);
        row.limit = number_or(record, "limit", 0);
    } else if (row.kind == STEP_PROPAGATE || row.kind == STEP_CONCLUDE) {
        row.sum = propagation_of(record);
    } else {
        row.sum = sum_of(record);
    }
    return row;
}

static void read_rows(const Record *record, Certificate *certificate) {
    Request *request = record->request;
    Items rows = claimed_list(request, field(record, "rows"), "rows");
    certificate->row_count = rows.count;
    certificate->rows = NEW(request->scope, ProofRow, rows.count);
    for (int i = 0; i < rows.count; i++)
        certificate->rows[i] = step_of(&(Record){request, item_at(&rows, i), record->version});
}

static void read_pruning(const Record *record, Certificate *certificate) {
    Request *request = record->request;
    if (claim_has(request, record->dict, "anchors"))
        certificate->anchors =
            claim_groups(request, record->dict, "anchors", &certificate->anchor_count);
    if (!claim_has(request, record->dict, "dominated"))
        return;
    Terms dominated = nodes_at(record, "dominated"), dominators = nodes_at(record, "dominators");
    claim_length(request, "dominators", dominators.count, dominated.count);
    certificate->dominated_count = dominated.count;
    certificate->dominated = dominated.items;
    certificate->dominators = dominators.items;
}

int claim_certificate_version(Request *request, Value certificate) {
    int version = claim_count(request, certificate, "version");
    if (version < 1 || version > CERTIFICATE_VERSION)
        INVALID(request, "the certificate has version %d, and this release reads versions 1 to %d",
                version, CERTIFICATE_VERSION);
    return version;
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
    Record record = {request, dict, claim_certificate_version(request, dict)};
    read_pruning(&record, certificate);
    if (certificate->has_rows) {
        read_rows(&record, certificate);
        certificate->sum = sum_of(&record);
    } else {
        certificate->sum.divisor = 1;
        certificate->sum.tails = nodes_at(&record, "tails");
        certificate->sum.heads = nodes_at(&record, "heads");
    }
    return certificate;
}
