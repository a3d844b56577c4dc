#include "tcl/commands.h"

const Command OUTPUT_COMMANDS[] = {{0}};
