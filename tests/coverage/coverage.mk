# make coverage: the lines of src/ and grammar/ that `make test` runs, measured by gcov.
# build/coverage/missed lists the others.

NEEDS_coverage := $(NEEDS_test)

.PHONY: coverage

coverage: $(GENERATED_FILES)
	@mkdir -p build/coverage && find build/coverage -name '*.gcda' -delete
	GCOV_ERROR_FILE=/dev/null $(MAKE) test BUILD=build/coverage CC=gcc CFLAGS="-Og --coverage" \
	    CPPFLAGS="-DFREE_AT_EXIT=1 -include tests/coverage/exit.h"
	@find build/coverage/src build/coverage/grammar -name '*.gcno' | xargs gcov --stdout \
	    2> /dev/null | awk -v missed=build/coverage/missed -f tests/coverage/summary.awk
