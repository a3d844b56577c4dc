/*
 * The crown rule. The nodes outside a vertex cover can fill two kinds of role: being a child of
 * the cover node x, and being the step from x to y, where y may be x. The model is the bipartite
 * graph of those nodes and the roles that they can fill. Take a maximum matching of it: the nodes
 * that it leaves out can all go, and the most internal nodes of a solution stay the same.
 */
#pragma once

#include "model/instance.h"

/* `to` is NONE for a child. `from` is NONE for a root above `to`, which any source can be. */
typedef struct Role {
    int from, to;
} Role;

typedef struct RoleMatching {
    const Instance *instance;
    const bool *in_cover;
    struct Table *numbers; /* of the roles */
    LIST_OF(Role) roles;
    int *node_of;     /* by role: its node in the matching, or NONE */
    bool *is_matched; /* by node: it is in the matching */
} RoleMatching;

/* The edges of the model. It is built in time proportional to that. */
int64_t model_size(const Instance *instance, const bool *in_cover);

/* A maximum matching of the model. A fixed root must be in the cover. NULL if the scope stops. */
RoleMatching *match_roles(Scope *scope, const Instance *instance, const bool *in_cover);

/* head[i] is matched with matched[i], and no node of the two lists can fill any other role. */
typedef struct Crown {
    LIST_OF(Role) head;
    IntList matched, unmatched;
} Crown;

/* The smallest crown that holds all the nodes that the matching leaves out, unless stopped. */
Crown crown_of(Scope *scope, const RoleMatching *matched);
