"""The second half of minlob.h. ctypes releases the GIL for each call."""

from __future__ import annotations

import ctypes
import re
from collections.abc import Callable, Generator, Mapping
from ctypes import POINTER, c_bool, c_char_p, c_double, c_int, c_int64, c_void_p
from enum import IntEnum
from pathlib import Path
from typing import Any, NoReturn, TypedDict

DEBIAN_PACKAGES = {
    "igraph": "libigraph-dev",
    "glpk": "libglpk-dev",
    "xml2": "libxml2-dev",
    "zip": "libzip-dev",
    "z": "zlib1g-dev",
}


class Error(Exception):
    """Bad input, or a limit that was passed.

    `code` is USAGE, NODE, FILE, PARSE, LIMIT, MEMORY, INVALID, STOPPED or INTERNAL.
    `line` is the line of a PARSE error.
    """

    def __init__(self, message: str, code: str = "USAGE", line: int | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.line = line


class Progress(TypedDict):
    """What a progress callback is told. `best` and `bound` are None until they are known."""

    stage: str
    best: int | None
    bound: int | None
    seconds: float


Callback = Callable[[Progress], object]


class Kind(IntEnum):
    NOTHING, BOOLEAN, INTEGER, REAL, DECIMAL, TEXT, NODE = range(7)
    LIST, DICT, INTEGERS, NODES, GROUPS, TREE = range(7, 13)


class Value(ctypes.Structure):
    pass


Value._fields_ = [
    ("kind", c_int),
    ("count", c_int),
    ("integer", c_int64),
    ("real", c_double),
    ("text", c_char_p),
    ("items", POINTER(Value)),
    ("integers", POINTER(c_int64)),
    ("nodes", POINTER(c_int)),
    ("starts", POINTER(c_int)),
]


class Reply(ctypes.Structure):
    _fields_ = [
        ("error", c_char_p),
        ("message", c_char_p),
        ("line", ctypes.c_long),
        ("value", Value),
    ]


class Argument(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("value", Value)]


class Report(ctypes.Structure):
    _fields_ = [("stage", c_char_p), ("best", c_int64), ("bound", c_int64), ("seconds", c_double)]


# The handler's second argument, its data, is not needed.
Handler = ctypes.CFUNCTYPE(c_bool, POINTER(Report))


class Watch(ctypes.Structure):
    _fields_ = [("progress", Handler), ("data", c_void_p)]


class Arrays(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_size_t),
        ("node_count", c_int64),
        ("arc_count", c_int64),
        ("tails", c_void_p),
        ("heads", c_void_p),
        ("starts", c_void_p),
        ("width", c_int),
        ("stride", c_int),
        ("weights", c_void_p),
        ("names", POINTER(c_char_p)),
        ("undirected", c_bool),
    ]


def load(path: Path) -> ctypes.CDLL:
    """Loads with local symbols, so that python-igraph keeps its own igraph and GLPK."""
    try:
        return ctypes.CDLL(str(path), ctypes.RTLD_LOCAL)
    except OSError as error:
        missing = re.match(r"lib(\w+)\.so", str(error))
        advice = "Install it with pip, or after ./quickstart set PYTHONPATH=build/python."
        if missing and missing[1] in DEBIAN_PACKAGES:
            advice = f"On Debian: sudo apt-get install {DEBIAN_PACKAGES[missing[1]]}"
        raise ImportError(f"minlob cannot load a library: {error}\n{advice}") from None


library = load(Path(__file__).with_name("libminlob.so"))


def declare(name: str, returns: Any, *takes: Any) -> Any:
    function = getattr(library, f"minlob_{name}")
    function.restype, function.argtypes = returns, takes
    return function


version = declare("version", c_char_p)
describe = declare("describe", POINTER(Reply))
key_shape = declare("key_shape", c_char_p, c_char_p, c_char_p, c_char_p)
call = declare("call", POINTER(Reply), c_char_p, c_void_p, POINTER(Argument), POINTER(Watch))
answer_destroy = declare("answer_destroy", None, POINTER(Reply))
graph_from_arrays = declare("graph_from_arrays", POINTER(Reply), POINTER(Arrays), c_void_p)
graph_read = declare(
    "graph_read", POINTER(Reply), c_char_p, POINTER(Argument), POINTER(Watch), c_void_p
)
graph_order = declare("graph_order", c_int, c_void_p)
graph_name = declare("graph_name", c_char_p, c_void_p, c_int)
graph_info = declare("graph_info", POINTER(Reply), c_void_p)
graph_destroy = declare("graph_destroy", None, c_void_p)


def to_bytes(text: str) -> bytes:
    return text.encode(errors="backslashreplace").replace(b"\0", b"\xc0\x80")


def to_text(data: bytes) -> str:
    return data.replace(b"\xc0\x80", b"\0").decode(errors="replace")


class Answer:
    """Owns what a function has returned, and raises its error. `value` lives as long as this."""

    def __init__(self, pointer: Any) -> None:
        self.pointer, self.destroy = pointer, answer_destroy
        reply = pointer.contents
        if reply.error:
            raise Error(to_text(reply.message), to_text(reply.error), reply.line or None)
        self.value: Value = reply.value

    def __del__(self) -> None:
        self.destroy(self.pointer)


class Handle(c_void_p):
    """Owns a graph."""

    destroy = graph_destroy

    def __deepcopy__(self, memo: object) -> Handle:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("a minlob.Graph cannot be pickled: pickle what it was made from")

    def __del__(self) -> None:
        self.destroy(self)


def argument_list(values: Mapping[str, Value]) -> Any:
    arguments = [Argument(to_bytes(name), value) for name, value in values.items()]
    return (Argument * (len(arguments) + 1))(*arguments)


def relay(callback: Callback | None, raised: list[BaseException]) -> Generator[bool, Any, None]:
    """Passes reports on, and keeps an exception, which ctypes would print and drop.

    Ctrl-C is raised as soon as Python runs again. A generator is then inside its `try`, which a
    function has yet to enter.
    """
    try:
        stops = False
        while True:
            report = (yield stops).contents
            best, bound = (None if n < 0 else n for n in (report.best, report.bound))
            told = Progress(
                stage=to_text(report.stage or b""), best=best, bound=bound, seconds=report.seconds
            )
            stops = bool(callback and callback(told))
    except GeneratorExit:
        raise
    except BaseException as error:
        raised.append(error)
    while True:
        yield True


def watched(work: Callable[[Watch], Any], callback: Callback | None) -> Answer:
    """Runs long work so that the callback, or a signal handler that raises, can stop it."""
    if callback is not None and not callable(callback):
        raise Error(f"progress must be callable, but it is {callback!r}")
    raised: list[BaseException] = []
    reports = relay(callback, raised)
    next(reports)
    if not raised:
        pointer = work(Watch(Handler(reports.send)))
        if not raised:
            return Answer(pointer)
        answer_destroy(pointer)
    raise raised.pop()
