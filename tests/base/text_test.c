/* Numbers and JSON strings, written into a text. */
#include <string.h>

#include "base/text.h"
#include "support/test.h"

TEST(json_strings_escape_controls_and_replace_what_is_not_utf8) {
    const char *bytes = "a\"\\\n\t\x01\xC3\xA9\xFF\xED\xA0\x80\xE2\x82";
    Text text = {0};
    text_add_json_string(&text, bytes, strlen(bytes));
    ck_assert_str_eq(
        text_string(&text),
        "\"a\\\"\\\\\\n\\t\\u0001\xC3\xA9\\ufffd\\ufffd\\ufffd\\ufffd\\ufffd\\ufffd\"");
    text_free(&text);
}

TEST(the_least_integer_is_printed_whole) {
    Text text = {0};
    text_add_int(&text, INT64_MIN);
    ck_assert_str_eq(text_string(&text), "-9223372036854775808");
    text_free(&text);
}
