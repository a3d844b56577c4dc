/* Local search for an instance with costs. */
#pragma once

#include "base/random.h"
#include "model/instance.h"

/*
 * Improves the solution `parent` in place, until about `patience` passes over the graph in a row
 * bring nothing. Leaves beyond the limit go first; some may be left. The instance has its roles.
 */
void cheapen(Scope *scope, const Instance *instance, int *parent, int patience, Random *random);
