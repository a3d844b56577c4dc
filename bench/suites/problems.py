"""Out-trees, walks, chains and indexes."""

import itertools
import math

import generate
import runs
from graphs import named_files
from report import Section, figure, ratio, versions
from settings import Settings
from suites.targets import Targets

COVERS = ("pathcover -mode walks", "pathcover -mode chains")
COLUMNS = 12


def named_graphs(targets: Targets) -> None:
    files = named_files(targets.settings.graphs)
    for name in ("montage-1000", "csphd", "wiki-vote"):
        if name in files:
            targets.prove_in(files[name], "outtree", 10)
    for name, words in itertools.product(("hep-th", "gnutella31"), COVERS):
        if name in files:
            cover = targets.prove_in(files[name], words, 2)
            targets.equal("its `verify`", cover.verdict, "optimal")


def large_covers(targets: Targets) -> None:
    """The planted paths cover the graph, and their ends are an antichain."""
    graph = generate.known_graph(targets.settings, generate.dag, 1_000_000)
    for words in COVERS:
        cover = targets.prove(graph.path, words, 60, graph.leaves)
        label = f"`{words}` on {graph.name} ({figure(cover.seconds)} s): peak"
        targets.at_most(label, cover.megabytes, 1500, " MB")
        targets.equal("its `verify`", cover.verdict, "optimal")


def covers_beside_networkx(targets: Targets) -> None:
    graph = generate.known_graph(targets.settings, generate.dag, 2000)
    peer = runs.library(targets.settings, "networkx_chains", graph.path)
    targets.section.check(f"{graph.name}, NetworkX", peer, graph.leaves)
    for words in COVERS:
        ours = targets.prove(graph.path, words, 10, graph.leaves)
        label = (
            f"{graph.name}: NetworkX ({figure(peer.seconds)} s)"
            f" over `{words}` ({figure(ours.seconds)} s)"
        )
        targets.at_least(label, ratio(peer.seconds, ours.seconds), 50)


def all_subsets(targets: Targets) -> None:
    """By Sperner's theorem, the sets of half the columns are a largest antichain."""
    path = targets.settings.work / f"subsets{COLUMNS}.sets"
    sets = ([f"c{i}" for i in range(COLUMNS) if bits >> i & 1] for bits in range(1, 2**COLUMNS))
    path.write_text("".join(" ".join(columns) + "\n" for columns in sets))
    targets.prove_in(path, "indexes", 1, math.comb(COLUMNS, COLUMNS // 2))


def run(settings: Settings) -> Section:
    targets = Targets(settings, Section(versions("networkx")))
    named_graphs(targets)
    large_covers(targets)
    covers_beside_networkx(targets)
    all_subsets(targets)
    return targets.finish()
