/*
 * Building result dicts. Every function here that returns a Tcl_Obj has put it under call_hold,
 * and a held value can still be filled, as the hold is its only reference.
 */
#pragma once

#include "problems/tree/branching.h"
#include "tcl/name_lists.h"

Tcl_Obj *new_dict(Call *call);
Tcl_Obj *new_list(Call *call);

void put(Tcl_Obj *dict, const char *key, Tcl_Obj *value);
void put_text(Tcl_Obj *dict, const char *key, const char *text);
void put_integer(Tcl_Obj *dict, const char *key, int64_t number);
/* The key seconds, to the microsecond. */
void put_seconds(Tcl_Obj *dict, double seconds);
/* Leaves the key out if `node` is NONE. */
void put_node(Call *call, Tcl_Obj *dict, const char *key, int node);

/* The keys that every result has. Call it once the solution is checked: it reads the clock. */
Tcl_Obj *new_result(Call *call, Tcl_Obj *options, const char *status, const char *method);

/* "optimal" or "feasible". */
const char *status_of(int value, int bound);
/* Or "none". */
const char *status_of_branching(const Branching *branching);

/* The keys leaves, internal, bound, roots, tree and certificate. */
void put_solution(Call *call, Tcl_Obj *result, const Solution *solution);

/* The same if there is a solution; else leaves, reason and sources. */
void put_branching(Call *call, Tcl_Obj *result, const Branching *branching);

/* The key certificate, which is empty for NULL. */
void put_certificate(Call *call, Tcl_Obj *result, const Certificate *certificate);
