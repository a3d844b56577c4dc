/* Reading arguments and options. A bad one unwinds with the error for the user. */
#pragma once

#include "tcl/call.h"

/* False unless `value` is an integer that fits. */
bool read_integer(Tcl_Obj *value, int64_t *number);

/* NO_DECIMAL unless `value` is a finite number. */
Decimal read_decimal(Call *call, Tcl_Obj *value);
Decimal get_weight(Call *call, Tcl_Obj *value);

/* `what` names the value in the error. */
int64_t get_integer(Call *call, Tcl_Obj *value, const char *what, int64_t least, int64_t most);
bool get_flag(Call *call, Tcl_Obj *value);
double get_nonnegative(Call *call, Tcl_Obj *value, const char *what);
/* `choices` is static and ends in NULL. */
int get_choice(Call *call, Tcl_Obj *value, const char *what, const char *const *choices);
/* The items stay valid until the call ends, whatever scripts run meanwhile. */
Tcl_Obj **get_list(Call *call, Tcl_Obj *value, int *count);
Tcl_Obj **keep_items(Call *call, Tcl_Size count, Tcl_Obj *const *items);

/* NULL if the option was not given. */
Tcl_Obj *option_word(const Call *call, const char *name);
/* False if it was not. */
bool option_is_on(Call *call, const char *name);
