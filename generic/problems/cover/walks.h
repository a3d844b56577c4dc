/* From a cover flow on the condensation to walks in the graph itself. */
#pragma once

#include "problems/cover/condensation.h"
#include "problems/cover/cover_flow.h"

/* Uses up the flow's loads. `count` gets the number of walks. */
Groups trace_walks(Scope *scope, const Condensation *condensation, CoverFlow *flow, int *count);
