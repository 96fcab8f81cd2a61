# make [setup] [all|demo|test|test-languages|test-latex|test-skipped|test-sundials|lint|sanitize|fuzz|bench|reports|install|uninstall|dist|clean]

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
BUILD ?= build
CFLAGS ?= -O2 -g
SYSTEM ?= $(shell uname -s)
# For the tests, Debian's own Python is the one that sees the packages that `setup` installs.
PYTHON ?= $$(test -e /etc/debian_version -a -x /usr/bin/python3 && echo /usr/bin/python3 || echo python3)
PYTHONDIR ?= $$(sh src/scripts/python_dir.sh "$(PREFIX)" $(if $(filter file,$(origin PYTHON)),,"$(PYTHON)"))
FUZZ_SECONDS ?= 60
CLANG_TIDY ?= $$(command -v clang-tidy-22 || echo clang-tidy)

VERSION := $(shell sed -n 's/.*define PRK_VERSION "\(.*\)"/\1/p' include/prk/base.h)
MAJOR := $(firstword $(subst ., ,$(VERSION)))

ifeq ($(SYSTEM),Darwin)
SHARED := libprk.$(VERSION).dylib
SONAME := libprk.$(MAJOR).dylib
LINK_NAME := libprk.dylib
AS_SHARED := -dynamiclib -install_name @rpath/$(SONAME) -current_version $(VERSION) -compatibility_version $(MAJOR)
RPATH := -Wl,-rpath,"$${libdir}"
# Apple's linker makes hidden names local by itself.
LOCALIZE := true
HOMEBREW_PREFIX ?= $(shell brew --prefix 2>/dev/null)
FOUND_HEADERS := $(addprefix -isystem ,$(addsuffix /include,$(HOMEBREW_PREFIX)))
FOUND_LIBRARIES := $(addprefix -L,$(addsuffix /lib,$(HOMEBREW_PREFIX)))
else
SHARED := libprk.so.$(VERSION)
SONAME := libprk.so.$(MAJOR)
LINK_NAME := libprk.so
AS_SHARED := -shared -Wl,-soname,$(SONAME)
OBJCOPY ?= $$($(CC) -print-prog-name=objcopy)
LOCALIZE = $(OBJCOPY) --localize-hidden
endif

# Apple's headers hide the number of processors from a program that asks only for POSIX.
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE -Iinclude -Isrc $(FOUND_HEADERS)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wvla -Wundef -Wformat-security
# Only the operations that the source fuses are fused, so every instruction set gives the same bits.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) -ffp-contract=off -fPIC -fvisibility=hidden -pthread \
	$(CPPFLAGS) $(CFLAGS) -MMD -MP
# Read when the recipe runs, since `setup` may install FLINT after make has started.
LIBS = $(LDFLAGS) $(FOUND_LIBRARIES) $$(cat $(BUILD)/libraries)

