"""From any point of the matching model to a forest, or to paths, that keeps most of its picks."""

from collections import defaultdict

import numpy as np

from graphs import Ints
from peers.arrays import breadth_first, components, in_source_component, matched_tails
from peers.model import Model, Point


def rounded_picks(model: Model, point: Point) -> Ints:
    """For each node, the tail that picks it, or -1: the sure picks, and a matching of the rest."""
    graph = model.graph
    picks = np.full(graph.order, -1)
    has_child = np.zeros(graph.order, dtype=bool)
    sure = point[: model.arcs] > 0.501
    picks[graph.heads[sure]] = graph.tails[sure]
    for wanted in (point[: model.arcs] > 1e-6, True):
        has_child[picks[picks >= 0]] = True
        free = wanted & ~has_child[graph.tails] & (picks[graph.heads] < 0)
        picks = np.maximum(picks, matched_tails(graph.order, graph.tails[free], graph.heads[free]))
    return picks


def chosen_roots(model: Model, point: Point, picks: Ints) -> Ints:
    if model.paths:
        return np.flatnonzero(picks < 0)
    merit = point[model.arcs :] + (picks[model.free_roots] < 0)
    ranked = model.free_roots[np.argsort(-merit, kind="stable")]
    first = np.unique(model.component[ranked], return_index=True)[1]
    return np.append(model.fixed_roots, ranked[first])


def attach_rest(model: Model, picks: Ints, parents: Ints, blocking: list[bool]) -> Ints:
    """Reaches the remaining nodes by overriding picks: from a leaf if possible, as that costs
    nothing, and otherwise at a `blocking` node, which no other override would free."""
    graph, n = model.graph, model.graph.order
    open_arcs = parents[graph.heads] < 0
    successors = defaultdict(list)
    for tail, head in np.column_stack([graph.tails, graph.heads])[open_arcs].tolist():
        successors[tail].append(head)
    pick, parent = picks.tolist(), parents.tolist()
    children = np.bincount(picks[picks >= 0], minlength=n + 1).tolist()
    stack = [node for node in successors if parent[node] >= 0]
    from_leaves: list[tuple[int, int]] = []
    urgent = [(n, node) for node in np.flatnonzero(parents < 0).tolist() if model.paths]
    others: list[tuple[int, int]] = []

    def attach(tail: int, head: int) -> None:
        if pick[head] >= 0:
            children[pick[head]] -= 1
        children[tail] += 1
        parent[head] = tail
        stack.append(head)

    while stack or from_leaves or urgent or others:
        if stack:
            tail = stack.pop()
            for head in successors.get(tail, ()):
                if parent[head] >= 0:
                    continue
                if pick[head] in (tail, -1):
                    attach(tail, head)
                    continue
                if not children[tail]:
                    from_leaves.append((tail, head))
                if not model.paths:
                    (urgent if blocking[head] else others).append((tail, head))
            continue
        offers = from_leaves or urgent or others
        tail, head = offers.pop()
        if parent[head] < 0 and not (offers is from_leaves and children[tail]):
            attach(tail, head)
    return np.array(parent)


def forest_near(model: Model, point: Point) -> Ints:
    graph = model.graph
    picks = rounded_picks(model, point)
    roots = chosen_roots(model, point, picks)
    picks[roots] = -1
    usable = picks[graph.heads] == graph.tails
    if not model.paths:
        usable |= picks[graph.heads] < 0
    tails, heads = graph.tails[usable], graph.heads[usable]
    reached, parents = breadth_first(graph.order, tails, heads, roots)
    if len(reached) == graph.order:
        return parents
    blocking = in_source_component(components(graph.order, tails, heads), tails, heads)
    return attach_rest(model, picks, parents, blocking.tolist())
