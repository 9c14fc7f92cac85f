# make coverage: the lines of src/ and grammar/ that `make test` runs, measured by gcov.
# build/coverage/missed lists the others.

NEEDS_coverage := $(NEEDS_test)

.PHONY: coverage

coverage: $(GENERATED_FILES)
	@mkdir -p build/coverage && find build/coverage -name '*.gcda' -delete
	$(MAKE) test BUILD=build/coverage CC=gcc CPPFLAGS=-DFREE_AT_EXIT=1 CFLAGS="-Og --coverage"
	@find build/coverage/src build/coverage/grammar -name '*.gcno' | xargs gcov --stdout \
	    2> /dev/null | awk -v missed=build/coverage/missed -f tests/coverage/summary.awk
