#!/usr/bin/env python3
"""Writes the tests' reference values with mpmath, from the laws' definitions alone.

Usage: references.py src/test/resources/reference [TABLE...]
"""
import random
import sys
from pathlib import Path

from mpmath import mp, mpf, betainc, diff, erfc, exp, gammainc, inf, log, quad, sqrt

mp.dps = 120


def phi(x):
    return erfc(-x / sqrt(2)) / 2


def exponential_sum(t, rate, a, b):
    if a == b:
        return (1 + rate * t / a) * exp(-rate * t / a)
    return (a * exp(-rate * t / a) - b * exp(-rate * t / b)) / (a - b)


SURVIVAL = {
    "exponential": lambda t, mean: exp(-t / mean),
    "shifted-exponential": lambda t, location, rate: exp(-rate * max(t - location, 0)),
    "exponential-sum": exponential_sum,
    "rayleigh": lambda t, theta: exp(-t * t / theta),
    "shifted-rayleigh": lambda t, location, scale: exp(-max(t - location, 0) ** 2 / (2 * scale**2)),
    "weibull": lambda t, shape, scale: exp(-((t / scale) ** shape)),
    "gamma": lambda t, shape, scale: gammainc(shape, t / scale, inf, regularized=True),
    "log-logistic": lambda t, shape, scale: 1 / (1 + (t / scale) ** shape),
    "birnbaum-saunders": lambda t, shape, scale: phi((sqrt(scale / t) - sqrt(t / scale)) / shape),
    "lognormal": lambda t, meanlog, sdlog: phi((meanlog - log(t)) / sdlog),
    "lindley": lambda t, theta: (1 + theta * t / (1 + theta)) * exp(-theta * t),
}
LAWS = [
    ("exponential", [3]), ("exponential", [1e-9]), ("shifted-exponential", [2, 0.25]),
    ("exponential-sum", [0.1, 2, 1]), ("exponential-sum", [2, 1, 1]), ("exponential-sum", [1, 1, 1.000000001]),
    ("exponential-sum", [1, 0.001, 1]), ("rayleigh", [0.7]), ("rayleigh", [1e24]), ("shifted-rayleigh", [0.3, 0.5]),
    ("weibull", [2.03, 10]), ("weibull", [0.3, 1e-9]), ("weibull", [55, 1e12]),
    ("gamma", [3, 2]), ("gamma", [0.2, 5]), ("gamma", [2000, 0.001]),
    ("log-logistic", [4.5, 10]), ("log-logistic", [0.6, 3]), ("log-logistic", [80, 1e-6]),
    ("birnbaum-saunders", [0.5, 10]), ("birnbaum-saunders", [0.02, 1e9]), ("birnbaum-saunders", [3, 1]),
    ("lognormal", [2, 0.5]), ("lognormal", [-20, 0.02]), ("lognormal", [0, 4]),
    ("lindley", [0.4]), ("lindley", [1e-6]), ("lindley", [300]),
]

