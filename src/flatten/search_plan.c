/* From the annotations of the solve item to the CSP's search plan.
 *
 * They are advice: they change the order of the solutions, never the set of them. So one that
 * means nothing to csolve gets a warning, where an unknown constraint would be an error. */
#include <string.h>

#include "base/memory.h"
#include "eval/set_walk.h"
#include "flatten/flattener.h"

typedef struct {
    const char *name;
    int meaning;
} ChoiceName;

static const ChoiceName variable_choices[] = {
    {"input_order", PICK_INPUT_ORDER},
    {"first_fail", PICK_FIRST_FAIL},
    {"anti_first_fail", PICK_ANTI_FIRST_FAIL},
    {"smallest", PICK_SMALLEST},
    {"largest", PICK_LARGEST},
    {"smallest_largest", PICK_SMALLEST_LARGEST},
    {"largest_smallest", PICK_LARGEST_SMALLEST},
    {"occurrence", PICK_OCCURRENCE},
    {"most_constrained", PICK_MOST_CONSTRAINED},
    {"max_regret", PICK_MAX_REGRET},
    {"dom_w_deg", PICK_DOM_W_DEG},
    {"impact", PICK_IMPACT},
    {"random_order", PICK_RANDOM},
    {0},
};

static const ChoiceName value_choices[] = {
    {"indomain_min", TRY_MIN},
    {"indomain", TRY_MIN},
    {"indomain_max", TRY_MAX},
    {"indomain_middle", TRY_MIDDLE},
    {"indomain_median", TRY_MEDIAN},
    {"indomain_random", TRY_RANDOM},
    {"indomain_split", TRY_SPLIT},
    {"indomain_reverse_split", TRY_REVERSE_SPLIT},
    {"indomain_split_random", TRY_RANDOM_SPLIT},
    {"indomain_interval", TRY_INTERVAL},
    {"outdomain_min", TRY_EXCLUDE_MIN},
    {"outdomain_max", TRY_EXCLUDE_MAX},
    {"outdomain_median", TRY_EXCLUDE_MEDIAN},
    {"outdomain_random", TRY_EXCLUDE_RANDOM},
    {0},
};

/* An unknown choice counts as the first of the table. */
static int choice_of(Flattener *f, Value value, const ChoiceName *choices) {
    const Annotation *annotation = value.annotation;
    for (const ChoiceName *choice = choices; choice->name; choice++)
        if (strcmp(choice->name, annotation->name) == 0) return choice->meaning;

    diagnostics_warn(f->evaluator->diagnostics, f->site->span,
                     "'%s' is not a choice that this search knows, so it uses '%s'",
                     annotation->name, choices->name);
    return choices->meaning;
}

static void add_phase(Flattener *f, const Ref *refs, uint32_t count, VariableChoice variable_choice,
                      ValueChoice value_choice) {
    if (count == 0) return;

    const Ref *kept = arena_copy(&f->csp->arena, refs, count * sizeof *refs);
    VEC_PUSH(&f->csp->plan.phases, (SearchPhase){kept, count, variable_choice, value_choice});
}

static bool is_decision(Value value) {
    return value.kind == VALUE_VAR || value.kind == VALUE_LINEAR;
}

/* An optional variable is searched as whether it occurs, and then its value. */
static void add_search(Flattener *f, const Value *arguments) {
    const Array *items = arguments[0].array;
    Ref *refs = ARENA_ARRAY(f->arena, Ref, 2 * (size_t)items->count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < items->count; i++) {
        Value item = array_item(items, i);
        if (item.kind == VALUE_VAR_OPT) refs[count++] = occurrence_of(item);
        if (is_decision(payload_of(item))) refs[count++] = operand_of(f, payload_of(item));
    }

    VariableChoice variable_choice = (VariableChoice)choice_of(f, arguments[1], variable_choices);
    add_phase(f, refs, count, variable_choice,
              (ValueChoice)choice_of(f, arguments[2], value_choices));
}

/* A possible member of a set. Search decides those of the lowest rank first. */
typedef struct {
    int64_t rank;
    uint32_t set; /* its position in the annotation */
    int64_t turn; /* within the set */
    Ref literal;
} Member;

static int compare_members(const void *first, const void *second) {
    const Member *a = first, *b = second;
    if (a->rank != b->rank) return COMPARE(a->rank, b->rank);
    return a->set != b->set ? COMPARE(a->set, b->set) : COMPARE(a->turn, b->turn);
}

/* A set keeps its rank until it is fixed, unless it is ranked by the end that it is decided from.
 */
static int64_t rank_of(VariableChoice choice, const VarSet *set, int64_t member, bool descends) {
    switch (choice) {
    case PICK_FIRST_FAIL:
    case PICK_MOST_CONSTRAINED:
    case PICK_DOM_W_DEG:
        return set->count;
    case PICK_ANTI_FIRST_FAIL:
        return -(int64_t)set->count;
    case PICK_SMALLEST:
        return descends ? intset_min(set->possible) : member;
    case PICK_LARGEST:
        return descends ? -member : -intset_max(set->possible);
    default:
        return 0;
    }
}

