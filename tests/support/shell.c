/* A tclsh to link with a sanitizer, whose runtime must be there before any library is loaded. */
#define _GNU_SOURCE 1
#include <dlfcn.h>
#include <tcl.h>

#ifdef __SANITIZE_THREAD__
#undef Tcl_MutexLock /* an empty macro without TCL_THREADS */
static void (*lock_in_tcl)(Tcl_Mutex *);

__attribute__((constructor)) static void find_lock(void) {
    lock_in_tcl = (void (*)(Tcl_Mutex *))dlsym(RTLD_NEXT, "Tcl_MutexLock");
}

/* Tcl's own ends in a jump, and so is missing from the stacks that tsan.txt must match. */
void Tcl_MutexLock(Tcl_Mutex *mutex) {
    lock_in_tcl(mutex);
}
#endif

int main(int argc, char **argv) {
    Tcl_Main(argc, argv, Tcl_Init);
    return 0;
}
