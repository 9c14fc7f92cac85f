/* Posting goes in stages, because what is best for a constraint depends on the domains.
 *
 * First come the constraints that need only bounds, and they are propagated. Then the variables
 * whose values are often named are encoded. Then each Boolean that is defined as `x = v` or
 * `x <= v` becomes that very literal. Only then come the other constraints. */
#include "base/memory.h"
#include "engine/audit.h"
#include "propagators/posters.h"
#include "propagators/sum.h"

typedef enum {
    /* A constraint that is reified or has a Boolean operand waits for the last stage. */
    STAGE_BOUNDS,
    STAGE_ENCODING,
    STAGE_LAST,
    STAGE_DONE,
} Stage;

static const struct {
    Poster *post;
    Stage stage;
} posters[CONSTRAINT_KIND_COUNT] = {
    [CONSTRAINT_OR] = {post_or, STAGE_LAST},
    [CONSTRAINT_LINEAR_LE] = {post_linear_le, STAGE_BOUNDS},
    [CONSTRAINT_LINEAR_EQ] = {post_linear_eq, STAGE_BOUNDS},
    [CONSTRAINT_LINEAR_NE] = {post_linear_ne, STAGE_LAST},
    [CONSTRAINT_IN] = {post_in, STAGE_LAST},
    [CONSTRAINT_XOR] = {post_xor, STAGE_LAST},
    [CONSTRAINT_TIMES] = {post_times, STAGE_BOUNDS},
    [CONSTRAINT_DIV] = {post_division, STAGE_LAST},
    [CONSTRAINT_MOD] = {post_division, STAGE_LAST},
    [CONSTRAINT_POW] = {post_pow, STAGE_LAST},
    [CONSTRAINT_ABS] = {post_abs, STAGE_LAST},
    [CONSTRAINT_MAX] = {post_max, STAGE_BOUNDS},
    [CONSTRAINT_MIN] = {post_min, STAGE_BOUNDS},
    [CONSTRAINT_ELEMENT] = {post_element, STAGE_ENCODING},
    [CONSTRAINT_VAR_ELEMENT] = {post_var_element, STAGE_LAST},
    [CONSTRAINT_SATURATED] = {post_saturated, STAGE_LAST},
    [CONSTRAINT_ALL_DIFFERENT] = {post_all_different, STAGE_ENCODING},
    [CONSTRAINT_CARDINALITY] = {post_cardinality, STAGE_ENCODING},
    [CONSTRAINT_TABLE] = {post_table, STAGE_ENCODING},
    [CONSTRAINT_REGULAR] = {post_regular, STAGE_ENCODING},
    [CONSTRAINT_INVERSE] = {post_inverse, STAGE_ENCODING},
    [CONSTRAINT_CIRCUIT] = {post_circuit, STAGE_ENCODING},
    [CONSTRAINT_SUBCIRCUIT] = {post_circuit, STAGE_ENCODING},
    [CONSTRAINT_CUMULATIVE] = {post_cumulative, STAGE_LAST},
    [CONSTRAINT_DISJUNCTIVE] = {post_disjunctive, STAGE_LAST},
};

static Alias alias_of(const Posting *posting, Ref ref) {
    Alias alias = posting->aliases ? posting->aliases[ref_var(ref)] : (Alias){.root = ref_var(ref)};
    return alias_of_ref(alias, ref);
}

/* A Boolean has no literal until it is given one, or is first used. */
static bool is_unbound(Operand operand) {
    return operand.lit == NO_LIT && operand.view.side == NO_SIDE;
}

static Operand apply_alias(Operand root, Alias alias) {
    Operand operand = alias.negated ? operand_negate(root) : root;
    operand.view.offset += alias.offset;
    return operand;
}

Operand posting_operand(const Posting *posting, Ref ref) {
    Alias alias = alias_of(posting, ref);
    Operand *root = &posting->operands[alias.root];
    if (is_unbound(*root)) *root = (Operand){.lit = engine_new_boolean(posting->engine)};
    return apply_alias(*root, alias);
}

