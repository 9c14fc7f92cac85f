/* Reading the regular expressions of `regular`. */
#include "support/test.h"
#include "syntax/regexp/reader.h"

TEST(a_long_class_takes_memory_in_step_with_its_length) {
    enum { MEMBERS = 2000 };
    Text text = {0};
    text_add(&text, "[0] [");
    for (int i = MEMBERS; i > 0; i--)
        text_format(&text, "%d ", 2 * i);
    text_add(&text, "]");

    Arena arena = {0};
    RegexpReader reader = {text_string(&text), (uint32_t)text.length, .arena = &arena};
    regexp_read(&reader);
    ck_assert_ptr_null(reader.fault);
    ck_assert_uint_eq(intset_size(VEC_LAST(&reader.nfa.states).reads), MEMBERS);
    ck_assert_uint_lt(arena.size, 4 * sizeof(Range) * MEMBERS);

    VEC_FREE(&reader.nfa.states);
    arena_free(&arena);
    text_free(&text);
}
