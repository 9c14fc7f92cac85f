#include "base/counters.h"

#include <string.h>

#include "base/arith.h"
#include "base/contract.h"
#include "base/text.h"

#define COMBINE_FIRST(total, more) (total)
#define COMBINE_SUM(total, more) ((total) + (more))
#define COMBINE_MAX(total, more) MAX(total, more)

#define IS_BASIC true
#define IS_VERBOSE false

void counters_add(Counters *total, const Counters *more) {
#define COMBINE(field, name, combination, level, help)                                             \
    total->field = COMBINE_##combination(total->field, more->field);
    EACH_COUNTER(COMBINE)
}

void counters_visit(const Counters *counters, bool is_verbose, CounterVisitor visit,
                    void *context) {
#define VISIT(field, name, combination, level, help)                                               \
    if (IS_##level || is_verbose) visit(context, name, counters->field);
    EACH_COUNTER(VISIT)
}

MethodCounts *profile_method(Profile *profile, MethodKind kind, const char *name) {
    MethodCounts *end = profile->methods + profile->count;

    /* The same name nearly always comes at the same address, which is quicker to compare. */
    for (MethodCounts *method = profile->methods; method < end; method++)
        if (method->name == name && method->kind == kind) return method;
    for (MethodCounts *method = profile->methods; method < end; method++)
        if (method->kind == kind && strcmp(method->name, name) == 0) return method;

    if (profile->count == MAX_METHODS) check_failed("a profile has no room for %s", name);
    profile->count++;
    *end = (MethodCounts){.kind = kind, .name = name};
    return end;
}

void profile_add(Profile *total, const Profile *more) {
    for (uint32_t i = 0; i < more->count; i++) {
        const MethodCounts *method = &more->methods[i];
        MethodCounts *sum = profile_method(total, method->kind, method->name);
#define ADD(field, kinds, help) sum->field += method->field;
        EACH_METHOD_COUNTER(ADD)
    }
}

static void visit_method(const MethodCounts *method, CounterVisitor visit, void *context) {
    static const char *const prefixes[] = {[METHOD_PRESOLVE] = "presolve",
                                           [METHOD_PROPAGATOR] = "propagator",
                                           [METHOD_TACTIC] = "tactic"};
    Text name = {0};
#define VISIT_FIGURE(field, kinds, help)                                                           \
    if (method->kind & (kinds) && method->field > 0) {                                             \
        name.length = 0;                                                                           \
        text_format(&name, "%s_%s_" #field, prefixes[method->kind], method->name);                 \
        visit(context, text_string(&name), method->field);                                         \
    }
    EACH_METHOD_COUNTER(VISIT_FIGURE)
    text_free(&name);
}

void profile_visit(const Profile *profile, CounterVisitor visit, void *context) {
    for (MethodKind kind = METHOD_PRESOLVE; kind <= METHOD_TACTIC; kind *= 2)
        for (uint32_t i = 0; i < profile->count; i++)
            if (profile->methods[i].kind == kind)
                visit_method(&profile->methods[i], visit, context);
}
