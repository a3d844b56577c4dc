/* Broken cuts where any node may start a path, so that directions do not matter to them. */
#pragma once

#include "engines/auto/cuts/separate.h"

/* As find_broken_cuts, but most of the graph is first shrunk away. */
Groups find_subtours(Scope *scope, const Point *point, int *count);
