/* Natural numbers of any size. A zeroed Natural is 0, and a small one owns no memory. */
#pragma once

#include <stdbool.h>

#include "base/text.h"
#include "base/vec.h"

typedef struct {
    uint64_t small; /* the value, unless there are limbs */
    IndexVec limbs; /* nine decimal digits each, the lowest first */
} Natural;

static inline Natural natural_of(uint64_t value) {
    return (Natural){.small = value};
}

static inline bool natural_is_zero(const Natural *n) {
    return n->small == 0 && n->limbs.count == 0;
}

/* These two use up their second argument. */
void natural_add(Natural *sum, Natural term);
void natural_multiply(Natural *product, Natural factor);

Natural natural_copy(const Natural *n);
void natural_print(Text *out, const Natural *n);
/* Leaves it 0. */
void natural_free(Natural *n);
