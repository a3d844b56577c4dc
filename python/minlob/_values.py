"""Between the library's values, in which nodes are numbers, and Python's."""

from __future__ import annotations

import numbers
import operator
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from contextlib import suppress
from ctypes import c_int, c_int64
from decimal import Decimal
from functools import cached_property
from itertools import accumulate, chain, pairwise
from typing import Any

from ._library import Answer, Error, Kind, Value, describe, key_shape, to_bytes, to_text

# `from` is a keyword.
PYTHON_NAMES = {"from": "source", "to": "target"}
LIBRARY_NAMES = {ours: theirs for theirs, ours in PYTHON_NAMES.items()}


class Nodes:
    """The caller's nodes in the library's order. `load` runs when the first is needed."""

    def __init__(self, load: Callable[[], Sequence[Any]]) -> None:
        self.load = load

    def __getstate__(self) -> dict[str, Any]:
        return {"labels": self.labels}

    @cached_property
    def labels(self) -> Sequence[Any]:
        return self.load()

    @cached_property
    def positions(self) -> dict[Any, int]:
        return {label: position for position, label in enumerate(self.labels)}

    def find(self, node: Any) -> int | None:
        with suppress(TypeError):
            if not isinstance(self.labels, range):
                return self.positions.get(node)
            if 0 <= operator.index(node) < len(self.labels):
                return operator.index(node)
        return None

    def number(self, node: Any) -> int:
        position = self.find(node)
        if position is None:
            raise Error(f"the graph has no node {node!r}", "NODE")
        return position

    def at(self, positions: list[int]) -> list[Any]:
        labels = self.labels
        return positions if isinstance(labels, range) else [labels[v] for v in positions]


NO_NODES = Nodes(tuple)


def exact_number(text: str) -> int | float | Decimal:
    """The plainest type that prints as this number."""
    number = Decimal(text)
    if number == number.to_integral_value():
        return int(number)
    return float(text) if Decimal(repr(float(text))) == number else number


def members(value: Value) -> dict[str, Value]:
    return {to_text(value.items[i].text): value.items[i + 1] for i in range(0, value.count, 2)}


def to_python(value: Value, nodes: Nodes = NO_NODES, key: str = "") -> Any:
    match value.kind:
        case Kind.BOOLEAN:
            return bool(value.integer)
        case Kind.INTEGER:
            return value.integer
        case Kind.REAL:
            return value.real
        case Kind.DECIMAL:
            return exact_number(to_text(value.text))
        case Kind.TEXT:
            return to_text(value.text)
        case Kind.NODE:
            return nodes.labels[value.integer]
        case Kind.LIST:
            return [to_python(item, nodes) for item in value.items[: value.count]]
        case Kind.DICT:
            names = PYTHON_NAMES if key == "options" else {}
            return {names.get(k, k): to_python(v, nodes, k) for k, v in members(value).items()}
        case Kind.INTEGERS:
            return value.integers[: value.count]
        case Kind.NODES:
            return nodes.at(value.nodes[: value.count])
        case Kind.GROUPS:
            starts = value.starts[: value.count + 1]
            flat = nodes.at(value.nodes[: starts[-1]])
            return [flat[start:end] for start, end in pairwise(starts)]
        case Kind.TREE:
            labels, parents = nodes.labels, value.nodes[: value.count]
            return {labels[v]: labels[parent] for v, parent in enumerate(parents) if parent >= 0}
    return None


def unpack(answer: Answer) -> Any:
    return to_python(answer.value)


COMMANDS: dict[str, Any] = unpack(Answer(describe()))
READ_OPTIONS: dict[str, Any] = COMMANDS.pop("read")["options"]


def as_list(items: Any) -> list[Any]:
    if isinstance(items, str | bytes | Mapping) or not isinstance(items, Iterable):
        raise Error(f"expected a list, but got {items!r:.60}")
    return list(items)


def as_mapping(items: Any) -> Mapping[Any, Any]:
    if not isinstance(items, Mapping):
        raise Error(f"expected a mapping, but got {items!r:.60}")
    return items


