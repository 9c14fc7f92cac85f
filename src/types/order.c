/* The order in which to evaluate the globals: a depth-first walk of what uses what, with a stack of
 * its own, since a chain of definitions may be as long as the model. */
#include "types/checker.h"

enum { MOST_STEPS_SHOWN = 8 };

typedef struct {
    DependencyNode *unit;
    const Dependency *next;
} OrderFrame;

/* Refuses the cycle from `unit` to the top of the stack, unless it goes through a function. */
static void refuse_direct_cycle(Checker *c, const OrderFrame *stack, uint32_t depth,
                                const DependencyNode *unit) {
    uint32_t first = depth;
    do {
        if (!stack[--first].unit->global) return;
    } while (stack[first].unit != unit);

    const Declaration *declaration = unit->global->declaration;
    c->text.length = 0;
    for (uint32_t i = first; i < depth && i < first + MOST_STEPS_SHOWN; i++)
        text_format(&c->text, "%s -> ", stack[i].unit->global->declaration->name);
    if (depth - first > 1)
        diagnostics_note(c->diagnostics, "each needs the next: %s%s%s", text_string(&c->text),
                         depth - first > MOST_STEPS_SHOWN ? "... -> " : "", declaration->name);
    type_error(c, declaration->span, "circular definition of '%s'", declaration->name);
}

static void place_after_uses(Checker *c, DependencyNode *root, OrderFrame *stack) {
    uint32_t depth = 0;
    root->ordering = IN_PROGRESS;
    stack[depth++] = (OrderFrame){root, root->first_use};
    while (depth > 0) {
        OrderFrame *top = &stack[depth - 1];
        if (!top->next) {
            top->unit->ordering = FINISHED;
            if (top->unit->global) VEC_PUSH(&c->model->globals, top->unit->global->declaration);
            depth--;
            continue;
        }

        DependencyNode *used = top->next->unit;
        top->next = top->next->next;
        if (used->ordering == IN_PROGRESS) refuse_direct_cycle(c, stack, depth, used);
        if (used->ordering != NOT_STARTED) continue;

        used->ordering = IN_PROGRESS;
        stack[depth++] = (OrderFrame){used, used->first_use};
    }
}

void order_globals(Checker *c) {
    OrderFrame *stack =
        ARENA_ARRAY(&c->scratch, OrderFrame, (size_t)c->globals.count + c->instances.count);
    VEC_EACH (global, &c->globals)
        if ((*global)->unit.ordering == NOT_STARTED) place_after_uses(c, &(*global)->unit, stack);
    c->model->global_count = c->globals.count;
}
