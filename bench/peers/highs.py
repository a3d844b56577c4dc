"""HiGHS on the matching model: rounds of cuts on the relaxation, then on integer programs."""

import math
from typing import Any

import highspy
import numpy as np
from scipy.sparse import vstack

from graphs import Ints
from job import Job, Run, clock
from peers.arrays import Mask, koenig_cover
from peers.cuts import rounded_sums
from peers.model import Point, Rows
from peers.proof import TOLERANCE, Proof, prove

# The relaxation is left after this many rounds in which neither bound nor forest improved.
IDLE_ROUNDS = 12


def new_solver() -> Any:
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 1)
    solver.setOptionValue("mip_rel_gap", 0.0)
    solver.setOptionValue("mip_abs_gap", 0.99)
    solver.setOptionValue("mip_improving_solution_save", True)
    return solver


class Program:
    """Maximizes the picks, with all but some columns of the model held at 0."""

    def __init__(self, proof: Proof, columns: Ints, rows: Rows) -> None:
        self.proof, self.columns = proof, columns
        self.solver = solver = new_solver()
        count = len(columns)
        solver.addVars(count, np.zeros(count), np.full(count, highspy.kHighsInf))
        solver.changeColsCost(
            count, np.arange(count), np.where(columns < proof.model.arcs, -1.0, 0)
        )
        self.blocks: list[Rows] = []
        self.add(rows)

    def add(self, rows: Rows) -> int:
        self.blocks.append(rows)
        matrix, limits = rows[0][:, self.columns], rows[1]
        lower = np.full(len(limits), -highspy.kHighsInf)
        entries = (matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data)
        self.solver.addRows(len(limits), lower, limits, *entries)
        return len(limits)

    def rows(self) -> Rows:
        matrices, limits = zip(*self.blocks, strict=True)
        return vstack(matrices, format="csr"), np.concatenate(limits)

    def optimize(self) -> bool:
        """Whether it finished in time."""
        self.solver.run()
        status = self.solver.getModelStatus()
        if status not in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInterrupt):
            raise RuntimeError(f"HiGHS ended with {status}")
        return status == highspy.HighsModelStatus.kOptimal

    def point(self, values: Any) -> Point:
        point = np.zeros(self.proof.model.columns)
        point[self.columns] = values
        return point


def relaxation_at_matching(proof: Proof) -> Program:
    """The matching and its cover are a best basis for the rows of the tails and heads, so the
    dual simplex method has only the other rows to mend."""
    model, status = proof.model, highspy.HighsBasisStatus
    matrix, limits = model.first_rows()
    tight = koenig_cover(model.graph.tails, model.graph.heads, proof.matching)
    tight = np.pad(tight, (0, len(limits) - len(tight)))
    needed = tight | (np.diff(matrix.indptr) > 1)
    program = Program(proof, np.arange(model.columns), (matrix[needed], limits[needed]))
    basis = highspy.HighsBasis()
    picked = model.point_of(proof.matching).tolist()
    basis.col_status = [status.kBasic if each else status.kLower for each in picked]
    basis.row_status = [status.kUpper if each else status.kBasic for each in tight[needed].tolist()]
    basis.alien = False
    program.solver.setBasis(basis)
    return program


def cut_relaxation(relaxation: Program) -> tuple[Point, Point]:
    """Returns the last point, and for each column a bound on the picks of a forest that uses it."""
    proof, solver, idle = relaxation.proof, relaxation.solver, 0
    while True:
        gap = proof.gap()
        relaxation.optimize()
        solution, picks = solver.getSolution(), -solver.getInfo().objective_function_value
        point = relaxation.point(solution.col_value)
        proof.offer_bound(picks)
        proof.offer_point(point)
        proof.search_locally()
        idle = idle + 1 if proof.gap() == gap else 0
        if not proof.is_complete() and idle < IDLE_ROUNDS:
            sums = rounded_sums(relaxation.rows(), -np.array(solution.row_dual), point)
            if relaxation.add(proof.cutter.cuts(point)) + relaxation.add(sums):
                continue
        return point, picks - np.array(solution.col_dual)


def integer_program(relaxation: Program, columns: Ints) -> Program:
    program = Program(relaxation.proof, columns, relaxation.rows())
    solver, count = program.solver, len(columns)
    solver.changeColsBounds(count, np.arange(count), np.zeros(count), np.ones(count))
    solver.changeColsIntegrality(count, np.arange(count), np.ones(count, dtype=np.uint8))
    return program


def cut_integer_program(relaxation: Program, usable: Mask, seconds: float) -> None:
    """Looks for a better forest among the usable columns and those of the best forest. Without a
    time limit they must hold all better forests, since the result is taken as a bound."""
    proof, deadline = relaxation.proof, clock() + seconds
    start = proof.warm_start()
    columns = np.flatnonzero(usable | (start > 0))
    program = integer_program(relaxation, columns)
    solver = program.solver

    def on_progress(event: Any) -> None:
        if seconds == math.inf:
            proof.offer_bound(max(-event.data_out.mip_dual_bound, proof.picks()))
        event.interrupt(clock() > deadline)

    def on_solution(event: Any) -> None:
        proof.pending = program.point(event.data_out.mip_solution).round()

    solver.cbMipInterrupt.subscribe(on_progress)
    solver.cbMipImprovingSolution.subscribe(on_solution)
    while not proof.is_complete() and clock() < deadline:
        solver.setSolution(len(columns), np.arange(len(columns)), start[columns])
        finished = program.optimize()
        picks = -solver.getInfo().mip_dual_bound
        if seconds == math.inf:
            proof.offer_bound(picks)
        for solution in [*solver.getSavedMipSolutions(), solver.getSolution()]:
            point = program.point(solution.col_value).round()
            proof.offer_point(point)
            if not proof.is_complete():
                cuts = proof.cutter.cuts(point)
                program.add(cuts)
                relaxation.add(cuts)
        proof.search_locally()
        if not finished or picks + TOLERANCE < proof.picks() + 1:
            return


def close_gap(proof: Proof) -> None:
    """The first integer program is small, and only looks for a forest near the relaxation."""
    began = clock()
    relaxation = relaxation_at_matching(proof)
    point, picks_with = cut_relaxation(relaxation)
    if not proof.is_complete():
        cut_integer_program(relaxation, point > TOLERANCE, clock() - began)
    if not proof.is_complete():
        cut_integer_program(relaxation, picks_with + TOLERANCE >= proof.picks() + 1, math.inf)


def fewest_leaves(job: Job) -> Run:
    return prove(job, close_gap)
