/* The options -cheapest, -leafcost and -use, and the keys that they add to a result. */
#pragma once

#include "problems/cost/goal.h"
#include "problems/request/result.h"

#define COST_KEYS                                                                                  \
    {"cost", SHAPE_NUMBER}, {"costbound", SHAPE_NUMBER}, {                                         \
        "costcertificate", SHAPE_RECORD                                                            \
    }

typedef struct CostQuestion {
    Goal goal;
    Costs costs; /* with no limit on the leaves; not set for GOAL_LEAVES */
    int scale;   /* a unit of cost is 10^-scale */
    bool rounded;
    IntList required; /* tails and heads in turn, as they were given */
} CostQuestion;

/* True if the request has any of these options. */
bool has_cost_question(const Request *request);

CostQuestion read_cost_question(Request *request);

/* The rules for `graph`, which must have the required arcs. With `both_ways`, for their opposites
 * too. */
uint8_t *required_rules(Request *request, const CostQuestion *question, const Digraph *graph,
                        bool both_ways);

Verdict status_with_cost(const CostQuestion *question, const Solution *solution);

void put_cost(const Request *request, Values *result, const CostQuestion *question,
              const Solution *solution);

/* What the certificate under `key` proves of the instance's cost, plus `offset`; or INT64_MIN. */
int64_t claim_cost_bound(Request *request, Value result, const char *key, const Instance *instance,
                         int64_t offset);

/*
 * As claim_verdict. `checked` has the values of a valid solution, and the bounds that were proven
 * here. Leaves count only if the problem has an objective.
 */
Verdict claim_cost_verdict(Request *request, Value result, const CostQuestion *question,
                           const Solution *checked);
