"""Each family as X = origin + factor·exp(rate·V), or origin + factor·V, with V a standard variable."""
from mpmath import mp

# Beyond this shape mpmath's series for the incomplete gamma function need not converge, and the density is integrated.
LARGE_SHAPE = 1e4


def both_tails(tail, is_lower):
    logs = [mp.log(tail), mp.log1p(-tail)]
    return logs if is_lower else logs[::-1]


class LogGamma:
    """W = log(λ²G)/λ, where G is gamma with shape 1/λ². It is standard normal at λ = 0."""

    def __init__(self, lam):
        self.lam = mp.mpf(lam)
        if lam:
            self.shape = a = self.lam**-2
            self.constant = mp.log(abs(self.lam)) + a * mp.log(a) - mp.loggamma(a)

    def log_density(self, w):
        if not self.lam:
            return -(w * w + mp.log(2 * mp.pi)) / 2
        return self.constant + self.shape * (self.lam * w - mp.exp(self.lam * w))

    def log_tails(self, w):
        if not self.lam:
            return both_tails(mp.ncdf(-abs(w)), w < 0)
        if self.shape > LARGE_SHAPE:
            with mp.workdps(50):
                peak = self.log_density(w)
                area = mp.quad(lambda u: mp.exp(self.log_density(w + mp.sign(w) * u) - peak), [0, 0.1, 1, 4, 20])
                return both_tails(area * mp.exp(peak), w < 0)
        g = self.shape * mp.exp(self.lam * w)
        is_below = g < self.shape
        tail = mp.gammainc(self.shape, *((0, g) if is_below else (g, mp.inf)), regularized=True)
        return both_tails(tail, is_below == (self.lam > 0))

    def cumulant_function(self, t):
        if not self.lam:
            return t * t / 2
        return mp.loggamma(self.shape + t / self.lam) - mp.loggamma(self.shape) - t / self.lam * mp.log(self.shape)

    def entropy(self):
        if not self.lam:
            return (1 + mp.log(2 * mp.pi)) / 2
        return -self.constant - self.shape * (mp.digamma(self.shape) - mp.log(self.shape) - 1)


class Exponential:
    def log_density(self, v):
        return -v

    def log_tails(self, v):
        return [mp.log1p(-mp.exp(-v)), -v]

    def cumulant_function(self, t):
        return -mp.log1p(-t)

    def entropy(self):
        return 1


class Logistic:
    def log_density(self, v):
        return sum(self.log_tails(v))

    def log_tails(self, v):
        return [-mp.log1p(mp.exp(-v)), -mp.log1p(mp.exp(v))]

    def cumulant_function(self, t):
        return mp.loggamma(1 + t) + mp.loggamma(1 - t)

    def entropy(self):
        return 2


class Gamma:
    def __init__(self, shape):
        self.shape = shape

    def log_density(self, v):
        return (self.shape - 1) * mp.log(v) - v - mp.loggamma(self.shape)

    def log_tails(self, v):
        is_below = v < self.shape
        return both_tails(mp.gammainc(self.shape, *((0, v) if is_below else (v, mp.inf)), regularized=True), is_below)

    def cumulant_function(self, t):
        return -self.shape * mp.log1p(-t)

    def entropy(self):
        return self.shape + mp.loggamma(self.shape) + (1 - self.shape) * mp.digamma(self.shape)


class Gompertz:
    """Its moments, which need a positive shape, are integrals over the cumulative hazard."""

    def __init__(self, shape, rate):
        self.shape, self.rate = shape, rate

    def logs(self, x):
        hazard = self.rate * mp.expm1(self.shape * x) / self.shape
        return [mp.log(self.rate) + self.shape * x - hazard, mp.log1p(-mp.exp(-hazard)), -hazard]

    def moments(self):
        def expect(function):
            with mp.workdps(40):
                return mp.quad(lambda h: function(mp.log1p(self.shape * h / self.rate) / self.shape) * mp.exp(-h),
                               [0, 1e-6, 1e-3, 1, 10, mp.inf])

        mean = expect(lambda x: x)
        variance, third = (expect(lambda x: (x - mean) ** k) for k in (2, 3))
        return [mean, mp.sqrt(variance), third / variance**1.5, 1 - mp.log(self.rate) - self.shape * mean]


