# docs/building.md explains the targets and the variables.

VERSION := $(shell sed -n 's/^.define LANDEN_VERSION "\(.*\)"/\1/p' include/landen/base.h)
ABI := 1

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
CFLAGS ?= -O2 -g
BUILD ?= build
export CC CPPFLAGS CFLAGS LDFLAGS

# core/context.h refuses these too, but clang announces only some of them to the source.
UNSAFE_MATH := -Ofast -ffast-math -ffp-model=fast -funsafe-math-optimizations -fassociative-math \
    -freciprocal-math -ffinite-math-only -fno-honor-nans -fno-honor-infinities
ifneq ($(filter $(UNSAFE_MATH),$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)),)
$(error landen needs exact roundings, infinities and NaN: remove $(filter $(UNSAFE_MATH),$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)))
endif

ifeq ($(shell uname -s),Darwin)
SHARED := liblanden.dylib
SONAME := liblanden.$(ABI).dylib
REAL_NAME := liblanden.$(VERSION).dylib
SHARED_FLAGS = -dynamiclib -install_name "$(LIBDIR)/$(SONAME)"
else
SHARED := liblanden.so
SONAME := $(SHARED).$(ABI)
REAL_NAME := $(SHARED).$(VERSION)
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME)
endif

# FLINT is found by a rule, not here, because `make deps` may install it after this file is read.
FLINT_CFLAGS = $(shell cat $(BUILD)/flint.cflags)
FLINT_LIBS = $(shell cat $(BUILD)/flint.libs)
PROJECT_CFLAGS := -std=c11 -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE -Iinclude -Isrc -Wall -Wextra -pthread

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
CLI_SOURCES := $(wildcard src/cli/*.c src/report/*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(wildcard src/*/*.c))
CLI_OBJECTS := $(call objects,$(CLI_SOURCES))
LIB_OBJECTS := $(call objects,$(LIB_SOURCES))
TEST_OBJECTS := $(call objects,$(filter-out tests/bench/% tests/fuzz/% tests/preload/%,$(wildcard tests/*.c tests/*/*.c)))

DEPS_FIRST := $(filter deps,$(MAKECMDGOALS))

.PHONY: all deps demo check sanitize fuzz format lint coverage bench plots
.PHONY: install uninstall dist deb clean
.DELETE_ON_ERROR:

all: $(BUILD)/landen $(BUILD)/liblanden.a $(BUILD)/$(SHARED)

deps:
	@src/build/install-packages build \
	    $(if $(filter-out deps,$(MAKECMDGOALS)),$(MAKECMDGOALS),check)

$(BUILD)/flint.libs: | $(DEPS_FIRST)
	@mkdir -p $(@D)
	@src/build/find-flint $(BUILD) $(FLINT_PREFIX) "$(PREFIX)"

# The stamp is remade with any source, and the header only when a name comes or goes.
$(BUILD)/names.stamp: $(LIB_SOURCES)
	@mkdir -p $(@D)
	@src/build/private-names $(BUILD)/names.h $^ && touch $@

$(BUILD)/names.h: $(BUILD)/names.stamp ;

$(BUILD)/%.o: %.c $(BUILD)/flint.libs $(BUILD)/names.h | $(DEPS_FIRST)
	@mkdir -p $(@D)
	$(show) CC $<
	$(quiet)$(CC) $(PROJECT_CFLAGS) -include $(BUILD)/names.h -fPIC -fvisibility=hidden $(FLINT_CFLAGS) \
	    $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

# An archive holds its members by file name alone, and two folders may have the same one.
$(BUILD)/liblanden.a: $(LIB_OBJECTS)
	$(show) AR $@
	$(quiet)rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/$(SHARED): $(LIB_OBJECTS)
	$(show) LD $@
	$(quiet)$(CC) $(SHARED_FLAGS) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(FLINT_LIBS)

$(BUILD)/landen: $(CLI_OBJECTS) $(BUILD)/liblanden.a
	$(show) LD $@
	$(quiet)$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ -ljansson $(FLINT_LIBS)

demo: all
	$(BUILD)/landen transform cases/paper-quartic.landen
	$(BUILD)/landen integrate --exact cases/paper-quartic.landen

$(TEST_OBJECTS): PROJECT_CFLAGS += -Itests

$(BUILD)/run-tests: $(TEST_OBJECTS) $(LIB_OBJECTS)
	$(show) LD $@
	$(quiet)$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ -lcmocka -ljansson $(FLINT_LIBS)

check: all $(BUILD)/run-tests
	@PATH="$(abspath $(BUILD)):$$PATH" LANDEN_BUILD="$(BUILD)" $(BUILD)/run-tests $(TESTS)

SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all

sanitize: | $(DEPS_FIRST)
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' check

FUZZ_SECONDS ?= 1200

$(BUILD)/fuzz-read: $(call objects,tests/fuzz/read.c) $(LIB_OBJECTS)
	$(quiet)$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ -o $@ $(FLINT_LIBS)

fuzz: | $(DEPS_FIRST)
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' $(BUILD)/fuzz/fuzz-read
	@tests/fuzz/seed $(BUILD)/fuzz
	cd $(BUILD)/fuzz && ASAN_OPTIONS=quarantine_size_mb=16 ./fuzz-read -max_total_time=$(FUZZ_SECONDS) \
	    -max_len=400 -timeout=20 -malloc_limit_mb=256 -rss_limit_mb=6000 -dict=dictionary corpus

