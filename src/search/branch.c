/* The branching rules.
 *
 * Free search branches on the most active literal (Moskewicz, Madigan, Zhao, Zhang and Malik 2001).
 * It takes the value from the saved phase (Pipatsrisawat and Darwiche 2007) or from the best
 * solution (Demirovic, Chu and Stuckey 2018).
 *
 * A variable that the model left unbounded is searched outwards from zero, whatever the rule. If
 * there are several, they are kept in one box that grows only once it is refuted, so that no
 * variable is sent to infinity while another waits. */
#include "search/branch.h"

#include "base/memory.h"
#include "engine/activity.h"
#include "propagators/posters.h"

/* A variable with a bound beyond this counts as unbounded. */
#define FAR (INT64_C(1) << 60)
#define NO_TARGET INT64_MIN

static uint32_t *count_degrees(const Csp *csp) {
    uint32_t *degrees = NEW_ARRAY(uint32_t, csp->variables.count);
    IndexVec refs = {0};
    VEC_EACH (constraint, &csp->constraints) {
        refs.count = 0;
        constraint_operands(*constraint, &refs);
        VEC_EACH (ref, &refs)
            degrees[ref_var(*ref)]++;
    }
    VEC_FREE(&refs);
    return degrees;
}

static bool looks_inside_domains(ValueChoice choice) {
    return choice == TRY_MIDDLE || choice == TRY_MEDIAN || choice == TRY_RANDOM ||
           choice == TRY_INTERVAL || choice == TRY_EXCLUDE_MEDIAN || choice == TRY_EXCLUDE_RANDOM;
}

static void add_plan(Brancher *brancher, const Posting *posting, const Csp *csp) {
    uint32_t *degrees = NULL;
    VEC_EACH (source, &csp->plan.phases) {
        Phase phase = {.operands = ARENA_ARRAY(&brancher->arena, Operand, source->count),
                       .count = source->count,
                       .variable_choice = source->variable_choice,
                       .value_choice = source->value_choice,
                       .picks = ARENA_ARRAY(&brancher->arena, uint32_t, source->count),
                       .window = UINT32_MAX};
        if (phase.variable_choice == PICK_OCCURRENCE ||
            phase.variable_choice == PICK_MOST_CONSTRAINED) {
            if (!degrees) degrees = count_degrees(csp);
            phase.degrees = ARENA_ARRAY(&brancher->arena, uint32_t, source->count);
        }

        for (uint32_t i = 0; i < source->count; i++) {
            Operand x = phase.operands[i] = posting_operand(posting, source->refs[i]);
            if (phase.degrees) phase.degrees[i] = degrees[ref_var(source->refs[i])];
            if (x.lit == NO_LIT && looks_inside_domains(phase.value_choice))
                engine_encode(brancher->engine, x.view, tunables.encode_useful);
        }
        VEC_PUSH(&brancher->plan, phase);
    }
    free(degrees);
}

/* The phase compares only a window of variables, so that a descent is not quadratic. */
static Phase free_phase(Brancher *brancher, const Posting *posting, const Csp *csp, Wanted wanted) {
    Phase phase = {.variable_choice = PICK_DOM_W_DEG, .window = tunables.branch_window};
    VEC_EACH (variable, &csp->variables)
        phase.count += tells_apart(variable, wanted);
    phase.operands = ARENA_ARRAY(&brancher->arena, Operand, phase.count);

    phase.count = 0;
    for (VarId var = 0; var < csp->variables.count; var++)
        if (tells_apart(&csp->variables.items[var], wanted))
            phase.operands[phase.count++] = posting_operand(posting, ref_of(var));
    return phase;
}

static void add_box(Brancher *brancher, const Posting *posting, const Csp *csp) {
    Engine *engine = brancher->engine;
    VEC(IntView) sides = {0};
    for (VarId var = 0; var < csp->variables.count; var++) {
        Range range = csp_bounds(csp, ref_of(var));
        if (!csp->variables.items[var].declared || (range.min > -FAR && range.max < FAR)) continue;

        Operand x = posting_operand(posting, ref_of(var));
        if (operand_size(engine, x) < tunables.box_size) continue;
        VEC_PUSH(&sides, x.view);
        VEC_PUSH(&sides, view_negate(x.view));
    }

    if (sides.count > 2) {
        brancher->radius = engine_new_range(engine, 0, INT_LIMIT);
        add_maximum(engine, sides.items, sides.count, brancher->radius);
    }
    VEC_FREE(&sides);
}

