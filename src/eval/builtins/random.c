/* Samples from the distributions that the library builds the others on. It checks the arguments.
 *
 * All draw on the evaluator's stream, so the same seed gives the same model. */
#include <math.h>

#include "eval/builtins/groups.h"

/* Below this many expected trials, a count is simulated one trial at a time. */
enum { FEW_TRIALS = 32 };

/* Strictly between 0 and 1. */
static double draw_fraction(Random *random) {
    return ((double)(random_next(random) >> 12) + 0.5) * 0x1p-52;
}

/* Draws by the transform of Box and Muller (1958). */
static double draw_normal(Random *random) {
    double radius = sqrt(-2 * log(draw_fraction(random)));
    return radius * cos(2 * M_PI * draw_fraction(random));
}

/* Draws with scale 1, by the rejection method of Marsaglia and Tsang (2000). */
static double draw_gamma(Random *random, double shape) {
    if (shape < 1) {
        double boosted = draw_gamma(random, shape + 1);
        return boosted * pow(draw_fraction(random), 1 / shape);
    }

    double centre = shape - 1.0 / 3;
    for (;;) {
        double normal = draw_normal(random);
        double cube = pow(1 + normal / sqrt(9 * centre), 3);
        if (cube > 0 &&
            log(draw_fraction(random)) < normal * normal / 2 + centre * (1 - cube + log(cube)))
            return centre * cube;
    }
}

/* Each trial is a uniform fraction. Their median has a beta distribution, and drawing it settles
 * half of the trials (Knuth, The Art of Computer Programming, volume 2, section 3.4.1). */
static int64_t draw_binomial(Random *random, int64_t trials, double chance) {
    if (trials < FEW_TRIALS) {
        int64_t successes = 0;
        for (int64_t i = 0; i < trials; i++)
            successes += draw_fraction(random) < chance;
        return successes;
    }

    int64_t rank = trials / 2 + 1;
    double below = draw_gamma(random, (double)rank);
    double median = below / (below + draw_gamma(random, (double)(trials - rank + 1)));
    if (median >= chance) return draw_binomial(random, rank - 1, chance / median);
    return rank + draw_binomial(random, trials - rank, (chance - median) / (1 - median));
}

/* Counts the arrivals of a unit Poisson process until time `mean`. It jumps ahead by drawing the
 * time of a distant arrival, which has a gamma distribution. */
static int64_t draw_poisson(Random *random, double mean) {
    if (mean >= FEW_TRIALS) {
        int64_t arrivals = (int64_t)(mean * 7 / 8);
        double time = draw_gamma(random, (double)arrivals);
        if (time < mean) return arrivals + draw_poisson(random, mean - time);
        return draw_binomial(random, arrivals - 1, mean / time);
    }

    int64_t arrivals = 0;
    double time = -log(draw_fraction(random));
    while (time < mean) {
        arrivals++;
        time -= log(draw_fraction(random));
    }
    return arrivals;
}

static Value sample_fraction(const Call *call) {
    return value_float(draw_fraction(evaluator_random(call->evaluator)));
}

static Value sample_integer(const Call *call) {
    return value_int(random_between(evaluator_random(call->evaluator), call->arguments[0].integer,
                                    call->arguments[1].integer));
}

static Value sample_normal(const Call *call) {
    return value_float(draw_normal(evaluator_random(call->evaluator)));
}

static Value sample_gamma(const Call *call) {
    return call_float(call, draw_gamma(evaluator_random(call->evaluator), call->arguments[0].real));
}

static Value sample_binomial(const Call *call) {
    return value_int(draw_binomial(evaluator_random(call->evaluator), call->arguments[0].integer,
                                   call->arguments[1].real));
}

static Value sample_poisson(const Call *call) {
    return value_int(draw_poisson(evaluator_random(call->evaluator), call->arguments[0].real));
}

const Builtin random_builtins[] = {
    {"csolve_random_binomial", sample_binomial},
    {"csolve_random_fraction", sample_fraction},
    {"csolve_random_gamma", sample_gamma},
    {"csolve_random_integer", sample_integer},
    {"csolve_random_normal", sample_normal},
    {"csolve_random_poisson", sample_poisson},
    {0},
};
