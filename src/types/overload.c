/* Signatures, and choosing among them: the overload that the arguments reach most cheaply wins, and
 * a user's wins a tie with the library's. */
#include "types/make.h"

enum {
    COST_DEFAULT_ARGUMENT = 1,
    /* A user's declaration without a body is only a promise that the function exists. */
    COST_WITHOUT_BODY = 1000000,
    MOST_CANDIDATES_SHOWN = 4,
};

static bool lacks_body(const Overload *overload) {
    return !overload->item->value && overload->result->kind != TYPE_ANN;
}

static void sign_parameter(Checker *c, Overload *overload, uint32_t index, const Item *parameter) {
    const Type *type = check_type_inst(c, parameter->type, IN_SIGNATURE).type;
    overload->parameters[index] = parameter;
    overload->parameter_types[index] = type;
    overload->base_cost += type_genericity(type);
    overload->is_generic |= type->is_generic;
    overload->takes_variables |= type->is_var;

    if (index > 0 && overload->parameters[index - 1]->value && !parameter->value)
        type_error(c, parameter->span,
                   "a parameter without a default cannot follow one with a default");
    const Declaration *local =
        new_local(c, parameter->name, parameter->span, type_erase(&c->types, type));
    bind_local(c, parameter->name, local, c->context.first_local);
}

/* Refuses a type-inst variable in the result that no argument can bind. */
static void require_bound_result(Checker *c, const Overload *overload) {
    c->trial.count = 0;
    for (uint32_t i = 0; i < overload->item->parameter_count; i++) {
        const Type *pattern = overload->parameter_types[i];
        type_bind(&c->types, &c->trial, pattern, type_erase(&c->types, pattern), ENUMS_LOOSE);
    }
    if (type_contains(type_substitute(&c->types, overload->result, &c->trial),
                      type_is_named_variable))
        type_error(c, overload->item->type->span,
                   "this has a type-inst variable that no parameter has");
}

void sign_overload(Checker *c, Overload *overload, Span wanted_at) {
    const Item *item = overload->item;
    if (overload->signing == FINISHED) return;
    if (overload->signing == IN_PROGRESS)
        type_error(c, wanted_at, "circular definition of '%s'", item->name->text);

    overload->signing = IN_PROGRESS;
    overload->parameters = ARENA_ARRAY(&c->scratch, const Item *, item->parameter_count);
    overload->parameter_types = ARENA_ARRAY(&c->scratch, const Type *, item->parameter_count);
    CheckContext outer = enter_item(c, NULL, overload->is_library, wanted_at);
    uint32_t index = 0;
    NODE_EACH (parameter, item->parameters)
        sign_parameter(c, overload, index++, parameter->item);
    overload->result = check_type_inst(c, item->type, IN_SIGNATURE).type;
    if (overload->result->is_generic && !overload->is_library) require_bound_result(c, overload);
    leave_item(c, outer);

    if (!overload->is_library && lacks_body(overload)) overload->base_cost += COST_WITHOUT_BODY;
    overload->signing = FINISHED;
}

/* Whether a call can name the parameter. */
static bool is_public(const Item *parameter) {
    return parameter->name && parameter->name->text[0] != '_';
}

static uint32_t required_count(const Overload *overload) {
    uint32_t count = overload->item->parameter_count;
    while (count > 0 && overload->parameters[count - 1]->value)
        count--;
    return count;
}

/* Whether `other` has a required parameter like number `index` of `overload`: one of the same type
 * and name, and in the same place if it cannot be named. */
static bool has_twin(const Overload *overload, uint32_t index, const Overload *other) {
    const Item *parameter = overload->parameters[index];
    for (uint32_t i = 0; i < required_count(other); i++) {
        bool is_same = is_public(parameter) ? other->parameters[i]->name == parameter->name
                                            : i == index && !is_public(other->parameters[i]);
        if (is_same && other->parameter_types[i] == overload->parameter_types[index]) return true;
    }
    return false;
}

