/* Which bytes are characters, and which characters they are. */
#include <string.h>

#include "base/memory.h"
#include "base/utf8.h"
#include "support/test.h"

static const struct {
    const char *bytes;
    uint32_t code;
} characters[] = {
    {"\x7F", 0x7F},
    {"\xC2\x80", 0x80},
    {"\xDF\xBF", 0x7FF},
    {"\xE0\xA0\x80", 0x800},
    {"\xED\x9F\xBF", 0xD7FF},
    {"\xEE\x80\x80", 0xE000},
    {"\xEF\xBF\xBF", 0xFFFF},
    {"\xF0\x90\x80\x80", 0x10000},
    {"\xF4\x8F\xBF\xBF", 0x10FFFF},
};

TEST_EACH(a_character_and_its_code_give_each_other, COUNT_OF(characters)) {
    const char *bytes = characters[_i].bytes;
    size_t size = strlen(bytes);
    ck_assert_uint_eq(utf8_size(bytes, size + 1), size);
    ck_assert_uint_eq(utf8_decode(bytes, size), characters[_i].code);
    ck_assert_uint_eq(utf8_start(bytes, size - 1), 0);

    char written[UTF8_LONGEST + 1] = {0};
    ck_assert_uint_eq(utf8_encode(characters[_i].code, written), size);
    ck_assert_str_eq(written, bytes);
}

static const char *const ill_formed[] = {
    "\x80\x80",
    "\xC1\xBF",
    "\xC3",
    "\xC3 ",
    "\xE0\x9F\xBF",
    "\xED\xA0\x80",
    "\xF0\x8F\xBF\xBF",
    "\xF4\x90\x80\x80",
    "\xF8\x90\x80\x80",
};

TEST_EACH(ill_formed_bytes_have_no_size, COUNT_OF(ill_formed)) {
    ck_assert_uint_eq(utf8_size(ill_formed[_i], strlen(ill_formed[_i])), 0);
}
