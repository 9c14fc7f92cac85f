/* Calls: of functions with a body, of built-ins, and of annotations, which stand for themselves. */
#include "eval/machine.h"

enum { FEW_ARGUMENTS = 4, SHALLOW_CALLS = 16, MOST_HELD_BY_DEEP_CALLS = 512 << 20 };

/* A recursion whose arguments grow would run out of memory long before it runs out of stack. */
static void check_growth(Evaluator *evaluator, const Expr *call) {
    if (++evaluator->call_depth <= SHALLOW_CALLS)
        evaluator->size_when_shallow = evaluator->arena.size;
    else if (evaluator->arena.size > evaluator->size_when_shallow + MOST_HELD_BY_DEEP_CALLS)
        eval_fail_too_deep(evaluator, call);
}

bool eval_enter(Evaluator *evaluator, const Expr *call, Activation *activation) {
    const Function *function = call->call.function;
    *activation = (Activation){.step = {.outer = evaluator->step, .call = call},
                               .caller_frame = evaluator->frame,
                               .caller_depth = evaluator->call_depth,
                               .mark = arena_mark(&evaluator->frames)};
    if (stop_requested(evaluator->stop)) eval_stop(evaluator);
    check_growth(evaluator, call);

    Value *frame = values_new(&evaluator->frames, function->frame_size);
    if (!eval_each(evaluator, call->call.arguments, frame)) return false;
    evaluator->frame = frame;
    evaluator->step = &activation->step;

    for (uint32_t i = 0; i < function->parameter_count; i++) {
        const Declaration *parameter = function->parameters[i];
        if (!parameter->domain && frame[i].kind != VALUE_LINEAR) continue;

        frame[i] = eval_conform(evaluator, parameter, frame[i]);
        if (value_is_undefined(frame[i])) return false;
    }
    return true;
}

void eval_leave(Evaluator *evaluator, const Activation *activation) {
    evaluator->frame = activation->caller_frame;
    evaluator->call_depth = activation->caller_depth;
    evaluator->step = activation->step.outer;
    arena_release(&evaluator->frames, activation->mark);
}

void eval_remember(Evaluator *evaluator, MemoKey key, Value result) {
    size_t size = key.function->parameter_count * sizeof(Value);
    key.arguments = arena_copy(&evaluator->arena, key.arguments, size);
    memo_store(&evaluator->memo, (MemoEntry){key, result});
    evaluator->pins++;
}

static Value eval_body(Evaluator *evaluator, const Expr *call) {
    const Function *function = call->call.function;
    bool is_cached = function->is_cached && !function->result->is_var;
    MemoKey key = {function, evaluator->frame, 0};
    const Value *known = is_cached ? memo_find(&evaluator->memo, key) : NULL;
    if (known) return *known;

    Value result = eval(evaluator, function->body);
    if (function->result_domain) result = eval_conform_result(evaluator, call, result);
    if (is_cached && !value_is_undefined(result)) eval_remember(evaluator, key, result);
    return result;
}

static Value call_defined(Evaluator *evaluator, const Expr *call) {
    ArenaMark mark = arena_mark(&evaluator->arena);
    uint32_t pins = evaluator->pins;

    Activation activation;
    bool is_defined = eval_enter(evaluator, call, &activation);
    Value result = is_defined ? eval_body(evaluator, call) : value_undefined();
    eval_leave(evaluator, &activation);

    if (value_is_immediate(result) && pins == evaluator->pins)
        arena_release(&evaluator->arena, mark);
    return result;
}

Value eval_apply(Evaluator *evaluator, const Expr *call, Value (*function)(const Call *)) {
    ExprList list = call->call.arguments;
    Value few[FEW_ARGUMENTS];
    Value *arguments =
        list.count <= FEW_ARGUMENTS ? few : values_new(&evaluator->arena, list.count);
    if (!eval_each(evaluator, list, arguments)) return value_undefined();
    return function(&(Call){evaluator, &evaluator->arena, call, arguments, list.count});
}

static Implementation bind(Evaluator *evaluator, const Expr *call) {
    const Function *function = call->call.function;
    Implementation implementation = core_implementation(function);
    if (implementation.function || implementation.form) return implementation;

    const Builtin *builtin = builtin_named(function->name);
    if (!builtin) eval_fail(evaluator, call, "csolve does not support '%s' here", function->name);
    return (Implementation){.function = builtin->function};
}

static Value call_built_in(Evaluator *evaluator, const Expr *call) {
    Implementation *bound = &evaluator->implementations[call->call.function->index];
    if (!bound->function && !bound->form) *bound = bind(evaluator, call);
    return bound->form ? bound->form(evaluator, call)
                       : eval_apply(evaluator, call, bound->function);
}

static Value make_annotation(const Call *call) {
    Annotation *annotation = ARENA_NEW(call->arena, Annotation);
    annotation->name = call->expr->call.function->name;
    annotation->expr = call->expr;
    annotation->arguments = arena_copy(call->arena, call->arguments, call->count * sizeof(Value));
    annotation->count = call->count;
    return (Value){.kind = VALUE_ANNOTATION, .annotation = annotation};
}

Value eval_call(Evaluator *evaluator, const Expr *call) {
    FunctionKind kind = call->call.function->kind;
    if (kind == FUNCTION_DEFINED) return call_defined(evaluator, call);
    if (kind == FUNCTION_BUILT_IN) return call_built_in(evaluator, call);
    return eval_apply(evaluator, call, make_annotation);
}
