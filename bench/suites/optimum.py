"""Proofs of the fewest leaves and paths, beside HiGHS and CP-SAT."""

import statistics
from functools import partial
from pathlib import Path

import contest
import generate
import runs
from contest import Results, Task
from graphs import EDGE_LISTS, files_in
from report import Section, figure, ratio, versions
from runs import Run
from settings import DOC, Settings

SOLVERS = {"minlob": "minlob", "highs": "HiGHS", "cpsat": "CP-SAT"}
COMMANDS = {"tree": "solve -forest 1", "paths": "pathcover"}
# Tasks that a peer proves faster than this mostly measure Python.
TRIVIAL_SECONDS = 0.1


def graph_files(settings: Settings) -> list[Path]:
    if settings.graphs:
        return files_in(settings.graphs, EDGE_LISTS)
    sizes = {generate.dag: 20_000, generate.planted: 20_000, generate.grid: 30, generate.beads: 200}
    return [generate.known_graph(settings, family, size).path for family, size in sizes.items()]


def attempt(settings: Settings, task: Task, solver: str) -> Run:
    limit = settings.limit
    if solver == "minlob":
        return runs.minlob(settings, task.path, COMMANDS[task.kind], limit, once=True)
    first = runs.peer(settings, f"{solver}.fewest_leaves", task.path, task.kind, limit)
    if solver == "highs" or first.fault:
        return first
    # CP-SAT is credited with the better of two models, so the second need only beat the first.
    limit = first.seconds or limit
    second = runs.peer(settings, "cpsat.fewest_leaves_with_routes", task.path, task.kind, limit)
    return first if second.status == "stopped" else second


def check(section: Section, results: Results) -> None:
    for task, answers in results.items():
        best = min((run.value for run in answers.values() if run.value is not None), default=None)
        section.faults += contest.misreadings(task, answers)
        for solver, run in answers.items():
            section.check(f"{task}, {solver}", run, best)


def peer_time(answers: dict[str, Run], limit: float) -> float:
    return min(answers[solver].proof_time(limit) or limit for solver in ("highs", "cpsat"))


def speedup(answers: dict[str, Run], limit: float) -> float:
    return peer_time(answers, limit) / (answers["minlob"].proof_time(limit) or limit)


def summary(results: Results, limit: float) -> list[tuple[str, object]]:
    ours = [answers["minlob"] for answers in results.values()]
    hard = [
        speedup(each, limit)
        for each in results.values()
        if peer_time(each, limit) > TRIVIAL_SECONDS
    ]
    gaps = [ratio(run.value - (run.bound or 0), run.value) or 0 for run in ours if run.value]
    losses = [str(task) for task, answers in results.items() if speedup(answers, limit) < 1]
    return [
        ("Tasks", len(results)),
        *(
            (f"Proven by {title} in {limit:g} s", len(contest.proof_times(results, solver, limit)))
            for solver, title in SOLVERS.items()
        ),
        ("minlob's proofs that `verify` confirms", sum(run.verdict == "optimal" for run in ours)),
        ("minlob's widest gap", f"{max(gaps, default=0):.2%}"),
        (f"Tasks on which the better peer needs more than {TRIVIAL_SECONDS} s", len(hard)),
        (
            "On those, its time over minlob's (geometric mean)",
            figure(statistics.geometric_mean(hard) if hard else None),
        ),
        ("Tasks on which a peer is faster", ", ".join(losses) or "none"),
    ]


def task_row(task: Task, answers: dict[str, Run], limit: float) -> list[object]:
    ours, factor = answers["minlob"], speedup(answers, limit)
    times = [answers[solver].proof_time(limit) for solver in SOLVERS]
    value = ours.value if ours.value == ours.bound else f"{ours.bound} to {ours.value}"
    shown = figure(factor if any(times) else None)
    cells = [task, ours.nodes, ours.arcs, value, ours.verdict, *map(figure, times)]
    return [
        *("–" if cell is None else cell for cell in cells),
        f"**{shown}**" if factor < 1 else shown,
    ]


def draw_plot(settings: Settings, results: Results) -> str:
    from plot import proven_against_time  # Loading matplotlib would delay every other suite.

    times = {SOLVERS[name]: contest.proof_times(results, name, settings.limit) for name in SOLVERS}
    target = (DOC if settings.write else settings.work) / "benchmarks.svg"
    proven_against_time(times, len(results), settings.limit, target)
    return f"![Tasks proven against time]({target.name})"


def run(settings: Settings) -> Section:
    section = Section(versions("highspy", "ortools"))
    paths = graph_files(settings)[:: settings.every]
    tasks = [Task(path, kind) for path in paths for kind in COMMANDS]
    results = contest.run_all(settings, "optimum", tasks, SOLVERS, partial(attempt, settings))
    check(section, results)
    section.add_table(["Measure", "Result"], summary(results, settings.limit))
    section.blocks.append(draw_plot(settings, results))
    section.add_table(
        ["Task", "Nodes", "Arcs", "Optimum", "`verify`"]
        + [f"{title}, s" for title in SOLVERS.values()]
        + ["Better peer / minlob"],
        [task_row(task, answers, settings.limit) for task, answers in results.items()],
    )
    return section