# Parameters are in alphabetical order. The last four laws are not in the library; tests define them as papers print them.
BY_FORMULA = {
    "burr-x": (lambda t, rate, shape: 1 - (1 - exp(-((rate * t) ** 2))) ** shape, [0.2, 0.6]),
    "burr-xii": (lambda t, c, k, scale: (1 + (t / scale) ** c) ** -k, [2.5, 1.5, 1e6]),
    "chen": (lambda t, beta, rate: exp(rate * (1 - exp(min(t**beta, 50)))), [0.7, 0.3]),
    "dagum": (lambda t, a, b, p: 1 - (1 + (t / b) ** -a) ** -p, [4, 1e-5, 0.4]),
    "exponentiated-weibull": (lambda t, power, scale, shape: 1 - (1 - exp(-((t / scale) ** shape))) ** power, [0.3, 20, 3]),
    "frechet": (lambda t, scale, shape: 1 - exp(-((scale / t) ** shape)), [7, 3]),
    "generalized-exponential": (lambda t, rate, shape: 1 - (1 - exp(-rate * t)) ** shape, [0.01, 4]),
    "generalized-gamma": (lambda t, power, scale, shape: gammainc(shape / power, (t / scale) ** power, inf, regularized=True), [2.5, 3, 1.2]),
    "gompertz": (lambda t, rate, shape: exp(-rate / shape * (exp(min(shape * t, 50)) - 1)), [1e-4, 0.09]),
    "half-logistic": (lambda t, scale: 1 - (1 - exp(-t / scale)) / (1 + exp(-t / scale)), [5]),
    "inverse-gaussian": (lambda t, mean, shape: phi(-sqrt(shape / t) * (t / mean - 1)) - exp(2 * shape / mean) * phi(-sqrt(shape / t) * (t / mean + 1)), [2, 900]),
    "inverse-lindley": (lambda t, theta: 1 - (1 + theta / ((1 + theta) * t)) * exp(-theta / t), [3]),
    "inverse-rayleigh": (lambda t, theta: 1 - exp(-theta / t**2), [1e-8]),
    "kumaraswamy": (lambda t, a, b: (1 - min(t, 1) ** a) ** b, [0.6, 12]),
    "linear-failure-rate": (lambda t, a, b: exp(-a * t - b * t * t / 2), [0.1, 0.03]),
    "lomax": (lambda t, scale, shape: (1 + t / scale) ** -shape, [30, 2.5]),
    "maxwell": (lambda t, scale: erfc(t / scale / sqrt(2)) + sqrt(2 / mp.pi) * t / scale * exp(-t * t / (2 * scale**2)), [0.6]),
    "nadarajah-haghighi": (lambda t, alpha, rate: exp(1 - (1 + rate * t) ** alpha), [0.6, 2]),
    "pareto": (lambda t, scale, shape: (scale / max(t, scale)) ** shape, [100, 3]),
    "power-lindley": (lambda t, alpha, beta: (1 + beta * t**alpha / (beta + 1)) * exp(-beta * t**alpha), [1.4, 0.002]),
    "topp-leone": (lambda t, shape: 1 - (min(t, 1) * (2 - min(t, 1))) ** shape, [0.8]),
    "transmuted-weibull": (lambda t, mix, scale, shape: 1 - (1 + mix) * (1 - exp(-((t / scale) ** shape))) + mix * (1 - exp(-((t / scale) ** shape))) ** 2, [1, 2, 1.5]),
    "weibull-3": (lambda t, location, scale, shape: exp(-((max(t - location, 0) / scale) ** shape)), [20, 10, 1.3]),
    "weibull-mixture": (lambda t, s1, s2, k1, k2, w: w * exp(-((t / s1) ** k1)) + (1 - w) * exp(-min((t / s2) ** k2, 10**6)), [1, 9, 0.8, 80, 0.6]),
    "akash": (lambda t, theta: (1 + theta * t * (theta * t + 2) / (theta**2 + 2)) * exp(-theta * t), [0.4]),
    "alpha-power": (lambda t, alpha, rate: (alpha - alpha ** (1 - exp(-rate * t))) / (alpha - 1), [0.3, 2]),
    "beta-exponential": (lambda t, a, b: betainc(b, a, 0, exp(-t), regularized=True), [2.5, 0.7]),
    "power-function": (lambda t, end, shape: 1 - (min(t, end) / end) ** shape, [40, 0.7]),
}
# Where a law ends or falls steeply, so that its integrals need marks.
ENDS = {"weibull-mixture": [9], "kumaraswamy": [1], "topp-leone": [1], "pareto": [100], "weibull-3": [20], "power-function": [40]}


def time_at(survival, hazard):
    low, high = mpf(-200), mpf(200)
    for _ in range(70):
        middle = (low + high) / 2
        low, high = (middle, high) if survival(exp(middle)) > exp(-mpf(hazard)) else (low, middle)
    return float(exp(low))


def laws():
    for family, values in LAWS:
        exact = [mpf(value) for value in values]
        yield f"{family},{' '.join(map(str, values))}", lambda t, f=SURVIVAL[family], v=exact: f(mpf(t), *v) if t > 0 else mpf(1)


def tails():
    yield "family,values,time,log_survival,log_density"
    for name, survival in laws():
        for hazard in [1e-8 if "shifted" in name else 1e-14, 1e-4, 0.1, 0.7, 3, 30, 100 if "logistic" in name else 2000]:
            t = time_at(survival, hazard)
            step = mpf(t) * mpf(10) ** -40
            density = (survival(t - step) - survival(t + step)) / (2 * step)
            yield f"{name},{t!r},{float(log(survival(t)))!r},{float(log(density))!r}"


def formulas():
    for family, (survival, values) in BY_FORMULA.items():
        exact = [mpf(value) for value in values]
        yield family, " ".join(map(str, values)), lambda t, f=survival, v=exact: f(mpf(t), *v) if t > 0 else mpf(1)


def formula_tails():
    """A time cannot come as near to an end of a support as it can to 0, so those tails stop sooner."""
    yield "family,values,time,log_survival,log_density"
    for family, values, survival in formulas():
        early = 1e-6 if family in ("pareto", "weibull-3") else 1e-14
        late = [10, 14] if family in ("topp-leone", "power-function", "transmuted-weibull") else [30, 100]
        for hazard in [early, 1e-4, 0.1, 0.7, 3, *late]:
            t = time_at(survival, hazard)
            step = mpf(t) * mpf(10) ** -40
            density = (survival(t - step) - survival(t + step)) / (2 * step)
            yield f"{family},{values},{t!r},{float(log(survival(t)))!r},{float(log(density))!r}"


