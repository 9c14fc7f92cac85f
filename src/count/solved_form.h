/* The solved form of a CSP: all its solutions, as disjoint Cartesian products of domains. */
#pragma once

#include "csp/csp.h"
#include "network/levels.h"

/* `on_block` gets domains by VarId, and those of the declared variables form the block. It returns
 * whether to go on. */
StudyStatus list_blocks(const Csp *csp, const Stop *stop,
                        bool (*on_block)(void *context, const IntSet *const *domains),
                        void *context);
