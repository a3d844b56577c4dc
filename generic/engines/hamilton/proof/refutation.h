/* Certificates by clause learning, for graphs on which the linear relaxation is weak. */
#pragma once

#include "model/instance.h"

/*
 * Proves that `paths` disjoint paths cannot cover the graph; with 0, that it has no Hamiltonian
 * cycle, which is a bound of 1 for a closed instance. NULL if the scope stops or no proof is found.
 */
const Certificate *refute_path_cover(Scope *scope, const Digraph *graph, int paths);
