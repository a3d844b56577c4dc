/* One call of a Tcl command: its arguments, its scope, and the way back to the interpreter. */
#pragma once

#include <tcl.h>

#include "problems/request/request.h"
#include "tcl/compat.h"

typedef struct Call Call;

/* A table of commands ends with an entry that has no name. */
typedef struct Command {
    const char *name;  /* within ::minlob */
    const char *usage; /* the positional arguments, such as "graph k" */
    int arity;         /* how many there are */
    const char *options[MAX_PARAMETERS];
    Tcl_Obj *(*run)(Call *call); /* the result, or NULL for an empty one */
    const Signature *signature;  /* from which it was made, or NULL */
} Command;

/* What allocation.c remembers. */
typedef struct Allocations {
    size_t taken; /* bytes, since the system was last asked */
    size_t scopes_used, longest_list;
} Allocations;

struct Call {
    ValueHost reader;
    Tcl_Interp *interp;
    Scope *scope;
    const Command *command;
    Tcl_Obj *const *args; /* the positional arguments */
    Tcl_Obj *values[MAX_PARAMETERS];
    double deadline; /* the user's; the scope's may be earlier */
    Allocations allocations;
    bool succeeded; /* for clean-ups, which run after the result is set */
    /* Set by call_borrow_graph. */
    Graph *graph;
    const Digraph *digraph;
    const Names *names;
    Tcl_Obj **name_values; /* NULL until call_name needs them */
    bool has_all_names;
};

/*
 * Runs `command` on objv, whose first `skip` words name it, and turns a failure into a Tcl error.
 * `graph`, which may be NULL, is stored in the call without being borrowed.
 */
int call_command(Tcl_Interp *interp, const Command *command, Graph *graph, int skip, int objc,
                 Tcl_Obj *const objv[]);

/* Unwinds with the interpreter's own error unless `code` is TCL_OK. */
void call_check(Call *call, int code);

/* The entry of `table` that objv[position] names, or NULL with an error in the interpreter. */
const Command *find_subcommand(Tcl_Interp *interp, const Command *table, int position, int objc,
                               Tcl_Obj *const objv[]);
