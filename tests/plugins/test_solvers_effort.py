"""Time limits, progress, Ctrl-C, failing solvers, and work that is not done twice."""

import random
from functools import partial
from itertools import combinations

import highspy
import networkx as nx
import numpy as np
import pytest

import hetloc
from hetloc.runtime.deadline import spending
from hetloc_plugins.solvers import highs, solving
from hetloc_plugins.solvers.optima import max_optimum, social_optimum
from hetloc_plugins.solvers.serial.choosing import lexicographic_optimum
from hetloc_plugins.solvers.strategy import Strategy

NEAREST = {"setting": "nearest-wanted"}


@pytest.fixture(autouse=True)
def _forget():
    solving.forget()


class Counting(hetloc.Metric):
    """Given distances. A search starts by asking for all of them, and that is counted."""

    name = "counting"
    nodes = to_json = from_json = None

    def __init__(self, far):
        self.far, self.nodes, self.searches = far, range(len(far)), 0

    def distance(self, home, site):
        return int(self.far[home, site])

    def unit_matrix(self, homes, sites):
        self.searches += len(homes) == len(sites) == len(self.far)
        return self.far[np.ix_(homes, sites)]


def counted_town():
    network, far = town()
    people = {"agents": network.agents, "reports": network.reports, "facilities": 3}
    return hetloc.territory(Counting(far), **people), far


def nearest(network):
    return hetloc.get_setting("nearest-wanted")(network)


def town(size=24, facilities=3):
    """A made-up network where everyone wants everything, and its distances."""
    rng, shape = random.Random(size), nx.connected_watts_strogatz_graph(size, 4, 0.3, seed=size)
    nx.set_edge_attributes(shape, {edge: rng.randint(1, 99) for edge in shape.edges}, "weight")
    network = hetloc.Network(
        graph=hetloc.Graph(shape.edges(data="weight")),
        agents=range(size),
        reports=[range(facilities)] * size,
        facilities=facilities,
    )
    return network, nx.floyd_warshall_numpy(shape, range(size)).astype(int)


def optima(far, facilities=3):
    choices = combinations(range(len(far)), facilities)
    costs = np.array([far[:, choice].min(axis=1) for choice in choices])
    return {"social-cost": costs.sum(axis=1).min(), "max-cost": costs.max(axis=1).min()}


def test_objectives_and_mechanisms_share_one_search():
    network, far = counted_town()
    report = hetloc.run(network, ["optimal-max-cost", "optimal-social-cost"], **NEAREST)
    scores = report.results[0].objectives
    assert {name: scores[name].optimum for name in optima(far)} == optima(far)
    assert network.metric.searches == 2


def test_a_search_out_of_time_gives_an_interval_and_is_taken_up_later():
    network, far = counted_town()
    instance, strategy = nearest(network), Strategy(grace_seconds=0)
    for name, solver in {"social-cost": social_optimum, "max-cost": max_optimum}.items():
        with pytest.raises(hetloc.OutOfReachError) as stop, hetloc.current_effort().within(0):
            solver(instance, strategy=strategy)
        value = partial(hetloc.get_objective(name).value, instance)
        assert stop.value.bound <= optima(far)[name] <= value(stop.value.placement)
        assert value(solver(instance, strategy=strategy)) == optima(far)[name]
    assert network.metric.searches == 2


def stop_at_ties(status):
    if status.endswith("breaking ties"):
        raise hetloc.OutOfTimeError


@pytest.mark.parametrize("any_optimum", [False, True])
def test_any_optimum_breaks_no_ties(any_optimum):
    network, far = town()
    effort = {"any_optimum": any_optimum, "progress": stop_at_ties}
    (result,) = hetloc.run(network, "optimal-max-cost", **effort, **NEAREST).results
    assert result.objectives["max-cost"].value == optima(far)["max-cost"]
    assert result.finished == any_optimum


def test_a_mechanism_never_passes_off_an_unbroken_tie():
    network, far = town()
    is_cut_short = pytest.raises(hetloc.OutOfReachError, match="known, but not the earliest")
    with is_cut_short as stop, spending(None, stop_at_ties):
        hetloc.outcome("optimal-max-cost", network, **NEAREST)
    assert stop.value.bound == optima(far)["max-cost"]


def test_a_wide_problem_is_bounded_without_a_search():
    size = 13_000
    ring = hetloc.Graph((node, (node + 1) % size) for node in range(size))
    network = hetloc.Network(graph=ring, agents=[0, 10], reports=[range(4)] * 2, facilities=4)
    network = network.with_reports({1: {0, 1, 2}})
    with pytest.raises(hetloc.OutOfReachError) as stop:
        hetloc.outcome("optimal-max-cost", network)
    # Three facilities cost the two agents 30 or more together, and nodes 0, 4, 5 and 6 give 15.
    assert 14 <= stop.value.bound <= 15
    assert max(network.cost(agent, stop.value.placement) for agent in range(2)) <= 17


def test_a_search_reports_its_progress():
    heard = []
    hetloc.run(town()[0], progress=heard.append, **NEAREST)
    assert any(text.startswith("least social cost: the bound is") for text in heard)
    assert "least max cost: breaking ties" in heard


def test_a_search_broken_off_by_ctrl_c_is_started_afresh():
    def interrupt(_):
        raise KeyboardInterrupt

    network, _ = counted_town()
    with pytest.raises(KeyboardInterrupt):
        hetloc.run(network, "optimal-max-cost", progress=interrupt, **NEAREST)
    hetloc.outcome("optimal-max-cost", network, **NEAREST)
    assert network.metric.searches == 2


def endless_program():
    """A market split problem, which branch and bound takes hours over."""
    rng, size = np.random.default_rng(0), 60
    program = highs.Program(np.zeros(size), np.ones(size), {})
    for factors in rng.integers(0, 100, (7, size)).astype(float):
        program.require(factors.sum() // 2, factors.sum() // 2, np.arange(size), factors)
    return program


def test_the_deadline_stops_highs():
    with pytest.raises(hetloc.OutOfTimeError), hetloc.current_effort().within(0.2):
        endless_program().solve()


def test_an_infeasible_program_is_a_no():
    program = highs.Program(np.ones(2), np.ones(2), {})
    program.require(3, 3, np.arange(2))
    assert program.solve() is None


@pytest.mark.parametrize(
    ("status", "words"),
    [("kUnbounded", "Unbounded"), ("kSolveError", "Solve error"), ("kUnknown", "Unknown")],
)
def test_a_failure_of_highs_is_named_and_is_no_time_out(status, words, monkeypatch):
    ending = getattr(highspy.HighsModelStatus, status)
    monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda _: ending)
    with pytest.raises(hetloc.OutOfReachError, match=f"HiGHS ended with the status '{words}'$"):
        max_optimum(town(facilities=5)[0], first=True, strategy=Strategy(sum_branches=0))


def test_the_p_median_does_without_highs_if_it_fails(monkeypatch):
    monkeypatch.setattr(
        highspy.Highs, "getModelStatus", lambda _: highspy.HighsModelStatus.kUnknown
    )
    network, far = town()
    placement = social_optimum(nearest(network), first=True, strategy=Strategy(many_facilities=1))
    assert far[:, placement].min(axis=1).sum() == optima(far)["social-cost"]


def test_serial_dictatorship_declines_when_too_many_ties_stay_open():
    network = town()[0].with_reports({22: {0}, 23: {1}})
    with pytest.raises(hetloc.TooLargeError, match="ties open"):
        lexicographic_optimum(nearest(network), Strategy(open_ties=2))
