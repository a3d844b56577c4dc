/* Clauses against cycles in the thin parts of an instance. */
#pragma once

#include "engines/auto/sat/clauses.h"

/* Demands a parent for each node, without a cycle. What it leaves out, lazy cuts must supply. */
void clauses_forbid_cycles(Scope *scope, Clauses *clauses);
