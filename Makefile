# Targets: all, deps, demo, check, clean. docs/building.md explains them all.

VERSION := $(shell sed -n 's/^.define LANDEN_VERSION "\(.*\)"/\1/p' include/landen/base.h)
SONAME := liblanden.so.$(firstword $(subst ., ,$(VERSION)))

PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
OBJCOPY ?= objcopy
BUILD ?= build
export CC CPPFLAGS CFLAGS LDFLAGS

# FLINT is found by a rule, not here, because `make deps` may install it after this file is read.
FLINT_CFLAGS = $(shell cat $(BUILD)/flint.cflags)
FLINT_LIBS = $(shell cat $(BUILD)/flint.libs)
PROJECT_CFLAGS := -std=c11 -D_XOPEN_SOURCE=700 -Iinclude -Isrc -Wall -Wextra -pthread

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
CLI_OBJECTS := $(call objects,$(wildcard src/cli/*.c))
LIB_OBJECTS := $(filter-out $(CLI_OBJECTS),$(call objects,$(wildcard src/*/*.c)))
TEST_OBJECTS := $(call objects,$(filter-out tests/bench/% tests/fuzz/%,$(wildcard tests/*.c tests/*/*.c)))

.PHONY: all deps demo check sanitize fuzz format lint clean
.DELETE_ON_ERROR:

all: $(BUILD)/landen $(BUILD)/liblanden.a $(BUILD)/liblanden.so

deps:
	@src/build/install-packages build $(if $(filter-out deps demo,$(MAKECMDGOALS))$(if $(filter demo,$(MAKECMDGOALS)),,alone),test) $(filter bench lint,$(MAKECMDGOALS))

$(BUILD)/flint.libs: | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	@src/build/find-flint $(BUILD) $(FLINT_PREFIX) "$(PREFIX)"

$(BUILD)/%.o: %.c $(BUILD)/flint.libs
	@mkdir -p $(@D)
	$(show) CC $<
	$(quiet)$(CC) $(PROJECT_CFLAGS) -fPIC -fvisibility=hidden $(FLINT_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

# One object whose private names are local, so that they cannot clash with a user's.
$(BUILD)/liblanden.a: $(LIB_OBJECTS)
	$(show) AR $@
	$(quiet)$(CC) -r -nostdlib $^ -o $(BUILD)/liblanden.o
	$(quiet)$(OBJCOPY) --localize-hidden $(BUILD)/liblanden.o
	$(quiet)$(AR) rcs $@ $(BUILD)/liblanden.o

$(BUILD)/liblanden.so: $(LIB_OBJECTS)
	$(show) LD $@
	$(quiet)$(CC) -shared -Wl,-soname,$(SONAME) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(FLINT_LIBS)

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

sanitize:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZE)' check

FUZZ_SECONDS ?= 1200

$(BUILD)/fuzz-read: $(call objects,tests/fuzz/read.c) $(LIB_OBJECTS)
	$(quiet)$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ -o $@ $(FLINT_LIBS)

fuzz:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' $(BUILD)/fuzz/fuzz-read
	@tests/fuzz/seed $(BUILD)/fuzz
	cd $(BUILD)/fuzz && ASAN_OPTIONS=quarantine_size_mb=16 ./fuzz-read -max_total_time=$(FUZZ_SECONDS) \
	    -max_len=400 -timeout=20 -malloc_limit_mb=256 -rss_limit_mb=6000 -dict=dictionary corpus

C_FILES = $(wildcard include/*.h include/*/*.h src/*/*.[ch] tests/*.[ch] tests/*/*.[ch] docs/*/*.c)

format:
	@clang-format -i $(C_FILES)

lint: $(BUILD)/flint.libs
	@clang-format --dry-run --Werror $(C_FILES)
	@printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P $$(nproc) -I FILE \
	    clang-tidy --quiet FILE -- $(PROJECT_CFLAGS) -Itests $(FLINT_CFLAGS) -fno-caret-diagnostics

clean:
	rm -rf $(BUILD)

# V=1 shows every command in full.
quiet := $(if $(V),,@)
show := @$(if $(V),:,echo)

-include $(patsubst %.o,%.d,$(LIB_OBJECTS) $(CLI_OBJECTS) $(TEST_OBJECTS))
