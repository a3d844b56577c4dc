"""The command line, from start to exit.

Linux counts a parent's memory into its child's peak, so this module imports nothing large.
"""

import json
import os
import re
from pathlib import Path
from tempfile import TemporaryFile

from job import Job, Run
from settings import BUILD


def run(words: list[str | Path]) -> tuple[Run, str]:
    with TemporaryFile("w+") as output:
        redirect = [(os.POSIX_SPAWN_DUP2, output.fileno(), 1)]
        command = [str(word) for word in (BUILD / "minlob", *words, "--threads", 1)]
        child = os.posix_spawn(command[0], command, os.environ, file_actions=redirect)
        _, status, usage = os.wait4(child, 0)
        output.seek(0)
        seconds, megabytes = usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024e-6
        fault = f"exit status {os.waitstatus_to_exitcode(status)}" if status else ""
        return Run("optimal", seconds=seconds, megabytes=megabytes, fault=fault), output.read()


def solve(job: Job) -> Run:
    answer, text = run(["solve", job.path, "--timelimit", str(job.limit)])
    if proven := re.match(r"optimal: ([\d,]+) lea", text):
        answer.value = answer.bound = int(proven[1].replace(",", ""))
    else:
        answer.status = "stopped"
    return answer


def batch(job: Job) -> Run:
    """The right answers are in a file beside the graphs."""
    answer, text = run(["batch", "solve", job.path])
    leaves = [json.loads(line).get("leaves") for line in text.splitlines()]
    if leaves != json.loads(job.path.with_suffix(".json").read_text()):
        answer.fault = answer.fault or "the leaves differ from those of brute force"
    return answer
