"""Runs Continuation and its peers on the same inputs, and prints ratios and success rates. Start it with benchmarks/compare."""
import argparse
import json
import pathlib
import statistics
import subprocess
import time
import warnings

import numpy as np
import scipy
from scipy import stats

import samples

HERE = pathlib.Path(__file__).parent
AUTO_CONSTANTS = """NDIM=10, IPS=0, IRS=0, ILP=1, ICP=[1], JAC=1, ISP=0, ISW=1, NMX={steps}, NPR=100000, MXBF=0, IID=0
ITMX=20, ITNW=7, NWTN=3, IADS=1, EPSL=1e-10, EPSU=1e-10, EPSS=1e-9, DS=0.01, DSMIN=1e-9, DSMAX=0.1, UZSTOP={{1: 1.0}}
"""


def numbers(*command):
    return [float(word) for word in subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()]


def run(*command, **options):
    """Seconds from start to exit, and the peak memory in megabytes. A direct child would report this script's memory as its own."""
    start = time.perf_counter()
    result = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, **options)
    return time.perf_counter() - start, int(result.stderr.split()[-1]) / 1024


def medians(rounds, measure):
    """Repeats a group of measurements, so that a change in the machine's pace touches them alike."""
    return [statistics.median(column) for column in zip(*(measure() for _ in range(rounds)))]


def by_turns(rounds, *commands, **options):
    return medians(rounds, lambda: [run(*command, **options)[0] for command in commands])


def row(work, ours, other, ratio):
    print(f"| {work} | {ours} | {other} | {ratio} |", flush=True)


def fit_scipy(model, groups):
    family, signs = {"gev": (stats.genextreme, [1]), "gamma3": (stats.pearson3, [1]),
                     "lognormal3": (stats.lognorm, [1, -1]), "eggm4": (stats.gengamma, [1, -1])}[model]

    def attempt(x):
        try:
            return family.logpdf(x, *family.fit(x)).sum()
        except (RuntimeError, ValueError, FloatingPointError):
            return np.nan

    start = time.perf_counter()
    results = [[attempt(sign * x) for sign in signs] for x in groups]
    return (time.perf_counter() - start) / len(groups), results


