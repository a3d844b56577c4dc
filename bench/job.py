"""What a solver is given, what it answers, and its clock: the processor time of its process."""

import json
import os
import resource
import signal
import threading
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import NoReturn, TypeVar

Answer = TypeVar("Answer")
# For checking the best answer so far, and for a library that lets no other thread run.
GRACE_SECONDS = 2


@dataclass
class Run:
    status: str = "stopped"  # as in minlob's results; also "optimal" for work that simply finished
    value: int | None = None  # leaves or paths, or the length of a longest path
    bound: int | None = None
    cost: float | None = None
    seconds: float = 0
    nodes: int | None = None
    arcs: int | None = None
    megabytes: float | None = None  # the peak of a process, or the size of a certificate
    verdict: str = ""  # of minlob's verify
    later_seconds: float = 0  # of verify, or of solving again
    techniques: str = ""
    fault: str = ""  # what was wrong with the answer, or why there is none

    def is_proven(self, limit: float) -> bool:
        return self.status == "optimal" and not self.fault and self.seconds <= limit

    def time(self, limit: float) -> float:
        """A run without a proof counts at the limit."""
        return self.seconds if self.is_proven(limit) else limit

    def gap(self) -> float:
        """As a share of the larger end. Without an answer it is all."""
        if self.value is None or self.bound is None:
            return 1
        return abs(self.value - self.bound) / max(self.value, self.bound, 1)


def finish(run: Run) -> NoReturn:
    print(json.dumps(asdict(run)), flush=True)
    os._exit(0)


def clock() -> float:
    """While a timer runs, time.process_time advances only with the kernel's ticks."""
    usage = resource.getrusage(resource.RUSAGE_SELF)
    return usage.ru_utime + usage.ru_stime


def timed(work: Callable[[], Answer]) -> tuple[Answer, float]:
    began = clock()
    return work(), clock() - began


@dataclass(frozen=True)
class Job:
    path: Path
    kind: str  # tree, paths, cycle or longest
    limit: float
    options: list[str]

    def limited(
        self, work: Callable[[], Answer], so_far: Callable[[], Run] = Run
    ) -> tuple[Answer, float]:
        """At the limit the process ends with the answer `so_far`, whatever the solver is doing."""

        def watch() -> None:
            signal.sigwait([signal.SIGPROF])
            run = so_far()
            run.status, run.seconds = "stopped", self.limit
            with ending:
                finish(run)

        ending = threading.Lock()
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPROF])
        threading.Thread(target=watch, daemon=True).start()
        signal.setitimer(signal.ITIMER_PROF, self.limit)
        signal.setitimer(signal.ITIMER_VIRTUAL, self.limit + GRACE_SECONDS)
        answer = timed(work)
        ending.acquire()
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        return answer
