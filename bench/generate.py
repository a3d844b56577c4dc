"""Graphs whose fewest leaves are known by construction, kept in files between runs."""

import math
from collections.abc import Callable
from pathlib import Path

import numpy as np

from graphs import Ints, both_ways, distinct
from settings import Settings

Random = np.random.Generator
ArcsAndLeaves = tuple[Ints, int]
Family = Callable[[int, Random], ArcsAndLeaves]
ARCS_PER_NODE = 5


def steps(nodes: Ints) -> Ints:
    """The arcs of the walk through these nodes."""
    return np.column_stack([nodes[:-1], nodes[1:]])


def strands(order: int, random: Random, acyclic: bool) -> ArcsAndLeaves:
    """Paths from node 0 cover all nodes. No arc leaves their ends, so no tree has fewer leaves."""
    leaves = max(2, order // 1000)
    shares = np.array_split(random.permutation(order - 1) + 1, leaves)
    paths = [np.append(0, np.sort(share)) for share in shares]
    tree = np.concatenate([steps(nodes) for nodes in paths])
    keys = tree[:, 0] * order + tree[:, 1]
    is_end = np.zeros(order, dtype=bool)
    is_end[[nodes[-1] for nodes in paths]] = True
    while (missing := ARCS_PER_NODE * order - len(keys)) > 0:
        pairs = random.integers(order, size=(missing, 2))
        tails, heads = (np.sort(pairs) if acyclic else pairs).T
        keys = distinct(np.append(keys, (tails * order + heads)[(tails != heads) & ~is_end[tails]]))
    return np.column_stack(np.divmod(keys, order)), leaves


def dag(order: int, random: Random) -> ArcsAndLeaves:
    return strands(order, random, acyclic=True)


def planted(order: int, random: Random) -> ArcsAndLeaves:
    return strands(order, random, acyclic=False)


def path(order: int, _: Random) -> ArcsAndLeaves:
    return steps(np.arange(order)), 1


def grid(order: int, _: Random) -> ArcsAndLeaves:
    side = math.isqrt(order)
    cells = np.arange(side * side).reshape(side, side)
    return both_ways(np.concatenate([steps(line) for line in (*cells, *cells.T)])), 1


def beads(order: int, _: Random) -> ArcsAndLeaves:
    """Copies of K(2,5) in a row. Four middle nodes of each are leaves; the root saves one."""
    count = order // 7
    bead = np.array([(end, middle) for end in (0, 6) for middle in range(1, 6)] + [(6, 7)])
    edges = (bead + 7 * np.arange(count)[:, None, None]).reshape(-1, 2)[:-1]
    return both_ways(edges), 4 * count - 1


def write_rows(target: Path, header: str, line: str, rows: Ints) -> None:
    partial = target.with_suffix(".part")
    with partial.open("w") as file:
        print(header, file=file)
        for block in np.array_split(rows, len(rows) // 100_000 + 1):
            file.write(line * len(block) % tuple(block.ravel().tolist()))
    partial.replace(target)


def shuffled(family: Family, order: int) -> ArcsAndLeaves:
    random = np.random.default_rng(1)
    arcs, leaves = family(order, random)
    return random.permutation(arcs.max() + 1)[arcs[random.permutation(len(arcs))]], leaves


def known_graph(settings: Settings, family: Family, order: int) -> tuple[Path, int]:
    """The file, which is written on first use, and the fewest leaves."""
    order = max(20, order // settings.shrink)
    file = settings.work / f"{family.__name__}{order}.txt"
    if not file.exists():
        arcs, leaves = shuffled(family, order)
        write_rows(file, f"# leaves {leaves}", "%d %d\n", arcs)
    with file.open() as lines:
        return file, int(lines.readline().split()[2])


def weighted_dag(settings: Settings, order: int) -> Path:
    order = max(20, order // settings.shrink)
    file = settings.work / f"weighted-dag{order}.csv"
    if not file.exists():
        arcs = shuffled(dag, order)[0]
        weights = np.random.default_rng(2).integers(1, 1001, len(arcs))
        write_rows(file, "from,to,cost", "%d,%d,%d\n", np.column_stack([arcs, weights]))
    return file
