"""Rows that are added to the matching model only once a point violates them."""

from typing import Any

import numpy as np
from scipy.sparse import csr_array, diags_array

from peers import mincut
from peers.arrays import breadth_first, components
from peers.model import Model, Point, Rows

NEGLIGIBLE = 1e-6
VIOLATION = 1e-3
WORTHWHILE_VIOLATION = 0.05  # for the rows that only tighten the relaxation
DENOMINATOR = 720720  # a multiple of each number up to 16


class Cutter:
    """The rows that keep each node reachable. A set of nodes is a row of a sparse matrix."""

    def __init__(self, model: Model) -> None:
        self.model = model
        n, matrix = model.graph.order, model.first_rows()[0]
        self.leaving, self.entering = matrix[:n], matrix[n : 2 * n]
        is_arc = np.arange(model.columns) < model.arcs
        self.only_arcs, self.only_free_roots = diags_array(1.0 * is_arc), diags_array(1.0 - is_arc)
        self.only_fixed_roots = diags_array(1.0 * np.bincount(model.fixed_roots, minlength=n))
        self.known: set[bytes] = set()

    def cuts(self, point: Point) -> Rows:
        """New rows that the point violates. An integral point that is no forest violates some."""
        return self.rows_around(self.starved_sets(point), point)

    def starved_sets(self, point: Point) -> Any:
        """A cut is violated if less than one unit can flow from the roots into its set. An arc
        carries as much as it is picked. What a node v lacks of being picked or a root may come
        from any predecessor, through the extra node n + v; or for paths from the source."""
        model = self.model
        n, tails, heads = model.graph.order, model.graph.tails, model.graph.heads
        nodes, source, slack = np.arange(n), 2 * n, 1 - self.entering @ point
        parts: list[tuple[Any, Any, Any]] = [
            (tails, heads, point[: model.arcs]),
            (source, model.free_roots, point[model.arcs :]),
            (source, model.fixed_roots, 1),
            (source if model.paths else n + nodes, nodes, slack),
        ]
        if not model.paths:
            parts.append((tails, n + heads, slack[heads]))
        arcs = [np.broadcast_arrays(*part) for part in parts]
        starts, ends, room = map(np.concatenate, zip(*arcs, strict=True))
        used = room > NEGLIGIBLE
        starts, ends, room = starts[used], ends[used], room[used]
        reached, parents = breadth_first(source + 1, starts, ends, np.array([source]))
        targets = np.append(np.flatnonzero(parents[:n] < 0), reached[reached < n])
        return mincut.starved_sets(source, starts, ends, room, targets, 1 - 2 * VIOLATION)[:, :n]

    def rows_around(self, sets: Any, point: Point) -> Rows:
        """For each set S, whose nodes B are entered from outside, the row
        picks(S to B) - roots(S without B) <= |B| - 1, where it is violated and new."""
        model = self.model
        inward = sets @ self.entering
        inside = inward.multiply(sets @ self.leaving)
        entered = sets
        if not model.paths:
            crossing = (inward - inside) @ self.only_arcs
            entered = (crossing @ self.entering.T + sets @ self.only_fixed_roots).sign()
        roots = (sets - entered) @ self.entering @ self.only_free_roots
        matrix = inside.multiply(entered @ self.entering) - roots
        matrix.sort_indices()
        limits = entered.sum(axis=1) - 1
        chosen = []
        for row in np.flatnonzero(matrix @ point > limits + VIOLATION):
            key = matrix.indices[matrix.indptr[row] : matrix.indptr[row + 1]].tobytes()
            key += limits[row].tobytes()
            if key not in self.known:
                self.known.add(key)
                chosen.append(row)
        return matrix[np.array(chosen, dtype=np.int64)], limits[chosen]


def rounded_sums(rows: Rows, duals: Point, point: Point) -> Rows:
    """Chvátal-Gomory cuts that the point violates, such as those of odd cycles. Each sums a
    connected group of rows, weighted by the fractions of their duals, and rounds down. The weights
    are integers over one denominator, so a cut is valid whatever errors the duals have."""
    weights = np.round(duals * DENOMINATOR) % DENOMINATOR
    weighted = np.flatnonzero(weights)
    matrix, limits, count = rows[0][weighted], rows[1][weighted], len(weighted)
    links = matrix[:, np.flatnonzero(point > NEGLIGIBLE)].tocoo()
    groups = components(count + links.shape[1], links.row, count + links.col, "weak")[:count]
    height = groups.max(initial=0) + 1
    summing = csr_array((weights[weighted], (groups, np.arange(count))), shape=(height, count))
    sums, limits = summing @ matrix, summing @ limits // DENOMINATOR
    sums.data //= DENOMINATOR
    sums.eliminate_zeros()
    violated = sums @ point > limits + WORTHWHILE_VIOLATION
    return sums[violated], limits[violated]
