"""Edges of length 0, zones and symmetries, against networkx."""

import pickle
import random
from itertools import permutations

import networkx as nx
import pytest

import hetloc


def made_up(seed, size, directed, zone_count):
    """A ring with chords, and zones that would be short cuts across it."""
    rng = random.Random(seed)
    shape = nx.cycle_graph(range(zone_count, size), nx.DiGraph if directed else nx.Graph)
    shape.add_edges_from(rng.sample(range(size), 2) for _ in range(size // 3))
    for zone in range(zone_count):
        start, end = rng.sample(range(zone_count, size), 2)
        shape.add_edges_from([(start, zone), (zone, end)])
    nx.set_edge_attributes(shape, {e: rng.choice([0, 1, 2, 9]) for e in shape.edges}, "weight")
    far = {}
    for home in shape:
        arcs = shape.to_directed()
        arcs.remove_edges_from(list(arcs.out_edges(set(range(zone_count)) - {home})))
        far[home] = nx.single_source_dijkstra_path_length(arcs, home)
    edges = list(shape.edges(data="weight"))
    return hetloc.Graph(edges, directed=directed, zones=range(zone_count)), far


@pytest.mark.parametrize("size", [12, 190])
@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("zone_count", [0, 4])
def test_distances_with_zones_and_lengths_of_0(size, directed, zone_count):
    graph, far = made_up(size + zone_count, size, directed, zone_count)
    nodes = list(range(size))
    table = [[far[home][site] for site in nodes] for home in nodes]
    assert [[graph.units(home, site) for site in nodes] for home in nodes] == table
    assert graph.unit_matrix(nodes, nodes).tolist() == table
    assert graph.unit_matrix(nodes, nodes[:6]).tolist() == [row[:6] for row in table]
    assert graph.total_distances([nodes]) == [list(map(sum, zip(*table, strict=True)))]


def test_zones_survive_json_and_pickling():
    graph, _ = made_up(0, 12, True, 3)
    assert hetloc.Graph.from_json(graph.to_json()).zones == (0, 1, 2)
    assert pickle.loads(pickle.dumps(graph)) == graph
    assert graph != hetloc.Graph(graph.edges, directed=True)


@pytest.mark.parametrize("size", [3, 300])
def test_a_zone_that_cuts_the_network_is_refused(size):
    with pytest.raises(hetloc.InputError, match="from '0' to '2' passes through a zone"):
        hetloc.Graph(nx.path_graph(size).edges, zones=[1])


def test_an_unknown_zone_and_a_negative_length_are_refused():
    with pytest.raises(hetloc.InputError, match="the zone 'x' is not a node"):
        hetloc.Graph([(1, 2)], zones=["x"])
    with pytest.raises(hetloc.InputError, match="not negative"):
        hetloc.Graph([(1, 2, -1)])


@pytest.mark.parametrize(
    ("edges", "directed", "count"),
    [
        (nx.cycle_graph(5).edges, False, 9),
        ([(0, 1), (1, 2), (2, 3), (3, 0)], True, 3),
        ([(0, 1, 0), (1, 2, 3)], False, 1),
        ([(0, 1, 1), (1, 0, 2)], True, 0),
    ],
)
def test_the_symmetries_are_the_permutations_that_keep_distances(edges, directed, count):
    graph = hetloc.Graph(edges, directed=directed)
    moves = (dict(enumerate(order)) for order in permutations(graph.nodes))
    pairs = list(permutations(graph.nodes, 2))
    kept = [m for m in moves if all(graph.units(u, v) == graph.units(m[u], m[v]) for u, v in pairs)]
    assert list(graph.symmetries()) == kept[1:]
    assert len(kept) - 1 == count


@pytest.mark.parametrize("size", [3, 300])
def test_of_equal_parts_the_earliest_in_natural_order_is_the_largest(size):
    late, early = ([(f"{part}-{n}", f"{part}-{n + 1}") for n in range(size)] for part in (10, 9))
    with pytest.warns(hetloc.InputWarning, match="leaving out '10-0'"):
        kept = hetloc.read_network([*late, *early], largest_component=True)
    assert set(kept.nodes) == {f"9-{n}" for n in range(size + 1)}
