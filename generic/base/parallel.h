/* Independent tasks side by side. */
#pragma once

#include "base/scope.h"

/* `scope` is the task's own and closes when it ends: write results to memory made beforehand. */
typedef void Task(Scope *scope, int index, void *data);

/*
 * Runs tasks 0 to count-1, started in that order, on up to `threads` threads, this one included.
 * The first failure stops the others and is raised here. For a race, let the tasks scope_watch a
 * flag that the winner sets. Threads that the system refuses are done without.
 */
void parallel_for(Scope *scope, int threads, int count, Task *task, void *data);
/* Waits for task 0, whose failure or STATUS_OK it stores. False if the system refuses a thread. */
bool run_on_new_thread(Scope *scope, Task *task, void *data, Failure *failure);
