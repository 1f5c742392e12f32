"""A random instance, written in each format and spelling, reads back as itself."""

import csv
import random
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import openpyxl
import pytest

import hetloc

pytestmark = pytest.mark.filterwarnings("ignore::hetloc.InputWarning")

SEEDS = range(12)
FACILITIES = ["Bank", "Crèche/nursery", "Hall, indoor", "post office"]
PLACES = ["007", "7", "1.10", "1.1", "Zürich", "O'Hare", "a&b", "St Ives", "1e3", "<x>"]


def decimal(rng, most):
    return Decimal(rng.randint(1, most)).scaleb(-rng.choice([0, 1, 2, 4]))


def save_table(path, rows, rng):
    """As a workbook, or as text with any separator, encoding and ending of lines."""
    if rng.random() < 0.3:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
        return path
    separator = rng.choice(",;\t|")
    mark = "," if separator == ";" else "."
    style = {"quoting": rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]), "delimiter": separator}
    encoding = rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.writer(file, lineterminator=rng.choice(["\n", "\r\n"]), **style)
        for row in rows:
            writer.writerow(f"{c:f}".replace(".", mark) if type(c) is Decimal else c for c in row)
    return path


def save_agents(path, homes, rng):
    """Also gives each agent's place, weight and report."""
    agents = [
        (home, decimal(rng, 9999), {j for j in range(4) if rng.random() < 0.5}) for home in homes
    ]
    if rng.random() < 0.5:
        joint = rng.choice(["+", "; ", ", ", " "])
        header, cells = ["wants"], lambda wants: [joint.join(FACILITIES[j] for j in wants)]
    else:
        yes, no = rng.choice([("yes", "no"), ("x", ""), (1, 0), (None, "")])
        header = FACILITIES

        def cells(wants):
            return [(yes or name) if j in wants else no for j, name in enumerate(FACILITIES)]

    rows = [[home, weight, *cells(wants)] for home, weight, wants in agents]
    save_table(path, [["Position", "people", *header], *rows], rng)
    return agents


def assert_has(instance, agents):
    def in_any_order(rows):
        return sorted((home, Fraction(weight), sorted(wants)) for home, weight, wants in rows)

    found = zip(instance.agents, instance.weights, instance.reports, strict=True)
    assert in_any_order(found) == in_any_order(agents)


@pytest.mark.parametrize("seed", range(40))
def test_a_line(tmp_path, seed):
    rng = random.Random(seed)
    homes = rng.choices([decimal(rng, 10**6) - 50 for _ in range(6)], k=9)
    sites = {decimal(rng, 10**6) for _ in range(6)}
    agents = save_agents(tmp_path / "agents", homes, rng)
    save_table(tmp_path / "sites", [["site"], *([site] for site in sites)], rng)
    options = {"weight": "people", "facility": FACILITIES, "sites": tmp_path / "sites"}
    line = hetloc.read(tmp_path / "agents", **options)
    assert_has(line, agents)
    assert set(line.sites) == sites


@pytest.mark.parametrize("seed", SEEDS)
def test_a_table_of_distances(tmp_path, seed):
    rng = random.Random(seed)
    lengths = {(place, site): decimal(rng, 10**6) for place in PLACES for site in PLACES[:5]}
    rows = [[site, length, place] for (place, site), length in lengths.items()]
    save_table(tmp_path / "od", [["to", "distance", "from"], *rng.sample(rows, len(rows))], rng)
    agents = save_agents(tmp_path / "agents", rng.choices(PLACES, k=9), rng)
    options = {"weight": "people", "facility": FACILITIES, "distances": tmp_path / "od"}
    table = hetloc.read(tmp_path / "agents", **options)
    assert_has(table, agents)
    assert all(table.distance(a, s) == lengths[a, s] for a in table.agents for s in PLACES[:5])


def as_table(graph, path, rng):
    kind = "Directed" if graph.is_directed() else "Undirected"
    header = rng.choice([["Source", "Target"], ["from_node", "to_node"], ["stop1", "stop2"]])
    rows = [[u, v, kind, Decimal(str(d))] for u, v, d in graph.edges(data="length")]
    save_table(path, [[*header, "Type", rng.choice(["length", "km", "Weight"])], *rows], rng)


def as_edge_list(graph, path, rng):
    with path.open("wb") as file:
        file.write(b"# directed\n" * graph.is_directed())
        nx.write_edgelist(
            graph, file, delimiter=rng.choice(" \t"), data=rng.choice([True, ["length"]])
        )


def as_tntp(graph, path, _):
    links = list(graph.to_directed().edges(data="length"))
    rows = "".join(f"\t{u}\t{v}\t900\t{d}\t1\t0.15\t4\t0\t0\t1\t;\n" for u, v, d in links)
    path.write_text(f"<NUMBER OF LINKS> {len(links)}\n<END OF METADATA>\n{rows}")


WRITERS = {
    "table": as_table,
    "graphml": lambda graph, path, _: nx.write_graphml(graph, path),
    "gml": lambda graph, path, _: nx.write_gml(graph, path),
    "edge list": as_edge_list,
    "tntp": as_tntp,
}


def assert_same_distances(found, graph):
    for source, lengths in nx.all_pairs_dijkstra_path_length(graph, weight=exact_length):
        assert dict(zip(found.nodes, found.distances(source), strict=True)) == lengths


def exact_length(_, __, parallel):
    return min(Fraction(str(edge["length"])) for edge in parallel.values())


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("kind", WRITERS)
def test_a_network(tmp_path, kind, seed):
    rng = random.Random(seed)
    names = {"tntp": list("123456"), "edge list": PLACES[:7]}.get(kind, PLACES)
    ring = rng.sample(names, len(names))
    ends = [*zip(ring, ring[1:] + ring[:1], strict=True), *(rng.choices(ring, k=2) for _ in ring)]
    graph = rng.choice([nx.MultiGraph, nx.MultiDiGraph])()
    graph.add_weighted_edges_from([(u, v, float(decimal(rng, 9999))) for u, v in ends], "length")
    WRITERS[kind](graph, tmp_path / "net", rng)
    assert_same_distances(hetloc.read_network(tmp_path / "net"), graph)
    assert hetloc.read_network(graph) == hetloc.read_network(tmp_path / "net")


@pytest.mark.parametrize("seed", SEEDS)
def test_an_or_library_problem(tmp_path, seed):
    rng = random.Random(seed)
    ends = [(n, n + 1) for n in range(1, 6)] + [rng.sample(range(1, 7), 2) for _ in range(8)]
    edges = [(str(u), str(v), rng.randint(1, 99)) for u, v in ends]
    (tmp_path / "pmed").write_text("6 13 3\n" + "".join(f" {u} {v} {d} \n" for u, v, d in edges))
    graph = nx.Graph()
    graph.add_weighted_edges_from(edges, "length")  # a later edge replaces an earlier one
    network = hetloc.read(tmp_path / "pmed", wants_all=True)
    assert_same_distances(network.graph, nx.MultiGraph(graph))
    assert len(network.facilities) == 3