TABLEAUX := $(sort $(wildcard tableaux/*/*.prk))
RECORDERS := c=src/write/recorders/prk_probe.h fortran=src/write/recorders/prk_probe.f90 \
	python=src/python/prk/_recorder.py julia=src/write/recorders/prk_probe.jl matlab=src/write/recorders/prk_probe.m
CLI_SOURCES := $(wildcard src/cli/*.c)
SOURCES := $(filter-out $(CLI_SOURCES),$(wildcard src/*/*.c src/*/*/*.c))
TEST_SOURCES := $(wildcard tests/*.c tests/unit/*.c)
C_FILES := $(wildcard include/*/*.h src/*/*.[ch] src/*/*/*.[ch] tests/*.[ch] tests/*/*.[ch] docs/examples/*.c)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/catalogue.o $(BUILD)/recorders.o
CLI_OBJECTS := $(CLI_SOURCES:%.c=$(BUILD)/%.o)
TEST_OBJECTS := $(TEST_SOURCES:%.c=$(BUILD)/%.o)
RELEASES := $(addprefix $(BUILD)/,$(notdir $(wildcard tests/release*)))
RUN_TESTS = OPENBLAS_NUM_THREADS=1 PRK=$(BUILD)/prk CC="$(CC)" $(PYTHON) -B tests/cli/run.py
SANITIZE := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
# Without a limit, the analyzer spends most of lint's time on the paths of a few long functions.
ANALYZER := -Xclang -analyzer-config -Xclang max-nodes=20000

# On Apple's processors a long double is a double. The sanitizers' build is like that where it can be.
NARROW = $(shell $(CC) -mlong-double-64 -E - </dev/null >/dev/null 2>&1 && echo -mlong-double-64)

# The tests start the command thousands of times, and it starts sooner with the sanitizers linked in.
LINKED_IN = $(shell flags='-static-libasan -static-libubsan -no-pie'; \
	$(CC) $$flags -E - </dev/null >/dev/null 2>&1 && echo $$flags)
SANITIZED = PRECOMPILE=1 BUILD=$(BUILD)/sanitize CFLAGS="$(SANITIZE) $(NARROW)" COMMAND_LDFLAGS="$(LINKED_IN)"

.PHONY: all setup demo test-programs test test-languages test-latex test-skipped test-sundials test-install lint \
	sanitize-programs sanitize fuzz bench reports install uninstall dist clean
.DELETE_ON_ERROR:

all: $(BUILD)/prk $(BUILD)/libprk.a $(BUILD)/$(SHARED)

setup:
	@for set in build $(filter lint bench fuzz test-languages test-latex test-skipped test-sundials,$(MAKECMDGOALS)); do \
		sh src/scripts/setup.sh $$set || exit; done

$(BUILD)/libraries: src/scripts/libraries.sh | $(filter setup,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	@sh $< $@.probe $(CC) $(CPPFLAGS) $(FOUND_HEADERS) $(LDFLAGS) > $@

$(BUILD)/%.o: %.c | $(BUILD)/libraries
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(COMPILE) $(PRELUDE) -c $< -o $@

# Half of the compiler's time goes to FLINT's headers. With PRECOMPILE set, it reads them once. That hides a
# missing #include and brings false warnings, so only the sanitizers' build asks for it.
ifdef PRECOMPILE
FLINT_USERS := $(patsubst %.c,$(BUILD)/%.o,$(filter-out src/base/%,$(SOURCES)))
$(FLINT_USERS): PRELUDE = -w -include $(BUILD)/prelude.h
$(FLINT_USERS): $(BUILD)/prelude.h.gch
endif

$(BUILD)/prelude.h.gch: src/base/flint_compat.h | $(BUILD)/libraries
	@echo '#include "base/flint_compat.h"' > $(BUILD)/prelude.h
	@$(COMPILE) -x c-header $(BUILD)/prelude.h -o $@

# The folders are prerequisites too, so that a removed file is noticed.
$(BUILD)/catalogue.c: src/scripts/embed.sh $(TABLEAUX) $(sort $(dir $(TABLEAUX))) | $(BUILD)/libraries
	@sh $< catalogue $(TABLEAUX) > $@

$(BUILD)/recorders.c: src/scripts/embed.sh $(filter src/%,$(subst =, ,$(RECORDERS))) | $(BUILD)/libraries
	@sh $< recorders $(RECORDERS) > $@

$(BUILD)/catalogue.o $(BUILD)/recorders.o: %.o: %.c
	@$(COMPILE) -c $< -o $@

# One object in which only the prk_ names are global, so that none can clash with a user's.
$(BUILD)/libprk.a: $(OBJECTS)
	@echo "AR $@"
	@$(RM) $@
	@if $(CC) -r -nostdlib $^ -o $(BUILD)/libprk.o && $(LOCALIZE) $(BUILD)/libprk.o; then $(AR) qcs $@ $(BUILD)/libprk.o; \
	else echo "These tools cannot hide the inner names of $@, which may clash with a program's." >&2; $(AR) qcs $@ $^; fi

$(BUILD)/$(SHARED): $(OBJECTS)
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(AS_SHARED) $^ $(LIBS) -o $@
	@ln -sf $(SHARED) $(BUILD)/$(SONAME)

$(BUILD)/prk: $(CLI_OBJECTS) $(BUILD)/libprk.a
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(COMMAND_LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/unit-tests: $(TEST_OBJECTS) $(OBJECTS)
	@$(CC) $(CFLAGS) $^ -lcmocka $(LIBS) -o $@

# A program from an old release: it sees only that release's headers, and runs on today's shared library.
$(RELEASES): $(BUILD)/%: tests/%/program.c $(wildcard tests/release*/include/prk/*.h) $(BUILD)/$(SHARED)
	@$(CC) -std=c11 -Itests/$*/include $(WARNINGS) $(CFLAGS) $< $(BUILD)/$(SONAME) \
		-Wl,-rpath,$(abspath $(BUILD)) $(LIBS) -o $@

$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/readers.o $(OBJECTS)
	@$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(LIBS) -o $@

$(BUILD)/microbench: $(BUILD)/tests/bench/microbench.o $(OBJECTS)
	@$(CC) $(CFLAGS) $^ $(LIBS) -o $@

demo: $(BUILD)/prk
	$(BUILD)/prk check os1 tw1 tw2 cs2 sh2
	$(BUILD)/prk poly os1
	$(BUILD)/prk wnorm tw2 cs2

test-programs: $(BUILD)/prk $(BUILD)/unit-tests $(RELEASES)

test: test-programs
	$(BUILD)/unit-tests
	$(RUN_TESTS) --write-skipped $(BUILD)/skipped $(TEST_OPTIONS)

# In these three a missing tool is a failure, where `test` skips what needs it.
test-languages: $(BUILD)/prk $(BUILD)/$(SHARED)
	$(RUN_TESTS) --need-tools test_languages

test-latex: $(BUILD)/prk
	$(RUN_TESTS) --need-tools latex

test-skipped: test-programs
	$(RUN_TESTS) --need-tools --read-skipped $(BUILD)/skipped

# Not in .ci/run: Debian's SUNDIALS brings about 140 packages.
test-sundials: $(BUILD)/prk
	PRK=$(BUILD)/prk CC="$(CC)" PYTHONPATH=tests/cli $(PYTHON) -B -m unittest sundials

test-install: $(OBJECTS) $(CLI_OBJECTS)
	+sh tests/install.sh $(BUILD)

lint: | $(BUILD)/libraries
	@clang-format --dry-run --Werror $(C_FILES)
	$(MAKE) BUILD=$(BUILD)/strict CFLAGS="-O2 -Werror" all $(BUILD)/strict/unit-tests $(BUILD)/strict/microbench
	@printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P "$$(getconf _NPROCESSORS_ONLN)" -I {} \
		$(CLANG_TIDY) --quiet {} -- $(LANGUAGE) $(CPPFLAGS) $(ANALYZER) 2>/dev/null
	shellcheck .ci/run src/scripts/*.sh tests/*.sh
	flake8 src tests docs
	mypy --strict --cache-dir $(BUILD)/mypy --ignore-missing-imports src/python/prk tests/bench

sanitize-programs: | $(BUILD)/libraries
	$(MAKE) $(SANITIZED) test-programs

sanitize: sanitize-programs
	PRK_SANITIZED=1 $(MAKE) $(SANITIZED) TEST_OPTIONS="--without test_languages" test

fuzz: $(BUILD)/prk
	$(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS="$(SANITIZE) -fsanitize=fuzzer-no-link" $(BUILD)/fuzz/fuzzer
	sh tests/fuzz.sh $(BUILD) $(FUZZ_SECONDS)

bench: $(BUILD)/prk $(BUILD)/$(SHARED) $(BUILD)/microbench
	PYTHONPATH=src/python PRK_LIBRARY=$(BUILD)/$(SONAME) $(PYTHON) -B tests/bench/bench.py $(BUILD)

WORK_RUN := run advection tw2 petsc-mprk-p3 subcycle-ssp33-2 subcycle-rk4-2 --split reflux \
	--m 50,100,200,400,800 --work

reports: $(BUILD)/prk
	$(BUILD)/prk reproduce -o reports/paper
	$(RM) reports/paper/index.html
	for scheme in os1 tw1 tw2 cs2 sh2; do $(BUILD)/prk report $$scheme -o reports/$$scheme.md || exit; done
	sh src/scripts/multirate.sh $(BUILD)/prk > $(BUILD)/multirate.md
	mv $(BUILD)/multirate.md reports/multirate.md
	mkdir -p reports/work
	$(BUILD)/prk $(WORK_RUN) --csv -o reports/work/work.csv --plot reports/work/work.svg
	printf '%s\n\n' '# Error against work' '![Error against work, in both norms](work.svg)' \
		'From `prk $(WORK_RUN)`. [work.csv](work.csv) holds the numbers.' > $(BUILD)/work.md
	$(BUILD)/prk $(WORK_RUN) --markdown >> $(BUILD)/work.md
	mv $(BUILD)/work.md reports/work/README.md

install: all
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)/prk" \
		"$(DESTDIR)$(DATADIR)/man/man1" "$(DESTDIR)$(DATADIR)/bash-completion/completions"
	install -m 755 $(BUILD)/prk "$(DESTDIR)$(BINDIR)"
	install -m 644 $(BUILD)/libprk.a $(BUILD)/$(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/$(LINK_NAME)"
	install -m 644 include/prk/*.h "$(DESTDIR)$(INCLUDEDIR)/prk"
	printf '%s\n' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' 'Name: prk' \
		'Description: Analysis of partitioned Runge-Kutta schemes' 'Version: $(VERSION)' \
		'Cflags: -I"$${includedir}"' 'Libs: $(strip -L"$${libdir}" $(RPATH)) -lprk' \
		"Libs.private: $(FOUND_LIBRARIES) $$(cat $(BUILD)/libraries)" > $(BUILD)/prk.pc
	$(BUILD)/prk --man-page > $(BUILD)/prk.1
	$(BUILD)/prk --bash-completion > $(BUILD)/prk.bash
	install -m 644 $(BUILD)/prk.pc "$(DESTDIR)$(LIBDIR)/pkgconfig"
	install -m 644 $(BUILD)/prk.1 "$(DESTDIR)$(DATADIR)/man/man1"
	install -m 644 $(BUILD)/prk.bash "$(DESTDIR)$(DATADIR)/bash-completion/completions/prk"
	@folder="$(PYTHONDIR)"; [ -z "$$folder" ] || { package="$(DESTDIR)$$folder/prk" && install -d "$$package" && \
		install -m 644 src/python/prk/*.py src/python/prk/py.typed "$$package" && \
		ln -sf "$$(case "$(LIBDIR)" in /*) ;; *) echo "$$PWD/" ;; esac)$(LIBDIR)/$(SONAME)" "$$package/libprk" && \
		echo "The Python module is in $$package"; }

uninstall:
	$(RM) "$(DESTDIR)$(BINDIR)/prk" "$(DESTDIR)$(DATADIR)/man/man1/prk.1" \
		"$(DESTDIR)$(DATADIR)/bash-completion/completions/prk" \
		$(foreach file,libprk.a $(LINK_NAME) $(SONAME) $(SHARED) pkgconfig/prk.pc,"$(DESTDIR)$(LIBDIR)/$(file)") \
		$(foreach file,$(notdir $(wildcard include/prk/*.h)),"$(DESTDIR)$(INCLUDEDIR)/prk/$(file)")
	rmdir "$(DESTDIR)$(INCLUDEDIR)/prk" 2>/dev/null || true
	@{ folder="$(PYTHONDIR)"; } 2>/dev/null; [ -z "$$folder" ] || { cd "$(DESTDIR)$$folder/prk" && \
		$(RM) -r $(notdir $(wildcard src/python/prk/*.py)) py.typed libprk __pycache__ && cd .. && rmdir prk; } 2>/dev/null || true

dist:
	@$(RM) -r $(BUILD)/dist && mkdir -p $(BUILD)/dist/prk-$(VERSION)
	cp -R Makefile README.md docs include reports src tableaux tests .ci .clang-format .clang-tidy .flake8 \
		$(BUILD)/dist/prk-$(VERSION)
	tar -czf $(BUILD)/prk-$(VERSION).tar.gz -C $(BUILD)/dist --exclude __pycache__ prk-$(VERSION)
	@$(RM) -r $(BUILD)/dist

clean:
	$(RM) -r $(BUILD)

-include $(wildcard $(BUILD)/*.d $(BUILD)/*/*.d $(BUILD)/*/*/*.d $(BUILD)/*/*/*/*.d)
