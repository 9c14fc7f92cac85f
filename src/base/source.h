/* The texts that were read, and places in them.
 *
 * All files share one space of offsets, so a place is eight bytes with no pointer in it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/utf8.h"
#include "base/vec.h"

/* A range of bytes in the sources. A zeroed Span stands for no position. */
typedef struct {
    uint32_t start, length;
} Span;

typedef struct {
    char *name;
    const char *text; /* UTF-8 with LF line ends, followed by a NUL */
    uint32_t length;
    uint32_t start;       /* the offset of its first byte */
    bool is_library;      /* embedded in the program: the text is borrowed, and not the user's */
    IndexVec line_starts; /* filled when a place in the file is first looked up */
} SourceFile;

/* A zeroed Sources is empty. */
typedef struct {
    VEC(SourceFile *) files;
} Sources;

typedef struct {
    const SourceFile *file; /* NULL for nowhere */
    uint32_t line, column;  /* from 1; columns count characters */
    const char *line_text;
    uint32_t line_length;
} Location;

/* Whether another text of that length fits: all of them may total 4 GB. */
bool sources_have_room(const Sources *sources, size_t length);
/* Copies the name and, unless it is library text, takes over `text`, which came from malloc.
 * Returns NULL, having freed it, if there is no room. */
const SourceFile *sources_add(Sources *sources, const char *name, const char *text, size_t length,
                              bool is_library);

const SourceFile *sources_file_of(const Sources *sources, Span span);
Location sources_locate(const Sources *sources, Span span);
/* The span's `length` bytes. */
const char *sources_text_of(const Sources *sources, Span span);
void sources_free(Sources *sources);

/* From the start of one span to the end of another. */
static inline Span span_join(Span first, Span last) {
    return (Span){first.start, last.start + last.length - first.start};
}
