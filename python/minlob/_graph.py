"""Graphs from other libraries, from pairs and from files."""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Iterable, Mapping, Sequence
from ctypes import addressof, byref, c_char_p, c_double, c_int, sizeof
from itertools import chain
from typing import Any, Protocol, TypeAlias

from . import _library as library
from ._library import Answer, Arrays, Callback, Error, Handle, to_bytes, to_text
from ._values import READ_OPTIONS, Nodes, as_list, c_array, plain, unpack


class IgraphLike(Protocol):
    def get_edgelist(self) -> Any: ...


class SparseLike(Protocol):
    def tocsr(self) -> Any: ...


GraphLike: TypeAlias = "Graph | str | os.PathLike[str] | IgraphLike | SparseLike | Iterable[Any]"


def is_instance(item: object, module: str, *classes: str) -> bool:
    """Imports nothing: whoever has such an object has imported its module."""
    loaded = sys.modules.get(module)
    return any(isinstance(item, getattr(loaded, name, ())) for name in classes)


def distinct_names(labels: Sequence[Any]) -> list[bytes]:
    """What the library calls the nodes in its messages."""
    names = [to_bytes(str(label)) for label in labels]
    if len(set(names)) == len(names):
        return names
    return [to_bytes(f"{label!r} #{position}") for position, label in enumerate(labels)]


def attribute(weights: str) -> str:
    return "weight" if weights == "auto" else weights


def weight_array(weights: Any, count: int) -> Any:
    items = as_list(weights)
    if len(items) != count:
        raise Error(f"there are {len(items)} weights for {count} edges")
    try:
        return c_array(c_double, items)
    except (TypeError, ValueError, OverflowError) as error:
        raise Error(f"bad weight: {error}") from None


def edge_weights(edges: Iterable[Sequence[Any]], name: str) -> Iterable[Any]:
    """The third item of an edge is its weight, or the mapping of its attributes."""
    for tail, head, *rest in edges:
        weight = rest[0] if rest else None
        weight = weight.get(name) if isinstance(weight, Mapping) else weight
        if weight is None:
            raise Error(f"the edge {(tail, head)!r} has no {name!r}: name the weights by weights=")
        yield weight


def checked_edges(source: Any) -> list[Sequence[Any]]:
    if is_instance(source, "numpy", "ndarray"):
        if source.shape[1:] != (2,):
            raise Error("an array must have two columns: give a matrix as scipy.sparse.csr_array")
        source = source.tolist()
    if isinstance(source, dict | bytes) or not isinstance(source, Iterable):
        raise Error(
            "expected an igraph or NetworkX graph, a sparse matrix, pairs or a path, "
            f"but got {source!r:.60}"
        )
    edges: list[Sequence[Any]] = [e if isinstance(e, tuple) else as_list(e) for e in source]
    for edge in edges:
        if len(edge) not in (2, 3):
            raise Error(f"expected a pair of nodes and perhaps a weight, but got {edge!r:.60}")
    return edges


