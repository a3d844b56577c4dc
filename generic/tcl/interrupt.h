/* Signals as a request to stop. They belong to the process, so all its interpreters share this. */
#pragma once

#include <stdbool.h>

/* One solver's interest in Ctrl-C. Start it zeroed. */
typedef struct Listener {
    bool listening;
    unsigned heard_before;
} Listener;

/* A signal that the process ignores stays ignored, in all that follows. */
bool interrupt_is_ignored(void);

/* Catches SIGINT while any listener is left. Then the earlier handler comes back. */
void interrupt_listen(Listener *listener);
void interrupt_leave(Listener *listener);

/* True if SIGINT has come while `listener` listened, or if the program has been told to finish. */
bool interrupt_heard(const Listener *listener);

/*
 * For a program that owns its process. From now on SIGINT or SIGTERM stops every solver, and
 * another such signal, a second or more later, ends the process.
 */
void interrupt_finish_on_signals(void);
