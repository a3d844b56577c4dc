/* How four problems are answered and verified if has_cost_question holds. */
#pragma once

#include "problems/cost/cost_values.h"

/* For solve, or with `paths` for pathcover. */
Value run_forest_costs(Request *request, bool paths);
Verdict verify_forest_costs(Request *request, Value result, bool paths);

Value run_spantree_costs(Request *request);
Verdict verify_spantree_costs(Request *request, Value result);
