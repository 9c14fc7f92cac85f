/* A growable string. A zeroed Text is empty. */
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

typedef struct {
    char *bytes; /* read through text_string, which adds the NUL */
    size_t length, capacity;
} Text;

void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_add_char(Text *text, char c);
void text_add_int(Text *text, int64_t value);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_vformat(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Adds the bytes as a JSON string, quotes included. Bytes that are not UTF-8 become U+FFFD. */
void text_add_json_string(Text *text, const char *bytes, size_t length);

/* Valid until the text next changes. */
const char *text_string(Text *text);
void text_free(Text *text);
