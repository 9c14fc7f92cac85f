# make bench            time csolve beside the installed MiniZinc solvers
# make bench-simplex    time its simplex method beside clp; FAMILY=NAME picks one kind of programme
#
# See README.md in this folder.

INSTANCES ?= tests/bench/instances.txt

NEEDS_bench-simplex := coinor-clp:clp

.PHONY: bench bench-simplex

bench: $(BUILD)/csolve
	tests/bench/bench.sh $< $(INSTANCES)

bench-simplex: $(BUILD)/simplex-bench
	$< $(BUILD) $(FAMILY)

$(BUILD)/simplex-bench: $(BUILD)/tests/bench/simplex.o $(BUILD)/tests/support/programmes.o \
		$(filter $(BUILD)/src/base/% $(BUILD)/src/lp/%,$(OBJECTS))
	$(LINK)

-include $(BUILD)/tests/bench/simplex.d