void brancher_init(Brancher *brancher, Posting *posting, const Csp *csp, Wanted wanted,
                   uint64_t seed) {
    Engine *engine = posting->engine;
    *brancher =
        (Brancher){.engine = engine, .random = {seed}, .pending = NO_OPERAND, .cost = NO_OPERAND};
    if (engine->refuted) return;

    add_plan(brancher, posting, csp->plan.phases.count > 0 ? csp : posting->csp);
    add_box(brancher, posting, csp);
    brancher->declared = free_phase(brancher, posting, csp, WANT_ALL_DECLARED);
    brancher->projected = free_phase(brancher, posting, csp, wanted);
    if (csp->goal != GOAL_SATISFY) brancher->cost = posting_operand(posting, csp->objective);
    if (csp->goal == GOAL_MAXIMIZE) brancher->cost = operand_negate(brancher->cost);

    brancher->target_integers = engine->integers.count;
    brancher->target_booleans = engine->booleans.count;
    brancher->target_values = ARENA_ARRAY(&brancher->arena, int64_t, engine->integers.count);
    brancher->target_truths = ARENA_ARRAY(&brancher->arena, int8_t, engine->booleans.count);
    for (uint32_t variable = 0; variable < engine->integers.count; variable++)
        brancher->target_values[variable] = NO_TARGET;
    VEC_EACH (hint, &csp->plan.hints)
        brancher_set_target(brancher, posting_operand(posting, hint->ref), hint->value);
}

void brancher_free(Brancher *brancher) {
    VEC_FREE(&brancher->plan);
    arena_free(&brancher->arena);
}

void brancher_target_current(Brancher *brancher) {
    const Engine *engine = brancher->engine;
    brancher->has_target = true;
    for (uint32_t variable = 0; variable < brancher->target_integers; variable++)
        brancher->target_values[variable] = engine->lower[variable << 1];
    for (uint32_t boolean = 0; boolean < brancher->target_booleans; boolean++)
        brancher->target_truths[boolean] = engine->truth[boolean << 1];
}

void brancher_set_target(Brancher *brancher, Operand x, int64_t value) {
    brancher->has_target = true;
    value = clamp_bound((Int128)value - x.view.offset);
    if (x.lit != NO_LIT)
        brancher->target_truths[lit_boolean(x.lit)] = (value > 0) != (x.lit & 1) ? 1 : -1;
    else
        brancher->target_values[side_variable(x.view.side)] = side_value(x.view.side, value);
}

bool brancher_target(const Brancher *brancher, Operand x, int64_t *value) {
    if (!brancher->has_target) return false;
    if (x.lit == NO_LIT) {
        uint32_t variable = side_variable(x.view.side);
        if (variable >= brancher->target_integers || brancher->target_values[variable] == NO_TARGET)
            return false;
        *value = side_value(x.view.side, brancher->target_values[variable]) + x.view.offset;
        return true;
    }

    const Boolean *boolean = boolean_of(brancher->engine, x.lit);
    bool truth;
    if (boolean->meaning == MEANING_PLAIN) {
        uint32_t index = lit_boolean(x.lit);
        if (index >= brancher->target_booleans || brancher->target_truths[index] == 0) return false;
        truth = brancher->target_truths[index] > 0;
    } else {
        if (!brancher_target(brancher, operand_of_view((IntView){(Side)boolean->variable << 1, 0}),
                             value))
            return false;
        truth =
            boolean->meaning == MEANING_BOUND ? *value >= boolean->value : *value == boolean->value;
    }
    *value = x.view.offset + (truth != (x.lit & 1));
    return true;
}

static bool is_unbounded(const Engine *engine, Operand x) {
    return operand_lower(engine, x) < -FAR || operand_upper(engine, x) > FAR;
}

static bool branch_on_boolean(Brancher *brancher, Atom *decision) {
    Engine *engine = brancher->engine;
    int64_t boolean = brancher->open_boolean, value = 0;
    while (boolean < engine->booleans.count &&
           (!is_open(engine, (Lit)boolean << 1) ||
            engine->booleans.items[boolean].meaning != MEANING_PLAIN))
        boolean++;
    set_reversible(engine, &brancher->open_boolean, boolean);
    if (boolean == engine->booleans.count) return false;

    Lit lit = (Lit)boolean << 1;
    brancher_target(brancher, (Operand){.lit = lit}, &value);
    *decision = atom_of(value ? lit : lit_not(lit));
    return true;
}

static bool branch_on_narrow(Brancher *brancher, Atom *decision) {
    if (phase_is_done(brancher->engine, &brancher->declared)) return false;

    Operand x = brancher->declared.operands[pick_variable(brancher, &brancher->declared)];
    if (operand_size(brancher->engine, x) >= tunables.box_size) return false;
    *decision = branch_on_value(brancher, x, TRY_MIN);
    return true;
}

/* Before an unbounded variable is touched, the narrow ones and the Booleans are decided, since
 * they say which linear constraints hold, and then the box is chosen. */
static bool tighten_box(Brancher *brancher, Operand x, Atom *decision) {
    const Engine *engine = brancher->engine;
    if (brancher->radius.side == 0 || operand_size(engine, x) < tunables.box_size) return false;

    if (branch_on_narrow(brancher, decision) || branch_on_boolean(brancher, decision)) return true;

    Int128 radius = tunables.box_growth;
    while (radius < lower(engine, brancher->radius))
        radius *= tunables.box_growth;
    if (radius >= upper(engine, brancher->radius)) return false;
    *decision = at_most(brancher->radius, (int64_t)radius);
    return true;
}

static bool is_cost(const Brancher *brancher, Operand x) {
    return x.lit == NO_LIT && side_variable(x.view.side) == side_variable(brancher->cost.view.side);
}

