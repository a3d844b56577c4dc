"""How late each command returns after its time limit, on graphs of a million arcs."""

import math
from collections.abc import Callable
from pathlib import Path

import numpy as np

import generate
import runs
from generate import Random
from graphs import Ints, both_ways
from report import Section, figure, met
from settings import Settings

ARCS = 1_000_000
LIMITS = (0.0, 0.3, 1.0)
GRACE_SECONDS, GRACE_SHARE = 0.3, 0.05
COMMANDS = (
    *(f"solve -forest 1 -method {name}" for name in ("auto", "heuristic", "fpt", "dp", "ilp")),
    *(f"pathcover -mode {name}" for name in ("disjoint", "walks", "chains")),
    "outtree",
    "spantree",
    "hampath",
    "hampath -cycle 1",
    "decide paths 1",
    "minimal",
    "crosscheck -forest 1",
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


def acyclic(arcs: int, random: Random) -> Ints:
    return np.sort(random.integers(arcs // 3, size=(arcs, 2)))


def symmetric(arcs: int, random: Random) -> Ints:
    return both_ways(sparse(arcs // 2, random))


def thin(arcs: int, random: Random) -> Ints:
    return generate.beads(arcs // 22, random)[0]


def dense(arcs: int, random: Random) -> Ints:
    """Two unequal sides, with about half of the edges between them."""
    side = math.isqrt(arcs)
    ends = [
        random.integers(low, high, arcs // 2) for low, high in ((0, side), (side, side * 5 // 2))
    ]
    return both_ways(np.column_stack(ends))


def line(arcs: int, random: Random) -> Ints:
    return generate.steps(random.permutation(arcs + 1))


FAMILIES = (sparse, cyclic, acyclic, symmetric, thin, dense, line)


def graph_file(settings: Settings, family: Callable[[int, Random], Ints]) -> Path:
    arcs = max(100, ARCS // settings.shrink)
    path = settings.work / f"stopping-{family.__name__}{generate.short(arcs)}.txt"
    if not path.exists():
        random = np.random.default_rng(1)
        generate.write_pairs(
            path, "# shuffled", "%d %d\n", random.permutation(family(arcs, random))
        )
    return path


def lateness(settings: Settings, section: Section, path: Path, words: str) -> float:
    """The worst over the limits, in seconds beyond the limit and its share of grace."""
    worst = 0.0
    for limit in LIMITS:
        run = runs.minlob(settings, path, words, limit)
        section.check(f"{path.stem}, {words}, {limit:g} s", run)
        worst = max(worst, (run.seconds or 0) - limit * (1 + GRACE_SHARE))
    return worst


def run(settings: Settings) -> Section:
    section = Section()
    paths = [graph_file(settings, family) for family in FAMILIES]
    rows = []
    for words in COMMANDS:
        late = [lateness(settings, section, path, words) for path in paths]
        rows.append([f"`{words}`", *map(figure, late), met(max(late) <= GRACE_SECONDS)])
    names = [family.__name__ for family in FAMILIES]
    section.add_table(["Seconds late", *names, f"At most {GRACE_SECONDS:g}"], rows)
    return section
