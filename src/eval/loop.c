/* Nested generators as an odometer: each level steps through its own source, and is started anew
 * whenever the one outside it moves. */
#include "eval/loop.h"

#include "base/arith.h"

enum { DEEPEST_PLAIN_SOURCE = 3 };

struct Level {
    Step step;
    Value source;
    uint32_t position; /* the next item of an array, or the next range of a set */
    Range rest;        /* what is left of a set's current range */
    ArenaMark mark;    /* Each iteration frees the arena back to this mark. */
    uint32_t holds;    /* This is the number of pins and kept iterations when the mark was taken. */
};

void loop_start(Evaluator *evaluator, Loop *loop, const Expr *comprehension) {
    uint32_t count = comprehension->comprehension.generator_count;
    *loop = (Loop){.generators = comprehension->comprehension.generators,
                   .count = count,
                   .outer = evaluator->step,
                   .mark = arena_mark(&evaluator->frames)};
    loop->levels = arena_allocate(&evaluator->frames, count * sizeof(Level));
}

void loop_finish(Evaluator *evaluator, const Loop *loop) {
    evaluator->step = loop->outer;
    arena_release(&evaluator->frames, loop->mark);
}

static void check_set(Evaluator *evaluator, const Generator *generator, Value source) {
    if (source.kind != VALUE_SET)
        eval_fail(evaluator, generator->source, "a generator cannot run through a set of floats");

    const IntSet *set = source.set;
    if (intset_is_empty(set)) return;
    if (int_is_infinite(intset_min(set)) || int_is_infinite(intset_max(set)))
        eval_fail(evaluator, generator->source, "a generator cannot run through an infinite set");
}

static bool enter_level(Evaluator *evaluator, Loop *loop) {
    const Generator *generator = &loop->generators[loop->entered];
    Value source = eval(evaluator, generator->source);
    loop->is_undefined = value_is_undefined(source);
    if (loop->is_undefined) return false;
    if (generator->kind == GENERATOR_SET) check_set(evaluator, generator, source);

    Level *level = &loop->levels[loop->entered++];
    level->step.outer = evaluator->step;
    level->step.call = NULL;
    level->step.variable = generator->variable;
    level->step.value = &evaluator->frame[generator->variable->slot];
    level->source = source;
    level->position = 0;
    level->rest = (Range){1, 0};
    level->mark = arena_mark(&evaluator->arena);
    level->holds = evaluator->pins + loop->kept;
    return true;
}

static inline void free_last_turn(Evaluator *evaluator, const Loop *loop, Level *level) {
    if (evaluator->arena.next == level->mark.next) return;

    uint32_t holds = evaluator->pins + loop->kept;
    if (holds == level->holds) {
        arena_release(&evaluator->arena, level->mark);
    } else {
        level->mark = arena_mark(&evaluator->arena);
        level->holds = holds;
    }
}

static inline bool take_value(Level *level, GeneratorKind kind, Value *value) {
    if (kind == GENERATOR_SET) {
        if (level->rest.min > level->rest.max) {
            if (level->position == level->source.set->count) return false;
            level->rest = level->source.set->ranges[level->position++];
        }
        *value = value_int(level->rest.min++);
        return true;
    }

    if (kind == GENERATOR_VALUE) {
        *value = level->source;
        return level->position++ == 0;
    }

    if (level->position == level->source.array->count) return false;
    *value = array_item(level->source.array, level->position++);
    return true;
}

/* Moves the innermost level to its next value that passes its `where`. */
static inline bool advance(Evaluator *evaluator, const Loop *loop) {
    Level *level = &loop->levels[loop->entered - 1];
    const Generator *generator = &loop->generators[loop->entered - 1];
    Value *variable = &evaluator->frame[generator->variable->slot];
    evaluator->step = &level->step;
    level->step.origin = ORIGIN_NONE;

    do {
        free_last_turn(evaluator, loop, level);
        if (!take_value(level, generator->kind, variable)) return false;
        if (stop_requested(evaluator->stop)) eval_stop(evaluator);
    } while (generator->where && !eval_truth(evaluator, generator->where));
    return true;
}

