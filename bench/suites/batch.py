"""The rate of `minlob batch` on tiny digraphs."""

import json

import numpy as np

from graphs import Ints
from report import figure
from runs import Runner, Task

GRAPHS = 100_000
ORDER = 6  # At this order, each row of the adjacency matrix is one character of digraph6.
NEVER = 100


def digraph6(arcs: Ints) -> bytes:
    rows = arcs @ (1 << np.arange(ORDER)[::-1]) + 63
    frame = np.tile([ord("&"), ORDER + 63, *[0] * ORDER, ord("\n")], (len(arcs), 1))
    frame[:, 2:-1] = rows
    return frame.astype(np.uint8).tobytes()


def fewest_leaves(arcs: Ints) -> Ints:
    """Brute force on all graphs at once, over the covered set and the end of the current path."""
    has_arc = arcs.transpose(1, 2, 0).astype(bool, order="C")
    leaves = np.full((2**ORDER, ORDER, len(arcs)), NEVER, dtype=np.int8)
    leaves[1 << np.arange(ORDER), np.arange(ORDER)] = 1
    for covered in range(1, 2**ORDER):
        inside = [node for node in range(ORDER) if covered >> node & 1]
        for node in set(range(ORDER)).difference(inside):
            entering = has_arc[inside, node]
            extended = np.where(entering, leaves[covered, inside], NEVER).min(axis=0)
            branched = np.where(entering.any(axis=0), leaves[covered].min(axis=0) + 1, NEVER)
            leaves[covered | 1 << node, node] = np.minimum(extended, branched)
    return leaves[-1].min(axis=0).astype(np.int64) % NEVER


def run(runner: Runner) -> list[str]:
    count = max(1, GRAPHS // runner.settings.shrink)
    arcs = np.random.default_rng(1).integers(2, size=(count, ORDER, ORDER))
    arcs[:, np.arange(ORDER), np.arange(ORDER)] = 0
    path = runner.settings.work / "batch.d6"
    path.write_bytes(digraph6(arcs))
    path.with_suffix(".json").write_text(json.dumps(fewest_leaves(arcs).tolist()))
    seconds = runner.run(Task(path, "tree"), "whole.batch").seconds
    return [f"{figure(count / seconds if seconds else None)} graphs a second, of {count:,}."]
