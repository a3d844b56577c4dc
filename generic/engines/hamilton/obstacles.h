/* The simple reasons why a digraph has no Hamiltonian path or cycle, in near-linear time. */
#pragma once

#include "engines/hamilton/question.h"

/* For a route of one path, or a cycle. */
Blockage find_blockage(Scope *scope, const Route *route, const Settings *settings);
