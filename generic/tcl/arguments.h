/* Reading arguments and options. A bad one unwinds with the error for the user. */
#pragma once

#include "tcl/call.h"

/* False unless `value` is an integer that fits. */
bool read_integer(Tcl_Obj *value, int64_t *number);

/* `what` names the value in the error. */
int64_t get_integer(Call *call, Tcl_Obj *value, const char *what, int64_t least, int64_t most);
double get_nonnegative(Call *call, Tcl_Obj *value, const char *what);
/* `choices` is static and ends in NULL. */
int get_choice(Call *call, Tcl_Obj *value, const char *what, const char *const *choices);
/* The items stay valid until the call ends, whatever scripts run meanwhile. */
Tcl_Obj **get_list(Call *call, Tcl_Obj *value, int *count);
IntList get_nodes(Call *call, Tcl_Obj *names);

/* NULL if the option was not given. */
Tcl_Obj *option_value(const Call *call, const char *name);
bool option_flag(Call *call, const char *name, bool fallback);
/* NONE if the option was not given. */
int option_node(Call *call, const char *name);
/* The first choice is the default. */
int option_choice(Call *call, const char *name, const char *const *choices);

/* Applies SOLVER_OPTIONS, apart from -progress, to the call's settings and scope. */
void apply_solver_options(Call *call);
