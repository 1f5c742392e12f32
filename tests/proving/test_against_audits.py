"""The prover and the exhaustive audit share no search, so each checks the other."""

import random
from collections import Counter
from fractions import Fraction

import pytest

import hetloc
from hetloc import RatioBound, Truthful
from hetloc.proving.api import prove
from tests.proving.generated import generated, mutated

NODES = (2, 3, 4)
OBJECTIVES = ("max-cost", "max-expected-cost", "social-cost")


@pytest.fixture(autouse=True)
def little_shrinking(monkeypatch):
    for module in ("discharging", "replaying"):
        monkeypatch.setattr(f"hetloc.proving.{module}._SECONDS_TO_SHRINK", 0.05)


def audited(rule, agents, nodes=NODES, **question):
    """A report for each short line; None if the rule fails on one."""
    execution, reports = hetloc.Execution(jobs=1), []
    for count in nodes:
        if count >= (agents or 0):
            try:
                report = hetloc.audit(
                    rule, nodes=count, agents=agents, execution=execution, **question
                )
            except hetloc.PluginError:
                return None
            reports.append(report)
    return reports


def verdicts(rule, seed, agents, nodes=NODES):
    """The verdicts on truthfulness and on three bounds, each checked against the audit."""
    choose = random.Random(seed).choice
    reports, cost = choose(["any", "nonempty"]), choose(["expected", "at-mean"])
    objective = choose(OBJECTIVES if agents else OBJECTIVES[:2])
    found = audited(rule, agents, nodes, reports=reports, cost=cost, objectives=objective)
    promises, refuted = [Truthful(reports=reports, cost=cost)], [True]
    if found is not None:
        refuted = [not all(report.truthful for report in found)]
        worst = min(max(report.ratios[objective].ratio for report in found), 100)
        # The first bound is just too strong, and the second is the strongest that may hold.
        for bound in (worst - Fraction(1, 1000), worst, worst + 2):
            promises.append(RatioBound(objective, bound, reports=reports))
            refuted.append(bound < worst)
    claims = prove(rule, guarantees=promises, agents=agents, time_limit=120).claims
    for claim, is_refuted in zip(claims, refuted, strict=True):
        allowed = ["violated"] if is_refuted else ["proved", "violated"]
        assert claim.verdict in allowed, (seed, str(claim))
    return [claim.verdict for claim in claims]


def assert_both_verdicts_occur(found):
    counts = Counter(verdict for each in found for verdict in each)
    assert min(counts["proved"], counts["violated"]) >= 2, counts


def test_generated_rules():
    cases = [(seed, agents) for seed in range(6) for agents in (None, 2)]
    assert_both_verdicts_occur(verdicts(generated(seed), seed, agents) for seed, agents in cases)


@pytest.mark.parametrize(("name", "agents"), [("two-extremes", None), ("left-right", 3)])
def test_mutated_rules(name, agents):
    rules = {seed: mutated(name, seed) for seed in range(5)}
    assert_both_verdicts_occur(verdicts(rules[seed], seed, agents) for seed in rules)
