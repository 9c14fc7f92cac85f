/* Conditionals, `let` and generators: the forms that bind a name or leave an operand out. */
#include "soak/oracle.h"

static Value operand(Oracle *oracle, const Node *node, int index) {
    return evaluate(oracle, node->operands[index]);
}

/* Conditions and their results in turn, then the last result; without that, it is true. */
static Value conditional(Oracle *oracle, const Node *node) {
    for (int i = 0; i + 1 < node->count; i += 2)
        if (operand(oracle, node, i).number) return operand(oracle, node, i + 1);
    return node->count % 2 ? operand(oracle, node, node->count - 1) : number(true);
}

/* From `first` on, the operands are the let's constraints, then its body. */
static Value let_body(Oracle *oracle, const Node *node, Value value, int first) {
    if (value.is_undefined) return UNDEFINED;

    node->name->value = value;
    for (int i = first; i + 1 < node->count; i++)
        if (!operand(oracle, node, i).number) return UNDEFINED;
    return operand(oracle, node, node->count - 1);
}

static Value let(Oracle *oracle, const Node *node) {
    return let_body(oracle, node, operand(oracle, node, 0), 1);
}

static bool is_within(Value domain, Type type, Value value) {
    for (int i = 0; i < value.count; i++)
        if (!is_within(domain, item_type(type), value.items[i])) return false;

    if (type == 's') return (value.members & ~domain.members) == 0;
    return is_array(type) || value.is_absent || has_member(domain, value.number);
}

static Value let_within(Oracle *oracle, const Node *node) {
    Value domain = operand(oracle, node, 0), value = operand(oracle, node, 1);
    if (domain.is_undefined || domain.members == 0) return give_up(oracle);
    if (!is_within(domain, node->name->type, value)) return UNDEFINED;
    return let_body(oracle, node, value, 2);
}

static Value let_some(Oracle *oracle, const Node *node) {
    Value domain = operand(oracle, node, 0);
    if (domain.is_undefined || domain.members == 0) return give_up(oracle);

    for (int member = LEAST_MEMBER; member <= GREATEST_MEMBER; member++)
        if (has_member(domain, member) && let_body(oracle, node, number(member), 1).number)
            return number(true);
    return number(false);
}

static Value members_as_array(Oracle *oracle, Value set) {
    Value *items;
    Value array = new_array(oracle, __builtin_popcountll(set.members), &items);
    for (int member = LEAST_MEMBER; member <= GREATEST_MEMBER; member++)
        if (has_member(set, member)) *items++ = number(member);
    return array;
}

/* The operands are the source, perhaps a condition, and the item. The form's meaning is applied
 * to the array of the items. */
static Value gather(Oracle *oracle, const Node *node, int source_at, int condition_at,
                    int item_at) {
    Value source = operand(oracle, node, source_at);
    if (source.is_undefined) return UNDEFINED;
    if (node->operands[source_at]->type == 's') source = members_as_array(oracle, source);

    Value *items;
    Value array = new_array(oracle, source.count, &items);
    array.count = 0;
    for (int i = 0; i < source.count; i++) {
        node->name->value = source.items[i];
        if (node->count == 3 && !operand(oracle, node, condition_at).number) continue;

        items[array.count] = operand(oracle, node, item_at);
        if (items[array.count++].is_undefined) return UNDEFINED;
    }
    return node->form->meaning(&(Use){oracle, &array, node->choice});
}

static Value generator_call(Oracle *oracle, const Node *node) {
    return gather(oracle, node, 0, 1, node->count - 1);
}

static Value comprehension(Oracle *oracle, const Node *node) {
    return gather(oracle, node, 1, 2, 0);
}

static Value items_as_set(const Use *use) {
    Value set = {0};
    for (int i = 0; i < use->operands[0].count; i++)
        set = with_member(use->oracle, set, use->operands[0].items[i].number);
    return set;
}

