#include "tcl/arguments.h"

#include <math.h>
#include <string.h>

#include "tcl/allocation.h"

bool read_integer(Tcl_Obj *value, int64_t *number) {
    /* Tcl wraps integers that pass 63 bits; read as a double, they show their true sign. */
    double size;
    Tcl_WideInt wide;
    if (Tcl_GetWideIntFromObj(NULL, value, &wide) != TCL_OK ||
        Tcl_GetDoubleFromObj(NULL, value, &size) != TCL_OK || (wide < 0) != (size < 0))
        return false;
    *number = wide;
    return true;
}

Decimal read_decimal(Call *call, Tcl_Obj *value) {
    Decimal number = decimal_parse(span_from_tcl(call->scope, value), '.');
    double real;
    if (!decimal_exists(number) && Tcl_GetDoubleFromObj(NULL, value, &real) == TCL_OK)
        return decimal_of_double(real);
    return number;
}

Decimal get_weight(Call *call, Tcl_Obj *value) {
    Decimal weight = read_decimal(call, value);
    if (!decimal_exists(weight))
        scope_fail(call->scope, STATUS_USAGE, "bad weight \"%.100s\": must be a decimal number",
                   Tcl_GetString(value));
    return weight;
}

int64_t get_integer(Call *call, Tcl_Obj *value, const char *what, int64_t least, int64_t most) {
    int64_t number;
    bool fits = read_integer(value, &number);
    if (fits && number >= least && number <= most)
        return number;
    double size;
    Tcl_WideInt ignored;
    if (Tcl_GetDoubleFromObj(NULL, value, &size) != TCL_OK || fabs(size) < 0x1p63)
        call_check(call, Tcl_GetWideIntFromObj(call->interp, value, &ignored));
    scope_fail(call->scope, STATUS_USAGE, "bad %s \"%.100s\": must be from %lld to %lld", what,
               Tcl_GetString(value), (long long)least, (long long)most);
}

double get_nonnegative(Call *call, Tcl_Obj *value, const char *what) {
    double number;
    if (Tcl_GetDoubleFromObj(NULL, value, &number) != TCL_OK) {
        /* Tcl 9 leaves the error code as it is for some words that are no number. */
        Tcl_SetErrorCode(call->interp, "TCL", "VALUE", "NUMBER", (char *)NULL);
        call_check(call, Tcl_GetDoubleFromObj(call->interp, value, &number));
    }
    if (!(number >= 0))
        scope_fail(call->scope, STATUS_USAGE, "bad %s \"%.100s\": must be 0 or more", what,
                   Tcl_GetString(value));
    return number;
}

int get_choice(Call *call, Tcl_Obj *value, const char *what, const char *const *choices) {
    int index;
    call_check(call, Tcl_GetIndexFromObj(call->interp, value, choices, what, 0, &index));
    return index;
}

bool get_flag(Call *call, Tcl_Obj *value) {
    int flag;
    call_check(call, Tcl_GetBooleanFromObj(call->interp, value, &flag));
    return flag;
}

/* A private list shares the items, and no other use of their source can change its form. */
Tcl_Obj **keep_items(Call *call, Tcl_Size count, Tcl_Obj *const *items) {
    Tcl_Obj **kept;
    if (count > INT_MAX / 2)
        scope_fail(call->scope, STATUS_LIMIT, "a list has more than %d items", INT_MAX / 2);
    Tcl_ListObjGetElements(NULL, call_hold(call, make_list(call, (int)count, items)), &count,
                           &kept);
    return kept;
}

Tcl_Obj **get_list(Call *call, Tcl_Obj *value, int *count) {
    Tcl_Size length;
    Tcl_Obj **items;
    call_check(call, Tcl_ListObjGetElements(call->interp, value, &length, &items));
    *count = (int)length;
    return keep_items(call, length, items);
}

Tcl_Obj *option_word(const Call *call, const char *name) {
    for (int i = 0; call->command->options[i]; i++)
        if (call->values[i] && strcmp(call->command->options[i], name) == 0)
            return call->values[i];
    return NULL;
}

bool option_is_on(Call *call, const char *name) {
    Tcl_Obj *value = option_word(call, name);
    return value && get_flag(call, value);
}
