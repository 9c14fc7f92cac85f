# csolve as a solver of the MiniZinc driver.
. tests/support/tap.bash

make_project install PREFIX="$scratch/prefix"
export MZN_SOLVER_PATH=$scratch/prefix/share/minizinc/solvers
globals=$project/tests/packaging/globals.mzn

for pick in {1..16}; do
    is "global $pick has the solutions that Gecode finds for its decomposition" \
        "$(minizinc --solver csolve -a -D "pick=$pick" "$globals" 2>&1 | sorted)" \
        "$(minizinc --solver gecode -G std -a -D "pick=$pick" "$globals" | sorted)"
done

is "a native global is passed through" \
    "$(minizinc --solver csolve -c --no-output-ozn --output-fzn-to-stdout -D pick=13 "$globals" |
        grep -c '^constraint')" 1

echo 'var 1..9: x; var 1..9: y; constraint x * y = 12; solve maximize x - y;' > best.mzn
is "the standard and extra flags are accepted" \
    "$(minizinc --solver csolve -f -r 7 -p 2 -t 60000 --no-learn best.mzn 2>&1)" \
    $'x = 6;\ny = 2;\n----------\n=========='
is "statistics come through" \
    "$(minizinc --solver csolve -s best.mzn | grep -c '^%%%mzn-stat: objective=4$')" 1
is "each --tune is passed on" \
    "$(minizinc --solver csolve -f -s -v --tune tactic_lns=off --tune lns_conflicts=x best.mzn 2>&1 |
        grep -c "^csolve: error: --tune lns_conflicts=VALUE")" 1
