/* `if` with variable conditions, and `default`. A branch need only be defined where it is taken. */
#include "flatten/choice.h"
#include "flatten/junction.h"

bool cases_next(Flattener *f, Cases *cases) {
    ExprList conditions = cases->choice->choice.conditions;
    while (cases->otherwise != REF_FALSE) {
        uint32_t i = cases->next++;
        Ref condition = i < conditions.count ? reify(f, conditions.items[i]) : REF_TRUE;
        cases->branch = cases->choice->choice.branches[i];
        cases->when = literal_and(f, cases->otherwise, condition);
        cases->otherwise = literal_and(f, cases->otherwise, ref_not(condition));
        if (i < conditions.count && conditions.items[i]->type->is_var && ref_var(condition) == 0)
            note_skip(f);
        if (cases->when != REF_FALSE) return true;
    }
    return false;
}

static Value evaluate_when(Flattener *f, Ref when, const Expr *expr) {
    if (when == REF_TRUE) return eval(f->evaluator, expr);

    Context outer = f->context;
    Implication implication;
    f->context = implication_open(f, &implication, outer, when);
    Value value = eval_operand(f, expr);
    if (value_is_undefined(value)) note_skip(f);
    if (value_is_undefined(value)) add_truth(f, f->context, false);
    implication_close(f, &implication);
    f->context = outer;
    return value;
}

Value flatten_if(Flattener *f, const Expr *expr) {
    uint32_t undecided;
    const Expr *branch = eval_branch(f->evaluator, expr, &undecided);
    if (branch) return eval(f->evaluator, branch);

    uint32_t most = expr->choice.conditions.count + 1 - undecided, count = 0;
    Ref *whens = arena_allocate(f->arena, most * sizeof(Ref));
    Value *options = values_new(f->arena, most);
    for (Cases cases = cases_start(expr, undecided); cases_next(f, &cases); count++) {
        whens[count] = cases.when;
        options[count] = evaluate_when(f, cases.when, cases.branch);
    }

    f->site = expr;
    return choose_value(f, &(Selector){.cases = whens, .count = count}, options);
}

Value flatten_default(Flattener *f, const Expr *expr) {
    const Expr **operands = expr->operation.operands.items;
    Context outer = f->context;
    Junction conditions;
    junction_begin(f, &conditions, JUNCTION_AND, true);
    f->context = (Context){.junction = &conditions};

    Value value = eval_operand(f, operands[0]);
    add_literal(f, f->context, value_is_undefined(value) ? REF_FALSE : occurrence_of(value));
    Ref is_there = junction_end(f, &conditions);
    f->context = outer;
    if (ref_var(is_there) == 0) note_skip(f);
    if (is_there == REF_TRUE) return payload_of(value);
    if (is_there == REF_FALSE) return eval(f->evaluator, operands[1]);

    Ref whens[] = {is_there, ref_not(is_there)};
    Value options[] = {payload_of(value), evaluate_when(f, whens[1], operands[1])};
    f->site = expr;
    return choose_value(f, &(Selector){.cases = whens, .count = 2}, options);
}
