/* Solves a problem by several methods, and compares what they say. */
#pragma once

#include "problems/request/request.h"

extern const Problem CROSSCHECK;

bool can_crosscheck(const Problem *problem);
