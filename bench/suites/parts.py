"""What the parts of minlob cost and earn: techniques, certificates, the ILP, the simplex method."""

import math
import re
import statistics
import subprocess

from graphs import EDGE_LISTS, files_in
from job import Run
from report import figure, listing, mean_ratio, table
from runs import Runner, Task
from settings import BENCH, BUILD
from suites.contests import KINDS, flat, leaf_tasks

SWITCHES = BENCH.parent / "generic" / "model" / "settings.h"
# Shorter times are mostly noise, and count as this.
LEAST_SECONDS = 0.005


def run_all(runner: Runner, tasks: list[Task], options: str = "") -> dict[Task, Run]:
    runs = runner.map(lambda task: runner.run(task, f"ours.solve {options}".strip()), tasks)
    for task, run in runs.items():
        runner.compare(task, [run, runner.run(task, "ours.solve")])
    return runs


def slowdown(slow: float, fast: float) -> float:
    return max(slow, LEAST_SECONDS) / max(fast, LEAST_SECONDS)


def technique_cells(runner: Runner, name: str, on: dict[Task, Run]) -> list[object]:
    limit = runner.settings.limit
    tasks = [task for task, run in on.items() if name in run.techniques.split()]
    if not tasks:
        return [0, "", "", ""]
    off = run_all(runner, tasks, f"disable {name}")
    ratios = [slowdown(off[task].time(limit), on[task].time(limit)) for task in tasks]
    both = [[runs[task] for task in tasks] for runs in (on, off)]
    proven = " → ".join(str(sum(run.is_proven(limit) for run in runs)) for runs in both)
    gaps = " → ".join(f"{100 * statistics.mean(run.gap() for run in runs):.2f}" for runs in both)
    return [len(tasks), proven, mean_ratio(ratios), gaps]


def techniques(runner: Runner) -> list[str]:
    settings, titles, baselines = runner.settings, ["Without"], []
    strides = {settings.folder: 1} | {settings.also or settings.folder: settings.every}
    for folder, every in strides.items():
        paths = files_in(folder, EDGE_LISTS)[::every]
        baselines.append(run_all(runner, [Task(path, kind) for path in paths for kind in KINDS]))
        titles += [f"Tasks of {len(baselines[-1])} `{paths[0].parent.name}`"]
        titles += ["Proven", "Slowdown", "Mean gap, %"]
    names = re.findall(r'X\(\w+, "(\w+)"\)', SWITCHES.read_text())
    used = {name for on in baselines for run in on.values() for name in run.techniques.split()}
    rows = [
        [f"`{name}`", *(cell for on in baselines for cell in technique_cells(runner, name, on))]
        for name in names
        if name in used
    ]
    idle = [f"`{name}`" for name in names if name not in used]
    return [table(titles, rows), f"No task reports a use of: {', '.join(idle) or '–'}."]


def certify(runner: Runner) -> list[str]:
    tasks, limit = flat(leaf_tasks(runner)), runner.settings.limit
    plain, certified = run_all(runner, tasks), run_all(runner, tasks, "certify 1")
    proven = [task for task in tasks if plain[task].is_proven(limit)]
    done = [task for task, run in certified.items() if run.is_proven(limit)]
    runner.faults += [
        f"{t}: it is not confirmed" for t in done if certified[t].verdict != "optimal"
    ]
    free = sum(plain[task].verdict == "optimal" for task in proven)
    costs = [slowdown(certified[task].time(limit), plain[task].seconds) for task in proven]
    checks = [slowdown(certified[task].later_seconds, certified[task].seconds) for task in done]
    slowest = max(tasks, key=lambda task: certified[task].later_seconds)
    largest = max(tasks, key=lambda task: certified[task].megabytes or 0)
    return [
        f"Of {len(tasks)} tasks, {len(proven)} are proven without `-certify`, and `verify` confirms"
        f" {free} of those. With it, {len(done)} are proven and confirmed, in {mean_ratio(costs)}"
        f" times the time.\n`verify` takes {mean_ratio(checks)} times as long as that solve, and at"
        f" most {figure(certified[slowest].later_seconds)} s ({slowest}). The largest certificate"
        f" has {figure(certified[largest].megabytes)} MB ({largest}).\n"
        + listing("Proven only without it", [str(task) for task in proven if task not in done])
    ]


def ilp(runner: Runner) -> list[str]:
    runs = run_all(runner, flat(leaf_tasks(runner)), "method ilp").values()
    proven = sum(run.is_proven(runner.settings.limit) for run in runs)
    return [f"`-method ilp` proves {proven} of {len(runs)} tasks."]


def simplex(runner: Runner) -> list[str]:
    def attempt(task: Task) -> list[Run]:
        own, *glpk = (runner.run(task, f"simplex.solve {way}") for way in ("own", "dual", "primal"))
        values = [run.cost for run in (own, *glpk) if run.cost is not None]
        if values and not math.isclose(min(values), max(values), rel_tol=1e-5):
            runner.faults.append(f"{task}: the simplex methods disagree")
        return [own, min(glpk, key=lambda run: run.time(math.inf))]

    subprocess.run(["make", "-s", "-C", BUILD, "simplexbench"], check=True, stdout=2)
    results = runner.map(attempt, flat(leaf_tasks(runner, ("paths",))))
    ours, glpks = ([t for t, runs in results.items() if runs[k].cost is not None] for k in (0, 1))
    both = {task: results[task] for task in ours if task in glpks}
    first = {task: slowdown(glpk.seconds, own.seconds) for task, (own, glpk) in both.items()}
    later = [slowdown(glpk.later_seconds, own.later_seconds) for own, glpk in both.values()]
    return [
        f"Of {len(results)} programs, ours finishes {len(ours)} and GLPK {len(glpks)}. Where both"
        f" do, GLPK takes {mean_ratio(list(first.values()))} times as long for the first solve, and"
        f" {mean_ratio(later)} times for the rest.\n"
        + listing("GLPK's first solve is faster", [str(t) for t in glpks if first.get(t, 0) < 1])
    ]