class Transformed:
    def __init__(self, variable, origin, factor, rate=0):
        self.variable, self.origin, self.factor, self.rate = variable, origin, factor, rate
        self.slope_at_zero = factor * (rate or 1)

    def logs(self, x):
        """Of the density, the distribution function and the survival function."""
        ratio = (x - self.origin) / self.factor
        v = mp.log(ratio) / self.rate if self.rate else ratio
        density = self.variable.log_density(v) - mp.log(abs(self.slope_at_zero)) - self.rate * v
        return [density, *self.variable.log_tails(v)[::1 if self.slope_at_zero > 0 else -1]]

    def moments(self):
        """The mean, standard deviation, skewness and entropy."""
        cumulants = self.variable.cumulant_function
        if self.rate:
            mean, second, third = (mp.exp(cumulants(k * self.rate)) for k in (1, 2, 3))
            variance, third = second - mean**2, third - 3 * mean * second + 2 * mean**3
        else:
            mean, variance, third = (mp.diff(cumulants, 0, k) for k in (1, 2, 3))
        entropy = self.variable.entropy() + mp.log(abs(self.slope_at_zero)) + self.rate * mp.diff(cumulants, 0)
        return [self.origin + self.factor * mean, abs(self.factor) * mp.sqrt(variance),
                mp.sign(self.factor) * mp.chop(third / variance**1.5), entropy]


def box_cox(variable, location, scale, kappa):
    if kappa:
        return Transformed(variable, location - scale / kappa, scale / kappa, kappa)
    return Transformed(variable, location, scale)


FAMILIES = {
    "eggm4": lambda location, scale, kappa, lam: box_cox(LogGamma(lam), location, scale, kappa),
    "gev": lambda location, scale, shape: box_cox(LogGamma(-1), location, scale, shape),
    "weibull": lambda shape, scale: Transformed(LogGamma(1), 0, scale, 1 / shape),
    "weibull3": lambda threshold, shape, scale: Transformed(LogGamma(1), threshold, scale, 1 / shape),
    "gamma": lambda shape, scale: Transformed(LogGamma(shape**-0.5), 0, shape * scale, shape**-0.5),
    "lognormal": lambda mu, sigma: Transformed(LogGamma(0), 0, mp.exp(mu), sigma),
    "gengamma": lambda mu, sigma, q: Transformed(LogGamma(q), 0, mp.exp(mu), sigma),
    "gpd": lambda threshold, scale, shape, sign: box_cox(Exponential(), threshold, sign * scale, shape),
    "exponential2": lambda threshold, scale, sign: Transformed(Exponential(), threshold, sign * scale),
    "log-exponential2": lambda threshold, scale, sign: Transformed(Exponential(), 0, threshold, sign * scale),
    "eggm4-boundary": lambda threshold, scale, power, sign: Transformed(
        LogGamma(mp.sqrt(power)), threshold, sign * scale * power ** (-1 / power), power**-0.5),
    "logistic": lambda location, scale: Transformed(Logistic(), location, scale),
    "loglogistic": lambda shape, scale: Transformed(Logistic(), 0, scale, 1 / shape),
    "glo": lambda location, scale, shape: box_cox(Logistic(), location, scale, shape),
    "log-pearson3": lambda location, scale, shape: Transformed(
        Gamma(shape**-2), 0, mp.exp(location - scale / shape), scale * shape),
    "gompertz": Gompertz,
    "uniform": lambda lower, upper: Transformed(Exponential(), upper, lower - upper, -1),
}


def named(text):
    """From a model's name and parameters, such as "gev 1 2 0.2"."""
    name, *parameters = text.split()
    return FAMILIES[name](*(mp.mpf(float(word)) for word in parameters))
