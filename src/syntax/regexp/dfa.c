/* The subset construction (Rabin and Scott 1959). A subset keeps only the states that read a value,
 * and the exit, since two subsets that agree on those behave alike. */
#include "syntax/regexp/dfa.h"

#include <string.h>

#include "base/arith.h"
#include "base/hash.h"
#include "base/memory.h"

enum { MAX_STEPS = 1 << 24 };

typedef struct {
    const uint32_t *states; /* sorted */
    uint32_t count;
} Subset;

typedef struct {
    const NfaState *states;
    uint32_t exit;
    Arena arena;
    VEC(Subset) subsets; /* subset i is state i + 1 */
    HashTable known;
    IndexVec pending, gathered;
    uint32_t *gathered_in; /* for each NFA state, the last round that met it */
    uint32_t round;
    uint64_t steps;
} DfaBuilder;

/* A class begins wherever a range of some state begins, or one has just ended. */
static void find_classes(Dfa *dfa, const Nfa *nfa) {
    IntVec starts = {0};
    VEC_PUSH(&starts, -INT_LIMIT);
    VEC_PUSH(&starts, INT_LIMIT + 1);
    VEC_EACH (state, &nfa->states) {
        for (uint32_t i = 0; state->reads && i < state->reads->count; i++) {
            VEC_PUSH(&starts, state->reads->ranges[i].min);
            VEC_PUSH(&starts, state->reads->ranges[i].max + 1);
        }
    }

    qsort(starts.items, starts.count, sizeof *starts.items, compare_int64);
    for (uint32_t i = 1; i < starts.count; i++)
        if (starts.items[i - 1] < starts.items[i])
            VEC_PUSH(&dfa->classes, (Range){starts.items[i - 1], starts.items[i] - 1});
    VEC_FREE(&starts);
}

/* Gathers what the pending states lead to without reading anything. */
static void gather_closure(DfaBuilder *builder) {
    builder->gathered.count = 0;
    builder->round++;
    while (builder->pending.count > 0) {
        uint32_t index = VEC_POP(&builder->pending);
        if (index == NFA_NOWHERE || builder->gathered_in[index] == builder->round) continue;
        builder->gathered_in[index] = builder->round;
        builder->steps++;

        NfaState state = builder->states[index];
        if (state.reads || index == builder->exit) {
            VEC_PUSH(&builder->gathered, index);
        } else {
            VEC_PUSH(&builder->pending, state.next);
            VEC_PUSH(&builder->pending, state.other);
        }
    }
}

/* The deterministic state for the closure of the pending states. */
static uint32_t state_of_pending(DfaBuilder *builder) {
    gather_closure(builder);
    uint32_t *states = builder->gathered.items, count = builder->gathered.count;
    if (count == 0) return 0;

    size_t size = count * sizeof *states;
    qsort(states, count, sizeof *states, compare_uint32);
    uint64_t hash = hash_bytes(0, states, size);
    HashProbe probe = hash_probe(&builder->known, hash);
    while (hash_next(&builder->known, &probe)) {
        Subset known = builder->subsets.items[probe.index];
        if (known.count == count && memcmp(known.states, states, size) == 0) return probe.index + 1;
    }

    hash_insert(&builder->known, hash, builder->subsets.count);
    VEC_PUSH(&builder->subsets, (Subset){arena_copy(&builder->arena, states, size), count});
    return builder->subsets.count;
}

static uint32_t state_after(DfaBuilder *builder, Subset subset, int64_t value) {
    for (uint32_t i = 0; i < subset.count; i++) {
        NfaState state = builder->states[subset.states[i]];
        if (state.reads && intset_contains(state.reads, value))
            VEC_PUSH(&builder->pending, state.next);
    }
    builder->steps += subset.count;
    return state_of_pending(builder);
}

static bool add_rows(DfaBuilder *builder, Dfa *dfa) {
    for (uint32_t i = 0; i < builder->subsets.count; i++) {
        Subset subset = builder->subsets.items[i];
        if (bsearch(&builder->exit, subset.states, subset.count, sizeof(uint32_t), compare_uint32))
            VEC_PUSH(&dfa->accepting, i + 1);

        VEC_EACH (values, &dfa->classes) {
            if (builder->steps > MAX_STEPS) return false;
            VEC_PUSH(&dfa->next, state_after(builder, subset, values->min));
        }
    }
    return true;
}

bool dfa_build(Dfa *dfa, const Nfa *nfa, Fragment whole) {
    DfaBuilder builder = {.states = nfa->states.items,
                          .exit = whole.exit,
                          .gathered_in = NEW_ARRAY(uint32_t, nfa->states.count)};
    find_classes(dfa, nfa);
    VEC_PUSH(&builder.pending, whole.entry);
    state_of_pending(&builder);
    bool complete = add_rows(&builder, dfa);

    arena_free(&builder.arena);
    VEC_FREE(&builder.subsets);
    hash_free(&builder.known);
    VEC_FREE(&builder.pending);
    VEC_FREE(&builder.gathered);
    free(builder.gathered_in);
    return complete;
}

void dfa_free(Dfa *dfa) {
    VEC_FREE(&dfa->classes);
    VEC_FREE(&dfa->next);
    VEC_FREE(&dfa->accepting);
}
