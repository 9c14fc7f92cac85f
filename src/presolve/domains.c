/* Narrowing domains by the constraints that list their values. It matters because the size of its
 * domain decides whether a variable gets a literal for each value: a `var int` that an element
 * defines has only a few values, however far apart they are. */
#include "base/memory.h"
#include "presolve/steps.h"

static void narrow_to_column(Presolved *presolved, Ref ref, const int64_t *values, uint32_t count,
                             uint32_t stride) {
    Arena scratch = {0};
    int64_t *column = ARENA_ARRAY(&scratch, int64_t, count);
    for (uint32_t i = 0; i < count; i++)
        column[i] = values[(size_t)i * stride];
    narrow_to_set(presolved, resolve(presolved, ref), intset_of_values(&scratch, column, count));
    arena_free(&scratch);
}

void narrow_to_table(Presolved *presolved, const Constraint *table) {
    const Argument *arguments = table->arguments;
    uint32_t width = arguments[0].count;
    for (uint32_t i = 0; i < width; i++)
        narrow_to_column(presolved, arguments[0].refs[i], arguments[1].integers + i,
                         arguments[1].count / width, width);
}

static void narrow_index(Presolved *presolved, const Argument *arguments) {
    int64_t first = arguments[1].integer,
            last = clamp_bound((Int128)first + arguments[2].count - 1);
    narrow_to_set(presolved, resolve(presolved, arguments[0].ref),
                  intset_range(&presolved->csp.arena, first, last));
}

void narrow_domains(Presolved *presolved) {
    VEC_EACH (entry, &presolved->csp.constraints) {
        const Argument *arguments = (*entry)->arguments;
        ConstraintKind kind = (*entry)->kind;
        if (kind == CONSTRAINT_IN && constraint_is_plain(*entry)) {
            narrow_to_set(presolved, resolve(presolved, arguments[0].ref), arguments[1].set);
            *entry = NULL;
        } else if (kind == CONSTRAINT_ELEMENT || kind == CONSTRAINT_VAR_ELEMENT) {
            narrow_index(presolved, arguments);
            if (kind == CONSTRAINT_ELEMENT)
                narrow_to_column(presolved, arguments[3].ref, arguments[2].integers,
                                 arguments[2].count, 1);
        } else if (kind == CONSTRAINT_TABLE) {
            narrow_to_table(presolved, *entry);
        }
    }
    drop_removed(presolved);
}

/* Says whether one term is an index, with about as many values as the others have combinations. */
static bool computes_index(const Presolved *presolved, const Constraint *equation,
                           const bool *is_index) {
    Int128 combinations = 1;
    uint64_t index_size = 0, limit = tunables.index_size;
    for (uint32_t i = 0; i < equation->arguments[1].count && combinations <= (Int128)limit * limit;
         i++) {
        VarId root = resolve(presolved, equation->arguments[1].refs[i]).root;
        uint64_t size = intset_size(presolved->csp.variables.items[root].domain);
        combinations *= size;
        if (is_index[root]) index_size = MAX(index_size, size);
    }
    return index_size > 0 && index_size <= limit &&
           combinations <= (Int128)index_size * index_size * 2;
}

void strengthen_indices(Presolved *presolved) {
    Csp *csp = &presolved->csp;
    bool *is_index = NEW_ARRAY(bool, csp->variables.count);
    VEC_EACH (entry, &csp->constraints)
        if ((*entry)->kind == CONSTRAINT_ELEMENT || (*entry)->kind == CONSTRAINT_VAR_ELEMENT)
            is_index[resolve(presolved, (*entry)->arguments[0].ref).root] = true;

    for (uint32_t i = 0; i < csp->constraints.count; i++) {
        const Constraint *equation = csp->constraints.items[i];
        if (equation->kind != CONSTRAINT_LINEAR_EQ || !constraint_is_plain(equation) ||
            equation->strength != STRENGTH_DEFAULT ||
            !computes_index(presolved, equation, is_index))
            continue;
        replace_with_copy(presolved, i)->strength = STRENGTH_DOMAIN;
    }
    free(is_index);
}
