from fractions import Fraction

import pytest

import hetloc
from hetloc.testing import check_axiom, check_mechanism, check_objective, check_setting
from tests import reference
from tests.helpers import on_notation


def built_in(kind):
    entries = hetloc.plugins().plugins
    return [
        entry.name for entry in entries if entry.kind == kind and entry.distribution == "hetloc"
    ]


def test_every_built_in_loads():
    assert not [error for error in hetloc.plugins().errors if error.distribution == "hetloc"]
    assert {"two-extremes", "reserved-medians"} <= set(built_in("mechanism"))


# Each has a guarantee for each setting, and the solvers' tests compare it with a brute force.
IN_EVERY_SETTING = {"serial-dictatorship", "optimal-max-cost", "optimal-social-cost"}


def few_spaces():
    roads = hetloc.Graph(
        [(1, 2, Fraction(1, 2)), (2, 3, 2), (3, 4), (4, 1), (1, 3, 3)], directed=True
    )
    town = hetloc.Network(
        graph=roads, agents=[1, 1, 3], reports=[{0}] * 3, weights=[2, 0, 5], sites=[1, 2, 4]
    )
    return [hetloc.Space.line(4), hetloc.Space.of(town)]


@pytest.mark.parametrize("name", built_in("mechanism"))
def test_mechanism_conforms_and_its_proofs_go_through(name):
    check_mechanism(name, spaces=few_spaces() if name in IN_EVERY_SETTING else None)


@pytest.mark.parametrize("name", built_in("objective"))
def test_objective_conforms(name):
    check_objective(name)


@pytest.mark.parametrize("name", built_in("setting"))
def test_setting_conforms(name):
    check_setting(name)


@pytest.mark.parametrize("name", built_in("axiom"))
def test_axiom_conforms(name):
    check_axiom(name)


@pytest.mark.parametrize(
    ("name", "promise"),
    [
        pytest.param(name, promise, id=f"{name}: {promise}")
        for name in built_in("mechanism")
        for promise in hetloc.get_mechanism(name).guarantees
        if promise.checked_nodes > 5  # check_mechanism goes that far
    ],
)
def test_a_guarantee_holds_as_far_as_it_says_was_checked(name, promise):
    shared = name == "shared-social-optimum"
    options = {"reports": promise.reports, "execution": hetloc.Execution(jobs=1)}
    agents = 3 if name == "priority-dictatorship" else None
    for nodes in range(agents or 2, promise.checked_nodes + 1):
        options["space"] = hetloc.Space.line(nodes, shared=shared, agents=agents)
        if isinstance(promise, hetloc.Truthful):
            assert hetloc.audit(name, check="truthful", cost=promise.cost, **options).truthful
            continue
        for size in range(promise.min_agents, nodes + 1) if promise.min_agents else [None]:
            report = hetloc.audit(
                name, agents=size, check="ratio", objectives=promise.objective, **options
            )
            assert report.ratios[promise.objective].ratio <= promise.limit(size or 0)


def worst(name, objective, **options):
    report = hetloc.audit(name, check="ratio", objectives=objective, reports="nonempty", **options)
    return report.ratios[objective].ratio


def test_the_later_mechanisms_reach_their_published_ratios():
    fixed = "fixed-or-median-nearest-empty"
    assert max(worst(fixed, "social-cost", nodes=n, agents=n) for n in range(5, 9)) == 3
    assert worst(fixed, "social-cost", nodes=7, agents=6) == Fraction(17, 4)
    assert worst(fixed, "social-cost", nodes=7, agents=5) > Fraction(17, 4)
    assert worst("priority-dictatorship", "social-cost", nodes=8, agents=3) == Fraction(4, 3)
    assert worst("left-right", "max-cost", nodes=7) == 2


def test_left_right_needs_nonempty_reports():
    assert hetloc.audit("left-right", nodes=4, check="truthful").truthful.verdict == "violated"


def test_rand_avg_truthful_by_the_reference():
    rule = on_notation("rand-avg-truthful")
    for text in reference.instances(5):
        assert not list(reference.lies(rule, text)), text
        assert reference.ratio("max-cost", text, rule(text)) <= Fraction(3, 2), text


@pytest.mark.parametrize(
    "edges",
    [
        [(1, 2), (2, 3), (3, 4)],
        [(1, 2), (2, 3), (3, 4), (4, 1)],
        [(1, 2, 2), (1, 3), (1, 4, 3)],
    ],
    ids=["line", "cycle", "tree"],
)
def test_three_facilities_on_graphs(edges):
    for name, shared in (("serial-dictatorship", False), ("shared-social-optimum", True)):
        ground = hetloc.Network(graph=hetloc.Graph(edges), facilities=3, shared=shared)
        report = hetloc.audit(name, space=hetloc.Space(ground), check="truthful")
        assert (report.truthful.verdict, report.instances) == ("holds", 9**4)
