#include "csp/print.h"

#include <inttypes.h>

const char *goal_name(Goal goal) {
    static const char *const names[] = {
        [GOAL_SATISFY] = "satisfy", [GOAL_MINIMIZE] = "minimize", [GOAL_MAXIMIZE] = "maximize"};
    return names[goal];
}

static const char *name_of(const CspPrinter *printer, VarId var) {
    return printer->names ? printer->names[var] : NULL;
}

/* A named variable keeps its name even if it has one value left. */
static bool is_constant(const CspPrinter *printer, VarId var) {
    const IntSet *domain = printer->csp->variables.items[var].domain;
    return !name_of(printer, var) && intset_size(domain) == 1;
}

void csp_print_ref(Text *out, const CspPrinter *printer, Ref ref) {
    VarId var = ref_var(ref);
    if (is_constant(printer, var)) {
        text_add_int(out, csp_bounds(printer->csp, ref).min);
        return;
    }

    if (ref_is_negated(ref)) text_add(out, "not ");
    if (name_of(printer, var))
        text_add(out, name_of(printer, var));
    else
        text_format(out, "_%u", var);
}

static void print_argument(Text *out, const CspPrinter *printer, char letter, Argument argument) {
    if (letter == 'v') csp_print_ref(out, printer, argument.ref);
    if (letter == 'i') text_add_int(out, argument.integer);
    if (letter == 's') intset_print(out, argument.set);
    if (letter != 'V' && letter != 'I') return;

    text_add_char(out, '[');
    for (uint32_t i = 0; i < argument.count; i++) {
        if (i > 0) text_add(out, ", ");
        if (letter == 'V')
            csp_print_ref(out, printer, argument.refs[i]);
        else
            text_add_int(out, argument.integers[i]);
    }
    text_add_char(out, ']');
}

static void print_call(Text *out, const CspPrinter *printer, const Constraint *constraint) {
    const KindInfo *kind = kind_info(constraint->kind);
    text_format(out, "%s(", kind->name);
    for (size_t i = 0; kind->signature[i]; i++) {
        if (i > 0) text_add(out, ", ");
        print_argument(out, printer, kind->signature[i], constraint->arguments[i]);
    }
    text_add_char(out, ')');
}

static void print_term(Text *out, const CspPrinter *printer, int64_t coefficient, Ref ref) {
    uint64_t size = coefficient < 0 ? -(uint64_t)coefficient : (uint64_t)coefficient;
    if (size != 1) text_format(out, "%" PRIu64 "*", size);

    if (ref_is_negated(ref)) text_add_char(out, '(');
    csp_print_ref(out, printer, ref);
    if (ref_is_negated(ref)) text_add_char(out, ')');
}

static void print_linear(Text *out, const CspPrinter *printer, const Argument *arguments,
                         const char *relation) {
    if (arguments[0].count == 0) text_add_char(out, '0');
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        int64_t coefficient = arguments[0].integers[i];
        if (i > 0)
            text_add(out, coefficient < 0 ? " - " : " + ");
        else if (coefficient < 0)
            text_add_char(out, '-');
        print_term(out, printer, coefficient, arguments[1].refs[i]);
    }
    text_format(out, " %s %" PRId64, relation, arguments[2].integer);
}

void csp_print_constraint(Text *out, const CspPrinter *printer, const Constraint *constraint) {
    static const char *const relations[CONSTRAINT_KIND_COUNT] = {
        [CONSTRAINT_LINEAR_LE] = "<=", [CONSTRAINT_LINEAR_EQ] = "=", [CONSTRAINT_LINEAR_NE] = "!="};
    static const char *const annotations[] = {[STRENGTH_DEFAULT] = "",
                                              [STRENGTH_BOUNDS] = " :: bounds",
                                              [STRENGTH_DOMAIN] = " :: domain"};

    if (!constraint_is_plain(constraint)) {
        csp_print_ref(out, printer, constraint->control);
        text_add(out, constraint->link == LINK_IFF ? " <-> " : " -> ");
    }
    if (relations[constraint->kind])
        print_linear(out, printer, constraint->arguments, relations[constraint->kind]);
    else
        print_call(out, printer, constraint);
    text_add(out, annotations[constraint->strength]);
}

static void end_line(Text *out, const CspPrinter *printer, OriginId origin) {
    const Origins *origins = &printer->csp->origins;
    text_add_char(out, ';');
    if (origin_span(origins, origin).start) {
        text_add(out, "  % ");
        origin_print_position(out, origins, printer->sources, origin);

        size_t length = out->length;
        text_add(out, ", ");
        if (!origin_print_bindings(out, origins, origin)) out->length = length;
    }
    text_add_char(out, '\n');
}

static void print_variable(Text *out, const CspPrinter *printer, VarId var) {
    const Variable *variable = &printer->csp->variables.items[var];
    text_add(out, "var ");
    intset_print(out, variable->domain);
    text_add(out, ": ");
    csp_print_ref(out, printer, ref_of(var));
    end_line(out, printer, variable->origin);
}

static void print_goal(Text *out, const CspPrinter *printer) {
    const Csp *csp = printer->csp;
    text_format(out, "solve %s", goal_name(csp->goal));
    if (csp->goal != GOAL_SATISFY) {
        text_add_char(out, ' ');
        csp_print_ref(out, printer, csp->objective);
    }
    text_add(out, ";\n");
}

void csp_print(Text *out, const CspPrinter *printer) {
    for (VarId var = 0; var < printer->csp->variables.count; var++)
        if (!is_constant(printer, var)) print_variable(out, printer, var);

    VEC_EACH (constraint, &printer->csp->constraints) {
        text_add(out, "constraint ");
        csp_print_constraint(out, printer, *constraint);
        end_line(out, printer, (*constraint)->origin);
    }
    print_goal(out, printer);
}