/* The members of each set go in, or stay out, from one end. The CSP has no sets to choose among,
 * so the variable choice is made here, once, by the possible members. */
static void add_set_search(Flattener *f, const Value *arguments) {
    VariableChoice pick = (VariableChoice)choice_of(f, arguments[1], variable_choices);
    ValueChoice choice = (ValueChoice)choice_of(f, arguments[2], value_choices);
    bool descends = choice == TRY_MAX || choice == TRY_EXCLUDE_MAX || choice == TRY_REVERSE_SPLIT;
    bool excludes = choice == TRY_EXCLUDE_MIN || choice == TRY_EXCLUDE_MAX ||
                    choice == TRY_EXCLUDE_MEDIAN || choice == TRY_EXCLUDE_RANDOM;

    const Array *sets = arguments[0].array;
    VEC(Member) members = {0};
    for (uint32_t i = 0; i < sets->count; i++) {
        if (array_item(sets, i).kind != VALUE_VAR_SET) continue;

        const VarSet *set = array_item(sets, i).var_set;
        for (SetWalk walk = {.set = set->possible}; set_walk_next(&walk);)
            VEC_PUSH(&members,
                     (Member){rank_of(pick, set, walk.value, descends), i,
                              descends ? -walk.value : walk.value, set->members[walk.taken - 1]});
    }
    if (members.count > 0) qsort(members.items, members.count, sizeof(Member), compare_members);

    f->refs.count = 0;
    VEC_EACH (member, &members)
        VEC_PUSH(&f->refs, member->literal);
    VEC_FREE(&members);
    add_phase(f, f->refs.items, f->refs.count, PICK_INPUT_ORDER, excludes ? TRY_MIN : TRY_MAX);
}

static void add_each(Flattener *f, const Value *arguments) {
    const Array *annotations = arguments[0].array;
    for (uint32_t i = 0; i < annotations->count; i++)
        search_plan_add(f, array_item(annotations, i));
}

static void add_set_hints(Flattener *f, const VarSet *set, const IntSet *members) {
    for (SetWalk walk = {.set = set->possible}; set_walk_next(&walk);)
        VEC_PUSH(&f->csp->plan.hints,
                 (Hint){set->members[walk.taken - 1], intset_contains(members, walk.value)});
}

static void add_warm_start(Flattener *f, const Value *arguments) {
    const Array *variables = arguments[0].array;
    const Array *values = arguments[1].array;
    if (variables->count != values->count)
        flatten_fail(f, "warm_start has %u variables but %u values", variables->count,
                     values->count);

    for (uint32_t i = 0; i < variables->count; i++) {
        Value variable = array_item(variables, i);
        Value value = array_item(values, i);
        if (value.kind == VALUE_ABSENT) continue;

        if (variable.kind == VALUE_VAR_SET)
            add_set_hints(f, variable.var_set, value.set);
        else if (is_decision(variable))
            VEC_PUSH(&f->csp->plan.hints, (Hint){operand_of(f, variable), value.integer});
    }
}

/* The scale is the last argument, after the base if there is one. */
static void set_restarts(Flattener *f, RestartKind kind, const Annotation *annotation) {
    SearchPlan *plan = &f->csp->plan;
    plan->restart = kind;
    if (kind == RESTART_NONE) return;

    plan->restart_scale = annotation->arguments[annotation->count - 1].integer;
    if (plan->restart_scale < 1) flatten_fail(f, "the scale of restarts must be at least 1");
    if (kind != RESTART_GEOMETRIC) return;

    plan->restart_base = annotation->arguments[0].real;
    if (plan->restart_base < 1) flatten_fail(f, "the base of restarts must be at least 1.0");
}

/* A row with neither a function nor a kind of restarts asks for nothing that search can use. */
static const struct {
    const char *name;
    void (*add)(Flattener *f, const Value *arguments);
    RestartKind restart;
} meanings[] = {
    {"seq_search", .add = add_each},
    {"int_search", .add = add_search},
    {"bool_search", .add = add_search},
    {"set_search", .add = add_set_search},
    {"warm_start", .add = add_warm_start},
    {"warm_start_array", .add = add_each},
    {"restart_none", .restart = RESTART_NONE},
    {"restart_constant", .restart = RESTART_CONSTANT},
    {"restart_linear", .restart = RESTART_LINEAR},
    {"restart_geometric", .restart = RESTART_GEOMETRIC},
    {"restart_luby", .restart = RESTART_LUBY},
    {.name = "float_search"},
    {.name = "empty_annotation"},
    {.name = "mzn_expression_name"},
};

void search_plan_add(Flattener *f, Value annotation) {
    const Annotation *term = annotation.annotation;
    bool is_standard = term->expr->call.function->is_library;
    for (size_t i = 0; is_standard && i < COUNT_OF(meanings); i++) {
        if (strcmp(meanings[i].name, term->name) != 0) continue;

        if (meanings[i].add) meanings[i].add(f, term->arguments);
        if (meanings[i].restart) set_restarts(f, meanings[i].restart, term);
        return;
    }
    diagnostics_warn(f->evaluator->diagnostics, f->site->span,
                     "the search does not follow the annotation '%s'", term->name);
}
