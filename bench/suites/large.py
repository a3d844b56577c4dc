"""Millions of arcs: time, memory and their growth, beside SciPy and igraph."""

from dataclasses import dataclass

import generate
import runs
from generate import KnownGraph
from report import Section, figure, ratio, versions
from runs import Run
from settings import Settings
from suites.targets import Targets

# The larger graph of each family has ten times the arcs.
SIZES = {
    generate.dag: (100_000, 1_000_000),
    generate.planted: (100_000, 1_000_000),
    generate.path: (200_000, 2_000_000),
    generate.grid: (316, 1000),
    generate.beads: (10_000, 100_000),
}


@dataclass(frozen=True)
class Measured:
    graph: KnownGraph
    solved: Run
    whole: Run

    def bytes_per_arc(self) -> float | None:
        return ratio(self.whole.megabytes, (self.solved.arcs or 0) / 1e6)

    def row(self) -> list[object]:
        solved, whole = self.solved, self.whole
        figures = (solved.solver_seconds, whole.seconds, whole.megabytes, self.bytes_per_arc())
        return [self.graph.name, figure(solved.arcs), solved.verdict, *map(figure, figures)]


def measure(targets: Targets, graph: KnownGraph) -> Measured:
    settings, whole = targets.settings, Run()
    limit = 2 * settings.limit
    solved = targets.prove(graph.path, "solve", limit, graph.leaves)
    if solved.seconds:
        words = ["solve", graph.path, "--timelimit", limit, "--threads", settings.threads]
        whole = runs.whole_command(settings, words, settings.work / "summary.out", limit)
        targets.section.check(f"minlob solve {graph.name}", whole)
    return Measured(graph, solved, whole)


def compare_with_matchings(targets: Targets, ours: Measured, share: float) -> None:
    graph, times = ours.graph, {}
    for title in ("SciPy", "igraph"):
        peer = runs.library(targets.settings, f"{title.lower()}_matching", graph.path)
        targets.section.check(f"{graph.name}, {title}", peer, graph.leaves)
        times[title] = peer.seconds
    shown = ", ".join(f"{title} {figure(seconds)} s" for title, seconds in times.items())
    fastest = min(seconds or runs.LIBRARY_LIMIT for seconds in times.values())
    label = f"{graph.name}: `seconds` over the faster matching ({shown})"
    targets.at_most(label, ratio(ours.solved.solver_seconds, fastest), share)
    targets.at_most(f"{graph.name}: bytes an arc, whole command", ours.bytes_per_arc(), 100)


def run(settings: Settings) -> Section:
    targets = Targets(settings, Section(versions("scipy", "igraph")))
    measured = {
        family.__name__: [
            measure(targets, generate.known_graph(settings, family, n)) for n in sizes
        ]
        for family, sizes in SIZES.items()
    }
    targets.section.add_table(
        ["Graph", "Arcs", "`verify`", "`seconds`", "Whole command, s", "Peak, MB", "Bytes an arc"],
        [each.row() for pair in measured.values() for each in pair],
    )
    compare_with_matchings(targets, measured["dag"][1], 0.5)
    compare_with_matchings(targets, measured["planted"][1], 1)
    for _, big in (measured["dag"], measured["path"]):
        targets.equal(f"{big.graph.name}: `verify`", big.solved.verdict, "optimal")
        label = f"{big.graph.name}: peak of tclsh, with `verify`"
        targets.at_most(label, big.solved.megabytes, 1000, " MB")
    for _, big in (measured["grid"], measured["beads"]):
        targets.at_most(f"{big.graph.name}: `seconds`", big.solved.solver_seconds, 10, " s")
    for small, big in measured.values():
        label = f"{big.graph.name} over {small.graph.name}"
        growth = ratio(big.solved.solver_seconds, small.solved.solver_seconds)
        targets.at_most(f"{label}: `seconds`", growth, 15)
        targets.at_most(f"{label}: memory", ratio(big.whole.megabytes, small.whole.megabytes), 11)
    return targets.finish()


def run_reading(settings: Settings) -> Section:
    targets = Targets(settings, Section(versions("igraph")))
    graph = generate.known_graph(settings, generate.dag, 1_000_000)
    ours = targets.prove(graph.path, "read", runs.LIBRARY_LIMIT)
    peer = runs.library(settings, "igraph_reading", graph.path)
    finished = targets.section.check(f"{graph.name}, igraph", peer)
    if finished and (ours.nodes, ours.arcs) != (peer.nodes, peer.arcs):
        targets.section.faults.append(f"{graph.name}: minlob and igraph read different graphs")
    label = (
        f"{figure(ours.arcs)} arcs: `graph read` ({figure(ours.seconds)} s)"
        f" over `Read_Ncol` ({figure(peer.seconds)} s)"
    )
    targets.at_most(label, ratio(ours.seconds, peer.seconds or runs.LIBRARY_LIMIT), 1)
    return targets.finish()
