/* The roots and arcs that a best solution can do with. */
#pragma once

#include "check/check.h"
#include "model/certificate.h"

typedef struct Usable {
    const int *source; /* as in label_source_components; NULL for paths, which have no `root` */
    bool *arc, *root;
} Usable;

/* Clears the marks of what the instance's rules, the anchors or the dominators rule out. */
void check_usable(const Checker *checker, const Instance *instance, const Certificate *certificate,
                  const Usable *usable);