class Comparison:
    def __init__(self, arguments):
        self.arguments, self.work, self.tool = arguments, arguments.work, arguments.work / "tool" / "continuation"
        self.rates = []

    def library(self, *work):
        return numbers("dotnet", self.work / "library" / "Continuation.Benchmarks.dll", "time", *work)

    def groups(self, model):
        return samples.groups(model, self.arguments.folder)

    def fit_evd(self, model, groups):
        seconds, *results = numbers("Rscript", HERE / "fit.R", model, samples.write(self.work / "peer.csv", groups))
        return seconds, [[result] for result in results]

    def small_fits(self):
        for model, peer, fit in [("gev", "evd", self.fit_evd), *[(m, "SciPy", fit_scipy) for m in ("gev", "gamma3", "lognormal3", "eggm4")]]:
            groups = self.groups(model)[:None if peer == "evd" else self.arguments.most]
            path = samples.write(self.work / "groups.csv", groups)
            rounds = [(self.library("fits", model, path)[0], *fit(model, groups)) for _ in range(5 if peer == "evd" else 1)]
            our_times, their_times, (results, *_) = zip(*rounds)
            ours, theirs = statistics.median(our_times), statistics.median(their_times)
            row(f"`{model}`, {len(groups)} samples", f"{ours * 1e6:.1f} µs", f"{peer} {theirs * 1e3:.2f} ms", f"{theirs / ours:,.0f} ×")
            lines = subprocess.run([self.tool, "fit", path, "--by", "sample", "--column", "x", "--model", model, "--format", "json"],
                                   check=True, capture_output=True, text=True).stdout.splitlines()
            best = {i: f["logLikelihood"] for i, f in enumerate(map(json.loads, lines)) if f["outcome"] == "interior"}
            # Not centred on 0, where SciPy's first simplex would have no width in the location.
            _, scaled = fit(model, [5 + (x - x.mean()) / x.std() for x in groups])
            scaled = [[value - len(x) * np.log(x.std()) for value in values] for x, values in zip(groups, scaled)]
            shares = [np.mean([any(abs(value - top) < 1e-3 for value in found[i]) for i, top in best.items()]) for found in (results, scaled)]
            self.rates.append(f"| `{model}` | {peer} | {len(best)} | {shares[0]:.0%} | {shares[1]:.0%} |")

    def censored(self):
        path = samples.write_life_tests(self.work / "lives.csv", 1000)
        ours, theirs = medians(3, lambda: (self.library("fits", "weibull", path)[0], numbers("Rscript", HERE / "fit.R", "weibull", path)[0]))
        row("right-censored `weibull`, n = 100", f"{ours * 1e6:.1f} µs", f"survreg {theirs * 1e3:.2f} ms", f"{theirs / ours:.0f} ×")

    def many_groups(self):
        groups = self.groups("gev")
        for count, rounds in ((6_000, 3), (60_000, 7), (600_000, 3)):
            path = samples.write(self.work / "many.csv", groups, count // len(groups))
            command = [self.tool, "fit", path, "--by", "sample", "--column", "x", "--model", "gev", "--format", "json", "--threads"]
            evd, one, memory, two = medians(rounds, lambda: (self.fit_evd("gev", groups)[0], *run(*command, "1"), run(*command, "2")[0]))
            row(f"`gev`, {count:,} groups, command line", f"{one / count * 1e6:.0f} µs a group, {memory:.0f} MB",
                f"evd {evd * 1e3:.2f} ms", f"{evd * count / one:.0f} ×")
            if count >= 60_000:
                row("the same on two threads", f"{two:.2f} s", f"one thread {one:.2f} s", f"{one / two:.2f} ×")

    def large(self):
        for count in (100_000, 1_000_000, 10_000_000):
            bare, one, two = self.library("large", str(count))
            row(f"`gev`, n = {count:,}", f"{one * 1e3:.1f} ms", f"bare pass {bare * 1e3:.2f} ms", f"{one / bare:.1f} passes")
            row("the same on two threads", f"{two * 1e3:.1f} ms", f"one thread {one * 1e3:.1f} ms", f"{one / two:.2f} ×")
        path = self.work / "large.csv"
        with open(path, "w") as file:
            for seed in range(100):
                file.writelines(f"{value!r}\n" for value in stats.genextreme.rvs(-0.1, 10, 2, size=100_000, random_state=seed).tolist())
        seconds, memory = run(self.tool, "fit", path, "--model", "gev", "--threads", "1")
        row("`gev`, n = 10,000,000, command line", f"{seconds:.1f} s, {memory:.0f} MB", "", "")

    def plugin(self):
        built_in, plugin = self.library("kernels")
        row("a plugin's GEV pass, n = 10,000", f"{plugin * 1e6:.0f} µs", f"built-in {built_in * 1e6:.0f} µs", f"{plugin / built_in:.1f} times as long")

    def watson(self):
        objects = sorted(pathlib.Path("/usr/lib/auto-07p/lib").glob("*.o"))
        subprocess.run(["gfortran", "-O2", "-fopenmp", HERE / "watson.f90", *objects, "-o", self.work / "watson"], check=True)
        seconds = {}
        for steps in (2, 100_000):  # The short run measures AUTO's start, which is taken off.
            (self.work / "fort.2").write_text(AUTO_CONSTANTS.format(steps=steps))
            seconds[steps] = by_turns(31, [self.work / "watson"], cwd=self.work)[0]
        folds = subprocess.run([self.work / "watson"], cwd=self.work, capture_output=True, text=True).stdout.count(" LP ")
        theirs, (ours, evaluations, our_folds) = seconds[100_000] - seconds[2], self.library("watson")
        row("Watson's curve, n = 10", f"{ours * 1e3:.2f} ms, {our_folds:.0f} folds, {evaluations:,.0f} evaluations",
            f"AUTO-07p {theirs * 1e3:.1f} ms, {folds} folds", f"{theirs / ours:.1f} ×")

    def simulation(self):
        command = [self.tool, "simulate", "--model", "gev", "--parameters", "location=0,scale=1,shape=0.1", "--n", "50",
                   "--replicates", "600000", "--seed", "1", "--threads"]
        twice = ["bash", "-c", '"$@" & "$@" && wait $!', "twice", *command, "1"]
        one, two, apart = by_turns(3, [*command, "1"], [*command, "2"], twice)
        row("`simulate`, 600,000 replicates, two threads", f"{two:.2f} s", f"one thread {one:.2f} s", f"{one / two:.2f} ×")
        row("the machine's limit: two separate one-thread runs at once", f"{apart:.2f} s", f"one alone {one:.2f} s", f"{2 * one / apart:.2f} ×")

    def start(self):
        path = HERE.parent.parent / "data" / "kako-2.csv"
        ours, theirs = by_turns(15, [self.tool, "fit", path, "--model", "gev"],
                                ["Rscript", "-e", f"library(evd); fgev(read.csv({json.dumps(str(path))})$x)"])
        row("the installed tool, 20 values", f"{ours * 1e3:.0f} ms", f"Rscript {theirs * 1e3:.0f} ms", f"{theirs / ours:.2f} ×")


def main():
    parts = ["small_fits", "censored", "many_groups", "large", "plugin", "watson", "simulation", "start"]
    parser = argparse.ArgumentParser(prog="benchmarks/compare", description=__doc__,
                                     epilog="With --release as the first argument, it compares with the last release instead.")
    parser.add_argument("folder", nargs="?", type=pathlib.Path, help="a folder with gev.csv, gamma3.csv, lognormal3.csv and eggm4.csv")
    parser.add_argument("--most", type=int, help="give SciPy only this many samples of each model, to save time")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--work", type=pathlib.Path, required=True, help=argparse.SUPPRESS)
    comparison = Comparison(parser.parse_args())
    warnings.simplefilter("ignore")
    versions = subprocess.run(["dpkg-query", "-W", "r-base-core", "r-cran-evd", "r-cran-survival", "auto-07p"], capture_output=True, text=True)
    print(f"SciPy {scipy.__version__}", *versions.stdout.replace("\t", " ").splitlines(), sep=", ")
    print("\n| work | Continuation | beside | ratio |\n|---|---|---|---|")
    for part in comparison.arguments.only:
        getattr(comparison, part)()
    if comparison.rates:
        print("\n| model | peer | samples with an interior maximum | peer finds it | with mean 5 and standard deviation 1 |\n|---|---|---|---|---|")
        print(*comparison.rates, sep="\n")


if __name__ == "__main__":
    main()
