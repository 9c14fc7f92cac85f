# The tests, and the checks of the source. .ci/run makes all of these:
#
#   test            the Check tests (ONLY="cli/ base/" picks files), then `regress`
#   test-sanitize   the same under ASan and UBSan and with the checks on, in build/sanitize
#   test-threads    the tests of threads under ThreadSanitizer, in build/threads
#   test-tools      installation and packages, and runs through minizinc, GNU parallel and prove
#   lint            clang-format and clang-tidy
#
# test-checked runs the tests on the checking build alone, which is faster than test-sanitize.

NEEDS_test := check:/usr/include/check.h pkg-config:pkg-config glpk-utils:glpsol
NEEDS_test-checked := $(NEEDS_test)
NEEDS_test-sanitize := $(NEEDS_test)
NEEDS_test-threads := $(NEEDS_test)
NEEDS_test-tools := $(NEEDS_deb) minizinc:minizinc parallel:parallel perl:prove mandoc:mandoc
NEEDS_lint := $(NEEDS_test) clang-format:clang-format clang-tidy:clang-tidy
NEEDS_format := clang-format:clang-format

SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard tests/support/*.c)))
TEST_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(shell find tests -name '*_test.c'))) \
	$(SUPPORT_OBJECTS)

.PHONY: unit-test-0 unit-test-1
.PHONY: test unit-test regress test-checked test-sanitize test-threads test-tools lint format

$(BUILD)/tests/%.o: tests/%.c $(FLAGS_STAMP) | $(PARSERS)
	@mkdir -p $(@D)
	$(COMPILE) -Wall -Wextra $(WERROR) -Itests

$(BUILD)/run-tests: $(TEST_OBJECTS) $(LIBRARY_OBJECTS)
	$(LINK) $$(pkg-config --libs check)

test: unit-test regress

# The whole suite runs as two jobs, so that `make -j` can share them out.
unit-test: $(BUILD)/run-tests $(BUILD)/csolve $(if $(ONLY),,unit-test-0 unit-test-1)
	$(if $(ONLY),$< $(ONLY))

unit-test-0 unit-test-1: unit-test-%: $(BUILD)/run-tests $(BUILD)/csolve
	HALF=$* $<

regress: $(BUILD)/csolve
	$< --regress --time-limit 120000 models

test-checked: $(GENERATED_FILES)
	$(MAKE) test $(CHECKED_BUILD)

# The tests start thousands of processes, and these flags nearly halve what a start costs. Clang
# links its sanitizers statically unasked.
QUICK_START := -no-pie $(if $(LTO),-static-libasan -static-libubsan)

test-sanitize: $(GENERATED_FILES)
	$(MAKE) test BUILD=build/sanitize CPPFLAGS="-DFREE_AT_EXIT=1 -DCHECKED=1" \
	    LDFLAGS="$(QUICK_START)" \
	    CFLAGS="-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all"

test-threads: $(GENERATED_FILES)
	TSAN_OPTIONS=halt_on_error=1 $(MAKE) unit-test BUILD=build/threads \
	    CFLAGS="-O1 -g1 -fsanitize=thread" ONLY="search/parallel cli/threads"

test-tools: $(BUILD)/csolve $(GENERATED_FILES)
	MAKE="$(MAKE)" prove --exec bash $(sort $(shell find tests -name '*.t'))

C_FILES = $(sort $(shell find src tests -name '*.[ch]'))
TIDY_STAMPS = $(patsubst %.c,build/tidy/%.ok,$(filter %.c,$(C_FILES)))

lint: $(TIDY_STAMPS)
	@clang-format --dry-run -Werror $(C_FILES)

build/tidy/%.ok: %.c .clang-tidy | $(GENERATED_FILES)
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) -Itests -MM -MP -MT $@ -MF $(@:.ok=.d) $<
	clang-tidy --quiet $< -- $(LANGUAGE) -Itests -fno-caret-diagnostics
	@touch $@

format:
	clang-format -i $(C_FILES)

-include $(TEST_OBJECTS:.o=.d) $(TIDY_STAMPS:.ok=.d)
