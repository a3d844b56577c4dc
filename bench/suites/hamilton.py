"""Hamiltonian cycles: beside CP-SAT and clingo, and on graphs that should take no time."""

import csv
import math
from functools import partial
from pathlib import Path

import contest
import generate
import runs
from contest import Results, Task
from graphs import UNDIRECTED, files_in, name_of
from peers import asp
from report import Section, figure, met, versions
from runs import Run
from settings import Settings, UsageError

SOLVERS = {"minlob": "minlob", "cpsat": "CP-SAT", "clingo": "clingo"}
PEERS = {"cpsat": "cpsat.circuit", "clingo": "asp.cycle"}
COMMAND = "hampath -cycle 1"
DEADLINES = (0.1, 1.0, 10.0, 60.0)


def attempt(settings: Settings, task: Task, solver: str) -> Run:
    if solver == "minlob":
        return runs.minlob(settings, task.path, COMMAND, settings.limit, once=True)
    return runs.peer(settings, PEERS[solver], task.path, task.kind, settings.limit)


def check(section: Section, label: str, run: Run) -> None:
    section.check(label, run)
    if run.status == "none":
        section.faults.append(f"{label}: it finds that there is no cycle")


def add_counts(section: Section, times: dict[str, list[float]], deadlines: list[float]) -> None:
    section.add_table(
        ["Solver", *(f"Solved in {deadline:g} s" for deadline in deadlines)],
        [
            [solver, *(sum(time <= deadline for time in each) for deadline in deadlines)]
            for solver, each in times.items()
        ],
    )


def number_or_never(cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        return math.inf


def add_published(section: Section, table: Path, names: set[str]) -> None:
    """The first column has a graph's file name, and each other a solver's seconds."""
    with table.open(newline="") as file:
        lines = [row for row in csv.reader(file, delimiter="\t") if row]
    rows = [row for row in lines[1:] if name_of(Path(row[0])) in names]
    if not rows or any(len(row) != len(lines[0]) for row in rows):
        raise UsageError(f"{table} must have a header, and full rows that name these graphs")
    section.blocks.append(f"Published times for {len(rows)} of these graphs, on other hardware:")
    columns = zip(*(row[1:] for row in [lines[0], *rows]), strict=True)
    times = {solver: [number_or_never(cell) for cell in cells] for solver, *cells in columns}
    add_counts(section, times, list(DEADLINES))


def add_details(section: Section, results: Results, limit: float) -> None:
    section.blocks.append("<details><summary>Each graph</summary>")
    section.add_table(
        ["Graph", "Nodes", *(f"{title}, s" for title in SOLVERS.values())],
        [
            [name_of(task.path), answers["minlob"].nodes or "–"]
            + [figure(run.proof_time(limit)) for run in answers.values()]
            for task, answers in results.items()
        ],
    )
    section.blocks.append("</details>")


def run(settings: Settings) -> Section:
    section, limit = Section([*versions("ortools"), asp.version()]), settings.limit
    if settings.cycles:
        paths = files_in(settings.cycles, UNDIRECTED)
    else:
        paths = [generate.knight(settings, side) for side in (8, 20, 50)]
    tasks = [Task(path, "cycle") for path in paths[:: settings.every]]
    results = contest.run_all(settings, "hamilton", tasks, SOLVERS, partial(attempt, settings))
    for task, answers in results.items():
        section.faults += contest.misreadings(task, answers)
        for solver, answer in answers.items():
            check(section, f"{task}, {solver}", answer)
    section.blocks.append(f"Of {len(tasks)} graphs:")
    times = {
        title: contest.proof_times(results, solver, limit) for solver, title in SOLVERS.items()
    }
    add_counts(section, times, [*(deadline for deadline in DEADLINES if deadline < limit), limit])
    if settings.published:
        add_published(section, settings.published, {name_of(task.path) for task in tasks})
    add_details(section, results, limit)
    return section


def run_tours(settings: Settings) -> Section:
    section = Section()
    targets = dict.fromkeys(files_in(settings.tsplib, UNDIRECTED) if settings.tsplib else [], 1)
    targets[generate.knight(settings, 2 * max(3, 50 // math.isqrt(settings.shrink)))] = 2
    rows = []
    for path, target in targets.items():
        answer = runs.minlob(settings, path, COMMAND, 5 * target)
        check(section, name_of(path), answer)
        times = [figure(answer.proof_time()), target]
        rows.append([name_of(path), answer.nodes, *times, met(bool(answer.proof_time(target)))])
    section.add_table(["Graph", "Nodes", "Seconds", "Target, s", "Met"], rows)
    return section
