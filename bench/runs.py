"""One measurement is one process, which prints the fields of a Run as JSON."""

import json
import math
import os
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from settings import BENCH, BUILD, Settings

# What a process may take beyond its limit, to read the graph and to check its answer.
PATIENCE = 120
LIBRARY_LIMIT = 60
PEERS = (sys.executable, "-m", "peers")


@dataclass
class Run:
    status: str = "stopped"  # as in minlob's results; also "optimal" for work that simply finished
    value: int | None = None
    bound: int | None = None  # from below, or from above for outtree
    seconds: float | None = None
    solver_seconds: float | None = None  # minlob's `seconds`, which leaves out the result dict
    read_seconds: float | None = None
    megabytes: float | None = None
    nodes: int | None = None
    arcs: int | None = None
    verdict: str = ""  # of minlob::verify
    fault: str = ""  # what was wrong with the answer, or why there is none

    def contradicts(self, optimum: int) -> bool:
        ends = [end for end in (self.value, self.bound) if end is not None]
        return bool(ends) and not min(ends) <= optimum <= max(ends)

    def proof_time(self, limit: float = math.inf) -> float | None:
        """The seconds, if the run ended with a proof within the limit."""
        proven = self.status == "optimal" and not self.fault
        return self.seconds if proven and (self.seconds or 0) <= limit else None


def launch(command: list[object], limit: float) -> Run:
    try:
        done = subprocess.run(
            [str(word) for word in command],
            capture_output=True,
            text=True,
            timeout=limit + PATIENCE,
            env={**os.environ, "TCLLIBPATH": f"{{{BUILD}}}"},
        )
    except subprocess.TimeoutExpired:
        return Run("failed", fault=f"no answer in {limit + PATIENCE:g} s")
    if done.returncode == -signal.SIGINT:
        raise KeyboardInterrupt
    if done.returncode == -signal.SIGALRM:
        return Run("stopped")
    if done.returncode != 0:
        last_line = done.stderr.strip().rpartition("\n")[2]
        return Run("failed", fault=f"exit status {done.returncode}: {last_line}")
    return Run(**json.loads(done.stdout.splitlines()[-1]))


def fastest(command: list[object], limit: float, repeat: int) -> Run:
    """The fastest of several runs; but any fault comes first."""
    runs = [launch(command, limit) for _ in range(repeat)]
    return min(runs, key=lambda run: (not run.fault, run.status != "optimal", run.seconds or 0))


def minlob(settings: Settings, path: Path, words: str, limit: float, once: bool = False) -> Run:
    """Runs a Tcl command, such as "solve -forest 1", on the graph in a file."""
    options = ["-timelimit", limit, "-threads", settings.threads]
    command = ["tclsh", BENCH / "measure.tcl", path, *words.split(), *options]
    return fastest(command, limit, 1 if once else settings.repeat)


def whole_command(settings: Settings, words: list[object], output: Path, limit: float) -> Run:
    """The wall time and peak memory of build/minlob, from start to exit."""
    command = [sys.executable, "-S", BENCH / "whole.py", output, BUILD / "minlob", *words]
    return fastest(command, limit, settings.repeat)


def peer(settings: Settings, function: str, path: Path, task: str, limit: float) -> Run:
    """Runs a function of peers/, such as "highs.fewest_leaves", once."""
    return launch([*PEERS, function, path, task, limit, settings.threads], limit)


def library(settings: Settings, function: str, path: Path) -> Run:
    """Runs a function of peers/libraries.py."""
    command = [*PEERS, f"libraries.{function}", path, "", LIBRARY_LIMIT, 1]
    return fastest(command, LIBRARY_LIMIT, settings.repeat)
