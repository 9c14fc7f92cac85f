/* The declarations and then the constraints are flattened in the order of the source. But some need
 * a `var int` to have bounds, as `card(1..n)` does, and the items that give them may come later. So
 * after an error in such a model, flattening starts again with the failed item put off until just
 * before the solve item, and with bounds inferred from all that then precedes it.
 *
 * The user sees each warning and trace once, and the first error if no order works. */
#include "flatten/order.h"

#include <string.h>

#include "base/memory.h"
#include "eval/machine.h"
#include "wide/confine.h"

enum { MOST_ATTEMPTS = 64 };

typedef struct {
    const FlattenOptions *options;
    Diagnostics outer; /* This has the caller's handler. */
    ItemOrder order;
    uint32_t attempts;
    uint32_t stalled; /* This many items in a row have failed at the same place. */
    Arena arena;
    Diagnostic first_error;
} Attempts;

static bool is_repeating(const Attempts *attempts) {
    const ItemOrder *order = &attempts->order;
    return order->is_in_item && order->items[order->begun - 1].was_begun;
}

static void on_diagnostic(void *context, const Diagnostic *diagnostic) {
    Attempts *attempts = context;
    if (diagnostic->kind == DIAGNOSTIC_WARNING) {
        if (!is_repeating(attempts)) attempts->outer.handler(attempts->outer.context, diagnostic);
    } else if (!attempts->first_error.message) {
        attempts->first_error = (Diagnostic){
            diagnostic->kind, diagnostic->span,
            arena_string(&attempts->arena, diagnostic->message, strlen(diagnostic->message)),
            arena_string(&attempts->arena, diagnostic->notes, strlen(diagnostic->notes))};
    }
}

static void on_trace(void *context, const char *section, const char *bytes, size_t length) {
    const Attempts *attempts = context;
    if (attempts->options->on_trace && !is_repeating(attempts))
        attempts->options->on_trace(attempts->options->context, section, bytes, length);
}

static bool is_fixed_item(const OrderedItem *item) {
    if (item->declaration) return !item->declaration->type->is_var;
    return item->constraint && !item->constraint->type->is_var;
}

/* Moves the item that failed as far back as it can go. Returns false if that cannot help. */
static bool put_off_failed_item(Attempts *attempts, const Csp *csp, uint32_t earlier_place) {
    ItemOrder *order = &attempts->order;
    if (!order->is_in_item || attempts->options->isolated || attempts->attempts == MOST_ATTEMPTS)
        return false;

    uint32_t place = order->begun - 1, last = MAX(order->begun, order->count - 1) - 1;
    OrderedItem failed = order->items[place];
    if (place != earlier_place || !failed.has_failed) attempts->stalled = 0;
    attempts->stalled += failed.has_failed;
    if (attempts->stalled > last - place || is_fixed_item(&failed) || !csp_is_unconfined(csp))
        return false;

    for (uint32_t i = 0; i < place; i++)
        order->items[i].was_begun = true;
    memmove(&order->items[place], &order->items[place + 1], (last - place) * sizeof failed);
    failed.was_begun = failed.has_failed = true;
    order->items[last] = failed;
    return true;
}

static ItemOrder source_order(Arena *arena, const Model *model) {
    ItemOrder order = {.items = ARENA_ARRAY(arena, OrderedItem,
                                            model->globals.count + model->constraints.count + 1)};
    VEC_EACH (global, &model->globals)
        if (!(*global)->is_output_only) order.items[order.count++].declaration = *global;
    for (uint32_t i = 0; i < model->constraints.count; i++)
        order.items[order.count++].constraint = model->constraints.items[i];
    order.count++;
    return order;
}

static FlattenStatus try_orders(Attempts *attempts, FlatModel *flat, const Model *model,
                                Diagnostics *diagnostics) {
    FlattenOptions options = *attempts->options;
    options.on_trace = on_trace;
    options.context = attempts;
    for (;;) {
        uint32_t earlier_place = attempts->order.begun - 1;
        attempts->attempts++;
        FlattenStatus status =
            flatten_in_order(flat, model, &options, diagnostics, &attempts->order);

        /* A failed assertion must not be hidden by a contradiction that the bad data causes. */
        if (status == FLATTEN_DONE && attempts->order.ended_early &&
            attempts->first_error.kind == DIAGNOSTIC_ASSERTION_ERROR)
            return FLATTEN_FAILED;
        if (status != FLATTEN_FAILED || !put_off_failed_item(attempts, &flat->csp, earlier_place))
            return status;
        flat_model_free(flat);
    }
}

FlattenStatus flatten(FlatModel *flat, const Model *model, const FlattenOptions *options,
                      Diagnostics *diagnostics) {
    Attempts attempts = {.options = options, .outer = *diagnostics};
    attempts.order = source_order(&attempts.arena, model);

    diagnostics->handler = on_diagnostic;
    diagnostics->context = &attempts;
    FlattenStatus status = try_orders(&attempts, flat, model, diagnostics);
    diagnostics->handler = attempts.outer.handler;
    diagnostics->context = attempts.outer.context;
    flat->evaluator->on_trace = options->on_trace;
    flat->evaluator->trace_context = options->context;

    if (status == FLATTEN_FAILED) diagnostics->handler(diagnostics->context, &attempts.first_error);
    arena_free(&attempts.arena);
    return status;
}
