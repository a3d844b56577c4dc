"""What HiGHS and CP-SAT share: the best forest and bound so far, and the check of the answer."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from graphs import Graph, Ints, read_edge_list
from job import Job, Run, clock
from peers.arrays import breadth_first, components, in_source_component, matched_tails
from peers.cuts import Cutter
from peers.model import Model, Point
from peers.repair import forest_near
from peers.wander import Wanderer

TOLERANCE = 1e-4
SEARCH_SHARE = 0.25


def internal_nodes(parents: Ints) -> int:
    return int(np.count_nonzero(np.bincount(parents, minlength=len(parents))[: len(parents)]))


class Proof:
    """Starts from a maximum matching, as both the bound and the guide to a first forest."""

    def __init__(self, graph: Graph, paths: bool) -> None:
        self.last_search = clock()
        self.model = Model(graph, paths)
        pruned = self.model.graph
        self.matching = matched_tails(pruned.order, pruned.tails, pruned.heads)
        point = self.model.point_of(self.matching)
        self.most_picks = int(point.sum())
        self.parents = self.latest = forest_near(self.model, point)
        self.pending: Point | None = None  # the best point of a solver that is still running

    def is_complete(self) -> bool:
        return self.gap() <= 0

    def offer_point(self, point: Point) -> None:
        self.latest = forest_near(self.model, point)
        self.offer_forest(self.latest)

    @cached_property
    def cutter(self) -> Cutter:
        return Cutter(self.model)

    @cached_property
    def wanderer(self) -> Wanderer:
        return Wanderer(self.model)

    def search_locally(self) -> None:
        """Searches from the latest forest and then from the best, for a share of the time that all
        else has taken since the last call, and again for as long as that helps."""
        seconds = SEARCH_SHARE * (clock() - self.last_search)
        self.search_from(self.latest, seconds)
        while self.search_from(self.parents, seconds):
            pass
        self.last_search = clock()

    def search_from(self, start: Ints, seconds: float) -> bool:
        """Whether it found a better forest than the best."""
        picks = self.picks()
        if not self.is_complete():
            self.offer_forest(self.wanderer.improved(start, self.most_picks, seconds))
        return self.picks() > picks

    def offer_forest(self, parents: Ints) -> None:
        self.parents = max(parents, self.parents, key=internal_nodes)

    def picks(self) -> int:
        return internal_nodes(self.parents)

    def gap(self) -> int:
        return self.most_picks - self.picks()

    def offer_bound(self, picks: float) -> None:
        self.most_picks = math.floor(min(self.most_picks, picks + TOLERANCE))

    def warm_start(self) -> Point:
        model, n = self.model, len(self.parents)
        tails, children = np.unique(self.parents, return_index=True)
        point = np.zeros(model.columns)
        point[model.graph.find(tails[tails < n], children[tails < n])] = 1
        point[model.arcs :] = self.parents[model.free_roots] == n
        return point


def fault_in_forest(graph: Graph, parents: Ints, paths: bool) -> str:
    n = graph.order
    roots, children = np.flatnonzero(parents == n), np.flatnonzero(parents != n)
    if (parents < 0).any() or (graph.find(parents[children], children) < 0).any():
        return "a tree arc is not in the graph"
    if len(breadth_first(n, parents[children], children, roots)[0]) < n:
        return "the forest has a cycle"
    if paths:
        return "a path forks" if internal_nodes(parents) < len(children) else ""
    labels = components(n, graph.tails, graph.heads)
    sources = np.unique(labels[in_source_component(labels, graph.tails, graph.heads)])
    return "" if len(roots) == len(sources) else "the forest has too many roots"


def prove(job: Job, close_gap: Callable[[Proof], None]) -> Run:
    graph, paths = read_edge_list(job.path), job.kind == "paths"
    proofs: list[Proof] = []

    def work() -> None:
        proofs.append(proof := Proof(graph, paths))
        proof.search_locally()
        if not proof.is_complete():
            close_gap(proof)

    def so_far() -> Run:
        run = Run(nodes=graph.order, arcs=len(graph.tails))
        for proof in proofs:
            run.bound, parents = graph.order - proof.most_picks, proof.parents
            if proof.pending is not None:
                parents = max(parents, forest_near(proof.model, proof.pending), key=internal_nodes)
            run.value = graph.order - internal_nodes(parents)
            run.status = "optimal" if run.value == run.bound else "feasible"
            run.fault = fault_in_forest(graph, parents, paths)
        return run

    seconds = job.limited(work, so_far)[1]
    return replace(so_far(), seconds=seconds)
