"""What one invocation of bench/run was asked for."""

import os
from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
DOC = BENCH.parent / "doc"
BUILD = Path(os.environ.get("MINLOB_BUILD", BENCH.parent / "build")).resolve()


class UsageError(Exception):
    """The options or the input files are at fault; the message says how."""


@dataclass(frozen=True)
class Settings:
    graphs: Path | None
    cycles: Path | None
    tsplib: Path | None
    published: Path | None
    generated: Path | None
    work: Path
    limit: float
    threads: int
    jobs: int
    every: int
    repeat: int
    shrink: int
    again: list[str]
    write: bool
