/* Text as editors save it, made into UTF-8 with LF line ends. */
#pragma once

#include <stddef.h>

/* Decodes a file's bytes. It takes over `bytes`, which must come from malloc with room for one
 * more. It returns the text, also from malloc and followed by a NUL, and updates `size`. On failure
 * it returns NULL, with the reason in `fault`.
 *
 * UTF-16 and UTF-32 are known by a byte-order mark, and UTF-16 also by its zero bytes. Any other
 * text that is not valid UTF-8 is decoded line by line: a line that is mostly UTF-8 keeps its
 * characters, and all else is read as Windows-1252. */
char *decode_text(char *bytes, size_t *size, const char **fault);

/* The offset just past the first NUL character that ends after `from`, or 0 if there is none.
 * The bytes are the start of a text that has not been decoded. */
size_t end_of_first_nul(const char *bytes, size_t from, size_t size);
