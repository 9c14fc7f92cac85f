/* Text as editors save it, made into UTF-8 with LF line ends. */
#pragma once

#include <stddef.h>

/* Takes over `bytes`, which came from malloc with room for one more. Returns the text, also from
 * malloc and followed by a NUL, and updates `size`; or NULL, with the reason in `fault`.
 *
 * UTF-16 and UTF-32 are known by a byte-order mark, or UTF-16 by its zero bytes. In other text that
 * is not valid UTF-8, a line that mostly is keeps its characters, and all else is read as
 * Windows-1252. */
char *decode_text(char *bytes, size_t *size, const char **fault);

/* The offset just past the first NUL character that ends after `from`, or 0 if there is none.
 * The bytes are the start of a text that has not been decoded. */
size_t end_of_first_nul(const char *bytes, size_t from, size_t size);
