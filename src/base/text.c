/* A text doubles as it grows, and always keeps room for a NUL. */
#include "base/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/utf8.h"

/* Returns the end of the text, with room for `extra` bytes and a NUL. */
static char *reserve(Text *text, size_t extra) {
    if (text->length + extra >= text->capacity) {
        text->capacity = (text->length + extra) * 2 + 32;
        text->bytes = memory_resize(text->bytes, text->capacity, 1);
    }
    return text->bytes + text->length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    if (length) memcpy(reserve(text, length), bytes, length);
    text->length += length;
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char c) {
    *reserve(text, 1) = c;
    text->length++;
}

void text_add_int(Text *text, int64_t value) {
    char digits[20];
    size_t first = sizeof digits;
    uint64_t rest = value < 0 ? -(uint64_t)value : (uint64_t)value;
    do {
        digits[--first] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);

    if (value < 0) text_add_char(text, '-');
    text_add_bytes(text, digits + first, sizeof digits - first);
}

void text_vformat(Text *text, const char *format, va_list arguments) {
    va_list copy;
    va_copy(copy, arguments);
    int length = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    if (length < 0) memory_exhausted();

    vsnprintf(reserve(text, (size_t)length), (size_t)length + 1, format, arguments);
    text->length += (size_t)length;
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, format, arguments);
    va_end(arguments);
}

static void add_json_ascii(Text *text, char c) {
    if (c == '"' || c == '\\')
        text_add_bytes(text, (char[]){'\\', c}, 2);
    else if (c == '\n')
        text_add(text, "\\n");
    else if (c == '\t')
        text_add(text, "\\t");
    else if (c < ' ')
        text_format(text, "\\u%04x", c);
    else
        text_add_char(text, c);
}

void text_add_json_string(Text *text, const char *bytes, size_t length) {
    text_add_char(text, '"');
    for (size_t i = 0; i < length;) {
        size_t size = utf8_size(bytes + i, length - i);
        if (size == 0)
            text_add(text, "\\ufffd");
        else if (size == 1)
            add_json_ascii(text, bytes[i]);
        else
            text_add_bytes(text, bytes + i, size);
        i += size > 0 ? size : 1;
    }
    text_add_char(text, '"');
}

const char *text_string(Text *text) {
    *reserve(text, 0) = '\0';
    return text->bytes;
}

void text_free(Text *text) {
    free(text->bytes);
    *text = (Text){0};
}