def list_value(items: Iterable[Value], kind: Kind = Kind.LIST) -> Value:
    values = list(items)
    return Value(kind, len(values), items=(Value * len(values))(*values))


def dict_value(items: Iterable[tuple[Any, Value]]) -> Value:
    return list_value(chain.from_iterable((plain(str(k)), v) for k, v in items), Kind.DICT)


def c_array(item_type: Any, items: Iterable[Any]) -> Any:
    packed = array(item_type._type_, items)
    return (item_type * len(packed)).from_buffer(packed)


def plain(item: Any) -> Value:
    """A value without nodes. The library gives it the type that it needs."""
    if hasattr(item, "tolist"):
        item = item.tolist()
    if item is None:
        return Value(Kind.NOTHING)
    if isinstance(item, bool):
        return Value(Kind.BOOLEAN, integer=item)
    if isinstance(item, str | int | Decimal):
        return Value(Kind.TEXT, text=to_bytes(str(item)))
    if isinstance(item, numbers.Real):
        return Value(Kind.REAL, real=float(item))
    if isinstance(item, Mapping):
        return dict_value((key, plain(member)) for key, member in item.items())
    if isinstance(item, bytes) or not isinstance(item, Iterable):
        raise Error(f"expected a number, a text or a list, but got {item!r:.60}")
    items = sorted(item, key=str) if isinstance(item, Set) else list(item)
    with suppress(TypeError, OverflowError):
        return Value(Kind.INTEGERS, len(items), integers=c_array(c_int64, items))
    return list_value(map(plain, items))


def nodes_value(items: Iterable[Any], nodes: Nodes) -> Value:
    positions = c_array(c_int, map(nodes.number, items))
    return Value(Kind.NODES, len(positions), nodes=positions)


def without_pairs(items: list[Any], nodes: Nodes) -> Iterable[Any]:
    """Arcs may be given as pairs. A pair that is a node stays one."""
    for item in items:
        is_arc = isinstance(item, tuple | list) and len(item) == 2 and nodes.find(item) is None
        yield from item if is_arc else (item,)


def to_library(item: Any, shape: str, nodes: Nodes) -> Value:
    """`shape` is the type of an option, or the shape of a key."""
    if shape == "result":
        return result_value(item, nodes)
    if nodes is NO_NODES:
        return plain(item)
    match shape:
        case "node":
            return Value(Kind.NODE, integer=nodes.number(item))
        case "nodes":
            return nodes_value(without_pairs(as_list(item), nodes), nodes)
        case "tree":
            return nodes_value(chain.from_iterable(as_mapping(item).items()), nodes)
        case "groups":
            groups = [as_list(group) for group in as_list(item)]
            value = nodes_value(chain.from_iterable(groups), nodes)
            value.kind, value.count = Kind.GROUPS, len(groups)
            value.starts = c_array(c_int, accumulate(map(len, groups), initial=0))
            return value
        case "choices" if isinstance(item, str):
            return plain(item.split())
    return plain(item)


def record_value(record: Any, problem: bytes, section: bytes | None, nodes: Nodes) -> Value:
    def member(key: str, item: Any) -> tuple[str, Value]:
        key = LIBRARY_NAMES.get(key, key) if section == b"options" else key
        name = to_bytes(key)
        match shape := to_text(key_shape(problem, section, name)):
            case "record":
                return key, record_value(item, problem, name, nodes)
            case "records":
                return key, list_value(record_value(r, problem, name, nodes) for r in as_list(item))
            case "results":
                results = as_mapping(item).items()
                return key, dict_value((k, result_value(r, nodes)) for k, r in results)
        return key, to_library(item, shape, nodes)

    return dict_value(member(str(key), item) for key, item in as_mapping(record).items())


def result_value(result: Any, nodes: Nodes) -> Value:
    try:
        return record_value(result, to_bytes(str(as_mapping(result).get("problem"))), None, nodes)
    except Error as error:
        raise Error(str(error), "INVALID") from None
