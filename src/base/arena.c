/* An arena is a stack of chunks from malloc, of which only the newest is being filled. */
#include "base/arena.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { SMALLEST_CHUNK = 16 << 10, LARGEST_CHUNK = 1 << 20 };

struct ArenaChunk {
    ArenaChunk *previous;
    size_t size;
    char bytes[];
};

/* Chunks double, so that small arenas stay small and large ones make few calls. */
static ArenaChunk *take_chunk(Arena *arena, size_t needed) {
    ArenaChunk *chunk = arena->spare;
    if (chunk && chunk->size >= needed) {
        arena->spare = NULL;
        return chunk;
    }

    size_t size = arena->chunk ? arena->chunk->size * 2 : SMALLEST_CHUNK;
    if (size > LARGEST_CHUNK) size = LARGEST_CHUNK;
    if (size < needed) size = needed;

    chunk = memory_allocate(sizeof(ArenaChunk) + size);
    chunk->size = size;
    return chunk;
}

void *arena_allocate_in_new_chunk(Arena *arena, size_t size) {
    if (size > SIZE_MAX / 2) memory_exhausted();
    size = (size + 7) & ~(size_t)7;

    ArenaChunk *chunk = take_chunk(arena, size);
    chunk->previous = arena->chunk;
    arena->size += chunk->size;
    arena->chunk = chunk;
    arena->next = chunk->bytes + size;
    arena->room = chunk->size - size;
    return chunk->bytes;
}

void *arena_zeroed(Arena *arena, size_t count, size_t size) {
    size_t total;
    if (__builtin_mul_overflow(count, size, &total)) memory_exhausted();
    return memset(arena_allocate(arena, total), 0, total);
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_allocate(arena, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_string(Arena *arena, const char *bytes, size_t length) {
    char *copy = arena_allocate(arena, length + 1);
    if (length) memcpy(copy, bytes, length);
    copy[length] = '\0';
    return copy;
}

void arena_release(Arena *arena, ArenaMark mark) {
    while (arena->chunk != mark.chunk) {
        arena->size -= arena->chunk->size;
        free(arena->spare);
        arena->spare = arena->chunk;
        arena->chunk = arena->spare->previous;
    }
    arena->next = mark.next;
    arena->room = mark.room;
}

void arena_free(Arena *arena) {
    arena_release(arena, (ArenaMark){0});
    free(arena->spare);
    arena->spare = NULL;
}
