"""Threads, signals and other libraries in the same process."""

import os
import re
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import pytest

import minlob
from minlob import _library


def test_progress_is_told_and_may_stop_the_search(endless: dict[str, Any]) -> None:
    reports: list[minlob.Progress] = []

    def note(report: minlob.Progress) -> bool:
        reports.append(report)
        return len(reports) == 3

    result = minlob.solve(**endless, progress=note)
    assert result["status"] in ("feasible", "unknown") and len(reports) == 3
    assert reports[0]["seconds"] < reports[2]["seconds"] and reports[2]["stage"]


def test_an_error_of_the_callback_is_raised(endless: dict[str, Any]) -> None:
    with pytest.raises(ZeroDivisionError):
        minlob.solve(**endless, progress=lambda _: 1 / 0)


def test_ctrl_c_stops_a_call_that_has_no_callback(endless: dict[str, Any]) -> None:
    graph = minlob.Graph(endless.pop("graph"))
    # A job in the background inherits an ignored SIGINT.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
        minlob.solve(graph, **endless | {"timelimit": None})
    signal.signal(signal.SIGINT, before)
    assert minlob.solve([(1, 2)])["leaves"] == 1


def test_python_runs_while_a_solver_does(endless: dict[str, Any]) -> None:
    """The main thread finds the other within the library, and not in its callback."""
    started, seen = threading.Event(), threading.Event()
    threads: list[int] = []

    def note(_: minlob.Progress) -> bool:
        threads.append(threading.get_ident())
        started.set()
        return seen.is_set()

    with ThreadPoolExecutor() as pool:
        solving = pool.submit(minlob.solve, **endless, progress=note)
        started.wait()
        while not solving.done() and not seen.wait(0.01):
            if sys._current_frames()[threads[0]].f_code.co_name == "<lambda>":
                seen.set()
    assert seen.is_set() and solving.result()["status"] != "optimal"


def test_threads_share_a_graph() -> None:
    ring = minlob.Graph((v, (v + 1) % 40) for v in range(40))
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda v: minlob.hampath(ring, source=v, method="ilp"), range(40))
    assert [result["path"][-1] for result in results] == [39, *range(39)]


@pytest.mark.parametrize("imports", ["igraph, minlob", "minlob, igraph"])
def test_python_igraph_keeps_its_own_igraph_and_glpk(
    imports: str, run_python: Callable[[str], str]
) -> None:
    script = f"""import {imports}
graph = igraph.Graph.Famous("Petersen")
for method in ("ilp", "dp", "auto"):
    print(len(graph.as_directed().feedback_arc_set(method="ip")), end=" ")
    print(minlob.spantree(graph, method=method)["leaves"], end=" ")
try:
    graph.degree(10)
except Exception:
    print("refused")"""
    assert run_python(script) == "15 2 15 2 15 2 refused"


def test_no_other_package_is_imported(run_python: Callable[[str], str]) -> None:
    script = """import sys, minlob
minlob.solve([(1, 2)])
print({"numpy", "scipy", "igraph", "networkx"} & set(sys.modules))"""
    assert run_python(script) == "set()"


def test_a_missing_library_is_named_with_its_package(tmp_path: Path) -> None:
    binary = Path(_library.library._name).read_bytes()
    (tmp_path / "copy.so").write_bytes(re.sub(rb"(?<=libglpk\.so\.)\d", b"X", binary))
    with pytest.raises(ImportError, match=r"libglpk\.so\.X.*\n.*apt-get install libglpk-dev"):
        _library.load(tmp_path / "copy.so")
