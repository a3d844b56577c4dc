/* The commands for the problems that translate to an instance. Each has a file of its own. */
#pragma once

#include "problems/outtree/outtree.h"
#include "tcl/call.h"

Tcl_Obj *run_crosscheck(Call *call);
Tcl_Obj *run_decide(Call *call);
Tcl_Obj *run_indexes(Call *call);
Tcl_Obj *run_model(Call *call);
Tcl_Obj *run_outtree(Call *call);
Tcl_Obj *run_pathcover(Call *call);
Tcl_Obj *run_spantree(Call *call);

Verdict verify_crosscheck(Call *call, Tcl_Obj *result);
Verdict verify_decide(Call *call, Tcl_Obj *result);
Verdict verify_indexes(Call *call, Tcl_Obj *result);
Verdict verify_outtree(Call *call, Tcl_Obj *result);
Verdict verify_pathcover(Call *call, Tcl_Obj *result);
Verdict verify_spantree(Call *call, Tcl_Obj *result);

/* What decide shares with outtree and pathcover. `root` is the one asked for, or NONE. */

/* The keys internal, roots and tree. */
void put_outtree(Call *call, Tcl_Obj *result, const Outtree *tree);
/* The keys bound and certificate. */
void put_outtree_bound(Call *call, Tcl_Obj *result, const Outtree *tree);
/* Checks the tree and returns its internal nodes. */
int claim_outtree(Call *call, Tcl_Obj *result, int root);
/* The most internal nodes that the certificate leaves possible. */
int claim_outtree_bound(Call *call, Tcl_Obj *result, int root);

/* Checks the keys paths and count, and returns the count. */
int claim_disjoint_paths(Call *call, Tcl_Obj *result);
/* The fewest leaves or paths that the certificate, or else plain counting, leaves possible. */
int claim_leaves_bound(Call *call, Tcl_Obj *result, bool paths, int root);

/* The position of the key's value in `choices`, which ends in NULL. */
int claim_choice(Call *call, Tcl_Obj *dict, const char *key, const char *const *choices);