/* Says whether no call could tell the two apart. `float` and `var float` are one type here, so
 * signatures with floats always count as distinct. */
static bool are_indistinct(const Overload *a, const Overload *b) {
    uint32_t count = required_count(a);
    if (count != required_count(b) || !a->item->value || !b->item->value) return false;

    for (uint32_t i = 0; i < count; i++)
        if (!has_twin(a, i, b) || type_contains(a->parameter_types[i], type_is_float)) return false;
    return true;
}

void check_distinct(Checker *c, const Overload *overload) {
    const Item *item = overload->item;
    for (const Overload *earlier = symbol_of(c, item->name)->user.overloads; earlier != overload;
         earlier = earlier->next)
        if (are_indistinct(earlier, overload))
            fail_repeated(c, item->span, earlier->item->span, item->name->text,
                          "defined for the same parameters");
}

const Expr *argument_for(const CallSite *call, const Overload *overload, uint32_t parameter) {
    if (parameter < call->positional_count) return call->arguments.items[parameter];

    for (uint32_t i = call->positional_count; i < call->arguments.count; i++)
        if (call->argument_names[i - call->positional_count] ==
            overload->parameters[parameter]->name)
            return call->arguments.items[i];
    return NULL;
}

/* Binds the variables, and checks that each argument has a parameter and each parameter a value. */
static bool bind_arguments(Checker *c, const CallSite *call, const Overload *overload,
                           EnumRule rule) {
    uint32_t used = 0;
    c->trial.count = 0;
    for (uint32_t i = 0; i < overload->item->parameter_count; i++) {
        const Expr *argument = argument_for(call, overload, i);
        const Type *pattern = overload->parameter_types[i];
        if (!argument) {
            if (!overload->parameters[i]->value) return false;
            continue;
        }

        used++;
        bool needs_scalar = pattern->variable && !pattern->is_any;
        if (needs_scalar && argument->type->kind == TYPE_ARRAY) return false;
        if (!type_bind(&c->types, &c->trial, pattern, argument->type, rule)) return false;
    }
    return used == call->arguments.count;
}

int try_overload(Checker *c, const CallSite *call, const Overload *overload) {
    EnumRule rule = call->only_library ? ENUMS_LOOSE : enum_rule(c, ENUMS_LOOSE_INDICES);
    if (!bind_arguments(c, call, overload, rule)) return COST_IMPOSSIBLE;

    int total = overload->base_cost;
    for (uint32_t i = 0; i < overload->item->parameter_count; i++) {
        const Expr *argument = argument_for(call, overload, i);
        const Type *type = type_substitute(&c->types, overload->parameter_types[i], &c->trial);
        int cost = argument ? type_cost(argument->type, type_erase(&c->types, type), rule)
                            : COST_DEFAULT_ARGUMENT;
        if (cost == COST_IMPOSSIBLE) return cost;
        total += cost;
    }
    return total;
}

static bool could_take(const Overload *overload, const CallSite *call) {
    return call->arguments.count <= overload->item->parameter_count;
}

/* Whether two overloads that a call fits equally well differ only in their parameters' names. */
static bool differ_by_names(const Overload *a, const Overload *b) {
    uint32_t count = a->item->parameter_count;
    if (count != b->item->parameter_count || !a->item->value) return false;

    bool differ = false;
    for (uint32_t i = 0; i < count; i++) {
        if (a->parameter_types[i] != b->parameter_types[i] ||
            type_contains(a->parameter_types[i], type_is_float))
            return false;
        differ |= a->parameters[i]->name != b->parameters[i]->name;
    }
    return differ;
}

