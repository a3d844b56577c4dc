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
libminlob_la_LDFLAGS = -export-symbols-regex '^[Mm]inlob_' -version-info 0:0:0
# No such file exists. Naming one makes automake link with the C++ runtime, which CaDiCaL needs.
nodist_EXTRA_libminlob_la_SOURCES = runtime.cpp

check_LTLIBRARIES =
check_PROGRAMS =
EXTRA_DIST = README.md quickstart pkgIndex.tcl.in doc examples library tests \
	tools/packages tools/substitute.tcl

include generic/base/sources.am
include generic/graph/sources.am
include generic/io/sources.am
include generic/fpt/sources.am
include generic/ilp/sources.am
include generic/hamilton/sources.am
include generic/lp/sources.am
include generic/search/sources.am
include generic/problems/sources.am
include generic/check/sources.am
include generic/tcl/sources.am
include tests/support/sources.am

# pkgIndex.tcl and the command line are made twice: for this folder, and for the installed tree.
packagedir = $(tclpkgdir)/minlob$(VERSION)
SUBSTITUTE = $(TCLSH) $(srcdir)/tools/substitute.tcl
VALUES = PACKAGE_VERSION $(VERSION) TCL_VERSION $(TCL_VERSION) TCLSH '$(TCLSH)'
DLNAME = $$(sed -n "s/^dlname='\(.*\)'/\1/p" libminlob.la)
noinst_DATA = pkgIndex.tcl
noinst_SCRIPTS = minlob
CLEANFILES = pkgIndex.tcl minlob

pkgIndex.tcl: pkgIndex.tcl.in libminlob.la Makefile
	$(AM_V_GEN)$(SUBSTITUTE) $(srcdir)/pkgIndex.tcl.in $(VALUES) \
		binary .libs/$(DLNAME) scripts: . $(srcdir)/library >$@

minlob: library/minlob.in Makefile
	$(AM_V_GEN)$(SUBSTITUTE) $(srcdir)/library/minlob.in $(VALUES) package . >$@ && chmod +x $@

install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(packagedir)/cli' '$(DESTDIR)$(packagedir)/draw'
	$(INSTALL_DATA) $(srcdir)/library/*.tcl '$(DESTDIR)$(packagedir)'
	$(INSTALL_DATA) $(srcdir)/library/cli/*.tcl '$(DESTDIR)$(packagedir)/cli'
	$(INSTALL_DATA) $(srcdir)/library/draw/*.tcl '$(DESTDIR)$(packagedir)/draw'
	$(SUBSTITUTE) $(srcdir)/pkgIndex.tcl.in $(VALUES) scripts . \
		binary: '$(packagedir)' '$(libdir)'/$(DLNAME) >'$(DESTDIR)$(packagedir)/pkgIndex.tcl'
	chmod 644 '$(DESTDIR)$(packagedir)/pkgIndex.tcl'

install-exec-local:
	$(MKDIR_P) '$(DESTDIR)$(bindir)'
	$(SUBSTITUTE) $(srcdir)/library/minlob.in $(VALUES) \
		package: '$(bindir)' '$(packagedir)' >'$(DESTDIR)$(bindir)/minlob'
	chmod 755 '$(DESTDIR)$(bindir)/minlob'

uninstall-local:
	rm -rf '$(DESTDIR)$(packagedir)' '$(DESTDIR)$(bindir)/minlob'

check-local:
	TCLLIBPATH='{$(abs_builddir)}' MINLOB_BUILD='$(abs_builddir)' \
		$(TCLSH) $(srcdir)/tests/all.tcl $(TESTFLAGS)

# Whole folders are distributed, so whatever a run has left in them must go.
dist-hook:
	chmod -R u+w '$(distdir)'
	find '$(distdir)' \( -name __pycache__ -o -name .deps -o -name .libs -o -name .dirstamp \
		-o -name '.*_cache' -o -name '*.o' -o -name '*.l[ao]' \) -prune -exec rm -rf {} +

bench: all
	MINLOB_BUILD='$(abs_builddir)' $(srcdir)/bench/run $(BENCHFLAGS)

# What tools/lint gives to clang-tidy.
lint-flags:
	@echo -I$(abs_builddir) -I$(abs_srcdir)/generic $(AM_CPPFLAGS) -Wall -Wextra

.PHONY: bench lint-flags
