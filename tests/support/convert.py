"""Reads each ours.* in a folder with NetworkX, and writes it again in four formats."""

import csv
import sys
from pathlib import Path

import networkx as nx

folder = Path(sys.argv[1])
with (folder / "ours.csv").open(encoding="utf-8", newline="") as file:
    rows = [(row["source"], row["target"]) for row in csv.DictReader(file)]
graphs = [
    nx.DiGraph(rows),
    nx.read_edgelist(str(folder / "ours.edgelist"), create_using=nx.DiGraph),
    nx.read_graphml(str(folder / "ours.graphml")),
    nx.read_gml(str(folder / "ours.gml")),
    nx.read_pajek(str(folder / "ours.net")),
]
for number, graph in enumerate(graphs):
    plain = nx.DiGraph(list(graph.edges()))
    nx.write_edgelist(plain, str(folder / f"theirs-{number}-a"))
    nx.write_graphml(plain, str(folder / f"theirs-{number}-b"))
    nx.write_gml(plain, str(folder / f"theirs-{number}-c"))
    nx.write_pajek(plain, str(folder / f"theirs-{number}-d"))
