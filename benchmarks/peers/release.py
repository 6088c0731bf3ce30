"""Times today's build and the last release by turns, on the rows of the comparison with the peers."""
import argparse
import contextlib
import pathlib
import statistics
import subprocess
import time

import numpy as np

import samples

ROOT = pathlib.Path(__file__).resolve().parents[2]
# A row is marked if today's build takes more than this multiple of the release's time.
SLOWER = 1.1


def by_turns(rounds, measures):
    """Each side's list of measurements. The sides take it in turn to go first."""
    taken = [[], []]
    for index in range(rounds):
        for side in (index % 2, 1 - index % 2):
            taken[side].append(measures[side]())
    return taken


def show(seconds):
    size, unit = next(pair for pair in ((1, "s"), (1e-3, "ms"), (1e-6, "µs")) if seconds >= pair[0] or pair[1] == "µs")
    return f"{seconds / size:.3g} {unit}"


def row(work, today, release):
    ratios = [ours / theirs for ours, theirs in zip(today, release)]
    low, ratio, high = statistics.quantiles(ratios, method="inclusive")
    print(f"| {work} | {show(statistics.median(today))} | {show(statistics.median(release))} "
          f"| {ratio:.2f}{' !' if ratio > SLOWER else ''} | {low:.2f} to {high:.2f} |", flush=True)


class Comparison:
    def __init__(self, arguments):
        self.folder, self.work = arguments.folder, arguments.work
        self.sides = [self.work, self.work / "release"]

    def library(self, titles, *work, rounds=15):
        """A row for each of the work's actions that has a title. Both processes stay warm between their turns."""
        def read(process):
            line = process.stdout.readline()
            if not line:
                raise RuntimeError(f"{process.args} gave no time.")
            return [float(word) for word in line.split()]

        def turn(process):
            print(file=process.stdin, flush=True)
            return read(process)

        with contextlib.ExitStack() as stack:
            commands = [["dotnet", side / "library" / "Continuation.Benchmarks.dll", "turns", *work] for side in self.sides]
            processes = [stack.enter_context(subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True))
                         for command in commands]
            for process in processes:
                read(process)
            taken = by_turns(rounds, [lambda process=process: turn(process) for process in processes])
        for index, title in enumerate(titles):
            if title:
                row(title, *([numbers[index] for numbers in side] for side in taken))

    def tool(self, title, *words, rounds=5):
        def run(side):
            start = time.perf_counter()
            subprocess.run([side / "tool" / "continuation", *words], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
            return time.perf_counter() - start

        row(title, *by_turns(rounds, [lambda side=side: run(side) for side in self.sides]))

    def small_fits(self):
        for model in ("gev", "gamma3", "lognormal3", "eggm4"):
            groups = samples.groups(model, self.folder)
            self.library([f"`{model}`, {len(groups)} samples"], "fits", model, samples.write(self.work / "groups.csv", groups))

    def censored(self):
        path = samples.write_life_tests(self.work / "lives.csv", 1000)
        self.library(["right-censored `weibull`, n = 100"], "fits", "weibull", path)

    def many_groups(self):
        groups = samples.groups("gev", self.folder)
        for count, threads in ((6_000, "1"), (60_000, "1"), (60_000, "2")):
            path = samples.write(self.work / "many.csv", groups, count // len(groups))
            self.tool(f"`gev`, {count:,} groups, `--threads {threads}`",
                      "fit", path, "--by", "sample", "--column", "x", "--model", "gev", "--format", "json", "--threads", threads)

    def large(self):
        for count, rounds in ((100_000, 15), (1_000_000, 15), (10_000_000, 7)):
            self.library([None, f"`gev`, n = {count:,}", "the same on two threads"], "large", str(count), rounds=rounds)
        values = 10 + 2 * np.expm1(0.1 * np.random.default_rng(3).gumbel(size=1_000_000)) / 0.1
        path = self.work / "large.csv"
        path.write_text("".join(f"{value!r}\n" for value in values.tolist()))
        self.tool("`gev`, n = 1,000,000, command line", "fit", path, "--model", "gev", "--threads", "1", rounds=9)

    def plugin(self):
        self.library(["the built-in GEV pass, n = 10,000", "a plugin's GEV pass, n = 10,000"], "kernels")

    def watson(self):
        self.library(["Watson's curve, n = 10"], "watson")

    def simulation(self):
        for threads in ("1", "2"):
            self.tool(f"`simulate`, 60,000 replicates, `--threads {threads}`", "simulate", "--model", "gev", "--parameters",
                      "location=0,scale=1,shape=0.1", "--n", "50", "--replicates", "60000", "--threads", threads)

    def start(self):
        self.tool("the installed tool, 20 values", "fit", ROOT / "data" / "kako-2.csv", "--model", "gev", rounds=15)


def main():
    parts = ["small_fits", "censored", "many_groups", "large", "plugin", "watson", "simulation", "start"]
    parser = argparse.ArgumentParser(prog="benchmarks/compare --release", description=__doc__)
    parser.add_argument("folder", nargs="?", type=pathlib.Path, help="a folder with gev.csv, gamma3.csv, lognormal3.csv and eggm4.csv")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    parser.add_argument("--work", type=pathlib.Path, required=True, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    print("| work | today | release | today's time ÷ the release's | quartiles |\n|---|---|---|---|---|")
    for part in arguments.only:
        getattr(Comparison(arguments), part)()


if __name__ == "__main__":
    main()
