"""Compares a built release's answers and path files with today's. Start it with .ci/release."""
import concurrent.futures
import json
import pathlib
import re
import subprocess
import sys
import tomllib
from typing import NamedTuple

import commands
from promises import Difference, among_released, differences, is_rounding, promises

DRIVER = ".ci/releases/Driver/bin/Release/net10.0/Driver.dll"
TOOL = "src/Continuation.Runner/bin/Release/net10.0/Continuation.Runner.dll"
EVENT_KINDS = {"turning-point", "target", "zero", "branch-point", "boundary", "maximum", "saddle"}
BAD_INPUT = 2
MOST_SECONDS = 600


class Result(NamedTuple):
    exit: int
    output: str
    error: str


def matches(pattern: str, text: str) -> bool:
    return re.fullmatch(re.escape(pattern).replace(r"\*", ".*"), text) is not None


class Check:
    def __init__(self, commit: str, release: pathlib.Path, today: pathlib.Path) -> None:
        self.release, self.today = release, today
        listed = tomllib.loads(pathlib.Path(__file__).with_name("corrections.toml").read_text(encoding="utf-8"))
        entries = listed.get(commit, [])
        if not all(entry.get(key) for entry in entries for key in ("command", "fields", "reason")):
            sys.exit("Each correction needs a command, fields and a reason.")
        self.corrections = [{**entry, "field": field} for entry in entries for field in entry["fields"]]
        self.unused = list(self.corrections)
        self.faults = 0

    def run(self, tree: pathlib.Path, lines: list[str]) -> list[Result]:
        done = subprocess.run(["dotnet", tree / DRIVER], input="\n".join(lines), cwd=self.release,
                              capture_output=True, encoding="utf-8", timeout=MOST_SECONDS)
        results = [Result(**json.loads(line)) for line in done.stdout.splitlines()]
        if len(results) < len(lines):
            sys.exit(f"{tree.name} crashed on: {lines[len(results)]}\n{done.stderr}")
        return results

    def run_tool(self, tree: pathlib.Path, lines: list[str]) -> list[Result]:
        """A process each: the assemblies that a plugin can find depend on the program that loads it."""
        runs = [subprocess.run(["dotnet", tree / TOOL, *line.split()], cwd=self.release, capture_output=True,
                               encoding="utf-8", timeout=MOST_SECONDS) for line in lines]
        return [Result(done.returncode, done.stdout, done.stderr) for done in runs]

    def fail(self, message: str) -> None:
        self.faults += 1
        print(message)

    def report(self, command: str, found: list[Difference]) -> None:
        if found:
            lines = [f"    {field}: was {old!r:.100}, is {new!r:.100}" for field, old, new in found]
            self.fail("\n".join([f"  {command}", *lines]))

    def is_corrected(self, command: str, field: str) -> bool:
        entries = [entry for entry in self.corrections if matches(entry["command"], command)
                   and (matches(entry["field"], field) or matches(entry["field"] + ".*", field))]
        self.unused = [entry for entry in self.unused if entry not in entries]
        return bool(entries)

    def compare(self, title: str, lines: list[str], run) -> dict[str, str]:
        """Returns the release's outputs."""
        with concurrent.futures.ThreadPoolExecutor() as pool:
            released, today = pool.map(lambda tree: run(tree, lines), (self.release, self.today))
        before = self.faults
        for command, old, new in zip(lines, released, today, strict=True):
            # Both sides would refuse a mistyped command alike, and so nothing would be compared.
            if (old.exit == BAD_INPUT) != (command in commands.REFUSED):
                self.fail(f"  {command}\n    the release's exit code {old.exit} is not the one meant: {old.error}")
            if old.exit != new.exit:
                found = [Difference("exit", old.exit, f"{new.exit} {new.error}")]
            else:
                promised, given = promises(command, old.output, True), promises(command, new.output, False)
                found = list(differences(promised, among_released(command, promised, given)))
            found = [item for item in found if not is_rounding(command, item)]
            self.report(command, [item for item in found if not self.is_corrected(command, item.field)])
        print(f"{title}: {self.faults - before} faults in {len(lines)} commands")
        return {command: result.output for command, result in zip(lines, released)}

    def reopen(self, saved: dict[str, str]) -> None:
        """Today's tool and library read each of the release's files and write it again, to the last digit."""
        before, kinds, tangents, jobs = self.faults, set(), 0, []
        for index, (origin, text) in enumerate(saved.items()):
            (self.release / f"path-{index}.json").write_text(text, encoding="utf-8")
            stages = json.loads(text)["stages"]
            kinds |= {event["kind"] for stage in stages for event in stage["events"]}
            tangents += sum(len(stage.get("tangents", [])) for stage in stages)
            readers = f"inspect path-{index}.json --format json", f"library reopen path-{index}.json"
            jobs += [(origin, reader, stages) for reader in readers]
        for (origin, reader, stages), result in zip(jobs, self.run(self.today, [job[1] for job in jobs])):
            read = json.loads(result.output)["stages"] if result.exit == 0 else result.error
            self.report(f"{reader}, saved by {origin}", list(differences(stages, read, "stages", exact=True))[:5])
        if not (kinds >= EVENT_KINDS and tangents):
            self.fail(f"  The saved files have {tangents} tangents, and lack the events {EVENT_KINDS - kinds}.")
        print(f"path files: {self.faults - before} faults in {len(saved)} files")


def main() -> int:
    commit, release, today = sys.argv[1:]
    check = Check(commit, pathlib.Path(release), pathlib.Path(today))
    commands.write_inputs(check.release)
    listing, = check.run(check.release, ["models --format json"])
    models = [json.loads(line) for line in listing.output.splitlines()]
    paths = commands.traces(models) + commands.LIBRARY_PATHS

    outputs = check.compare("answers", commands.fits(models) + paths + commands.others() + commands.REFUSED, check.run)
    check.reopen({command: outputs[command] for command in paths})
    check.compare("inspect", [f"inspect path-0.json --format {name}" for name in ("json", "csv", "text")], check.run)
    check.compare("the released plugin", commands.with_plugin(), check.run_tool)
    for entry in check.unused:
        check.fail(f"This correction excuses nothing, so remove it: {entry['command']}, {entry['field']}")
    return 1 if check.faults else 0


if __name__ == "__main__":
    sys.exit(main())
