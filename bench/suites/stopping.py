"""How late each command returns after its time limit, on graphs of a million arcs."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

import generate
from generate import Random
from graphs import Ints, both_ways
from report import figure, listing
from runs import Runner, Task
from settings import Settings

ARCS = 1_000_000
COMMANDS = (
    *(f"solve forest 1 method {name}" for name in ("auto", "dp", "ilp")),
    "pathcover",
    "outtree",
    "spantree",
    "hampath",
    "longestpath",
)


def sparse(arcs: int, random: Random) -> Ints:
    """A random out-tree, and a quarter as many arcs again."""
    order = arcs * 4 // 5
    children = np.arange(1, order)
    tree = np.column_stack([random.integers(children), children])
    return np.concatenate([tree, random.integers(order, size=(arcs // 5, 2))])


def cyclic(arcs: int, random: Random) -> Ints:
    """Each node lies on two random cycles through all nodes."""
    tours = [random.permutation(arcs // 2) for _ in range(2)]
    return np.concatenate([generate.steps(np.append(tour, tour[0])) for tour in tours])


def symmetric(arcs: int, random: Random) -> Ints:
    return both_ways(sparse(arcs // 2, random))


def line(arcs: int, random: Random) -> Ints:
    return generate.steps(random.permutation(arcs + 1))


def graph_file(settings: Settings, family: Callable[[int, Random], Ints]) -> Path:
    arcs = max(100, ARCS // settings.shrink)
    path = settings.work / f"{family.__name__}{arcs}.txt"
    if not path.exists():
        random = np.random.default_rng(1)
        generate.write_rows(path, "# shuffled", "%d %d\n", random.permutation(family(arcs, random)))
    return path


def run(runner: Runner) -> list[str]:
    paths = [graph_file(runner.settings, family) for family in (sparse, cyclic, symmetric, line)]
    tasks = [Task(path, command) for path in paths for command in COMMANDS]
    runs = runner.map(lambda task: runner.run(task, "ours.solve_by_wall_clock"), tasks)
    late = {task: run.seconds - runner.settings.limit for task, run in runs.items()}
    stopped = sorted((task for task in tasks if late[task] > 0), key=lambda task: -late[task])
    worst = [f"{task} ({figure(late[task])} s)" for task in stopped[:3]]
    return [f"{len(stopped)} of {len(tasks)} runs reach the limit. {listing('The latest', worst)}"]
