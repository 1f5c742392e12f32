"""The circle of the example package shows that a metric needs no edit to hetloc."""

import runpy
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace

import pytest

import hetloc
from hetloc.testing import check_mechanism, check_metric

SOURCE = Path(__file__).parents[2] / "plugins/hetloc-nearest/src/hetloc_nearest/circle.py"
PLUGIN = SimpleNamespace(**runpy.run_path(str(SOURCE), run_name=__name__))
Circle = PLUGIN.Circle
PRIVATE = ["--facilities", 1, "--setting", "private-positions"]


@pytest.fixture(autouse=True)
def registered():
    with hetloc.register(PLUGIN):
        yield


@pytest.mark.parametrize(
    "metric",
    [
        "circle",
        "line",
        "real-line",
        hetloc.DiscreteLine(0, 1, Fraction(1, 4)),
        hetloc.Graph([(1, 2, 0.5), (2, 3), (3, 1, 4)], directed=True),
        hetloc.Distances({("a", "s"): 1, ("a", "t"): 0.25, ("b", "s"): 0, ("b", "t"): 3}),
    ],
)
def test_a_metric_conforms(metric):
    check_metric(metric)


@pytest.mark.parametrize(
    ("members", "fault"),
    [
        ({"distance": lambda self, a, b: abs(a - b) / 2}, "not an int or Fraction"),
        ({"distance": lambda self, a, b: Fraction(abs(a - b), 2)}, "multiple of its unit"),
        ({"distance": lambda self, a, b: (a - b) % 5}, "differs from that back"),
        ({"distance": lambda self, a, b: abs(a - b)}, "changes the distance"),
        ({"is_line": True}, "says that it is a line"),
        ({"units_to": lambda self, homes, site: [0] * len(homes)}, "units_to differs"),
        ({"to_json": lambda self: {"size": 9}}, "not equal"),
    ],
)
def test_a_faulty_metric_is_caught(members, fault):
    faulty = dataclass(frozen=True)(type("Faulty", (Circle,), members))
    with pytest.raises(AssertionError, match=fault):
        check_metric(faulty(5))


def test_a_run_takes_the_shorter_way_round_and_is_stored(cli):
    rule = ["-m", "optimal-social-cost", "--objective", "social-cost", "--json"]
    first = cli("run", "1....B", "--metric", "circle", "--save", "circle.json", *rule).json
    assert first["results"][0]["objectives"]["social-cost"]["value"] == "1"
    assert hetloc.read("circle.json").metric == Circle(6)
    assert cli("run", "circle.json", *rule).json == first


def test_a_stored_circle_names_the_plugin_that_it_needs(tmp_path):
    path = tmp_path / "circle.json"
    hetloc.save(hetloc.territory(Circle(4), agents=[1], reports=[{0}]), path)
    path.write_text(path.read_text().replace('"circle"', '"torus"'))
    with pytest.raises(hetloc.InputError, match="no metric is called 'torus'"):
        hetloc.read(path)


def test_the_random_dictator_is_truthful_and_within_2_minus_2_over_n():
    check_mechanism("circle-dictator")
    report = hetloc.audit("circle-dictator", nodes=5, agents=3, objectives="social-cost")
    assert report.truthful.verdict == "holds"
    assert report.ratios["social-cost"].ratio == 2 - Fraction(2, 3)


def test_a_design_on_a_circle_is_that_on_a_cycle_and_is_verified(cli):
    question = ["--agents", 2, *PRIVATE, "--objective", "max-cost", "--json"]
    found = cli("design", "--metric", "circle", "--nodes", 5, *question, "-o", "best.json").json
    Path("cycle.csv").write_text("source,target\n1,2\n2,3\n3,4\n4,5\n5,1\n")
    assert found["lower"] == cli("design", "--network", "cycle.csv", *question).json["lower"]
    assert cli("verify", "best.json", "--json").json["lower"] == found["lower"]


