"""Runs and describes any command of the library's table."""

from __future__ import annotations

import inspect
import os
from collections.abc import Callable, Mapping
from typing import Any

from . import _library as library
from ._graph import Graph, GraphLike
from ._library import Error, Kind
from ._result import Result
from ._values import (
    COMMANDS,
    LIBRARY_NAMES,
    NO_NODES,
    READ_OPTIONS,
    as_list,
    as_mapping,
    list_value,
    plain,
    to_library,
    to_python,
)


def parameters_of(command: str, *groups: str) -> dict[str, tuple[str, Any]]:
    """From each name in Python to the library's name and row."""
    rows = (item for group in groups for item in COMMANDS[command][group].items())
    return {name: (LIBRARY_NAMES.get(name, name), row) for name, row in rows}


def sets_value(sets: Any) -> library.Value:
    lists = [columns if isinstance(columns, set) else as_list(columns) for columns in as_list(sets)]
    if not all(isinstance(column, str) for columns in lists for column in columns):
        raise Error("the name of a column must be a string")
    return list_value(map(plain, lists))


def prepared(source: GraphLike, reading: dict[str, Any], given: Mapping[str, Any]) -> Graph:
    """A result is checked on the graph as it was read for it, and costs imply weights."""
    if isinstance(source, Graph):
        if reading:
            raise Error(f"give {', '.join(reading)} when you make the minlob.Graph")
        return source
    result = given.get("result")
    stored = as_mapping({} if result is None else result)
    question = as_mapping(stored.get("options", given))
    if isinstance(result, Result):
        reading = {**result._reading, **reading}
    elif isinstance(source, str | os.PathLike):
        reading = {**as_mapping(stored.get("reading", {})), **reading}
    if question.get("cheapest") or question.get("leafcost") is not None:
        reading.setdefault("weights", "auto")
    return Graph(source, progress=given.get("progress"), **reading)


def run(command: str, subject: Any, **keywords: Any) -> Any:
    """`subject` is the graph or the column sets."""
    parameters = parameters_of(command, "arguments", "options")
    first, _ = parameters.pop(next(iter(parameters)))
    for name in keywords.keys() - parameters.keys() - READ_OPTIONS.keys():
        raise Error(f"{command} has no option {name!r}: it has {', '.join(parameters)}")
    keywords = {name: value for name, value in keywords.items() if value is not None}
    given = {name: keywords.pop(name) for name in parameters if name in keywords}

    result = given.get("result")
    problem = result.get("problem") if isinstance(result, Mapping) else command
    if problem == "indexes":
        for name in keywords:
            raise Error(f"column sets have no option {name!r}")
        handle, nodes, reading, values = None, NO_NODES, {}, {first: sets_value(subject)}
    else:
        graph = prepared(subject, keywords, given)
        handle, nodes, reading, values = graph._handle, graph._nodes, graph._options, {}

    progress = given.pop("progress", None)
    for keyword, item in given.items():
        name, row = parameters[keyword]
        values[name] = to_library(item, row["type"], nodes)
    arguments = library.argument_list(values)
    answer = library.watched(
        lambda watch: library.call(command.encode(), handle, arguments, watch), progress
    )
    if answer.value.kind == Kind.DICT:
        return Result(answer, nodes, reading)
    return to_python(answer.value, nodes)


def document(function: Callable[..., Any]) -> None:
    """Puts the purpose, options and keys from the table before the function's own examples."""
    command = function.__name__
    options = parameters_of(command, "options").items()
    keys = COMMANDS[command]["keys"]
    parts = [
        COMMANDS[command]["purpose"] + ".",
        "\n".join(f"{name} ({row['type']}): {row['help']}" for name, (_, row) in options),
        f"Keys of the result: {', '.join(keys)}." if keys else "",
        inspect.cleandoc(function.__doc__ or ""),
    ]
    function.__doc__ = "\n\n".join(filter(None, parts))
