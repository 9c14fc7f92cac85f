/* A constraint defines a wide variable once all its other operands are known: narrow, or defined
 * already. The flattener posts a definition before any use, so one pass finds those. The further
 * passes are for FlatZinc, whose constraints may come in any order. */
#include "base/memory.h"
#include "wide/steps.h"

typedef struct {
    const Constraint **definitions;
    bool *is_unknown; /* This has an entry for each variable. */
    VEC(const Constraint *) pending;
    IndexVec refs;
} Finder;

/* An unknown operand that the constraint could define, or else REF_FALSE. */
static Ref definable_operand(const Finder *finder, const Constraint *constraint) {
    const Argument *a = constraint->arguments;
    Ref found = constraint_has_result(constraint) ? result_operand(constraint) : REF_FALSE;
    for (uint32_t i = 0; constraint->kind == CONSTRAINT_LINEAR_EQ && i < a[0].count; i++)
        if (wide_abs(a[0].integers[i]) == 1 && finder->is_unknown[ref_var(a[1].refs[i])])
            found = a[1].refs[i];
    return finder->is_unknown[ref_var(found)] ? found : REF_FALSE;
}

/* Returns false if the constraint must wait. With `insists`, its other operands are given up. */
static bool try_to_define(Finder *finder, const Constraint *constraint, bool insists) {
    Ref result = definable_operand(finder, constraint);
    if (result == REF_FALSE) return true;

    uint32_t unknown = 0, repeats = 0;
    finder->refs.count = 0;
    constraint_operands(constraint, &finder->refs);
    VEC_EACH (ref, &finder->refs) {
        unknown += finder->is_unknown[ref_var(*ref)];
        repeats += *ref == result;
    }
    if ((insists ? repeats : unknown) > 1) return false;

    VEC_EACH (ref, &finder->refs)
        finder->is_unknown[ref_var(*ref)] = false;
    finder->definitions[ref_var(result)] = constraint;
    return true;
}

/* Returns whether any constraint was dealt with. */
static bool pass_over_pending(Finder *finder, bool insists) {
    uint32_t before = finder->pending.count;
    finder->pending.count = 0;
    for (uint32_t i = 0; i < before; i++)
        if (!try_to_define(finder, finder->pending.items[i], insists))
            finder->pending.items[finder->pending.count++] = finder->pending.items[i];
    return finder->pending.count < before;
}

const Constraint **find_definitions(const Csp *csp, ConfineOptions options) {
    Finder finder = {.definitions = NEW_ARRAY(const Constraint *, csp->variables.count),
                     .is_unknown = NEW_ARRAY(bool, csp->variables.count)};
    for (VarId var = 0; var < csp->variables.count; var++)
        finder.is_unknown[var] = is_wide(csp, ref_of(var)) &&
                                 (options.lifts_limits || !csp->variables.items[var].is_limited);

    VEC_EACH (constraint, &csp->constraints)
        if (constraint_is_plain(*constraint) && !try_to_define(&finder, *constraint, false))
            VEC_PUSH(&finder.pending, *constraint);
    while (pass_over_pending(&finder, false))
        continue;
    pass_over_pending(&finder, true);

    free(finder.is_unknown);
    VEC_FREE(&finder.pending);
    VEC_FREE(&finder.refs);
    return finder.definitions;
}
