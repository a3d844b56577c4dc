/* One call of a Tcl command: its arguments, its scope, and the way back to the interpreter. */
#pragma once

#include <tcl.h>

#include "base/compat.h"
#include "check/check.h"
#include "model/instance.h"

typedef struct Call Call;
typedef struct Graph Graph;

enum { MAX_OPTIONS = 20 };

/* The options of every solver. The call applies them before the command's body runs. */
#define SOLVER_OPTIONS                                                                             \
    "-timelimit", "-memorylimit", "-seed", "-threads", "-progress", "-disable", "-statistics"

/* A table of commands ends with an entry that has no name. */
typedef struct Command {
    const char *name;  /* within ::minlob */
    const char *usage; /* the positional arguments, such as "graph k" */
    int arity;         /* how many there are */
    bool takes_graph;  /* the first one is a graph, which the call borrows */
    const char *options[MAX_OPTIONS];
    Tcl_Obj *(*run)(Call *call); /* the result, or NULL for an empty one */
    /* For minlob::verify on a result whose `problem` is this name. With `takes_graph` the graph is
     * borrowed already; otherwise the subject is args[0]. */
    Verdict (*verify)(Call *call, Tcl_Obj *result);
} Command;

/* What room.c remembers. */
typedef struct Room {
    size_t taken; /* bytes, since the system was last asked */
    size_t scopes_used, longest_list;
} Room;

struct Call {
    Tcl_Interp *interp;
    Scope *scope;
    const Command *command;
    Tcl_Obj *const *args; /* the positional arguments */
    Tcl_Obj *values[MAX_OPTIONS];
    Settings settings;
    double deadline; /* the user's; the scope's may be earlier */
    Room room;
    bool succeeded; /* for clean-ups, which run after the result is set */
    /* Set by call_borrow_graph. */
    Graph *graph;
    const Digraph *digraph;
    Tcl_Obj **names;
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

/* Keeps a value alive until the call ends, so that a failure cannot leak it. Returns it. */
Tcl_Obj *call_hold(Call *call, Tcl_Obj *value);

/* Wall time since the call began. */
double call_seconds(const Call *call);
