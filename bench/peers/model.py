"""The matching model, for HiGHS and CP-SAT alike.

Each internal node picks one child, so the leaves number n less the picks. There is a binary
variable for each arc, and then one for each node that may be chosen as a root. Every row is an
upper limit.
"""

from typing import Any

import igraph
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from graphs import Graph, Ints
from peers.arrays import components, in_source_component, search

Point = NDArray[np.float64]
Rows = tuple[Any, Point]  # a sparse matrix, and the limit of each row
THRESHOLDS = (1e-6, 0.26, 0.51, 0.76)
VIOLATION = 1e-3


def without_dominated_arcs(graph: Graph, roots: Ints) -> Graph:
    """An arc into a dominator of its tail is in no forest."""
    n = graph.order
    tails, heads = np.append(graph.tails, np.full(len(roots), n)), np.append(graph.heads, roots)
    rooted = igraph.Graph(n + 1, list(zip(tails.tolist(), heads.tolist(), strict=True)), True)
    above = rooted.dominator(n)[:n]
    downward = search(n + 1, np.array(above), np.arange(n), np.array([n]))[0][1:].tolist()
    size, place = [1] * (n + 1), [0] * (n + 1)
    for node in reversed(downward):
        place[node] = size[above[node]]
        size[above[node]] += size[node]
    for node in downward:
        place[node] += place[above[node]]
    places = np.array(place)
    offset = places[graph.tails] - places[graph.heads]
    keep = (offset < 0) | (offset >= np.array(size)[graph.heads])
    return Graph(n, graph.tails[keep], graph.heads[keep])


class Model:
    def __init__(self, graph: Graph, paths: bool) -> None:
        self.paths = paths
        self.component = components(graph.order, graph.tails, graph.heads)
        on_cycle = np.bincount(self.component)[self.component] > 1
        source = in_source_component(self.component, graph.tails, graph.heads) & (not paths)
        self.fixed_roots = np.flatnonzero(source & ~on_cycle)
        self.free_roots = np.flatnonzero(source & on_cycle)
        if not paths and on_cycle.any():
            graph = without_dominated_arcs(graph, np.flatnonzero(source))
        self.graph = graph
        self.arcs = len(graph.tails)
        self.columns = self.arcs + len(self.free_roots)
        self.known_cuts: set[bytes] = set()

    def at_most_one(self, groups: Ints, columns: Ints) -> Any:
        matrix = csr_array(
            (np.ones(len(groups)), (groups, columns)),
            shape=(groups.max(initial=0) + 1, self.columns),
        )
        return matrix[np.diff(matrix.indptr) > 1]

    def first_rows(self) -> Rows:
        """One pick for a tail, a head, or two opposite arcs; one root for a source component."""
        graph, columns = self.graph, np.arange(self.columns)
        arcs = columns[: self.arcs]
        opposite = graph.find(graph.heads, graph.tails)
        blocks = [
            self.at_most_one(graph.tails, arcs),
            self.at_most_one(np.append(graph.heads, self.free_roots), columns),
            self.at_most_one(np.maximum(arcs, opposite), arcs),
            self.at_most_one(self.component[self.free_roots], columns[self.arcs :]),
        ]
        matrix = vstack(blocks, format="csr")
        return matrix, np.ones(matrix.shape[0])

    def cuts(self, point: Point) -> Rows:
        """New rows that the point violates. An integral point that is no forest violates some."""
        n, tails, heads = self.graph.order, self.graph.tails, self.graph.heads
        picked = point[: self.arcs]
        slack = 1 - np.bincount(np.append(heads, self.free_roots), point, n)
        found = []
        for threshold in THRESHOLDS if np.abs(point - point.round()).max() > 1e-6 else (0.5,):
            used = picked > threshold
            partitions = [components(n, tails[used], heads[used], "weak")]
            if not self.paths:
                used |= slack[heads] > threshold
            partitions.append(components(n, tails[used], heads[used]))
            found += [self.cuts_around(labels, point) for labels in partitions]
        matrices, limits = zip(*found, strict=True)
        return vstack(matrices, format="csr"), np.concatenate(limits)

    def cuts_around(self, labels: Ints, point: Point) -> Rows:
        """For each class S, whose nodes B are entered from outside, the row
        picks(S to B) - roots(S without B) <= |B| - 1, where it is violated and new."""
        n, tails, heads = self.graph.order, self.graph.tails, self.graph.heads
        inside = labels[tails] == labels[heads]
        entered = np.full(n, self.paths)
        entered[heads[~inside]] = True
        entered[self.fixed_roots] = True
        columns = np.flatnonzero(np.append(inside & entered[heads], ~entered[self.free_roots]))
        rows = labels[np.append(heads, self.free_roots)[columns]]
        signs = np.where(columns < self.arcs, 1.0, -1.0)
        matrix = csr_array((signs, (rows, columns)), shape=(n, self.columns))
        limits = np.bincount(labels, entered, n).astype(np.float64) - 1
        chosen = []
        violated = (matrix @ point > limits + VIOLATION) & (np.diff(matrix.indptr) > 0)
        for row in np.flatnonzero(violated):
            key = matrix.indices[matrix.indptr[row] : matrix.indptr[row + 1]].tobytes()
            key += limits[row].tobytes()
            if key not in self.known_cuts:
                self.known_cuts.add(key)
                chosen.append(row)
        return matrix[np.array(chosen, dtype=np.int64)], limits[chosen]
