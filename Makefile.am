ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -include config.h -I$(srcdir)/generic -DUSE_TCL_STUBS \
	$(IGRAPH_CFLAGS) $(ZLIB_CFLAGS) $(XML_CFLAGS) $(TCL_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -pthread -fno-semantic-interposition
AM_CXXFLAGS = -Wall -Wextra

noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
libcore_la_LIBADD = $(IGRAPH_LIBS) $(ZLIB_LIBS) $(XML_LIBS) $(CADICAL_LIBS) $(TCL_STUB_LIBS)

# One library serves C and Tcl: through stubs, the Tcl commands add no link to libtcl.
lib_LTLIBRARIES = libminlob.la
libminlob_la_SOURCES =
libminlob_la_LIBADD = libcore.la
libminlob_la_LDFLAGS = -export-symbols-regex '^[Mm]inlob_'

check_LTLIBRARIES =
check_PROGRAMS =
EXTRA_DIST =

include generic/base/sources.am
include generic/graph/sources.am
include generic/io/sources.am
include generic/fpt/sources.am
include generic/ilp/sources.am
include generic/hamilton/sources.am
include generic/search/sources.am
include generic/problems/sources.am
include generic/check/sources.am
include generic/tcl/sources.am
include tests/support/sources.am

check-local:
	TCLLIBPATH='{$(abs_builddir)}' MINLOB_BUILD='$(abs_builddir)' \
		$(TCLSH) $(srcdir)/tests/all.tcl $(TESTFLAGS)
