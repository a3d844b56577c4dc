"""minlob beside HiGHS and CP-SAT: the fewest leaves, the least cost, and longest paths."""

import statistics
from collections.abc import Callable
from dataclasses import replace

from graphs import EDGE_LISTS, TOURS, files_in, plain_path, read_weighted
from job import Run
from peers.arrays import components
from report import figure, listing, mean_ratio, table
from runs import Runner, Task

Results = dict[Task, dict[str, Run]]
KINDS = ("tree", "paths")
# Tasks that a peer proves faster than this mostly measure Python.
TRIVIAL_SECONDS = 0.1


def leaf_tasks(runner: Runner, kinds: tuple[str, ...] = KINDS) -> list[list[Task]]:
    """The tasks of each graph."""
    paths = files_in(runner.settings.folder, EDGE_LISTS)[:: runner.settings.every]
    return [[Task(path, kind) for kind in kinds] for path in paths]


def flat(groups: list[list[Task]]) -> list[Task]:
    return [task for group in groups for task in group]


def contest(
    runner: Runner, groups: list[list[Task]], ours: str, peers: Callable[[Task], dict[str, Run]]
) -> Results:
    shared = flat(groups[:: runner.settings.peers_every])

    def attempt(task: Task) -> dict[str, Run]:
        runs = {"minlob": runner.run(task, ours), **(peers(task) if task in shared else {})}
        runner.compare(task, runs.values())
        return runs

    return runner.map(attempt, flat(groups))


def standings(results: Results, limit: float, has_gaps: bool = True) -> list[str]:
    shared = {task: runs for task, runs in results.items() if len(runs) > 1}
    columns = {
        name: [runs[name] for runs in shared.values()] for name in next(iter(shared.values()))
    }
    if len(shared) < len(results):
        columns["minlob, on all"] = [runs["minlob"] for runs in results.values()]
    rows = []
    for name, runs in columns.items():
        gaps = [run.gap() for run in runs]
        rows.append([name, f"{sum(run.is_proven(limit) for run in runs)} of {len(runs)}"])
        rows[-1] += [f"{statistics.mean(gaps):.2%}", f"{max(gaps):.2%}"] * has_gaps
    ratios, losses = [], []
    for task, answers in shared.items():
        ours, *peers = (run.time(limit) for run in answers.values())
        if min(peers) > TRIVIAL_SECONDS and min(ours, *peers) < limit:
            ratios.append(min(peers) / ours)
        if min(peers) < ours:
            shown = figure(ours) if ours < limit else "no proof"
            losses.append((min(peers) / ours, f"{task} ({shown} against {figure(min(peers))})"))
    return [
        table(["Solver", f"Proven in {limit:g} s", *["Mean gap", "Widest gap"] * has_gaps], rows),
        f"Speedup: {mean_ratio(ratios)}, over {len(ratios)} tasks. "
        + listing("A peer is faster", [text for _, text in sorted(losses)]),
    ]


def worse_answers(results: Results, sign: int) -> str:
    losses = []
    for task, answers in results.items():
        ours, *peers = answers.values()
        for title, direction in (("value", sign), ("bound", -sign)):
            ends = [end for run in peers if (end := getattr(run, title)) is not None]
            own = getattr(ours, title)
            if ends and (own is None or any(direction * end < direction * own for end in ends)):
                best = min(ends) if direction > 0 else max(ends)
                losses.append(f"{task} ({title} {own} against {best})")
    return listing("A peer ends with a better solution or bound", losses)


def left_open(results: Results, limit: float) -> str:
    ours = {task: runs["minlob"] for task, runs in results.items()}
    tasks = [task for task, run in ours.items() if not run.is_proven(limit)]
    tasks.sort(key=lambda task: -ours[task].gap())
    texts = [f"{task} ({ours[task].value}, bound {ours[task].bound})" for task in tasks]
    return listing("minlob leaves open, widest first", texts)


def better_cpsat(runner: Runner, task: Task) -> Run:
    """CP-SAT is credited with the better of two models, so the second need only beat the first."""
    limit = runner.settings.limit
    first = runner.run(task, "peers.cpsat.fewest_leaves")
    second = runner.run(task, "peers.cpsat.fewest_leaves_with_routes", first.time(limit))
    runner.compare(task, [first, second])
    best = min(first, second, key=lambda run: (run.time(limit), run.gap()))
    values = [run.value for run in (first, second) if run.value is not None]
    bounds = [run.bound for run in (first, second) if run.bound is not None]
    return replace(best, value=min(values, default=None), bound=max(bounds, default=None))


def optimum(runner: Runner) -> list[str]:
    def peers(task: Task) -> dict[str, Run]:
        highs = runner.run(task, "peers.highs.fewest_leaves")
        return {"HiGHS": highs, "CP-SAT": better_cpsat(runner, task)}

    results, limit = contest(runner, leaf_tasks(runner), "ours.solve", peers), runner.settings.limit
    *blocks, speed = standings(results, limit)
    return [*blocks, f"{speed}\n{worse_answers(results, 1)}\n{left_open(results, limit)}"]


def longest(runner: Runner) -> list[str]:
    def peers(task: Task) -> dict[str, Run]:
        return {"CP-SAT": runner.run(task, "peers.circuits.longest_path")}

    results = contest(runner, leaf_tasks(runner, ("longest",)), "ours.solve", peers)
    *blocks, speed = standings(results, runner.settings.limit)
    return [*blocks, f"{speed}\n{worse_answers(results, -1)}".replace(" longest (", " (")]


def assignment_row(runner: Runner, task: Task) -> list[object]:
    solvers = ["peers.libraries.scipy_assignment", "peers.libraries.ortools_assignment"]
    runs = [runner.run(task, solver) for solver in ["ours.solve cheapest 1", *solvers]]
    runner.compare(task, runs)
    limit = runner.settings.limit
    times = [figure(run.seconds) if run.is_proven(limit) else f"over {limit:g}" for run in runs]
    return [task, figure(runs[0].arcs), *times]


def assignments(runner: Runner, tasks: list[Task]) -> str:
    rows = runner.map(lambda task: assignment_row(runner, task), tasks).values()
    return table(["Acyclic task", "Arcs", "minlob, s", "SciPy, s", "OR-Tools, s"], rows)


def costs(runner: Runner) -> list[str]:
    def peers(task: Task) -> dict[str, Run]:
        highs = runner.run(task, "peers.highs_costs.run")
        return {"HiGHS": highs, "CP-SAT": runner.run(task, "peers.circuits.run")}

    cyclic: list[list[Task]] = []
    acyclic: list[list[Task]] = []
    for path in files_in(runner.settings.folder, (*TOURS, ".csv"))[:: runner.settings.every]:
        if plain_path(path).suffix in TOURS:
            cyclic.append([Task(path, "cycle")])
            continue
        graph = read_weighted(path)[0]
        has_cycle = components(graph.order, graph.tails, graph.heads).max() + 1 < graph.order
        (cyclic if has_cycle else acyclic).append([Task(path, kind) for kind in KINDS])
    results = contest(runner, cyclic, "ours.solve cheapest 1", peers)
    blocks = standings(results, runner.settings.limit, has_gaps=False) if cyclic else []
    return blocks + [assignments(runner, flat(acyclic))] * bool(acyclic)
