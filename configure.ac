AC_INIT([minlob], [1.0.0])
AC_CONFIG_SRCDIR([generic/base/scope.c])
AC_CONFIG_AUX_DIR([tools/autotools])
AC_CONFIG_MACRO_DIR([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AC_USE_SYSTEM_EXTENSIONS
AM_PROG_AR
LT_INIT([disable-static])

PKG_PROG_PKG_CONFIG
AS_IF([test -z "$PKG_CONFIG"], [MINLOB_MISSING([pkg-config], [pkgconf], [pkgconf], [pkgconf])])
MINLOB_TCL
PKG_CHECK_MODULES([IGRAPH], [igraph >= 0.10], [],
  [MINLOB_MISSING([igraph 0.10 or later], [libigraph-dev], [igraph-devel], [igraph])])
PKG_CHECK_MODULES([ZLIB], [zlib], [],
  [MINLOB_MISSING([zlib], [zlib1g-dev], [zlib-devel], [zlib])])
PKG_CHECK_MODULES([XML], [libxml-2.0], [],
  [MINLOB_MISSING([libxml2], [libxml2-dev], [libxml2-devel], [libxml2])])
PKG_CHECK_MODULES([ZIP], [libzip], [],
  [MINLOB_MISSING([libzip], [libzip-dev], [libzip-devel], [libzip])])
AC_CHECK_HEADER([glpk.h], [AC_SEARCH_LIBS([glp_intopt], [glpk], [have_glpk=yes])])
AS_IF([test -z "$have_glpk"], [MINLOB_MISSING([GLPK], [libglpk-dev], [glpk-devel], [glpk])])
AC_SEARCH_LIBS([sqrt], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])
MINLOB_STOP_IF_MISSING

AC_ARG_WITH([cadical],
  [AS_HELP_STRING([--without-cadical], [do without the SAT solver for Hamiltonian paths])])
AS_IF([test "$with_cadical" != no], [
  AC_CHECK_HEADER([ccadical.h], [
    AC_DEFINE([HAVE_CADICAL], [1], [Define if CaDiCaL is there.])
    AC_SUBST([CADICAL_LIBS], ['-lcadical -lstdc++'])
  ], [
    MINLOB_MISSING([CaDiCaL], [libcadical-dev], [cadical-devel], [cadical])
    AS_IF([test "$with_cadical" = yes], [MINLOB_STOP_IF_MISSING])
    AC_MSG_WARN([hard Hamiltonian problems will be slower without this package:$minlob_missing])])])
AM_CONDITIONAL([HAVE_CADICAL], [test -n "$CADICAL_LIBS"])

AC_ARG_WITH([tclpkgdir],
  [AS_HELP_STRING([--with-tclpkgdir=DIR],
    [the folder that holds Tcl packages @<:@PREFIX/lib/tcltk@:>@])],
  [], [with_tclpkgdir='${prefix}/lib/tcltk'])
AC_SUBST([tclpkgdir], [$with_tclpkgdir])

AC_CONFIG_FILES([Makefile minlob.pc])
AC_OUTPUT
