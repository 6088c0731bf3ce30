"""What of a command's output is promised, and where today's output departs from it."""
import csv
import io
import itertools
import json
import math
from typing import Any, Iterator, NamedTuple

# The text format prints seven digits, and another way to the same maximum or limit may change the last of them.
RELATIVE_TOLERANCE = 1e-6
# For values that are zero but for rounding, such as the t at a path's start.
ABSOLUTE_TOLERANCE = 1e-9
# Half of χ²₁ at 99.9%, where the profile command ends, and the slack that tells such an end from an ordinary point.
PROFILE_DROP, PROFILE_DROP_TOLERANCE = 5.413783, 1e-4

# Only the types of these are promised. The arc length s is summed over the steps taken.
WORK = {"evaluations", "steps", "rejectedSteps", "cycles", "s"}
SENTENCES = {"message", "error", "reason", "standardErrorsReason", "goodnessReason", "description"}
# The lists of `models` that may grow.
OFFERS = {"fixable", "growsFrom", "routes", "edges", "conventions"}
# Rounding decides these: the release itself gives other values with DOTNET_EnableAVX2=0.
SET_BY_ROUNDING = {
    # The path reaches the corner only in the limit, while t goes on falling.
    "trace data/fibres-15cm.csv --route exponential2,gpd --format json":
        {"0.stages.1.events.2.point.t", "0.stages.1.points.last.0.t"},
    # Steps in t stall at a fold, where the shapes change as the square root of the distance to it.
    "trace data/kako-2.csv --route gumbel-min,gev-min,eggm4 --method naive --format json":
        {f"0.stages.2.{place}.{name}" for place in ("events.0.point", "points.last.0") for name in ("kappa", "lambda")},
}


class Difference(NamedTuple):
    field: str
    released: Any
    today: Any


class Includes(list):
    """A list whose items must all remain, in any order and among any others."""


def is_square(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(row, list) and len(row) == len(value) for row in value)


def kind(value: Any) -> str:
    return "number" if type(value) in (int, float) else "null" if value is None else type(value).__name__


def differences(old: Any, new: Any, field: str = "", exact: bool = False) -> Iterator[Difference]:
    """Today's objects may have more fields. If exact, every value is promised to its last digit."""
    def below(key: Any) -> str:
        return f"{field}.{key}" if field else str(key)

    if isinstance(old, Includes) and isinstance(new, list):
        lost = [item for item in old if all(any(differences(item, other)) for other in new)]
        yield from (Difference(field, item, "(absent)") for item in lost)
    elif not exact and field.endswith(".covariance") and is_square(old) and is_square(new) and len(old) == len(new):
        yield from covariance_differences(old, new, field)
    elif kind(old) != kind(new):
        yield Difference(field, old, new)
    elif isinstance(old, dict):
        for key, value in old.items():
            if key not in new:
                yield Difference(below(key), value, "(absent)")
            elif exact or key not in WORK | SENTENCES or kind(value) != kind(new[key]):
                yield from differences(value, new[key], below(key), exact)
    elif isinstance(old, list):
        if len(old) != len(new):
            yield Difference(below("length"), len(old), len(new))
        for index, pair in enumerate(zip(old, new)):
            yield from differences(*pair, below(index), exact)
    elif kind(old) == "number" and not exact:
        if not math.isclose(old, new, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE):
            yield Difference(field, old, new)
    elif old != new:
        yield Difference(field, old, new)


def covariance_differences(old: list, new: list, field: str) -> Iterator[Difference]:
    """Entries count relative to the product of their standard errors, since a covariance of 0 is all rounding."""
    for i, j in itertools.product(range(len(old)), repeat=2):
        tolerance = RELATIVE_TOLERANCE * math.sqrt(old[i][i]) * math.sqrt(old[j][j])
        if kind(new[i][j]) != "number" or abs(new[i][j] - old[i][j]) > tolerance:
            yield Difference(f"{field}.{i}.{j}", old[i][j], new[i][j])


