"""The vectorised and the summary paths, judged by the plain reference and by each other."""

import random
from fractions import Fraction
from itertools import permutations

import pytest

import hetloc
from tests import reference
from tests.helpers import on_notation


class Tampered(hetloc.SummaryMechanism):
    """A built-in, with a random lottery in place of a few of its decisions."""

    def __init__(self, base, seed):
        self.name, self.base, self.seed = f"tampered-{seed}", hetloc.get_mechanism(base), seed

    def summarise(self, wanting):
        return self.base.summarise(wanting)

    def decide(self, nodes, first, second):
        rng = random.Random(f"{self.seed} {first} {second}")
        if rng.random() < 0.03:
            return hetloc.Lottery.uniform(rng.choices(list(permutations(nodes, 2)), k=3))
        return self.base.decide(nodes, first, second)


def plainly(mechanism):
    return hetloc.mechanism(mechanism.name)(mechanism.__call__)


PAPER = ["two-extremes", "rand-opt", "rand-avg"]
SUMMARISED = [*map(hetloc.get_mechanism, PAPER), *(Tampered(PAPER[n % 3], n) for n in range(12))]
each_summarised = pytest.mark.parametrize("mechanism", SUMMARISED, ids=lambda rule: rule.name)
each_reading = pytest.mark.parametrize("cost", ["expected", "at-mean"])
each_space = pytest.mark.parametrize(("reports", "symbols"), [("any", "012B"), ("nonempty", "12B")])


def simplest(texts):
    return min(texts, key=lambda text: (-text.count("."), text), default=None)


@each_summarised
@each_reading
@each_space
def test_verdicts_and_ratios_match_the_reference(mechanism, cost, reports, symbols):
    rule, texts = on_notation(mechanism), list(reference.instances(4, "." + symbols))
    report = hetloc.audit(plainly(mechanism), nodes=4, cost=cost, reports=reports)
    witness = report.truthful.witness
    expected = simplest(t for t in texts if any(reference.lies(rule, t, symbols, cost)))
    assert (witness and str(witness.instance)) == expected
    assert report.truthful.verdict == ("violated" if expected else "holds")
    assert (report.instances, report.declined) == (len(texts), 0)
    if witness:
        assert (witness.agents, str(witness.reported)) in reference.lies(
            rule, expected, symbols, cost
        )
    for name in reference.OBJECTIVES:
        assert report.ratios[name].ratio == max(reference.ratio(name, t, rule(t)) for t in texts)


@each_summarised
@each_reading
@each_space
def test_summaries_give_what_the_plain_path_gives(mechanism, cost, reports, symbols):
    fast, plain = (
        hetloc.audit(rule, nodes=5, cost=cost, reports=reports).to_json()
        for rule in (mechanism, plainly(mechanism))
    )
    assert fast == plain


def test_the_tampered_mechanisms_include_truthful_and_untruthful_ones():
    verdicts = {hetloc.audit(rule, nodes=4).truthful.verdict for rule in SUMMARISED[3:]}
    assert verdicts == {"holds", "violated"}


@pytest.mark.parametrize("name", [*PAPER, "serial-dictatorship"])
@pytest.mark.parametrize("gain", ["all", "some"])
@pytest.mark.parametrize("size", [2, 3])
def test_coalitions_match_the_reference(name, gain, size):
    rule, options = on_notation(name), {"coalition": size, "gain": gain}
    texts = list(reference.instances(4, ".12B"))
    beaten = [t for t in texts if any(reference.lies(rule, t, "12B", **options))]
    options |= {"reports": "nonempty", "check": "truthful"}
    witness = hetloc.audit(name, nodes=4, **options).truthful.witness
    assert (witness and len(witness.instance.agents)) == min(
        (4 - t.count(".") for t in beaten), default=None
    )
    assert [t for t in texts if hetloc.audit(name, t, **options).truthful.witness] == beaten


def test_a_lie_on_one_profile_in_a_million_is_found_through_summaries():
    class Needle(hetloc.SummaryMechanism):
        name = "needle"

        def summarise(self, wanting):
            return len(wanting)

        def decide(self, nodes, first, second):
            return (2, 1) if first == second == 14 else (1, 2)

    witness = hetloc.audit(Needle(), nodes=14, check="truthful").truthful.witness
    assert str(witness.reported) == "B" * 14


def test_gains_too_small_for_floats_or_machine_integers_are_found():
    tiny = Fraction(1, 10**30)

    @hetloc.mechanism("faint")
    def faint(line):
        nudge = tiny if line.wanting(1) else 0
        return hetloc.Lottery({(1, 2): Fraction(1, 2) + nudge, (2, 1): Fraction(1, 2) - nudge})

    report = hetloc.audit(faint, nodes=3, reports="nonempty")
    witness, rule = report.truthful.witness, on_notation(faint)
    assert witness.honest_costs[0] - witness.lying_costs[0] == tiny
    report = hetloc.audit(faint, nodes=3, agents=3, reports="nonempty")
    for name in reference.OBJECTIVES:
        worst = max(reference.ratio(name, t, rule(t)) for t in reference.instances(3, "12B"))
        assert report.ratios[name].ratio == worst


@pytest.mark.parametrize("of_expected", [False, True])
@pytest.mark.parametrize("combine", ["sum", "max"])
def test_a_vectorised_objective_matches_the_same_one_called_plainly(combine, of_expected):
    fast = hetloc.CostObjective(
        "o", combine, term=lambda c: Fraction(c * c, 3), of_expected_costs=of_expected
    )

    class Slow(hetloc.Objective):
        name, value, lottery_value = "o", fast.value, fast.lottery_value

    found = [hetloc.audit("rand-avg", nodes=4, objectives=o).ratios["o"] for o in (fast, Slow())]
    assert found[0] == found[1]
