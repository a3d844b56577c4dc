/* Local search for cheap forests. */
#pragma once

#include "base/random.h"
#include "model/instance.h"

/* See cheapen. */
void cheapen_tree(Scope *scope, const Instance *instance, int *parent, int patience,
                  Random *random);
