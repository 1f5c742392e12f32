"""That no lie pays: the crowd before a lie and the crowd after it, as parts of one crowd."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import combinations, pairwise, repeat

import z3
from attrs import evolve

from hetloc.analysis.shrinking import Case
from hetloc.protocols.values.guarantees import Truthful
from hetloc.protocols.values.plain import Cost, Gain
from hetloc.proving import terms
from hetloc.proving.crowd import Agent, Crowd, Person, first_of, kind_in
from hetloc.proving.family import Family, in_own_order
from hetloc.proving.obligations import Obligations
from hetloc.proving.paths import Outcome, Path
from hetloc.proving.terms import Formula, Model, Term, all_of, any_of, choice, implies, total


class Lie:
    """Any lie by this many agents, some of whom may keep their reports."""

    liars: list[Agent]
    """As they truly are."""
    facts: list[Formula]
    details: list[Formula]
    is_untrue: Formula
    case_of: Callable[[Model], Case | None]

    def __init__(self, family: Family, count: int) -> None:
        self._family, crowd = family, family.crowd
        changing = crowd.variables if family.scope.is_private else crowd.private
        self._lying = [(each, z3.Const(f"{each}_after_lie", each.sort())) for each in changing]
        self._honest = list(crowd.named)
        self._lied = [agent.renamed(self._lying) for agent in crowd.named]
        self.facts, self.details = [self.after(all_of(crowd.outline))], []
        (self._move if family.scope.is_private else self._misreport)(count)

    def after(self, formula: Formula) -> Formula:
        """What is said of the crowd, said of the crowd as it is reported."""
        return terms.renamed(formula, self._lying)

    def _misreport(self, count: int) -> None:
        """The liars stay where they are, and give other kinds."""
        family = self._family
        crowd = family.crowd.with_only(self._honest)
        self.liars = [crowd.add(crowd.someone(True)) for _ in range(count)]
        claims = [crowd.someone(True).kind for _ in self.liars]
        told = list(zip(self.liars, claims, strict=True))
        self.facts += [one.rank < other.rank for one, other in pairwise(self.liars)]
        for claim in claims:
            self.facts.append(total(choice(is_told, 1, 0) for is_told in claim) == 1)

        def in_truth(counted: Term, kinds: Collection[int], among: Sequence[Formula]) -> Term:
            """A count of those who report some kinds, with these liars' true kinds put back."""
            changes = (
                _one(liar.is_among(kinds)) - _one(any_of(claim[kind] for kind in kinds))
                for liar, claim in told
            )
            return counted + total(map(choice, among, changes, repeat(0)))

        def as_she_is(agent: Agent) -> Agent:
            """A named agent of the reported crowd, as one of the true crowd."""
            kind = agent.kind
            for liar, claim in told:
                is_liar = _order(crowd, agent) == _order(crowd, liar)
                self.facts.append(
                    implies(all_of([agent.exists, is_liar]), _same(agent.kind, claim))
                )
                kind = tuple(
                    first_of([(is_liar, hers), (True, own)])
                    for hers, own in zip(liar.kind, kind, strict=True)
                )
            ahead = [_order(crowd, liar) < _order(crowd, agent) for liar in self.liars]
            so_far = [_order(crowd, liar) <= _order(crowd, agent) for liar in self.liars]
            before = tuple(in_truth(agent.before[each], [each], ahead) for each in crowd.kinds)
            kinds = agent.listed_with or frozenset()
            listed = tuple(map(in_truth, agent.listed_counts, repeat(kinds), (ahead, so_far)))
            return evolve(agent, kind=kind, before=before, listed_counts=listed)

        if crowd.has_free_counts:
            for kind, true in enumerate(crowd.totals):
                lied = self.after(terms.as_term(true))
                self.facts.append(true == in_truth(lied, [kind], [True] * count))
        for honest, agent in zip(self._honest, map(as_she_is, self._lied), strict=True):
            if agent.position.eq(honest.position):
                is_her = [_same(agent.kind, honest.kind)]
                if crowd.has_free_counts:
                    is_her.append(_same(agent.before, honest.before))
                self.facts.append(implies(agent.exists, all_of(is_her)))
            else:
                crowd.add(agent)
        self.facts += crowd.outline
        self.details += [*crowd.details, self.after(all_of(family.crowd.details))]
        self.is_untrue = any_of(terms.negation(_same(liar.kind, claim)) for liar, claim in told)

        def case_of(model: Model) -> Case | None:
            lies = {
                int(terms.value_in(model, liar.rank)): family.scope.kinds[kind_in(model, claim)]
                for liar, claim in told
            }
            return family.case(model, crowd.people(model), lies)

        self.case_of = case_of

    def _move(self, count: int) -> None:
        """One row holds each liar twice: where she is, and where she says that she is."""
        family, size = self._family, self._family.size
        row = Crowd(family.line, size + count, 1, is_spaced=False)
        has_labels = any(agent.label is not None for agent in self._honest)

        def put(name: str, label: Term) -> Agent:
            rank, position = terms.integer(f"{name}_rank"), family.line.point(f"{name}_position")
            agent = Agent(True, position, (True,), rank, (rank,), label if has_labels else None)
            return row.add(agent)

        labels = [terms.integer(f"liar{at + 1}_index") for at in range(count)]
        self.liars = [put(f"liar{at + 1}", label) for at, label in enumerate(labels)]
        doubles = [put(f"claim{at + 1}", size + at) for at in range(count)]
        self.facts += [terms.between(0, label, size - 1) for label in labels]
        self.facts += [one.rank < other.rank for one, other in pairwise(self.liars)]
        self.facts += [a.rank != b.rank for a, b in combinations([*self.liars, *doubles], 2)]
        for agents, absent in ((self._honest, doubles), (self._lied, self.liars)):
            placed: list[Agent] = []
            for agent in agents:
                rank, label = terms.integer(f"{agent.position}_rank_in_row"), agent.label
                skipped = total(_one(other.rank < rank) for other in absent)
                is_hers = [rank - skipped == agent.rank, *(other.rank != rank for other in absent)]
                self.facts.append(implies(agent.exists, all_of(is_hers)))
                if label is not None and absent is self.liars:
                    for at, own in enumerate(labels):
                        label = choice(agent.label == own, size + at, label)
                placed.append(
                    row.add(Agent(agent.exists, agent.position, (True,), rank, (rank,), label))
                )
        self.facts += [*family.crowd.facts, *row.facts]
        told = list(zip(self.liars, doubles, strict=True))
        self.is_untrue = any_of(liar.position != double.position for liar, double in told)

        def case_of(model: Model) -> Case | None:
            if (people := row.people(model)) is None:
                return None
            claims = {}
            for (liar, double), label in zip(told, labels, strict=True):
                rank = int(terms.value_in(model, liar.rank))
                below = sum(terms.value_in(model, other.rank) < rank for other in doubles)
                index = int(terms.value_in(model, label)) if has_labels else rank - below
                claims[index] = terms.value_in(model, double.position)
            gone = {terms.value_in(model, double.rank) for double in doubles}
            true: list[Person] = [each for rank, each in enumerate(people) if rank not in gone]
            return family.case(model, in_own_order(true), claims)

        self.case_of = case_of


