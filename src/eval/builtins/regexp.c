/* Compiles the regular expression of a `regular` constraint: the built-in csolve_compile_regexp. */
#include "eval/builtins/groups.h"
#include "syntax/regexp/dfa.h"
#include "syntax/regexp/reader.h"

/* The tuple of the classes, the transitions and the accepting states. */
static Value automaton_value(Arena *arena, const Dfa *dfa) {
    Value *classes = values_new(arena, dfa->classes.count);
    for (uint32_t i = 0; i < dfa->classes.count; i++) {
        Range values = dfa->classes.items[i];
        classes[i] = value_set(intset_range(arena, values.min, values.max));
    }

    Value *next = values_new(arena, dfa->next.count);
    for (uint32_t i = 0; i < dfa->next.count; i++)
        next[i] = value_int(dfa->next.items[i]);

    Value *fields = values_new(arena, 3);
    fields[0] = value_array(array_list(arena, classes, dfa->classes.count));
    fields[1] = value_array(array_list(arena, next, dfa->next.count));
    fields[2] = value_set(intset_of_values(arena, dfa->accepting.items, dfa->accepting.count));
    return value_tuple(fields, 3);
}

static const RegexpName *names_of(Arena *arena, const Array *strings) {
    RegexpName *names = ARENA_ARRAY(arena, RegexpName, strings->count);
    for (uint32_t i = 0; i < strings->count; i++)
        names[i] = (RegexpName){array_item(strings, i).string, array_item(strings, i).count};
    return names;
}

static Value compile_regexp(const Call *call) {
    Value text = call->arguments[0];
    RegexpReader reader = {.text = arena_string(call->arena, text.string, text.count),
                           .length = text.count,
                           .names = names_of(call->arena, call->arguments[1].array),
                           .name_count = call->arguments[1].array->count,
                           .arena = call->arena};
    regexp_read(&reader);

    Dfa dfa = {0};
    bool built =
        !reader.fault && !reader.nfa.too_large && dfa_build(&dfa, &reader.nfa, reader.whole);
    Value automaton = built ? automaton_value(call->arena, &dfa) : value_undefined();
    dfa_free(&dfa);
    VEC_FREE(&reader.nfa.states);

    if (reader.fault)
        call_fail(call, "the regular expression has %s at character %u", reader.fault,
                  utf8_length(reader.text, (size_t)(reader.token - reader.text)) + 1);
    if (!built) call_fail(call, "the regular expression needs too large an automaton");
    return automaton;
}

const Builtin regexp_builtins[] = {
    {"csolve_compile_regexp", compile_regexp},
    {0},
};
