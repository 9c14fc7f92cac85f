/* A value that the data assigns to a variable is a fact, and is not blamed unless it lies outside
 * the domain. Each conjunct that such values break leads to a conflict of its own. If there is
 * none, one conflict is searched for among all conjuncts. */
#include "why/why.h"

#include "base/arith.h"
#include "why/core.h"
#include "why/domains.h"

typedef struct {
    Filter *filter;
    const SourceMap *map;
    CandidateSolution candidate;
    ConflictHandler *on_conflict;
    void *context;

    bool has_reported;
    Arena arena; /* holds the current conflict */
    Text text;
} ConflictSearch;

typedef VEC(Culprit) Culprits;

static const char *take_text(ConflictSearch *why) {
    const char *text = arena_string(&why->arena, text_string(&why->text), why->text.length);
    why->text.length = 0;
    return text;
}

static const Conjunct *conjunct_of(const ConflictSearch *why, uint32_t index) {
    return &why->filter->network->conjuncts.items[index];
}

static Culprit culprit_of(ConflictSearch *why, const Conjunct *conjunct) {
    const Origins *origins = &why->filter->network->csp->origins;
    Culprit culprit = {.span = origin_span(origins, conjunct->origin)};
    write_text(&why->text, why->map, conjunct);
    culprit.text = take_text(why);
    origin_print_bindings(&why->text, origins, conjunct->origin);
    culprit.bindings = take_text(why);
    return culprit;
}

static void blame_declaration(ConflictSearch *why, Culprits *culprits, bool *is_listed,
                              const Declaration *declaration) {
    if (is_listed[declaration->slot]) return;
    is_listed[declaration->slot] = true;
    write_declaration(&why->text, why->map, declaration);
    VEC_PUSH(culprits, (Culprit){declaration->span, take_text(why), ""});
}

/* A declaration that takes its bounds from its value says nothing more than that definition. */
static void blame_declarations(ConflictSearch *why, Culprits *culprits, const IndexVec *at_fault) {
    const SourceMap *map = why->map;
    bool *is_listed = ARENA_ARRAY(&why->arena, bool, map->slot_count);
    VEC_EACH (culprit, culprits) {
        const Declaration *declared = declaration_at(map, culprit->span);
        const Declaration *defined = definition_at(map, culprit->span);
        if (declared) is_listed[declared->slot] = true;
        if (defined && takes_bounds_from_value(defined)) is_listed[defined->slot] = true;
    }

    /* A definition that is a conflict alone has only its variable's domain to conflict with. */
    const Declaration *lone =
        culprits->count == 1 ? definition_at(map, culprits->items[0].span) : NULL;
    if (lone) blame_declaration(why, culprits, is_listed, lone);

    VEC_EACH (var, at_fault)
        if (!why->candidate.is_given[*var])
            blame_declaration(why, culprits, is_listed, declaration_of(map, *var));
}

static const char *describe_given(ConflictSearch *why, const IndexVec *suspects,
                                  const IndexVec *at_fault) {
    const bool *is_given = why->candidate.is_given;
    IndexVec given = {0};
    VEC_EACH (index, suspects) {
        const Conjunct *conjunct = conjunct_of(why, *index);
        for (uint32_t i = 0; i < conjunct->arity; i++)
            if (is_given[conjunct->variables[i]]) VEC_PUSH(&given, conjunct->variables[i]);
    }
    VEC_EACH (var, at_fault)
        if (is_given[*var]) VEC_PUSH(&given, *var);
    if (given.count > 1) qsort(given.items, given.count, sizeof(VarId), compare_uint32);

    VEC_EACH (var, &given) {
        if (var > given.items && *var == var[-1]) continue;
        if (var > given.items) text_add(&why->text, ", ");
        write_variable(&why->text, why->map, *var);
        text_add(&why->text, " = ");
        write_value(&why->text, why->map, *var, why->candidate.values[*var]);
    }
    VEC_FREE(&given);
    return take_text(why);
}

/* Conjuncts with the same span stay in the order of unrolling. */
static int compare_culprits(const void *a, const void *b) {
    const Culprit *x = *(const Culprit *const *)a, *y = *(const Culprit *const *)b;
    return x->span.start != y->span.start ? COMPARE(x->span.start, y->span.start) : COMPARE(x, y);
}

