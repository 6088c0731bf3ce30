"""Makes the tests' high-precision values with mpmath (Debian's python3-mpmath), and compares them with the tests'.

It reads each row's arguments from the C# source. To add a row, write it with zeros for its values, and copy those that
this script then prints.
"""
import pathlib
import re
import sys

from mpmath import mp

import families
from functions import BINARY, SPECIAL, UNARY, jet

TESTS = pathlib.Path(__file__).resolve().parent.parent
NUMBER = r"(?<![\w.])-?\d[\d_]*(?:\.\d+)?(?:e[-+]?\d+)?"
# Enough to hold 1 + 1e-300.
mp.dps = 350


def source(project, file, start, end):
    path, = (TESTS / f"Continuation.{project}.Tests").rglob(file)
    return re.search(f"{start}(.*?){end}", path.read_text(encoding="utf-8"), re.DOTALL)[1]


def numbers(text):
    """As the doubles that C# reads."""
    return [mp.mpf(float(word)) for word in re.findall(NUMBER, text)]


def table(project, file, name):
    """Each row's leading string, if it has one, and its numbers."""
    rows = re.findall(r'\{\s*(?:"(.*?)")?([^{}]*)\}', source(project, file, name + r" =>\s*new\(\)\s*\{", r"\};"))
    return [(label, numbers(text)) for label, text in rows]


def inline_data(file, comment):
    return [numbers(row) for row in re.findall(r"InlineData\((.*?)\)", source("Models", file, comment, "public"), re.S)]


def unary():
    for name, (x, *values) in table("Core", "ReferenceValues.cs", "Unary"):
        yield [name, x], values, jet(UNARY[name], [x], digits=1000)


def binary():
    for name, (a, b, *values) in table("Core", "ReferenceValues.cs", "Binary"):
        yield [name, a, b], values, jet(BINARY[name], [a, b], digits=120)


def special():
    for name, row in table("Core", "SpecialFunctionValues.cs", "Jets"):
        count = {4: 1, 8: 2, 13: 3}[len(row)]
        yield [name, *row[:count]], row[count:], jet(SPECIAL[name], row[:count], digits=200)


def densities():
    for model, (x, *values) in table("Models", "ReferenceValues.cs", "Points"):
        yield [model, x], values, families.named(model).logs(x)


def moments():
    for model, values in table("Models", "ReferenceValues.cs", "Moments"):
        yield [model], values, families.named(model).moments()


def kernel():
    sample = numbers(source("Models", "KernelTests.cs", r"Eggm4.Bind\(Sample.FromValues\(\[", r"\]"))
    least, spread = min(sample), max(sample) - min(sample)

    def log_likelihood(first, last, bend, lam):
        kappa, variable = bend / (last - first), families.LogGamma(lam)
        low, high = (mp.expm1(kappa * w) / kappa if kappa else w for w in (first, last))
        scale = spread / (high - low)
        standard = [low + (x - least) / scale for x in sample]
        ws = [mp.log1p(kappa * z) / kappa if kappa else z for z in standard]
        return sum(variable.log_density(w) - mp.log(scale) - kappa * w for w in ws)

    for _, row in table("Models", "KernelTests.cs", "HighPrecision"):
        yield row[:4], row[4:], jet(log_likelihood, row[:4], digits=200)


def student():
    for freedom, t, value in inline_data("LognormalPredictionTests.cs", "by mpmath"):
        def log_kernel(u):
            return -(freedom + 1) / 2 * mp.log1p(u * u / freedom)

        with mp.workdps(50):
            constant = mp.loggamma((freedom + 1) / 2) - mp.loggamma(freedom / 2) - mp.log(freedom * mp.pi) / 2
            area = mp.quad(lambda u: mp.exp(log_kernel(u) - log_kernel(t)), [t, t + 1, 2 * t + 2, mp.inf])
        yield [freedom, t], [value], [constant + log_kernel(t) + mp.log(area)]


def information():
    """The inverse of the expected product of the scores in μ, σ and the threshold, with z = (log y − μ)/σ."""
    for mu, sigma, below, above, *values in inline_data("CensoredLognormalInformationTests.cs", "by mpmath"):
        def score(z):
            return [z / sigma, (z * z - 1) / sigma, (1 + z / sigma) * mp.exp(-mu - sigma * z)]

        def censored(z, share):
            slope = mp.matrix([1, z, mp.exp(-mu - sigma * z)]) * mp.npdf(z) / sigma
            return slope * slope.T / share if share else mp.zeros(3)

        with mp.workdps(50):
            low, high = (mp.sqrt(2) * mp.erfinv(2 * p - 1) for p in (below, 1 - above))
            total = censored(low, below) + censored(high, above)
            for i in range(3):
                for j in range(3):
                    total[i, j] += mp.quad(lambda z: score(z)[i] * score(z)[j] * mp.npdf(z), [low, high])
            inverse = total**-1
        order = (0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)
        yield [mu, sigma, below, above], values, [inverse[place] for place in order]


def gompertz():
    lives = numbers(source("Models", "AuthorSlipTests.cs", r"Lives = \[", r"\]"))
    values = numbers(source("Models", "AuthorSlipTests.cs", r"Gompertz\(eta, rate\).Fit\(Lives\), \[", r"\]"))

    def eta(rate):
        return len(lives) / sum(mp.expm1(rate * x) for x in lives)

    def score(rate):
        return sum(1 / rate + x - eta(rate) * x * mp.exp(rate * x) for x in lives)

    rate = mp.findroot(score, (1e-4, 1e-3), solver="anderson")
    yield ["eta and rate"], values, [eta(rate), rate]


def hirose():
    """The location of the GEV of minima for Hirose's first example."""
    sample = numbers((TESTS.parent / "data" / "kako-2.csv").read_text())
    values = numbers(source("Runner", "HiroseTests.cs", r"in mpmath\..*? mu ", '"'))

    def log_likelihood(mu, sigma, k):
        ws = [mp.log1p(k * (x - mu) / sigma) / k for x in sample]
        return sum((1 - k) * w - mp.exp(w) - mp.log(sigma) for w in ws)

    with mp.workdps(30):
        root = mp.findroot(lambda *p: jet(log_likelihood, p, digits=100)[1:4], (3.36, 0.27, -0.16))
    yield ["mu"], values, [root[0]]


# The significant digits that each table is written with. A value agrees if it is within a unit of the last.
DIGITS = {unary: 16, binary: 16, special: 16, densities: 15, moments: 15, kernel: 15, student: 16, information: 13,
          gompertz: 12, hirose: 9}


def agrees(written, exact, digits):
    nearest = float(exact)
    return written == nearest or (nearest and abs(written - exact) <= 10 ** (mp.floor(mp.log10(abs(exact))) + 1 - digits))


def main():
    failed = False
    for make, digits in DIGITS.items():
        compared = wrong = 0
        for arguments, written, exact in make():
            misses = sum(not agrees(*pair, digits) for pair in zip(written, exact, strict=True))
            compared, wrong = compared + len(written), wrong + misses
            if misses:
                print(" ", *(a if isinstance(a, str) else float(a) for a in arguments), "should give",
                      ", ".join(mp.nstr(value, digits) for value in exact))
        print(f"{make.__name__}: {compared - wrong} of {compared} values agree to {digits} digits", flush=True)
        failed |= wrong > 0 or compared == 0
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
