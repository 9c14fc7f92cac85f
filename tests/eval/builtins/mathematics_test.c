/* Functions of fixed numbers, random ones too. */
#include <math.h>
#include <stdlib.h>

#include "support/examples.h"

static const Example values[] = {
    {"[ceil(-1.5), floor(-1.5), round(-2.5), round(0.49999999999999994)]", "[-1, -2, -3, 0]"},
    {"[sqrt(9), ln(1), log10(1000), log2(8), log(2, 16), exp(0)]",
     "[3.0, 0.0, 3.0, 3.0, 4.0, 1.0]"},
    {"[round(1000 * x) | x in [sin(1), cos(1), tan(1), asin(0.5), acos(0.5), atan(2)]]",
     "[841, 540, 1557, 524, 1047, 1107]"},
    {"[round(1000 * x) | x in [sinh(1), cosh(1), tanh(1), asinh(1), acosh(2), atanh(0.5)]]",
     "[1175, 1543, 762, 881, 1317, 549]"},
    {"(product([2, -3]), product([0.5, 3.0]), product(i in 1..0)(i))", "(-6, 1.5, 1)"},
    {"[compute_div_bounds(-7, 2), compute_mod_bounds(9, 4), compute_pow_bounds(-2, 3)]",
     "[-3..-3, 0..3, -8..-8]"},
    {"(pow(2.0, 0.5), int2float([1]), bool2float(true))", "(1.414213562373095, [1.0], 1.0)"},
};

TEST_EACH(functions_have_their_usual_values, COUNT_OF(values)) {
    assert_shown(values[_i]);
}

static const Example faults[] = {
    {"sqrt(-1.0)", "outside the domain of 'sqrt'"},
    {"exp(1000)", "not a finite float"},
    {"ceil(1e30)", "too large for an integer"},
    {"product([4294967296, 4294967296])", "overflow"},
    {"uniform(3, 1)", "not empty"},
    {"gamma(0.0, 1.0)", "must be positive"},
};

TEST_EACH(a_result_out_of_range_is_an_error, COUNT_OF(faults)) {
    assert_refused(faults[_i]);
}

static const struct {
    const char *sample;
    double mean, variance;
} distributions[] = {
    {"uniform(1, 6)", 3.5, 35.0 / 12},
    {"uniform({1, 2, 9})", 4, 38.0 / 3},
    {"uniform(0.0, 6.0)", 3, 3},
    {"discrete_distribution([1, 0, 3])", 1.5, 0.75},
    {"bool2int(bernoulli(0.25))", 0.25, 0.1875},
    {"binomial(1000000, 0.5)", 500000, 250000},
    {"poisson(3)", 3, 3},
    {"poisson(5000)", 5000, 5000},
    {"normal(10, 2.0)", 10, 4},
    {"exponential(2)", 0.5, 0.25},
    {"gamma(0.5, 2.0)", 1, 2},
    {"chisquared(4)", 4, 8},
    {"weibull(1, 3.0)", 3, 9},
    {"tdistribution(12)", 0, 1.2},
};

TEST_EACH(samples_have_the_mean_and_variance_of_their_distribution, COUNT_OF(distributions)) {
    const char *model =
        formatted("array[int] of float: x = [%s | i in 1..10000];\n"
                  "float: mean = sum(x) / 10000;\n"
                  "output [\"\\(mean) \\(sum(v in x)((v - mean) * (v - mean)) / 10000)\"];",
                  distributions[_i].sample);
    char *rest = NULL;
    double mean = strtod(output_of(model, ""), &rest);
    double variance = strtod(rest, NULL);

    ck_assert_double_eq_tol(mean, distributions[_i].mean, sqrt(distributions[_i].variance) / 20);
    ck_assert_double_eq_tol(variance / distributions[_i].variance, 1, 0.2);
}

static const Example bad_parameters[] = {
    {"normal(0, -1.0)", "normal: the standard deviation must not be negative"},
    {"cauchy(0, -1.0)", "cauchy: the scale must not be negative"},
    {"weibull(0, 1.0)", "weibull: needs shape > 0"},
    {"binomial(infinity, 0.5)", "binomial: needs a finite t"},
};

TEST_EACH(a_bad_parameter_of_a_distribution_is_an_error, COUNT_OF(bad_parameters)) {
    assert_refused(bad_parameters[_i]);
}

TEST(the_seed_decides_the_samples) {
    const char *model = "int: x = uniform(1, 1000000000); output [show(x)];";
    ck_assert_str_eq(output_of(model, "-r 1"), output_of(model, "-r 1"));
    ck_assert_str_ne(output_of(model, "-r 1"), output_of(model, "-r 2"));
}
