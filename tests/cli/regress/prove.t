# prove(1) reads what --regress writes.
. tests/support/tap.bash

verdict() {
    prove --exec "$project/build/csolve --regress" "$@" | tail -1
}

printf '%% expect: 2 solutions\nvar bool: b;\n' > good.mzn
printf '%% expect: 3 solutions\nvar bool: b;\n' > 'bad # TODO.mzn'
echo 'var bool: b;' > silent.mzn
is "a passed and a skipped model pass" "$(verdict good.mzn silent.mzn)" "Result: PASS"
is "a failed model fails" "$(verdict good.mzn bad*.mzn)" "Result: FAIL"
