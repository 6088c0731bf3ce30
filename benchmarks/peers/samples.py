"""Seeded samples, and files of them with the columns sample, x and perhaps status."""
import csv

import numpy as np

LAMBDAS = {"gev": lambda kappa: -1, "lognormal3": lambda kappa: 0, "gamma3": lambda kappa: kappa}


def draw(model, count):
    """Small samples of many shapes; by turns plain, far from the origin, and in very large or small units."""
    random = np.random.default_rng(1)
    for index in range(count):
        size = random.choice([20, 30, 50, 100, 400] if model == "eggm4" else [8, 10, 15, 20, 30, 50, 100])
        kappa = random.uniform(-0.7, 0.7)
        lam = LAMBDAS[model](kappa) if model in LAMBDAS else random.uniform(-2, 2)
        w = np.log(lam**2 * random.gamma(lam**-2, size=size)) / lam if lam else random.normal(size=size)
        x = np.expm1(kappa * w) / kappa
        yield [x + 5, x + 10 ** random.uniform(2, 5), (x + 5) * 10 ** random.uniform(-6, 6)][index % 3]


def read(path):
    groups = {}
    with open(path, newline="") as file:
        for row in csv.DictReader(file):
            groups.setdefault(row["sample"], []).append(float(row["x"]))
    return [np.array(values) for values in groups.values()]


def groups(model, folder):
    """The model's samples from the folder, or seeded ones if there is none."""
    return read(folder / f"{model}.csv") if folder else list(draw(model, 300 if model == "eggm4" else 600))


def write(path, groups, repeats=1):
    blocks = ["".join(f"#,{value!r}\n" for value in group.tolist()) for group in groups]
    with open(path, "w") as file:
        file.write("sample,x\n")
        for index in range(repeats * len(blocks)):
            file.write(blocks[index % len(blocks)].replace("#", str(index)))
    return path


def write_life_tests(path, count):
    """Weibull lives of 100 units, each watched until a random time."""
    random = np.random.default_rng(2)
    with open(path, "w") as file:
        file.write("sample,x,status\n")
        for index in range(count):
            lives, ends = 1000 * random.weibull(random.uniform(0.7, 4), 100), random.uniform(300, 2000, 100)
            file.writelines(f"{index},{min(life, end)!r},{int(life <= end)}\n" for life, end in zip(lives.tolist(), ends.tolist()))
    return path
