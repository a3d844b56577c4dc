/* Many questions of reachability at once, without the transitive closure. */
#pragma once

#include "check/check.h"

/* In each of `count` pairs in `ends`, the first must reach the second. False if stopped first. */
bool check_routes(const Checker *checker, const int *ends, int count);
