/* Times the simplex method beside clp's dual simplex, on seeded programmes.
 *
 *     simplex-bench FOLDER [FAMILY]
 *
 * The folder takes the file that clp reads. Neither time includes reading, and clp's presolve is
 * off. The last columns are for solving again after one bound has changed, as in a search. */
#include "base/memory.h"
#include "support/programmes.h"

#include <math.h>
#include <time.h>
#include <unistd.h>

enum { CHANGES = 200 };

static const struct {
    int family;
    uint32_t size;
} INSTANCES[] = {
    {FAMILY_PLANTED, 5000},   {FAMILY_PLANTED, 30000},   {FAMILY_TRANSPORT, 600},
    {FAMILY_TRANSPORT, 1200}, {FAMILY_ASSIGNMENT, 400},  {FAMILY_ASSIGNMENT, 800},
    {FAMILY_COVERING, 400},   {FAMILY_COVERING, 1000},   {FAMILY_LOCATION, 6000},
    {FAMILY_LOCATION, 20000}, {FAMILY_LOT_SIZING, 6000}, {FAMILY_LOT_SIZING, 30000},
    {FAMILY_LATIN, 500},      {FAMILY_LATIN, 900},
};

static const LpLimits NO_LIMITS = {UINT64_MAX, INFINITY};

typedef struct {
    double objective, seconds;
    unsigned long iterations;
} Timing;

/* This is what clp reports too. */
static double processor_seconds(void) {
    return (double)clock() / CLOCKS_PER_SEC;
}

static _Noreturn void fail(const char *message) {
    fprintf(stderr, "simplex-bench: %s\n", message);
    exit(1);
}

static Timing run_clp(const PlainLp *plain) {
    FILE *file = fopen("programme.mps", "w");
    if (!file) fail("cannot write programme.mps");
    plain_write(plain, file);
    fclose(file);

    FILE *output = popen("clp programme.mps -presolve off -dualsimplex", "r");
    if (!output) fail("cannot run clp");
    Timing timing = {.seconds = -1};
    for (char line[256]; fgets(line, sizeof line, output);)
        sscanf(line, "Optimal objective %lf - %lu iterations time %lf", &timing.objective,
               &timing.iterations, &timing.seconds);
    pclose(output);
    if (timing.seconds < 0) fail("clp found no optimum");
    return timing;
}

static Timing run_own(const PlainLp *plain, Lp *lp) {
    double start = processor_seconds();
    plain_load_from(plain, lp, 0, 0);
    if (lp_solve(lp, NO_LIMITS) != LP_OPTIMAL) fail("the simplex found no optimum");
    return (Timing){lp_objective(lp), processor_seconds() - start, lp_iterations(lp)};
}

/* Fixes one basic column after another a little below its value, and frees it again. */
static Timing solve_again(const PlainLp *plain, Lp *lp) {
    Random random = {1};
    Timing mean = {.iterations = lp_iterations(lp)};
    for (int change = 0; change < CHANGES; change += 2) {
        uint32_t index = random_below(&random, plain->columns.count);
        while (!lp_column_is_basic(lp, index))
            index = (index + 1) % plain->columns.count;
        PlainColumn column = plain->columns.items[index];
        double value = fmax(ceil(lp_values(lp)[index]) - 1, column.lower);

        double start = processor_seconds();
        lp_set_bounds(lp, index, value, value);
        lp_solve(lp, NO_LIMITS);
        lp_set_bounds(lp, index, column.lower, column.upper);
        if (lp_solve(lp, NO_LIMITS) != LP_OPTIMAL) fail("the simplex lost its optimum");
        mean.seconds += (processor_seconds() - start) / CHANGES;
    }
    mean.iterations = lp_iterations(lp) - mean.iterations;
    return mean;
}

/* Returns how many times as fast as clp it was. */
static double compare(int family, uint32_t size) {
    PlainLp plain = plain_generate(family, size, 1);
    Lp *lp = lp_new();
    Timing own = run_own(&plain, lp), clp = run_clp(&plain), again = solve_again(&plain, lp);
    if (fabs(own.objective - clp.objective) > 1e-6 * (1 + fabs(clp.objective)))
        fail("the two optima differ");

    printf("%-11s %6u %7u %7lu %7.3f %7lu %7.3f %6.2f %8.1f %8.0f\n", LP_FAMILIES[family].name,
           plain.rows.count, plain.columns.count, own.iterations, own.seconds, clp.iterations,
           clp.seconds, clp.seconds / own.seconds, (double)again.iterations / CHANGES,
           again.seconds * 1e6);
    fflush(stdout);
    lp_free(lp);
    plain_free(&plain);
    return clp.seconds / own.seconds;
}

int main(int count, char **arguments) {
    if (count < 2 || chdir(arguments[1]) != 0) fail("usage: simplex-bench FOLDER [FAMILY]");
    printf("%26s %15s %15s %6s %17s\n", "", "csolve", "clp", "", "solving again");
    printf("%-11s %6s %7s %7s %7s %7s %7s %6s %8s %8s\n", "family", "rows", "columns", "pivots",
           "seconds", "pivots", "seconds", "ratio", "pivots", "micros");

    double logarithms = 0, compared = 0;
    for (size_t i = 0; i < COUNT_OF(INSTANCES); i++) {
        if (count > 2 && strcmp(arguments[2], LP_FAMILIES[INSTANCES[i].family].name) != 0) continue;
        logarithms += log(compare(INSTANCES[i].family, INSTANCES[i].size));
        compared++;
    }
    if (compared == 0) fail("no family has that name");
    printf("As a geometric mean, csolve is %.2f times as fast as clp.\n",
           exp(logarithms / compared));
    return 0;
}
