# Embeds the library's MiniZinc text in the program, with an index of its names.

LIBRARY_TEXTS := $(sort $(shell find src/stdlib -name '*.mzn'))

# The folders are prerequisites so that removing a file is noticed.
$(GENERATED)/library_text.inc: src/stdlib/embed.awk $(LIBRARY_TEXTS) $(sort $(dir $(LIBRARY_TEXTS)))
	@mkdir -p $(@D)
	@LC_ALL=C awk -f src/stdlib/embed.awk $(LIBRARY_TEXTS) > $@

$(BUILD)/src/syntax/library.o: $(GENERATED)/library_text.inc
