#include "cli/ceiling.h"

#include "support/command.h"

TEST(the_least_limit_among_a_group_and_those_above_it_counts) {
    write_file("member", "1:name=other:/elsewhere\n0::/job/step/task\n");
    write_file("groups/job/memory.max", "5000\n");
    write_file("groups/job/step/memory.max", "max\n");
    write_file("groups/job/step/task/memory.max", "7000\n");
    write_file("groups/elsewhere/memory.max", "1\n");

    const char *member = scratch_path("member");
    ck_assert_uint_eq(control_group_limit(member, scratch_path("groups")), 5000);
    ck_assert_uint_eq(control_group_limit(member, scratch_path("nowhere")), UINT64_MAX);
    ck_assert_uint_eq(control_group_limit("", scratch_path("groups/job/step/task")), 7000);
}

TEST(a_run_gives_up_before_the_kernel_would_kill_it) {
    write_file("m.mzn", "array[1..50] of var 1..9: x; output [\"\\(2 * i)\" | i in x];");
    Run run = run_shell("ulimit -m 1000; csolve -a m.mzn > /dev/null");
    ck_assert_str_eq(run.err, "csolve: error: out of memory\n");
    ck_assert_int_eq(run.status, 1);
}
