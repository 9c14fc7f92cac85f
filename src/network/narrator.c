/* Names come from the flattened declarations. An origin records only a span, so a declaration is
 * looked up by the span of its name or of its value. */
#include "network/narrator.h"

#include <inttypes.h>
#include <string.h>

#include "base/memory.h"
#include "eval/machine.h"
#include "network/rules/rules.h"

enum { MOST_LISTED_NAMES = 1000 };

static int compare_names(const void *a, const void *b) {
    return COMPARE((*(const Declaration *const *)a)->span.start,
                   (*(const Declaration *const *)b)->span.start);
}

static int compare_values(const void *a, const void *b) {
    return COMPARE((*(const Declaration *const *)a)->value->span.start,
                   (*(const Declaration *const *)b)->value->span.start);
}

typedef int DeclarationOrder(const void *a, const void *b);

static void sort_declarations(DeclarationVec *declarations, DeclarationOrder *order) {
    if (declarations->count > 1)
        qsort(declarations->items, declarations->count, sizeof *declarations->items, order);
}

static const Declaration *find_declaration(const DeclarationVec *sorted, DeclarationOrder *order,
                                           const Declaration *wanted) {
    if (sorted->count == 0) return NULL;

    const Declaration *const *found =
        bsearch(&wanted, sorted->items, sorted->count, sizeof *sorted->items, order);
    return found ? *found : NULL;
}

void narrator_init(Narrator *narrator, FlatModel *flat, const Sources *sources) {
    *narrator = (Narrator){.flat = flat, .sources = sources};
    variable_names_build(&narrator->names, flat);
    narrator->named = NEW_ARRAY(const NamedVariable *, flat->csp.variables.count);
    VEC_EACH (variable, &narrator->names.variables) {
        VarId var = ref_var(variable->ref);
        bool is_own = flat->csp.variables.items[var].origin != ORIGIN_NONE;
        if (is_own && !ref_is_negated(variable->ref) && !narrator->named[var])
            narrator->named[var] = variable;
    }

    const Model *model = flat->evaluator->model;
    narrator->slot_count = model->global_count;
    VEC_EACH (global, &model->globals) {
        if (!(*global)->type->is_var) continue;
        VEC_PUSH(&narrator->declarations, *global);
        if ((*global)->value) VEC_PUSH(&narrator->definitions, *global);
    }
    sort_declarations(&narrator->declarations, compare_names);
    sort_declarations(&narrator->definitions, compare_values);
}

void narrator_free(Narrator *narrator) {
    variable_names_free(&narrator->names);
    free(narrator->named);
    VEC_FREE(&narrator->declarations);
    VEC_FREE(&narrator->definitions);
}

/* A member of a set variable is named `3 in s`, which needs brackets as an operand. */
static void add_name(Text *out, const NamedVariable *variable) {
    bool is_phrase = variable->name[0] != '\'' && strstr(variable->name, " in ");
    text_format(out, is_phrase ? "(%s)" : "%s", variable->name);
}

void narrate_variable(Text *out, const Narrator *narrator, VarId var) {
    if (narrator->named[var])
        add_name(out, narrator->named[var]);
    else if (var == ref_var(narrator->flat->csp.objective))
        text_add(out, "_objective");
    else
        text_format(out, "_%u", var);
}

void narrate_value(Text *out, const Narrator *narrator, VarId var, int64_t value) {
    if (narrator->named[var] && csp_can_be(&narrator->flat->csp, ref_of(var), value))
        named_variable_print_value(out, narrator->flat, narrator->named[var], value);
    else
        text_add_int(out, value);
}

static void add_runs(Text *out, FlatModel *flat, const NamedVariable *variable, const IntSet *set) {
    for (uint32_t i = 0; i < set->count; i++) {
        if (i > 0) text_add(out, " union ");
        named_variable_print_value(out, flat, variable, set->ranges[i].min);
        text_add(out, "..");
        named_variable_print_value(out, flat, variable, set->ranges[i].max);
    }
}

static void add_set(Text *out, FlatModel *flat, const NamedVariable *variable, const IntSet *set) {
    if (!variable || !named_variable_is_symbolic(variable)) {
        intset_print(out, set);
    } else if (intset_size(set) > MOST_LISTED_NAMES) {
        add_runs(out, flat, variable, set);
    } else {
        text_add_char(out, '{');
        EACH_MEMBER (value, set) {
            if (value != intset_min(set)) text_add_char(out, ',');
            named_variable_print_value(out, flat, variable, value);
        }
        text_add_char(out, '}');
    }
}

void narrate_set(Text *out, const Narrator *narrator, VarId var, const IntSet *set) {
    add_set(out, narrator->flat, narrator->named[var], set);
}

void narrate_pair(Text *out, const Narrator *narrator, VarId x, VarId y, int64_t a, int64_t b) {
    text_add_char(out, '(');
    narrate_value(out, narrator, x, a);
    text_add_char(out, ',');
    narrate_value(out, narrator, y, b);
    text_add_char(out, ')');
}

