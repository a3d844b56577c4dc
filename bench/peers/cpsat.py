"""CP-SAT: two models of the fewest leaves."""

from functools import partial
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from graphs import Graph
from job import Job, Run
from peers.model import Point, Rows
from peers.proof import Proof, prove


class Collector(cp_model.CpSolverSolutionCallback):
    """Keeps every solution on the way, since each may give cuts and a better forest."""

    def __init__(self, columns: int, proof: Proof | None = None) -> None:
        super().__init__()
        self.columns, self.proof = columns, proof
        self.points: list[Point] = []

    def on_solution_callback(self) -> None:
        self.points.append(np.array(list(self.response_proto.solution), float)[: self.columns])
        if self.proof:
            self.proof.pending = self.points[-1]


def new_solver() -> Any:
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    # The bound comes from the relaxation, which by default leaves out most rows and cuts.
    solver.parameters.linearization_level = 2
    solver.parameters.root_lp_iterations = 10**6
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    solver.parameters.max_presolve_iterations = 1
    return solver


def add_rows(program: Any, variables: list[Any], rows: Rows) -> None:
    matrix, limits = rows
    starts, columns = matrix.indptr.tolist(), matrix.indices.tolist()
    signs = matrix.data.astype(int).tolist()
    for start, end, limit in zip(starts, starts[1:], limits.tolist(), strict=False):
        terms = [variables[column] for column in columns[start:end]]
        if limit == 1 and min(signs[start:end]) == 1:
            program.add_at_most_one(terms)
        else:
            program.add(cp_model.LinearExpr.weighted_sum(terms, signs[start:end]) <= int(limit))


def add_routes(program: Any, graph: Graph, picks: list[Any]) -> list[Any]:
    """The picks form paths, which are routes from a depot. Returns the starts, then the ends."""
    n = graph.order
    stops = [program.new_bool_var("") for _ in range(2 * n)]
    tails = [*(graph.tails + 1).tolist(), *[0] * n, *range(1, n + 1)]
    heads = [*(graph.heads + 1).tolist(), *range(1, n + 1), *[0] * n]
    program.add_multiple_circuit(list(zip(tails, heads, picks + stops, strict=True)))
    return stops


def add_hints(program: Any, variables: list[Any], proof: Proof) -> None:
    graph, point = proof.model.graph, proof.warm_start()
    picks = point[: proof.model.arcs]
    stops = [1 - np.bincount(ends, picks, graph.order) for ends in (graph.heads, graph.tails)]
    program.clear_hints()
    for variable, value in zip(variables, np.concatenate([point, *stops]).tolist(), strict=False):
        program.add_hint(variable, int(value))


def close_gap(proof: Proof, routes: bool) -> None:
    model, program = proof.model, cp_model.CpModel()
    variables = [program.new_bool_var("") for _ in range(model.columns)]
    matrix, limits = model.first_rows()
    needed = np.diff(matrix.indptr) > 1
    add_rows(program, variables, (matrix[needed], limits[needed]))
    if routes:
        variables += add_routes(program, model.graph, variables[: model.arcs])
    program.maximize(cp_model.LinearExpr.sum(variables[: model.arcs]))
    while not proof.is_complete():
        add_hints(program, variables, proof)
        solver, collector = new_solver(), Collector(model.columns, proof)
        solver.parameters.add_lp_constraints_lazily = False
        solver.best_bound_callback = proof.offer_bound
        if (status := solver.solve(program, collector)) != cp_model.OPTIMAL:
            raise RuntimeError(f"CP-SAT ended with {status}")
        proof.offer_bound(solver.best_objective_bound)
        for point in collector.points[-3:]:
            proof.offer_point(point)
            add_rows(program, variables, proof.cutter.cuts(point))
        proof.search_locally()


def fewest_leaves(job: Job) -> Run:
    return prove(job, partial(close_gap, routes=False))


def fewest_leaves_with_routes(job: Job) -> Run:
    return prove(job, partial(close_gap, routes=True))
