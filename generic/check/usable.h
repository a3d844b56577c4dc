/* The first half of checking a certificate: the roots and arcs that a best forest can do with. */
#pragma once

#include "check/check.h"
#include "model/certificate.h"

typedef struct Usable {
    int *source; /* by node that may be a root: the node that stands for its component; else NONE */
    Digraph graph;
} Usable;

/* For a path cover every arc is usable, and `source` is NONE throughout. */
Usable check_usable(const Checker *checker, bool paths, int root, const Certificate *certificate);
