#include "support/command.h"

TEST_EACH(random_models_get_the_oracles_answers, 4) {
    Run run = run_shell("soak -s %d -n 150 csolve", 1000 * _i);
    ck_assert_msg(run.status == 0, "%.2000s%.1000s", run.out, run.err);
    assert_contains(run.out, "% 150 models");
}

/* Each script spoils csolve's answers in one way, which the soak must notice. */
static const struct {
    const char *script, *complaint;
} SPOILERS[] = {
    {"csolve \"$@\" | sed 1,2d", "wrong: missing"},
    {"csolve \"$@\" | sed 1p", "wrong: printed twice"},
    {"echo '> 77'; csolve \"$@\"", "wrong: not a solution: > 77"},
    {"csolve \"$@\" | grep -v =", "wrong: the last line should be"},
    {"echo 'error: no' >&2; exit 1", "refused: error: no"},
    {"kill -ABRT $$", "crashed"},
};

TEST_EACH(a_spoilt_answer_is_a_failure, sizeof SPOILERS / sizeof *SPOILERS) {
    write_file("spoil.sh", SPOILERS[_i].script);
    Run run = run_shell("soak -m -k -n 20 -f 3 sh spoil.sh");
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.out, SPOILERS[_i].complaint);
}

TEST(a_failure_is_shrunk_to_its_cause) {
    write_file("spoil.sh", "sed 's/ != / = /' | csolve \"$@\"");
    Run run = run_shell("soak -m -n 200 sh spoil.sh");
    ck_assert_int_eq(run.status, 1);
    ck_assert_int_eq(occurrences_of(run.out, " != "), 1);
    ck_assert_int_le(occurrences_of(run.out, ";\n"), 6);
}
