"""minlob, through its Python package."""

import importlib
import sys

from graphs import read_generated
from job import Job, Run, timed
from peers.arrays import adjacency
from settings import BUILD

sys.path.insert(0, str(BUILD / "python"))
minlob = importlib.import_module("minlob")


def solve_matrix(job: Job) -> Run:
    """The matrix is the one that SciPy's matching gets. The tree becomes a dict on demand."""
    graph = read_generated(job.path)
    matrix = adjacency(graph.order, graph.tails, graph.heads)
    result, seconds = timed(lambda: minlob.solve(matrix, threads=1, timelimit=job.limit))
    run = Run(result["status"], result["leaves"], result["bound"], seconds=seconds)
    run.later_seconds = timed(lambda: result["tree"])[1]
    run.verdict = minlob.verify(matrix, result)
    return run
