/* The variables that are fixed in the open cases of a certificate. */
#pragma once

#include "check/proof/inequality.h"

typedef enum Fixing { FREE, FIXED_AT_0, FIXED_AT_1 } Fixing;

typedef struct Trail {
    const Checker *checker;
    uint8_t *fixing; /* by variable */
    LIST_OF(int64_t) fixed;
    bool conflict; /* some row cannot hold */
} Trail;

/* Finds that the row cannot hold, or else fixes each variable for which it leaves one value. */
void trail_propagate(Trail *trail, const Inequality *row);

/* Frees all but the first `count` variables that were fixed. */
void trail_undo(Trail *trail, int count);
