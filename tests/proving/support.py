"""Mechanisms from text, and the comparison of their paths with real calls."""

import textwrap
from collections import Counter
from fractions import Fraction
from itertools import combinations, product

import z3

import hetloc
from hetloc.geometry.instances import territory_of
from hetloc.proving.family import Family, placement_in
from hetloc.proving.goals import Checks, Scope
from hetloc.proving.paths import paths_of
from hetloc.proving.session import Session, session
from hetloc.proving.terms import as_formula, as_term, holds_in, implies, value_in

REPORTS = [frozenset(), frozenset({0}), frozenset({1}), frozenset({0, 1})]
BARE = Checks(small_cases=0, agreement=False, seconds_to_search=0, seconds_to_shrink=0)
"""The proof alone, with none of the runs of the plain mechanism that would mask a fault in it."""
ANYTHING = "hetloc.Domain('anything', object)"
PRELUDE = """
import bisect, collections, dataclasses, enum, functools, itertools, math, numbers, operator
import random, statistics, typing
from fractions import Fraction
import attrs, hetloc
from hetloc import F1, F2, Lottery
"""


def executed(source):
    """The variable ``rule`` that the text defines. No file holds its source."""
    namespace = {}
    exec(compile(PRELUDE + textwrap.dedent(source), "rules.py", "exec"), namespace)
    return namespace["rule"]


def function_rule(body, before="", domain=None):
    lines = textwrap.indent(textwrap.dedent(body).strip(), "    ")
    decorator = f"@hetloc.mechanism('rule'{f', domain={domain}' if domain else ''})"
    return executed(f"{textwrap.dedent(before)}\n{decorator}\ndef rule(line):\n{lines}")


def instances(first, nodes, agents):
    for homes in combinations(range(first, first + nodes), agents):
        for reports in product(REPORTS, repeat=agents):
            yield hetloc.Line(first=first, last=first + nodes - 1, agents=homes, reports=reports)


def _really(rule, line):
    try:
        if line not in rule.domain:
            return None
        result = rule(line)
        return dict(
            result if isinstance(result, hetloc.Lottery) else hetloc.Lottery.certain(result)
        )
    except Exception:
        return "raises"


def _foreseen(path, model):
    if not path.outcome:
        return "raises" if path.error else None
    chances, outcome = Counter(), path.outcome
    for points, weight in zip(outcome.placements, outcome.weights, strict=True):
        chances[placement_in(model, points)] += Fraction(value_in(model, weight), outcome.total)
    return dict(chances)


def describing(family, instance):
    """The formulas that make the symbolic instance this one."""
    scope, line, crowd, ground = family.scope, family.line, family.crowd, territory_of(instance)
    given = [(family.size, len(instance.agents)), *zip(line.sites, ground.sites, strict=True)]
    given += zip(line.ends, ground.metric.ends, strict=True) if line.ends else []
    given += [(line.prediction, ground.prediction)] * scope.prediction
    kinds = [0 if scope.is_private else scope.kinds.index(each) for each in instance.reports]
    given += [(total, kinds.count(kind)) for kind, total in enumerate(crowd.totals)]
    yield from (as_term(term) == as_term(value) for term, value in given)
    row = sorted(range(len(kinds)), key=instance.agents.__getitem__)
    for agent, (rank, label) in product(crowd.named, enumerate(row)):
        before = Counter(kinds[other] for other in row[:rank])
        facts = [agent.position == as_term(instance.agents[label]), agent.kind[kinds[label]]]
        facts += [count == before[kind] for kind, count in enumerate(agent.before)]
        facts += [] if agent.label is None else [agent.label == label]
        is_her = z3.And(as_formula(agent.exists), as_formula(agent.rank == rank))
        yield from (implies(is_her, fact) for fact in facts)


def assert_paths_agree(rule, lines, agents=None, may_add_errors=False, scope=None):
    """Each line is on exactly one path, which gives what the real call gives.

    An error that Python would not raise can only make a claim unknown, so it may be allowed.
    """

    def compare():
        family = Family(scope or Scope(agents=agents))
        paths = paths_of(rule, family)
        solver = session().solver()
        solver.add(family.crowd.facts)
        for line in lines:
            solver.push()
            solver.add(*describing(family, line))
            assert solver.check() == z3.sat, f"the facts rule out {line!r}"
            model = solver.model()
            [path] = [path for path in paths if holds_in(model, path.condition)]
            if not (may_add_errors and path.error):
                foreseen, really = _foreseen(path, model), _really(rule, line)
                assert foreseen == really, (foreseen, really, path.error, line)
            solver.pop()

    Session(time_limit=120).run(compare)
