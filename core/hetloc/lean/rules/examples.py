"""Instances that reach every path of a rule, with what the Python code gives on them."""

import math
import random
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import Self

from attrs import frozen

from hetloc.errors import HetlocError
from hetloc.geometry.facilities import subsets
from hetloc.lean import terms
from hetloc.lean.evaluation import Fork, Path, Tree, leaves, value_of
from hetloc.lean.rules.paths import Rule, Scope, solve_path
from hetloc.lean.terms import NotExportableError, Sort, Term, number
from hetloc.lean.translation.encoding import LINE, Encoding, Sample
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Number, simplest
from hetloc.registry.calls.instances import placement_cost
from hetloc.registry.calls.mechanisms import try_outcome
from hetloc.text import counted

_SEED, _TRIED, _AT_LEAST, _COSTS = 1, 300, 5, 4
_MAX_AGENTS = 300


@frozen
class _Run:
    sample: Sample
    instance: Instance
    lottery: Lottery
    path: tuple[tuple[Term, bool], ...]


@frozen
class Examples:
    rule: Rule
    scope: Scope
    tree: Tree
    runs: list[_Run]
    missed: int
    """How many paths no instance was found for."""
    costs: list[str]

    @classmethod
    def of(cls, rule: Rule, scope: Scope, tree: Tree, least: int, exactly: int | None) -> Self:
        encoding, chance = rule.encoding, random.Random(_SEED)
        sizes = [exactly] if exactly is not None else range(least, least + 6)
        seeded = (
            _random_sample(encoding, chance.choice(sizes), scope, chance) for _ in range(_TRIED)
        )
        runs = [run for sample in seeded if (run := _run(rule, scope, tree, sample))]
        chosen = {run.path: run for run in reversed(runs)}
        paths = [path for path, _ in leaves(tree)]
        for path in paths:
            if (key := tuple(path.items())) not in chosen:
                tries = (_run(rule, scope, tree, sample) for sample in _samples_for(path, scope))
                if run := next((run for run in tries if run and run.path == key), None):
                    chosen[key] = run
        shown = [chosen[key] for path in paths if (key := tuple(path.items())) in chosen]
        missed = len(paths) - len(shown)
        shown += islice((run for run in runs if run not in shown), max(_AT_LEAST - len(shown), 0))
        return cls(rule, scope, tree, shown, missed, _costs(encoding, runs or shown, chance))

    def require(self, sample: Sample) -> Sample:
        """Add an instance that a proof computes with."""
        if (run := _run(self.rule, self.scope, self.tree, sample)) is None:
            raise NotExportableError("its instance is not one of the model in Lean")
        self.runs.extend([run] * (run not in self.runs))
        return sample

    @property
    def heading(self) -> str:
        reach = "They reach every path of the rule."
        if self.missed:
            reach = f"No instance was found for {counted(self.missed, 'path')} of the rule."
        return f"/-! ## Examples\n\nThe results were computed by the Python code. {reach} -/"

    def __str__(self) -> str:
        encoding, lines = self.rule.encoding, []
        for run in self.runs:
            outcomes = (f"({encoding.placed(y)}, {number(p)})" for y, p in run.lottery)
            lines.append(
                f"example : agree ({self.rule.name} {encoding.text(run.sample)})\n"
                f"    [{', '.join(outcomes)}] := by decide +kernel"
            )
        return "\n".join([*lines, *self.costs])


def _costs(encoding: Encoding, runs: Sequence[_Run], chance: random.Random) -> list[str]:
    found: dict[str, bool] = {}
    for run in runs:
        sample, placement = encoding.sample(run.instance), chance.choice(run.lottery.placements)
        for at, (position, wants) in enumerate(sample.agents):
            paid, agent = (
                placement_cost(run.instance, at, placement),
                number(position, encoding.point),
            )
            if not encoding.is_private:
                agent = Term(
                    "agent",
                    (agent, Term("list", tuple(map(number, wants)), Sort.WANTS)),
                    Sort.AGENT,
                )
            points = encoding.placed(placement)
            if value_of(encoding.cost_of(agent, points), {}) != paid:
                raise NotExportableError("the cost in Lean would differ from the setting's")
            who = encoding.agent_text(position, wants)
            who = f"({who})" if encoding.is_private and not who.isdigit() else who
            text = f"example : cost {who} {terms.argument(points)} = {number(paid)}"
            found[f"{text} := by decide +kernel"] = bool(paid)
    return [text for text, is_paid in found.items() if is_paid][:_COSTS]


