"""Every kind of graph goes in, and the caller's own nodes come out."""

import random
from pathlib import Path
from typing import Any

import igraph
import networkx
import numpy
import pytest
from scipy import sparse
from scipy.sparse.csgraph import maximum_bipartite_matching

import minlob

ARCS = [(0, 1), (1, 2), (1, 3), (0, 3), (3, 4)]
WEIGHTS = [0.1, 0.2, 5, 7, -1]
TRIPLES = [(*arc, weight) for arc, weight in zip(ARCS, WEIGHTS, strict=True)]
MATRIX = sparse.coo_array((WEIGHTS, tuple(zip(*ARCS, strict=True))), shape=(5, 5))
WEIGHTED = {
    "triples": TRIPLES,
    "networkx": networkx.DiGraph((u, v, {"weight": w}) for u, v, w in TRIPLES),
    "multigraph": networkx.MultiDiGraph((u, v, {"weight": w}) for u, v, w in [(0, 1, 9), *TRIPLES]),
    "igraph": igraph.Graph(ARCS, directed=True, edge_attrs={"weight": WEIGHTS}),
    "old matrix": sparse.csr_matrix(MATRIX),
    **{name: MATRIX.asformat(name) for name in ("coo", "csr", "csc", "lil", "dok", "dia", "bsr")},
}


@pytest.mark.parametrize("kind", WEIGHTED)
def test_each_kind_is_solved_and_verified(kind: str) -> None:
    graph = WEIGHTED[kind]
    result = minlob.solve(graph)
    assert (result["leaves"], result["roots"]) == (2, [0])
    assert minlob.verify(graph, result) == "optimal"
    cheapest = minlob.solve(graph, cheapest=True, certify=True)
    assert (cheapest["tree"], cheapest["cost"]) == ({1: 0, 2: 1, 3: 1, 4: 3}, 4.3)
    assert minlob.verify(graph, cheapest) == minlob.verify(graph, dict(cheapest)) == "optimal"


def test_iterators_and_arrays_of_pairs() -> None:
    for pairs in (iter(ARCS), numpy.array(ARCS), set(ARCS), [list(arc) for arc in ARCS]):
        assert minlob.longestpath(pairs)["path"] == [0, 1, 3, 4]


def test_nodes_are_the_callers_objects() -> None:
    nodes = [1, "1", (1, 2), frozenset(), object(), "a\0b", "\udc80", "é", None]
    path = minlob.hampath(zip(nodes, nodes[1:], strict=False), source=1)["path"]
    assert list(map(id, path)) == list(map(id, nodes))


def test_undirected_graphs_have_both_arcs() -> None:
    for graph in (networkx.path_graph(3), igraph.Graph([(0, 1), (1, 2)])):
        assert minlob.hampath(graph, source=2)["path"] == [2, 1, 0]
    assert minlob.hampath([(0, 1)], source=1)["status"] == "none"
    assert minlob.hampath([(0, 1)], source=1, undirected=True)["path"] == [1, 0]


def test_isolated_nodes_count() -> None:
    for graph in (networkx.empty_graph(3), igraph.Graph(n=3), sparse.csr_array((3, 3))):
        assert sorted(minlob.pathcover(graph)["paths"]) == [[0], [1], [2]]
    assert minlob.pathcover([])["count"] == 0


def test_a_file_has_names(tmp_path: Path) -> None:
    path = tmp_path / "town.csv"
    path.write_text("from,to,km\n01,é,1.5\né,1,2\n", encoding="utf-8")
    result = minlob.hampath(path, cheapest=True, weights="km")
    assert (result["path"], result["cost"]) == (["01", "é", "1"], 3.5)
    assert minlob.verify(str(path), result) == "optimal"


def test_weights_by_name_or_by_edge_and_exact_sums() -> None:
    graph = networkx.DiGraph([(0, 1, {"km": 0.1}), (1, 2, {"km": 0.2})])
    assert minlob.hampath(graph, cheapest=True, weights="km")["cost"] == 0.3
    assert minlob.hampath(graph, cheapest=True, weights=[3, -5])["cost"] == -2
    with pytest.warns(UserWarning, match="nearest multiple"):
        assert minlob.hampath(graph, cheapest=True, weights=[1e30, 1])["cost"] == 10**30


@pytest.mark.parametrize("index_type", ["int32", "int64"])
def test_covers_of_acyclic_matrices_match_scipy(index_type: str) -> None:
    for seed in range(20):
        draw = random.Random(seed)
        rows = [draw.choices(range(v + 1, 60), k=draw.randrange(4)) for v in range(59)] + [[]]
        rows = [sorted(set(row)) for row in rows] if seed % 2 else rows
        heads = [head for row in rows for head in row]
        starts = numpy.cumsum([0, *map(len, rows)])
        matrix = sparse.csr_array(([1] * len(heads), heads, starts), shape=(60, 60))
        unmatched = (maximum_bipartite_matching(matrix) < 0).sum()
        matrix.indices, matrix.indptr = matrix.indices.astype(index_type), starts.astype(index_type)
        assert minlob.pathcover(matrix)["count"] == unmatched
        assert matrix.indices.tolist() == heads


@pytest.mark.parametrize(
    ("graph", "options", "code", "words"),
    [
        (7, {}, "USAGE", "expected an igraph"),
        ({1: [2]}, {}, "USAGE", "expected an igraph"),
        (["ab"], {}, "USAGE", "expected a list"),
        ([(1,)], {}, "USAGE", "expected a pair"),
        ([([], 1)], {}, "USAGE", "unhashable"),
        (numpy.eye(3), {}, "USAGE", "two columns"),
        (sparse.csr_array((2, 3)), {}, "USAGE", "square"),
        (sparse.csr_array(([1], [5], [0, 1, 1]), shape=(2, 2)), {}, "NODE", "the end 5"),
        ("absent.txt", {}, "FILE", "absent.txt"),
        (ARCS, {"root": 9}, "NODE", "no node 9"),
        (ARCS, {"rot": 0}, "USAGE", "no option 'rot'"),
        (ARCS, {"format": "csv"}, "USAGE", "no option 'format'"),
        (ARCS, {"method": "magic"}, "USAGE", "magic"),
        (ARCS, {"timelimit": "soon"}, "USAGE", "soon"),
        (ARCS, {"seed": 2**80}, "USAGE", "seed"),
        (ARCS, {"progress": 1}, "USAGE", "callable"),
        (ARCS, {"cheapest": True}, "USAGE", "has no 'weight'"),
        (ARCS, {"weights": [1]}, "USAGE", "1 weights for 5"),
        ([(1, 2, "far")], {"cheapest": True}, "USAGE", "bad weight"),
        ([(1, 2, float("nan"))], {"cheapest": True}, "USAGE", "finite"),
    ],
)
def test_bad_input_is_named(graph: Any, options: dict[str, Any], code: str, words: str) -> None:
    with pytest.raises(minlob.Error, match=words) as caught:
        minlob.solve(graph, **options)
    assert caught.value.code == code


def test_a_bad_file_gives_its_line(tmp_path: Path) -> None:
    (tmp_path / "bad").write_text("p sp 2 1\na 1 x 1\n")
    with pytest.raises(minlob.Error) as caught:
        minlob.solve(tmp_path / "bad", format="dimacs")
    assert (caught.value.code, caught.value.line) == ("PARSE", 2)
