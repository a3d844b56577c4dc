/*
 * The whole package once more, linked so that its calls of the allocator and the clock come here.
 *
 *   failing::arm N     refuses the Nth allocation from now, or none for 0, and resets the figures
 *   failing::figures   the allocations since then, the most bytes gained since, the live blocks
 *   failing::leap N    puts the clock an hour ahead at its Nth reading from now, or never for 0;
 *                      returns the readings since the last call
 */
#include <malloc.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <tcl.h>
#include <time.h>

static atomic_llong calls, refused_call, blocks, bytes, bytes_when_armed, peak;

static atomic_llong readings, leaping_reading, seconds_ahead;

/* A probe is given back untouched, and so is no part of the peak. */
static atomic_int probes;

static bool refuses(void) {
    return ++calls == refused_call;
}

static void *counted(void *block) {
    if (block) {
        blocks++;
        bytes += (long long)malloc_usable_size(block);
        long long now = bytes;
        if (now > peak && probes == 0)
            peak = now;
    }
    return block;
}

static void forget(size_t size) {
    blocks--;
    bytes -= (long long)size;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

int __real_clock_gettime(clockid_t clock, struct timespec *now);

bool __real_machine_can_spare(size_t size);

bool __wrap_machine_can_spare(size_t size) {
    probes++;
    bool can_spare = __real_machine_can_spare(size);
    probes--;
    return can_spare;
}

int __wrap_clock_gettime(clockid_t clock, struct timespec *now) {
    int code = __real_clock_gettime(clock, now);
    if (++readings == leaping_reading)
        seconds_ahead += 3600;
    now->tv_sec += seconds_ahead;
    return code;
}

void *__wrap_malloc(size_t size) {
    return refuses() ? NULL : counted(__real_malloc(size));
}

void *__wrap_calloc(size_t count, size_t size) {
    return refuses() ? NULL : counted(__real_calloc(count, size));
}

void *__wrap_realloc(void *block, size_t size) {
    size_t old_size = malloc_usable_size(block);
    void *moved = refuses() ? NULL : __real_realloc(block, size);
    if (moved && old_size > 0)
        forget(old_size);
    return counted(moved);
}

void __wrap_free(void *block) {
    if (block)
        forget(malloc_usable_size(block));
    __real_free(block);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)

static int arm(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void)unused;
    Tcl_WideInt number;
    if (objc != 2 || Tcl_GetWideIntFromObj(interp, objv[1], &number) != TCL_OK)
        return TCL_ERROR;
    calls = 0;
    refused_call = number;
    peak = bytes_when_armed = bytes;
    return TCL_OK;
}

static int figures(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void)unused, (void)objc, (void)objv;
    Tcl_Obj *items[] = {Tcl_NewWideIntObj(calls), Tcl_NewWideIntObj(peak - bytes_when_armed),
                        Tcl_NewWideIntObj(blocks)};
    Tcl_SetObjResult(interp, Tcl_NewListObj(3, items));
    return TCL_OK;
}

static int leap(void *unused, Tcl_Interp *interp, int objc, Tcl_Obj *const objv[]) {
    (void)unused;
    Tcl_WideInt number;
    if (objc != 2 || Tcl_GetWideIntFromObj(interp, objv[1], &number) != TCL_OK)
        return TCL_ERROR;
    leaping_reading = number;
    Tcl_SetObjResult(interp, Tcl_NewWideIntObj(atomic_exchange(&readings, 0)));
    return TCL_OK;
}

int Minlob_Init(Tcl_Interp *interp);

DLLEXPORT int Failing_Init(Tcl_Interp *interp) {
    if (Minlob_Init(interp) != TCL_OK)
        return TCL_ERROR;
    Tcl_CreateObjCommand(interp, "::failing::arm", arm, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::failing::figures", figures, NULL, NULL);
    Tcl_CreateObjCommand(interp, "::failing::leap", leap, NULL, NULL);
    return TCL_OK;
}
