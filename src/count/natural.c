/* Schoolbook arithmetic in base 10^9, so that printing needs no division. */
#include "count/natural.h"

#include <inttypes.h>

enum { BASE = 1000000000 };

static void widen(Natural *n) {
    for (; n->small > 0; n->small /= BASE)
        VEC_PUSH(&n->limbs, (uint32_t)(n->small % BASE));
}

static bool are_small(const Natural *a, const Natural *b) {
    return a->limbs.count == 0 && b->limbs.count == 0;
}

/* Adds `factor` times the limbs, shifted up by `shift` limbs. */
static void add_multiple(IndexVec *sum, const IndexVec *limbs, uint32_t factor, uint32_t shift) {
    uint64_t carry = 0;
    for (uint32_t i = 0; i < limbs->count || carry > 0; i++) {
        while (sum->count <= shift + i)
            VEC_PUSH(sum, 0);
        carry +=
            sum->items[shift + i] + (i < limbs->count ? (uint64_t)limbs->items[i] * factor : 0);
        sum->items[shift + i] = (uint32_t)(carry % BASE);
        carry /= BASE;
    }
}

void natural_add(Natural *sum, Natural term) {
    uint64_t small;
    if (are_small(sum, &term) && !__builtin_add_overflow(sum->small, term.small, &small)) {
        sum->small = small;
        return;
    }

    widen(sum);
    widen(&term);
    add_multiple(&sum->limbs, &term.limbs, 1, 0);
    natural_free(&term);
}

void natural_multiply(Natural *product, Natural factor) {
    Natural result = {0};
    if (!are_small(product, &factor) ||
        __builtin_mul_overflow(product->small, factor.small, &result.small)) {
        result.small = 0;
        widen(product);
        widen(&factor);
        for (uint32_t i = 0; i < factor.limbs.count; i++)
            add_multiple(&result.limbs, &product->limbs, factor.limbs.items[i], i);
    }

    natural_free(product);
    natural_free(&factor);
    *product = result;
}

Natural natural_copy(const Natural *n) {
    Natural copy = natural_of(n->small);
    VEC_EACH (limb, &n->limbs)
        VEC_PUSH(&copy.limbs, *limb);
    return copy;
}

void natural_print(Text *out, const Natural *n) {
    if (n->limbs.count == 0) text_format(out, "%" PRIu64, n->small);
    for (uint32_t i = n->limbs.count; i-- > 0;)
        text_format(out, "%0*u", i + 1 == n->limbs.count ? 1 : 9, n->limbs.items[i]);
}

void natural_free(Natural *n) {
    if (n->limbs.items) VEC_FREE(&n->limbs);
    n->small = 0;
}