def test_a_file_gives_its_metric(cli):
    result = cli("run", "1..2", "--metric", SOURCE, "-m", "serial-dictatorship", "--json")
    assert result.json["results"][0]["lottery"][0]["placement"] == [1, 4]


def test_an_instance_on_a_metric_from_a_file_opens_with_that_file(cli):
    Path("ring.py").write_text(SOURCE.read_text().replace('"circle"', '"ring"'))
    rule = ["-m", "serial-dictatorship", "--json"]
    first = cli("run", "1..2", "--metric", "ring.py", "--save", "ring.json", *rule).json
    assert "--metric FILE.py" in cli("run", "ring.json", status=2).stderr
    assert cli("run", "ring.json", "--metric", "ring.py", *rule).json == first


@dataclass(frozen=True)
class Clock(hetloc.Metric):
    """Four points round a circle of length 1. It comes in no other size."""

    name = "clock"
    nodes = tuple(Fraction(quarter, 4) for quarter in range(4))
    unit = Fraction(1, 4)

    def distance(self, home, site):
        return min((home - site) % 1, (site - home) % 1)

    def to_json(self):
        return {}

    @classmethod
    def from_json(cls, fields):
        return cls()


class ContinuousClock(Clock):
    nodes, places = None, Clock.nodes
    units = Clock.distance

    def has_node(self, point):
        return 0 <= point < 1

    def node_rank(self, point):
        return point

    has_place, place_rank = has_node, node_rank


def dictator_on(metric, *guarantees):
    domain = hetloc.metric_domain(metric, "private-positions", facilities=1)
    return hetloc.mechanism("first", domain=domain, guarantees=guarantees)(
        lambda instance: instance.agents[:1]
    )


@pytest.mark.parametrize(
    ("metric", "verdict"), [(Clock(), "holds"), (ContinuousClock(), "not-found")]
)
def test_an_audit_takes_the_domains_own_metric(metric, verdict):
    report = hetloc.audit(dictator_on(metric), agents=2, check="truthful")
    assert (report.instances, report.truthful.verdict) == (4**2, verdict)


def test_a_domain_implies_the_features_of_its_metric_and_no_others():
    rule = dictator_on(Clock(), hetloc.Truthful())
    check_mechanism(rule)
    people = {"agents": Clock.nodes[1:3], "reports": [{0}] * 2, "facilities": 1}
    [result] = hetloc.run(hetloc.territory(Clock(), **people), rule)
    assert (result.lottery.placements, result.guarantees) == ((Clock.nodes[1:2],), rule.guarantees)
    with pytest.raises(hetloc.NotApplicableError, match="does not support weights") as refusal:
        hetloc.run(hetloc.territory(Clock(), weights=[1, 2], **people), rule)
    assert "add a facility" not in str(refusal.value)
    with pytest.raises(AssertionError, match="ratio 2"):
        check_mechanism(dictator_on(Clock(), hetloc.RatioBound("max-cost", 1)))


def test_a_point_that_is_a_pair_is_refused_at_once():
    class Grid(Clock):
        nodes = ((0, 0), (0, 1))

    with pytest.raises(hetloc.InputError, match="a point is an int, a Fraction or text"):
        hetloc.territory(Grid())


def test_a_metric_need_not_be_hashable():
    class Unhashable(Circle):
        __hash__ = None

    ring = hetloc.territory(Unhashable(6), agents=[1, 6], reports=[{0}, {0, 1}])
    [result] = hetloc.run(ring, "optimal-social-cost").results
    assert result.objectives["social-cost"].value == 1  # F1 at 1, and F2 beside it at 6
    assert ring.is_feasible(hetloc.outcome("reserved-medians", ring).placements[0])
    assert hetloc.audit("serial-dictatorship", layout=ring, check="truthful").truthful
    assert hetloc.design(ring, "social-cost").lower == 1
