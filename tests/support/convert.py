"""Reads each ours.* in a folder with NetworkX, and writes it again in six formats."""

import csv
import json
import sys
from pathlib import Path

import networkx as nx

folder = Path(sys.argv[1])
with (folder / "ours.csv").open(encoding="utf-8", newline="") as file:
    rows = [(row["source"], row["target"]) for row in csv.DictReader(file)]
ours = json.loads((folder / "ours.json").read_text(encoding="utf-8"))
# NetworkX 3.6 looks for "edges", and earlier versions for "links".
ours["edges"] = ours["links"]
graphs = [
    nx.DiGraph(rows),
    nx.read_edgelist(str(folder / "ours.edgelist"), create_using=nx.DiGraph),
    nx.read_graphml(str(folder / "ours.graphml")),
    nx.read_gml(str(folder / "ours.gml")),
    nx.read_pajek(str(folder / "ours.net")),
    nx.read_gexf(str(folder / "ours.gexf")),
    nx.node_link_graph(ours),
]
for number, graph in enumerate(graphs):
    plain = nx.DiGraph(list(graph.edges()))
    nx.write_edgelist(plain, str(folder / f"theirs-{number}-a"))
    nx.write_graphml(plain, str(folder / f"theirs-{number}-b"))
    nx.write_gml(plain, str(folder / f"theirs-{number}-c"))
    nx.write_pajek(plain, str(folder / f"theirs-{number}-d"))
    nx.write_gexf(plain, str(folder / f"theirs-{number}-e"))
    (folder / f"theirs-{number}-f").write_text(json.dumps(nx.node_link_data(plain)))
