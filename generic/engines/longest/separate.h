/* Finds the sets of nodes that the program's values visit more than they enter. */
#pragma once

#include "engines/longest/program.h"

/* Adds their cuts, and returns how many. Whole values with a cycle always get one. */
int separate_cycles(Scope *scope, PathProgram *program);
