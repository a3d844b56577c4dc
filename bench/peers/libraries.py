"""Single calls into graph libraries. Building their own form of the graph is not timed."""

import igraph
import networkx
import numpy as np
from scipy.sparse import csgraph

from graphs import read_generated
from peers.arrays import adjacency
from peers.job import Job
from runs import Run


def scipy_matching(job: Job) -> Run:
    graph = read_generated(job.path)
    matrix = adjacency(graph.order, graph.tails, graph.heads)
    partners, seconds = job.timed(lambda: csgraph.maximum_bipartite_matching(matrix))
    return Run("optimal", value=int((partners < 0).sum()), seconds=seconds)


def igraph_matching(job: Job) -> Run:
    graph = read_generated(job.path)
    n = graph.order
    double = igraph.Graph(2 * n, np.column_stack([graph.tails, graph.heads + n]))
    sides = [False] * n + [True] * n
    # The public method wraps this one, and spends further time on a Python object.
    match = igraph.GraphBase._maximum_bipartite_matching
    partners, seconds = job.timed(lambda: match(double, sides, None))
    return Run("optimal", value=partners[:n].count(-1), seconds=seconds)


def igraph_reading(job: Job) -> Run:
    with job.path.open("rb", buffering=0) as file:
        file.readline()  # Read_Ncol knows no comments.
        graph, seconds = job.timed(lambda: igraph.Graph.Read_Ncol(file, weights=False))
    return Run("optimal", seconds=seconds, nodes=graph.vcount(), arcs=graph.ecount())


def networkx_chains(job: Job) -> Run:
    graph = read_generated(job.path)
    n = graph.order
    dag = networkx.DiGraph(zip(graph.tails.tolist(), graph.heads.tolist(), strict=True))

    def fewest_chains() -> int:
        double = networkx.empty_graph(2 * n)
        double.add_edges_from((u, n + v) for u, v in networkx.transitive_closure_dag(dag).edges)
        return n - len(networkx.bipartite.hopcroft_karp_matching(double, range(n))) // 2

    chains, seconds = job.timed(fewest_chains)
    return Run("optimal", value=chains, seconds=seconds)
