/* Puts each formula into the conjuncts that use its value.
 *
 * The first of those takes the formula's variables, and each later one gets copies. A formula's
 * value depends only on what it reads, so the copies agree. The exception is a local variable
 * without a definition, which is not copied. A formula that nothing uses stays as a conjunct, since
 * it must still be defined. */
#include "flatten/isolated/isolation.h"

/* The operands and mentions of all second copies. Past this, conjuncts share variables. */
enum { MOST_COPIED = 1 << 22 };

/* A formula as one conjunct has it. */
struct Copy {
    const Formula *formula;
    OriginId user;
    const VarId *variables; /* what stands for each of the formula's */
};

typedef struct {
    Flattener *f;
    Constraint **constraints; /* as they were flattened */
    const Mention *mentions;
    Formula **formula_of; /* by VarId, for the variables that are copied */
    OriginId user;        /* the conjunct that is being completed */
    uint64_t copied;
} Substitution;

static Ref substituted(void *context, Ref ref);

static void add_constraint(Substitution *s, Constraint *constraint) {
    constraint->origin = s->user;
    constraint_rename(constraint, substituted, s);
    VEC_PUSH(&s->f->csp->constraints, constraint);
}

static void add_mention(Substitution *s, Mention mention) {
    VarId var = ref_var(substituted(s, ref_of(mention.var)));
    VEC_PUSH(isolation_of(s->f)->mentions, (Mention){s->user, var});
}

static void add_contents(Substitution *s, Formula *formula) {
    eval_check_depth(s->f->evaluator, formula->expr);
    formula->is_used = true;
    for (uint32_t i = formula->constraints.first; i < formula->constraints.end; i++)
        add_constraint(s, constraint_copy(s->f->csp, s->constraints[i]));
    for (uint32_t i = formula->mentions.first; i < formula->mentions.end; i++)
        add_mention(s, s->mentions[i]);
}

static bool can_afford_copy(Substitution *s, const Formula *formula) {
    Flattener *f = s->f;
    if (s->copied > MOST_COPIED) return false;

    f->refs.count = 0;
    for (uint32_t i = formula->constraints.first; i < formula->constraints.end; i++)
        constraint_operands(s->constraints[i], &f->refs);
    s->copied += f->refs.count + formula->mentions.end - formula->mentions.first;
    if (s->copied <= MOST_COPIED) return true;

    Diagnostics *diagnostics = f->evaluator->diagnostics;
    diagnostics_note(diagnostics, "its value counts as a variable instead, so some values that "
                                  "are left may have no support");
    diagnostics_warn(diagnostics, origin_span(&f->csp->origins, formula->origin),
                     "this expression is too large to be repeated in each constraint that uses it");
    return false;
}

static const VarId *choose_variables(Substitution *s, const Formula *formula, bool are_new) {
    Csp *csp = s->f->csp;
    IndexRange own = formula->variables;
    VarId *variables = ARENA_ARRAY(s->f->arena, VarId, own.end - own.first);
    for (VarId var = own.first; var < own.end; var++)
        variables[var - own.first] =
            are_new && s->formula_of[var]
                ? ref_var(csp_add_variable(csp, csp->variables.items[var].domain, formula->origin))
                : var;
    return variables;
}

/* The variables of the formula in the present conjunct, which gets it on first need. */
static const VarId *variables_of(Substitution *s, Formula *formula) {
    Flattener *f = s->f;
    uint64_t hash = hash_mix(s->user, formula->origin);
    HashProbe probe = hash_probe(&isolation_of(f)->copy_index, hash);
    while (hash_next(&isolation_of(f)->copy_index, &probe)) {
        const Copy *copy = &isolation_of(f)->copies.items[probe.index];
        if (copy->formula == formula && copy->user == s->user) return copy->variables;
    }

    bool is_repeated = formula->is_used && can_afford_copy(s, formula);
    const VarId *variables = choose_variables(s, formula, is_repeated);
    hash_insert(&isolation_of(f)->copy_index, hash, isolation_of(f)->copies.count);
    VEC_PUSH(&isolation_of(f)->copies, (Copy){formula, s->user, variables});
    if (is_repeated || !formula->is_used) add_contents(s, formula);
    return variables;
}

static Ref substituted(void *context, Ref ref) {
    Substitution *s = context;
    Formula *formula = s->formula_of[ref_var(ref)];
    if (!formula) return ref;

    VarId var = variables_of(s, formula)[ref_var(ref) - formula->variables.first];
    return ref_of(var) | ref_is_negated(ref);
}

/* One that made a top-level variable belongs to that variable's declaration. */
static bool can_be_copied(const Csp *csp, const Formula *formula) {
    for (VarId var = formula->variables.first; var < formula->variables.end; var++)
        if (csp->variables.items[var].declared) return false;
    for (uint32_t i = formula->constraints.first; i < formula->constraints.end; i++)
        if (csp->constraints.items[i]->origin != formula->origin) return false;
    return true;
}

/* Returns, by origin, whether it is that of a formula to be copied. */
static const bool *choose_formulas(Substitution *s) {
    Flattener *f = s->f;
    bool *is_chosen = ARENA_ARRAY(f->arena, bool, f->csp->origins.count);
    VEC_EACH (formula, &isolation_of(f)->formulas) {
        is_chosen[formula->origin] = can_be_copied(f->csp, formula);
        for (VarId var = formula->variables.first; var < formula->variables.end; var++)
            if (is_chosen[formula->origin] &&
                f->csp->variables.items[var].origin == formula->origin)
                s->formula_of[var] = formula;
    }
    return is_chosen;
}

void substitute_formulas(Flattener *f) {
    Csp *csp = f->csp;
    uint32_t constraint_count = csp->constraints.count,
             mention_count = isolation_of(f)->mentions->count;
    Substitution s = {
        .f = f,
        .constraints =
            arena_copy(f->arena, csp->constraints.items, constraint_count * sizeof(Constraint *)),
        .mentions =
            arena_copy(f->arena, isolation_of(f)->mentions->items, mention_count * sizeof(Mention)),
        .formula_of = ARENA_ARRAY(f->arena, Formula *, csp->variables.count),
    };
    const bool *is_chosen = choose_formulas(&s);
    csp->constraints.count = isolation_of(f)->mentions->count = 0;

    for (uint32_t i = 0; i < constraint_count; i++) {
        s.user = s.constraints[i]->origin;
        if (!is_chosen[s.user]) add_constraint(&s, s.constraints[i]);
    }
    for (uint32_t i = 0; i < mention_count; i++) {
        s.user = s.mentions[i].origin;
        if (!is_chosen[s.user]) add_mention(&s, s.mentions[i]);
    }

    /* A formula only uses earlier ones. One without constraints has no condition of its own. */
    for (uint32_t i = isolation_of(f)->formulas.count; i-- > 0;) {
        Formula *formula = &isolation_of(f)->formulas.items[i];
        s.user = formula->origin;
        bool has_constraints = formula->constraints.end > formula->constraints.first;
        if (is_chosen[s.user] && !formula->is_used && has_constraints) variables_of(&s, formula);
    }
}
