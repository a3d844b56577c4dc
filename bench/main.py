"""Measures minlob, beside other solvers where there are any, and prints Markdown tables."""

import argparse
import math
import sys
from collections.abc import Callable
from pathlib import Path

import report
from runs import Runner
from settings import BUILD, Settings, UsageError
from suites import batch, contests, hamilton, large, parts, stopping

SUITES: dict[str, Callable[[Runner], list[str]]] = {
    "optimum": contests.optimum,
    "costs": contests.costs,
    "longest": contests.longest,
    "hamilton": hamilton.run,
    "techniques": parts.techniques,
    "certify": parts.certify,
    "ilp": parts.ilp,
    "simplex": parts.simplex,
    "large": large.run,
    "weighted": large.weighted,
    "scaling": large.scaling,
    "batch": batch.run,
    "stopping": stopping.run,
}
COUNTS = {
    "every": "take every Nth graph",
    "peers-every": "of those, give the peers every Nth",
    "shrink": "make generated graphs N times smaller, for a quick trial",
    "jobs": "runs side by side",
}


def positive(kind: type) -> Callable[[str], float]:
    def positive_number(text: str) -> float:
        if not 0 < kind(text) < math.inf:
            raise ValueError
        return kind(text)

    return positive_number


def parse_arguments() -> Settings:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    add = parser.add_argument
    add("suite", choices=SUITES)
    add("folder", nargs="?", type=Path, help="the graphs, for suites that do not generate theirs")
    add("--also", type=Path, metavar="FOLDER", help="for techniques: more graphs, under --every")
    add("--limit", type=positive(float), default=10.0, help="seconds for each run (10)")
    for name, text in COUNTS.items():
        add(f"--{name}", type=positive(int), default=1, metavar="N", help=f"{text} (1)")
    add("--work", type=Path, default=BUILD / "bench", metavar="FOLDER", help="for graphs and log")
    add("--peers-only", action="store_true", help="only log the peers' runs, for a later call")
    add("--write", action="store_true", help="put the tables into doc/performance.md")
    return Settings(**vars(parser.parse_args()))


def main() -> int:
    settings = parse_arguments()
    settings.work.mkdir(parents=True, exist_ok=True)
    runner = Runner(settings)
    blocks = SUITES[settings.suite](runner)
    if not settings.peers_only:
        place = " ".join([settings.suite, *([settings.folder.name] if settings.folder else [])])
        counts = {name: getattr(settings, name.replace("-", "_")) for name in COUNTS}
        options = f" --also {settings.also.name}" if settings.also else ""
        options += "".join(f" --{name} {count}" for name, count in counts.items() if count > 1)
        faults = f" **Wrong answers and failed runs: {len(runner.faults)}**" * bool(runner.faults)
        command = f"`bench/run {place} --limit {settings.limit:g}{options}`{faults}"
        text = command + (":\n\n" if blocks[0].startswith("|") else ":\n") + "\n\n".join(blocks)
        print(text, flush=True)
        if settings.write:
            report.publish("machine", report.machine())
            report.publish(place, text)
    for fault in runner.faults:
        print(f"bench: {fault}", file=sys.stderr)
    return 1 if runner.faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (UsageError, OSError) as error:
        print(f"bench: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
