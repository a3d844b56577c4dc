/* From an instance with forced and forbidden arcs to one without, which any engine can take. */
#pragma once

#include "graph/components.h"
#include "model/certificate.h"

/*
 * The arcs that are forbidden, or that compete with a forced one, are gone. Any solution of what is
 * left can be changed to hold the forced arcs. That makes paths no worse, as those arcs come at a
 * discount. It makes a tree worse only if its root is the head of one, which the roles rule out.
 */
typedef struct PlainInstance {
    const char *conflict; /* NULL, or why there is no solution; the rest is then not set */
    Instance instance;    /* it has roles only where they say more than `root` does */
    Components components;
    VariableTerms forced; /* each with its discount */
} PlainInstance;

/* For trees, `components` are those of the instance, which without its rules has a solution. */
PlainInstance remove_rules(Scope *scope, const Instance *instance, const Components *components);

/* Changes a solution of the plain instance to hold the forced arcs. Paths no longer fork. */
void enforce_rules(Scope *scope, const PlainInstance *plain, int *parent);

/* Gives `best` the bound on the cost that `own` has for the plain instance, with its certificate.
 */
void repay_discounts(const PlainInstance *plain, const Solution *own, Solution *best);