IntView posting_view(Posting *posting, Ref ref) {
    Operand operand = posting_operand(posting, ref);
    if (operand.lit == NO_LIT) return operand.view;

    Engine *engine = posting->engine;
    Alias alias = alias_of(posting, ref);
    Side *twin = &posting->boolean_sides[alias.root];
    if (*twin == 0) {
        IntView x = engine_new_range(engine, 0, 1);
        Lit lit = posting->operands[alias.root].lit, one = literal_at_least(engine, x, 1);
        Lit guard = engine->guard;
        engine->guard = LIT_TRUE;
        ADD_CLAUSE(engine, lit_not(lit), one);
        ADD_CLAUSE(engine, lit, lit_not(one));
        engine->guard = guard;
        *twin = x.side;
    }
    return apply_alias(operand_of_view((IntView){*twin, 0}), alias).view;
}

Lit posting_literal(Posting *posting, Ref ref) {
    return engine_literal(posting->engine, operand_at_least(posting_operand(posting, ref), 1));
}

IntView *posting_views(Posting *posting, Argument array) {
    IntView *views = SCRATCH(posting, IntView, array.count);
    for (uint32_t i = 0; i < array.count; i++)
        views[i] = posting_view(posting, array.refs[i]);
    return views;
}

void posting_read(const Posting *posting, int64_t *values) {
    for (VarId var = 0; var < posting->csp->variables.count; var++) {
        Operand x = posting_operand(posting, ref_of(var));
        CHECK(operand_is_fixed(posting->engine, x));
        values[var] = operand_lower(posting->engine, x);
    }
}

static void make_integers(Posting *posting, Engine *engine, const Csp *csp, const Alias *aliases) {
    *posting = (Posting){.engine = engine, .csp = csp, .aliases = aliases};
    posting->operands = NEW_ARRAY(Operand, csp->variables.count);
    posting->boolean_sides = NEW_ARRAY(Side, csp->variables.count);

    for (VarId var = 0; var < csp->variables.count; var++) {
        const IntSet *domain = csp->variables.items[var].domain;
        IntView view = {0, 0};
        if (aliases && aliases[var].root != var) continue;

        if (intset_is_empty(domain))
            engine->refuted = true;
        else if (csp_is_fixed(csp, ref_of(var)))
            view = engine_constant(engine, intset_min(domain));
        else if (csp_is_boolean(csp, ref_of(var)))
            view.side = NO_SIDE;
        else
            view = engine_new_integer(engine, domain);
        posting->operands[var] = operand_of_view(view);
    }
}

static void make_booleans(const Posting *posting) {
    for (VarId var = 0; var < posting->csp->variables.count; var++)
        posting_operand(posting, ref_of(var));
}

/* Tells the audit which constraint is being posted, if any. */
static void name_source(Audit *audit, const Constraint *constraint) {
    audit->posted_kind = constraint ? kind_info(constraint->kind)->name : NULL;
    audit->posted_origin = constraint ? constraint->origin : ORIGIN_NONE;
}

static void run_poster(Posting *posting, Poster *poster, const Constraint *constraint) {
    if (posting->engine->refuted) return;

    ArenaMark mark = arena_mark(&posting->scratch);
    if (CHECKED) name_source(posting->engine->audit, constraint);
    poster(posting, constraint);
    if (CHECKED) name_source(posting->engine->audit, NULL);
    arena_release(&posting->scratch, mark);
}

void post_one(Posting *posting, const Constraint *constraint) {
    CHECK(constraint_is_plain(constraint) || kind_info(constraint->kind)->reifiable);
    run_poster(posting, posters[constraint->kind].post, constraint);
}

static bool has_boolean_operand(const Posting *posting, const Constraint *constraint,
                                IndexVec *refs) {
    refs->count = 0;
    constraint_operands(constraint, refs);
    VEC_EACH (ref, refs)
        if (is_unbound(posting->operands[alias_of(posting, *ref).root])) return true;
    return false;
}

static uint8_t *assign_stages(const Posting *posting) {
    uint8_t *stages = NEW_ARRAY(uint8_t, posting->csp->constraints.count);
    IndexVec refs = {0};
    for (uint32_t i = 0; i < posting->csp->constraints.count; i++) {
        const Constraint *constraint = posting->csp->constraints.items[i];
        Stage stage = posters[constraint->kind].stage;
        if (!constraint_is_plain(constraint) || constraint->strength == STRENGTH_DOMAIN)
            stage = stage == STAGE_BOUNDS ? STAGE_LAST : stage;
        if (stage == STAGE_BOUNDS && has_boolean_operand(posting, constraint, &refs))
            stage = STAGE_LAST;
        stages[i] = (uint8_t)stage;
    }
    VEC_FREE(&refs);
    return stages;
}

