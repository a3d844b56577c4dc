"""CP-SAT with its circuit constraints: the cheapest cycle, paths or forest, and a longest path."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from graphs import Graph, read_edge_list
from job import Job, Run
from peers.cpsat import Collector, add_routes, add_rows, new_solver
from peers.model import Point
from peers.priced import Priced, cheapest


def add_structure(program: Any, model: Priced) -> list[Any]:
    """Returns the model's columns. No constraint of CP-SAT says "tree", so that takes rows."""
    graph, arcs = model.graph, [program.new_bool_var("") for _ in range(model.arcs)]
    if model.kind == "cycle":
        ends = graph.tails.tolist(), graph.heads.tolist()
        program.add_circuit(list(zip(*ends, arcs, strict=True)))
        return arcs
    if model.kind == "paths":
        return arcs + add_routes(program, graph, arcs)
    columns = arcs + [program.new_bool_var("") for _ in range(2 * graph.order)]
    program.add_bool_and([~columns[k] for k in np.flatnonzero(model.uppers() == 0)])
    matrix, limits = model.equations()
    for rows in ((matrix, limits), (-matrix, -limits), model.first_rows()):
        add_rows(program, columns, rows)
    return columns


def solve(model: Priced) -> Point:
    program = cp_model.CpModel()
    columns = add_structure(program, model)
    for objective in model.objectives():
        total = cp_model.LinearExpr.weighted_sum(columns, objective[: len(columns)].tolist())
        program.minimize(total)
        while True:
            solver, collector = new_solver(), Collector(len(columns))
            if (status := solver.solve(program, collector)) != cp_model.OPTIMAL:
                raise RuntimeError(f"CP-SAT ended with {status}")
            point = collector.points[-1]
            if model.kind != "tree" or not len(model.cuts(point)[1]):
                break
            for earlier in collector.points[-3:]:
                add_rows(program, columns, model.cuts(earlier))
        program.add(total <= round(solver.objective_value))
        for column, value in zip(columns, point.tolist(), strict=True):
            if objective is model.leaves:
                program.add_hint(column, int(value))
    return point


def run(job: Job) -> Run:
    return cheapest(job, solve, allow_edges=False)


def is_path(graph: Graph, used: Any) -> bool:
    successors = dict(zip(graph.tails[used].tolist(), graph.heads[used].tolist(), strict=True))
    walk = list(set(successors) - set(successors.values()))[:1]
    while walk and walk[-1] in successors:
        walk.append(successors.pop(walk[-1]))
    return not len(used) or len(set(walk)) == len(used) + 1


def longest_path(job: Job) -> Run:
    """One circuit through a further node, in which a node that is left out has a loop."""
    graph = read_edge_list(job.path)
    n, m = graph.order, len(graph.tails)
    collector, bounds = Collector(m), [n - 1.0]

    def work() -> None:
        program, solver, nodes = cp_model.CpModel(), new_solver(), list(range(n))
        tails = graph.tails.tolist() + nodes + nodes + [n] * n
        heads = graph.heads.tolist() + nodes + [n] * n + nodes
        literals = [program.new_bool_var("") for _ in tails]
        program.add_circuit(list(zip(tails, heads, literals, strict=True)))
        program.maximize(n - 1 - cp_model.LinearExpr.sum(literals[m : m + n]))
        solver.best_bound_callback = bounds.append
        if (status := solver.solve(program, collector)) != cp_model.OPTIMAL:
            raise RuntimeError(f"CP-SAT ended with {status}")
        bounds.append(solver.objective_value)

    def so_far() -> Run:
        used = np.flatnonzero(collector.points[-1] if collector.points else [])
        fault = "" if is_path(graph, used) else "its answer is no path"
        return Run("optimal", len(used), math.floor(min(bounds)), nodes=n, arcs=m, fault=fault)

    seconds = job.limited(work, so_far)[1]
    return replace(so_far(), seconds=seconds)