static const Culprit *sorted_culprits(Arena *arena, const Culprits *culprits) {
    const Culprit **order = ARENA_ARRAY(arena, const Culprit *, culprits->count);
    for (uint32_t i = 0; i < culprits->count; i++)
        order[i] = &culprits->items[i];
    qsort(order, culprits->count, sizeof *order, compare_culprits);

    Culprit *sorted = ARENA_ARRAY(arena, Culprit, culprits->count);
    for (uint32_t i = 0; i < culprits->count; i++)
        sorted[i] = *order[i];
    return sorted;
}

static bool has_index(const IndexVec *indices, uint32_t wanted) {
    VEC_EACH (index, indices)
        if (*index == wanted) return true;
    return false;
}

/* A variable that is blamed for the bounds of its definition is printed with the whole definition,
 * which may make a suspect redundant. Returns false if the stop came first. */
static bool drop_redundant(ConflictSearch *why, const IndexVec *facts, IndexVec *suspects,
                           const IndexVec *at_fault) {
    IndexVec shown = {0};
    VEC_EACH (var, at_fault) {
        const Declaration *declaration = declaration_of(why->map, *var);
        if (!takes_bounds_from_value(declaration)) continue;

        VEC_EACH (index, &why->filter->network->occurrences[*var])
            if (defined_by(why->map, conjunct_of(why, *index)) == declaration &&
                !has_index(suspects, *index) && !has_index(&shown, *index))
                VEC_PUSH(&shown, *index);
    }
    if (shown.count == 0) return true;

    VEC_EACH (index, facts)
        VEC_PUSH(&shown, *index);
    CoreStatus status = minimise_core(why->filter, &shown, suspects);
    VEC_FREE(&shown);
    return status == CORE_MINIMAL;
}

static void report(ConflictSearch *why, const IndexVec *facts, IndexVec *suspects,
                   bool is_minimal) {
    IndexVec at_fault = {0};
    if (is_minimal)
        find_domains_at_fault(why->filter, why->map, &why->candidate, facts, suspects, &at_fault);
    if (is_minimal && suspects->count > 1)
        is_minimal = drop_redundant(why, facts, suspects, &at_fault);

    ArenaMark mark = arena_mark(&why->arena);
    Culprits culprits = {0};
    VEC_EACH (index, suspects)
        VEC_PUSH(&culprits, culprit_of(why, conjunct_of(why, *index)));
    blame_declarations(why, &culprits, &at_fault);

    Conflict conflict = {sorted_culprits(&why->arena, &culprits), culprits.count,
                         describe_given(why, suspects, &at_fault), is_minimal};
    why->on_conflict(why->context, &conflict);
    why->has_reported = true;

    arena_release(&why->arena, mark);
    VEC_FREE(&culprits);
    VEC_FREE(&at_fault);
}

static void minimise_and_report(ConflictSearch *why, const IndexVec *facts, IndexVec *suspects) {
    qsort(suspects->items, suspects->count, sizeof(uint32_t), compare_uint32);
    CoreStatus status = minimise_core(why->filter, facts, suspects);
    if (status != CORE_NONE) report(why, facts, suspects, status == CORE_MINIMAL);
}

static void on_violation(void *context, IndexVec *facts, IndexVec *suspects) {
    ConflictSearch *why = context;
    if (suspects->count > 1)
        minimise_and_report(why, facts, suspects);
    else
        report(why, facts, suspects, true);
}

bool find_conflicts(Filter *filter, const SourceMap *map, ConflictHandler *on_conflict,
                    void *context) {
    ConflictSearch why = {.filter = filter,
                          .map = map,
                          .candidate = candidate_new(filter, map),
                          .on_conflict = on_conflict,
                          .context = context};
    CandidateSolution *candidate = &why.candidate;
    if (candidate->can_be_checked) candidate_find_violations(candidate, filter, on_violation, &why);

    if (!why.has_reported && candidate->others.count > 0)
        minimise_and_report(&why, &candidate->facts, &candidate->others);
    else if (stop_requested(filter->stop))
        on_conflict(context, &(Conflict){.given = ""});

    candidate_free(candidate);
    arena_free(&why.arena);
    text_free(&why.text);
    return why.has_reported;
}
