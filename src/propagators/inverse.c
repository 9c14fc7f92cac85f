/* f[i] = j <-> g[j] = i, as an equivalence of value literals. That alone makes both arrays
 * permutations, so matching is added only if the model asks for it. */
#include "propagators/posters.h"

static Lit **literal_matrix(Posting *posting, const IntView *xs, uint32_t count, int64_t first) {
    Lit **matrix = SCRATCH(posting, Lit *, count);
    for (uint32_t i = 0; i < count; i++)
        matrix[i] = index_literals(posting, xs[i], first, count);
    return matrix;
}

void post_inverse(Posting *posting, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    Engine *engine = posting->engine;
    uint32_t count = arguments[0].count;
    if (count != arguments[2].count) {
        ADD_CLAUSE(engine, LIT_FALSE);
        return;
    }

    const IntView *fs = posting_views(posting, arguments[0]);
    Lit **f = literal_matrix(posting, fs, count, arguments[3].integer);
    Lit **g =
        literal_matrix(posting, posting_views(posting, arguments[2]), count, arguments[1].integer);
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t j = 0; j < count; j++) {
            ADD_CLAUSE(engine, lit_not(f[i][j]), g[j][i]);
            ADD_CLAUSE(engine, f[i][j], lit_not(g[j][i]));
        }
    }
    if (constraint->strength == STRENGTH_DOMAIN)
        add_all_different(posting, fs, count, STRENGTH_DOMAIN);
}
