import random

import networkx as nx
from hypothesis import given, settings
from hypothesis import strategies as st

import hetloc
from hetloc.strategies import lines, networks
from hetloc_plugins.solvers import milp
from hetloc_plugins.solvers.lexicographic import lexicographic_optimum
from tests import reference
from tests.helpers import cost_vectors

anything = st.tuples(st.integers(1, 5), st.booleans()).flatmap(
    lambda shape: st.one_of(
        lines(max_nodes=6, facilities=shape[0], shared=shape[1]),
        networks(max_nodes=6, facilities=shape[0], shared=shape[1]),
    )
)


def placed(name, instance):
    return hetloc.outcome(hetloc.get_mechanism(name), instance).placements[0]


@given(anything)
def test_the_assignment_matches_enumeration(instance):
    vectors = cost_vectors(instance)
    first = min(vectors, key=lambda placement: sum(vectors[placement]))
    assert placed("optimal-social-cost", instance) == first
    assert hetloc.get_objective("social-cost").optimum(instance).value == sum(vectors[first])


@settings(max_examples=40)
@given(anything)
def test_the_milp_matches_enumeration(instance):
    vectors = cost_vectors(instance)
    first = min(vectors, key=lambda placement: max(vectors[placement]))
    assert (
        milp.least_max_cost(instance, first=True) == first == placed("optimal-max-cost", instance)
    )
    assert max(vectors[milp.least_max_cost(instance, first=False)]) == max(vectors[first])


@given(anything)
def test_serial_dictatorship_without_enumeration_matches_it(instance):
    vectors = cost_vectors(instance)
    first = min(vectors, key=vectors.get)
    assert lexicographic_optimum(instance) == first == placed("serial-dictatorship", instance)


@given(networks())
def test_distances_match_floyd_warshall(network):
    far = reference.distances(network.nodes, network.graph.edges)
    assert {pair: network.distance(*pair) for pair in far} == far


def test_total_distances_from_many_sources_match_networkx():
    rng = random.Random(1)
    shape = nx.connected_watts_strogatz_graph(600, 4, 0.1, seed=1)
    nx.set_edge_attributes(shape, {edge: rng.randint(1, 900) for edge in shape.edges}, "weight")
    groups = [list(range(550)), list(range(0, 600, 7))]
    far = dict(nx.all_pairs_dijkstra_path_length(shape))
    expected = [[sum(far[u][v] for u in group) for v in range(600)] for group in groups]
    assert hetloc.read_network(shape).total_distances(groups) == expected


def test_an_optimum_out_of_reach_is_skipped_and_said_to_be():
    line = hetloc.generate.uniform(20, 10**6, facilities=3)
    report = hetloc.run(line, "serial-dictatorship")
    scores = report.results[0].objectives
    assert scores["max-cost"].optimum is None
    assert scores["social-cost"].ratio >= 1
    assert "the optimum of max-cost" in report.skipped[0]
