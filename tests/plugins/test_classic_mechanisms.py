from fractions import Fraction

import pytest

import hetloc

PRIVATE = {"setting": "private-positions"}


def line(homes, last=9, **options):
    reports = [{0}] * len(homes)
    return hetloc.Line(first=1, last=last, agents=homes, reports=reports, facilities=1, **options)


def network(edges, homes=()):
    graph = hetloc.Graph(edges)
    return hetloc.Network(graph=graph, agents=homes, reports=[{0}] * len(homes), facilities=1)


@pytest.mark.parametrize(
    ("instance", "node"),
    [
        (line([1, 2, 9]), 2),
        (line([1, 4, 6, 9]), 4),
        (line([1, 2, 9], weights=[1, 1, 3]), 9),
        (line([3, 5, 9], weights=[0, 0, 0]), 5),
        (line([1, 5, 9], sites=[1, 7]), 7),
        (line([3, 10**15, 10**16], last=10**17), 10**15),
        (network([(1, 2), (2, 3), (2, 4), (2, 5)], [3, 4, 5]), 2),
        (network([(1, 4), (4, 2), (2, 3)], [3, 4]), 4),
    ],
)
def test_the_median(instance, node):
    assert hetloc.outcome("median", instance, **PRIVATE) == hetloc.Lottery.certain((node,))


def test_the_median_is_truthful_and_optimal_on_a_tree_whose_order_is_not_its_shape():
    tree = network([(5, 1, 2), (1, 6), (6, 3), (3, 2, 3), (6, 4, 2)])
    for agents in (2, 3):
        space = hetloc.Space(tree, agents=agents, setting=hetloc.get_setting("private-positions"))
        report = hetloc.audit("median", space=space)
        assert report.truthful
        assert report.ratios["social-cost"].ratio == 1


def test_the_audit_of_the_median_from_the_command_line(cli):
    options = ["--nodes", 5, "--agents", 3, "--facilities", 1, "--setting", "private-positions"]
    report = cli("audit", "median", *options, "--json").json
    assert (report["truthful"]["verdict"], report["instances"]) == ("holds", 5**3)
    assert [report["ratios"][name]["ratio"] for name in ("social-cost", "max-cost")] == ["1", "2"]


@pytest.mark.parametrize(
    ("homes", "quarters"), [([1, 2, 5], [1, 3, 3, 5]), ([2, 5], [2, 3, 4, 5]), ([4], [4] * 4)]
)
def test_left_right_middle(homes, quarters):
    expected = hetloc.Lottery.uniform((node,) for node in quarters)
    assert hetloc.outcome("left-right-middle", line(homes), **PRIVATE) == expected


@pytest.mark.parametrize(
    ("instance", "node"),
    [
        (line([1, 2, 9]), 9),
        (line([1, 6, 7]), 1),
        (line([1, 5, 9]), 9),
        (line([1, 2, 9], weights=[1, 1, 3]), 1),
        (line([4, 4, 8], sites=[2, 3, 5]), 2),
    ],
)
def test_the_majority_vote(instance, node):
    found = hetloc.outcome("majority-vote", instance, setting="obnoxious")
    assert found == hetloc.Lottery.certain((node,))


@pytest.mark.parametrize(("name", "ratio"), [("median", 2), ("left-right-middle", Fraction(3, 2))])
def test_each_reaches_its_published_ratio(name, ratio):
    report = hetloc.audit(name, nodes=5, agents=2, facilities=1, **PRIVATE)
    assert report.ratios["max-cost"].ratio == ratio


def test_the_majority_vote_tends_to_ratio_three():
    (result,) = hetloc.run(line([500, 1000], 1000), "majority-vote", setting="obnoxious").results
    assert result.objectives["social-welfare"].ratio == Fraction(499 + 999, 500 + 0)


def test_on_a_cycle_the_median_runs_but_does_not_claim_to_be_truthful():
    ring = network([(node, node % 9 + 1) for node in range(1, 10)], [1, 3, 5])
    assert hetloc.audit("median", layout=ring, check="truthful", **PRIVATE).truthful.witness
    (result,) = hetloc.run(ring, "median", **PRIVATE).results
    assert [type(promise) for promise in result.guarantees] == [hetloc.RatioBound]


@pytest.mark.parametrize("name", ["median", "left-right-middle", "majority-vote"])
def test_the_guarantees_hold_for_up_to_five_agents(name):
    truthful, *bounds = hetloc.get_mechanism(name).guarantees
    report = hetloc.audit(name, nodes=5, facilities=1, setting=truthful.setting)
    assert report.truthful
    assert report.instances == sum(5**agents for agents in range(1, 6))
    for promise in bounds:
        assert report.ratios[promise.objective].ratio <= promise.bound
