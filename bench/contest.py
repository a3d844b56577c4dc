"""Several solvers on many tasks, logged to a TSV file from which a later run resumes."""

import csv
import hashlib
import json
import sys
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any

from graphs import name_of
from report import figure
from runs import Run
from settings import BENCH, BUILD, Settings

KEY_COLUMNS = ["graph", "task", "solver", "limit", "threads", "stamp"]
RUN_COLUMNS = [field.name for field in fields(Run)]
TEXT_COLUMNS = ("status", "verdict", "fault")
Key = tuple[str, ...]


@dataclass(frozen=True)
class Task:
    path: Path
    kind: str

    def __str__(self) -> str:
        return f"{name_of(self.path)} {self.kind}"


Results = dict[Task, dict[str, Run]]


def digest(paths: Iterable[Path]) -> str:
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:8]


def run_from_row(row: dict[str, str]) -> Run:
    cells: dict[str, Any] = {
        name: row[name] if name in TEXT_COLUMNS else json.loads(row[name] or "null")
        for name in RUN_COLUMNS
    }
    return Run(**cells)


def read_log(log: Path) -> dict[Key, Run]:
    """Later rows replace earlier ones. A row that is cut short or failed does not count."""
    with log.open(newline="") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row.get("fault") == ""]
    return {tuple(row[name] for name in KEY_COLUMNS): run_from_row(row) for row in rows}


def append_row(log: Path, cells: Iterable[object]) -> None:
    with log.open("a", newline="") as file:
        csv.writer(file, delimiter="\t", lineterminator="\n").writerow(cells)


def run_all(
    settings: Settings,
    suite: str,
    tasks: list[Task],
    solvers: Iterable[str],
    attempt: Callable[[Task, str], Run],
) -> Results:
    """A logged run is reused if its graph, limit, threads and solver's code are the same."""
    log = settings.work / f"{suite}.tsv"
    if not log.exists():
        append_row(log, KEY_COLUMNS + RUN_COLUMNS)
    logged = read_log(log)
    build = digest(BUILD.glob(".libs/libminlob.so"))
    scripts = digest(sorted(path for path in (BENCH / "peers").iterdir() if path.is_file()))
    keys: dict[tuple[Task, str], Key] = {}
    for task in tasks:
        for solver in solvers:
            stamp = f"{digest([task.path])}-{build if solver == 'minlob' else scripts}"
            conditions = (f"{settings.limit:g}", str(settings.threads), stamp)
            keys[task, solver] = (name_of(task.path), task.kind, solver, *conditions)
    missing = [pair for pair, key in keys.items() if key not in logged or pair[1] in settings.again]
    print(f"{len(missing)} runs to do, {len(keys) - len(missing)} from {log}", file=sys.stderr)
    pool = ThreadPoolExecutor(settings.jobs)
    try:
        futures = {pool.submit(attempt, *pair): pair for pair in missing}
        for future in as_completed(futures):
            task, solver = pair = futures[future]
            run = logged[keys[pair]] = future.result()
            append_row(log, [*keys[pair], *asdict(run).values()])
            print(
                f"{task}, {solver}: {run.status} {figure(run.seconds)}", run.fault, file=sys.stderr
            )
    finally:
        pool.shutdown(cancel_futures=True)
    return {task: {solver: logged[keys[task, solver]] for solver in solvers} for task in tasks}


def proof_times(results: Results, solver: str, limit: float) -> list[float]:
    """The times of the tasks that a solver finished, in rising order."""
    times = (runs[solver].proof_time(limit) for runs in results.values())
    return sorted(time for time in times if time is not None)


def misreadings(task: Task, runs: dict[str, Run]) -> list[str]:
    sizes = {(run.nodes, run.arcs) for run in runs.values() if run.nodes is not None}
    return [f"{task}: the solvers read different graphs, {sizes}"] if len(sizes) > 1 else []