static Value is_defined(Oracle *oracle, const Node *node) {
    return number(!operand(oracle, node, 0).is_undefined);
}

#define LET_WITHIN(type, kind)                                                                     \
    "(let { " type " $#s: @ = $" kind " } in $^+x)", NULL, let_within, kind, .is_variable = true
#define LET(type, kind) "(let { " type ": @ = $" kind " } in $^+x)", NULL, let, kind

static const Form forms[] = {
    {"biknsoept", 6, "if $b then $+x else $+x endif", NULL, conditional},
    {"bik", 2, "if $b then $+x elseif $b then $+x else $+x endif", NULL, conditional},
    {"biIB", 1, "if $#b then $+x else $+x endif", NULL, conditional},
    {"b", 1, "if $b then $+b endif", NULL, conditional},

    {"bikso", 3, LET("$?int", "i")},
    {"bi", 1, LET("$?bool", "b")},
    {"bi", 1, LET("$?set of int", "s")},
    {"bi", 1, LET("$?opt int", "o")},
    {"bi", 1, LET("array[int] of $?int", "I")},
    {"bi", 1, LET("any", "t")},
    {"biksoI", 3, "(let { $?int: @ = $i; constraint $^b } in $^+x)", NULL, let, "i"},
    {"bik", 3, LET_WITHIN("var", "i")},
    {"bi", 1, LET_WITHIN("var opt", "o")},
    {"bi", 1, LET_WITHIN("var set of", "s")},
    {"bi", 1, LET_WITHIN("array[int] of var", "K")},
    {"b", 1, "(let { var int: @ = $i } in lb(@) <= @ /\\ @ <= ub(@) /\\ @ in dom(@))", NULL,
     is_defined, "i", .is_variable = true},
    {"b", 3, "(let { var $#s: @ } in $^+b)", NULL, let_some, "k", .needs_positive = true},
    {"b", 2, "(let { var $#s: @; constraint $^+b } in $^+b)", NULL, let_some, "k",
     .needs_positive = true},

    {"b", 2, "forall(@ in $#s)($^+b)", array_forall, generator_call, "#k"},
    {"b", 2, "exists(@ in $#s)($^+b)", array_exists, generator_call, "#k"},
    {"b", 2, "forall(@ in $s where $^b)($^b)", array_forall, generator_call, "#k"},
    {"b", 2, "exists(@ in $s where $^b)($^b)", array_exists, generator_call, "#k"},
    {"b", 1, "forall(@ in $I where $^b)($^b)", array_forall, generator_call, "i"},
    {"b", 1, "exists(@ in $I)($^+b)", array_exists, generator_call, "i"},
    {"i", 2, "sum(@ in $s)($^i)", array_sum, generator_call, "#k"},
    {"i", 3, "sum(@ in $#s where $^b)($^i)", array_sum, generator_call, "#k"},
    {"i", 1, "sum(@ in $I where $^b)($^i)", array_sum, generator_call, "i"},
    {"in", 1, "$(count|sum)(@ in $I where $^b)($^b)", array_sum, generator_call, "i"},
    {"i", 1, "product(@ in $s where $^b)($^k)", array_product, generator_call, "#k",
     .may_overflow = true},
    {"i", 1, "$(min|max)(@ in $s where $^b)($^i)", array_extreme, generator_call, "#k"},
    {"b", 1, "all_different([$^i | @ in $s where $^b])", array_all_different, comprehension, "#k",
     .is_variable = true},
    {"I", 3, "[$^i | @ in $#s where $#^b]", first_operand, comprehension, "#k"},
    {"K", 3, "[$^k | @ in $K]", first_operand, comprehension, "k"},
    {"B", 3, "[$^+b | @ in $I]", first_operand, comprehension, "i"},
    {"s", 2, "{$^k | @ in $s where $^b}", items_as_set, comprehension, "#k"},
};

const FormGroup control_forms = {forms, COUNT_OF(forms), .can_be_fixed = true};
