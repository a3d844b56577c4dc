"""python -m peers MODULE.FUNCTION FILE TASK LIMIT THREADS prints a peer's Run as JSON."""

import importlib
import json
import sys
from dataclasses import asdict
from pathlib import Path

from peers.job import Job

# igraph would load all of matplotlib, which takes longer than most runs.
sys.modules["matplotlib"] = None  # type: ignore[assignment]

name, path, task, limit, threads = sys.argv[1:]
module, function = name.split(".")
solve = getattr(importlib.import_module(f"peers.{module}"), function)
print(json.dumps(asdict(solve(Job(Path(path), task, float(limit), int(threads))))))
