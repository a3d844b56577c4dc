"""clingo on the reachability encoding of a Hamiltonian cycle."""

import re
import subprocess
import sys
import time
from functools import partial
from importlib.util import find_spec

import numpy as np

from graphs import Graph
from peers.cycles import find_cycle
from peers.job import Job
from runs import Run

CLINGO = [sys.executable, "-m", "clingo"] if find_spec("clingo") else ["clingo"]
RULES = """
{ next(U,V) : arc(U,V) } = 1 :- node(U).
{ next(U,V) : arc(U,V) } = 1 :- node(V).
reached(V) :- start(V).
reached(V) :- reached(U), next(U,V).
:- node(V), not reached(V).
:- next(U,V), next(V,U), U < V.
:- start(S), next(S,U), next(V,S), U > V.  % one of the two directions is enough
#show next/2.
"""


def version() -> str:
    text = subprocess.run([*CLINGO, "--version"], capture_output=True, text=True, check=True).stdout
    return "clingo " + re.findall(r"\d+\.\d+\.\d+", text)[0]


def successors(job: Job, graph: Graph) -> tuple[dict[int, int], float]:
    start = np.bincount(graph.tails, minlength=graph.order).argmin()
    facts = [f"arc({tail},{head})." for tail, head in zip(graph.tails, graph.heads, strict=True)]
    text = "\n".join([f"node(0..{graph.order - 1}). start({start}).", *facts, RULES])
    command = [*CLINGO, f"--parallel-mode={job.threads}"]
    began = time.perf_counter()
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=job.limit)
    seconds = time.perf_counter() - began
    if "SATISFIABLE" not in done.stdout:
        raise RuntimeError(f"clingo failed: {' '.join(done.stderr.split())}")
    return {int(u): int(v) for u, v in re.findall(r"next\((\d+),(\d+)\)", done.stdout)}, seconds


def cycle(job: Job) -> Run:
    try:
        return find_cycle(job, partial(successors, job))
    except subprocess.TimeoutExpired:
        return Run("stopped")
