/* Bump allocation. Objects are freed together: all at once, or back to a mark.
 * A zeroed Arena is empty. Blocks are aligned to 8 bytes. */
#pragma once

#include <stddef.h>

typedef struct ArenaChunk ArenaChunk;

typedef struct {
    ArenaChunk *chunk; /* the newest; each links to the one before */
    ArenaChunk *spare; /* the last one released, kept so that a loop does not call malloc */
    char *next;
    size_t room;
    size_t size; /* of the chunks in use */
} Arena;

typedef struct {
    ArenaChunk *chunk;
    char *next;
    size_t room;
} ArenaMark;

/* `count` zeroed objects of `Type`. */
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_zeroed((arena), (count), sizeof(Type)))
#define ARENA_NEW(arena, Type) ARENA_ARRAY(arena, Type, 1)

void *arena_allocate_in_new_chunk(Arena *arena, size_t size);

/* `size` bytes, not initialised. */
static inline void *arena_allocate(Arena *arena, size_t size) {
    if (__builtin_expect(size >= arena->room, 0)) return arena_allocate_in_new_chunk(arena, size);

    size = (size + 7) & ~(size_t)7;
    void *block = arena->next;
    arena->next += size;
    arena->room -= size;
    return block;
}

void *arena_zeroed(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *bytes, size_t size);
/* A copy of `length` bytes, followed by a NUL. */
char *arena_string(Arena *arena, const char *bytes, size_t length);

static inline ArenaMark arena_mark(const Arena *arena) {
    return (ArenaMark){arena->chunk, arena->next, arena->room};
}

/* Frees everything allocated since the mark was taken. */
void arena_release(Arena *arena, ArenaMark mark);
void arena_free(Arena *arena);
