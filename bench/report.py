"""Markdown tables, and their places in doc/benchmarks.md."""

import os
import platform
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path

from runs import Run
from settings import DOC, UsageError


@dataclass
class Section:
    """What a suite found. A fault is a wrong answer or a crash; a missed target is none."""

    peers: list[str] = field(default_factory=list)
    blocks: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def add_table(self, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
        lines = [header, ["---"] * len(header), *rows]
        self.blocks.append("\n".join(f"| {' | '.join(map(str, line))} |" for line in lines))

    def check(self, label: str, run: Run, value: int | None = None) -> bool:
        """Whether a run ended with a proof, and of `value` if the optimum is known."""
        fault = run.fault
        if not fault and value is not None and run.contradicts(value):
            fault = f"it gives {run.value} with the bound {run.bound}, but {value} is right"
        if fault:
            self.faults.append(f"{label}: {fault}")
        return not fault and run.status == "optimal"

    def markdown(self, command: str) -> str:
        peers = f" Peers: {', '.join(self.peers)}." if self.peers else ""
        return "\n\n".join(
            [
                f"`{command}` on {hardware()}.{peers}",
                *self.blocks,
                f"Wrong answers and failed runs: {len(self.faults)}.",
            ]
        )


def hardware() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    cores = len(os.sched_getaffinity(0))
    processor = model[1] if model else platform.machine()
    return f"{processor}, {cores} core{'s' * (cores > 1)}, {memory:.0f} GiB, Linux"


def versions(*packages: str) -> list[str]:
    return [f"{name} {metadata.version(name)}" for name in packages]


def figure(number: float | None) -> str:
    """Three significant digits from 0.1 up, but all before the point, and at most four after it."""
    if number is None:
        return "–"
    for least, decimals in ((100, 0), (10, 1), (1, 2), (0.01, 3)):
        if number >= least:
            return f"{number:,.{decimals}f}"
    return f"{number:.4f}"


def ratio(above: float | None, below: float | None) -> float | None:
    return above / below if above is not None and below else None


def met(condition: bool) -> str:
    return "yes" if condition else "**no**"


def publish(suite: str, text: str) -> None:
    page = DOC / "benchmarks.md"
    opening, closing = f"<!-- {suite} -->\n", f"<!-- end of {suite} -->\n"
    before, _, rest = page.read_text(encoding="utf-8").partition(opening)
    _, found, after = rest.partition(closing)
    if not found:
        raise UsageError(f"{page} has no place for {suite}: add {opening!r} and {closing!r}")
    page.write_text(f"{before}{opening}\n{text}\n\n{closing}{after}", encoding="utf-8")
