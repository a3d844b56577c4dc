#include "tcl/commands.h"

const Command STEP_COMMANDS[] = {{0}};
