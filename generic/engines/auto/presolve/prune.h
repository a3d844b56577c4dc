/* From an instance to its instance, without the roots and arcs that a best forest can do without.
 */
#pragma once

#include "graph/components.h"
#include "graph/picks.h"
#include "model/certificate.h"

Instance instance_with_roles(Scope *scope, const Instance *instance, const Components *components);

/*
 * Keeps the root of each symmetric source component within a part that hangs from one node. Any
 * tree has a leaf in that part, and turning the tree round to start there costs no leaf.
 */
void anchor_roots(Scope *scope, Instance *instance, Scope *keep, Certificate *certificate);

/* Deletes each arc whose head dominates its tail, as it closes a cycle in every forest. */
void prune_by_dominators(Scope *scope, Instance *instance, Scope *keep, Certificate *certificate);
