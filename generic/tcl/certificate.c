/* Certificates as dicts, both ways. */
#include "model/certificate.h"

#include "tcl/claims.h"
#include "tcl/result.h"
#include "tcl/room.h"

static Tcl_Obj *new_integers(Call *call, const int64_t *values, int count) {
    Tcl_Obj *list = new_list(call);
    for (int i = 0; i < count; i++)
        append(call, list, Tcl_NewWideIntObj(values ? values[i] : 1));
    return list;
}

static void put_combination(Call *call, Tcl_Obj *dict, const Combination *sum, bool weighted) {
    put(dict, "tails", new_names(call, sum->tails.items, sum->tails.count));
    put(dict, "heads", new_names(call, sum->heads.items, sum->heads.count));
    if (!weighted)
        return;
    put(dict, "roots", new_names(call, sum->roots.items, sum->roots.count));
    Tcl_Obj *uses = new_list(call);
    for (int i = 0; i < sum->rows.count; i++)
        append(call, uses, Tcl_NewWideIntObj(sum->rows.items[i]));
    put(dict, "uses", uses);
    put(dict, "tailweights", new_integers(call, sum->tails.weights, sum->tails.count));
    put(dict, "headweights", new_integers(call, sum->heads.weights, sum->heads.count));
    put(dict, "rootweights", new_integers(call, sum->roots.weights, sum->roots.count));
    put(dict, "useweights", new_integers(call, sum->rows.weights, sum->rows.count));
    put_integer(dict, "divisor", sum->divisor);
}

static Tcl_Obj *new_rows(Call *call, const Certificate *certificate) {
    Tcl_Obj *rows = new_list(call);
    for (int i = 0; i < certificate->row_count; i++) {
        const ProofRow *row = &certificate->rows[i];
        Tcl_Obj *dict = new_dict(call);
        if (row->kind == STEP_CUT)
            put(dict, "cut", new_names(call, row->nodes.items, row->nodes.count));
        else
            put_combination(call, dict, &row->sum, true);
        append(call, rows, dict);
    }
    return rows;
}

void put_certificate(Call *call, Tcl_Obj *result, const Certificate *certificate) {
    Tcl_Obj *dict = new_dict(call);
    if (certificate) {
        put_text(dict, "kind", certificate->has_rows ? "cuts" : "matching");
        put_integer(dict, "version", CERTIFICATE_VERSION);
        if (certificate->anchor_count > 0)
            put(dict, "anchors",
                new_name_groups(call, certificate->anchors, certificate->anchor_count));
        int count = certificate->dominated_count;
        if (count > 0) {
            put(dict, "dominated", new_names(call, certificate->dominated, count));
            put(dict, "dominators", new_names(call, certificate->dominators, count));
        }
        if (certificate->has_rows)
            put(dict, "rows", new_rows(call, certificate));
        put_combination(call, dict, &certificate->sum, certificate->has_rows);
    }
    put(result, "certificate", dict);
}

static Terms claim_names(Call *call, Tcl_Obj *dict, const char *key) {
    IntList nodes = claimed_nodes(call, claim(call, dict, key), key);
    return (Terms){nodes.count, nodes.at, NULL};
}

static Terms claim_integers(Call *call, Tcl_Obj *dict, const char *key) {
    Terms terms = {0};
    Tcl_Obj **items = claimed_list(call, claim(call, dict, key), key, &terms.count);
    terms.items = NEW(call->scope, int, terms.count);
    for (int i = 0; i < terms.count; i++)
        terms.items[i] = (int)claimed_integer(call, items[i], key, -INT_MAX, INT_MAX);
    return terms;
}

static int *of_length(Call *call, Terms terms, int count, const char *key) {
    if (terms.count != count)
        scope_fail(call->scope, STATUS_INVALID, "\"%s\" has %d items where %d are needed", key,
                   terms.count, count);
    return terms.items;
}

static void claim_weights(Call *call, Tcl_Obj *dict, const char *key, Terms *terms) {
    const int *weights = of_length(call, claim_integers(call, dict, key), terms->count, key);
    terms->weights = NEW(call->scope, int64_t, terms->count);
    for (int i = 0; i < terms->count; i++)
        terms->weights[i] = weights[i];
}

static Combination claim_combination(Call *call, Tcl_Obj *dict, bool weighted) {
    Combination sum = {.divisor = 1};
    sum.tails = claim_names(call, dict, "tails");
    sum.heads = claim_names(call, dict, "heads");
    if (weighted) {
        sum.divisor = claim_count(call, dict, "divisor");
        sum.roots = claim_names(call, dict, "roots");
        sum.rows = claim_integers(call, dict, "uses");
        claim_weights(call, dict, "tailweights", &sum.tails);
        claim_weights(call, dict, "headweights", &sum.heads);
        claim_weights(call, dict, "rootweights", &sum.roots);
        claim_weights(call, dict, "useweights", &sum.rows);
    }
    return sum;
}

static void claim_rows(Call *call, Tcl_Obj *dict, Certificate *certificate) {
    Tcl_Obj **rows = claimed_list(call, claim(call, dict, "rows"), "rows", &certificate->row_count);
    certificate->rows = NEW_ZEROED(call->scope, ProofRow, certificate->row_count);
    for (int i = 0; i < certificate->row_count; i++)
        if (claim_optional(call, rows[i], "cut"))
            certificate->rows[i] =
                (ProofRow){.kind = STEP_CUT, .nodes = claim_names(call, rows[i], "cut")};
        else
            certificate->rows[i].sum = claim_combination(call, rows[i], true);
}

const Certificate *claim_certificate(Call *call, Tcl_Obj *result) {
    Tcl_Obj *dict = claim_optional(call, result, "certificate");
    Tcl_Size size;
    if (!dict || (Tcl_DictObjSize(NULL, dict, &size) == TCL_OK && size == 0))
        return NULL;
    Certificate *certificate = NEW_ZEROED(call->scope, Certificate, 1);
    certificate->has_rows = claim_is(call, dict, "kind", "cuts");
    if (!certificate->has_rows && !claim_is(call, dict, "kind", "matching"))
        scope_fail(call->scope, STATUS_INVALID,
                   "unknown kind of certificate \"%.100s\": must be matching or cuts",
                   Tcl_GetString(claim(call, dict, "kind")));
    if (claim_count(call, dict, "version") != CERTIFICATE_VERSION)
        scope_fail(call->scope, STATUS_INVALID,
                   "the certificate has version %d, and this release reads version %d",
                   claim_count(call, dict, "version"), CERTIFICATE_VERSION);
    Tcl_Obj *anchors = claim_optional(call, dict, "anchors");
    if (anchors)
        certificate->anchors =
            claimed_node_groups(call, anchors, "anchors", &certificate->anchor_count);
    if (claim_optional(call, dict, "dominated")) {
        Terms dominated = claim_names(call, dict, "dominated");
        certificate->dominated_count = dominated.count;
        certificate->dominated = dominated.items;
        certificate->dominators =
            of_length(call, claim_names(call, dict, "dominators"), dominated.count, "dominators");
    }
    if (certificate->has_rows)
        claim_rows(call, dict, certificate);
    certificate->sum = claim_combination(call, dict, certificate->has_rows);
    return certificate;
}
