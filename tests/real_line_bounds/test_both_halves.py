"""Lower bounds on the real line beside the proved ratios of mechanisms."""

from fractions import Fraction
from itertools import islice

import pytest
from attrs import evolve

import hetloc
from hetloc.analysis.reproducing import findings
from hetloc.certificates.real_line.model import Model
from hetloc.certificates.real_line.verifier import check_lower_bound
from hetloc.designing.real_line.api import layout_of
from hetloc.designing.real_line.search import Search
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import everything, get_objective, optional_setting
from hetloc_plugins.procaccia_tennenholtz import table
from tests.real_line_bounds.questions import PRIVATE, reaching

HEADLINE = "design --real-line --agents 2 --facilities 1 --setting private-positions --json"
RULES = """
import hetloc

ONE = hetloc.real_line("private-positions", facilities=1)


@hetloc.mechanism("leftmost", domain=ONE)
def leftmost(line):
    return line.positions[0]


@hetloc.mechanism("middle", domain=ONE, guarantees=[hetloc.Truthful(setting="private-positions")])
def middle(line):
    return (line.positions[0] + line.positions[-1]) / 2


@hetloc.mechanism("near-site", domain=hetloc.real_line("private-positions", facilities=1, sites=2))
def near_site(line):
    left, right = line.sites
    return left if 2 * line.positions[0] <= left + right else right
"""


def _shipped_bounds():
    for rule in everything(Kind.MECHANISM):
        model = rule.domain.model
        if model and isinstance(model.metric, hetloc.RealLine):
            for guarantee in rule.guarantees:
                if isinstance(guarantee, hetloc.RatioBound) and not guarantee.consistency:
                    yield pytest.param(rule, guarantee, id=f"{rule.name}, {guarantee.objective}")


@pytest.mark.parametrize(("rule", "guarantee"), list(_shipped_bounds()))
def test_no_lower_bound_passes_the_proved_ratio_of_a_shipped_rule(rule, guarantee):
    """Here the search is not told of the rule, so nothing stops it at that ratio."""
    own = rule.domain.model
    agents = max(own.facilities + 1, own.min_agents, guarantee.min_agents)
    name = guarantee.setting or own.setting
    truthful = hetloc.Truthful(setting=name)
    proof = hetloc.prove(rule, guarantees=[truthful, guarantee], agents=agents)
    assert proof
    prediction = 0 if own.prediction else None
    layout = layout_of(agents, own.facilities, own.metric.ends, own.sites or (), prediction)
    objective, setting = get_objective(guarantee.objective), optional_setting(name)
    for randomized in {True, not proof.deterministic}:
        model = Model(layout, setting, objective, guarantee.reports)
        search = Search(model, randomized=randomized, may_move_agents=True)
        *_, best = search.best, *search.improvements(None, 6 if model.is_private else 1)
        check_lower_bound(best.model, best.proof, best.bound, randomized=randomized)
        assert 1 <= best.bound <= guarantee.limit(agents)


@pytest.mark.parametrize(
    ("words", "bound", "mechanism"),
    [
        ("--objective max-cost", "2", "real-median"),
        ("--objective max-cost --randomized", "3/2", "real-left-right-middle"),
        ("--objective social-cost", "1", "real-median"),
    ],
)
def test_a_bound_that_a_shipped_rule_meets_is_tight(cli, words, bound, mechanism):
    found = cli(*HEADLINE.split(), *words.split(), "--time-limit", 600, "-o", "c.json").json
    assert (found["lower"], found["upper"], found["mechanism"]) == (bound, bound, mechanism)
    assert found["tight"]
    assert f"tight: {mechanism} is proved truthful" in found["statement"]
    checked = cli("verify", "c.json", "--json").json
    assert (checked["lower"], checked["upper"], checked["tight"]) == (bound, None, False)


def test_verify_does_not_vouch_for_the_upper_bound():
    found = reaching(2, "max-cost", agents=2, **PRIVATE)
    assert found.is_tight
    assert "tight" not in str(hetloc.verify(found))


