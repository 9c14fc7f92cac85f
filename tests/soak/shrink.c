/* Each step makes one change that keeps the model well typed, and is undone unless the failure
 * stays. The steps are repeated until none helps. */
#include "soak/shrink.h"

#include <string.h>

/* Two refusals are the same if their messages start alike. */
enum { TELLING_LENGTH = 20 };

typedef struct {
    Failure *failure;
    Model *model;
    Arena *arena;
    bool has_shrunk;
} Shrinker;

static bool still_fails(Shrinker *shrinker) {
    Failure *failure = shrinker->failure;
    Answer answer;
    Text reason = {0};
    bool fails =
        find_answer(shrinker->model, &answer) &&
        run_trial(&failure->trial, shrinker->model, &answer, &reason) == failure->outcome &&
        (failure->outcome != OUTCOME_REFUSED ||
         !strncmp(text_string(&reason), text_string(&failure->reason), TELLING_LENGTH));
    if (fails) {
        failure->reason.length = 0;
        text_add(&failure->reason, text_string(&reason));
        shrinker->has_shrunk = true;
    }

    text_free(&reason);
    answer_free(&answer);
    return fails;
}

/* Goes back to `before` unless the failure stays. */
static void keep_if_failing(Shrinker *shrinker, const Model *before) {
    if (!still_fails(shrinker)) *shrinker->model = *before;
}

#define REMOVE_AT(items, count, index)                                                             \
    memmove(&(items)[index], &(items)[(index) + 1], (--(count) - (index)) * sizeof *(items))

static bool is_used(Model *model, const Name *name, const Function *function) {
    Roots roots = model_roots(model);
    bool found = false;
    VEC_EACH (root, &roots)
        found |= name ? node_reads(**root, name) : node_calls(**root, function);
    VEC_FREE(&roots);
    return found;
}

static void drop_items(Shrinker *shrinker) {
    Model *model = shrinker->model;
    for (int i = model->constraint_count - 1; i >= 0; i--) {
        Model before = *model;
        REMOVE_AT(model->constraints, model->constraint_count, i);
        keep_if_failing(shrinker, &before);
    }
    for (int i = model->function_count - 1; i >= 0; i--) {
        if (is_used(model, NULL, model->functions[i])) continue;
        Model before = *model;
        REMOVE_AT(model->functions, model->function_count, i);
        keep_if_failing(shrinker, &before);
    }
    for (int i = model->declaration_count - 1; i >= 0; i--) {
        if (is_used(model, model->declarations[i].name, NULL)) continue;
        Model before = *model;
        REMOVE_AT(model->declarations, model->declaration_count, i);
        keep_if_failing(shrinker, &before);
    }
}

static void drop_goal(Shrinker *shrinker) {
    Model *model = shrinker->model;
    if (model->annotation) {
        Model before = *model;
        model->annotation = NULL;
        keep_if_failing(shrinker, &before);
    }
    if (model->objective) {
        Model before = *model;
        model->objective = NULL;
        model->aim = AIM_SATISFY;
        keep_if_failing(shrinker, &before);
    }
}

static void drop_settings(Shrinker *shrinker) {
    uint32_t *settings = &shrinker->failure->trial.settings;
    for (uint32_t bit = 1; bit <= *settings; bit *= 2) {
        if (!(*settings & bit)) continue;
        *settings ^= bit;
        if (!still_fails(shrinker)) *settings ^= bit;
    }
}

static void narrow_domain(Shrinker *shrinker, Declaration *declaration) {
    if (declaration->style != DOMAIN_DECLARED) {
        Model before = *shrinker->model;
        declaration->style = DOMAIN_DECLARED;
        keep_if_failing(shrinker, &before);
    }
    for (int i = declaration->value_count - 1; i >= 0 && declaration->value_count > 1; i--) {
        Model before = *shrinker->model;
        REMOVE_AT(declaration->values, declaration->value_count, i);
        keep_if_failing(shrinker, &before);
    }
}

static bool replace(Shrinker *shrinker, Node **place, Node *smaller) {
    Node *before = *place;
    *place = smaller;
    if (still_fails(shrinker)) return true;

    *place = before;
    return false;
}

static Node *copy(Shrinker *shrinker, const Node *node) {
    return arena_copy(shrinker->arena, node, sizeof *node);
}

/* Whether `inner` reads a name that is bound within `outer`, and not within itself. */
static bool is_captured(const Node *inner, const Node *outer) {
    if (outer == inner) return false;
    if (outer->kind == NODE_FORM && outer->name && node_reads(inner, outer->name)) return true;

    for (int i = 0; i < outer->count; i++)
        if (is_captured(inner, outer->operands[i])) return true;
    return false;
}

/* Tries each node below `above` in the place. */
static bool hoist(Shrinker *shrinker, Node **place, const Node *above) {
    for (int i = 0; i < above->count; i++) {
        Node *inner = above->operands[i];
        bool fits = is_subtype(inner->type, (*place)->type) && !is_captured(inner, *place);
        if ((fits && replace(shrinker, place, inner)) || hoist(shrinker, place, inner)) return true;
    }
    return false;
}

static bool make_literal(Shrinker *shrinker, Node **place) {
    const Node *node = *place;
    if (node->kind == NODE_LITERAL || !strchr("bpnkiose", node->type)) return false;

    int least = node->type == 'e', most = node->type == 's' ? 0 : 1;
    for (int value = least; value <= most; value++) {
        Node literal = {.kind = NODE_LITERAL, .type = node->type, .literal = number(value)};
        if (replace(shrinker, place, copy(shrinker, &literal))) return true;
    }
    return false;
}

static void shorten_list(Shrinker *shrinker, Node **place) {
    for (int i = (*place)->count - 1; i >= 0 && (*place)->count > 1; i--) {
        Node *shorter = copy(shrinker, *place);
        REMOVE_AT(shorter->operands, shorter->count, i);
        replace(shrinker, place, shorter);
    }
}

static void shrink_node(Shrinker *shrinker, Node **place) {
    if (!(*place)->is_rigid) {
        if (!make_literal(shrinker, place)) hoist(shrinker, place, *place);
        if ((*place)->kind == NODE_LIST) shorten_list(shrinker, place);
    }
    for (int i = 0; i < (*place)->count; i++)
        shrink_node(shrinker, &(*place)->operands[i]);
}

void shrink(Failure *failure, Arena *arena) {
    Shrinker shrinker = {failure, &failure->model, arena, .has_shrunk = true};
    while (shrinker.has_shrunk) {
        shrinker.has_shrunk = false;
        drop_settings(&shrinker);
        drop_goal(&shrinker);
        drop_items(&shrinker);

        Roots roots = model_roots(&failure->model);
        VEC_EACH (root, &roots)
            shrink_node(&shrinker, *root);
        VEC_FREE(&roots);

        for (int i = 0; i < failure->model.declaration_count; i++)
            narrow_domain(&shrinker, &failure->model.declarations[i]);
    }
}
