/* Finds a built-in function by its name. A function is looked up once, so a scan is enough. */
#include <string.h>

#include "base/memory.h"
#include "eval/builtins/groups.h"

static const Builtin *const groups[] = {
    array_builtins,     formatting_builtins, mathematics_builtins, random_builtins, regexp_builtins,
    selection_builtins, set_builtins,        sorting_builtins,     string_builtins, system_builtins,
};

const Builtin *builtin_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        for (const Builtin *builtin = groups[i]; builtin->name; builtin++)
            if (strcmp(builtin->name, name) == 0) return builtin;
    return NULL;
}
