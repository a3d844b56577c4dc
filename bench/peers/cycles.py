"""Reads a graph for a peer that looks for a Hamiltonian cycle, and checks what it finds."""

from collections.abc import Callable

import numpy as np

from graphs import Graph, read_undirected
from peers.job import Job
from runs import Run


def is_cycle(graph: Graph, successors: dict[int, int]) -> bool:
    walk = [0]
    while len(walk) <= graph.order and walk[-1] in successors:
        walk.append(successors[walk[-1]])
    nodes = np.array(walk)
    closed = len(walk) > graph.order and len(set(walk)) == graph.order and walk[-1] == 0
    return closed and bool((graph.find(nodes[:-1], nodes[1:]) >= 0).all())


def find_cycle(job: Job, solve: Callable[[Graph], tuple[dict[int, int], float]]) -> Run:
    """`solve` returns each node's successor, or nothing if there is no cycle, and its time."""
    graph = read_undirected(job.path)
    successors, seconds = solve(graph)
    run = Run("none", seconds=seconds, nodes=graph.order, arcs=len(graph.tails))
    if successors:
        run.status = "optimal"
        run.fault = "" if is_cycle(graph, successors) else "its answer is no Hamiltonian cycle"
    return run
