/* The program that is written for an out-branching. It needs flows only within strong components.
 */
#pragma once

#include "engines/ilp/direct/formulation.h"

/* With all rows and no objective. The graph has a node. */
Formulation compact_branching(Scope *scope, const IlpQuestion *question);
