/* Expressions are grown from the top: a form of the wanted type is picked, and its text says what
 * to grow below it. */
#include "soak/generator.h"

#include <string.h>

/* Each model uses only some forms of some groups, so that those few meet each other often. */
void choose_forms(Generator *generator) {
    static const struct {
        const FormGroup *group;
        int percent;
    } groups[] = {
        {&logic_forms, 100},     {&arithmetic_forms, 100}, {&control_forms, 70},
        {&array_forms, 70},      {&set_forms, 30},         {&optional_forms, 30},
        {&structure_forms, 20},  {&counting_forms, 35},    {&ordering_forms, 35},
        {&scheduling_forms, 35}, {&search_forms, 100},
    };

    for (size_t i = 0; i < COUNT_OF(groups); i++) {
        const FormGroup *group = groups[i].group;
        if (between(generator, 1, 100) > groups[i].percent) continue;

        for (const Form *form = group->forms; form < group->forms + group->count; form++)
            if (between(generator, 0, form->weight + 1) > 1) VEC_PUSH(&generator->forms, form);
        if (group->can_be_fixed) generator->fixed_forms = generator->forms.count;
    }
}

Name *new_name(Generator *generator, Type type, bool is_fixed) {
    Name *name = ARENA_NEW(generator->arena, Name);
    *name = (Name){.id = ++generator->names, .type = type, .is_fixed = is_fixed};
    return name;
}

int64_t random_integer(Generator *generator, Type type) {
    if (type == 'n') return between(generator, 0, 3);
    if (type == 'e') return between(generator, 1, 3);
    if (!strchr("iot", type) || !generator->magnitude || one_in(generator, 2))
        return one_in(generator, 2) ? between(generator, 1, 3) : between(generator, -3, 5);

    int64_t large = generator->magnitude - between(generator, 0, 3);
    return one_in(generator, 3) ? -large : large;
}

int random_first_index(Generator *generator) {
    return one_in(generator, 3) ? between(generator, -1, 2) : 1;
}

static int random_length(Generator *generator) {
    return one_in(generator, 10) ? 1 : between(generator, 2, generator->longest_list);
}

static Node *new_node(Generator *generator, NodeKind kind, Place place) {
    Node *node = ARENA_NEW(generator->arena, Node);
    *node = (Node){.kind = kind, .type = place.type, .is_fixed = place.is_fixed};
    return node;
}

static Value random_value(Generator *generator, Type type) {
    Value value = {0};
    if (strchr("op", type) && one_in(generator, 2)) {
        value.is_absent = true;
    } else if (strchr("bp", type)) {
        value.number = one_in(generator, 2);
    } else if (type == 's') {
        for (int count = between(generator, 0, 4); count > 0; count--)
            value.members |= UINT64_C(1) << (random_integer(generator, 'k') - LEAST_MEMBER);
    } else if (type == 't') {
        Value *fields = ARENA_ARRAY(generator->arena, Value, 2);
        fields[0] = random_value(generator, 'i');
        fields[1] = random_value(generator, 'b');
        value = (Value){.items = fields, .count = 2, .first = 1};
    } else {
        value.number = random_integer(generator, type);
    }
    return value;
}

/* One step of a weighted choice in a single pass: whether this candidate replaces the pick. */
static bool wins(Generator *generator, int weight, int *total) {
    *total += weight;
    return between(generator, 1, *total) <= weight;
}

/* NULL if no name fits. Locals are preferred, since most would otherwise go unread. */
static Node *random_name(Generator *generator, Place place) {
    Name *picked = NULL;
    int total = 0;
    for (uint32_t i = 0; i < generator->scope.count; i++) {
        Name *name = generator->scope.items[i];
        if (!is_subtype(name->type, place.type) || (place.is_fixed && !name->is_fixed)) continue;

        bool is_local = (int)i >= generator->model.declaration_count;
        bool is_optional = item_type(name->type) == 'o';
        if (wins(generator, is_local || is_optional ? 3 : 1, &total)) picked = name;
    }
    if (!picked) return NULL;

    Node *node = new_node(generator, NODE_NAME, place);
    node->name = picked;
    return node;
}

static Node *random_list(Generator *generator, Place place, int length, int first) {
    Node *list = new_node(generator, NODE_LIST, place);
    list->literal.first = first;
    place.type = item_type(place.type);
    if (first != 1) place.polarity = MIXED; /* it is printed as a call */
    while (list->count < length) {
        Place item = place;
        if (place.type != 'b' && !one_in(generator, 3)) item.depth = 0;
        list->operands[list->count++] = random_expression(generator, item);
    }
    return list;
}

static Node *random_leaf(Generator *generator, Place place) {
    bool wants_name = is_array(place.type) ? one_in(generator, 2) : !one_in(generator, 4);
    Node *node = wants_name ? random_name(generator, place) : NULL;
    if (node) return node;
    if (is_array(place.type))
        return random_list(generator, place, random_length(generator),
                           random_first_index(generator));

    node = new_node(generator, NODE_LITERAL, place);
    node->literal = random_value(generator, place.type);
    return node;
}

static const Form *pick_form(Generator *generator, Place place) {
    const Form *picked = NULL;
    int total = 0;
    uint32_t count = place.is_fixed ? generator->fixed_forms : generator->forms.count;
    for (uint32_t i = 0; i < count; i++) {
        const Form *form = generator->forms.items[i];
        if (!strchr(form->types, place.type) || (form->is_variable && place.is_fixed)) continue;
        if (form->needs_positive && (place.is_fixed || place.polarity != POSITIVE)) continue;
        if (wins(generator, form->weight, &total)) picked = form;
    }
    return picked;
}

