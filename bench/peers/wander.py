"""Drives the local search of wander.c."""

import ctypes

import numpy as np

from graphs import Ints
from job import clock
from peers.model import Model
from peers.native import INTEGERS, compiled, integers

MOVES_PER_CLOCK_READING = 2000


class Forest(ctypes.Structure):
    _fields_ = (
        ("top", ctypes.c_int64),
        ("movable_arcs", ctypes.c_int64),
        *((name, INTEGERS) for name in ("tail", "head", "opposite", "first_out")),
        *((name, INTEGERS) for name in ("entering", "parent", "children", "ends", "is_listed")),
        ("end_count", ctypes.c_int64),
        ("internal", ctypes.c_int64),
        ("random", ctypes.c_uint64),
    )


wander = compiled("wander").wander
wander.argtypes = (ctypes.POINTER(Forest), ctypes.c_int64, ctypes.c_int64)
wander.restype = None


class Wanderer:
    def __init__(self, model: Model) -> None:
        self.model = model
        graph, n = model.graph, model.graph.order
        self.forest = Forest(top=n, movable_arcs=model.arcs + n * model.paths, random=1)
        self.forest.tail = integers(np.append(graph.tails, np.full(n, n)))
        self.forest.head = integers(np.append(graph.heads, np.arange(n)))
        self.forest.opposite = integers(np.append(model.opposite, np.full(n, -1)))
        self.forest.first_out = integers(np.searchsorted(graph.tails, np.arange(n + 1)))

    def load(self, parents: Ints) -> None:
        graph, n = self.model.graph, len(parents)
        nodes = np.arange(n)
        children = np.bincount(parents, minlength=n + 1)
        children[n] += 2  # so that `top` always counts as a fork
        is_end = (children[:n] == 0) & (np.bincount(graph.tails, minlength=n) > 0)
        entering = graph.find(parents % n, nodes)
        self.forest.entering = integers(np.where(parents < n, entering, self.model.arcs + nodes))
        self.forest.parent = integers(parents)
        self.forest.children = integers(children)
        self.forest.ends = integers(np.argsort(~is_end, kind="stable"))
        self.forest.is_listed = integers(is_end)
        self.forest.end_count = np.count_nonzero(is_end)
        self.forest.internal = np.count_nonzero(children[:n])

    def parents(self) -> Ints:
        """For paths, each fork keeps one child, and the others start paths."""
        n = self.forest.top
        parents = np.ctypeslib.as_array(self.forest.parent, (n,)).astype(np.int64)
        if self.model.paths:
            tails, first_children = np.unique(parents, return_index=True)
            parents = np.full(n, n)
            parents[first_children] = tails
        return parents

    def improved(self, parents: Ints, wanted: int, seconds: float) -> Ints:
        """Stops early at `wanted` internal nodes."""
        deadline = clock() + seconds
        self.load(parents)
        while self.forest.internal < wanted and clock() < deadline:
            wander(self.forest, MOVES_PER_CLOCK_READING, wanted)
        return self.parents()
