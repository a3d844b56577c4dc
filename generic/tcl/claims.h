/* Reading a result that anyone may have written. Whatever is amiss raises STATUS_INVALID. */
#pragma once

#include "tcl/call.h"

/* The value of a key, held; NULL if it is missing. */
Tcl_Obj *claim_optional(Call *call, Tcl_Obj *dict, const char *key);
Tcl_Obj *claim(Call *call, Tcl_Obj *dict, const char *key);
int claim_count(Call *call, Tcl_Obj *dict, const char *key);
bool claim_is(Call *call, Tcl_Obj *dict, const char *key, const char *text);
/* False if the key is missing. */
bool claim_flag(Call *call, Tcl_Obj *dict, const char *key);
/* NONE if the key is missing. */
int claim_node(Call *call, Tcl_Obj *dict, const char *key);

/* `what` names the value in the error. */
int64_t claimed_integer(Call *call, Tcl_Obj *value, const char *what, int64_t least, int64_t most);
Tcl_Obj **claimed_list(Call *call, Tcl_Obj *value, const char *what, int *count);
IntList claimed_nodes(Call *call, Tcl_Obj *names, const char *what);
Groups claimed_node_groups(Call *call, Tcl_Obj *lists, const char *what, int *count);
/* A dict from child to parent, as an array with NONE for the nodes that are no key. */
int *claimed_tree(Call *call, Tcl_Obj *tree);

/* The key must hold the number `actual`. */
void claim_equals(Call *call, Tcl_Obj *dict, const char *key, int actual);

/* The key certificate; NULL if it is missing or empty. */
const Certificate *claim_certificate(Call *call, Tcl_Obj *result);

/*
 * The verdict on a valid solution of a problem that minimizes: `bound` and `status` must fit its
 * value, and it is optimal if the bound that was `proven` here meets it.
 */
Verdict claim_verdict(Call *call, Tcl_Obj *result, int value, int proven);
