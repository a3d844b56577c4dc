"""Markdown, and its places in doc/performance.md."""

import os
import platform
import re
import statistics
from collections.abc import Iterable, Sequence
from importlib import metadata
from pathlib import Path

from settings import PAGE, UsageError

LONGEST_LIST = 12
PEERS = ("highspy", "ortools", "scipy", "igraph")


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def listing(title: str, items: Sequence[str]) -> str:
    rest = f", and {len(items) - LONGEST_LIST} more" * (len(items) > LONGEST_LIST)
    return f"{title}: {', '.join(items[:LONGEST_LIST]) or 'none'}{rest}."


def figure(number: float | None) -> str:
    """Three significant digits from 0.1 up, but all before the point, and at most four after it."""
    if number is None:
        return "–"
    for least, decimals in ((100, 0), (10, 1), (1, 2), (0.01, 3)):
        if number >= least:
            return f"{number:,.{decimals}f}"
    return f"{number:.4f}"


def mean_ratio(ratios: Sequence[float]) -> str:
    return figure(statistics.geometric_mean(ratios) if ratios else None)


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    processor = model[1] if model else platform.machine()
    peers = [f"{name} {metadata.version(name)}" for name in PEERS]
    return f"{processor}, {os.cpu_count()} cores, {memory:.0f} GiB, Linux; {', '.join(peers)}."


def publish(place: str, text: str) -> None:
    opening, closing = f"<!-- {place} -->\n", "<!-- end -->\n"
    before, _, rest = PAGE.read_text(encoding="utf-8").partition(opening)
    _, found, after = rest.partition(closing)
    if not found:
        raise UsageError(f"{PAGE} has no place for {place}: add {opening!r} and {closing!r}")
    PAGE.write_text(f"{before}{opening}{text}\n{closing}{after}", encoding="utf-8")
