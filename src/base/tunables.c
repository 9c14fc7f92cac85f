#include "base/tunables.h"

#define GROUP(title)
#define SWITCH(name, help) .name = true,
#define WHOLE(name, standard, least, most, help) .name = (standard),
#define REAL(name, standard, least, most, help) .name = (standard),
#define RETIRED(name)

Tunables tunables = {
#include "base/tunable_table.h"
};

#undef GROUP
#undef SWITCH
#undef WHOLE
#undef REAL
#undef RETIRED

#define ROW(kind, name, help, ...) {kind, #name, help, offsetof(Tunables, name), __VA_ARGS__},
#define GROUP(title) {.kind = TUNABLE_HEADING, .name = (title)},
#define SWITCH(name, help) ROW(TUNABLE_SWITCH, name, help, 1, 0, 1)
#define WHOLE(name, standard, least, most, help)                                                   \
    ROW(TUNABLE_WHOLE, name, help, standard, least, most)
#define REAL(name, standard, least, most, help) ROW(TUNABLE_REAL, name, help, standard, least, most)
#define RETIRED(old_name) {.kind = TUNABLE_RETIRED, .name = #old_name},

const Tunable tunable_table[] = {
#include "base/tunable_table.h" /* NOLINT(readability-duplicate-include) */
    {0},
};

double tunable_get(const Tunables *values, const Tunable *tunable) {
    const void *field = (const char *)values + tunable->offset;
    if (tunable->kind == TUNABLE_SWITCH) return *(const bool *)field;
    return tunable->kind == TUNABLE_WHOLE ? *(const uint32_t *)field : *(const double *)field;
}

void tunable_set(Tunables *values, const Tunable *tunable, double value) {
    void *field = (char *)values + tunable->offset;
    if (tunable->kind == TUNABLE_SWITCH)
        *(bool *)field = value != 0;
    else if (tunable->kind == TUNABLE_WHOLE)
        *(uint32_t *)field = (uint32_t)value;
    else
        *(double *)field = value;
}
