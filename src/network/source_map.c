/* Names come from the flattened declarations. An origin records only a span, so a declaration is
 * looked up by the span of its name or of its value. */
#include "network/source_map.h"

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

void source_map_init(SourceMap *map, FlatModel *flat, const Sources *sources) {
    *map = (SourceMap){.flat = flat, .sources = sources};
    variable_names_build(&map->names, flat);
    map->named = NEW_ARRAY(const NamedVariable *, flat->csp.variables.count);
    VEC_EACH (variable, &map->names.variables) {
        VarId var = ref_var(variable->ref);
        bool is_own = flat->csp.variables.items[var].origin != ORIGIN_NONE;
        if (is_own && !ref_is_negated(variable->ref) && !map->named[var])
            map->named[var] = variable;
    }

    const Model *model = flat->evaluator->model;
    map->slot_count = model->global_count;
    VEC_EACH (global, &model->globals) {
        if (!(*global)->type->is_var) continue;
        VEC_PUSH(&map->declarations, *global);
        if ((*global)->value) VEC_PUSH(&map->definitions, *global);
    }
    sort_declarations(&map->declarations, compare_names);
    sort_declarations(&map->definitions, compare_values);
}

void source_map_free(SourceMap *map) {
    variable_names_free(&map->names);
    free(map->named);
    VEC_FREE(&map->declarations);
    VEC_FREE(&map->definitions);
}

/* A member of a set variable is named `3 in s`, which needs brackets as an operand. */
static void add_name(Text *out, const NamedVariable *variable) {
    bool is_phrase = variable->name[0] != '\'' && strstr(variable->name, " in ");
    text_format(out, is_phrase ? "(%s)" : "%s", variable->name);
}

void write_variable(Text *out, const SourceMap *map, VarId var) {
    if (map->named[var])
        add_name(out, map->named[var]);
    else if (var == ref_var(map->flat->csp.objective))
        text_add(out, "_objective");
    else
        text_format(out, "_%u", var);
}

void write_value(Text *out, const SourceMap *map, VarId var, int64_t value) {
    if (map->named[var] && csp_can_be(&map->flat->csp, ref_of(var), value))
        named_variable_print_value(out, map->flat, map->named[var], value);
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

void write_set(Text *out, const SourceMap *map, VarId var, const IntSet *set) {
    add_set(out, map->flat, map->named[var], set);
}

void write_pair(Text *out, const SourceMap *map, VarId x, VarId y, int64_t a, int64_t b) {
    text_add_char(out, '(');
    write_value(out, map, x, a);
    text_add_char(out, ',');
    write_value(out, map, y, b);
    text_add_char(out, ')');
}

void write_variable_pair(Text *out, const SourceMap *map, VarId x, VarId y) {
    text_add_char(out, '(');
    write_variable(out, map, x);
    text_add_char(out, ',');
    write_variable(out, map, y);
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
static int64_t place_in_definition(const SourceMap *map, const Constraint *constraint, Ref ref) {
    const Argument *arguments = constraint->arguments;
    if (constraint->kind != CONSTRAINT_LINEAR_EQ || !constraint_is_plain(constraint)) return -1;

    int64_t place = -1;
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        Ref term = arguments[1].refs[i];
        if (term == ref && wide_abs(arguments[0].integers[i]) == 1)
            place = i;
        else if (ref_is_negated(term) || !map->named[ref_var(term)])
            return -1;
    }
    return place;
}

/* Adds the sum that the constraint makes the operand equal to, if there is one. */
static bool add_definition(Text *out, const SourceMap *map, const Constraint *constraint, Ref ref) {
    int64_t place = place_in_definition(map, constraint, ref);
    if (place < 0) return false;

    const Argument *arguments = constraint->arguments;
    Int128 sign = arguments[0].integers[place];
    size_t start = out->length;
    for (int wanted = 1; wanted >= -1; wanted -= 2) {
        for (uint32_t i = 0; i < arguments[0].count; i++) {
            Int128 coefficient = -sign * arguments[0].integers[i];
            if (i != place && COMPARE(coefficient, 0) == wanted)
                add_term(out, out->length == start, coefficient,
                         map->named[ref_var(arguments[1].refs[i])]->name);
        }
    }
    if (arguments[2].integer != 0 || out->length == start)
        add_term(out, out->length == start, sign * arguments[2].integer, NULL);
    return true;
}

void write_item(Text *out, const SourceMap *map, const Conjunct *conjunct, Argument items,
                uint32_t item) {
    Ref ref = items.refs[item];
    if (map->named[ref_var(ref)]) {
        if (ref_is_negated(ref)) text_add(out, "not ");
        write_variable(out, map, ref_var(ref));
    } else if (csp_is_fixed(&map->flat->csp, ref)) {
        write_value(out, map, namer_of_items(map, items), csp_bounds(&map->flat->csp, ref).min);
    } else {
        for (uint32_t i = 0; i < conjunct->piece_count; i++)
            if (add_definition(out, map, conjunct->pieces[i].constraint, ref)) return;
        text_format(out, "item %u", item + 1);
    }
}

VarId namer_of_items(const SourceMap *map, Argument items) {
    const NamedVariable *namer = NULL;
    for (uint32_t i = 0; i < items.count; i++) {
        const NamedVariable *item = map->named[ref_var(items.refs[i])];
        if (!item && csp_is_fixed(&map->flat->csp, items.refs[i])) continue;
        if (!item || !item->type->enumeration) return 0;
        if (namer && namer->type->enumeration != item->type->enumeration) return 0;
        namer = item;
    }
    return namer ? ref_var(namer->ref) : 0;
}

void write_domains(Text *out, const SourceMap *map, const IntSet *const *domains) {
    Arena arena = {0};
    VEC_EACH (variable, &map->names.variables) {
        const IntSet *domain = domains[ref_var(variable->ref)];
        if (ref_is_negated(variable->ref))
            domain = intset_range(&arena, 1 - intset_max(domain), 1 - intset_min(domain));
        add_name(out, variable);
        text_add(out, " in ");
        add_set(out, map->flat, variable, domain);
        bool saturates =
            csp_is_saturated(&map->flat->csp, ref_var(variable->ref), intset_min(domain)) ||
            csp_is_saturated(&map->flat->csp, ref_var(variable->ref), intset_max(domain));
        text_add(out, saturates ? ";  % or beyond\n" : ";\n");
    }
    arena_free(&arena);
}

const Declaration *declaration_at(const SourceMap *map, Span name) {
    return find_declaration(&map->declarations, compare_names, &(Declaration){.span = name});
}

const Declaration *definition_at(const SourceMap *map, Span value) {
    return find_declaration(&map->definitions, compare_values,
                            &(Declaration){.value = &(Expr){.span = value}});
}

const Declaration *declaration_of(const SourceMap *map, VarId var) {
    const Csp *csp = &map->flat->csp;
    return declaration_at(map, origin_span(&csp->origins, csp->variables.items[var].origin));
}

const Declaration *defined_by(const SourceMap *map, const Conjunct *conjunct) {
    return definition_at(map, origin_span(&map->flat->csp.origins, conjunct->origin));
}

bool takes_bounds_from_value(const Declaration *declaration) {
    const Domain *domain = declaration->domain;
    while (domain && domain->element)
        domain = domain->element;
    return declaration->value && !(domain && (domain->values || domain->fields));
}
