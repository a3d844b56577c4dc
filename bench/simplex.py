"""Gives simplex.c the first relaxation of a path cover: rows for tails, heads and opposite arcs."""

import subprocess

import numpy as np

from graphs import read_edge_list
from job import Job, Run
from peers.model import Model
from settings import BUILD


def solve(job: Job) -> Run:
    """`seconds` is for the first solve, and `later_seconds` for the rest."""
    model = Model(read_edge_list(job.path), paths=True)
    matrix = model.first_rows()[0]
    matrix = matrix[np.diff(matrix.indptr) > 1]
    rows = np.insert(matrix.indices, matrix.indptr[:-1], np.diff(matrix.indptr))
    program = np.append([model.columns, matrix.shape[0]], rows).astype(np.intc).tobytes()
    command = [str(BUILD / "simplexbench"), *job.options]
    try:
        output = subprocess.check_output(command, input=program, timeout=job.limit)
    except subprocess.TimeoutExpired:
        return Run()
    value, first, rest = map(float, output.split())
    return Run("optimal", cost=value, seconds=first, later_seconds=rest)
