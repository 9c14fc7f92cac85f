/* A model is a few declarations, functions, constraints and a goal.
 *
 * Most random constraints hold always or never, which hides faults. So most models have a planted
 * solution, and a constraint is drawn again if that breaks it, or if no other assignment seems to.
 */
#include "soak/generate.h"

#include <string.h>

#include "soak/generator.h"
#include "soak/oracle.h"

enum { FEW_ASSIGNMENTS = 200, MANY_ASSIGNMENTS = 5000, DRAWS = 8 };

/* Just past the exponents, the roots and the powers of two at which arithmetic overflows. */
static const int64_t MAGNITUDES[] = {
    65,
    2097154,
    46342,
    (INT64_C(1) << 31) + 1,
    (INT64_C(1) << 32) + 1,
    3037000501,
    (INT64_C(1) << 53) + 2,
    (INT64_C(1) << 61) + 1,
    INT64_C(1) << 62,
};

static Type random_type(Generator *generator, const char *types) {
    return types[between(generator, 0, (int)strlen(types) - 1)];
}

/* A type, mostly one that the model's forms can do something with. */
static Type useful_type(Generator *generator, const char *types) {
    for (;;) {
        Type type = random_type(generator, types);
        VEC_EACH (form, &generator->forms)
            if ((*form)->types[0] == item_type(type)) return type;
        if (strchr("nkib", item_type(type)) || one_in(generator, 8)) return type;
    }
}

static void add_value(Declaration *declaration, int64_t value) {
    int at = 0;
    while (at < declaration->value_count && declaration->values[at] < value)
        at++;
    if (at < declaration->value_count && declaration->values[at] == value) return;

    int64_t *place = &declaration->values[at];
    memmove(place + 1, place, (declaration->value_count++ - at) * sizeof *place);
    *place = value;
}

static void choose_domain(Generator *generator, Declaration *declaration) {
    Type type = item_type(declaration->name->type);
    if (strchr("bp", type)) return;

    int size = between(generator, 2, type == 's' || declaration->length > 1 ? 3 : 5);
    if (one_in(generator, 20)) size = 1;

    bool is_range = type != 'e' && !one_in(generator, 3);
    int64_t value = random_integer(generator, type);
    int step = value > 1 && (type != 'n' || value >= size - 1) ? -1 : 1;
    if (value < -100) step = 1;
    for (int i = 0; i < size; i++)
        add_value(declaration, is_range ? value + i * step : random_integer(generator, type));
}

static void declare(Generator *generator, Declaration declaration) {
    generator->model.declarations[generator->model.declaration_count++] = declaration;
    VEC_PUSH(&generator->scope, declaration.name);
}

static void undeclare(Generator *generator) {
    generator->model.declaration_count--;
    generator->scope.count--;
}

static void add_variable(Generator *generator, uint64_t most_assignments) {
    Model *model = &generator->model;
    Type type =
        useful_type(generator, generator->magnitude ? "iiiiiiknbbIosept" : "kkkkinnbbKNBOoosssept");
    Declaration declaration = {
        .name = new_name(generator, type, false),
        .length = is_array(type) ? between(generator, 2, 4) : 1,
        .first = random_first_index(generator),
        .is_shown = model->aim != AIM_SATISFY || !one_in(generator, 8),
    };
    choose_domain(generator, &declaration);
    if (type == 'i' && !one_in(generator, 3))
        declaration.style = between(generator, DOMAIN_BY_MEMBERSHIP, DOMAIN_BY_COMPARISONS);
    if (declaration.style == DOMAIN_BY_DISJUNCTION && generator->magnitude)
        declaration.style = DOMAIN_BY_CASES;

    declare(generator, declaration);
    if (assignment_count(model) > most_assignments) undeclare(generator);
}

/* The assignment that is to be a solution, if there is one. */
typedef struct {
    Oracle oracle;
    bool exists;
    uint64_t assignment;
} Plant;

static uint64_t random_assignment(Generator *generator) {
    return random_next(&generator->random) % assignment_count(&generator->model);
}

static void add_definition(Generator *generator) {
    bool is_fixed = one_in(generator, 3);
    Type type = useful_type(generator, "iiikbbIBsoet");
    Declaration declaration = {
        .name = new_name(generator, type, is_fixed),
        .length = 1,
        .definition = random_expression(generator, (Place){type, 2, is_fixed, MIXED}),
        .is_shown = true,
    };
    if (!is_fixed && strchr("ikso", type) && one_in(generator, 3))
        choose_domain(generator, &declaration);
    declare(generator, declaration);
}

