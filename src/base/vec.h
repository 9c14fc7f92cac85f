/* Growable arrays. A zeroed VEC is empty. The macros evaluate `vec`, a pointer, more than once. */
#pragma once

#include <stdint.h>
#include <stdlib.h>

#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        uint32_t count, capacity;                                                                  \
    }

#define NO_INDEX UINT32_MAX

typedef VEC(uint32_t) IndexVec;
typedef VEC(int64_t) IntVec;

/* Returns `items` with room for `needed` of them, and updates `capacity`. */
void *vec_grow(void *items, uint32_t *capacity, size_t needed, size_t item_size);

#define VEC_RESERVE(vec, needed)                                                                   \
    (__builtin_expect((size_t)(needed) > (vec)->capacity, 0)                                       \
         ? (void)((vec)->items =                                                                   \
                      vec_grow((vec)->items, &(vec)->capacity, (needed), sizeof *(vec)->items))    \
         : (void)0)

/* The item is evaluated first, so its evaluation may itself push to the vector. */
#define VEC_PUSH(vec, ...)                                                                         \
    do {                                                                                           \
        __typeof__(*(vec)->items) pushed_ = (__VA_ARGS__);                                         \
        VEC_RESERVE(vec, (size_t)(vec)->count + 1);                                                \
        (vec)->items[(vec)->count++] = pushed_;                                                    \
    } while (0)

#define VEC_POP(vec) ((vec)->items[--(vec)->count])
#define VEC_LAST(vec) ((vec)->items[(vec)->count - 1])

#define VEC_FREE(vec)                                                                              \
    (free((vec)->items), (vec)->items = NULL, (void)((vec)->count = (vec)->capacity = 0))

/* Points `item` at each item in turn. The vector must not grow meanwhile. */
#define VEC_EACH(item, vec)                                                                        \
    for (__typeof__(*(vec)->items) *(item) = (vec)->items,                                         \
                                   *item##_end = (item) ? (item) + (vec)->count : NULL;            \
         (item) != item##_end; (item)++)
