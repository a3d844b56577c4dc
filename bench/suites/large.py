"""Generated graphs of millions of arcs: time, memory, and how the time grows."""

import math
import os
import subprocess
from pathlib import Path

import generate
from graphs import name_of
from job import Run
from report import figure, table
from runs import Runner, Task
from settings import BENCH, BUILD, Settings
from suites.contests import assignments

SIZES: dict[generate.Family, int] = {
    generate.dag: 1_000_000,
    generate.planted: 1_000_000,
    generate.path: 2_000_000,
    generate.grid: 1_000_000,
    generate.beads: 700_000,
}
SMALLER_NODES, GAP = 30_000, 0.01


def seconds(runner: Runner, run: Run) -> str:
    limit = runner.settings.limit
    return figure(run.seconds) if run.is_proven(limit) else f"over {limit:g}"


def from_python(runner: Runner, task: Task) -> str:
    ours = runner.run(task, "package.solve_matrix")
    scipy = runner.run(task, "peers.libraries.scipy_matching")
    runner.compare(task, [ours, scipy])
    return (
        f"With `dag` as a SciPy matrix, the whole Python call `minlob.solve(matrix)` takes "
        f"{seconds(runner, ours)} s, and SciPy's matching {seconds(runner, scipy)} s. Asking the "
        f"result for the tree as a dict takes {figure(ours.later_seconds)} s more."
    )


def run(runner: Runner) -> list[str]:
    def row(family: generate.Family) -> list[object]:
        path, leaves = generate.known_graph(runner.settings, family, SIZES[family])
        task, matchings = Task(path, "tree"), ["–", "–"]
        runs = [runner.run(task, solver) for solver in ("ours.solve", "whole.solve")]
        if family in (generate.dag, generate.planted):
            runs += [runner.run(task, f"peers.libraries.{x}_matching") for x in ("igraph", "scipy")]
            matchings = [seconds(runner, run) for run in runs[2:]]
        runner.compare(task, [*runs, Run(value=leaves, bound=leaves)])
        times = [seconds(runner, run) for run in runs[:2]]
        return [
            f"`{family.__name__}`",
            figure(runs[0].arcs),
            *times,
            figure(runs[1].megabytes),
            *matchings,
        ]

    titles = ["Solve, s", "Whole command, s", "Its peak, MB", "igraph, s", "SciPy, s"]
    rows = runner.map(row, SIZES).values()
    task = Task(generate.known_graph(runner.settings, generate.dag, SIZES[generate.dag])[0], "read")
    reads = [runner.run(task, solver) for solver in ("ours.read", "peers.libraries.igraph_reading")]
    runner.compare(task, reads)
    ours, igraph = (seconds(runner, run) for run in reads)
    return [
        table(["Graph", "Arcs", *titles], rows),
        f"Reading `dag` by names takes {ours} s, and igraph's `Read_Ncol` {igraph} s.",
        from_python(runner, Task(task.path, "tree")),
    ]


def weighted(runner: Runner) -> list[str]:
    path = generate.weighted_dag(runner.settings, SIZES[generate.dag])
    return [assignments(runner, [Task(path, "paths")])]


def generated(settings: Settings, kind: str, nodes: int) -> Path:
    nodes = max(50, nodes // settings.shrink)
    side, path = math.isqrt(nodes // 2), settings.work / f"{kind}{nodes}.txt"
    options = f"-rows {side} -columns {side}" if kind == "surface" else f"-nodes {nodes} -degree 3"
    if not path.exists():
        command = ["tclsh", str(BENCH / "generate.tcl"), str(path), kind, *options.split()]
        subprocess.run(command, check=True, env={**os.environ, "TCLLIBPATH": f"{{{BUILD}}}"})
    return path


def scaling(runner: Runner) -> list[str]:
    def row(family_and_kind: tuple[str, str]) -> list[object]:
        family, kind = family_and_kind
        paths = [generated(runner.settings, family, k * SMALLER_NODES) for k in (1, 10)]
        small, big = runs = [runner.run(Task(p, kind), f"ours.solve_to_gap {GAP}") for p in paths]
        cells = [f"{figure(run.seconds)} s, {run.value} for {run.bound}" for run in runs]
        growth = "over " * (big.gap() > GAP) + figure(big.seconds / (small.seconds or math.nan))
        return [f"{name_of(paths[0])} {kind}", *cells, growth if small.gap() <= GAP else "–"]

    tasks = [(family, kind) for family in ("surface", "nearest") for kind in ("paths", "tree")]
    titles = ["Task", "Time, value for bound", "Ten times as large", "Ratio of times"]
    return [table(titles, runner.map(row, tasks).values())]
