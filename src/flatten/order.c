/* Constraint items are flattened in the order of the source. But some need a `var int` to have
 * bounds, as `card(1..n)` does, and the item that gives them may come later. So after an error in
 * such a model, flattening starts again with the failed item last.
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
    if (order->is_in_item) return order->was_begun[order->begun - 1];
    return attempts->attempts > 1 && order->begun == 0;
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

/* Moves the item that failed to the end. Returns false if that cannot help. */
static bool put_off_failed_item(Attempts *attempts, const Csp *csp, uint32_t earlier_place) {
    ItemOrder *order = &attempts->order;
    if (!order->is_in_item || attempts->options->isolated || attempts->attempts == MOST_ATTEMPTS)
        return false;

    uint32_t place = order->begun - 1, later = order->items.count - order->begun;
    const Expr *failed = order->items.items[place];
    attempts->stalled = place == earlier_place ? attempts->stalled + 1 : 1;
    if (attempts->stalled > later || !failed->type->is_var || !csp_is_unconfined(csp)) return false;

    memset(order->was_begun, true, place);
    for (; place + 1 < order->items.count; place++) {
        order->items.items[place] = order->items.items[place + 1];
        order->was_begun[place] = order->was_begun[place + 1];
    }
    order->items.items[place] = failed;
    order->was_begun[place] = true;
    return true;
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

        /* An error in the data must not be hidden by a contradiction that it causes. */
        if (status == FLATTEN_DONE && attempts->attempts > 1 && attempts->order.ended_early)
            return FLATTEN_FAILED;
        if (status != FLATTEN_FAILED || !put_off_failed_item(attempts, &flat->csp, earlier_place))
            return status;
        flat_model_free(flat);
    }
}

FlattenStatus flatten(FlatModel *flat, const Model *model, const FlattenOptions *options,
                      Diagnostics *diagnostics) {
    Attempts attempts = {.options = options, .outer = *diagnostics};
    uint32_t count = model->constraints.count;
    attempts.order = (ItemOrder){
        {arena_copy(&attempts.arena, model->constraints.items, count * sizeof(Expr *)), count},
        .was_begun = ARENA_ARRAY(&attempts.arena, bool, count)};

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
