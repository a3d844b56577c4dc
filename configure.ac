AC_INIT([minlob], [1.0.0])
AC_CONFIG_SRCDIR([generic/base/scope.c])
AC_CONFIG_AUX_DIR([tools/autotools])
AC_CONFIG_MACRO_DIR([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_CXX
AC_USE_SYSTEM_EXTENSIONS
AM_PROG_AR
LT_INIT([disable-static])

PKG_CHECK_MODULES([IGRAPH], [igraph >= 0.10])
PKG_CHECK_MODULES([ZLIB], [zlib])
PKG_CHECK_MODULES([XML], [libxml-2.0])
PKG_CHECK_MODULES([TCL], [tcl >= 8.6])
AC_SUBST([TCL_STUB_LIBS], [-ltclstub8.6])
AC_PATH_PROGS([TCLSH], [tclsh8.6 tclsh])
AC_SEARCH_LIBS([glp_intopt], [glpk])
AC_SEARCH_LIBS([sqrt], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])

AC_CHECK_HEADER([ccadical.h], [
  AC_DEFINE([HAVE_CADICAL], [1], [Define if CaDiCaL is there.])
  AC_SUBST([CADICAL_LIBS], [-lcadical])])
AM_CONDITIONAL([HAVE_CADICAL], [test -n "$CADICAL_LIBS"])

AC_CONFIG_FILES([Makefile pkgIndex.tcl])
AC_OUTPUT
