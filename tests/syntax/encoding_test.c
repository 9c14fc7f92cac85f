/* The same text, as different editors save it. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "support/test.h"
#include "syntax/encoding.h"

#define BYTES(text) (text), sizeof(text) - 1

static const struct {
    const char *bytes;
    size_t size;
    const char *text;
} files[] = {
    {BYTES(""), ""},
    {BYTES("plain text, é€\n"), "plain text, é€\n"},
    {BYTES("\xEF\xBB\xBFx\n"), "x\n"},
    {BYTES("x\r\ny\rz\r\r\n\r"), "x\ny\nz\n\n\n"},
    {BYTES("caf\xE9 \x80"), "café €"},
    {BYTES("\xE9\x81"), "é\xC2\x81"},
    {BYTES("\xC0\xAF"), "À¯"},
    {BYTES("\x80\x81"), "€\xC2\x81"},
    {BYTES("% caf\xE9\nx ≠ \"é\"\r% \xE9"), "% café\nx ≠ \"é\"\n% é"},
    {BYTES("x ≠ \"é\" % caf\xE9"), "x ≠ \"é\" % café"},
    {BYTES("\xAB\xA0\xE9t\xE9\xA0\xBB"), "«\u00A0été\u00A0»"},
    {BYTES("\xEF\xBB\xBFx % \xE9"), "x % é"},
    {BYTES("\xFF\xFEx\0\xE9\0\r\0\n\0"), "xé\n"},
    {BYTES("\xFE\xFF\0x\xD8\x34\xDD\x1E"), "x𝄞"},
    {BYTES("x\0y\0"), "xy"},
    {BYTES("\0x\0y"), "xy"},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), "x"},
};

static char *decode(const char *bytes, size_t *size, const char **fault) {
    return decode_text(memcpy(memory_allocate(*size + 1), bytes, *size), size, fault);
}

TEST_EACH(a_file_becomes_utf8_with_line_feeds, COUNT_OF(files)) {
    size_t size = files[_i].size;
    const char *fault;
    char *text = decode(files[_i].bytes, &size, &fault);
    ck_assert_str_eq(text, files[_i].text);
    ck_assert_uint_eq(size, strlen(files[_i].text));
    free(text);
}

TEST(broken_utf16_is_refused) {
    size_t size = 5;
    const char *fault = "";
    ck_assert_ptr_null(decode("\xFF\xFEx\0y", &size, &fault));
    ck_assert_ptr_nonnull(strstr(fault, "UTF-16"));
}

TEST(a_nul_character_is_a_whole_unit_of_zeros) {
    ck_assert_uint_eq(end_of_first_nul("ab\0c\0", 0, 5), 3);
    ck_assert_uint_eq(end_of_first_nul("a\0\0\1b\0c", 0, 7), 0);
    ck_assert_uint_eq(end_of_first_nul("a\0\0\1\0\0c", 5, 7), 6);
    ck_assert_uint_eq(end_of_first_nul("\xFF\xFE\0\0x\0\0\0", 0, 8), 0);
}
