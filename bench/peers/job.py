"""What a peer is given, and its clock."""

import signal
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

Answer = TypeVar("Answer")


@dataclass(frozen=True)
class Job:
    path: Path
    task: str  # "tree" or "paths", for the peers that solve both
    limit: float
    threads: int

    def timed(self, work: Callable[[], Answer]) -> tuple[Answer, float]:
        """At the limit an unhandled alarm kills this process, whatever the solver is doing."""
        signal.setitimer(signal.ITIMER_REAL, self.limit)
        began = time.perf_counter()
        answer = work()
        seconds = time.perf_counter() - began
        signal.setitimer(signal.ITIMER_REAL, 0)
        return answer, seconds
