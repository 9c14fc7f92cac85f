/* Detecting an encoding. The conversion itself is iconv's. */
#include "syntax/encoding.h"

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/utf8.h"

typedef struct {
    const char *bytes;
    size_t size;
    const char *encoding;
} Mark;

/* The mark of UTF-32LE starts like that of UTF-16LE, so it comes first. */
static const Mark wide_marks[] = {
    {"\xFF\xFE\0\0", 4, "UTF-32LE"},
    {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},
    {"\xFE\xFF", 2, "UTF-16BE"},
};

static const char *wide_encoding_of(const char *bytes, size_t size) {
    for (const Mark *mark = wide_marks; mark < wide_marks + COUNT_OF(wide_marks); mark++)
        if (size >= mark->size && memcmp(bytes, mark->bytes, mark->size) == 0)
            return mark->encoding;

    if (size < 2 || size % 2 != 0 || (bytes[0] == 0) == (bytes[1] == 0)) return NULL;
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

static bool is_utf8(const char *bytes, size_t size) {
    const char *at = bytes, *end = bytes + size;
    while (at < end) {
        uint64_t eight = UINT64_MAX;
        if (end - at >= 8) memcpy(&eight, at, 8);
        if ((eight & UINT64_C(0x8080808080808080)) == 0) {
            at += 8;
            continue;
        }

        size_t length = utf8_size(at, (size_t)(end - at));
        if (length == 0) return false;
        at += length;
    }
    return true;
}

/* A copy in UTF-8, with room for one more byte; or NULL if the bytes are not in that encoding. */
static char *convert(char *bytes, size_t *size, const char *encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) return NULL;

    size_t unread = *size, room = 3 * *size;
    char *text = memory_allocate(room + 1), *end = text;
    bool converted = iconv(converter, &bytes, &unread, &end, &room) != (size_t)-1;
    iconv_close(converter);
    if (!converted) {
        free(text);
        return NULL;
    }
    *size = (size_t)(end - text);
    return text;
}

/* Drops a byte-order mark and turns CRLF and CR into LF, in place. Returns the new size. */
static size_t tidy(char *text, size_t size) {
    size_t from = size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    if (from == 0 && !memchr(text, '\r', size)) return size;

    size_t to = 0;
    for (; from < size; from++) {
        if (text[from] != '\r')
            text[to++] = text[from];
        else if (from + 1 == size || text[from + 1] != '\n')
            text[to++] = '\n';
    }
    return to;
}

char *decode_text(char *bytes, size_t *size, const char **fault) {
    bytes[*size] = '\0';
    char *text = bytes;
    const char *wide = wide_encoding_of(bytes, *size);
    if (wide) {
        text = convert(bytes, size, wide);
        *fault = "it starts like UTF-16 or UTF-32 text, but is not";
    } else if (!is_utf8(bytes, *size)) {
        text = convert(bytes, size, "WINDOWS-1252");
        if (!text) text = convert(bytes, size, "ISO-8859-1");
        *fault = "it is not UTF-8 text";
    }
    if (text != bytes) free(bytes);
    if (!text) return NULL;

    *size = tidy(text, *size);
    text[*size] = '\0';
    return text;
}
