/* All solutions of a CSP as disjoint boxes. */
#pragma once

#include "csp/csp.h"
#include "network/levels.h"

/* `on_block` gets domains by VarId; those of the declared variables form the box. It returns
 * whether to go on. */
Finding list_blocks(const Csp *csp, const Stop *stop,
                    bool (*on_block)(void *context, const IntSet *const *domains), void *context);
