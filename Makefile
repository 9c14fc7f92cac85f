# make            build build/csolve          make install    with PREFIX and DESTDIR
# make run        solve MODEL                 make uninstall
# make test       the tests and `regress`     make dist       a tarball that needs only cc and make
# make regress    check every model           make deb        a Debian package
# make lint       clang-format, clang-tidy    make format     rewrite the sources' layout
# make checked    build build/checked/csolve, which checks its own reasoning as it runs
# make deps ...   first install the Debian packages that the other goals lack
#
# tests/tests.mk has the tests and their sanitizer builds, the other .mk files under tests/ the long
# checks (soak, fuzz, coverage, bench), and src/packaging/install.mk the packaging.
# Everything that is generated goes under build/.

BUILD ?= build
GENERATED := build/generated
MODEL ?= models/send-more-money.mzn

# Clang's link-time optimisation needs a linker plug-in that may be missing.
LTO := $(if $(findstring clang,$(shell $(CC) --version 2>/dev/null)),,-flto=auto)
CFLAGS ?= -O2 -g $(LTO)
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes $(WERROR)
LANGUAGE := -std=c11 -D_GNU_SOURCE -Isrc -I$(GENERATED)
LDLIBS := -lm -pthread
COMPILE = $(CC) $(LANGUAGE) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@
LINK = $(CC) $(CFLAGS) $(LDFLAGS) $(filter %.o,$^) -o $@ $(LDLIBS)

SOURCES := $(sort $(shell find src -name '*.c'))
LEXERS := $(patsubst grammar/%.re,$(GENERATED)/%.c,$(wildcard grammar/*.re))
PARSERS := $(patsubst grammar/%.y,$(GENERATED)/%.c,$(wildcard grammar/*.y))
GENERATED_SOURCES := $(LEXERS) $(PARSERS)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(GENERATED_SOURCES:$(GENERATED)/%.c=$(BUILD)/grammar/%.o)
LIBRARY_OBJECTS := $(filter-out $(BUILD)/src/cli/main.o,$(OBJECTS))
FLAGS_STAMP := $(BUILD)/flags
GENERATED_FILES := $(GENERATED_SOURCES) $(GENERATED)/library_text.inc $(GENERATED)/source_sum.h
CHECKED_BUILD = BUILD=build/checked CPPFLAGS="$(CPPFLAGS) -DCHECKED=1"

.PHONY: all checked run clean always
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/csolve

# The builds share the generated sources, so those are made before any of them starts.
checked: $(GENERATED_FILES)
	$(MAKE) all $(CHECKED_BUILD)

run: $(BUILD)/csolve
	$< $(MODEL)

clean:
	rm -rf build

$(BUILD)/csolve: $(OBJECTS)
	$(LINK)

$(BUILD)/src/%.o: src/%.c $(FLAGS_STAMP) | $(PARSERS)
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS)

$(BUILD)/grammar/%.o: $(GENERATED)/%.c $(FLAGS_STAMP) | $(PARSERS)
	@mkdir -p $(@D)
	$(COMPILE)

# Rewritten only when the flags differ from the last build's.
$(FLAGS_STAMP): export FLAGS = $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(WERROR)
$(FLAGS_STAMP): always
	@mkdir -p $(@D)
	@printf '%s\n' "$$FLAGS" | cmp -s - $@ || printf '%s\n' "$$FLAGS" > $@

# Parts that different code has split need not fit together, so --part records this checksum.
$(GENERATED)/source_sum.h: $(sort $(shell find src -name '*.[ch]'))
	@mkdir -p $(@D)
	@printf '#define SOURCE_SUM "%s"\n' "$$(cat $^ | cksum)" > $@

$(BUILD)/src/cli/cluster/part.o: $(GENERATED)/source_sum.h

# The tarball of `make dist` brings the output of re2c and Lemon with it.
ifneq ($(wildcard grammar/generated),)
$(GENERATED)/%.c: grammar/generated/%.c
	@mkdir -p $(@D)
	cp grammar/generated/$*.[ch] $(@D)
else
$(GENERATED)/%.c: grammar/%.re
	@mkdir -p $(@D)
	re2c -W --no-generation-date $< -o $@

$(GENERATED)/%.c: grammar/%.y
	@mkdir -p $(@D)
	lemon -d$(@D) $<
endif

# Each need is PACKAGE:PROOF, where the proof is a command or a file that shows it is installed.
NEEDS = gcc:$(firstword $(CC)) libc6-dev:/usr/include/stdio.h \
	$(if $(wildcard grammar/generated),,re2c:re2c lemon:lemon)
FOR ?= $(or $(filter-out deps,$(MAKECMDGOALS)),test)

.PHONY: deps
deps:
	@missing=; \
	for need in $(sort $(NEEDS) $(foreach goal,$(FOR),$(NEEDS_$(goal)))); do \
	    proof=$${need#*:}; \
	    command -v "$$proof" > /dev/null || [ -e "$$proof" ] || missing="$$missing $${need%%:*}"; \
	done; \
	[ -z "$$missing" ] && exit 0; \
	echo "Installing:$$missing"; \
	command -v apt-get > /dev/null || { echo "There is no apt-get: install them by hand."; exit 1; }; \
	as_root=$$([ "$$(id -u)" = 0 ] || echo sudo); \
	$$as_root apt-get update -qq; \
	$$as_root env DEBIAN_FRONTEND=noninteractive \
	    apt-get install -qq --no-install-recommends $$missing

ifneq ($(filter deps,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

include src/stdlib/embed.mk
include src/packaging/install.mk
include tests/tests.mk $(wildcard tests/*/*.mk)

-include $(OBJECTS:.o=.d)
