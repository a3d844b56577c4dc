#include "tcl/commands.h"

const Command HAMPATH_COMMANDS[] = {{0}};
