/* The promise of -certify: a result claims no more than its checker confirms. */
#pragma once

#include "problems/request/request.h"

bool method_certifies(Method method);

/* STATUS_USAGE, with the names of those that can, if this one cannot give proofs. */
void require_method_certifies(Scope *scope, Method method);

/*
 * Checks a result of the request, whatever its limits. Returns it with the status of the verdict,
 * and with the values that the checker has put into `proven`.
 */
Value lower_to_proven(const Request *request, Value result);
