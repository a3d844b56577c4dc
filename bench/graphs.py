"""Graph files as the peers see them. No reading or checking is shared with minlob."""

import gzip
import math
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas
from numpy.typing import NDArray

from settings import UsageError

Ints = NDArray[np.int64]
EDGE_LISTS = (".txt", ".edges", ".edgelist", ".el")
UNDIRECTED = (".col", ".dimacs", ".hcp")
TOURS = (".tsp", ".atsp")


@dataclass(frozen=True)
class Graph:
    """A simple digraph on 0 to order - 1. The arcs are sorted by tail, then head."""

    order: int
    tails: Ints
    heads: Ints

    @staticmethod
    def of(order: int, pairs: Ints) -> "Graph":
        keys = distinct((pairs[:, 0] * order + pairs[:, 1])[pairs[:, 0] != pairs[:, 1]])
        return Graph(order, keys // order, keys % order)

    def find(self, tails: Ints, heads: Ints) -> Ints:
        """The positions of these arcs, with -1 for each that is absent."""
        keys = np.append(self.tails * self.order + self.heads, self.order**2)
        wanted = tails * self.order + heads
        places = np.searchsorted(keys, wanted)
        return np.where(keys[places] == wanted, places, -1)


def distinct(numbers: Ints) -> Ints:
    """As np.unique, whose hashing is many times slower on millions of numbers."""
    ordered = np.sort(numbers)
    return ordered[np.diff(ordered, prepend=-1) != 0]


def both_ways(edges: Ints) -> Ints:
    return np.concatenate([edges, edges[:, ::-1]])


def plain_path(path: Path) -> Path:
    return path.with_suffix("") if path.suffix == ".gz" else path


def name_of(path: Path) -> str:
    return plain_path(path).stem


def files_in(folder: Path | None, suffixes: tuple[str, ...]) -> list[Path]:
    """In natural order: graph2 comes before graph10."""
    if folder is None:
        raise UsageError("this suite needs a folder of graphs")
    paths = [path for path in folder.iterdir() if plain_path(path).suffix in suffixes]
    if not paths:
        raise UsageError(f"{folder} has no graph: names must end in {', '.join(suffixes)} (or .gz)")
    return sorted(paths, key=lambda path: re.sub(r"\d+", lambda m: m[0].zfill(12), path.name))


def text_of(path: Path) -> str:
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode("latin-1")


def read_edge_list(path: Path) -> Graph:
    numbers: dict[str, int] = {}
    ends = []
    for line in text_of(path).split("\n"):
        names = line.split()
        if names and names[0][0] not in "#%":
            ends.append(numbers.setdefault(names[0], len(numbers)))
            ends.append(numbers.setdefault(names[len(names) > 1], len(numbers)))
    return Graph.of(len(numbers), np.array(ends, dtype=np.int64).reshape(-1, 2))


def read_generated(path: Path) -> Graph:
    """A faster reader for nodes named 0 to n - 1, numbered as they first appear, as in minlob."""
    ends = np.loadtxt(path, dtype=np.int64).ravel()
    first = np.full(ends.max() + 1, len(ends))
    np.minimum.at(first, ends, np.arange(len(ends)))
    return Graph.of(len(first), np.argsort(np.argsort(first))[ends].reshape(-1, 2))


def read_tsplib(path: Path) -> tuple[Graph, Ints, int]:
    """A full matrix, or points in the plane."""
    header, section = text_of(path).split("_SECTION")[:2]
    numbers = np.array(re.findall(r"(?<!\S)[-+.\d]\S*", section), dtype=float)
    if "EUC_2D" in header:
        x, y = numbers.reshape(-1, 3)[:, 1:].T
        numbers = np.hypot(x - x[:, None], y - y[:, None]).ravel() + 0.5
    elif "FULL_MATRIX" not in header:
        raise UsageError(f"{path} is neither EUC_2D nor a FULL_MATRIX")
    order = math.isqrt(len(numbers))
    tails, heads = np.nonzero(~np.eye(order, dtype=bool))
    return Graph(order, tails, heads), numbers[tails * order + heads].astype(np.int64), 1


def read_weighted(path: Path) -> tuple[Graph, Ints, int]:
    """The graph, whole weights by arc, and the power of ten that made them whole."""
    if plain_path(path).suffix in TOURS:
        return read_tsplib(path)
    table = pandas.read_csv(path)
    ends, names = pandas.factorize(table.iloc[:, :2].to_numpy().ravel())
    order, (tails, heads), given = len(names), ends.reshape(-1, 2).T, table.iloc[:, 2].to_numpy()
    scale = next(10**k for k in range(10) if np.array_equal(given.round(k), given))
    keys, weights = tails * order + heads, np.rint(given * scale).astype(np.int64)
    ranked = np.lexsort((weights, keys))
    kept = ranked[(np.diff(keys[ranked], prepend=-1) != 0) & (tails != heads)[ranked]]
    return Graph(order, tails[kept], heads[kept]), weights[kept], scale
