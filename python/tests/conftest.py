import random
import subprocess
import sys
from collections.abc import Callable

import pytest


@pytest.fixture
def endless() -> dict[str, object]:
    """Arguments of `solve` that keep it busy: the cross-check method on a large sparse graph."""
    draw = random.Random(1).randrange
    arcs = [(draw(v), v) for v in range(1, 3000)] + [(draw(3000), draw(3000)) for _ in range(3000)]
    return {"graph": arcs + [(v, u) for u, v in arcs], "method": "ilp", "timelimit": 300}


@pytest.fixture
def run_python() -> Callable[[str], str]:
    """Gives all that a script prints in a new process."""

    def run(script: str) -> str:
        done = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True)
        return (done.stdout + done.stderr).strip()

    return run
