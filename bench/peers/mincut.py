"""Drives the minimum cuts of mincut.c."""

import ctypes
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from graphs import Ints
from peers.native import INTEGERS, compiled, integers


class Network(ctypes.Structure):
    _fields_ = (
        *((name, INTEGERS) for name in ("tail", "opposite", "first_in", "is_source", "visit")),
        *((name, INTEGERS) for name in ("onward", "queue", "members", "sizes")),
        ("room", ctypes.POINTER(ctypes.c_double)),
        ("most_members", ctypes.c_int64),
        ("search", ctypes.c_int32),
        ("reached", ctypes.c_int32),
    )


find = compiled("mincut").find_starved_sets
find.argtypes = (ctypes.POINTER(Network), INTEGERS, ctypes.c_int64, ctypes.c_double)
find.restype = None


def starved_sets(
    source: int, tails: Ints, heads: Ints, room: NDArray[np.float64], targets: Ints, wanted: float
) -> Any:
    """A sparse matrix, of which each row marks a set that less than `wanted` can flow into.
    There is a row if any target lies in such a set. The source is the last node."""
    order, arcs = source + 1, len(tails)
    all_heads = np.append(heads, tails)
    by_head = np.argsort(all_heads, kind="stable")
    places = np.empty_like(by_head)
    places[by_head] = np.arange(2 * arcs)
    network = Network(
        tail=integers(np.append(tails, heads)[by_head]),
        opposite=integers(np.roll(places, arcs)[by_head]),
        first_in=integers(np.append(0, np.bincount(all_heads, minlength=order).cumsum())),
        is_source=integers(np.arange(order) == source),
        room=np.ctypeslib.as_ctypes(np.pad(room, (0, arcs))[by_head]),
        members=integers(np.zeros(2 * order)),
        most_members=2 * order,
        **{name: integers(np.zeros(order)) for name in ("visit", "onward", "queue", "sizes")},
    )
    find(network, integers(targets), len(targets), wanted)
    sizes = np.ctypeslib.as_array(network.sizes, (len(targets),))
    starts = np.append(0, sizes[sizes > 0].cumsum())
    members = np.ctypeslib.as_array(network.members, (2 * order,))[: starts[-1]].copy()
    return csr_array((np.ones(len(members)), members, starts), shape=(len(starts) - 1, order))
