"""Local search: random changes at the leaves of a forest, of which none adds a leaf."""

import random
import time

import numpy as np

from graphs import Ints
from peers.model import Model

MOVES_PER_CLOCK_READING = 50


class Wanderer:
    def __init__(self, model: Model) -> None:
        graph = model.graph
        self.paths = model.paths
        self.top = graph.order  # the parent of every root
        self.random = random.Random(1)
        self.arcs = set(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))
        self.successors: list[list[int]] = [[] for _ in range(graph.order)]
        self.predecessors: list[list[int]] = [[] for _ in range(graph.order)]
        for tail, head in self.arcs:
            self.successors[tail].append(head)
            self.predecessors[head].append(tail)
        self.parent: list[int] = []
        self.children: list[int] = []
        self.leaves: list[int] = []  # may also hold nodes that no longer are leaves
        self.internal = 0

    def hang(self, node: int, parent: int) -> None:
        former, self.parent[node] = self.parent[node], parent
        if former == parent:
            return
        self.children[parent] += 1
        self.internal += self.children[parent] == 1
        self.children[former] -= 1
        if self.children[former] == 0:
            self.internal -= 1
            self.leaves.append(former)

    def adopt(self, leaf: int, node: int) -> None:
        """Makes the node a child of the leaf. If it is the leaf's own root, the root moves."""
        parent, ancestor, fork = self.parent, leaf, leaf
        while ancestor != node and ancestor != self.top:
            if self.children[parent[ancestor]] > 1:
                fork = ancestor
            ancestor = parent[ancestor]
        if ancestor == self.top:
            self.hang(node, leaf)
        elif parent[node] == self.top and fork != leaf:
            self.hang(fork, self.top)
            self.hang(node, leaf)

    def turn(self, leaf: int, node: int) -> None:
        """Reverses the unbranched path that ends in the leaf, and hangs it from the node."""
        path = [leaf]
        while (above := self.parent[path[-1]]) != node and self.children[above] == 1:
            if (path[-1], above) not in self.arcs:
                return
            path.append(above)
        for child, parent in zip(path, [node, *path], strict=False):
            self.hang(child, parent)

    def move(self) -> None:
        leaves = self.leaves
        place = self.random.randrange(len(leaves))
        leaf = leaves[place]
        leaves[place] = leaves[-1]
        leaves.pop()
        if self.children[leaf] or not self.successors[leaf]:
            return
        if self.predecessors[leaf] and self.random.random() < 0.5:
            self.turn(leaf, self.random.choice(self.predecessors[leaf]))
        else:
            self.adopt(leaf, self.random.choice(self.successors[leaf]))
        if not self.children[leaf]:
            leaves.append(leaf)

    def improved(self, parents: Ints, wanted: int, seconds: float) -> Ints:
        """Stops early at `wanted` internal nodes."""
        deadline = time.perf_counter() + seconds
        children = np.bincount(parents, minlength=self.top + 1)
        children[self.top] += 2  # so that it always counts as a fork
        self.parent, self.children = parents.tolist(), children.tolist()
        self.leaves = np.flatnonzero(children == 0).tolist()
        self.internal = self.top - len(self.leaves)
        while self.leaves and self.internal < wanted and time.perf_counter() < deadline:
            for _ in range(MOVES_PER_CLOCK_READING):
                if self.leaves:
                    self.move()
        parents = np.array(self.parent)
        if self.paths:
            tails, first_children = np.unique(parents, return_index=True)
            parents = np.full(self.top, self.top)
            parents[first_children] = tails
        return parents
