# MINLOB_MISSING(WHAT, DEBIAN, FEDORA, HOMEBREW) notes a missing package, so that one run names all.
AC_DEFUN([MINLOB_MISSING], [minlob_missing="$minlob_missing
  $1: Debian $2, Fedora $3, Homebrew $4"])

AC_DEFUN([MINLOB_STOP_IF_MISSING],
  [AS_IF([test -n "$minlob_missing"], [AC_MSG_ERROR([please install:$minlob_missing])])])

# Finds tclsh, and the headers and stub library of the same Tcl.
AC_DEFUN([MINLOB_TCL], [
  AC_ARG_VAR([TCLSH], [the Tcl shell to build for])
  AC_ARG_WITH([tcl], [AS_HELP_STRING([--with-tcl=DIR], [the folder that holds tclConfig.sh])])
  AC_PATH_PROGS([TCLSH], [tclsh tclsh8.6 tclsh9.0])
  AC_MSG_CHECKING([for tclConfig.sh])
  tcl_config=no
  AS_IF([test -n "$TCLSH"], [
    tcl_version=`echo 'puts @<:@info tclversion@:>@' | "$TCLSH"`
    tcl_libdir=`echo 'puts @<:@tcl::pkgconfig get libdir,runtime@:>@' | "$TCLSH"`
    for folder in "$tcl_libdir" "$tcl_libdir/tcl$tcl_version"; do
      test -f "${with_tcl:-$folder}/tclConfig.sh" && tcl_config=${with_tcl:-$folder}/tclConfig.sh
    done])
  AC_MSG_RESULT([$tcl_config])
  AS_IF([test "$tcl_config" != no], [. "$tcl_config"])
  AS_CASE([$TCL_VERSION],
    [8.6|8.7|9.*], [AS_IF([test "$TCL_VERSION" != "$tcl_version"],
      [AC_MSG_ERROR([$tcl_config is for Tcl $TCL_VERSION: set TCLSH to a shell of that version])])],
    [MINLOB_MISSING([Tcl 8.6 or later], [tcl-dev], [tcl-devel], [tcl-tk])])
  AC_SUBST([TCL_VERSION])
  AC_SUBST([TCL_CFLAGS], [$TCL_INCLUDE_SPEC])
  AC_SUBST([TCL_STUB_LIBS], [$TCL_STUB_LIB_SPEC])
])
