/* A place is found by its file, and then by a binary search of that file's line starts. */
#include "base/source.h"

#include <string.h>

#include "base/memory.h"

/* Offset 0 is nowhere, and each file's end has an offset too. */
static uint32_t next_start(const Sources *sources) {
    const SourceFile *last = sources->files.count ? VEC_LAST(&sources->files) : NULL;
    return last ? last->start + last->length + 1 : 1;
}

bool sources_have_room(const Sources *sources, size_t length) {
    return length < UINT32_MAX - next_start(sources);
}

const SourceFile *sources_add(Sources *sources, const char *name, const char *text, size_t length,
                              bool is_library) {
    if (!sources_have_room(sources, length)) {
        if (!is_library) free((char *)text);
        return NULL;
    }

    size_t name_size = strlen(name) + 1;
    SourceFile *file = NEW(SourceFile);
    file->name = memcpy(memory_allocate(name_size), name, name_size);
    file->text = text;
    file->length = (uint32_t)length;
    file->start = next_start(sources);
    file->is_library = is_library;
    VEC_PUSH(&sources->files, file);
    return file;
}

static SourceFile *find_file(const Sources *sources, Span span) {
    for (uint32_t i = sources->files.count; i-- > 0;)
        if (sources->files.items[i]->start <= span.start) return sources->files.items[i];
    return NULL;
}

const SourceFile *sources_file_of(const Sources *sources, Span span) {
    return find_file(sources, span);
}

const char *sources_text_of(const Sources *sources, Span span) {
    const SourceFile *file = find_file(sources, span);
    return file ? file->text + (span.start - file->start) : "";
}

/* The index of the line that holds the byte at `offset`. */
static uint32_t find_line(SourceFile *file, uint32_t offset) {
    IndexVec *starts = &file->line_starts;
    if (starts->count == 0) {
        VEC_PUSH(starts, 0);
        for (uint32_t i = 0; i < file->length; i++)
            if (file->text[i] == '\n') VEC_PUSH(starts, i + 1);
    }

    uint32_t low = 0, high = starts->count;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (starts->items[middle] <= offset)
            low = middle;
        else
            high = middle;
    }
    return low;
}

Location sources_locate(const Sources *sources, Span span) {
    SourceFile *file = find_file(sources, span);
    if (!file) return (Location){0};

    uint32_t offset = span.start - file->start;
    uint32_t line = find_line(file, offset);
    uint32_t start = file->line_starts.items[line];
    bool is_last = line + 1 == file->line_starts.count;
    uint32_t end = is_last ? file->length : file->line_starts.items[line + 1] - 1;
    return (Location){
        .file = file,
        .line = line + 1,
        .column = utf8_length(file->text + start, offset - start) + 1,
        .line_text = file->text + start,
        .line_length = end - start,
    };
}

void sources_free(Sources *sources) {
    VEC_EACH (file, &sources->files) {
        if (!(*file)->is_library) free((char *)(*file)->text);
        VEC_FREE(&(*file)->line_starts);
        free((*file)->name);
        free(*file);
    }
    VEC_FREE(&sources->files);
}
