"""Results of every command: as mappings, as proofs and as graphs."""

import copy
import doctest
import pickle
from pathlib import Path
from typing import Any

import igraph
import networkx
import pytest

import minlob
from minlob import _graph, _result

# Its nodes are pairs, which must not be taken for arcs.
GRID = networkx.grid_2d_graph(3, 3)
networkx.set_edge_attributes(GRID, {edge: i % 5 for i, edge in enumerate(GRID.edges)}, "weight")
QUESTIONS = [
    ("solve", {"root": (0, 1)}, "leaves", 2),
    ("solve", {"leafcost": 2.5}, "status", "optimal"),
    ("pathcover", {"use": [((0, 0), (0, 1))]}, "count", 1),
    ("pathcover", {"mode": "walks", "cover": "arcs"}, "count", 1),
    ("pathcover", {"mode": "chains"}, "count", 1),
    ("outtree", {}, "internal", 8),
    ("hampath", {"source": (0, 0), "target": (2, 2), "cheapest": True}, "status", "optimal"),
    ("hampath", {"cycle": True}, "status", "none"),
    ("longestpath", {"source": (0, 1)}, "length", 7),
    ("spantree", {"disable": ["dp", "sat"]}, "leaves", 2),
    ("decide", {"question": "paths", "k": 1}, "answer", "yes"),
]


@pytest.mark.parametrize(("command", "options", "key", "value"), QUESTIONS)
def test_proofs_are_verified(command: str, options: dict[str, Any], key: str, value: Any) -> None:
    result = getattr(minlob, command)(GRID, certify=True, **options)
    assert result[key] == value
    stored = pickle.loads(pickle.dumps(result))
    assert stored == result and repr(stored) == repr(result)
    assert minlob.verify(GRID, result) == minlob.verify(GRID, stored) == result["status"]


def test_a_false_result_is_refused() -> None:
    result = minlob.hampath(GRID)
    for path in (result["path"][1:], sorted(result["path"]), ["elsewhere"], 5):
        with pytest.raises(minlob.Error) as caught:
            minlob.verify(GRID, {**result, "path": path})
        assert caught.value.code == "INVALID"


def test_indexes_are_verified() -> None:
    sets = [["a"], ["b"], ["a", "b"]]
    result = minlob.indexes(sets)
    assert (result["count"], minlob.verify(sets, result)) == (2, "optimal")


def test_crosscheck_holds_whole_results() -> None:
    checked = minlob.crosscheck(GRID, problem="hampath", source=(0, 0))
    assert checked["agree"] and len(checked["results"]) > 1
    for result in checked["results"].values():
        assert result["path"][0] == (0, 0) and minlob.verify(GRID, result) == "optimal"


def test_a_result_outlives_its_graph_and_prints_briefly() -> None:
    result = minlob.solve(minlob.Graph(networkx.path_graph(5000, networkx.DiGraph)))
    assert result["tree"][4999] == 4998 and result.get("path") is None
    assert repr(result).startswith("solve: optimal") and len(repr(result)) < 400


def test_a_copy_of_a_graph_outlives_it_and_a_pickle_is_refused() -> None:
    graph = copy.deepcopy(minlob.Graph([(1, 2)]))
    assert minlob.roots(graph) == [1]
    with pytest.raises(TypeError, match="cannot be pickled"):
        pickle.dumps(graph)


def test_a_result_of_the_command_line_says_how_its_file_was_read(tmp_path: Path) -> None:
    (tmp_path / "arc").write_text("a b\n")
    stored = {**minlob.hampath([("b", "a")]), "reading": {"undirected": True}}
    assert minlob.verify(tmp_path / "arc", stored) == "optimal"


def test_conversion_to_networkx() -> None:
    tree = minlob.solve(GRID, root=(0, 1)).to_networkx()
    assert networkx.is_arborescence(tree) and list(tree) == list(GRID)
    assert all(GRID.has_edge(*arc) for arc in tree.edges)
    undirected = minlob.spantree(GRID).to_networkx()
    assert networkx.is_isomorphic(undirected, networkx.path_graph(9))


def test_conversion_to_igraph() -> None:
    cycle = minlob.hampath(igraph.Graph.Ring(5), cycle=True).to_igraph()
    assert cycle.isomorphic(igraph.Graph.Ring(5, directed=True))
    paths = minlob.pathcover([("a", "b"), ("c", "d")]).to_igraph()
    assert (paths.vs["name"], sorted(paths.get_edgelist())) == (list("abcd"), [(0, 1), (2, 3)])
    with pytest.raises(minlob.Error, match="no tree and no path"):
        minlob.hampath(GRID, cycle=True).to_igraph()


@pytest.mark.parametrize("module", [minlob, _graph, _result])
def test_the_examples_in_docstrings(module: Any) -> None:
    counts = doctest.testmod(module, extraglobs={"minlob": minlob}, optionflags=doctest.ELLIPSIS)
    assert counts.attempted > 0 and counts.failed == 0


def test_the_help_lists_the_options() -> None:
    assert "source (node)" in str(minlob.hampath.__doc__)
