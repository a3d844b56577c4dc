/* Local search for cheap path covers and tours. */
#pragma once

#include "base/random.h"
#include "model/instance.h"

/* See cheapen. */
void cheapen_paths(Scope *scope, const Instance *instance, int *parent, int patience,
                   Random *random);
