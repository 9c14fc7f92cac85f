/* A value that the data assigns to a variable is a fact, and is not blamed unless it lies outside
 * the domain. Each conjunct that such values break leads to a conflict of its own. If there is
 * none, one conflict is searched for among all conjuncts. */
#include "why/why.h"

#include "base/arith.h"
#include "why/core.h"
#include "why/domains.h"

typedef struct {
    Filter *filter;
    const Narrator *narrator;
    Candidate candidate;
    ConflictHandler *on_conflict;
    void *context;

    bool has_reported;
    Arena arena; /* holds the conflict in hand */
    Text text;
} Inquiry;

typedef VEC(Culprit) Culprits;

static const char *take_text(Inquiry *inquiry) {
    const char *text =
        arena_string(&inquiry->arena, text_string(&inquiry->text), inquiry->text.length);
    inquiry->text.length = 0;
    return text;
}

static const Conjunct *conjunct_of(const Inquiry *inquiry, uint32_t index) {
    return &inquiry->filter->network->conjuncts.items[index];
}

static Culprit culprit_of(Inquiry *inquiry, const Conjunct *conjunct) {
    const Origins *origins = &inquiry->filter->network->csp->origins;
    Culprit culprit = {.span = origin_span(origins, conjunct->origin)};
    narrate_text(&inquiry->text, inquiry->narrator, conjunct);
    culprit.text = take_text(inquiry);
    origin_print_bindings(&inquiry->text, origins, conjunct->origin);
    culprit.bindings = take_text(inquiry);
    return culprit;
}

static void blame_declaration(Inquiry *inquiry, Culprits *culprits, bool *is_told,
                              const Declaration *declaration) {
    if (is_told[declaration->slot]) return;
    is_told[declaration->slot] = true;
    narrate_declaration(&inquiry->text, inquiry->narrator, declaration);
    VEC_PUSH(culprits, (Culprit){declaration->span, take_text(inquiry), ""});
}

/* A declaration that takes its bounds from its value says nothing more than that definition. */
static void blame_declarations(Inquiry *inquiry, Culprits *culprits, const IndexVec *at_fault) {
    const Narrator *narrator = inquiry->narrator;
    bool *is_told = ARENA_ARRAY(&inquiry->arena, bool, narrator->slot_count);
    VEC_EACH (culprit, culprits) {
        const Declaration *declared = declaration_at(narrator, culprit->span);
        const Declaration *defined = definition_at(narrator, culprit->span);
        if (declared) is_told[declared->slot] = true;
        if (defined && takes_bounds_from_value(defined)) is_told[defined->slot] = true;
    }

    /* A definition that is a conflict alone has only its variable's domain to conflict with. */
    const Declaration *lone =
        culprits->count == 1 ? definition_at(narrator, culprits->items[0].span) : NULL;
    if (lone) blame_declaration(inquiry, culprits, is_told, lone);

    VEC_EACH (var, at_fault)
        if (!inquiry->candidate.is_given[*var])
            blame_declaration(inquiry, culprits, is_told, declaration_of(narrator, *var));
}

