"""What the benchmark's sections share: the inputs, timed processes, tables and targets."""

import json
import operator
import os
import statistics
import subprocess
import sys
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import rosenzu

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT.parent / "shared/data"
MEGABYTE = 1e6
LONG_RUN = 20  # seconds; a run this long is not repeated
RELATIONS = {"<": operator.lt, "≤": operator.le, "≥": operator.ge, "=": operator.eq}


class RunFailed(Exception):
    """Something that was to be measured did not run to its end."""


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Drawn:
    """One network, laid out by the command without a sheet."""

    source: rosenzu.Network
    map: rosenzu.Network
    figures: dict
    cost: Cost


class Bench:
    def __init__(self, options, folder):
        self.options, self.folder = options, folder
        self._drawn, self._finished, self._targets = {}, {}, []

    @cached_property
    def loom_scores(self):
        """LOOM's figures on the standard networks, by the networks' paths."""
        if not DATA.is_dir():
            return {}
        scores = json.loads((DATA / "loom-scores.json").read_text())
        return {next(DATA.glob(f"networks/{name}.*")).resolve(): figures for name, figures in scores.items()}

    @cached_property
    def files(self):
        index = json.loads((ROOT / "examples/index.json").read_text(encoding="utf-8"))
        examples = [ROOT / "examples" / entry["file"] for entry in index if entry["kind"] == "geographic"]
        return [path.resolve() for path in self.options.files or self.loom_scores or examples]

    @property
    def standard(self):
        """Whether the files are the networks that the targets were set for."""
        return set(self.files) == set(self.loom_scores)

    def saved(self, network, name):
        rosenzu.write(network, self.folder / name)
        return self.folder / name

    def time(self, *command, stdin=os.devnull, stdout=os.devnull):
        """Return what a whole process costs."""
        stopwatch = [sys.executable, "-S", "-I", Path(__file__).with_name("stopwatch.py"), stdin, stdout, *command]
        costs = []
        while len(costs) < self.options.repeat and not (costs and costs[0].seconds > LONG_RUN):
            done = subprocess.run(stopwatch, capture_output=True, text=True)
            if done.returncode or done.stdout.split()[2] != "0":
                raise RunFailed(f"{' '.join(map(str, command))}: {done.stderr[-1000:] or 'killed'}")
            seconds, peak, _ = map(float, done.stdout.split())
            costs.append(Cost(seconds, peak / MEGABYTE))
        return Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))

    def command(self, *arguments):
        """Time `rosenzu` writing a native file, and return the cost and the network written."""
        result = self.folder / "result.json"
        return self.time(sys.executable, "-m", "rosenzu", *arguments, "-o", result), rosenzu.read(result)

    def finished(self, path):
        """Time `draw` to an SVG with default options. The picture stays in the folder, named as the network."""
        if path.resolve() not in self._finished:
            svg = self.folder / f"{path.stem}.svg"
            self._finished[path.resolve()] = self.time(sys.executable, "-m", "rosenzu", "draw", path, "-o", svg)
        return self._finished[path.resolve()]

    def drawn(self, path):
        if path not in self._drawn:
            source, (cost, result) = rosenzu.read(path), self.command("draw", path, "--sheet", "none")
            self._drawn[path] = Drawn(source, result, rosenzu.measure(result, source=source), cost)
        return self._drawn[path]

    def target(self, what, value, relation, bound):
        met = RELATIONS[relation](value, bound)
        self._targets.append([what, value, f"{relation} {bound:g}", "met" if met else "**missed**"])

    def worst_target(self, what, values, relation, bound):
        """Check a target that must hold for each of several named cases, and name the worst."""
        name = (min if relation == "≥" else max)(values, key=values.get)
        self.target(f"{what} (worst: {name})", values[name], relation, bound)

    def print_targets(self):
        if self._targets:
            print_table("Targets", ["Target", "Measured", "Bound", "Result"], self._targets)
            met = sum(row[-1] == "met" for row in self._targets)
            print(f"\n{met} met, {len(self._targets) - met} missed")


def print_table(title, header, rows, note=""):
    """Print rows as they come. A pair of values shares a cell."""
    print(f"\n## {title}\n\n" + (f"{note}\n\n" if note else "") + _row(header) + "\n" + "|---" * len(header) + "|")
    for row in rows:
        print(_row(row), flush=True)


def _row(values):
    return "| " + " | ".join(map(_cell, values)) + " |"


def _cell(value):
    if isinstance(value, tuple):
        return " / ".join(map(_cell, value))
    if isinstance(value, list):
        return ", ".join(value) or "none"
    if isinstance(value, float):
        return f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return "–" if value is None else str(value)
