"""Other solvers. Each runs in a process of its own, as OR-Tools and highspy clash in one."""