def _run(rule: Rule, scope: Scope, tree: Tree, sample: Sample) -> _Run | None:
    """None if the instance is out of scope, or the mechanism fails on it."""
    known, path = rule.encoding.values(sample), []
    if not all(value_of(condition, known) for condition in scope.conditions):
        return None
    try:
        instance = rule.encoding.instance(sample)
        lottery = try_outcome(rule.mechanism, instance)
    except HetlocError:
        return None
    if lottery is None or (
        rule.encoding.is_spaced and len(dict(sample.agents)) < len(sample.agents)
    ):
        return None
    while isinstance(tree, Fork):
        path.append((tree.condition, bool(value_of(tree.condition, known))))
        tree = tree.then if path[-1][1] else tree.otherwise
    chances: dict[object, Number] = {}
    for placement, share in [] if tree is None else value_of(tree, known):
        chances[placement] = chances.get(placement, 0) + share
    if {y: share for y, share in chances.items() if share} != dict(lottery):
        raise NotExportableError(
            f"the rule in Lean would differ from the Python code on {rule.encoding.text(sample)}"
        )
    return _Run(sample, instance, lottery, tuple(path))


def _random_sample(encoding: Encoding, count: int, scope: Scope, chance: random.Random) -> Sample:
    points: Sequence[Number]
    if encoding.is_discrete:
        points = range(
            1, max(count, len(encoding.public), encoding.model.facilities, 2) + chance.randint(1, 6)
        )
    elif ends := encoding.model.metric.ends:
        steps = 12 + len(encoding.sites)
        points = [
            simplest(ends[0] + Fraction(at, steps) * (ends[1] - ends[0])) for at in range(steps + 1)
        ]
    else:
        points = range(-6, 13 + len(encoding.sites))
    places = (
        sorted(chance.sample(points, count))
        if encoding.is_spaced
        else chance.choices(points, k=count)
    )
    reports = subsets(encoding.model.facilities)[scope.is_nonempty :]
    agents = tuple(
        (place, frozenset() if encoding.is_private else chance.choice(reports)) for place in places
    )
    public = [points[0], points[-1]] * encoding.is_discrete + sorted(
        chance.sample(points, len(encoding.sites))
    )
    return Sample(agents, (*public, *[chance.choice(points)] * encoding.model.prediction))


def _samples_for(path: Path, scope: Scope) -> Iterator[Sample]:
    """Instances made from values that meet a path's conditions, as small as may be."""
    encoding = scope.encoding
    count = terms.length(encoding.agents(LINE))
    for limit in (3, 6, 12, 40, _MAX_AGENTS):
        search = solve_path(scope, path, [terms.compare(count, "≤", limit)])
        for digits in (0, 1, 2, 4, 8, 12) if search else ():
            assert search is not None
            yield _sample_from(encoding, search.model(Fraction(1, 10**digits)))


def _sample_from(encoding: Encoding, values: Mapping[Term, Fraction]) -> Sample:
    lowest = (
        values.get(encoding.ends[0], 1)
        if encoding.is_discrete
        else (encoding.model.metric.ends or (0,))[0]
    )

    def items(points: Term) -> list[Number]:
        named = {}
        for term, value in values.items():
            if term.op == "item" and term.args[0] == points:
                try:
                    named[value_of(term.args[1], values)] = simplest(value)
                except KeyError:
                    continue
        size = int(values.get(terms.length(points), 0))
        named = {at: value for at, value in named.items() if 0 <= at < size}
        found: list[Number] = []
        for at in range(size):
            start = lowest if encoding.is_spaced or not named else named[min(named)]
            found.append(
                named.get(at, found[-1] + encoding.is_spaced if found else simplest(start))
            )
        return found

    agents: list[tuple[Number, frozenset[int]]] = [
        (x, frozenset()) for x in items(encoding.positions(LINE))
    ]
    for j in () if encoding.is_private else encoding.facilities:
        for place in items(terms.field(LINE, "wanting", terms.Points(encoding.point), number(j))):
            at = next(
                (i for i, (x, wants) in enumerate(agents) if x == place and j not in wants), None
            )
            if at is None:
                agents.append((place, frozenset({j})))
            else:
                agents[at] = place, agents[at][1] | {j}
    if not agents and encoding.is_private:
        agents = [(lowest, frozenset())] * math.ceil(values[terms.length(encoding.agents(LINE))])
    return Sample(
        tuple(agents), tuple(simplest(values.get(each, lowest)) for each in encoding.public)
    )
