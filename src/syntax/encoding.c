/* Telling an encoding by a text's first bytes, or else line by line, since a file that was put
 * together from others may have several. The conversions themselves are iconv's. */
#include "syntax/encoding.h"

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/utf8.h"

/* An encoding whose units have several bytes. Its byte-order mark is one unit. */
typedef struct {
    const char *name, *mark;
    size_t unit;
} WideEncoding;

/* The mark of UTF-32LE starts like that of UTF-16LE, so it comes first. */
enum { UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE };
static const WideEncoding wide_encodings[] = {
    [UTF_32LE] = {"UTF-32LE", "\xFF\xFE\0\0", 4},
    [UTF_32BE] = {"UTF-32BE", "\0\0\xFE\xFF", 4},
    [UTF_16LE] = {"UTF-16LE", "\xFF\xFE", 2},
    [UTF_16BE] = {"UTF-16BE", "\xFE\xFF", 2},
};

static bool starts_with(const char *bytes, size_t size, const char *start, size_t start_size) {
    return size >= start_size && memcmp(bytes, start, start_size) == 0;
}

/* NULL if the units are bytes. */
static const WideEncoding *wide_encoding_of(const char *bytes, size_t size) {
    for (size_t i = 0; i < COUNT_OF(wide_encodings); i++)
        if (starts_with(bytes, size, wide_encodings[i].mark, wide_encodings[i].unit))
            return &wide_encodings[i];

    if (size < 2 || size % 2 != 0 || (bytes[0] == 0) == (bytes[1] == 0)) return NULL;
    return &wide_encodings[bytes[0] == 0 ? UTF_16BE : UTF_16LE];
}

size_t end_of_first_nul(const char *bytes, size_t from, size_t size) {
    const WideEncoding *wide = wide_encoding_of(bytes, size - size % 2);
    if (!wide) {
        const char *nul = memchr(bytes + from, 0, size - from);
        return nul ? (size_t)(nul - bytes) + 1 : 0;
    }

    for (size_t at = from - from % wide->unit; at < size; at += wide->unit)
        if (starts_with(bytes + at, size - at, "\0\0\0\0", wide->unit)) return at + wide->unit;
    return 0;
}

static size_t utf8_mark_size(const char *bytes, size_t size) {
    return starts_with(bytes, size, "\xEF\xBB\xBF", 3) ? 3 : 0;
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

/* Whether it has more well-formed characters beyond ASCII than stray bytes. */
static bool is_mostly_utf8(const char *at, const char *end) {
    size_t characters = 0, strays = 0;
    while (at < end) {
        size_t size = utf8_size(at, (size_t)(end - at));
        characters += size > 1;
        strays += size == 0;
        at += size > 0 ? size : 1;
    }
    return characters > strays;
}

/* Writes a byte of Windows-1252 in UTF-8, and returns the end. One that has no meaning there, or
 * any if the system lacks that encoding, is taken as Latin-1. */
static char *write_legacy_byte(iconv_t converter, char byte, char *out) {
    size_t room = UTF8_LONGEST;
    if ((intptr_t)converter != -1 &&
        iconv(converter, &(char *){&byte}, &(size_t){1}, &out, &room) != (size_t)-1)
        return out;
    return out + utf8_encode((unsigned char)byte, out);
}

static char *write_line(iconv_t converter, const char *at, const char *end, char *out) {
    size_t longest_kept = is_mostly_utf8(at, end) ? UTF8_LONGEST : 1;
    while (at < end) {
        size_t size = utf8_size(at, (size_t)(end - at));
        if (size == 0 || size > longest_kept) {
            out = write_legacy_byte(converter, *at++, out);
        } else {
            out = mempcpy(out, at, size);
            at += size;
        }
    }
    return out;
}

/* A copy in UTF-8, with room for one more byte, of text that has Windows-1252 in it. */
static char *convert_lines(const char *bytes, size_t *size) {
    iconv_t converter = iconv_open("UTF-8", "WINDOWS-1252");
    char *text = memory_allocate(3 * *size + UTF8_LONGEST), *out = text;
    const char *line = bytes + utf8_mark_size(bytes, *size), *end = bytes + *size;
    while (line < end) {
        const char *next = line + strcspn(line, "\r\n");
        if (next < end) next++;
        out = write_line(converter, line, next, out);
        line = next;
    }

    if ((intptr_t)converter != -1) iconv_close(converter);
    *size = (size_t)(out - text);
    return text;
}

/* Drops a byte-order mark and turns CRLF and CR into LF, in place. Returns the new size. */
static size_t tidy(char *text, size_t size) {
    size_t from = utf8_mark_size(text, size);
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
    const WideEncoding *wide = wide_encoding_of(bytes, *size);
    if (wide)
        text = convert(bytes, size, wide->name);
    else if (!is_utf8(bytes, *size))
        text = convert_lines(bytes, size);
    if (text != bytes) free(bytes);
    if (!text) {
        *fault = "it starts like UTF-16 or UTF-32 text, but is not";
        return NULL;
    }

    *size = tidy(text, *size);
    text[*size] = '\0';
    return text;
}
