# make bench    time csolve beside the installed MiniZinc solvers; see README.md in this folder

INSTANCES ?= tests/bench/instances.txt

.PHONY: bench

bench: $(BUILD)/csolve
	tests/bench/bench.sh $< $(INSTANCES)
