#include "tcl/commands.h"

const Command SOLVE_COMMANDS[] = {{0}};
