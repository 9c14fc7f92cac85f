/* Characters in UTF-8. The first byte tells a character's size, and each later one adds six bits.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { UTF8_LONGEST = 4 }; /* bytes in a character */

/* Whether the byte is a later one of its character. */
static inline bool utf8_continues(char byte) {
    return (byte & 0xC0) == 0x80;
}

/* Where the character that holds `text[offset]` starts. */
static inline size_t utf8_start(const char *text, size_t offset) {
    while (offset > 0 && utf8_continues(text[offset]))
        offset--;
    return offset;
}

/* The number of characters in `length` bytes. */
static inline uint32_t utf8_length(const char *bytes, size_t length) {
    uint32_t characters = 0;
    for (size_t i = 0; i < length; i++)
        characters += !utf8_continues(bytes[i]);
    return characters;
}

/* The bits of a first byte that say that its character has `size` bytes. */
static inline uint32_t utf8_mark(size_t size) {
    static const uint32_t marks[UTF8_LONGEST + 1] = {[2] = 0xC0, [3] = 0xE0, [4] = 0xF0};
    return marks[size];
}

static inline size_t utf8_size_of_code(uint32_t code) {
    return 1U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
}

/* The code point of a character of `size` bytes. */
static inline uint32_t utf8_decode(const char *bytes, size_t size) {
    uint32_t code = (unsigned char)bytes[0] - utf8_mark(size);
    for (size_t i = 1; i < size; i++)
        code = code << 6 | (bytes[i] & 0x3F);
    return code;
}

/* Writes a code point, and returns its size. */
static inline size_t utf8_encode(uint32_t code, char *bytes) {
    size_t size = utf8_size_of_code(code);
    for (size_t i = size - 1; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(utf8_mark(size) | code);
    return size;
}

/* The size of the first character in `left` bytes; or 0 if it is cut short, overlong, a surrogate
 * or past U+10FFFF. */
static inline size_t utf8_size(const char *bytes, size_t left) {
    unsigned char first = (unsigned char)bytes[0];
    if (first < 0x80) return 1;

    size_t size = 2U + (first >= utf8_mark(3)) + (first >= utf8_mark(4));
    if (first < utf8_mark(2) || size > left) return 0;
    for (size_t i = 1; i < size; i++)
        if (!utf8_continues(bytes[i])) return 0;

    uint32_t code = utf8_decode(bytes, size);
    bool is_character = code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
    return is_character && utf8_size_of_code(code) == size ? size : 0;
}
