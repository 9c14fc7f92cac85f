#!/bin/bash
# usage: bench.sh CSOLVE INSTANCES
#
# Runs each instance once with csolve and once with each peer, one process at a time, and prints
# whole-process times and their ratios. Each line of INSTANCES is a name and then the arguments.
#
#   LIMIT     seconds for each run (default 20)
#   COMPILE   if set, only compile: `csolve --dry-run` against `minizinc -c`
#   MINIZINC  the driver (default minizinc)
#   PEERS     NAME=FLAGS pairs, separated by semicolons; by default, those of Chuffed and Gecode
#             that can solve a trivial model
set -euo pipefail

csolve=$1
instances=$2
limit=${LIMIT:-20}
minizinc=${MINIZINC:-minizinc}

# Prints `name=flags;` for the first set of flags with which the driver works.
find_peer() {
    local name=$1 flags
    shift
    for flags in "$@"; do
        # shellcheck disable=SC2086
        if echo 'include "globals.mzn"; var 1..2: x;' | "$minizinc" $flags - >/dev/null 2>&1; then
            printf '%s=%s;' "$name" "$flags"
            return
        fi
    done
}

# Prints `seconds verdict objective` of one run. The verdict is sat, unsat, proved, open or error.
measure() {
    local start=$EPOCHREALTIME output status=0
    output=$(timeout $((limit + 10)) "$@" --output-mode dzn --output-objective \
        -t $((limit * 1000)) 2>/dev/null </dev/null) || status=$?
    awk -v start="$start" -v end="$EPOCHREALTIME" -v status="$status" -v arguments=" $* " '
        /^_objective = / { objective = $3 + 0; has_objective = 1 }
        /^----------$/ { solutions++ }
        /^==========$/ { verdict = "proved" }
        /^=====UNSATISFIABLE/ { verdict = "unsat" }
        END {
            lists_all = index(arguments, " -a ")
            if (!verdict) verdict = solutions && !has_objective && !lists_all ? "sat" : "open"
            if (status != 0 && status != 124) verdict = "error"
            print end - start, verdict, has_objective ? objective : lists_all ? solutions + 0 : "-"
        }' <<<"$output"
}

# Prints the same for a run that only compiles. Its verdict is compiled or error.
measure_compiling() {
    local start=$EPOCHREALTIME verdict=compiled
    "$@" >/dev/null 2>&1 </dev/null || verdict=error
    awk -v start="$start" -v end="$EPOCHREALTIME" "BEGIN { print end - start, \"$verdict\", \"-\" }"
}

ours=(measure "$csolve" -f)
theirs=(measure "$minizinc")
if [ -n "${COMPILE-}" ]; then
    ours=(measure_compiling "$csolve" --dry-run)
    theirs=(measure_compiling "$minizinc" -c --no-output-ozn --output-fzn-to-file /dev/null)
fi

export LC_ALL=C
peers=${PEERS-$(find_peer chuffed "--solver chuffed -f"
    find_peer gecode "--solver gecode" "--solver gecode -G std")}
IFS=';' read -ra peers <<<"$peers"

grep -vE '^\s*(#|$)' "$instances" | while read -ra words; do
    echo "${words[0]} csolve $("${ours[@]}" "${words[@]:1}")"
    for peer in "${peers[@]}"; do
        # shellcheck disable=SC2086
        echo "${words[0]} ${peer%%=*} $("${theirs[@]}" ${peer#*=} "${words[@]:1}")"
    done
    echo
done | awk -v limit="$limit" -f "$(dirname "$0")/report.awk"
