"""worker.py MODULE answers each job on its input with a Run, both as lines of JSON.

Each job gets a forked process of its own, so a solver is imported once and can be killed.
"""

import importlib
import json
import os
import signal
import sys
import traceback
from dataclasses import asdict
from pathlib import Path

from job import Job, Run, finish

signal.signal(signal.SIGINT, signal.SIG_DFL)
module = importlib.import_module(sys.argv[1])
for line in sys.stdin:
    function, path, *rest = json.loads(line)
    if (child := os.fork()) == 0:
        try:
            finish(getattr(module, function)(Job(Path(path), *rest)))
        except Exception as error:
            traceback.print_exc()
            finish(Run("failed", fault=" ".join(repr(error).split())))
    if status := os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]):
        run = Run() if status == -signal.SIGVTALRM else Run("failed", fault=f"status {status}")
        print(json.dumps(asdict(run)), flush=True)
