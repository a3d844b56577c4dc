ACLOCAL_AMFLAGS = -I m4
AM_CPPFLAGS = -include config.h -I$(srcdir)/generic -DUSE_TCL_STUBS \
	$(IGRAPH_CFLAGS) $(ZLIB_CFLAGS) $(XML_CFLAGS) $(ZIP_CFLAGS) $(TCL_CFLAGS)
AM_CFLAGS = -std=c11 -Wall -Wextra -pthread -fno-semantic-interposition
AM_CXXFLAGS = -Wall -Wextra

noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
libcore_la_LIBADD = $(IGRAPH_LIBS) $(ZLIB_LIBS) $(XML_LIBS) $(ZIP_LIBS) \
	$(CADICAL_LIBS) $(TCL_STUB_LIBS)

# One library serves C and Tcl: through stubs, the Tcl commands add no link to libtcl. It is linked
# as C, since libtool would ignore the list of exports for C++.
lib_LTLIBRARIES = libminlob.la
libminlob_la_SOURCES =
libminlob_la_LIBADD = libcore.la
libminlob_la_LDFLAGS = -export-symbols-regex '^[Mm]inlob_' -version-info 0:0:0

include_HEADERS = generic/api/minlob.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = minlob.pc

dist_man_MANS = doc/minlob.1 doc/minlob.n doc/minlob_graph.n doc/minlob_kernel.n \
	doc/minlob_solve.n doc/minlob_verify.n

check_LTLIBRARIES =
check_PROGRAMS =
EXTRA_DIST = README.md quickstart pkgIndex.tcl.in doc examples library tests pyproject.toml python \
	tools/instrumented tools/packages tools/run-tests tools/substitute.tcl \
	tools/test-newest tools/test-pip tools/test-slurm tools/venv

include generic/base/sources.am
include generic/model/sources.am
include generic/check/sources.am
include generic/graph/sources.am
include generic/store/sources.am
include generic/io/sources.am
include generic/backends/sources.am
include generic/engines/dp/sources.am
include generic/engines/kernel/sources.am
include generic/engines/local/sources.am
include generic/engines/hamilton/sources.am
include generic/engines/auto/sources.am
include generic/engines/ilp/sources.am
include generic/engines/longest/sources.am
include generic/problems/sources.am
include generic/api/sources.am
include generic/tcl/sources.am
include python/sources.am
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
	$(MKDIR_P) '$(DESTDIR)$(docdir)/doc' '$(DESTDIR)$(docdir)/examples'
	$(INSTALL_DATA) $(srcdir)/README.md '$(DESTDIR)$(docdir)'
	$(INSTALL_DATA) $(srcdir)/doc/*.md $(srcdir)/doc/*.svg '$(DESTDIR)$(docdir)/doc'
	$(INSTALL_DATA) $(srcdir)/examples/*.* '$(DESTDIR)$(docdir)/examples'
	chmod 755 '$(DESTDIR)$(docdir)'/examples/*.sh

# So that C programs find the library in /usr/local/lib at once.
install-exec-hook:
	-test -n '$(DESTDIR)' || test '$(libdir)' != /usr/local/lib || ldconfig

install-exec-local:
	$(MKDIR_P) '$(DESTDIR)$(bindir)'
	$(SUBSTITUTE) $(srcdir)/library/minlob.in $(VALUES) \
		package: '$(bindir)' '$(packagedir)' >'$(DESTDIR)$(bindir)/minlob'
	chmod 755 '$(DESTDIR)$(bindir)/minlob'

uninstall-local:
	rm -rf '$(DESTDIR)$(packagedir)' '$(DESTDIR)$(bindir)/minlob' \
		'$(DESTDIR)$(docdir)/README.md' '$(DESTDIR)$(docdir)/doc' '$(DESTDIR)$(docdir)/examples'
	-rmdir '$(DESTDIR)$(docdir)'

WITH_PACKAGE = TCLLIBPATH='{$(abs_builddir)}' MINLOB_BUILD='$(abs_builddir)'

check-local:
	$(WITH_PACKAGE) $(TCLSH) $(srcdir)/tests/all.tcl $(TESTFLAGS)

# Every digraph on six nodes.
check-long: all $(check_LTLIBRARIES)
	$(WITH_PACKAGE) $(TCLSH) $(srcdir)/tests/exhaustive-proofs.tcl
	$(WITH_PACKAGE) $(TCLSH) $(srcdir)/tests/exhaustive.tcl $(TESTFLAGS)

# The model-based tester, for 20 minutes or TESTFLAGS='SECONDS FIRST_SEED'.
check-model: test-programs
	$(WITH_PACKAGE) $(TCLSH) $(srcdir)/tests/soak.tcl $(TESTFLAGS)

check-parallel: test-programs
	$(srcdir)/tools/run-tests . $(TESTFILES)

# Each has a build folder of its own, at the top of the source tree.
check-address check-thread check-coverage:
	target=$@; $(srcdir)/tools/instrumented $${target#check-} $(TESTFILES)

test-programs: all
	$(MAKE) $(AM_MAKEFLAGS) $(check_LTLIBRARIES) $(check_PROGRAMS)

# Whole folders are distributed, so whatever a run has left in them must go. In EXTRA_DIST the
# folder bench would be taken for the target of that name, and run.
dist-hook:
	cp -R '$(srcdir)/bench' '$(distdir)'
	chmod -R u+w '$(distdir)'
	find '$(distdir)' \( -name __pycache__ -o -name .deps -o -name .libs -o -name .dirstamp \
		-o -name '.*_cache' -o -name '*.o' -o -name '*.l[ao]' -o -name libminlob.so \) -prune \
		-exec rm -rf {} +

EXTRA_PROGRAMS = simplexbench
nodist_simplexbench_SOURCES = bench/simplex.c
simplexbench_LDADD = libcore.la
CLEANFILES += simplexbench

BENCHFLAGS = large
bench: all
	$(WITH_PACKAGE) $(srcdir)/bench/run $(BENCHFLAGS)

# What tools/lint gives to clang-tidy.
lint-flags:
	@echo -I$(abs_builddir) -I$(abs_srcdir)/generic -I$(abs_srcdir)/generic/api $(AM_CPPFLAGS) -Wall -Wextra

.PHONY: bench check-address check-coverage check-long check-model check-parallel check-thread \
	lint-flags test-programs