def point_types(points: list[dict]) -> Includes:
    return Includes(sorted({f"{name}: {kind(value)}" for point in points for name, value in point.items()}))


def stage_promises(stage: dict, released: bool) -> dict:
    """A path promises its start, its events, why it stopped, and its last point if that was located."""
    points = stage["points"]
    promised = {key: value for key, value in stage.items() if key not in ("points", "tangents")}
    promised["hasTangents"] = "tangents" in stage
    promised["points"] = {"types": point_types(points), "first": points[:1]}
    if not released or any([event["point"]] == points[-1:] for event in stage["events"]):
        promised["points"]["last"] = points[-1:]
    return promised


def profile_promises(profile: dict, released: bool) -> dict:
    """A profile promises the ends that it located. A grid promises every point."""
    points, method = profile["points"], profile["method"]
    if method == "komori-hirose-grid":
        return profile

    def is_located(point: dict) -> bool:
        if method != "profile":
            return method == "komori-hirose"
        return abs(profile["logLikelihood"] - point["logLikelihood"] - PROFILE_DROP) < PROFILE_DROP_TOLERANCE

    ends = {name: point for name, point in zip(("first", "last"), points[:1] + points[-1:])
            if not released or is_located(point)}
    return {**profile, "points": {"types": point_types(points), **ends}}


def compares_all(command: str) -> bool:
    return command.startswith("fit ") and "--model" not in command and "--method" not in command


def among_released(command: str, released: Any, today: Any) -> Any:
    """Later models join the default comparison. What it says is promised among the release's own models."""
    if not (compares_all(command) and "--format json" in command):
        return today
    places = [answer.get("comparison") for name, answer in today.items() if name in released]
    known = set(released) | {entry["model"] for answer in released.values()
                             for entry in (answer.get("comparison") or {}).get("skipped", [])}
    for place in filter(None, places):
        place["skipped"] = [entry for entry in place["skipped"] if entry["model"] in known]
    ranked = sorted((place for place in places if place and place["rank"]), key=lambda place: place["rank"])
    total = sum(place["weight"] for place in ranked)
    least = min((place["deltaAicc"] for place in ranked), default=0)
    for rank, place in enumerate(ranked, 1):
        place.update(rank=rank, weight=place["weight"] / total, deltaAicc=place["deltaAicc"] - least)
    return today


def json_promises(command: str, output: str, released: bool) -> Any:
    verb = command.split()[0]
    answers = [json.loads(line) for line in output.splitlines()]
    if verb == "models":
        return {model["name"]: {key: Includes(value) if released and key in OFFERS else value
                                for key, value in model.items()} for model in answers}
    # The order of all models is that of their ranks, so a corrected rank need not excuse every field.
    if compares_all(command):
        return {answer["model"]: answer for answer in answers}
    if verb == "profile":
        return [profile_promises(answer, released) for answer in answers]
    return [{**answer, "stages": [stage_promises(stage, released) for stage in answer["stages"]]}
            if "stages" in answer else answer for answer in answers]


def csv_promises(verb: str, output: str) -> Any:
    def value(cell: str) -> Any:
        try:
            return float(cell)
        except ValueError:
            return cell or None

    rows = [{name: value(cell) for name, cell in row.items()} for row in csv.DictReader(io.StringIO(output))]
    if verb == "models":
        return {"types": point_types(rows), "names": Includes(next(iter(row.values())) for row in rows)}
    if verb in ("trace", "profile", "inspect"):
        return {"types": point_types(rows), "events": [row for row in rows if row.get("event")]}
    return rows


def is_rounding(command: str, difference: Difference) -> bool:
    return difference.field in SET_BY_ROUNDING.get(command, ()) and kind(difference.today) == "number"


def promises(command: str, output: str, released: bool) -> Any:
    """The part of an output that is compared. The release's decides which ends of paths are."""
    verb = command.split()[0]
    if verb == "library" or "--format json" in command:
        return json_promises(command, output, released)
    return csv_promises(verb, output) if "--format csv" in command else {"prints": bool(output)}
