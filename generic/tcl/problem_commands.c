#include "tcl/commands.h"

const Command PROBLEM_COMMANDS[] = {{0}};
