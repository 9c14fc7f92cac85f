/* Evaluating a tree, and going through a model's assignments. */
#include "soak/oracle.h"

#include <string.h>

#include "soak/print.h"

Value new_array(Oracle *oracle, int count, Value **items) {
    *items = ARENA_ARRAY(&oracle->arena, Value, count);
    return (Value){.items = *items, .count = count, .first = 1};
}

static Value call(Oracle *oracle, const Function *function, const Value *arguments) {
    for (int i = 0; i < PARAMETERS; i++)
        function->parameters[i]->value = arguments[i];
    return evaluate(oracle, function->body);
}

/* A node that needs all of its operands. */
static Value evaluate_strictly(Oracle *oracle, const Node *node) {
    Value *operands;
    Value list = new_array(oracle, node->count, &operands);
    bool is_undefined = false;
    for (int i = 0; i < node->count; i++) {
        operands[i] = evaluate(oracle, node->operands[i]);
        is_undefined |= operands[i].is_undefined;
    }
    if (is_undefined) return UNDEFINED;

    if (node->kind == NODE_CALL) return call(oracle, node->function, operands);
    if (node->kind == NODE_FORM) return node->form->meaning(&(Use){oracle, operands, node->choice});
    list.first = node->literal.first;
    return list;
}

Value evaluate(Oracle *oracle, const Node *node) {
    if (node->kind == NODE_LITERAL) return node->literal;
    if (node->kind == NODE_NAME) return node->name->value;

    bool is_lazy = node->kind == NODE_FORM && node->form->control;
    Value value = is_lazy ? node->form->control(oracle, node) : evaluate_strictly(oracle, node);

    /* Below this, no sum or small multiple can overflow. Products are checked one by one. */
    const Number reach = (Number)1 << 120;
    if (value.number > reach || value.number < -reach) return give_up(oracle);
    return value.is_undefined && node->type == 'b' ? number(false) : value;
}

/* How many values one item of the declaration can take. */
static uint64_t option_count(const Declaration *declaration) {
    uint64_t values = declaration->value_count;
    switch (item_type(declaration->name->type)) {
    case 'b':
        return 2;
    case 'p':
        return 3;
    case 'o':
        return values + 1;
    case 's':
        return UINT64_C(1) << values;
    case 't':
        return values * 2;
    default:
        return values;
    }
}

static Value option(Oracle *oracle, const Declaration *declaration, int index) {
    Value value = {0}, *fields;
    switch (item_type(declaration->name->type)) {
    case 'b':
    case 'p':
        return index == 2 ? ABSENT : number(index);
    case 's':
        for (int i = 0; i < declaration->value_count; i++)
            if (index >> i & 1) value = with_member(oracle, value, declaration->values[i]);
        return value;
    case 't':
        value = new_array(oracle, 2, &fields);
        fields[0] = number(declaration->values[index / 2]);
        fields[1] = number(index % 2);
        return value;
    default:
        return index == declaration->value_count ? ABSENT : number(declaration->values[index]);
    }
}

uint64_t assignment_count(const Model *model) {
    uint64_t count = 1;
    for (int i = 0; i < model->declaration_count; i++) {
        const Declaration *declaration = &model->declarations[i];
        for (int item = 0; item < declaration->length && !declaration->definition; item++)
            count *= option_count(declaration);
    }
    return count;
}

/* Takes the declaration's digits off the assignment's number. */
static Value pick(Oracle *oracle, const Declaration *declaration, uint64_t *assignment) {
    Value *items;
    Value array = new_array(oracle, declaration->length, &items);
    array.first = declaration->first;

    uint64_t options = option_count(declaration);
    for (int i = 0; i < declaration->length; i++) {
        items[i] = option(oracle, declaration, (int)(*assignment % options));
        *assignment /= options;
    }
    return is_array(declaration->name->type) ? array : items[0];
}

static bool is_in_domain(Oracle *oracle, const Declaration *declaration, Value value) {
    for (uint64_t i = 0; i < option_count(declaration); i++)
        if (are_equal(value, option(oracle, declaration, (int)i))) return true;
    return declaration->value_count == 0;
}

bool assign(Oracle *oracle, const Model *model, uint64_t assignment) {
    bool holds = true;
    for (int i = 0; i < model->declaration_count; i++) {
        const Declaration *declaration = &model->declarations[i];
        Name *name = declaration->name;
        if (!declaration->definition) {
            name->value = pick(oracle, declaration, &assignment);
            continue;
        }

        name->value = evaluate(oracle, declaration->definition);
        if (name->value.is_undefined && name->is_fixed) give_up(oracle);
        holds &= !name->value.is_undefined && is_in_domain(oracle, declaration, name->value);
    }
    return holds;
}

static bool is_wide(Value value) {
    for (int i = 0; i < value.count; i++)
        if (is_wide(value.items[i])) return true;
    return value.number >= INT64_MAX || value.number <= -INT64_MAX;
}

static void try_assignment(Oracle *oracle, const Model *model, uint64_t assignment,
                           Answer *answer) {
    if (!assign(oracle, model, assignment)) return;
    for (int i = 0; i < model->constraint_count; i++)
        if (!evaluate(oracle, model->constraints[i]).number) return;

    Value objective = model->objective ? evaluate(oracle, model->objective) : number(0);
    if (objective.is_undefined) return;

    Text text = {0};
    print_solution(&text, model);
    Solution solution = {
        .text = arena_string(&answer->texts, text_string(&text), text.length),
        .cost = model->aim == AIM_MAXIMIZE ? -objective.number : objective.number,
    };
    text_free(&text);

    if (answer->count++ == 0 || solution.cost < answer->least_cost) {
        answer->least_cost = solution.cost;
        answer->prints_wide_value = false;
    }
    for (int i = 0; i < model->declaration_count && solution.cost == answer->least_cost; i++)
        answer->prints_wide_value |=
            model->declarations[i].is_shown && is_wide(model->declarations[i].name->value);
    VEC_PUSH(&answer->solutions, solution);
}

static int compare_solutions(const void *a, const void *b) {
    return strcmp(((const Solution *)a)->text, ((const Solution *)b)->text);
}

static void sort_without_repeats(Answer *answer) {
    Solution *solutions = answer->solutions.items;
    if (!solutions) return;
    qsort(solutions, answer->solutions.count, sizeof *solutions, compare_solutions);

    uint32_t kept = 1;
    for (uint32_t i = 1; i < answer->solutions.count; i++)
        if (compare_solutions(&solutions[i], &solutions[kept - 1]) != 0)
            solutions[kept++] = solutions[i];
    answer->solutions.count = kept;
}

bool find_answer(const Model *model, Answer *answer) {
    *answer = (Answer){0};
    Oracle oracle = {0};
    ArenaMark empty = arena_mark(&oracle.arena);

    uint64_t assignments = assignment_count(model);
    for (uint64_t i = 0; i < assignments && !oracle.has_given_up; i++) {
        try_assignment(&oracle, model, i, answer);
        arena_release(&oracle.arena, empty);
    }

    arena_free(&oracle.arena);
    sort_without_repeats(answer);
    return !oracle.has_given_up;
}

const Solution *find_solution(const Answer *answer, const char *text) {
    if (answer->count == 0) return NULL;
    return bsearch(&(Solution){.text = text}, answer->solutions.items, answer->solutions.count,
                   sizeof(Solution), compare_solutions);
}

void answer_free(Answer *answer) {
    arena_free(&answer->texts);
    VEC_FREE(&answer->solutions);
}
