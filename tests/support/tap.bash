# Shared by the .t scripts, which test csolve with other programs and report to prove(1).
# They start at the top of the project, and carry on in a scratch folder.
set -u

project=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"; echo "1..$tests"' EXIT
tests=0
cd "$scratch" || exit

# is NAME GOT EXPECTED
is() {
    tests=$((tests + 1))
    if [[ $2 == "$3" ]]; then
        echo "ok $tests - $1"
    else
        echo "not ok $tests - $1"
        diff <(echo "$3") <(echo "$2") | head -20 | sed 's/^/# /' >&2
    fi
}

# quietly COMMAND...: shows its output only if it fails, and then gives up.
quietly() {
    "$@" > "$scratch/log" 2>&1 && return
    cat "$scratch/log" >&2
    echo "Bail out! $* failed"
    exit 1
}

make_project() {
    quietly "${MAKE:-make}" -C "$project" "$@"
}

# Reads an output, and prints each solution or verdict on one line, sorted.
sorted() {
    awk '{ printf "%s%s", $0, /^(----------|=====.*)$/ ? "\n" : " " }' | sort
}
