"""SciPy's graph routines on arrays of tails and heads."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csgraph, csr_array

from graphs import Ints

Mask = NDArray[np.bool_]


def adjacency(order: int, tails: Ints, heads: Ints) -> Any:
    ends = (tails.astype(np.int32), heads.astype(np.int32))
    return csr_array((np.ones(len(tails)), ends), shape=(order, order))


def components(order: int, tails: Ints, heads: Ints, connection: str = "strong") -> Ints:
    return csgraph.connected_components(adjacency(order, tails, heads), connection=connection)[1]


def in_source_component(labels: Ints, tails: Ints, heads: Ints) -> Mask:
    entered = np.zeros(len(labels), dtype=bool)
    entered[labels[heads[labels[tails] != labels[heads]]]] = True
    return ~entered[labels]


def breadth_first(order: int, tails: Ints, heads: Ints, roots: Ints) -> tuple[Ints, Ints]:
    """The reached nodes in order, and the parents: `order` for a root, negative if unreached."""
    matrix = adjacency(
        order + 1, np.append(tails, np.full(len(roots), order)), np.append(heads, roots)
    )
    reached, parents = csgraph.breadth_first_order(matrix, order)
    return reached[1:], parents[:order].astype(np.int64)


def matched_tails(order: int, tails: Ints, heads: Ints) -> Ints:
    """For each head, its tail in a maximum matching, or -1."""
    return csgraph.maximum_bipartite_matching(adjacency(order, tails, heads)).astype(np.int64)


def koenig_cover(tails: Ints, heads: Ints, matching: Ints) -> Mask:
    """Marks one end of each matched arc, so that every arc has a marked end: first the marks of
    the tails, then those of the heads. `matching` is a result of `matched_tails`."""
    order, matched = len(matching), matching[heads] >= 0
    unmatched = np.flatnonzero(np.bincount(matching[matching >= 0], minlength=order) == 0)
    reached = breadth_first(order, tails[matched], matching[heads[matched]], unmatched)[1] >= 0
    return np.append(~reached, (matching >= 0) & reached[matching])
