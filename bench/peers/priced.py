"""The model of the cheapest cycle, paths or forest, for HiGHS and CP-SAT alike.

The columns are the arcs, then whether each node is a root, then whether it is a leaf. For a cycle
with symmetric weights they may be edges. Leaves are minimized first, and then held at that number.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.sparse import csr_array, eye_array, hstack, vstack

from graphs import Graph, Ints, read_weighted
from job import Job, Run
from peers.arrays import components, in_source_component
from peers.mincut import starved_sets
from peers.model import Point, Rows
from peers.proof import fault_in_forest


def incidence(rows: Ints, columns: Ints, shape: tuple[int, int]) -> Any:
    return csr_array((np.ones(len(rows)), (rows, columns)), shape=shape)


def stacked(blocks: list[tuple[Any, Any]]) -> Rows:
    limits = [np.broadcast_to(limit, matrix.shape[0]) for matrix, limit in blocks]
    return vstack([matrix for matrix, _ in blocks], format="csr"), np.concatenate(limits) * 1.0


class Priced:
    def __init__(self, graph: Graph, weights: Ints, kind: str, allow_edges: bool) -> None:
        self.kind, self.order = kind, (n := graph.order)
        opposite = graph.find(graph.heads, graph.tails)
        symmetric = (opposite >= 0).all() and (weights[opposite] == weights).all()
        self.has_edges = allow_edges and kind == "cycle" and symmetric
        kept = graph.tails < graph.heads if self.has_edges else slice(None)
        self.graph = Graph(n, graph.tails[kept], graph.heads[kept])
        self.arcs = m = len(self.graph.tails)
        self.columns = m + 2 * n
        self.costs = np.append(weights[kept], np.zeros(2 * n, dtype=np.int64))
        self.leaves = np.repeat([0, 1], [m + n, n])
        self.out, self.into = (
            incidence(ends, np.arange(m), (n, m)) for ends in (self.graph.tails, self.graph.heads)
        )

    def by_node(self, arcs: Any, roots: int, leaves: int) -> Any:
        identity = eye_array(self.order)
        matrix = hstack([arcs, roots * identity, leaves * identity], format="csr")
        matrix.eliminate_zeros()
        return matrix

    def uppers(self) -> Point:
        may_root = np.full(self.order, self.kind == "paths")
        if self.kind == "tree":
            ends = self.graph.tails, self.graph.heads
            may_root = in_source_component(components(self.order, *ends), *ends)
        return np.concatenate([np.ones(self.arcs), may_root, [self.kind != "cycle"] * self.order])

    def equations(self) -> Rows:
        if self.has_edges:
            return stacked([(self.by_node(self.out + self.into, 0, 0), 2)])
        blocks = [(self.by_node(self.into, 1, 0), 1)]
        if self.kind != "tree":
            blocks.append((self.by_node(self.out, 0, 1), 1))
        return stacked(blocks)

    def first_rows(self) -> Rows:
        """Opposite arcs exclude each other. A tree has one root in each source component."""
        n, tails, heads = self.order, self.graph.tails, self.graph.heads
        opposite = self.graph.find(heads, tails)
        firsts = np.flatnonzero((opposite >= 0) & (tails < heads) & (self.kind != "cycle"))
        pairs, members = np.tile(np.arange(len(firsts)), 2), np.append(firsts, opposite[firsts])
        blocks = [(incidence(pairs, members, (len(firsts), self.columns)), 1)]
        if self.kind == "tree":
            labels = components(n, tails, heads)
            roots = incidence(labels, self.arcs + np.arange(n), (labels.max() + 1, self.columns))
            blocks += [(roots, 1), (-self.by_node(self.out, 0, 1), -1)]
        return stacked(blocks)

    def starved(self, tails: Ints, heads: Ints, flow: Point, supply: Point) -> Any:
        n = self.order
        tails, heads = np.append(tails, np.full(n, n)), np.append(heads, range(n))
        used = (room := np.append(flow, supply)) > 1e-6
        return starved_sets(n, tails[used], heads[used], room[used], np.arange(n), 0.99)[:, :n]

    def cuts(self, point: Point) -> Rows:
        """Each set is entered or holds a root. In a tree it is also left, or holds a leaf."""
        n, tails, heads = self.order, self.graph.tails, self.graph.heads
        flow, roots, leaves = np.split(point, [self.arcs, self.arcs + n])
        if self.has_edges:
            tails, heads = np.append(tails, heads), np.append(heads, tails)
            flow = np.tile(flow / 2, 2)
        if self.kind == "cycle":
            sides = self.starved(tails, heads, flow, np.eye(1, n)[0]).toarray() > 0
            sets = csr_array((sides ^ (2 * sides.sum(axis=1) > n)[:, None]) * 1.0)
        else:
            sets = self.starved(tails, heads, flow, roots)
        inside = (sets @ self.out).multiply(sets @ self.into)
        blocks = [(hstack([inside, csr_array((sets.shape[0], 2 * n))]), sets.sum(axis=1) - 1)]
        if self.kind == "tree":
            sets = self.starved(heads, tails, flow, leaves)
            leaving = sets @ self.out - (sets @ self.out).multiply(sets @ self.into)
            blocks.append((-hstack([leaving, csr_array(sets.shape), sets]), -1))
        return stacked(blocks)

    def objectives(self) -> list[Ints]:
        return [self.costs] if self.kind == "cycle" else [self.leaves, self.costs]

    def fault(self, used: Ints) -> str:
        n, tails, heads = self.order, self.graph.tails[used], self.graph.heads[used]
        if self.kind == "cycle":
            degrees = np.bincount(np.append(tails, heads), minlength=n)
            labels = components(n, tails, heads, "weak" if self.has_edges else "strong")
            return "it is no cycle" if (degrees != 2).any() or labels.any() else ""
        parents = np.full(n, n)
        parents[heads] = tails
        return fault_in_forest(self.graph, parents, self.kind == "paths")


def cheapest(job: Job, solve: Callable[[Priced], Point], allow_edges: bool) -> Run:
    graph, weights, scale = read_weighted(job.path)

    def work() -> tuple[Priced, Point]:
        model = Priced(graph, weights, job.kind, allow_edges)
        return model, solve(model)

    (model, point), seconds = job.limited(work)
    used = np.flatnonzero(point[: model.arcs] > 0.5)
    leaves = max(1, graph.order - len(np.unique(model.graph.tails[used])))
    leaves, cost = 1 if job.kind == "cycle" else leaves, float(model.costs[used].sum()) / scale
    sizes = graph.order, len(weights)
    return Run("optimal", leaves, leaves, cost, seconds, *sizes, fault=model.fault(used))
