"""Hamiltonian cycles in graphs that have one."""

from graphs import UNDIRECTED, files_in, name_of
from report import listing, table
from runs import Runner, Task


def run(runner: Runner) -> list[str]:
    settings = runner.settings
    paths = files_in(settings.folder, UNDIRECTED)[:: settings.every]
    runs = runner.map(lambda path: runner.run(Task(path, "cycle"), "ours.solve"), paths)
    runner.faults += [f"{path}: no cycle" for path, run in runs.items() if run.status == "none"]
    limits = [*(limit for limit in (0.1, 1, 10) if limit < settings.limit), settings.limit]
    counts = [sum(run.is_proven(limit) for run in runs.values()) for limit in limits]
    unsolved = [name_of(path) for path, run in runs.items() if not run.is_proven(settings.limit)]
    titles = [f"Solved in {limit:g} s" for limit in limits]
    return [table(["Graphs", *titles], [[len(runs), *counts]]), listing("Not solved", unsolved)]
