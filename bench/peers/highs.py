"""HiGHS on the matching model: rounds of cuts on the relaxation, then on the integer program."""

import highspy
import numpy as np

from peers.job import Job
from peers.model import Rows
from peers.proof import Proof, prove
from runs import Run

# The relaxation is left after this many rounds in which neither bound nor forest improved.
IDLE_ROUNDS = 12


def add_rows(solver: highspy.Highs, rows: Rows) -> int:
    matrix, limits = rows
    lower = np.full(len(limits), -highspy.kHighsInf)
    starts = matrix.indptr[:-1]
    solver.addRows(len(limits), lower, limits, matrix.nnz, starts, matrix.indices, matrix.data)
    return len(limits)


def optimize(solver: highspy.Highs) -> None:
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        raise RuntimeError(f"HiGHS ended with {solver.getModelStatus()}")


def cut_relaxation(solver: highspy.Highs, proof: Proof) -> None:
    idle = 0
    while idle < IDLE_ROUNDS:
        gap = proof.gap()
        optimize(solver)
        point = np.array(solver.getSolution().col_value)
        proof.offer_bound(-solver.getInfo().objective_function_value)
        proof.offer_point(point)
        proof.search_locally()
        if proof.is_complete() or not add_rows(solver, proof.model.cuts(point)):
            return
        idle = idle + 1 if proof.gap() == gap else 0


def cut_integer_program(solver: highspy.Highs, proof: Proof) -> None:
    columns = np.arange(proof.model.columns, dtype=np.int32)
    solver.changeColsIntegrality(len(columns), columns, np.ones(len(columns), dtype=np.uint8))
    while not proof.is_complete():
        solver.setSolution(len(columns), columns, proof.warm_start())
        optimize(solver)
        proof.offer_bound(-solver.getInfo().mip_dual_bound)
        points = [solver.getSolution().col_value]
        points += [solution.col_value for solution in solver.getSavedMipSolutions()]
        for point in np.round(points):
            proof.offer_point(point)
            add_rows(solver, proof.model.cuts(point))
        proof.search_locally()


def close_gap(proof: Proof, threads: int) -> None:
    model, solver = proof.model, highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", threads)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("mip_abs_gap", 0.99)
    solver.setOptionValue("mip_improving_solution_save", True)
    solver.addVars(model.columns, np.zeros(model.columns), np.ones(model.columns))
    solver.changeColsCost(model.arcs, np.arange(model.arcs, dtype=np.int32), -np.ones(model.arcs))
    add_rows(solver, model.first_rows())
    cut_relaxation(solver, proof)
    cut_integer_program(solver, proof)


def cuts(job: Job) -> Run:
    return prove(job, close_gap)
