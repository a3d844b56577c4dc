"""Measures minlob, beside other solvers where there are any, and prints Markdown tables."""

import argparse
import math
import sys
from collections.abc import Callable
from pathlib import Path

import report
from settings import BUILD, Settings, UsageError
from suites import batch, fpt, hamilton, large, optimum, problems, stopping

# Each suite, and the options that its figures depend on.
SUITES: dict[str, tuple[Callable[[Settings], report.Section], str]] = {
    "optimum": (optimum.run, "graphs limit threads jobs every shrink"),
    "hamilton": (hamilton.run, "cycles published limit threads jobs every"),
    "tours": (hamilton.run_tours, "tsplib threads repeat shrink"),
    "large": (large.run, "generated limit threads repeat shrink"),
    "reading": (large.run_reading, "generated repeat shrink"),
    "fpt": (fpt.run, "graphs generated threads repeat shrink"),
    "problems": (problems.run, "graphs generated threads repeat shrink"),
    "batch": (batch.run, "repeat shrink"),
    "stopping": (stopping.run, "threads repeat shrink"),
}


def positive_integer(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be 1 or more")
    return int(text)


def duration(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise argparse.ArgumentTypeError("must be a number of seconds above 0")
    return float(text)


def existing_path(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f'"{text}" does not exist')
    return Path(text).resolve()


def parse_arguments() -> tuple[list[str], Settings]:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", help=f"{', '.join(SUITES)} (default: all)")
    for name, text in {
        "graphs": "edge lists, for optimum, fpt and problems",
        "cycles": "DIMACS or TSPLIB graphs that have a Hamiltonian cycle, for hamilton",
        "tsplib": "more such graphs, for tours",
        "generated": "ready-made files to use in place of the generators",
    }.items():
        add(f"--{name}", type=existing_path, metavar="FOLDER", help=text)
    add("--published", type=existing_path, metavar="TSV", help="published times, for hamilton")
    add("--work", type=Path, default=BUILD / "bench", metavar="FOLDER", help="for graphs and logs")
    add("--limit", type=duration, default=10.0, help="seconds a run; twice that in large (10)")
    for name, text in {
        "threads": "threads for each solver",
        "jobs": "runs side by side in optimum and hamilton",
        "every": "take every Nth graph in optimum and hamilton",
        "repeat": "keep the fastest of N runs in the other suites",
        "shrink": "make generated graphs N times smaller, for a quick trial",
    }.items():
        add(f"--{name}", type=positive_integer, default=1, metavar="N", help=f"{text} (1)")
    solvers = sorted({*optimum.SOLVERS, *hamilton.SOLVERS})
    add("--again", action="append", default=[], choices=solvers, help="redo its logged runs")
    add("--write", action="store_true", help="put the tables and the plot into doc/")
    options = vars(parser.parse_intermixed_args())
    suites = options.pop("suites") or list(SUITES)
    for name in suites:
        if name not in SUITES:
            parser.error(f'unknown suite "{name}": must be {", ".join(SUITES)}')
    return suites, Settings(**options)


def reproducing_command(suite: str, settings: Settings) -> str:
    """The command that repeats a suite, without the paths of this machine."""
    words = ["bench/run", suite]
    for name in SUITES[suite][1].split():
        value = getattr(settings, name)
        if isinstance(value, Path):
            words += [f"--{name}", name.upper()]
        elif value is not None and (value != 1 or name in ("threads", "limit")):
            words += [f"--{name}", f"{value:g}"]
    return " ".join(words)


def main() -> int:
    suites, settings = parse_arguments()
    settings.work.mkdir(parents=True, exist_ok=True)
    faults = []
    for suite in suites:
        section = SUITES[suite][0](settings)
        text = section.markdown(reproducing_command(suite, settings))
        print(f"## {suite}\n\n{text}\n", flush=True)
        (settings.work / f"{suite}.md").write_text(text + "\n", encoding="utf-8")
        if settings.write:
            report.publish(suite, text)
        faults += section.faults
    for fault in faults:
        print(f"bench: {fault}", file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (UsageError, OSError) as error:
        print(f"bench: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
