"""The commands whose answers a release promises. They run in the release's tree, on its data."""
import pathlib

COMPLETE = ["bearings", "fibres-15cm", "guidance-systems", "kako-1", "kako-2", "kako-4", "menon", "no-maximum",
            "pollution", "vehicles"]
BOUNDS = "--lower lower --upper upper --count count"
CENSORED = [f"data/fibres-doubly-censored.csv {BOUNDS}", f"data/kako-2-grouped.csv {BOUNDS}",
            "lives.csv --column x --status status"]
GROUPS = "groups.csv --column x --by sample"
PLUGIN = "--plugin examples/Plugins/bin/Release/net10.0/Examples.Plugins.dll"
LIBRARY_PATHS = [f"library save {name}" for name in ("reactor", "rod", "profile")]
REFUSED = [
    "fit missing.csv",
    "fit data/kako-2.csv --model unknown",
    "fit data/kako-2.csv --model gev --fix unknown=1",
    "fit data/kako-2.csv --model gev --level 2",
    "fit data/no-maximum.csv --model weibull,normal --format json",
    "predict data/kako-2.csv",
    "predict data/kako-2.csv --method mlpd",
    "inspect data/kako-2.csv",
]


def write_inputs(tree: pathlib.Path) -> None:
    """The release's data have no groups and no status column, so files with them are made from those data."""
    values = {name: (tree / "data" / f"{name}.csv").read_text().split()[1:] for name in COMPLETE}
    groups = [f"{name},{x}\n" for name in COMPLETE for x in values[name]]
    (tree / "groups.csv").write_text("sample,x\n" + "".join(groups))
    lives = [f"{x},{int(row % 4 != 3)}\n" for row, x in enumerate(values["vehicles"])]
    (tree / "lives.csv").write_text("x,status\n" + "".join(lives))


def as_json(commands: list[str]) -> list[str]:
    return [f"{command} --format json" for command in commands]


def fits(models: list[dict]) -> list[str]:
    names = [model["name"] for model in models]
    inputs = [f"data/{name}.csv" for name in COMPLETE if name != "no-maximum"] + CENSORED
    regular = ["normal", "gumbel", "exponential", "weibull", "gamma", "lognormal", "gev", "gev-min", "weibull3",
               "lognormal3", "gamma3"]
    return as_json([
        *(f"fit {data} --model {name}" for data in inputs for name in names),
        *(f"fit {data}" for data in [*inputs, "data/no-maximum.csv"]),
        "fit data/fibres-15cm.csv --model gumbel-min,gev-min,eggm4",
        *(f"fit {GROUPS} --model {name}" for name in ("gev", "lognormal3", "normal,gamma3")),
        *(f"fit {data} --model {name} --interval {method}"
          for data in ("data/fibres-15cm.csv", CENSORED[0]) for name in regular for method in ("profile", "wald")),
        "fit data/kako-2.csv --model gev --interval profile",
        "fit data/kako-4.csv --model eggm4 --interval profile",
        "fit data/vehicles.csv --model gengamma --level 0.9",
        "fit data/no-maximum.csv --model lognormal3 --interval profile",
        *(f"fit data/vehicles.csv --model {held}" for held in (
            "weibull --fix shape=2", "weibull3 --fix threshold=100", "lognormal3 --fix threshold=100",
            "gev --fix shape=0.1 --interval profile", "gpd --fix threshold=150", "gengamma --fix q=0.5",
            "normal --fix location=900 --fix scale=500")),
        "fit data/kako-2.csv --model eggm4 --fix lambda=2",
        f"fit {CENSORED[1]} --model gev-min --fix shape=-0.1",
        *(f"fit data/{name}.csv --model lognormal3 --method {method}"
          for name in ("bearings", "vehicles", "no-maximum") for method in ("cyclic", "modified")),
    ])


def traces(models: list[dict]) -> list[str]:
    hirose = "--route gumbel-min,gev-min,eggm4"
    return as_json([
        *(f"trace data/fibres-15cm.csv --route {route}" for model in models for route in model["routes"]),
        *(f"trace data/{name}.csv {hirose}" for name in ("kako-1", "kako-2", "kako-4", "bearings")),
        *(f"trace data/kako-2.csv {hirose} --method {method}" for method in ("naive", "newton")),
        *(f"trace data/kako-2.csv --model {name}" for name in ("gev", "lognormal3", "eggm4")),
        f"trace {CENSORED[0]} --route gumbel-min,gev-min",
    ])


def others() -> list[str]:
    every_format = [
        "fit data/kako-2.csv --model gev-min,gumbel-min --interval wald",
        f"fit {GROUPS} --model gumbel",
        "predict data/fibres-15cm.csv --model weibull --at 0.5,1 --quantile 0.1 --return-period 100",
        "profile data/fibres-15cm.csv --model gev-min",
        "trace data/kako-2.csv --route gumbel-min,gev-min,eggm4",
        "simulate --model gev --parameters location=0,scale=1,shape=0.1 --n 20 --replicates 200 --seed 7",
        "models",
    ]
    return [f"{command} --format {name}" for command in every_format for name in ("json", "csv", "text")] + as_json([
        "predict data/fibres-15cm.csv --model gev",
        "predict data/vehicles.csv --model gamma --at 500 --interval wald --level 0.9",
        f"predict {CENSORED[2]} --model weibull --at 500 --quantile 0.1",
        "predict data/bearings.csv --model lognormal --method mlpd --at 200 --quantile 0.1",
        "predict data/bearings.csv --model lognormal --method mlpd --fix sigma=0.3",
        "predict data/vehicles.csv --model lognormal3 --method modified",
        "profile data/fibres-15cm.csv --model weibull --parameter scale --level 0.9",
        "profile data/bearings.csv --model lognormal3",
        "profile data/bearings.csv --model lognormal3 --grid 0.5",
        "profile data/no-maximum.csv --model gev",
        f"profile {CENSORED[1]} --model gev-min",
        "simulate --model lognormal3 --parameters location=0,scale=1,shape=1.5 --n 10 --replicates 200",
        "simulate --model weibull --parameters shape=2,scale=1 --n 30 --replicates 100 --censor-above 0.3",
        "simulate --model gamma --parameters shape=2,scale=1 --n 30 --replicates 100 --censor-below 0.1 --fix shape=2",
    ])


def with_plugin() -> list[str]:
    return as_json([f"{command} {PLUGIN}" for command in [
        *(f"fit {data} --model {name}" for data in ("data/fibres-15cm.csv", "data/vehicles.csv", CENSORED[0])
          for name in ("log-logistic", "burr", "plugin-gev")),
        "fit data/fibres-15cm.csv --model normal-mixture",
        "fit data/fibres-15cm.csv --model log-logistic,burr",
        "fit data/vehicles.csv --model log-logistic --interval profile",
        "fit data/vehicles.csv --model burr --fix k=2",
        "predict data/vehicles.csv --model log-logistic --quantile 0.1",
        "models",
    ]])
