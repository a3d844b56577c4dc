/* What differs between Tcl 8.6 and 9. */
#pragma once

#include <limits.h>
#include <tcl.h>

#ifndef TCL_SIZE_MAX
typedef int Tcl_Size;
#define TCL_SIZE_MAX INT_MAX
#endif
