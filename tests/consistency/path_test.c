/* PC-1 and PC-2 against the definition of path consistency. */
#include <string.h>

#include "consistency/path.h"
#include "support/command.h"
#include "support/networks.h"

/* Variables count from 1, and values from 0. */
enum { VARIABLES = 6, VALUES = 4 };

typedef struct {
    Csp *csp;
    VarId last;
    const IntSet **domains;
    bool given[VARIABLES][VARIABLES][VALUES][VALUES], allowed[VARIABLES][VARIABLES][VALUES][VALUES];
} Reading;

#define EACH_PAIR(x, y, reading)                                                                   \
    for (VarId(x) = 1; (x) <= (reading)->last; (x)++)                                              \
        for (VarId(y) = 1; (y) <= (reading)->last; (y)++)

static void read_constraints(Reading *reading) {
    memset(reading->given, true, sizeof reading->given);
    for (OriginId conjunct = 1; conjunct <= last_conjunct(reading->csp); conjunct++) {
        VarId scope[MAX_SCOPE];
        if (scope_of(reading->csp, conjunct, scope) != 2) continue;

        for (int pair = 0; pair < VALUES * VALUES; pair++) {
            int64_t values[VARIABLES] = {0};
            int a = pair / VALUES, b = pair % VALUES;
            values[scope[0]] = a;
            values[scope[1]] = b;
            if (!conjunct_holds(reading->csp, conjunct, values))
                reading->given[scope[0]][scope[1]][a][b] =
                    reading->given[scope[1]][scope[0]][b][a] = false;
        }
    }
    memcpy(reading->allowed, reading->given, sizeof reading->given);
}

static bool is_live(const Reading *reading, VarId x, VarId y, int a, int b) {
    return intset_contains(reading->domains[x], a) && intset_contains(reading->domains[y], b);
}

static bool extends_everywhere(const Reading *reading, VarId x, VarId y, int a, int b) {
    for (VarId z = 1; z <= reading->last; z++) {
        bool extends = z == x || z == y;
        for (int c = 0; c < VALUES; c++)
            extends |= intset_contains(reading->domains[z], c) && reading->allowed[x][z][a][c] &&
                       reading->allowed[y][z][b][c];
        if (!extends) return false;
    }
    return true;
}

/* Returns whether anything changed. */
static bool tighten(Reading *reading, VarId x, VarId y) {
    int64_t paired[VALUES * VALUES];
    size_t count = 0;
    bool has_changed = false;
    for (int pair = 0; pair < VALUES * VALUES; pair++) {
        int a = pair / VALUES, b = pair % VALUES;
        if (!reading->allowed[x][y][a][b]) continue;
        if (is_live(reading, x, y, a, b) && extends_everywhere(reading, x, y, a, b)) {
            paired[count++] = a;
        } else {
            reading->allowed[x][y][a][b] = false;
            has_changed = true;
        }
    }
    reading->domains[x] = intset_of_values(&reading->csp->arena, paired, count);
    return has_changed;
}

static bool reach_path_by_definition(Reading *reading) {
    read_constraints(reading);
    for (bool has_changed = true; has_changed;) {
        if (!reach_by_definition(reading->csp, LEVEL_ARC, reading->domains)) return false;
        has_changed = false;
        EACH_PAIR(x, y, reading) {
            if (x != y) has_changed |= tighten(reading, x, y);
        }
    }
    return true;
}

static void list_pair(Text *out, VarId x, VarId y, int64_t a, int64_t b) {
    text_format(out, "%u=%d %u=%d, ", x, (int)a, y, (int)b);
}

static void list_expected_pairs(Text *out, const Reading *reading) {
    EACH_PAIR(x, y, reading) {
        size_t start = out->length;
        bool is_tighter = false;
        for (int pair = 0; x < y && pair < VALUES * VALUES; pair++) {
            int a = pair / VALUES, b = pair % VALUES;
            if (reading->allowed[x][y][a][b])
                list_pair(out, x, y, a, b);
            else
                is_tighter |= is_live(reading, x, y, a, b) && reading->given[x][y][a][b];
        }
        if (!is_tighter) out->length = start;
    }
}

/* `pairs` is NULL for a wipe-out. Returns the number of revisions. */
static uint64_t check_algorithm(const Reading *reading, Algorithm algorithm, const char *pairs,
                                int seed) {
    Network network;
    Fixpoint fixpoint;
    TightRelations tightened = {0};
    network_init(&network, reading->csp, &(NetworkOptions){0});
    fixpoint_init(&fixpoint, &network, NULL, NULL);
    bool is_feasible = fixpoint_reach(&fixpoint, LEVEL_ARC, ALGORITHM_DEFAULT) &&
                       path_reach(&fixpoint, algorithm, &tightened);
    ck_assert_msg(is_feasible == (pairs != NULL), "seed %d: wrong verdict", seed);

    Text found = {0};
    VEC_EACH (relation, &tightened)
        for (uint32_t i = 0; i < relation->rows.count; i += 2)
            list_pair(&found, relation->x, relation->y, relation->rows.items[i],
                      relation->rows.items[i + 1]);
    if (pairs) ck_assert_str_eq(text_string(&found), pairs);
    for (VarId var = 1; pairs && var <= reading->last; var++)
        ck_assert_msg(intset_equal(network.domains[var], reading->domains[var]), "seed %d", seed);

    uint64_t revisions = fixpoint.effort.revisions;
    text_free(&found);
    tight_relations_free(&tightened);
    fixpoint_free(&fixpoint);
    network_free(&network);
    return revisions;
}

TEST(both_algorithms_reach_the_path_level_of_the_definition) {
    int tightened = 0;
    uint64_t sweeping = 0, queueing = 0;
    for (int seed = 0; seed < 500; seed++) {
        Trial trial;
        any_binary_network(&trial, seed);
        Csp *csp = &trial.csp;
        Reading reading = {csp, csp->variables.count - 1, .domains = declared_domains(csp)};
        Text pairs = {0};
        bool is_feasible = reach_path_by_definition(&reading);
        if (is_feasible) list_expected_pairs(&pairs, &reading);
        tightened += pairs.length > 0;

        const char *expected = is_feasible ? text_string(&pairs) : NULL;
        sweeping += check_algorithm(&reading, ALGORITHM_PC1, expected, seed);
        queueing += check_algorithm(&reading, ALGORITHM_PC2, expected, seed);
        text_free(&pairs);
        csp_free(csp);
    }
    ck_assert_int_gt(tightened, 100);
    ck_assert_uint_lt(queueing, sweeping);
}

TEST(relations_wider_than_a_word_are_composed) {
    const char *output =
        output_of("var 1..70: x; var 1..70: y; var 1..70: z; constraint x = y /\\ y + z = 71;",
                  "--propagate=path");
    assert_contains(output, "\n(x,z) in {(1,70),(2,69),");
    assert_contains(output, ",(69,2),(70,1)};\n");
    ck_assert_int_eq(occurrences_of(output, "("), 71);
}

TEST(a_network_past_the_limit_is_refused) {
    assert_contains(error_of("var 1..5000: x; var int: y; constraint x != y;", "--propagate=path"),
                    "too large for path consistency");
    assert_contains(error_of("array[1..201] of var 1..3: x;"
                             "constraint forall(i in 1..200)(x[i] != x[i + 1]);",
                             "--consistency=path"),
                    "201 open variables");
}
