# make fuzz [FUZZ_SECONDS=600]: libFuzzer on each reader, under ASan and UBSan.
# `make fuzz-json` takes one reader. An input that fails is saved in build/fuzz/READER/.
# `make fuzz-solve` goes on to solve each model; there, slow and large inputs are no failures.

NEEDS_fuzz := clang:clang libclang-rt-dev:$(firstword \
	$(wildcard /usr/lib/llvm-*/lib/clang/*/lib/linux/libclang_rt.fuzzer-*.a) libFuzzer)

FUZZ_SECONDS ?= 600
FUZZ_GOALS := fuzz-mzn fuzz-dzn fuzz-json fuzz-fzn
FUZZ_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/fuzz/*.c))
FUZZ_CFLAGS := -O1 -g1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

FUZZ = ../target inputs -dict=../words -max_len=4096 -mutate_depth=2 -timeout=10 \
	-max_total_time=$(FUZZ_SECONDS) -verbosity=0 -print_funcs=0 -print_final_stats=1 < /dev/null

.PHONY: fuzz fuzz-solve fuzz-target $(FUZZ_GOALS)

fuzz: $(FUZZ_GOALS)

$(FUZZ_GOALS): fuzz-%: fuzz-target build/fuzz/words
	sh tests/fuzz/seed.sh $* build/fuzz/$*/inputs
	cd build/fuzz/$* && FUZZ_FILE=input.$* $(FUZZ)

fuzz-solve: fuzz-target build/fuzz/words
	sh tests/fuzz/seed.sh mzn build/fuzz/solve/inputs
	cd build/fuzz/solve && FUZZ_FILE=input.mzn FUZZ_SOLVE=1 $(FUZZ) -fork=1 -ignore_ooms=1

fuzz-target: $(GENERATED_FILES)
	$(MAKE) build/fuzz/target BUILD=build/fuzz CC=clang CFLAGS="$(FUZZ_CFLAGS)"

$(BUILD)/target: $(FUZZ_OBJECTS) $(LIBRARY_OBJECTS)
	$(LINK) -fsanitize=fuzzer

# The lexers' tokens, and the names in the library.
build/fuzz/words: $(wildcard grammar/*.re src/stdlib/*.mzn src/stdlib/*/*.mzn)
	@mkdir -p $(@D)
	@{ grep -ohE '"[^"\\ ]{2,16}"' grammar/*.re; \
	   sed -nE 's/^(predicate|test|annotation|function .*:) ([a-z][a-z0-9_]*)\(.*/"\2("/p' \
	       $(filter %.mzn,$^); } | grep -v csolve_ | sort -u > $@

-include $(FUZZ_OBJECTS:.o=.d)
