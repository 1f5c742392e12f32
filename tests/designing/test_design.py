import math
import random
from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse

import hetloc
from hetloc.designing.randomized.iterative_refinement import solve_exactly
from hetloc.designing.spec import Stage, Strategy
from tests import direct_encodings, reference
from tests.designing.made_up import design_by
from tests.helpers import on_notation

KNOWN = [
    ("xxx", "any", "4/3 2 1 4/3"),
    ("xxx", "nonempty", "4/3 2 1 4/3"),
    ("xxxx", "any", "4/3 2 1 4/3"),
    ("xxxx", "nonempty", "1 3/2 1 6/5"),
    ("xxxxx", "nonempty", "8/7 2 1 22/17"),
    ("xxxxxx", "nonempty", "13/12 3/2 1 4/3"),
    ("x..x..x", "nonempty", "10/9 5/3 1 3/2"),
]
SYMBOLS = {"any": "012B", "nonempty": "12B"}


@pytest.mark.parametrize(("layout", "reports", "bounds"), KNOWN)
def test_known_values(layout, reports, bounds):
    found = [
        hetloc.design(layout, objective, randomized=randomized, reports=reports)
        for randomized in (False, True)
        for objective in ("social-cost", "max-cost")
    ]
    assert (
        [str(each.lower) for each in found] == [str(each.upper) for each in found] == bounds.split()
    )


@pytest.mark.parametrize("layout", ["x.", "x.x", "xx.x", ".xx..x", "x.xx.x"])
@pytest.mark.parametrize("reports", SYMBOLS)
@pytest.mark.parametrize("objective", reference.OBJECTIVES)
def test_design_matches_the_direct_encodings(layout, reports, objective):
    symbols = SYMBOLS[reports]
    if layout.count("x") < 4 or reports == "nonempty":
        found = hetloc.design(layout, objective, reports=reports)
        assert (
            found.lower
            == found.upper
            == direct_encodings.best_deterministic(layout, objective, symbols)
        )
    found = hetloc.design(layout, objective, reports=reports, randomized=True)
    assert found.lower == found.upper
    # The direct program knows nothing of 0/0 being 1, which every one of these layouts can meet.
    texts = direct_encodings.profiles(layout, symbols)
    floor = any(reference.best(objective, text)[0] == 0 for text in texts)
    expected = max(direct_encodings.best_randomized(layout, objective, symbols), floor)
    assert float(found.lower) == pytest.approx(expected)
    rule = on_notation(found.mechanism())
    assert max(reference.ratio(objective, text, rule(text)) for text in texts) == found.upper
    assert not any(any(reference.lies(rule, text, symbols)) for text in texts)


def test_sharing_a_node_helps_social_cost_but_not_max_cost():
    assert hetloc.design("xxx", "social-cost", shared=True).upper == 1
    assert hetloc.design("xxx", "max-cost", shared=True).lower == 2


@hetloc.objective("arbitrary")
def arbitrary(line, placement):
    """On xx.x, propagation finds nothing wrong with ratio 1, but it cannot be met."""
    return 1 + (random.Random(f"20{line}{placement}").random() > 0.7)


def test_case_splits_prove_what_propagation_cannot(tmp_path):
    with hetloc.register(arbitrary):
        found = hetloc.design("xx.x", arbitrary, reports="nonempty")
        assert found.lower == found.upper == 2
        hetloc.save_certificate(found, tmp_path / "c.json")
        assert "That is a contradiction." in hetloc.explain(tmp_path / "c.json")


def test_the_sat_solver_alone_finds_the_same():
    alone = Strategy(stages=frozenset({Stage.SAT}))
    assert design_by(alone, "xxxxx", "social-cost", reports="nonempty").upper == Fraction(8, 7)
    assert design_by(alone, "xx.x", arbitrary, reports="nonempty").lower == 2


@pytest.mark.parametrize("randomized", [False, True])
def test_an_infinite_bound_is_proved(randomized):
    def spite(line, placement):
        """Free only where the agent is farthest from what she wants."""
        return max(line.cost(0, p) for p in line.placements()) - line.cost(0, placement)

    found = hetloc.design("x..", hetloc.objective("spite")(spite), randomized=randomized)
    assert found.lower == found.upper == math.inf


def test_an_objective_that_is_not_linear_is_refused_for_lotteries():
    convex = hetloc.CostObjective("convex", "sum", term=lambda c: c * c, of_expected_costs=True)
    with pytest.raises(hetloc.InputError, match="cannot be put in a linear program"):
        hetloc.design("xxx", convex, randomized=True)
    assert hetloc.verify(hetloc.design("xxx", convex))


