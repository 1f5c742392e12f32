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


@pytest.mark.parametrize(
    ("name", "setting", "objective", "ratio"),
    [
        ("median", "private-positions", "max-cost", 2),
        ("left-right-middle", "private-positions", "max-cost", Fraction(3, 2)),
        ("majority-vote", "obnoxious", "social-welfare", 3),
    ],
)
def test_each_reaches_its_published_ratio(name, setting, objective, ratio):
    space = hetloc.Space(line([], last=5), agents=2, setting=hetloc.get_setting(setting))
    assert hetloc.audit(name, space=space, objectives=objective).ratios[objective].ratio == ratio
