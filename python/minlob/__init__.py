"""Spanning out-trees with the fewest leaves, path covers, Hamiltonian paths and index sets.

A graph is an igraph or NetworkX graph, a SciPy sparse matrix, an iterable of pairs, the path of
a file, or a `Graph`. Each function also takes the options of `Graph`, such as `weights`.

>>> streets = [("depot", "mill"), ("mill", "farm"), ("depot", "farm"), ("depot", "park")]
>>> result = minlob.solve(streets, timelimit=10)
>>> result["leaves"], result["tree"]["farm"], minlob.verify(streets, result)
(2, 'mill', 'optimal')
"""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, cast

from . import _commands, _library, _values
from ._commands import run as _run
from ._graph import Graph, GraphLike
from ._library import Error, Progress
from ._result import Result

Verdict = Literal["optimal", "feasible", "none", "unknown"]

__version__: str = _library.version().decode()
__all__ = ["Error", "Graph", "GraphLike", "Progress", "Result", "crosscheck", "decide", "hampath"]
__all__ += ["indexes", "kernel", "lift", "longestpath", "minimal", "model", "outtree", "pathcover"]
__all__ += ["roots", "solve", "spantree", "treedecomp", "verify"]


def solve(graph: GraphLike, **options: Any) -> Result:
    """
    >>> minlob.solve([(1, 2), (3, 4)], forest=True)["roots"]
    [1, 3]
    """
    return cast(Result, _run("solve", graph, **options))


def pathcover(graph: GraphLike, **options: Any) -> Result:
    """
    >>> result = minlob.pathcover([("a", "b", 0.1), ("b", "c", 0.2), ("b", "d", 5)], cheapest=True)
    >>> result["paths"], result["cost"]
    ([['a', 'b', 'c'], ['d']], 0.3)
    """
    return cast(Result, _run("pathcover", graph, **options))


def outtree(graph: GraphLike, **options: Any) -> Result:
    """
    >>> minlob.outtree([("a", "b"), ("b", "c"), ("d", "c")])["internal"]
    2
    """
    return cast(Result, _run("outtree", graph, **options))


def hampath(graph: GraphLike, **options: Any) -> Result:
    """
    >>> minlob.hampath([(1, 2), (2, 3), (3, 1)], source=2)["path"]
    [2, 3, 1]
    """
    return cast(Result, _run("hampath", graph, **options))


def longestpath(graph: GraphLike, **options: Any) -> Result:
    """
    >>> minlob.longestpath([(1, 2), (2, 3), (1, 3), (3, 4)], target=3)["path"]
    [1, 2, 3]
    """
    return cast(Result, _run("longestpath", graph, **options))


def spantree(graph: GraphLike, **options: Any) -> Result:
    """
    >>> minlob.spantree([(1, 2), (1, 3), (1, 4), (3, 4)])["leaves"]
    2
    """
    return cast(Result, _run("spantree", graph, **options))


def decide(graph: GraphLike, question: str, k: int, **options: Any) -> Result:
    """`question` is internal, leaves, ratio, paths or outtree.

    >>> minlob.decide([(1, 2), (1, 3)], "leaves", 1)["answer"]
    'no'
    """
    return cast(Result, _run("decide", graph, question=question, k=k, **options))


def indexes(column_sets: Iterable[Iterable[str]], **options: Any) -> Result:
    """
    >>> minlob.indexes([{"city", "street"}, {"street"}])["indexes"]
    [['street', 'city']]
    """
    return cast(Result, _run("indexes", column_sets, **options))


def minimal(graph: GraphLike, **options: Any) -> Result:
    """
    >>> minlob.minimal([(1, 2), (1, 3), (2, 3)], tree={2: 1, 3: 1})["tree"]
    {2: 1, 3: 2}
    """
    return cast(Result, _run("minimal", graph, **options))


def roots(graph: GraphLike, **options: Any) -> list[Any]:
    """
    >>> minlob.roots([(1, 2), (2, 1), (2, 3)])
    [1, 2]
    """
    return cast(list[Any], _run("roots", graph, **options))


def treedecomp(graph: GraphLike, **options: Any) -> Result:
    """
    >>> minlob.treedecomp([(1, 2), (2, 3), (3, 1)])["width"]
    2
    """
    return cast(Result, _run("treedecomp", graph, **options))


def kernel(graph: GraphLike, k: int, **options: Any) -> Result:
    """
    >>> minlob.kernel([(0, v) for v in range(1, 9)], 2)["graph"]["nodes"]
    [0, ...]
    """
    return cast(Result, _run("kernel", graph, k=k, **options))


def lift(graph: GraphLike, tree: Mapping[Any, Any], **options: Any) -> dict[Any, Any]:
    """
    >>> minlob.lift([(0, 1), (0, 2)], {1: 0})
    {1: 0, 2: 0}
    """
    return cast(dict[Any, Any], _run("lift", graph, tree=tree, **options))


def verify(graph: GraphLike, result: Mapping[str, Any], **options: Any) -> Verdict:
    """Returns what the result proves. A wrong result raises `Error`, with the code INVALID.

    >>> minlob.verify([(1, 2), (1, 3)], minlob.hampath([(1, 2), (1, 3)]))
    'none'
    """
    return cast(Verdict, _run("verify", graph, result=result, **options))


def crosscheck(graph: GraphLike, **options: Any) -> Result:
    """
    >>> minlob.crosscheck([(1, 2), (2, 1), (2, 3)], problem="pathcover")["agree"]
    True
    """
    return cast(Result, _run("crosscheck", graph, **options))


def model(graph: GraphLike, **options: Any) -> str:
    """
    >>> "Subject To" in minlob.model([(1, 2), (2, 3)])
    True
    """
    return cast(str, _run("model", graph, **options))


for _name in _values.COMMANDS.keys() & __all__:
    _commands.document(globals()[_name])