static OverloadChoice cheapest(Checker *c, const CallSite *call, Overload *overloads) {
    OverloadChoice best = {0};
    const Overload *rival = NULL;
    for (Overload *overload = overloads; overload; overload = overload->next) {
        if (!could_take(overload, call)) continue;

        sign_overload(c, overload, call->span);
        int cost = try_overload(c, call, overload);
        if (cost == COST_IMPOSSIBLE || (best.overload && cost > best.cost)) continue;

        if (!best.overload || cost < best.cost) {
            best = (OverloadChoice){overload, cost};
            rival = NULL;
        } else if (!overload->is_library && differ_by_names(best.overload, overload)) {
            rival = overload;
        }
    }

    if (rival) {
        diagnostics_note(c->diagnostics, "pass the arguments that tell them apart by name");
        type_error(c, call->span,
                   "this call fits two definitions of '%s' that differ only in the "
                   "names of their parameters",
                   call->name->text);
    }
    return best;
}

static Overload *visible_overloads(Checker *c, const CallSite *call) {
    return call->only_library || c->context.is_library ? NULL
                                                       : symbol_of(c, call->name)->user.overloads;
}

/* A global constraint that the model did not include yields to any overload of the model's own. */
OverloadChoice choose_overload(Checker *c, const CallSite *call) {
    OverloadChoice own = cheapest(c, call, visible_overloads(c, call));
    if (own.overload && own.cost == 0) return own;

    OverloadChoice standard = cheapest(c, call, library_meanings(c, call->name)->overloads);
    if (!own.overload || !standard.overload) return own.overload ? own : standard;

    bool yields = standard.overload->needs_include && !c->program->includes_library &&
                  own.cost < COST_VAR_TO_FLOAT;
    return yields || own.cost <= standard.cost ? own : standard;
}

/* Adds the text of a node, on one line. */
static void add_source(Checker *c, Span span) {
    const char *text = sources_text_of(c->program->sources, span);
    for (uint32_t i = 0; i < span.length; i++) {
        bool is_space = (unsigned char)text[i] <= ' ';
        if (!is_space)
            text_add_char(&c->text, text[i]);
        else if (i > 0 && (unsigned char)text[i - 1] > ' ')
            text_add_char(&c->text, ' ');
    }
}

static void note_candidate(Checker *c, const Item *item) {
    c->text.length = 0;
    NODE_EACH (parameter, item->parameters) {
        if (c->text.length > 0) text_add(&c->text, ", ");
        add_source(c, parameter->item->type->span);
        if (parameter->item->name) text_format(&c->text, ": %s", parameter->item->name->text);
    }
    diagnostics_note(c->diagnostics, "there is %s(%s)", item->name->text, text_string(&c->text));
}

/* Adds a note for each of the user's overloads, or else the library's. If there are many, it lists
 * only those with the right number of parameters. */
static void note_candidates(Checker *c, const CallSite *call) {
    const Overload *first = visible_overloads(c, call);
    if (!first) first = library_meanings(c, call->name)->overloads;

    bool any_of_size = false;
    for (const Overload *overload = first; overload; overload = overload->next)
        any_of_size |= overload->item->parameter_count == call->arguments.count;

    uint32_t count = 0;
    for (const Overload *overload = first; overload; overload = overload->next) {
        if (any_of_size && overload->item->parameter_count != call->arguments.count) continue;
        if (++count <= MOST_CANDIDATES_SHOWN) note_candidate(c, overload->item);
    }
    if (count > MOST_CANDIDATES_SHOWN)
        diagnostics_note(c->diagnostics, "and %u more", count - MOST_CANDIDATES_SHOWN);
}

_Noreturn void fail_no_overload(Checker *c, const CallSite *call) {
    bool is_operator = name_is_operator(call->name);
    if (!is_operator) note_candidates(c, call);

    c->text.length = 0;
    for (uint32_t i = 0; i < call->arguments.count; i++) {
        if (i > 0) text_add(&c->text, is_operator ? " and " : ", ");
        if (i >= call->positional_count)
            text_format(&c->text, "%s: ", call->argument_names[i - call->positional_count]->text);
        text_add(&c->text, type_name(c, call->arguments.items[i]->type));
    }

    const char *name = call->name->text, *types = text_string(&c->text);
    if (is_operator) type_error(c, call->span, "'%s' cannot be applied to %s", name, types);
    type_error(c, call->span, "no definition of '%s' takes (%s)", name, types);
}
