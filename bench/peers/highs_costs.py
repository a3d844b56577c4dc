"""HiGHS on the model with costs: rounds of cuts on the relaxation, then on integer programs."""

from typing import Any

import highspy
import numpy as np
from scipy.sparse import csr_array

from job import Job, Run
from peers.highs import new_solver
from peers.model import Point, Rows
from peers.priced import Priced, cheapest


def add(solver: Any, rows: Rows, are_equations: bool = False) -> int:
    matrix, limits = rows
    lower = limits if are_equations else np.full(len(limits), -highspy.kHighsInf)
    entries = (matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data)
    solver.addRows(len(limits), lower, limits, *entries)
    return len(limits)


def cut_until_feasible(solver: Any, model: Priced, is_integer: bool) -> Point:
    columns = np.arange(model.columns)
    solver.changeColsIntegrality(len(columns), columns, np.full(len(columns), is_integer, np.uint8))
    while True:
        solver.run()
        if (status := solver.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
            raise RuntimeError(f"HiGHS ended with {status}")
        point = np.array(solver.getSolution().col_value)
        earlier = solver.getSavedMipSolutions()[-4:-1] if is_integer else []
        if not add(solver, model.cuts(point)):
            return point
        for solution in earlier:
            add(solver, model.cuts(np.array(solution.col_value)))


def solve(model: Priced) -> Point:
    solver, count = new_solver(), model.columns
    solver.addVars(count, np.zeros(count), model.uppers())
    add(solver, model.equations(), are_equations=True)
    add(solver, model.first_rows())
    for objective in model.objectives():
        solver.changeColsCost(count, np.arange(count), objective * 1.0)
        point = cut_until_feasible(solver, model, is_integer=False)
        if np.abs(point - point.round()).max() > 1e-6:
            point = cut_until_feasible(solver, model, is_integer=True)
        add(solver, (csr_array([objective * 1.0]), np.array([objective @ point.round()])))
    return point


def run(job: Job) -> Run:
    return cheapest(job, solve, allow_edges=True)
