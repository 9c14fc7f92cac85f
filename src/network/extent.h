/* Ranges of sums and products, which may pass 64 bits. */
#pragma once

#include "base/arith.h"

typedef struct {
    Int128 min, max;
} Extent;

static inline Extent extent_times(Extent extent, int64_t factor) {
    return factor > 0 ? (Extent){factor * extent.min, factor * extent.max}
                      : (Extent){factor * extent.max, factor * extent.min};
}

static inline Extent extent_plus(Extent a, Extent b) {
    return (Extent){a.min + b.min, a.max + b.max};
}

/* Says whether the term is small enough that a sum of 2^32 such terms cannot overflow. */
static inline bool extent_is_summable(Extent term) {
    const Int128 largest = (Int128)1 << 94;
    return term.min >= -largest && term.max <= largest;
}
