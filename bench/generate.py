"""Graphs whose fewest leaves are known by construction, kept in files between runs."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from graphs import Ints, both_ways, distinct
from settings import Settings, UsageError

Random = np.random.Generator
ArcsAndLeaves = tuple[Ints, int]
ARCS_PER_NODE = 5
HUBS = 6


@dataclass(frozen=True)
class KnownGraph:
    name: str
    path: Path
    leaves: int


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


def grid(side: int, _: Random) -> ArcsAndLeaves:
    cells = np.arange(side * side).reshape(side, side)
    return both_ways(np.concatenate([steps(line) for line in (*cells, *cells.T)])), 1


def hubs(order: int, random: Random) -> ArcsAndLeaves:
    """Each arc joins a hub and another node, so an internal node is a hub or a hub's parent."""
    others = np.arange(HUBS, order)
    arcs = [steps(np.append(np.column_stack([others[:HUBS], np.arange(HUBS)]), others[HUBS]))]
    for share, direction in ((1, 1), (0.5, 1), (0.5, -1), (0.5, -1)):
        nodes = others[random.random(len(others)) < share]
        arcs.append(
            np.column_stack([random.integers(HUBS, size=len(nodes)), nodes])[:, ::direction]
        )
    keys = distinct(np.concatenate(arcs) @ np.array([order, 1]))
    return np.column_stack(np.divmod(keys, order)), order - 2 * HUBS


def beads(count: int, _: Random) -> ArcsAndLeaves:
    """Copies of K(2,5) in a row. Four middle nodes of each are leaves; the root saves one."""
    bead = np.array([(end, middle) for end in (0, 6) for middle in range(1, 6)] + [(6, 7)])
    edges = (bead + 7 * np.arange(count)[:, None, None]).reshape(-1, 2)[:-1]
    return both_ways(edges), 4 * count - 1


def write_pairs(target: Path, header: str, line: str, pairs: Ints) -> None:
    partial = target.with_suffix(".part")
    with partial.open("w") as file:
        print(header, file=file)
        for block in np.array_split(pairs, len(pairs) // 100_000 + 1):
            file.write(line * len(block) % tuple(block.ravel().tolist()))
    partial.replace(target)


def short(number: int) -> str:
    """As in the names of graphs: 200k, 1m."""
    for unit, letter in ((10**6, "m"), (10**3, "k")):
        if number % unit == 0:
            return f"{number // unit}{letter}"
    return str(number)


def known_graph(
    settings: Settings, family: Callable[[int, Random], ArcsAndLeaves], size: int
) -> KnownGraph:
    """The file of this graph: a ready-made one, or else ours, which is written on first use."""
    size = max(20, size // (math.isqrt(settings.shrink) if family is grid else settings.shrink))
    name = family.__name__ + (str(size) if family in (grid, beads) else short(size))
    file = (settings.generated or settings.work) / f"{name}.txt"
    if not file.exists():
        file = settings.work / file.name
    if not file.exists():
        random = np.random.default_rng(1)
        arcs, leaves = family(size, random)
        shuffled = random.permutation(arcs.max() + 1)[arcs[random.permutation(len(arcs))]]
        write_pairs(file, f"# leaves {leaves}", "%d %d\n", shuffled)
    with file.open() as lines:
        words = lines.readline().split()
    if len(words) != 3 or words[:2] != ["#", "leaves"] or not words[2].isdigit():
        raise UsageError(f'{file} must start with a line "# leaves L"')
    return KnownGraph(name, file, int(words[2]))


def knight(settings: Settings, side: int) -> Path:
    """The moves of a knight on a square board, in DIMACS format."""
    rows, columns = np.divmod(np.arange(side * side), side)
    moves = []
    for down, right in ((1, 2), (1, -2), (2, 1), (2, -1)):
        cells = np.flatnonzero((rows + down < side) & np.isin(columns + right, np.arange(side)))
        moves.append(np.column_stack([cells, cells + down * side + right]))
    edges = np.concatenate(moves) + 1
    file = settings.work / f"knight{side}.col"
    write_pairs(file, f"p edge {side * side} {len(edges)}", "e %d %d\n", edges)
    return file