class Graph:
    """A graph that is converted once, for any number of calls and threads. It never changes.

    `source` is an igraph or NetworkX graph, a SciPy sparse matrix, pairs, or the path of a file.
    `weights` names an edge attribute or a column, or is "auto", or has a number for each edge.
    `undirected` adds the reverse of every arc. A file also takes the other options for reading.

    >>> graph = minlob.Graph([("a", "b"), ("b", "c")], undirected=True)
    >>> graph.nodes, graph.info()["arcs"]
    (('a', 'b', 'c'), 4)
    """

    def __init__(
        self, source: GraphLike, *, progress: Callback | None = None, **options: Any
    ) -> None:
        options = {name: value for name, value in options.items() if value is not None}
        is_file = isinstance(source, str | os.PathLike)
        known = list(READ_OPTIONS) if is_file else ["weights", "undirected"]
        for name in options.keys() - known:
            raise Error(f"this kind of graph has no option {name!r}: it has {', '.join(known)}")
        self._handle = Handle()
        self._options = options
        weights = options.get("weights")
        if is_file:
            self._read(source, progress)
        elif is_instance(source, "scipy.sparse", "spmatrix", "sparray"):
            self._from_matrix(source, weights)
        elif is_instance(source, "igraph", "Graph"):
            self._from_igraph(source, weights)
        elif is_instance(source, "networkx", "Graph"):
            self._from_networkx(source, weights)
        else:
            self._from_edges(checked_edges(source), (), weights, False)
        if is_file or weights is not None:
            for warning in self.info()["warnings"]:
                warnings.warn(f"minlob: {warning}", stacklevel=2)

    @property
    def nodes(self) -> Sequence[Any]:
        """The caller's own nodes."""
        return self._nodes.labels

    def info(self) -> dict[str, Any]:
        """Counts of nodes, arcs and components, and for a file how it was read, with warnings."""
        return dict(unpack(Answer(library.graph_info(self._handle))))

    def __repr__(self) -> str:
        return f"<minlob.Graph of {library.graph_order(self._handle)} nodes>"

    def _read(self, path: Any, progress: Callback | None) -> None:
        name, handle = os.fsencode(path), self._handle
        if b"\0" in name:
            raise Error(f"cannot read {path!r}: a path has no NUL", "FILE")
        options = library.argument_list({k: plain(v) for k, v in self._options.items()})
        library.watched(
            lambda watch: library.graph_read(name, options, watch, byref(handle)), progress
        )
        numbers = range(library.graph_order(handle))
        self._nodes = Nodes(lambda: tuple(to_text(library.graph_name(handle, v)) for v in numbers))

    def _from_matrix(self, matrix: Any, weights: Any) -> None:
        if matrix.shape != (matrix.shape[0],) * 2:
            raise Error(f"the matrix must be square, but its shape is {matrix.shape}")
        rows = matrix.tocsr()
        if matrix.format == "bsr":  # Its blocks are filled up with zeros.
            rows = rows.copy()
            rows.eliminate_zeros()
        arrays = Arrays(stride=1, width=8 if rows.indptr.itemsize == 8 else 4)
        if weights is not None:
            if not isinstance(weights, str) or rows.dtype.kind == "c":
                raise Error('the weights of a matrix are its real entries: give weights="auto"')
            if not rows.has_canonical_format:
                rows = rows.copy()
                rows.sum_duplicates()
            entries = rows.data.astype("float64")
            arrays.weights = entries.ctypes.data
        starts, heads = (
            numbers.astype(f"i{arrays.width}", order="C", copy=False)
            for numbers in (rows.indptr, rows.indices)
        )
        if len(starts) != rows.shape[0] + 1 or starts[-1] > min(len(heads), len(rows.data)):
            raise Error("the arrays of the matrix do not fit its shape")
        arrays.starts, arrays.heads = starts.ctypes.data, heads.ctypes.data
        arrays.arc_count = int(starts[-1])
        self._build(arrays, range(rows.shape[0]), False)

    def _from_igraph(self, graph: Any, weights: Any) -> None:
        if isinstance(weights, str):
            name = attribute(weights)
            if graph.ecount() and name not in graph.edge_attributes():
                raise Error(f"the edges have no {name!r}: name the weights by weights=")
            weights = graph.es[name] if graph.ecount() else []
        ends = chain.from_iterable(graph.get_edgelist())
        self._from_ends(ends, range(graph.vcount()), weights, not graph.is_directed())

    def _from_networkx(self, graph: Any, weights: Any) -> None:
        edges = list(graph.edges(data=isinstance(weights, str)))
        self._from_edges(edges, graph, weights, not graph.is_directed())

    def _from_edges(
        self, edges: list[Sequence[Any]], nodes: Iterable[Any], weights: Any, undirected: bool
    ) -> None:
        found = {node: position for position, node in enumerate(nodes)}
        try:
            ends = [found.setdefault(node, len(found)) for edge in edges for node in edge[:2]]
        except TypeError as error:
            raise Error(f"bad node: {error}") from None
        if isinstance(weights, str):
            weights = edge_weights(edges, attribute(weights))
        self._from_ends(ends, tuple(found), weights, undirected)

    def _from_ends(
        self, ends: Iterable[int], labels: Sequence[Any], weights: Any, undirected: bool
    ) -> None:
        numbers = c_array(c_int, ends)
        arrays = Arrays(arc_count=len(numbers) // 2, width=sizeof(c_int), stride=2)
        arrays.tails, arrays.heads = addressof(numbers), addressof(numbers) + sizeof(c_int)
        if weights is not None:
            doubles = weight_array(weights, arrays.arc_count)
            arrays.weights = addressof(doubles)
        self._build(arrays, labels, undirected)

    def _build(self, arrays: Arrays, labels: Sequence[Any], undirected: bool) -> None:
        arrays.size, arrays.node_count = sizeof(Arrays), len(labels)
        arrays.undirected = undirected or bool(self._options.get("undirected"))
        if not isinstance(labels, range):
            arrays.names = (c_char_p * len(labels))(*distinct_names(labels))
        Answer(library.graph_from_arrays(arrays, byref(self._handle)))
        self._nodes = Nodes(lambda: labels)