static const char *describe_given(Inquiry *inquiry, const IndexVec *suspects,
                                  const IndexVec *at_fault) {
    const bool *is_given = inquiry->candidate.is_given;
    IndexVec given = {0};
    VEC_EACH (index, suspects) {
        const Conjunct *conjunct = conjunct_of(inquiry, *index);
        for (uint32_t i = 0; i < conjunct->arity; i++)
            if (is_given[conjunct->variables[i]]) VEC_PUSH(&given, conjunct->variables[i]);
    }
    VEC_EACH (var, at_fault)
        if (is_given[*var]) VEC_PUSH(&given, *var);
    if (given.count > 1) qsort(given.items, given.count, sizeof(VarId), compare_uint32);

    VEC_EACH (var, &given) {
        if (var > given.items && *var == var[-1]) continue;
        if (var > given.items) text_add(&inquiry->text, ", ");
        narrate_variable(&inquiry->text, inquiry->narrator, *var);
        text_add(&inquiry->text, " = ");
        narrate_value(&inquiry->text, inquiry->narrator, *var, inquiry->candidate.values[*var]);
    }
    VEC_FREE(&given);
    return take_text(inquiry);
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
static bool drop_outdone(Inquiry *inquiry, const IndexVec *facts, IndexVec *suspects,
                         const IndexVec *at_fault) {
    IndexVec shown = {0};
    VEC_EACH (var, at_fault) {
        const Declaration *declaration = declaration_of(inquiry->narrator, *var);
        if (!takes_bounds_from_value(declaration)) continue;

        VEC_EACH (index, &inquiry->filter->network->occurrences[*var])
            if (defined_by(inquiry->narrator, conjunct_of(inquiry, *index)) == declaration &&
                !has_index(suspects, *index) && !has_index(&shown, *index))
                VEC_PUSH(&shown, *index);
    }
    if (shown.count == 0) return true;

    VEC_EACH (index, facts)
        VEC_PUSH(&shown, *index);
    CoreStatus status = minimise_core(inquiry->filter, &shown, suspects);
    VEC_FREE(&shown);
    return status == CORE_MINIMAL;
}

static void report(Inquiry *inquiry, const IndexVec *facts, IndexVec *suspects, bool is_minimal) {
    IndexVec at_fault = {0};
    if (is_minimal)
        find_domains_at_fault(inquiry->filter, inquiry->narrator, &inquiry->candidate, facts,
                              suspects, &at_fault);
    if (is_minimal && suspects->count > 1)
        is_minimal = drop_outdone(inquiry, facts, suspects, &at_fault);

    ArenaMark mark = arena_mark(&inquiry->arena);
    Culprits culprits = {0};
    VEC_EACH (index, suspects)
        VEC_PUSH(&culprits, culprit_of(inquiry, conjunct_of(inquiry, *index)));
    blame_declarations(inquiry, &culprits, &at_fault);

    Conflict conflict = {sorted_culprits(&inquiry->arena, &culprits), culprits.count,
                         describe_given(inquiry, suspects, &at_fault), is_minimal};
    inquiry->on_conflict(inquiry->context, &conflict);
    inquiry->has_reported = true;

    arena_release(&inquiry->arena, mark);
    VEC_FREE(&culprits);
    VEC_FREE(&at_fault);
}

static void minimise_and_report(Inquiry *inquiry, const IndexVec *facts, IndexVec *suspects) {
    qsort(suspects->items, suspects->count, sizeof(uint32_t), compare_uint32);
    CoreStatus status = minimise_core(inquiry->filter, facts, suspects);
    if (status != CORE_NONE) report(inquiry, facts, suspects, status == CORE_MINIMAL);
}

static void on_breach(void *context, IndexVec *facts, IndexVec *suspects) {
    Inquiry *inquiry = context;
    if (suspects->count > 1)
        minimise_and_report(inquiry, facts, suspects);
    else
        report(inquiry, facts, suspects, true);
}

bool find_conflicts(Filter *filter, const Narrator *narrator, ConflictHandler *on_conflict,
                    void *context) {
    Inquiry inquiry = {.filter = filter,
                       .narrator = narrator,
                       .candidate = candidate_new(filter, narrator),
                       .on_conflict = on_conflict,
                       .context = context};
    Candidate *candidate = &inquiry.candidate;
    if (candidate->can_be_checked) candidate_find_breaches(candidate, filter, on_breach, &inquiry);

    if (!inquiry.has_reported && candidate->others.count > 0)
        minimise_and_report(&inquiry, &candidate->facts, &candidate->others);
    else if (stop_requested(filter->stop))
        on_conflict(context, &(Conflict){.given = ""});

    candidate_free(candidate);
    arena_free(&inquiry.arena);
    text_free(&inquiry.text);
    return inquiry.has_reported;
}
