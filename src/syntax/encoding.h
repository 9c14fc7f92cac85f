/* Text as editors save it, made into UTF-8 with LF line ends. */
#pragma once

#include <stddef.h>

/* Takes over `bytes`, which came from malloc with room for one more. Returns the text, also from
 * malloc and followed by a NUL, and updates `size`; or NULL, with the reason in `fault`.
 *
 * UTF-16 and UTF-32 are known by a byte-order mark, or UTF-16 by its zero bytes. Anything else
 * that is not valid UTF-8 is read as Windows-1252, which extends Latin-1. */
char *decode_text(char *bytes, size_t *size, const char **fault);
