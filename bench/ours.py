"""minlob, through its C interface."""

import ctypes
import json
import time
from collections.abc import Callable
from ctypes import POINTER, Structure, byref, c_char_p, c_double, c_int, c_int64, c_long, c_void_p
from dataclasses import replace
from typing import Any

from job import Job, Run, clock, timed
from settings import LIBRARY

MINLOB_TEXT, MINLOB_LIST = 5, 7
COMMANDS = {
    "tree": "solve forest 1",
    "paths": "pathcover",
    "cycle": "hampath cycle 1",
    "longest": "longestpath",
}


class Value(Structure):
    pass


Value._fields_ = (
    *(("kind", c_int), ("count", c_int), ("integer", c_int64), ("real", c_double)),
    *(("text", c_char_p), ("items", POINTER(Value)), ("arrays", c_void_p * 3)),
)


class Argument(Structure):
    _fields_ = (("name", c_char_p), ("value", Value))


class Answer(Structure):
    _fields_ = (("error", c_char_p), ("message", c_char_p), ("line", c_long), ("value", Value))


class Progress(Structure):
    _fields_ = (("stage", c_char_p), ("best", c_int64), ("bound", c_int64), ("seconds", c_double))


Handler = ctypes.CFUNCTYPE(ctypes.c_bool, POINTER(Progress), c_void_p)


class Watch(Structure):
    _fields_ = (("progress", Handler), ("data", c_void_p))


library = ctypes.CDLL(str(LIBRARY))
library.minlob_get.restype = POINTER(Value)


def call(name: str, *arguments: Any) -> Value:
    """The answer is left for the end of the process to free."""
    function = getattr(library, f"minlob_{name}")
    function.restype = POINTER(Answer)
    answer = function(*arguments).contents
    if answer.error:
        raise RuntimeError(answer.message.decode())
    return answer.value


def argument(name: str, text: str) -> Argument:
    value = Value(MINLOB_TEXT, text=text.encode())
    if name == "disable":
        value = Value(MINLOB_LIST, 1, items=ctypes.pointer(value))
    return Argument(name.encode(), value)


def named(words: list[str]) -> Any:
    return (Argument * (len(words) // 2 + 1))(*map(argument, words[::2], words[1::2]))


def get(result: Value, *keys: str) -> Any:
    """The first of these keys that the result has."""
    for key in keys:
        if found := library.minlob_get(byref(result), key.encode()):
            return found.contents
    return None


def load(job: Job) -> tuple[c_void_p, Run]:
    graph, options = c_void_p(), named(["weights", "auto"] * ("cheapest" in job.options))
    _, seconds = timed(lambda: call("graph_read", bytes(job.path), options, None, byref(graph)))
    info = call("graph_info", graph)
    nodes, arcs = (get(info, key).integer for key in ("nodes", "arcs"))
    return graph, Run("optimal", seconds=seconds, nodes=nodes, arcs=arcs)


def read(job: Job) -> Run:
    return load(job)[1]


def describe(graph: c_void_p, result: Value, run: Run) -> None:
    run.status = get(result, "status").text.decode()
    if value := get(result, "length", "count", "leaves"):
        run.value, run.bound = value.integer, get(result, "bound").integer
    if cost := get(result, "cost"):
        run.cost, run.value = cost.real or cost.integer, run.value or 1
    names = get(result, "techniques")
    run.techniques = " ".join(names.items[k].text.decode() for k in range(names.count))
    claim = (Argument * 2)(Argument(b"result", result))
    verdict, run.later_seconds = timed(lambda: call("call", b"verify", graph, claim, None))
    run.verdict = verdict.text.decode()


def solve(job: Job, watch: Any = None, now: Callable[[], float] = clock) -> Run:
    graph, run = load(job)
    command, *options = COMMANDS.get(job.kind, job.kind).split() + job.options
    arguments = named([*options, *f"threads 1 statistics 1 timelimit {job.limit}".split()])
    began = now()
    result = call("call", command.encode(), graph, arguments, watch)
    run.seconds = now() - began
    describe(graph, result, run)
    if "certify" in options:
        certificate = json.loads(call("to_json", graph, byref(result)).text).get("certificate")
        run.megabytes = len(json.dumps(certificate, separators=(",", ":"))) / 1e6
    return run


def solve_by_wall_clock(job: Job) -> Run:
    return solve(job, now=time.perf_counter)


def solve_to_gap(job: Job) -> Run:
    """Stops at the relative gap that is the job's one option."""

    def is_close(progress: Any, _: object) -> bool:
        best, bound = progress.contents.best, progress.contents.bound
        return bound > 0 and 0 <= best - bound <= float(job.options[0]) * best

    return solve(replace(job, options=[]), byref(Watch(Handler(is_close))))