static void post_stage(Posting *posting, const uint8_t *stages, Stage stage) {
    const Csp *csp = posting->csp;
    for (uint32_t i = 0; i < csp->constraints.count && !stop_requested(posting->engine->stop); i++)
        if (stages[i] == stage) post_one(posting, csp->constraints.items[i]);
}

/* Returns whether it is a linear constraint on one variable that is not a Boolean, and sets x to
 * that variable. */
static bool is_unary(const Posting *posting, const Constraint *constraint, IntView *x) {
    if (constraint->kind != CONSTRAINT_LINEAR_LE && constraint->kind != CONSTRAINT_LINEAR_EQ &&
        constraint->kind != CONSTRAINT_LINEAR_NE)
        return false;
    if (constraint->arguments[1].count != 1) return false;

    Operand root = posting->operands[alias_of(posting, constraint->arguments[1].refs[0]).root];
    *x = root.view;
    return root.lit == NO_LIT && !is_unbound(root);
}

static void encode_named_variables(const Posting *posting) {
    Engine *engine = posting->engine;
    uint32_t *mentions = NEW_ARRAY(uint32_t, engine->integers.count);
    VEC_EACH (constraint, &posting->csp->constraints) {
        IntView x;
        if ((*constraint)->kind != CONSTRAINT_LINEAR_LE && is_unary(posting, *constraint, &x))
            mentions[side_variable(x.side)]++;
    }
    for (uint32_t variable = 1; variable < engine->integers.count; variable++) {
        IntView x = {variable << 1, 0};
        uint64_t limit = MAX((uint64_t)mentions[variable] * tunables.encode_per_mention,
                             tunables.encode_mentioned);
        if (mentions[variable] > 0 && domain_size(engine, x) > 2)
            engine_encode(engine, x, MIN(limit, (uint64_t)tunables.encode_needed));
    }
    free(mentions);
}

/* If the constraint defines an unbound Boolean as a literal of an integer, binds it to that. */
static bool bind_control(Posting *posting, const Constraint *constraint) {
    IntView x;
    Alias alias = alias_of(posting, constraint->control);
    Operand *root = &posting->operands[alias.root];
    if (constraint->link != LINK_IFF || !is_unbound(*root) || !is_unary(posting, constraint, &x))
        return false;

    Lit lit = unary_literal(posting, constraint);
    *root = (Operand){.lit = alias.negated ? lit_not(lit) : lit};
    return true;
}

static void tie_equations(Posting *posting) {
    VEC_EACH (entry, &posting->csp->constraints) {
        const Constraint *constraint = *entry;
        if (constraint->kind == CONSTRAINT_LINEAR_EQ && constraint_is_plain(constraint) &&
            constraint->strength == STRENGTH_DEFAULT && constraint->arguments[0].count == 3)
            run_poster(posting, tie_values, constraint);
    }
}

void post_variables(Posting *posting, Engine *engine, const Csp *csp) {
    make_integers(posting, engine, csp, NULL);
    if (!engine->refuted) encode_named_variables(posting);
    make_booleans(posting);
}

void post_csp(Posting *posting, Engine *engine, const Csp *csp, const Alias *aliases) {
    make_integers(posting, engine, csp, aliases);
    if (engine->refuted) return;

    uint8_t *stages = assign_stages(posting);
    post_stage(posting, stages, STAGE_BOUNDS);
    engine_propagate(engine);
    post_stage(posting, stages, STAGE_ENCODING);

    encode_named_variables(posting);
    for (uint32_t i = 0; i < csp->constraints.count && !engine->refuted; i++)
        if (stages[i] == STAGE_LAST && bind_control(posting, csp->constraints.items[i]))
            stages[i] = STAGE_DONE;
    make_booleans(posting);

    post_stage(posting, stages, STAGE_LAST);
    tie_equations(posting);
    free(stages);
}

void posting_free(Posting *posting) {
    free(posting->operands);
    free(posting->boolean_sides);
    arena_free(&posting->scratch);
}
