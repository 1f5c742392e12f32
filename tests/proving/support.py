"""Mechanisms from text, and the comparison of their paths with real calls."""

import textwrap
from fractions import Fraction
from itertools import combinations, product

import z3

import hetloc
from hetloc.proving.lines.crowds import AnyAgents
from hetloc.proving.lines.fixed import FixedAgents
from hetloc.proving.paths import paths_of
from hetloc.proving.session import Session, session
from hetloc.proving.terms import holds_in, value_in

REPORTS = [frozenset(), frozenset({0}), frozenset({1}), frozenset({0, 1})]
PRELUDE = """
import bisect, collections, dataclasses, enum, functools, itertools, math, numbers, operator
import random, statistics, typing
from fractions import Fraction
import attrs, hetloc
from hetloc import F1, F2, Lottery
"""


def executed(source):
    """The variable ``rule`` that the text defines. No source file exists for it."""
    namespace = {}
    exec(compile(PRELUDE + textwrap.dedent(source), "rules.py", "exec"), namespace)
    return namespace["rule"]


def function_rule(body, before=""):
    lines = textwrap.indent(textwrap.dedent(body).strip(), "    ")
    return executed(
        f"{textwrap.dedent(before)}\n@hetloc.mechanism('rule')\ndef rule(line):\n{lines}"
    )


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
    chances, total = {}, sum(weight for _, weight in path.outcome)
    for nodes, weight in path.outcome:
        placement = tuple(value_in(model, node) for node in nodes)
        chances[placement] = chances.get(placement, 0) + Fraction(weight, total)
    return chances


def describing(symbolic, line):
    """The formulas that make the symbolic line this one."""
    yield from (symbolic.first == line.first, symbolic.last == line.last)
    if isinstance(symbolic, FixedAgents):
        for agent, home, report in zip(symbolic._agents, line.agents, line.reports, strict=True):
            yield agent.home == home
            yield from (wish == (j in report) for j, wish in enumerate(agent.wants))
        return
    yield symbolic.count == len(line.agents)
    for j in (0, 1):
        homes, wanting = line.wanting(j), symbolic.wanting(j)
        yield wanting.room.length == len(homes)
        for pin, (index, home) in product(wanting.pins, enumerate(homes)):
            yield z3.Implies(pin.index == index, pin.node == home)


def assert_paths_agree(rule, lines, agents=None, may_add_errors=False):
    """Each line is on exactly one path, which gives what the real call gives.

    An error that Python would not raise can only make a claim unknown, so it may be allowed.
    """

    def compare():
        reports = hetloc.Reports.ANY
        symbolic = AnyAgents(reports) if agents is None else FixedAgents(agents, reports)
        paths = paths_of(rule, symbolic)
        solver = session().solver()
        solver.add(symbolic.facts)
        for line in lines:
            solver.push()
            solver.add(*describing(symbolic, line))
            assert solver.check() == z3.sat, f"the facts rule out {line!r}"
            model = solver.model()
            [path] = [path for path in paths if holds_in(model, path.condition)]
            if not (may_add_errors and path.error):
                assert _foreseen(path, model) == _really(rule, line), (line, path.error)
            solver.pop()

    Session(time_limit=120).run(compare)
