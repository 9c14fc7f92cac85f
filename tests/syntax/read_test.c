/* Inputs that are not plain files of text. */
#include "base/memory.h"
#include "support/command.h"

static const struct {
    const char *command, *message;
} refusals[] = {
    {"csolve /dev/zero", "/dev/zero:1:1: error: unexpected control character U+0000"},
    {"echo 'include \"/dev/zero\";' | csolve -", "/dev/zero:1:1: error: unexpected control"},
    {"echo 'int: n;' | csolve - -d /dev/zero", "/dev/zero:1:1: error: unexpected control"},
    {"(echo 'int: n = 1;'; cat /dev/zero) | csolve -", "<stdin>:2:1: error: unexpected control"},
    {"(printf '\\n\\0'; cat /dev/zero) | csolve -", "<stdin>:2:1: error: unexpected control"},
    {"(printf '/* \\0 */'; yes) | csolve -", "<stdin>:1:1: error: this comment is never closed"},
    {"truncate -s 5G big; echo 'include \"big\";' | csolve -",
     "<stdin>:1:9: error: cannot read 'big': the input is larger than 4 GB"},
    {"printf '\\377\\376x' > odd; echo 'include \"odd\";' | csolve -",
     "<stdin>:1:9: error: cannot read 'odd': it starts like UTF-16"},
};

TEST_EACH(what_is_not_text_is_refused_with_a_place, COUNT_OF(refusals)) {
    Run run = run_shell("%s", refusals[_i].command);
    ck_assert_int_eq(run.status, 1);
    assert_contains(run.err, refusals[_i].message);
}

TEST(a_long_pipe_is_read_to_its_end) {
    write_file("model.mzn", "include \"/dev/stdin\"; output [show(n)];");
    Run run = run_shell("(yes %% | head -300000; echo 'int: n = 7;') | iconv -t UTF-16 | "
                        "csolve model.mzn");
    ck_assert_str_eq(run.out, "7\n----------\n");
}
