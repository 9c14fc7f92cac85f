# The manual's cluster example, with GNU parallel on this machine.
. tests/support/tap.bash

PATH=$project/build:$PATH
export PARALLEL_HOME=$scratch
cp "$project/models/queens.mzn" m.mzn
whole=$(csolve -a m.mzn -D n=10 | sorted)

is "piped parts merge into the whole answer" \
    "$(parallel csolve -a --json-stream --part {}/8 m.mzn -D n=10 ::: {1..8} |
        csolve --merge - | sorted)" "$whole"

# Part 3 writes to a pipe that fills up, so it is sure to be in mid-run when it is killed.
solve='csolve -a --json-stream --part {}/4 m.mzn -D n=12'
whole=$(csolve -a m.mzn -D n=12 | sorted)
mkfifo stalled
parallel --joblog jobs "if [ {} = 3 ]; then $solve -o stalled & head -c 3000 <&3 > part-3.json;
    kill -KILL \$!; wait \$!; else $solve > part-{}.json; fi 3<> stalled" ::: {1..4} 2> /dev/null
csolve --merge part-*.json > partial 2> warning
is "a killed part is named" "$(cat warning)" "csolve: warning: part 3 of 4 is cut short"
is "and completeness is not claimed" "$(tail -1 partial)" "----------"

parallel --joblog jobs --resume-failed "$solve > again-{}.json" ::: {1..4}
is "only that part is run again" "$(echo again-*)" again-3.json
is "which completes the answer" "$(csolve --merge part-*.json again-3.json | sorted)" "$whole"
