/* Output from inside a constraint or a `let`, as calls of the built-ins in eval/late_output.h. */
#include "types/make.h"

/* A tuple of every local that can be named here. */
static const Expr *visible_locals(Checker *c, Span span) {
    ExprList locals = reserve_exprs(c, c->locals.count - c->context.first_local);
    for (uint32_t i = c->context.first_local; i < c->locals.count; i++) {
        Local *local = &c->locals.items[i];
        local->read_at = c->clock;
        append_expr(&locals, make_local(c, span, local->declaration));
    }
    return make_fields(c, span, locals, NULL);
}

const Expr *expand_output_to_section(Checker *c, const CallSite *call) {
    if (call->positional_count != 2 || call->arguments.count != 2) return NULL;

    bool is_json = name_is(call->name, WORD_OUTPUT_TO_JSON_SECTION);
    const Type *string = type_scalar(&c->types, TYPE_STRING, false);
    const Expr *section = coerce_or_fail(c, call->arguments.items[0], string, "an output section");
    const Expr *text = call->arguments.items[1];
    text = is_json ? call_library(c, "showJSON", text->span, EXPRS(c, text))
                   : coerce_or_fail(c, text, string, "the output");
    return call_library(
        c, "csolve_output_text", call->span,
        EXPRS(c, section, make_bool(c, call->span, is_json), text, visible_locals(c, call->span)));
}

const Expr *output_of_local(Checker *c, const Item *item, const Declaration *local) {
    const Node *last = item->annotations;
    while (last->next)
        last = last->next;

    Span span = span_join(item->type->span, item->value ? item->value->span : last->span);
    return call_library(c, "csolve_output_local", span, EXPRS(c, make_local(c, span, local)));
}
