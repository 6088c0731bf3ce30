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
