"""The matching model, for HiGHS and CP-SAT alike.

Each internal node picks one child, so the leaves number n less the picks. There is a binary
variable for each arc, and then one for each node that may be chosen as a root. Every row is an
upper limit. A forest is the parent of each node, and a root's parent is n.
"""

from typing import Any

import igraph
import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from graphs import Graph, Ints
from peers.arrays import breadth_first, components, in_source_component

Point = NDArray[np.float64]
Rows = tuple[Any, Point]  # a sparse matrix, and the limit of each row


def without_dominated_arcs(graph: Graph, roots: Ints) -> Graph:
    """An arc into a dominator of its tail is in no forest."""
    n = graph.order
    tails, heads = np.append(graph.tails, np.full(len(roots), n)), np.append(graph.heads, roots)
    rooted = igraph.Graph(n + 1, list(zip(tails.tolist(), heads.tolist(), strict=True)), True)
    above = rooted.dominator(n)[:n]
    downward = breadth_first(n + 1, np.array(above), np.arange(n), np.array([n]))[0][1:].tolist()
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


def roots_worth_trying(graph: Graph, component: Ints, roots: Ints) -> Ints:
    """A node with one neighbour is a leaf unless it is the root. If all arcs of its component are
    two-way, then the root can move there at no cost, and no other root need be tried."""
    n, tails, heads = graph.order, graph.tails, graph.heads
    one_way = (graph.find(heads, tails) < 0) & (component[tails] == component[heads])
    is_symmetric = np.bincount(component[tails[one_way]], minlength=n) == 0
    is_pendant = np.bincount(tails, minlength=n) == 1
    pendants = roots[is_pendant[roots] & is_symmetric[component[roots]]]
    chosen = np.full(n, -1)
    chosen[component[pendants]] = pendants
    choice = chosen[component[roots]]
    return roots[(choice < 0) | (choice == roots)]


class Model:
    def __init__(self, graph: Graph, paths: bool) -> None:
        self.paths = paths
        self.component = components(graph.order, graph.tails, graph.heads)
        on_cycle = np.bincount(self.component)[self.component] > 1
        source = in_source_component(self.component, graph.tails, graph.heads) & (not paths)
        roots = np.flatnonzero(source)
        if (source & on_cycle).any():
            roots = roots_worth_trying(graph, self.component, roots)
        has_rival = np.bincount(self.component[roots])[self.component[roots]] > 1
        self.fixed_roots, self.free_roots = roots[~has_rival], roots[has_rival]
        if not paths and on_cycle.any():
            graph = without_dominated_arcs(graph, roots)
        self.graph = graph
        self.opposite = graph.find(graph.heads, graph.tails)
        self.arcs = len(graph.tails)
        self.columns = self.arcs + len(self.free_roots)

    def point_of(self, picks: Ints) -> Point:
        """`picks` has, for each node, the tail that picks it."""
        return np.append(
            picks[self.graph.heads] == self.graph.tails, np.zeros(len(self.free_roots))
        )

    def first_rows(self) -> Rows:
        """At most one pick for each tail, then for each head, then for two opposite arcs; and one
        root for a source component. Many of these rows are too short to say anything."""
        graph, n, columns = self.graph, self.graph.order, np.arange(self.columns)
        arcs, roots = columns[: self.arcs], columns[self.arcs :]
        two_way = np.flatnonzero(self.opposite >= 0)
        pairs = np.unique(np.maximum(arcs, self.opposite)[two_way], return_inverse=True)[1]
        blocks = [
            csr_array((np.ones(len(rows)), (rows, members)), shape=(height, self.columns))
            for height, rows, members in (
                (n, graph.tails, arcs),
                (n, np.append(graph.heads, self.free_roots), columns),
                (len(pairs) // 2, pairs, two_way),
                (n, self.component[self.free_roots], roots),
            )
        ]
        matrix = vstack(blocks, format="csr")
        return matrix, np.ones(matrix.shape[0])