def test_bounds_that_are_apart_are_not_called_tight():
    found = reaching(Fraction(5, 4), "max-cost", agents=2, **PRIVATE)
    assert (found.lower, found.upper, found.is_tight) == (Fraction(5, 4), 2, False)
    assert "tight" not in str(found)


def test_a_named_rule_implies_its_model(cli, tmp_path):
    (tmp_path / "rules.py").write_text(RULES)
    words = "design --agents 2 --objective max-cost --time-limit 600 --json --mechanism"
    for name, bound in (("leftmost", "2"), ("near-site", "3")):
        found = cli(*words.split(), f"rules.py:{name}").json
        assert (found["lower"], found["tight"], found["mechanism"]) == (bound, True, name)


def test_a_rule_counts_only_for_what_is_proved_of_it(cli, tmp_path):
    (tmp_path / "rules.py").write_text(RULES)
    words = [*HEADLINE.split(), "--objective", "max-cost", "--time-limit", 600, "--mechanism"]
    for name, reason in (
        ("rules.py:middle", "truthfulness is violated"),
        ("real-left-right-middle", "not shown to be deterministic"),
    ):
        ran = cli(*words, name)
        assert (ran.json["upper"], ran.json["mechanism"]) == ("2", "real-median")
        assert reason in " ".join(ran.stderr.split())
    assert "another model" in cli(*words, "two-ends", status=2).stderr


def test_the_second_study_proves_its_cells_for_one_facility():
    """The whole study is among the benchmarks, as it is too slow for here."""
    cells = list(islice(findings("procaccia-tennenholtz-2013"), 6))
    assert all(each.proved and each.label.startswith("One facility") for each in cells)
    assert cells[-1].computed == "n = 2: at least 3/2, attained; n = 3: at least 3/2, attained"


def test_a_claim_that_is_out_of_reach_is_no_surprise(cli):
    class Far(hetloc.Study):
        name = "far"

        def findings(self):
            texts = {"claimed": "1", "computed": "nothing", "scope": "here"}
            yield hetloc.Finding(label="x", agrees=False, out_of_reach=True, **texts)

    with hetloc.register(Far()):
        assert cli("reproduce", "far", "--json").json["status"] == "out of reach"
        assert cli("reproduce", "far").stdout.startswith("Out of reach")


def test_a_false_cell_would_be_a_surprise():
    row = table.Row(1, "max-cost")
    assert not table.upper_bound(row, "real-median", Fraction(19, 10)).as_expected
    assert not table.upper_bound(row, "real-left-right-middle", 2).as_expected
    assert not table.lower_bound(row, Fraction(21, 10), [2]).as_expected


def test_reproduce_alone_means_the_2016_paper_whatever_is_installed():
    class Earlier(hetloc.Study):
        name = "aardvark-1900"

        def findings(self):
            yield hetloc.Finding(label="x", claimed="1", computed="1", scope="here", agrees=True)

    with hetloc.register(Earlier()):
        assert next(findings(None)).label == "Theorem 4.1"


def test_a_rule_for_only_some_profiles_gives_no_upper_bound():
    """Where all agents agree it is truthful and optimal, which would undercut the bound of 2."""
    whole = hetloc.real_line("private-positions", facilities=1)
    unanimous = evolve(
        whole, requires=lambda line: line in whole and line.positions[0] == line.positions[-1]
    )
    rule = hetloc.mechanism("agreed", domain=unanimous)(lambda line: line.positions[0])
    with pytest.warns(hetloc.InputWarning, match="only some instances"):
        found = reaching(2, "max-cost", agents=2, mechanisms=rule, **PRIVATE)
    assert (found.upper, found.upper_by) == (2, "real-median")


def test_a_rule_for_the_papers_setting_counts_where_only_the_costs_differ():
    found = reaching(2, "max-cost", agents=3, setting="farthest-wanted")
    assert (found.lower, found.is_tight, found.upper_by) == (1, True, "wanted-midpoints")
