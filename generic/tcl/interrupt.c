#include "tcl/interrupt.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

#include "base/budget.h"

/* timeout(1) and job schedulers send one request twice: to the process, and to its group. */
enum { ECHO_MILLISECONDS = 1000 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static int listeners;
static struct sigaction earlier;
static atomic_uint interrupts;
static atomic_llong told_to_finish; /* when, in milliseconds, or 0 */

static bool is_ignored(int number) {
    struct sigaction current;
    return sigaction(number, NULL, &current) == 0 && current.sa_handler == SIG_IGN;
}

bool interrupt_is_ignored(void) {
    return is_ignored(SIGINT);
}

/* A shell starts its background jobs with SIGINT ignored, so that Ctrl-C spares them. */
static void install(int number, void (*handler)(int), struct sigaction *replaced) {
    if (is_ignored(number))
        return;
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, replaced);
}

static void count_interrupt(int number) {
    (void)number;
    interrupts++;
}

void interrupt_listen(Listener *listener) {
    *listener = (Listener){true, interrupts};
    pthread_mutex_lock(&lock);
    if (listeners++ == 0)
        install(SIGINT, count_interrupt, &earlier);
    pthread_mutex_unlock(&lock);
}

/* A handler that a callback or another thread has installed meanwhile stays. */
static void restore_earlier(void) {
    struct sigaction current;
    if (sigaction(SIGINT, NULL, &current) == 0 && current.sa_handler == count_interrupt)
        sigaction(SIGINT, &earlier, NULL);
}

void interrupt_leave(Listener *listener) {
    if (!listener->listening)
        return;
    listener->listening = false;
    pthread_mutex_lock(&lock);
    if (--listeners == 0)
        restore_earlier();
    pthread_mutex_unlock(&lock);
}

bool interrupt_heard(const Listener *listener) {
    return told_to_finish || (listener->listening && interrupts != listener->heard_before);
}

static void finish_or_die(int number) {
    long long first = 0, now = (long long)(clock_seconds() * 1000) + 1;
    if (!atomic_compare_exchange_strong(&told_to_finish, &first, now) &&
        now - first >= ECHO_MILLISECONDS) {
        install(number, SIG_DFL, NULL);
        (void)raise(number);
    }
}

void interrupt_finish_on_signals(void) {
    install(SIGINT, finish_or_die, NULL);
    install(SIGTERM, finish_or_die, NULL);
}