bool loop_next(Evaluator *evaluator, Loop *loop) {
    if (loop->entered == 0 && !enter_level(evaluator, loop)) return false;

    for (;;) {
        if (!advance(evaluator, loop)) {
            if (--loop->entered == 0) return false;
        } else if (loop->entered == loop->count) {
            return true;
        } else if (!enter_level(evaluator, loop)) {
            return false;
        }
    }
}

static bool is_constant(const Expr *expr) {
    if (expr->kind != EXPR_OPERATION) return expr->kind == EXPR_INT || expr->kind == EXPR_GLOBAL;

    ExprList operands = expr->operation.operands;
    return operands.count == 2 && operands.items[0]->kind != EXPR_OPERATION &&
           is_constant(operands.items[0]) && is_constant(operands.items[1]);
}

uint64_t loop_least_turns(const Loop *loop) {
    uint64_t turns = 1;
    for (uint32_t i = loop->count; i-- > 0 && turns <= UINT32_MAX;) {
        const Generator *generator = &loop->generators[i];
        if (generator->where || generator->kind != GENERATOR_SET) break;

        turns *= MIN(intset_size(loop->levels[i].source.set), (uint64_t)UINT32_MAX);
        if (!is_constant(generator->source)) break;
    }
    return turns;
}

/* Whether its form shows that it is defined, and brings no condition. */
static bool is_plainly_total(const Expr *expr, int depth) {
    if (expr->kind != EXPR_OPERATION) return expr_is_name(expr) || expr->kind == EXPR_INT;

    Operator op = expr->operation.op;
    bool is_total = depth > 0 && (op == OP_RANGE || op == OP_ADD || op == OP_SUBTRACT);
    for (uint32_t i = 0; is_total && i < expr->operation.operands.count; i++)
        is_total = is_plainly_total(expr->operation.operands.items[i], depth - 1);
    return is_total;
}

/* Skips the remaining iterations. Only the last source that may be undefined, and the loops around
 * it, still have to run. */
static void skip_turns(Evaluator *evaluator, Loop *loop) {
    uint32_t count = loop->count;
    while (count > 0 && is_plainly_total(loop->generators[count - 1].source, DEEPEST_PLAIN_SOURCE))
        count--;
    if (count == 0) return;

    const Expr *source = loop->generators[count - 1].source;
    if (count == 1) {
        if (loop->entered == 0) loop->is_undefined = value_is_undefined(eval(evaluator, source));
        return;
    }

    loop->count = count - 1;
    loop->entered = MIN(loop->entered, loop->count);
    while (!loop->is_undefined && loop_next(evaluator, loop))
        loop->is_undefined = value_is_undefined(eval(evaluator, source));
}

static bool is_comprehension(const Expr *expr) {
    return expr->kind == EXPR_COMPREHENSION;
}

static bool is_plain_list(const Expr *expr) {
    return expr->kind == EXPR_ARRAY && !expr->array.packed && !expr->array.index_sets;
}

void items_start(Evaluator *evaluator, Items *items, const Expr *array) {
    while (array->kind == EXPR_COERCE && coercion_is_free(array->operand->type, array->type))
        array = array->operand;

    items->source = array;
    items->expr = NULL;
    items->array = NULL;
    items->position = 0;
    items->has_ended = false;
    items->loop.is_undefined = false;

    if (is_comprehension(array)) {
        items->expr = array->comprehension.body;
        loop_start(evaluator, &items->loop, array);
    } else if (!is_plain_list(array)) {
        Value value = eval(evaluator, array);
        items->loop.is_undefined = value_is_undefined(value);
        items->array = value.array;
    }
}

bool items_next(Evaluator *evaluator, Items *items) {
    if (is_comprehension(items->source)) {
        items->has_ended = !loop_next(evaluator, &items->loop);
        return !items->has_ended;
    }
    if (items->loop.is_undefined) return false;

    if (items->array) {
        if (items->position == items->array->count) return false;
        items->value = array_item(items->array, items->position++);
        return true;
    }

    ExprList list = items->source->array.items;
    if (items->position == list.count) return false;
    items->expr = list.items[items->position++];
    return true;
}

void items_skip_rest(Evaluator *evaluator, Items *items) {
    if (is_comprehension(items->source) && !items->has_ended) skip_turns(evaluator, &items->loop);
}

bool items_finish(Evaluator *evaluator, const Items *items) {
    if (is_comprehension(items->source)) loop_finish(evaluator, &items->loop);
    return !items->loop.is_undefined;
}
