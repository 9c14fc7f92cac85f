/* The construction of Thompson (1968). A counted repetition is written out as copies of its
 * body. */
#include "syntax/regexp/nfa.h"

#include "base/arith.h"

static uint32_t add_state(Nfa *nfa, const IntSet *reads, uint32_t next, uint32_t other) {
    VEC_PUSH(&nfa->states, (NfaState){reads, next, other});
    return nfa->states.count - 1;
}

static uint32_t add_exit(Nfa *nfa) {
    return add_state(nfa, NULL, NFA_NOWHERE, NFA_NOWHERE);
}

Fragment nfa_read(Nfa *nfa, const IntSet *values) {
    uint32_t exit = add_exit(nfa);
    return (Fragment){exit, add_state(nfa, values, exit, NFA_NOWHERE), exit};
}

Fragment nfa_sequence(Nfa *nfa, Fragment before, Fragment after) {
    nfa->states.items[before.exit].next = after.entry;
    return (Fragment){before.first, before.entry, after.exit};
}

Fragment nfa_choice(Nfa *nfa, Fragment left, Fragment right) {
    nfa->states.items[right.exit].next = left.exit;
    return (Fragment){left.first, add_state(nfa, NULL, left.entry, right.entry), left.exit};
}

static uint32_t shifted(uint32_t state, uint32_t shift) {
    return state == NFA_NOWHERE ? state : state + shift;
}

/* Afterwards copy k, counting the body as copy 0, lies k * size states after the body. */
static void add_copies(Nfa *nfa, Fragment body, uint32_t size, uint32_t copies) {
    for (uint32_t shift = size; shift < copies * size; shift += size) {
        for (uint32_t i = 0; i < size; i++) {
            NfaState state = nfa->states.items[body.first + i];
            add_state(nfa, state.reads, shifted(state.next, shift), shifted(state.other, shift));
        }
    }
}

Fragment nfa_repeat(Nfa *nfa, Fragment body, int64_t least, int64_t most) {
    uint32_t size = nfa->states.count - body.first;
    int64_t needed = most == NFA_UNLIMITED ? MAX(least, 1) : most;
    if (body.first + (Int128)needed * (size + 1) > NFA_MAX_STATES) {
        nfa->too_large = true;
        return body;
    }

    uint32_t copies = (uint32_t)needed;
    add_copies(nfa, body, size, copies);

    /* Chain the copies from the last to the first. Before one that is optional, the rest may be
     * skipped. */
    uint32_t exit = add_exit(nfa), entry = exit;
    for (uint32_t copy = copies; copy-- > 0;) {
        NfaState *end = &nfa->states.items[body.exit + copy * size];
        end->next = entry;
        entry = body.entry + copy * size;
        if (most == NFA_UNLIMITED && copy == copies - 1) end->other = entry;
        if (copy >= least) entry = add_state(nfa, NULL, entry, exit);
    }
    return (Fragment){body.first, entry, exit};
}