void narrate_variable_pair(Text *out, const Narrator *narrator, VarId x, VarId y) {
    text_add_char(out, '(');
    narrate_variable(out, narrator, x);
    text_add_char(out, ',');
    narrate_variable(out, narrator, y);
    text_add_char(out, ')');
}

static void add_term(Text *out, bool is_first, Int128 coefficient, const char *name) {
    text_add(out, coefficient < 0 ? (is_first ? "-" : " - ") : (is_first ? "" : " + "));
    if (!name || wide_abs(coefficient) != 1)
        text_format(out, "%" PRIu64 "%s", (uint64_t)wide_abs(coefficient), name ? "*" : "");
    if (name) text_add(out, name);
}

/* Returns the operand's position in an equation that defines it as a sum of named variables, or
 * -1. */
static int64_t place_in_definition(const Narrator *narrator, const Constraint *constraint,
                                   Ref ref) {
    const Argument *arguments = constraint->arguments;
    if (constraint->kind != CONSTRAINT_LINEAR_EQ || !constraint_is_plain(constraint)) return -1;

    int64_t place = -1;
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        Ref term = arguments[1].refs[i];
        if (term == ref && wide_abs(arguments[0].integers[i]) == 1)
            place = i;
        else if (ref_is_negated(term) || !narrator->named[ref_var(term)])
            return -1;
    }
    return place;
}

/* Adds the sum that the constraint makes the operand equal to, if there is one. */
static bool add_definition(Text *out, const Narrator *narrator, const Constraint *constraint,
                           Ref ref) {
    int64_t place = place_in_definition(narrator, constraint, ref);
    if (place < 0) return false;

    const Argument *arguments = constraint->arguments;
    Int128 sign = arguments[0].integers[place];
    size_t start = out->length;
    for (int wanted = 1; wanted >= -1; wanted -= 2) {
        for (uint32_t i = 0; i < arguments[0].count; i++) {
            Int128 coefficient = -sign * arguments[0].integers[i];
            if (i != place && COMPARE(coefficient, 0) == wanted)
                add_term(out, out->length == start, coefficient,
                         narrator->named[ref_var(arguments[1].refs[i])]->name);
        }
    }
    if (arguments[2].integer != 0 || out->length == start)
        add_term(out, out->length == start, sign * arguments[2].integer, NULL);
    return true;
}

void narrate_item(Text *out, const Narrator *narrator, const Conjunct *conjunct, Argument items,
                  uint32_t item) {
    Ref ref = items.refs[item];
    if (narrator->named[ref_var(ref)]) {
        if (ref_is_negated(ref)) text_add(out, "not ");
        narrate_variable(out, narrator, ref_var(ref));
    } else if (csp_is_fixed(&narrator->flat->csp, ref)) {
        narrate_value(out, narrator, namer_of_items(narrator, items),
                      csp_bounds(&narrator->flat->csp, ref).min);
    } else {
        for (uint32_t i = 0; i < conjunct->piece_count; i++)
            if (add_definition(out, narrator, conjunct->pieces[i].constraint, ref)) return;
        text_format(out, "item %u", item + 1);
    }
}

VarId namer_of_items(const Narrator *narrator, Argument items) {
    const NamedVariable *namer = NULL;
    for (uint32_t i = 0; i < items.count; i++) {
        const NamedVariable *item = narrator->named[ref_var(items.refs[i])];
        if (!item && csp_is_fixed(&narrator->flat->csp, items.refs[i])) continue;
        if (!item || !item->type->enumeration) return 0;
        if (namer && namer->type->enumeration != item->type->enumeration) return 0;
        namer = item;
    }
    return namer ? ref_var(namer->ref) : 0;
}

void narrate_domains(Text *out, const Narrator *narrator, const IntSet *const *domains) {
    Arena arena = {0};
    VEC_EACH (variable, &narrator->names.variables) {
        const IntSet *domain = domains[ref_var(variable->ref)];
        if (ref_is_negated(variable->ref))
            domain = intset_range(&arena, 1 - intset_max(domain), 1 - intset_min(domain));
        add_name(out, variable);
        text_add(out, " in ");
        add_set(out, narrator->flat, variable, domain);
        text_add(out, ";\n");
    }
    arena_free(&arena);
}

const Declaration *declaration_at(const Narrator *narrator, Span name) {
    return find_declaration(&narrator->declarations, compare_names, &(Declaration){.span = name});
}

const Declaration *definition_at(const Narrator *narrator, Span value) {
    return find_declaration(&narrator->definitions, compare_values,
                            &(Declaration){.value = &(Expr){.span = value}});
}

const Declaration *declaration_of(const Narrator *narrator, VarId var) {
    const Csp *csp = &narrator->flat->csp;
    return declaration_at(narrator, origin_span(&csp->origins, csp->variables.items[var].origin));
}

const Declaration *defined_by(const Narrator *narrator, const Conjunct *conjunct) {
    return definition_at(narrator, origin_span(&narrator->flat->csp.origins, conjunct->origin));
}

bool takes_bounds_from_value(const Declaration *declaration) {
    const Domain *domain = declaration->domain;
    while (domain && domain->element)
        domain = domain->element;
    return declaration->value && !(domain && (domain->values || domain->fields));
}
