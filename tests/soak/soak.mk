# make soak [SOAK_MODELS=200000] [SOAK_SEED=1]: random models against the oracle.
# make soak-checked does the same on the checking build. soak_test.c makes the quick run.

SOAK_MODELS ?= 200000
SOAK_SEED ?= 1
SOAK_SOURCES := $(filter-out %_test.c,$(wildcard tests/soak/*.c tests/soak/forms/*.c))
SOAK_OBJECTS := $(SOAK_SOURCES:%.c=$(BUILD)/%.o)

.PHONY: soak soak-checked

soak: $(BUILD)/soak $(BUILD)/csolve
	$(BUILD)/soak -s $(SOAK_SEED) -n $(SOAK_MODELS) -t 2 $(BUILD)/csolve

soak-checked: $(GENERATED_FILES)
	$(MAKE) soak $(CHECKED_BUILD)

# Of csolve, the oracle links only the containers.
$(BUILD)/soak: $(SOAK_OBJECTS) $(patsubst %,$(BUILD)/src/base/%.o,arena hash memory text vec)
	$(LINK)

$(BUILD)/run-tests: | $(BUILD)/soak

-include $(SOAK_OBJECTS:.o=.d)
