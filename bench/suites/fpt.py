"""The kernel, and the dynamic program on graphs of small width."""

import generate
import runs
from graphs import named_files
from report import Section, figure, ratio
from settings import Settings
from suites.targets import Targets

DP = "solve -forest 1 -method dp"
THIN_GRAPHS = {"karate": 2, "siouxfalls": 2, "cogentco": 2, "kdl": 60, "exnet": 60}


def kernel_of_hubs(targets: Targets) -> None:
    settings, section = targets.settings, targets.section
    graph = generate.known_graph(settings, generate.hubs, 1_000_000)
    k = 2 * generate.HUBS + 1  # one more internal node than any tree has
    kernel = runs.minlob(settings, graph.path, f"kernel {k}", 20)
    section.check(f"{graph.name}, kernel", kernel)
    if kernel.status in ("yes", "no") or (kernel.value or 0) > 8 * k * k + 6 * k:
        section.faults.append(f"{graph.name}: kernel says {kernel.status}, {kernel.value} nodes")
    label = (
        f"`kernel {k}` on {graph.name} ({kernel.value} nodes, {figure(kernel.seconds)} s)"
        f" over reading it ({figure(kernel.read_seconds)} s)"
    )
    targets.at_most(label, ratio(kernel.seconds, kernel.read_seconds), 1)

    words = f"decide internal {k} -method fpt"
    decision = runs.minlob(settings, graph.path, words, 20)
    section.check(f"{graph.name}, {words}", decision)
    if decision.status in ("feasible", "optimal"):
        section.faults.append(f"{graph.name}: {words} says yes")
    seconds = decision.seconds if decision.status == "none" else None
    targets.at_most(f"`{words}` on {graph.name} says no", seconds, 10, " s")


def run(settings: Settings) -> Section:
    targets = Targets(settings, Section())
    kernel_of_hubs(targets)
    files = named_files(settings.graphs)
    for name, seconds in THIN_GRAPHS.items():
        if name in files:
            other = runs.minlob(settings, files[name], "solve -forest 1", 2, once=True)
            optimum = other.value if targets.section.check(f"{name}, solve", other) else None
            targets.prove_in(files[name], DP, seconds, optimum)
    small, big = (generate.known_graph(settings, generate.beads, count) for count in (2000, 20_000))
    times = [targets.prove_in(each.path, DP, 10, each.leaves).seconds for each in (big, small)]
    targets.at_most(f"{big.name} over {small.name}: time", ratio(times[0], times[1]), 15)
    return targets.finish()
