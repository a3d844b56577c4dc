"""The plot of tasks proven against time."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

EARLIEST = 1e-4


def proven_against_time(times: dict[str, list[float]], tasks: int, limit: float, to: Path) -> None:
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for (solver, rising), style in zip(times.items(), ("-", "--", "-."), strict=True):
        moments = [EARLIEST, *(max(time, EARLIEST) for time in rising), limit]
        counts = [*range(len(rising) + 1), len(rising)]
        axes.step(moments, counts, style, where="post", label=f"{solver} ({len(rising)})")
    axes.set(xscale="log", xlim=(EARLIEST, limit), ylim=(0, tasks * 1.02))
    axes.set(xlabel="seconds for one task", ylabel=f"tasks proven, of {tasks}")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "minlob"}):
        figure.savefig(to, metadata={"Date": None, "Creator": None})