def formula_integrals():
    yield "family,values,lower,core_lower,core_upper,upper,log_integral"
    for family, values, survival in formulas():
        marks = [time_at(survival, hazard) for hazard in (1e-12, 1e-8, 1e-5, 1e-3, 0.03, 0.2, 0.7, 0.9, 1, 1.5, 3, 6, 12, 24)]
        early, middle, late, far = marks[2], marks[6], marks[10], marks[12]
        marks += [end * (1 + side * mpf(4) ** -k) for end in ENDS.get(family, []) for side in (-1, 0, 1) for k in range(1, 16)]
        for a, b, c, d in [
            (0, 0, middle, middle), (0, 0, early, early), (0, early, early, 1.5 * middle), (-middle, 0.5 * middle, middle, 3 * middle),
            (0.5 * early, early, early, 1.01 * early), (0.9 * late, late, late, 1.2 * late), (far, far, 2 * far, 2 * far),
            (0, middle, inf, inf), (middle / 30, middle / 2, middle / 2, 40 * middle),
        ]:
            with mp.workdps(40):
                value = mean_over(survival, a, b, marks, 0, 5) - (mean_over(survival, c, d, marks, 0, 5) if d < inf else 0)
            yield f"{family},{values},{a!r},{b!r},{float(c)!r},{float(d)!r},{float(log(value))!r}".replace("inf", "Infinity")


def mean_over(survival, start, end, marks, base, degree=3):
    """The mean of S - base on an interval, which is what a straight edge of a membership function integrates to."""
    start, end = mpf(start), mpf(end)
    if end <= start:
        return survival(start) - base
    near = [start + (end - start) * mpf(2) ** -k for k in range(1, 24, 2)] + [end - (end - start) * mpf(2) ** -k for k in (2, 4, 6)]
    near += [end * mpf(4) ** -k for k in range(1, 30)] if start <= 0 else []
    points = sorted({start, end, *near, *(mark for mark in [0, *marks] if start < mark < end)})
    scale = max(abs(survival(start) - base), abs(survival(end) - base)) or 1
    return scale * quad(lambda t: (survival(t) - base) / scale, points, maxdegree=degree, method="gauss-legendre") / (end - start)


def integrals():
    yield "family,values,lower,core_lower,core_upper,upper,log_integral"
    chance = random.Random(1)
    for name, survival in laws():
        marks = [time_at(survival, hazard) for hazard in (1e-20, 1e-12, 1e-8, 1e-5, 1e-3, 0.03, 0.2, 0.7, 1.5, 3, 6, 12, 24, 48)]
        early, middle, late, far = marks[3], marks[7], marks[10], marks[13]
        shapes = [
            (0, 0, middle, middle), (0, early, early, 1.5 * middle), (-middle, 0.5 * middle, middle, 3 * middle),
            (middle * (1 - 1e-7), middle, middle, middle * (1 + 1e-7)), (middle / 30, middle / 2, middle / 2, 40 * middle),
            (0.8 * far, far, far, 1.1 * far), (far, 1.2 * far, 1.5 * far, 3 * far), (0.5 * early, early, early, 1.01 * early),
            (middle, late, inf, inf), (early, early, far, far),
        ] + [sorted(chance.uniform(0, late) for _ in range(4)) for _ in range(2)]
        for a, b, c, d in shapes:
            with mp.workdps(45 if d == inf or survival(d) < 1 - 1e-15 else 120):
                base = 1 if survival(a) > 0.5 and d < inf else 0
                value = mean_over(survival, a, b, marks, base) - (mean_over(survival, c, d, marks, base) if d < inf else 0)
            yield f"{name},{a!r},{b!r},{float(c)!r},{float(d)!r},{float(log(value))!r}".replace("inf", "Infinity")


def incomplete_gamma():
    yield "shape,x,log_q,first,second"
    for shape in [0.05, 0.7, 1, 3, 12.5, 200, 2000]:
        for x in [1e-6 * shape, 0.3 * shape, shape, shape + 1, shape + 1 + 2 * shape**0.5, 5 * shape + 30]:
            with mp.workdps(50):
                log_q = lambda a: mp.log1p(-gammainc(a, 0, x, regularized=True)) if x < shape else log(gammainc(a, x, inf, regularized=True))
                values = [float(diff(log_q, mpf(shape) + mpf(10) ** -30, order, h=mpf(10) ** -12)) for order in range(3)]
            yield ",".join(map(repr, [shape, x, *values]))


if __name__ == "__main__":
    for table in (tails, incomplete_gamma, integrals, formula_tails, formula_integrals):
        if sys.argv[2:] and table.__name__ not in sys.argv[2:]:
            continue
        (Path(sys.argv[1]) / f"{table.__name__.replace('_', '-')}.csv").write_text("\n".join(table()) + "\n")
