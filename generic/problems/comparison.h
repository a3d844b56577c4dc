/* What several results of one question say together. */
#pragma once

#include "base/text.h"
#include "problems/request/request.h"

/* What one result claims. */
typedef struct Entry {
    const char *name;
    Verdict status;
    int value, bound;         /* with a solution; their signs are turned for a maximum */
    Decimal cost, cost_bound; /* or NO_DECIMAL */
} Entry;

/* Start it with the question, and with its scope in `entries` and `fault`. */
typedef struct Comparison {
    Request *question;
    LIST_OF(Entry) entries;
    Verdict verdict; /* the strongest that a checker has given */
    Text fault;      /* the first, if there is one */
} Comparison;

/* Whether the result is of the same problem with the same options. */
bool answers_question(const Comparison *comparison, Value result);

/* Verifies the result if `checks`, and compares it with the earlier ones. */
void comparison_add(Comparison *comparison, const char *name, Value result, bool checks);

/* The status that the results justify together. */
Verdict comparison_status(const Comparison *comparison);
