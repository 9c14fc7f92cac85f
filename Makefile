# Everything that is generated goes under build/.

BUILD ?= build
GENERATED := build/generated

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes
LANGUAGE := -std=c11 -D_GNU_SOURCE -Isrc -I$(GENERATED)
LDLIBS := -lm -pthread
COMPILE = $(CC) $(LANGUAGE) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

SOURCES := $(sort $(shell find src -name '*.c'))
LEXERS := $(patsubst grammar/%.re,$(GENERATED)/%.c,$(wildcard grammar/*.re))
PARSERS := $(patsubst grammar/%.y,$(GENERATED)/%.c,$(wildcard grammar/*.y))
GENERATED_SOURCES := $(LEXERS) $(PARSERS)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(GENERATED_SOURCES:$(GENERATED)/%.c=$(BUILD)/grammar/%.o)
LIBRARY_OBJECTS := $(filter-out $(BUILD)/src/cli/main.o,$(OBJECTS))

TEST_SOURCES := $(sort $(shell find tests -name '*_test.c' -o -path 'tests/support/*.c'))
TEST_OBJECTS := $(TEST_SOURCES:%.c=$(BUILD)/%.o)

.PHONY: all test clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(BUILD)/csolve

$(BUILD)/csolve: $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(LDLIBS)

$(BUILD)/src/%.o: src/%.c | $(PARSERS)
	@mkdir -p $(@D)
	$(COMPILE) $(WARNINGS)

$(BUILD)/grammar/%.o: $(GENERATED)/%.c | $(PARSERS)
	@mkdir -p $(@D)
	$(COMPILE)

$(GENERATED)/%.c: grammar/%.re
	@mkdir -p $(@D)
	re2c -W --no-generation-date $< -o $@

$(GENERATED)/%.c: grammar/%.y
	@mkdir -p $(@D)
	lemon -d$(@D) $<

$(BUILD)/tests/%.o: tests/%.c | $(PARSERS)
	@mkdir -p $(@D)
	$(COMPILE) -Wall -Wextra -Itests

$(BUILD)/run-tests: $(TEST_OBJECTS) $(LIBRARY_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(shell pkg-config --libs check) $(LDLIBS)

test: $(BUILD)/run-tests $(BUILD)/csolve
	$(BUILD)/run-tests

clean:
	rm -rf build

include src/stdlib/embed.mk

-include $(OBJECTS:.o=.d) $(TEST_OBJECTS:.o=.d)
