/* The arrays of the working form, which all have one capacity. */
#include "base/memory.h"
#include "lp/simplex.h"

/* Keeps the first `old` items and zeroes the rest. A capacity of 0 frees the array. */
static void *resized(void *items, size_t item_size, uint32_t old, uint32_t capacity) {
    if (capacity == 0) {
        free(items);
        return NULL;
    }
    char *bytes = memory_resize(items, capacity, item_size);
    memset(bytes + old * item_size, 0, (capacity - old) * item_size);
    return bytes;
}

#define RESIZE(array) ((array) = resized((array), sizeof *(array), old, capacity))

static void resize_set(IndexSet *set, uint32_t old, uint32_t capacity) {
    RESIZE(set->items);
    RESIZE(set->holds);
}

static void resize_basis(Basis *basis, uint32_t old, uint32_t capacity) {
    RESIZE(basis->state);
    RESIZE(basis->position);
    RESIZE(basis->value);
    RESIZE(basis->reduced);
    RESIZE(basis->basic);
    RESIZE(basis->weight);
    RESIZE(basis->dual);
}

static void resize_all(Lp *lp, uint32_t capacity) {
    uint32_t old = lp->capacity;
    RESIZE(lp->variables);
    RESIZE(lp->scale);
    RESIZE(lp->shift);
    RESIZE(lp->violation);
    RESIZE(lp->dense);
    RESIZE(lp->reference);
    resize_basis(&lp->basis, old, capacity);
    resize_basis(&lp->snapshot.basis, old, capacity);
    resize_set(&lp->moved, old, capacity);
    resize_set(&lp->shifted, old, capacity);
    resize_set(&lp->mispriced, old, capacity);
    resize_set(&lp->violated, old, capacity);
    resize_set(&lp->snapshot.moved, old, capacity);
    lp->capacity = capacity;
}

void simplex_reserve(Lp *lp, uint32_t variables) {
    if (variables >= lp->capacity) resize_all(lp, variables + variables / 4 + 16);
}

void simplex_free_arrays(Lp *lp) {
    resize_all(lp, 0);
}
