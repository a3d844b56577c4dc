"""What one invocation of bench/run was asked for."""

import os
from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
PAGE = BENCH.parent / "doc" / "performance.md"
BUILD = Path(os.environ.get("MINLOB_BUILD", BENCH.parent / "build")).resolve()
LIBRARY = BUILD / ".libs" / "libminlob.so"


class UsageError(Exception):
    """The options or the input files are at fault; the message says how."""


@dataclass(frozen=True)
class Settings:
    suite: str
    folder: Path | None
    also: Path | None
    work: Path
    limit: float
    jobs: int
    every: int
    peers_every: int
    shrink: int
    peers_only: bool
    write: bool