static Place operand_place(Generator *generator, Piece piece, Place parent) {
    Place place = {
        .type = piece.text[piece.length - 1],
        .depth = parent.depth - (one_in(generator, 4) ? 2 : 1),
        .is_fixed = parent.is_fixed || piece_has(piece, '#'),
        .polarity = parent.polarity * (piece_has(piece, '+') - piece_has(piece, '-')),
    };
    if (place.type == 'x') place.type = parent.type;
    if (place.type == 'X') place.type = (Type)toupper(parent.type);
    return place;
}

/* `length` and `first` are for the lists that must match their siblings. */
static Node *random_operand(Generator *generator, Piece piece, Place place, int length, int first) {
    Node *operand = NULL;
    char last_mark = piece.text[(ptrdiff_t)piece.length - 2];
    if (place.type == 'v') {
        place.type = 'i';
        operand = random_leaf(generator, place);
    } else if (isdigit(last_mark)) {
        operand = random_list(generator, place, last_mark - '0', 1);
    } else if (piece_has(piece, '=') || piece_has(piece, '~')) {
        operand = random_list(generator, place, length, piece_has(piece, '~') ? first : 1);
    } else {
        return random_expression(generator, place);
    }
    operand->is_rigid = true;
    return operand;
}

static Node *random_form(Generator *generator, const Form *form, Place place) {
    Node *node = new_node(generator, NODE_FORM, place);
    node->form = form;
    node->choice = (uint32_t)random_next(&generator->random);
    generator->model.may_overflow |= form->may_overflow;
    if (form->binds) {
        bool is_fixed = form->binds[0] == '#';
        node->name = new_name(generator, form->binds[is_fixed], is_fixed || place.is_fixed);
    }

    int length = random_length(generator), first = random_first_index(generator);
    const char *text = form->text;
    for (Piece piece = next_piece(&text); piece.kind != PIECE_END; piece = next_piece(&text)) {
        if (piece.kind != PIECE_OPERAND) continue;

        uint32_t outer = generator->scope.count;
        if (piece_has(piece, '^')) VEC_PUSH(&generator->scope, node->name);
        Place inner = operand_place(generator, piece, place);
        node->operands[node->count++] = random_operand(generator, piece, inner, length, first);
        generator->scope.count = outer;
    }
    return node;
}

/* NULL if the function that is picked has another type. */
static Node *random_call(Generator *generator, Place place) {
    const Model *model = &generator->model;
    const Function *function = model->functions[between(generator, 0, model->function_count - 1)];
    if (function->type != place.type) return NULL;

    Node *call = new_node(generator, NODE_CALL, place);
    call->function = function;
    for (; call->count < PARAMETERS; call->count++) {
        const Name *parameter = function->parameters[call->count];
        Place argument = {parameter->type, place.depth - 1, parameter->is_fixed, MIXED};
        call->operands[call->count] = random_expression(generator, argument);
    }
    return call;
}

static bool declares_free_variable(const Node *node) {
    for (int i = 0; i < node->count; i++)
        if (declares_free_variable(node->operands[i])) return true;
    return node->form && node->form->needs_positive;
}

/* Whether the node means the same in any scope and context. */
static bool is_repeatable(const Generator *generator, const Node *node) {
    for (uint32_t i = generator->model.declaration_count; i < generator->scope.count; i++)
        if (node_reads(node, generator->scope.items[i])) return false;
    return !declares_free_variable(node);
}

static Node *copy_tree(Arena *arena, const Node *node) {
    Node *copy = arena_copy(arena, node, sizeof *node);
    for (int i = 0; i < node->count; i++)
        copy->operands[i] = copy_tree(arena, node->operands[i]);
    return copy;
}

/* A compiler shares equal subexpressions, and must mind that their contexts differ.
 * NULL if no earlier expression fits. */
static Node *repeat_expression(Generator *generator, Place place) {
    const Node *picked = NULL;
    int total = 0;
    VEC_EACH (node, &generator->repeatable) {
        bool fits = (*node)->type == place.type && (*node)->is_fixed == place.is_fixed;
        if (fits && wins(generator, 1, &total)) picked = *node;
    }
    return picked ? copy_tree(generator->arena, picked) : NULL;
}

Node *random_expression(Generator *generator, Place place) {
    /* A Boolean is more often a comparison of leaves than a leaf. */
    bool is_leaf = place.type == 'b' && place.depth == 0 ? one_in(generator, 3) : place.depth <= 0;
    if (is_array(place.type) && !one_in(generator, 3)) is_leaf = true;
    if (is_leaf && place.type != 'a') return random_leaf(generator, place);

    if (generator->model.function_count && !place.is_fixed && one_in(generator, 3)) {
        Node *call = random_call(generator, place);
        if (call) return call;
    }

    Node *node = one_in(generator, 5) ? repeat_expression(generator, place) : NULL;
    if (node) return node;

    const Form *form = pick_form(generator, place);
    if (!form) return place.type == 'a' ? NULL : random_leaf(generator, place);

    node = random_form(generator, form, place);
    if (is_repeatable(generator, node)) VEC_PUSH(&generator->repeatable, node);
    return node;
}
