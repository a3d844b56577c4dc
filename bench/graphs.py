"""Graph files as the peers see them. No reading or checking is shared with minlob."""

import gzip
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from settings import UsageError

Ints = NDArray[np.int64]
EDGE_LISTS = (".txt", ".edges", ".edgelist", ".el")
UNDIRECTED = (".col", ".dimacs", ".hcp")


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


def files_in(folder: Path, suffixes: tuple[str, ...]) -> list[Path]:
    """In natural order: graph2 comes before graph10."""
    paths = [path for path in folder.iterdir() if plain_path(path).suffix in suffixes]
    if not paths:
        raise UsageError(f"{folder} has no graph: names must end in {', '.join(suffixes)} (or .gz)")
    return sorted(paths, key=lambda path: re.sub(r"\d+", lambda m: m[0].zfill(12), path.name))


def named_files(folder: Path | None) -> dict[str, Path]:
    return {name_of(path): path for path in files_in(folder, EDGE_LISTS)} if folder else {}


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


def read_undirected(path: Path) -> Graph:
    """DIMACS, or TSPLIB's HCP with an edge list."""
    text = text_of(path)
    order = re.search(r"^(?:p\s+(?:[a-zA-Z]\w*\s+)?|DIMENSION\s*:?\s*)(\d+)", text, re.MULTILINE)
    if not order or "ADJ_LIST" in text:
        raise UsageError(f"{path} is neither DIMACS nor a TSPLIB edge list")
    edges = re.findall(r"^[e \t]*(\d+)[ \t]+(\d+)", text, re.MULTILINE)
    return Graph.of(int(order[1]), both_ways(np.array(edges, dtype=np.int64).reshape(-1, 2) - 1))