C_FILES = $(wildcard include/*.h include/*/*.h src/*/*.[ch] tests/*.[ch] tests/*/*.[ch] docs/*/*.c)

format:
	@clang-format -i $(C_FILES)

# FLINT's inline functions branch so often that the analyzer's default of 225000 nodes for each
# function would take most of CI's time.
ANALYZER_NODES ?= 30000

$(BUILD)/%.tidy: %.c $(filter %.h,$(C_FILES)) .clang-tidy $(BUILD)/flint.libs
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(PROJECT_CFLAGS) -Itests $(FLINT_CFLAGS) -fno-caret-diagnostics \
	    -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES)
	@touch $@

lint: $(patsubst %.c,$(BUILD)/%.tidy,$(filter %.c,$(C_FILES)))
	@clang-format --dry-run --Werror $(C_FILES)

coverage: | $(DEPS_FIRST)
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/coverage CFLAGS='-O0 --coverage' check
	@gcov -n $(BUILD)/coverage/src/*/*.o | tail -n 1

$(BUILD)/peers $(BUILD)/kernels: $(BUILD)/%: $(BUILD)/tests/bench/%.o $(LIB_OBJECTS)
	$(quiet)$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(FLINT_LIBS)

bench: all $(BUILD)/peers $(BUILD)/kernels
	python3 tests/bench/run.py $(BUILD) $(PARTS)

plots: all
	$(BUILD)/landen growth --orders 2..5 -n 7 --plot docs/growth.svg -e '1/(x^4 + 1)' > /dev/null

# Quoted, so that a prefix may have blanks.
ROOT = "$(DESTDIR)$(PREFIX)"
LIB = "$(DESTDIR)$(LIBDIR)"
# Outside /usr, a program would not otherwise find the shared library.
COMMA := ,
RPATH = $(if $(filter /usr,$(PREFIX)),, -Wl$(COMMA)-rpath$(COMMA)"$${libdir}")

install: all
	install -d $(ROOT)/bin $(ROOT)/include/landen $(LIB)/pkgconfig $(ROOT)/share/man/man1 \
	    $(ROOT)/share/bash-completion/completions $(ROOT)/share/doc/landen/examples \
	    $(ROOT)/share/doc/landen/proofs
	install -m 755 $(BUILD)/landen $(ROOT)/bin
	install -m 644 include/landen.h $(ROOT)/include
	install -m 644 include/landen/*.h $(ROOT)/include/landen
	install -m 644 $(BUILD)/liblanden.a $(LIB)
	install -m 644 $(BUILD)/$(SHARED) $(LIB)/$(REAL_NAME)
	ln -sf $(REAL_NAME) $(LIB)/$(SONAME)
	ln -sf $(SONAME) $(LIB)/$(SHARED)
	printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR)' '' 'Name: landen' \
	    'Description: Rational Landen transformations and certified integrals' 'Version: $(VERSION)' \
	    'Cflags: -I"$${prefix}/include" $(FLINT_CFLAGS)' \
	    'Libs: -L"$${libdir}"$(RPATH) -llanden $(FLINT_LIBS)' > $(BUILD)/landen.pc
	install -m 644 $(BUILD)/landen.pc $(LIB)/pkgconfig
	install -m 644 docs/landen.1 $(ROOT)/share/man/man1
	install -m 644 src/cli/completion.bash $(ROOT)/share/bash-completion/completions/landen
	install -m 644 docs/*.md docs/*.svg $(ROOT)/share/doc/landen
	install -m 644 docs/proofs/*.md $(ROOT)/share/doc/landen/proofs
	install -m 644 docs/examples/*.* $(ROOT)/share/doc/landen/examples

uninstall:
	rm -f $(ROOT)/bin/landen $(ROOT)/include/landen.h $(ROOT)/share/man/man1/landen.1 \
	    $(ROOT)/share/bash-completion/completions/landen $(LIB)/pkgconfig/landen.pc \
	    $(LIB)/liblanden.a $(LIB)/$(SHARED) $(LIB)/$(SONAME) $(LIB)/$(REAL_NAME)
	rm -rf $(ROOT)/include/landen $(ROOT)/share/doc/landen

dist:
	rm -rf $(BUILD)/landen-$(VERSION) && mkdir -p $(BUILD)/landen-$(VERSION)
	cp -R README.md Makefile .ci .clang-* .gitignore cases docs include src tests $(BUILD)/landen-$(VERSION)
	cd $(BUILD) && tar -czf landen-$(VERSION).tar.gz landen-$(VERSION) && rm -r landen-$(VERSION)

deb: all
	rm -rf $(BUILD)/deb
	@$(MAKE) -s install DESTDIR=$(BUILD)/deb PREFIX=/usr LIBDIR=/usr/lib
	src/build/make-deb $(BUILD)/deb $(VERSION) $(BUILD)

clean:
	rm -rf $(BUILD)

# V=1 shows every command in full.
quiet := $(if $(V),,@)
show := @$(if $(V),:,echo)

-include $(patsubst %.o,%.d,$(LIB_OBJECTS) $(CLI_OBJECTS) $(TEST_OBJECTS))
