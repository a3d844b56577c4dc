"""Single calls into graph libraries. Building their own form of the graph is not timed."""

from collections.abc import Callable

import igraph
import numpy as np
from ortools.graph.python import min_cost_flow
from scipy.sparse import csgraph, csr_array

from graphs import Graph, Ints, read_generated, read_weighted
from job import Job, Run
from peers.arrays import adjacency


def scipy_matching(job: Job) -> Run:
    graph = read_generated(job.path)
    matrix = adjacency(graph.order, graph.tails, graph.heads)
    partners, seconds = job.limited(lambda: csgraph.maximum_bipartite_matching(matrix))
    return Run("optimal", value=int((partners < 0).sum()), seconds=seconds)


def igraph_matching(job: Job) -> Run:
    graph = read_generated(job.path)
    n = graph.order
    double = igraph.Graph(2 * n, np.column_stack([graph.tails, graph.heads + n]))
    sides = [False] * n + [True] * n
    # The public method wraps this one, and spends further time on a Python object.
    match = igraph.GraphBase._maximum_bipartite_matching
    partners, seconds = job.limited(lambda: match(double, sides, None))
    return Run("optimal", value=partners[:n].count(-1), seconds=seconds)


def igraph_reading(job: Job) -> Run:
    with job.path.open("rb", buffering=0) as file:
        file.readline()  # Read_Ncol knows no comments.
        graph, seconds = job.limited(lambda: igraph.Graph.Read_Ncol(file, weights=False))
    return Run("optimal", seconds=seconds, nodes=graph.vcount(), arcs=graph.ecount())


def assignment(job: Job, match: Callable[[Graph, Ints], tuple[Ints, float]]) -> Run:
    """On an acyclic graph the cheapest of the largest matchings gives the paths. In a tree, a node
    that is not matched hangs from its cheapest arc, so only the excess over that one counts."""
    graph, weights, scale = read_weighted(job.path)
    least = np.zeros(graph.order, dtype=np.int64)
    if job.kind == "tree":
        least[graph.heads] = weights
        np.minimum.at(least, graph.heads, weights)
    excess = weights - least[graph.heads]
    arcs, seconds = match(graph, excess)
    leaves, cost = graph.order - len(arcs), float(excess[arcs].sum() + least.sum()) / scale
    return Run("optimal", leaves, leaves, cost, seconds, graph.order, len(weights))


def scipy_assignment(job: Job) -> Run:
    def match(graph: Graph, weights: Ints) -> tuple[Ints, float]:
        """Each tail has a costly head of its own, since all must be matched."""
        n, positive = graph.order, weights - weights.min() + 1.0
        tails, heads = np.append(graph.tails, range(n)), np.append(graph.heads, range(n, 2 * n))
        costs = np.append(positive, np.full(n, n * positive.max()))
        matrix = csr_array((costs, (tails.astype(np.int32), heads.astype(np.int32))))
        ends, seconds = job.limited(lambda: csgraph.min_weight_full_bipartite_matching(matrix))
        return graph.find(*(side[ends[1] < n].astype(np.int64) for side in ends)), seconds

    return assignment(job, match)


def ortools_assignment(job: Job) -> Run:
    def match(graph: Graph, weights: Ints) -> tuple[Ints, float]:
        n, flow = graph.order, min_cost_flow.SimpleMinCostFlow()
        ones = np.ones_like(weights)
        arcs = flow.add_arcs_with_capacity_and_unit_cost(
            graph.tails, graph.heads + n, ones, weights
        )
        flow.set_nodes_supplies(np.arange(2 * n), np.repeat([1, -1], n))
        status, seconds = job.limited(flow.solve_max_flow_with_min_cost)
        if status != flow.OPTIMAL:
            raise RuntimeError(f"the flow ended with {status}")
        return np.flatnonzero(flow.flows(arcs)), seconds

    return assignment(job, match)