def test_fractional_values_and_three_facilities():
    thirds = hetloc.objective("thirds")(
        lambda line, p: Fraction(max(line.cost(a, p) for a in range(3)), 3)
    )
    assert hetloc.design("xxx", thirds, randomized=True).lower == Fraction(4, 3)
    layout = hetloc.Line(first=1, last=3, agents=[1, 3], reports=[(), ()], facilities=3)
    found = hetloc.design(layout, "social-cost", randomized=True)
    report = hetloc.audit(found.mechanism(), space=hetloc.Space(layout, fixed=True))
    assert report.truthful.verdict == "holds"
    assert report.ratios["social-cost"].ratio == found.upper == found.lower


@pytest.mark.parametrize(("randomized", "best"), [(False, 2), (True, Fraction(22, 17))])
def test_a_time_limit_leaves_proved_bounds_apart(randomized, best):
    found = hetloc.design(
        "xxxxx", "max-cost", randomized=randomized, reports="nonempty", time_limit=0
    )
    assert found.lower < best < found.upper
    assert hetloc.verify(found)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["x" * 30], "profiles"),
        (["x" + "." * 600], "placements"),
        (["..."], "no agent"),
        (["xyx"], "no layout"),
        (["--nodes", 40], "number of agents with --agents"),
        (["xxx", "-o", "missing/c.json"], "does not exist"),
        ([], "give a LAYOUT"),
    ],
)
def test_what_cannot_be_designed_exits_with_2(cli, arguments, cause):
    assert cause in cli("design", *arguments, "--objective", "max-cost", status=2).stderr


def test_a_scan_covers_layouts_up_to_mirror_image():
    found = hetloc.scan(4, "max-cost", reports="nonempty")
    assert list(found.layouts) == [
        "x...",
        ".x..",
        "xx..",
        "x.x.",
        "x..x",
        ".xx.",
        "xxx.",
        "xx.x",
        "xxxx",
    ]
    for layout, bounds in found.layouts.items():
        assert bounds == (direct_encodings.best_deterministic(layout, "max-cost", "12B"),) * 2
    assert found.lower == found.upper == 2


def test_a_certificate_is_a_mechanism_for_a_planners_file(cli, tmp_path):
    (tmp_path / "town.csv").write_text("position,wants\n10,park\n11,park+pool\n12,pool\n")
    cli("design", "town.csv", "--objective", "max-cost", "--randomized", "-o", "c.json")
    audit = cli("audit", "c.json", "--json").json
    assert (audit["truthful"]["verdict"], audit["ratios"]["max-cost"]["ratio"]) == ("holds", "4/3")
    here, there = (
        cli("run", s, "-m", "c.json", "--json").json["results"][0] for s in ("town.csv", "1B2")
    )
    assert here["objectives"] == there["objectives"]
    assert here["lottery"][0]["placement"] == [
        node + 9 for node in there["lottery"][0]["placement"]
    ]
    assert "needs the layout xxx" in cli("run", "1B.2", "-m", "c.json", status=2).stderr


def test_an_integer_system_is_solved_exactly():
    dense = np.random.default_rng(0).integers(-9, 10, (40, 40))
    target = np.arange(40)
    found = solve_exactly(sparse.csr_array(dense), target, lambda b: np.linalg.solve(dense, b))
    assert found[1] > 2**64
    assert list(dense.astype(object) @ found[0]) == [value * found[1] for value in range(40)]


@pytest.mark.parametrize(
    ("edges", "agents", "objective"),
    [
        ([("a", "b", 2), ("a", "c", 1)], "abc", "max-expected-cost"),
        ([("a", "b", 1), ("b", "c", 1), ("c", "d", 14307), ("c", "e", 1)], "bce", "max-cost"),
    ],
)
def test_lotteries_on_networks_with_uneven_lengths_are_solved_exactly(edges, agents, objective):
    layout = hetloc.Network(graph=hetloc.Graph(edges), agents=agents, reports=[()] * 3, shared=True)
    found = hetloc.design(layout, objective, randomized=True, reports="nonempty")
    assert found.lower == found.upper


def test_the_api_takes_the_facilities_as_the_command_does(cli):
    found = hetloc.design("x.x", "max-cost", facilities=1)
    command = ["design", "x.x", "--objective", "max-cost", "--facilities", 1, "--json"]
    assert len(found.layout.facilities) == 1
    assert found.to_json() == cli(*command).json