def gains(
    family: Family, lie: Lie, paths: Sequence[Path], guarantee: Truthful, where: Formula
) -> Iterator[Obligations]:
    """No such lie pays, from any of these paths to any other."""
    outcomes = {path: path.outcome for path in paths if path.outcome}
    scale = math.lcm(*(outcome.total for outcome in outcomes.values()))
    before: dict[Path, list[Formula]] = {path: [] for path in outcomes}
    strictly: dict[Path, list[Formula]] = {path: [] for path in outcomes}
    after: dict[Path, list[Formula]] = {path: [] for path in outcomes}
    for number, liar in enumerate(lie.liars, 1):
        costs = {
            path: terms.times(scale // outcome.total, _cost(family, liar, outcome, guarantee.cost))
            for path, outcome in outcomes.items()
        }
        is_whole = all(cost.is_int() for cost in costs.values())
        paid = (terms.integer if is_whole else terms.real)(f"liar{number}_cost_after_lie")
        for path, cost in costs.items():
            after[path].append(paid >= cost)
            before[path].append(paid <= cost)
            strictly[path].append(paid < cost)

    def pays(path: Path) -> Formula:
        if guarantee.gain is Gain.ALL:
            return all_of(strictly[path])
        return all_of([*before[path], any_of(strictly[path])])

    reached = lie.after(any_of(all_of([path.condition, *after[path]]) for path in outcomes))
    who = "one agent" if len(lie.liars) == 1 else f"{len(lie.liars)} agents"
    yield Obligations(
        f"no lie by {who} pays",
        [*lie.facts, lie.is_untrue, where, reached],
        [all_of([path.condition, pays(path)]) for path in outcomes],
        lie.case_of,
        at_once=True,
        details=lie.details,
        factors=[weight for outcome in outcomes.values() for weight in outcome.varying],
    )


def _cost(family: Family, agent: Agent, outcome: Outcome, reading: Cost) -> Term:
    """Her cost, or minus her utility, times the outcome's total weight."""
    if reading is Cost.AT_MEAN:
        return _cost_at_mean(family, agent, outcome)
    payoff = outcome.weighted(lambda points: family.payoff(agent, points))
    return -payoff if family.has_utilities else payoff


def _cost_at_mean(family: Family, agent: Agent, outcome: Outcome) -> Term:
    home, costs = terms.times(outcome.total, agent.position), []
    for facility in range(family.scope.facilities):
        mean = outcome.weighted(lambda points, at=facility: points[at])  # type: ignore[misc]
        costs.append(
            choice(agent.is_among(family.wanting(facility)), terms.distance(mean, home), 0)
        )
    return total(costs)


def _order(crowd: Crowd, agent: Agent) -> Term:
    """What orders the row. Positions do if they differ, and the outline says more of them."""
    return agent.position if crowd.is_spaced else agent.rank


def _one(condition: Formula) -> Term:
    return choice(condition, 1, 0)


def _same(kind: Sequence[Formula], other: Sequence[Formula]) -> Formula:
    return all_of(own == theirs for own, theirs in zip(kind, other, strict=True))
