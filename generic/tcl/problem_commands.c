#include "tcl/problem_commands.h"

#include "tcl/commands.h"

const Command PROBLEM_COMMANDS[] = {{"pathcover",
                                     "graph",
                                     1,
                                     true,
                                     {"-mode", "-method", SOLVER_OPTIONS},
                                     run_pathcover,
                                     verify_pathcover},
                                    {0}};