/* Takes the definition back if it breaks the planted solution. */
static void try_definition(Generator *generator, Plant *plant) {
    uint32_t repeatable = generator->repeatable.count;
    add_definition(generator);
    if (plant->exists && !assign(&plant->oracle, &generator->model, plant->assignment)) {
        undeclare(generator);
        generator->repeatable.count = repeatable;
    }
}

static void add_function(Generator *generator) {
    Model *model = &generator->model;
    Function *function = ARENA_NEW(generator->arena, Function);
    function->id = model->function_count + 1;
    function->type = useful_type(generator, "bbbiiikIso");

    for (int i = 0; i < PARAMETERS; i++) {
        Type type = useful_type(generator, "iiikkbbIsot");
        function->parameters[i] = new_name(generator, type, one_in(generator, 5));
        VEC_PUSH(&generator->scope, function->parameters[i]);
    }
    function->body = random_expression(generator, (Place){function->type, 2, false, MIXED});
    generator->scope.count -= PARAMETERS;
    model->functions[model->function_count++] = function;
}

/* Whether the assignment makes the expression defined and, if it is a constraint, true. */
static bool suits(Oracle *oracle, const Model *model, uint64_t assignment, const Node *node) {
    if (!assign(oracle, model, assignment)) return false;
    Value value = evaluate(oracle, node);
    return node->type == 'b' ? value.number : !value.is_undefined;
}

static bool is_telling(Generator *generator, Plant *plant, const Node *node, bool is_choosy) {
    const Model *model = &generator->model;
    if (plant->exists && !suits(&plant->oracle, model, plant->assignment, node)) return false;

    for (int draw = 0; draw < DRAWS; draw++)
        if (!suits(&plant->oracle, model, random_assignment(generator), node)) return true;
    return node->type != 'b' || !is_choosy;
}

static Node *draw_expression(Generator *generator, Plant *plant, Place place) {
    for (int draw = 1;; draw++) {
        uint32_t repeatable = generator->repeatable.count;
        Node *node = random_expression(generator, place);
        if (draw == 4 * DRAWS || is_telling(generator, plant, node, draw < DRAWS)) return node;
        generator->repeatable.count = repeatable;
    }
}

static void add_constraints_and_goal(Generator *generator, Plant *plant, int count) {
    Model *model = &generator->model;
    while (model->constraint_count < count) {
        Place place = {'b', between(generator, 1, count > 3 ? 2 : 4), false, POSITIVE};
        model->constraints[model->constraint_count++] = draw_expression(generator, plant, place);
    }
    if (model->aim != AIM_SATISFY)
        model->objective = draw_expression(generator, plant, (Place){.type = 'i', .depth = 2});
    if (one_in(generator, 3))
        model->annotation = random_expression(generator, (Place){.type = 'a'});
}

Model generate_model(Arena *arena, uint64_t seed) {
    Generator *generator = &(Generator){.arena = arena, .random = {hash_mix(0, seed)}};
    choose_forms(generator);
    if (one_in(generator, 4)) {
        generator->magnitude = MAGNITUDES[between(generator, 0, COUNT_OF(MAGNITUDES) - 1)];
        generator->model.may_overflow = true;
    }
    if (one_in(generator, 4)) generator->model.aim = between(generator, AIM_MINIMIZE, AIM_MAXIMIZE);

    /* A large model gives search and learning some work; a small one tries the compiler. */
    bool is_large = one_in(generator, 10);
    generator->longest_list = is_large ? 6 : 4;
    for (int i = is_large ? MAX_ITEMS : between(generator, 2, 5); i > 0; i--)
        add_variable(generator, is_large ? MANY_ASSIGNMENTS : FEW_ASSIGNMENTS);

    Plant plant = {.exists = !one_in(generator, 12)};
    plant.assignment = random_assignment(generator);
    for (int i = between(generator, -2, 3); i > 0; i--)
        try_definition(generator, &plant);
    for (int i = between(generator, -3, 2); i > 0; i--)
        add_function(generator);
    add_constraints_and_goal(generator, &plant, is_large ? MAX_ITEMS : between(generator, 1, 3));

    if (!one_in(generator, 3)) generator->model.shuffle = random_next(&generator->random);

    arena_free(&plant.oracle.arena);
    VEC_FREE(&generator->forms);
    VEC_FREE(&generator->scope);
    VEC_FREE(&generator->repeatable);
    return generator->model;
}
