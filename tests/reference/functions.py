"""The elementary and special functions of Real, and derivatives by central differences."""
import itertools

from mpmath import mp

UNARY = {
    "Log": mp.log, "Exp": mp.exp, "Log1P": mp.log1p, "ExpM1": mp.expm1, "Sqrt": mp.sqrt, "Square": lambda x: x * x,
    "Sin": mp.sin, "Cos": mp.cos, "Tan": mp.tan, "Atan": mp.atan, "Sinh": mp.sinh, "Cosh": mp.cosh, "Tanh": mp.tanh,
    "Abs": abs,
    "Log1PRatio": lambda x: mp.log1p(x) / x,
    "ExpM1Ratio": lambda x: mp.expm1(x) / x,
    "Log1PExp": lambda x: mp.log1p(mp.exp(x)),
    "Log1MExp": lambda x: mp.log1p(-mp.exp(x)),
    "LogGamma": mp.loggamma,
    "LogNormalCdf": lambda x: mp.log(mp.ncdf(x)),
}
BINARY = {
    "Pow": mp.power,
    "LogSumExp": lambda a, b: mp.log(mp.exp(a) + mp.exp(b)),
    "LogGammaLower": lambda a, log_x: mp.log(mp.gammainc(a, 0, mp.exp(log_x), regularized=True)),
    "LogGammaUpper": lambda a, log_x: mp.log(mp.gammainc(a, mp.exp(log_x), mp.inf, regularized=True)),
}


def log_beta_lower(a, b, logit):
    """By DLMF 8.17.8, whose terms are positive, on the side of the mean where they fall."""
    x, y = 1 / (1 + mp.exp(-logit)), 1 / (1 + mp.exp(logit))

    def tail(a, b, x, y):
        return x**a * y**b / (a * mp.beta(a, b)) * mp.hyp2f1(a + b, 1, a + 1, x, maxterms=10**6)

    if x < 0.9 and x < a / (a + b) or y * (a + b) > b + 200:
        return mp.log(tail(a, b, x, y))
    return mp.log(tail(a, b, x, y)) if x * (a + b) < a + 50 and x < 0.9 else mp.log1p(-tail(b, a, y, x))


SPECIAL = {
    "Asinh": mp.asinh, "Erf": mp.erf,
    "BesselI0": lambda x: mp.besseli(0, x), "LogBesselI0": lambda x: mp.log(mp.besseli(0, x)),
    "BesselI1": lambda x: mp.besseli(1, x), "LogBesselI1": lambda x: mp.log(mp.besseli(1, x)),
    "LogBeta": lambda a, b: mp.loggamma(a) + mp.loggamma(b) - mp.loggamma(a + b),
    "LogBetaLower": log_beta_lower,
    "LogBetaUpper": lambda a, b, logit: log_beta_lower(b, a, -logit),
}


def jet(f, point, digits):
    """The value, the gradient and the Hessian's upper triangle. The relative step is 10^(−digits/5)."""
    with mp.workdps(digits):
        steps = [(abs(x) or 1) * mp.mpf(10) ** (-digits // 5) for x in point]

        def slope(g, i):
            def moved(p, by):
                return g(*p[:i], p[i] + by, *p[i + 1:])

            return lambda *p: (moved(p, steps[i]) - moved(p, -steps[i])) / (2 * steps[i])

        axes = range(len(point))
        pairs = itertools.combinations_with_replacement(axes, 2)
        return [g(*point) for g in (f, *(slope(f, i) for i in axes), *(slope(slope(f, i), j) for i, j in pairs))]