/* A wide variable that has been in many conflicts is bisected, and not stepped through. */
static Atom choose_near_zero(Brancher *brancher, Operand x) {
    const Engine *engine = brancher->engine;
    if (operand_lower(engine, x) < 0 && operand_upper(engine, x) >= 0)
        return operand_at_least(x, 0);
    if (operand_upper(engine, x) < 0) x = operand_negate(x);

    int64_t low = operand_lower(engine, x);
    if (x.lit != NO_LIT || integer_of(engine, x.view.side)->conflicts < tunables.bisect_conflicts ||
        operand_size(engine, x) <= tunables.bisect_size)
        return approach_value(brancher, x, low);
    if (low < operand_upper(engine, x) / 4) return operand_at_most(x, 2 * low);
    return branch_on_value(brancher, x, TRY_SPLIT);
}

/* Without learning, aiming at a value that is gone would try a wide domain one value at a time. */
static bool would_step_away(const Engine *engine, Operand x, int64_t target) {
    return !engine->learns && operand_size(engine, x) >= tunables.box_size &&
           (target < operand_lower(engine, x) || target > operand_upper(engine, x));
}

static Atom choose_freely(Brancher *brancher, Operand x) {
    const Engine *engine = brancher->engine;
    Atom decision;
    int64_t value;
    if (is_cost(brancher, x) && operand_lower(engine, brancher->cost) >= -FAR)
        return branch_on_value(brancher, brancher->cost, TRY_SPLIT);
    if (brancher_target(brancher, x, &value) && !would_step_away(engine, x, value))
        return approach_value(brancher, x, value);
    return tighten_box(brancher, x, &decision) ? decision : choose_near_zero(brancher, x);
}

static bool finish_pending(Brancher *brancher, Atom *decision) {
    Operand x = brancher->pending;
    brancher->pending = NO_OPERAND;
    if (operand_is_fixed(brancher->engine, x) ||
        operand_lower(brancher->engine, x) != brancher->pending_value)
        return false;
    *decision = operand_at_most(x, brancher->pending_value);
    return true;
}

/* A wide variable that search keeps stepping through is halved instead, from the same end. */
static ValueChoice value_choice_for(const Engine *engine, Phase *phase, uint32_t index) {
    if (operand_size(engine, phase->operands[index]) <= tunables.bisect_annotated)
        return phase->value_choice;
    if (phase->picks[index] < tunables.bisect_annotated) {
        phase->picks[index]++;
        return phase->value_choice;
    }

    ValueChoice choice = phase->value_choice;
    return choice == TRY_MAX || choice == TRY_REVERSE_SPLIT || choice == TRY_EXCLUDE_MIN
               ? TRY_REVERSE_SPLIT
               : TRY_SPLIT;
}

bool branch_by_plan(Brancher *brancher, bool guided, Atom *decision) {
    Engine *engine = brancher->engine;
    if (finish_pending(brancher, decision)) return true;

    int64_t open = brancher->open_phase;
    while (open < brancher->plan.count && phase_is_done(engine, &brancher->plan.items[open]))
        open++;
    set_reversible(engine, &brancher->open_phase, open);
    if (open == brancher->plan.count) return false;

    Phase *phase = &brancher->plan.items[open];
    uint32_t index = pick_variable(brancher, phase);
    Operand x = phase->operands[index];
    int64_t value;
    if (guided && brancher_target(brancher, x, &value) &&
        operand_next(engine, x, value - 1) == value && value <= operand_upper(engine, x))
        *decision = approach_value(brancher, x, value);
    else if (is_unbounded(engine, x))
        *decision = choose_freely(brancher, x);
    else
        *decision = branch_on_value(brancher, x, value_choice_for(engine, phase, index));
    return true;
}

bool branch_by_activity(Brancher *brancher, bool guided, Atom *decision) {
    Engine *engine = brancher->engine;
    Lit lit = activity_best(engine);
    if (lit == NO_LIT) return false;

    int64_t value;
    if (guided && brancher_target(brancher, (Operand){.lit = lit}, &value))
        *decision = atom_of(value ? lit : lit_not(lit));
    else
        *decision = atom_of(lit ^ engine->phases[lit_boolean(lit)]);
    return true;
}

bool branch_freely(Brancher *brancher, Phase *phase, Atom *decision) {
    if (phase_is_done(brancher->engine, phase)) return false;
    *decision = choose_freely(brancher, phase->operands[pick_variable(brancher, phase)]);
    return true;
}

bool branch_on_rest(Brancher *brancher, Atom *decision) {
    Engine *engine = brancher->engine;
    if (branch_on_boolean(brancher, decision)) return true;

    int64_t integer = brancher->open_integer;
    while (integer < engine->integers.count && is_fixed(engine, (IntView){(Side)integer << 1, 0}))
        integer++;
    set_reversible(engine, &brancher->open_integer, integer);
    if (integer == engine->integers.count) return false;
    *decision = choose_freely(brancher, operand_of_view((IntView){(Side)integer << 1, 0}));
    return true;
}
