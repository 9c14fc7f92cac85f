% Random numbers, drawn while the model is compiled. The seed of `-r` decides them.

function float: csolve_random_fraction();
function int: csolve_random_integer(int: least, int: greatest);
function float: csolve_random_normal();
function float: csolve_random_gamma(float: shape);
function int: csolve_random_binomial(int: trials, float: chance);
function int: csolve_random_poisson(float: mean);

function int: uniform(int: lowerbound, int: upperbound) =
    assert(-infinity < lowerbound /\ lowerbound <= upperbound /\ upperbound < infinity,
        "uniform: \(lowerbound)..\(upperbound) must be finite and not empty",
        csolve_random_integer(lowerbound, upperbound));

function float: uniform(float: lowerbound, float: upperbound) =
    assert(lowerbound <= upperbound, "uniform: the lower bound is above the upper bound",
        lowerbound + (upperbound - lowerbound) * csolve_random_fraction());

function int: uniform(set of int: S) =
    let {
        array[int] of int: ends = set_to_ranges(S);
        array[int] of int: sizes = [ends[2 * i] - ends[2 * i - 1] + 1 | i in 1..length(ends) div 2];
        int: range = assert(card(S) > 0, "uniform: the set is empty", discrete_distribution(sizes));
    } in uniform(ends[2 * range + 1], ends[2 * range + 2]);

% A position from 0, with a chance in proportion to its weight.
function int: discrete_distribution(array[int] of int: weights) =
    assert(forall(weight in weights)(weight >= 0) /\ sum(weights) > 0,
        "discrete_distribution: the weights must not be negative, nor all 0",
        arg_max([if weight > 0 then weight / exponential(1.0) else 0.0 endif | weight in weights])
            - 1);

test bernoulli(float: p) = binomial(1, p) = 1;

function int: binomial(int: t, float: p) =
    assert(0 <= t /\ t < infinity /\ p in 0.0..1.0,
        "binomial: needs a finite t >= 0 and a probability in 0.0..1.0",
        csolve_random_binomial(t, p));

function int: poisson(float: mean) =
    assert(mean in 0.0..1e18, "poisson: the mean must be in 0.0..1e18",
        csolve_random_poisson(mean));

function float: gamma(float: alpha, float: beta) =
    assert(alpha > 0.0 /\ alpha < infinity /\ beta > 0.0, "gamma: the parameters must be positive",
        beta * csolve_random_gamma(alpha));

function float: exponential(float: lambda) =
    assert(lambda > 0.0, "exponential: the rate must be positive",
        -ln(csolve_random_fraction()) / lambda);

function float: normal(float: mean, float: std) =
    assert(std >= 0.0, "normal: the standard deviation must not be negative",
        mean + std * csolve_random_normal());

function float: cauchy(float: mean, float: scale) =
    assert(scale >= 0.0, "cauchy: the scale must not be negative",
        mean + scale * tdistribution(1.0));

function float: weibull(float: shape, float: scale) =
    assert(shape > 0.0 /\ scale >= 0.0, "weibull: needs shape > 0 and scale >= 0",
        scale * exponential(1.0) ^ (1.0 / shape));

function float: lognormal(float: mean, float: std) = exp(normal(mean, std));
function float: chisquared(float: n) = gamma(n / 2.0, 2.0);
function float: tdistribution(float: n) = csolve_random_normal() / sqrt(chisquared(n) / n);
function float: fdistribution(float: d1, float: d2) = (chisquared(d1) / d1) / (chisquared(d2) / d2);
