"""Runs solvers on tasks, and logs each run to a TSV file from which a later call resumes."""

import csv
import hashlib
import json
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, fields
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from graphs import name_of
from job import Run
from settings import BENCH, LIBRARY, Settings

Item = TypeVar("Item")
Answer = TypeVar("Answer")
KEY_COLUMNS = ["graph", "kind", "solver", "stamp"]
RUN_COLUMNS = [field.name for field in fields(Run)]
TEXT_COLUMNS = [field.name for field in fields(Run) if field.type is str]


@dataclass(frozen=True)
class Task:
    path: Path
    kind: str

    def __str__(self) -> str:
        return f"{name_of(self.path)} {self.kind}"


@cache
def digest(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:8]


def run_from_row(row: dict[str, str]) -> Run:
    cells: dict[str, Any] = {
        name: row[name] if name in TEXT_COLUMNS else json.loads(row[name] or "null")
        for name in RUN_COLUMNS
    }
    return Run(**cells)


class Runner:
    """A solver is a function that takes a Job, with its options: "ours.solve certify 1"."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.faults: list[str] = []
        self.workers = threading.local()
        self.log = settings.work / "runs.tsv"
        self.logged: dict[tuple[str, ...], dict[float, Run]] = {}
        if not self.log.exists():
            self.append([*KEY_COLUMNS, "limit", *RUN_COLUMNS])
        with self.log.open(newline="") as file:
            for row in csv.DictReader(file, delimiter="\t"):
                if row["fault"] == "":  # neither failed nor cut short
                    runs = self.logged.setdefault(tuple(row[name] for name in KEY_COLUMNS), {})
                    runs[float(row["limit"])] = run_from_row(row)

    def append(self, cells: Iterable[object]) -> None:
        with self.log.open("a", newline="") as file:
            csv.writer(file, delimiter="\t", lineterminator="\n").writerow(cells)

    def launch(self, task: Task, solver: str, limit: float) -> Run:
        name, *options = solver.split()
        module, _, function = name.rpartition(".")
        workers = vars(self.workers)
        if module not in workers:
            command = [sys.executable, str(BENCH / "worker.py"), module]
            pipe = subprocess.PIPE
            workers[module] = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True)
        job = [function, str(task.path), task.kind, limit, options]
        print(json.dumps(job), file=workers[module].stdin, flush=True)
        if not (line := workers[module].stdout.readline()):
            raise OSError(f"the worker for {module} has ended")
        return Run(**json.loads(line))

    def run(self, task: Task, solver: str, limit: float | None = None) -> Run:
        """A logged run serves if it had the same limit, or found its proof within this one."""
        limit = self.settings.limit if limit is None else limit
        is_peer = solver.startswith("peers.")
        if self.settings.peers_only and not is_peer:
            return Run()
        stamp = digest(task.path) + ("" if is_peer else "-" + digest(LIBRARY))
        key = (name_of(task.path), task.kind, solver, stamp)
        runs = self.logged.setdefault(key, {})
        for earlier, run in runs.items():
            if earlier == limit or run.is_proven(limit):
                return run
        run = runs[limit] = self.launch(task, solver, limit)
        self.append([*key, limit, *asdict(run).values()])
        print(f"{task}, {solver}: {run.status} {run.seconds:.4f} {run.fault}", file=sys.stderr)
        if run.fault:
            self.faults.append(f"{task}, {solver}: {run.fault}")
        return run

    def map(self, work: Callable[[Item], Answer], items: Iterable[Item]) -> dict[Item, Answer]:
        items = list(items)
        pool = ThreadPoolExecutor(self.settings.jobs)
        try:
            return dict(zip(items, pool.map(work, items), strict=True))
        finally:
            pool.shutdown(cancel_futures=True)

    def compare(self, task: Task, runs: Iterable[Run]) -> None:
        """All must have read one graph, and no bound may exclude another's solution."""
        runs = list(runs)
        if len({(run.nodes, run.arcs) for run in runs if run.nodes is not None}) > 1:
            self.faults.append(f"{task}: the solvers read different graphs")
        sign = -1 if task.kind == "longest" else 1
        values = [sign * run.value for run in runs if run.value is not None]
        bounds = [sign * run.bound for run in runs if run.bound is not None]
        if values and bounds and max(bounds) > min(values):
            self.faults.append(f"{task}: a bound excludes a solution")
        priced = [run for run in runs if run.cost is not None]
        costs = [(run.value or 0, round(run.cost or 0, 6)) for run in priced]
        pairs = zip(priced, costs, strict=True)
        if any(run.status == "optimal" and cost > min(costs) for run, cost in pairs):
            self.faults.append(f"{task}: a solution is cheaper than an optimum")
