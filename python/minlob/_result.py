"""The result of a solver."""

from __future__ import annotations

import reprlib
from collections.abc import Iterator, Mapping
from itertools import chain, pairwise
from typing import Any

from ._library import Answer, Error
from ._values import Nodes, members, to_python


class Result(Mapping[str, Any]):
    """A mapping with the keys of the Tcl dict. A value is converted when it is first asked for.

    >>> minlob.pathcover([("a", "b"), ("b", "c"), ("d", "c")])
    pathcover: optimal, by method ...
      count: 2
      bound: 2
      paths: [['a', 'b'...]]
      certificate: {...}
    """

    def __init__(self, answer: Answer, nodes: Nodes, reading: Mapping[str, Any]) -> None:
        self._answer = answer
        self._members = members(answer.value)
        self._values: dict[str, Any] = {}
        self._nodes = nodes
        self._reading = reading

    def __getitem__(self, key: str) -> Any:
        if key not in self._values:
            self._values[key] = to_python(self._members[key], self._nodes, key)
        return self._values[key]

    def __contains__(self, key: object) -> bool:
        return key in self._members

    def __iter__(self) -> Iterator[str]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)

    def __getstate__(self) -> dict[str, Any]:
        converted = {"_values": dict(self), "_members": dict.fromkeys(self), "_answer": None}
        return vars(self) | converted

    def __repr__(self) -> str:
        if "status" not in self:
            return reprlib.repr(dict(self))
        short = reprlib.Repr()
        short.maxstring, short.maxother, short.maxlist, short.maxdict = 200, 60, 8, 6
        lines = ["{problem}: {status}, by method {method} in {seconds:.3f} s".format_map(self)]
        for key in self:
            if key.endswith("certificate"):
                lines.append(f"  {key}: {'{...}' if self._is_filled(key) else '{}'}")
            elif key not in ("problem", "status", "method", "seconds"):
                lines.append(f"  {key}: {short.repr(self[key])}")
        return "\n".join(lines)

    def _is_filled(self, key: str) -> bool:
        return bool(self._values[key] if key in self._values else self._members[key].count)

    def arcs(self) -> list[tuple[Any, Any]]:
        """The arcs of the solution, each once. For chains they are the steps from node to node.

        >>> minlob.hampath([(1, 2), (2, 3), (3, 1)], cycle=True, source=1).arcs()
        [(1, 2), (2, 3), (3, 1)]
        """
        if self.get("status") not in ("none", "unknown"):
            if "tree" in self:
                return [(parent, child) for child, parent in self["tree"].items()]
            if self.get("problem") == "spantree":
                return list(zip(self["edges"][::2], self["edges"][1::2], strict=True))
            if "paths" in self:
                return list(dict.fromkeys(chain.from_iterable(map(pairwise, self["paths"]))))
            if "path" in self:
                closing = self["path"][:1] if self["options"].get("cycle") else []
                return list(pairwise(self["path"] + closing))
        raise Error("this result holds no tree and no path")

    def to_networkx(self) -> Any:
        """All nodes and the arcs of the solution, as a DiGraph; for spantree as a Graph.

        >>> minlob.solve([("a", "b"), ("b", "c"), ("a", "c")]).to_networkx().edges
        OutEdgeView([('a', 'b'), ('b', 'c')])
        """
        import networkx

        graph = networkx.Graph() if self.get("problem") == "spantree" else networkx.DiGraph()
        graph.add_nodes_from(self._nodes.labels)
        graph.add_edges_from(self.arcs())
        return graph

    def to_igraph(self) -> Any:
        """The same as an igraph.Graph. Indices are kept; other nodes become the attribute `name`.

        >>> minlob.solve([("a", "b"), ("b", "c"), ("a", "c")]).to_igraph().get_edgelist()
        [(0, 1), (1, 2)]
        """
        import igraph

        labels, number = self._nodes.labels, self._nodes.number
        return igraph.Graph(
            n=len(labels),
            edges=[(number(tail), number(head)) for tail, head in self.arcs()],
            directed=self.get("problem") != "spantree",
            vertex_attrs={} if isinstance(labels, range) else {"name": list(labels)},
        )
