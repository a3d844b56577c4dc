/* A tclsh to link with a sanitizer, whose runtime must be there before any library is loaded. */
#include <tcl.h>

int main(int argc, char **argv) {
    Tcl_Main(argc, argv, Tcl_Init);
    return 0;
}
