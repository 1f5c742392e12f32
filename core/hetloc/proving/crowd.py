"""Any number of agents on a line, of whom only a few are named.

The agents stand in a row, sorted by position. Each has a *kind*, which is her report where that
is not her position. A named agent is known by her position, her kind, and how many of each kind
stand before her, and every list that a mechanism reads is a statement about those counts.
docs/lemmas.md gives the arguments.
"""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, Self

import z3
from attrs import evolve, field, frozen

from hetloc.geometry.discrete_line import MAX_POSITION
from hetloc.protocols.values.plain import Number
from hetloc.proving import terms
from hetloc.proving.goals import Scope
from hetloc.proving.interpreter.refusals import NeedsAgents
from hetloc.proving.obligations import is_possible
from hetloc.proving.terms import Formula, Model, Term, all_of, any_of, choice, implies, negation

MAX_NAMED = 40
FEW_AGENTS = 8
MAX_BUILT_AGENTS = 200_000


class SymbolicLine:
    """Every line of a scope, with its sites and its prediction."""

    def __init__(self, scope: Scope) -> None:
        self.is_discrete = scope.line is None
        self.ends: tuple[Term, Term] | None = None
        self.facts: list[Formula] = []
        self.is_representable: Formula = True
        if scope.line is None:
            self.ends = first, last = terms.integer("first"), terms.integer("last")
            self.facts.append(last - first + 1 >= max(scope.facilities, 2))
            self.is_representable = all_of([first >= -MAX_POSITION, last <= MAX_POSITION])
        elif scope.line.ends:
            low, high = map(self.as_point, scope.line.ends)
            self.ends = low, high
        self.sites = [self.point(f"site{number + 1}") for number in range(scope.sites or 0)]
        self.prediction = self.point("prediction") if scope.prediction else None
        self.facts += [left < right for left, right in itertools.pairwise(self.sites)]
        self.facts += [self.has(at) for at in (*self.sites, self.prediction) if at is not None]

    def point(self, name: str) -> Term:
        return terms.integer(name) if self.is_discrete else terms.real(name)

    def as_point(self, number: Term | Number) -> Term:
        """The number as a term of the line's own sort."""
        term = terms.as_term(number)
        return z3.simplify(z3.ToReal(term)) if term.is_int() and not self.is_discrete else term

    def has(self, point: Term) -> Formula:
        return terms.between(self.ends[0], point, self.ends[1]) if self.ends else True


@frozen(eq=False, slots=False)
class Agent:
    """A named agent. All that is said of her is said only if she exists."""

    exists: Formula
    position: Term
    kind: tuple[Formula, ...]
    """For each kind, whether it is hers."""
    rank: Term
    """How many stand before her."""
    before: tuple[Term, ...]
    """How many of each kind stand before her."""
    label: Term | None = None
    """Her index in the agents' own order, where that is not the row's and has been asked for."""
    listed_with: frozenset[int] | None = None
    """The kinds on the list of which she is an item, unless that is the whole row."""
    listed_counts: tuple[Term, ...] = ()
    """Her :meth:`counts` of those kinds, in terms that need none of her counts of single kinds."""
    facts: list[Formula] = field(factory=list)
    """What makes her the one who was asked for."""

    @cached_property
    def through(self) -> tuple[Term, ...]:
        """How many of each kind stand before her or are her."""
        pairs = zip(self.before, self.kind, strict=True)
        return tuple(count + choice(is_hers, 1, 0) for count, is_hers in pairs)

    def counts(self, kinds: frozenset[int]) -> tuple[Term, ...]:
        """How many of these kinds stand before her, and how many with her."""
        if kinds == self.listed_with:
            return self.listed_counts
        return _of(self.before, kinds), _of(self.through, kinds)

    def is_among(self, kinds: Iterable[int]) -> Formula:
        return any_of(self.kind[kind] for kind in kinds)

    def renamed(self, renaming: terms.Renaming) -> Self:
        def anew(part: Term) -> Term:
            return terms.renamed(part, renaming) if z3.is_expr(part) else part

        return type(self)(
            anew(self.exists),
            anew(self.position),
            tuple(map(anew, self.kind)),
            anew(self.rank),
            tuple(map(anew, self.before)),
            anew(self.label),
            self.listed_with,
            tuple(map(anew, self.listed_counts)),
        )


class Person(NamedTuple):
    """An agent of a real instance."""

    position: Number
    kind: int
    label: int | None = None


class Crowd:
    """:attr:`facts` hold just when some crowd on the line has all the agents that are named."""

    def __init__(self, line: SymbolicLine, size: Term, kinds: int, *, is_spaced: bool) -> None:
        self.line, self.size, self.is_spaced = line, size, is_spaced
        self.kinds = range(kinds)
        self.variables: list[z3.ExprRef] = []
        """All that describe the agents, but for their number."""
        self.totals: tuple[Term, ...] = (size,)
        self.facts: list[Formula] = list(line.facts)
        self.has_free_counts = kinds > 1 and not self.is_small
        """Whether counts of kinds need facts. Otherwise they follow from ranks, or from kinds."""
        if self.has_free_counts:
            self.totals = tuple(self._integer(f"agents_of_kind{kind}") for kind in self.kinds)
            self.facts += [total >= 0 for total in self.totals]
            self.facts.append(terms.total(self.totals) == size)
        if is_spaced and line.ends:
            self.facts.append(size <= line.ends[1] - line.ends[0] + 1)
        self.details: list[Formula] = []
        """Those of the facts that go beyond single lists. Most proofs need none."""
        self.public: list[Term] = []
        """Those of the variables that depend on the positions alone, and not on the kinds."""
        self.named: list[Agent] = []
        self.read: dict[Agent, None] = {}
        """Those who were asked for since this was last emptied, in order."""
        self._general_facts = self.facts.copy()
        self._numbers = itertools.count(1)
        self._asked: dict[tuple[object, object], tuple[Term, Agent]] = {}
        self._picks: dict[object, tuple[Term, Agent]] = {}
        self._cuts: dict[object, tuple[object, Term]] = {}
        self._pairs: dict[tuple[Agent, Agent], tuple[Formula, Formula | None]] = {}
        if kinds > 1 and self.is_small:
            # Named from the left, each has counts that follow from the kinds of those before her.
            self.totals = [self.at(rank) for rank in range(size)][-1].through

    def assume(self, fact: Formula) -> None:
        """Narrow the crowds that this stands for, before anyone is named."""
        self.facts.append(fact)
        self._general_facts.append(fact)

    def with_only(self, agents: Iterable[Agent]) -> "Crowd":
        """The same crowd with fewer names. Those who are named there are not named here."""
        other = object.__new__(Crowd)
        vars(other).update(vars(self), named=[], details=[], read={}, _cuts={}, _picks={})
        other.facts, other.variables = self._general_facts.copy(), self.variables.copy()
        kept = dict.fromkeys(agents)
        other._asked = {key: found for key, found in self._asked.items() if found[1] in kept}
        for agent in kept:
            other.add(agent)
        return other

    def at(self, rank: Term) -> Agent:
        """The agent with this rank in the row."""
        if self.is_small and not isinstance(rank := _simplified(rank), int):
            return self._picked(frozenset(self.kinds), rank)
        rank = self._usual("rank", rank)

        def name() -> Agent:
            agent = self.someone(self._is_index(rank, self.size), rank)
            if self._is_public(rank):
                self.public.append(agent.position)
            has_previous = isinstance(rank, int) and rank > 0
            previous = self._asked.get(("rank", rank - 1)) if has_previous else None
            return evolve(agent, before=previous[1].through) if previous else agent

        return self._found(("rank", _key(rank)), rank, name)

    def member(self, kinds: frozenset[int], index: Term) -> Agent:
        """The agent with this index among those of these kinds."""
        if len(kinds) == len(self.kinds):
            return self.at(index)
        if self.is_small:
            return self._picked(kinds, _simplified(index))
        index = self._usual(kinds, index)

        def name() -> Agent:
            agent = self.someone(self._is_index(index, self.count(kinds)))
            is_her = [agent.is_among(kinds), _of(agent.before, kinds) == index]
            agent.facts.append(implies(agent.exists, all_of(is_her)))
            return evolve(agent, listed_with=kinds, listed_counts=(index, index + 1))

        return self._found((kinds, _key(index)), index, name)

    @property
    def is_small(self) -> bool:
        """Whether there are so few that all are named, and any other name is one of theirs."""
        return isinstance(self.size, int) and 0 < self.size <= FEW_AGENTS

    def _picked(self, kinds: frozenset[int], index: Term) -> Agent:
        row = [self.at(rank) for rank in range(self.size)]
        if (key := (kinds, _key(index))) not in self._picks:
            count = self.count(kinds)
            # The first and the last are found without counting, which is much faster.
            is_last = _key(_simplified(count - 1 - index)) == 0
            is_end, row = is_last or _key(index) == 0, row[::-1] if is_last else row
            tests = [
                her.rank == index
                if len(kinds) == len(self.kinds)
                else all_of([her.is_among(kinds), is_end or _of(her.before, kinds) == index])
                for her in row
            ]

            def pick(parts: Sequence[Term]) -> Term:
                return first_of(list(zip(tests, parts, strict=True)))

            self._picks[key] = (
                index,
                Agent(
                    self._is_index(index, count),
                    pick([her.position for her in row]),
                    tuple(map(pick, zip(*(her.kind for her in row), strict=True))),
                    pick([her.rank for her in row]),
                    tuple(map(pick, zip(*(her.before for her in row), strict=True))),
                ),
            )
        return self._picks[key][1]

    def labelled(self, label: Term) -> Agent:
        """The agent with this index in the agents' own order."""
        label = self._usual("label", label)

        def name() -> Agent:
            return evolve(self.someone(self._is_index(label, self.size)), label=label)

        return self._found(("label", _key(label)), label, name)

    def medians(self, kinds: frozenset[int]) -> tuple[Agent, Agent]:
        """The lower and the upper median of those of these kinds."""
        count = terms.as_term(self.count(kinds))
        return self.member(kinds, (count - 1) / 2), self.member(kinds, count / 2)

    def everyone(self) -> list[Agent]:
        """All of a crowd whose size is fixed."""
        labels = [agent.label for agent in self.named]
        is_by_label = sum(isinstance(label, int) for label in labels) >= self.size
        return [(self.labelled if is_by_label else self.at)(index) for index in range(self.size)]

    def count(self, kinds: Iterable[int]) -> Term:
        return _of(self.totals, kinds) if len(set(kinds)) < len(self.kinds) else self.size

    def count_before(self, rank: Term, kinds: frozenset[int]) -> Term:
        """How many of these kinds have a lower rank than this, which is from 0 to the size."""
        if len(kinds) == len(self.kinds):
            return rank
        agent = self.at(rank)
        return choice(agent.exists, _of(agent.before, kinds), self.count(kinds))

    def cut(self, point: Term, *, inclusive: bool) -> Term:
        """How many are left of a point, or also at it. It has a named agent on each side."""
        point = terms.as_term(point)
        if self.is_small:
            positions = [self.at(rank).position for rank in range(self.size)]
            are_left = (at <= point if inclusive else at < point for at in positions)
            return terms.total(choice(is_left, 1, 0) for is_left in are_left)
        if (key := (_key(point), inclusive)) not in self._cuts:
            rank = self._integer(f"cut{next(self._numbers)}")
            self._cuts[key] = point, rank
            if self._is_public(point):
                self.public.append(rank)
            left, right = self.at(rank - 1), self.at(rank)
            is_left = left.position <= point if inclusive else left.position < point
            is_right = right.position > point if inclusive else right.position >= point
            facts = [
                terms.between(0, rank, self.size),
                implies(left.exists, is_left),
                implies(right.exists, is_right),
            ]
            right.facts.extend(facts)
            self.facts += facts
        rank = self._cuts[key][1]
        self.read |= dict.fromkeys([self.at(rank - 1), self.at(rank)])
        return rank

    def someone(self, exists: Formula, rank: Term | None = None) -> Agent:
        """An agent of whom nothing is known yet. :meth:`add` puts her in the crowd."""
        name = f"agent{next(self._numbers)}"
        self.variables.append(position := self.line.point(f"{name}_position"))
        rank = self._integer(f"{name}_rank") if rank is None else rank
        if len(self.kinds) == 1:
            return Agent(exists, position, (True,), rank, (rank,))
        kind = tuple(terms.boolean(f"{name}_has_kind{each}") for each in self.kinds)
        self.variables += kind
        if isinstance(rank, int) and rank == 0:
            return Agent(exists, position, kind, rank, (0,) * len(kind))
        before = tuple(self._integer(f"{name}_after_kind{each}") for each in self.kinds)
        return Agent(exists, position, kind, rank, before)

    def add(self, agent: Agent, *, loosely: bool = False) -> Agent:
        """Name her. If ``loosely``, all but the ends of the lists are details to her."""
        fits = self._fits(agent)
        self.facts += [*agent.facts, self._has_one_kind(agent), fits]
        if agent.listed_with is not None and self.is_spaced:
            self.facts.append(self._fits_list(agent, agent.listed_with))
            self.details.append(fits)
        for other in self._neighbours(agent):
            if loosely:
                fact, detail = self._inside(agent, other), self._together(other, agent)
            else:
                if (other, agent) not in self._pairs:
                    self._pairs[other, agent] = self._related(other, agent)
                fact, detail = self._pairs[other, agent]
            self.facts += [fact] if detail is None else [fact, detail]
            self.details += [] if detail is None else [detail]
        self.named.append(agent)
        return agent

    @property
    def outline(self) -> list[Formula]:
        """The facts without the details."""
        details = set(map(id, self.details))
        return [fact for fact in self.facts if id(fact) not in details]

    @property
    def private(self) -> list[z3.ExprRef]:
        """The variables that can change when an agent gives another kind."""
        public = set(map(id, self.public))
        return [variable for variable in self.variables if id(variable) not in public]

    def _is_public(self, term: Term) -> bool:
        return isinstance(term, int) or not depends_on(term, self.private)

    def _usual(self, listed: object, index: Term) -> Term:
        """The index as it was first written, so that one agent does not get two names."""
        index = _simplified(index)
        if isinstance(index, int) or (listed, _key(index)) in self._asked:
            return index
        cuts = [terms.between(0, rank, self.size) for _, rank in self._cuts.values()]
        facts = [*self._general_facts, *cuts]
        for (other_list, _), (earlier, _) in self._asked.items():
            if other_list == listed and not is_possible(*facts, earlier != index):
                return earlier
        return index

    def _found(self, key: tuple[object, object], index: Term, name: Callable[[], Agent]) -> Agent:
        if key not in self._asked:
            if sum(not isinstance(each.rank, int) for each in self.named) >= MAX_NAMED:
                raise NeedsAgents("reads the positions of very many agents")
            self._asked[key] = index, self.add(name())  # the index is kept, and with it its id
        agent = self._asked[key][1]
        self.read[agent] = None
        return agent

    def _integer(self, name: str) -> Term:
        self.variables.append(terms.integer(name))
        return self.variables[-1]

    @staticmethod
    def _is_index(index: Term, length: Term) -> Formula:
        if isinstance(index, int) and isinstance(length, int):
            return 0 <= index < length
        return all_of([index >= 0, index < length])

    def _has_one_kind(self, agent: Agent) -> Formula:
        not_two = (negation(all_of(two)) for two in itertools.combinations(agent.kind, 2))
        facts = [any_of(agent.kind), *not_two]
        if self.is_small:  # the same in numbers, as its counts are sums of these
            ones = [choice(is_hers, 1, 0) for is_hers in agent.kind]
            facts += [terms.total(ones) == 1, *(one >= 0 for one in ones)]
        return implies(agent.exists, all_of(facts))

    def _fits(self, agent: Agent) -> Formula:
        """Those before and after her are counted, and there is room for them."""
        facts = [self._is_index(agent.rank, self.size)]
        facts.append(self._has_room(agent, agent.rank, self.size - 1 - agent.rank))
        if self.has_free_counts:
            facts += [count >= 0 for count in agent.before]
            facts += [own <= total for own, total in zip(agent.through, self.totals, strict=True)]
            facts.append(terms.total(agent.before) == agent.rank)
        return implies(agent.exists, all_of(facts))

    def _fits_list(self, agent: Agent, kinds: frozenset[int]) -> Formula:
        """There is room for those of these kinds."""
        before, through = agent.counts(kinds)
        return implies(agent.exists, self._has_room(agent, before, self.count(kinds) - through))

    def _has_room(self, agent: Agent, before: Term, after: Term) -> Formula:
        if not (self.is_spaced and self.line.ends):
            return self.line.has(agent.position)
        first, last = self.line.ends
        return terms.between(first + before, agent.position, last - after)

    def _neighbours(self, agent: Agent) -> Iterator[Agent]:
        """Those with whom she must be compared: of those with known ranks, only the nearest."""
        known: dict[int, Agent] = {}
        for other in self.named:
            if isinstance(agent.rank, int) and isinstance(other.rank, int):
                known[other.rank] = other
            else:
                yield other
        if known:
            below = max((rank for rank in known if rank <= agent.rank), default=None)
            above = min((rank for rank in known if rank > agent.rank), default=None)
            yield from (known[rank] for rank in (below, above) if rank is not None)

    def _related(self, one: Agent, other: Agent) -> tuple[Formula, Formula | None]:
        """What is known of two agents: a fact about one list, and the rest as a detail."""
        together = self._together(one, other)
        lists = [each.listed_with for each in (one, other) if each.listed_with is not None]
        if len(lists) < (1 if self.is_spaced else 2):
            return together, None
        if (kinds := lists[0]) != lists[-1]:
            return True, together
        facts = []
        for first, second in ((one, other), (other, one)):
            gap = second.position - first.position
            others = second.counts(kinds)[0] - first.counts(kinds)[1]
            is_between = terms.between(0, others, gap - 1) if self.is_spaced else others >= 0
            facts.append(implies(gap > 0, is_between))
        if self.is_spaced:
            counts = zip(one.counts(kinds), other.counts(kinds), strict=True)
            alike = all_of(own == theirs for own, theirs in counts)
            facts.append(implies(one.position == other.position, alike))
        return implies(all_of([one.exists, other.exists]), all_of(facts)), together

    def _inside(self, agent: Agent, other: Agent) -> Formula:
        """She is not beyond the other, if that one ends a list that she is on."""
        kinds = other.listed_with or frozenset(self.kinds)
        before, through = other.counts(kinds) if other.listed_with else (other.rank, other.rank + 1)
        facts = [
            implies(before == 0, agent.position >= other.position),
            implies(through == self.count(kinds), agent.position <= other.position),
        ]
        facts = [implies(agent.is_among(kinds), all_of(facts))]
        if self.is_spaced:
            is_alike = all_of(a == b for a, b in zip(agent.kind, other.kind, strict=True))
            facts.append(implies(agent.position == other.position, is_alike))
        return implies(all_of([agent.exists, other.exists]), all_of(facts))

    def _together(self, one: Agent, other: Agent) -> Formula:
        """Either one stands before the other, or they are the same agent."""
        is_same = one.rank == other.rank
        facts = [
            implies(first.rank < second.rank, self._precedes(first, second))
            for first, second in ((one, other), (other, one))
            if (first.rank < second.rank) is not False
        ]
        if is_same is not False:
            alike = [one.position == other.position]
            if len(self.kinds) > 1:
                pairs = zip((*one.kind, *one.before), (*other.kind, *other.before), strict=True)
                alike += [own == theirs for own, theirs in pairs]
            facts.append(implies(is_same, all_of(alike)))
        if one.label is not None and other.label is not None:
            facts.append(terms.as_formula(one.label == other.label) == is_same)
        return implies(all_of([one.exists, other.exists]), all_of(facts))

    def _precedes(self, first: Agent, second: Agent) -> Formula:
        room = second.rank - first.rank if self.is_spaced else 0
        facts = [second.position - first.position >= room]
        if self.has_free_counts:
            facts += [own <= next_ for own, next_ in zip(first.through, second.before, strict=True)]
        return all_of(facts)

    def people(
        self, model: Model, piles: Mapping[tuple[int, int], Number] = {}
    ) -> list[Person] | None:
        """A whole row with the named agents of a model; None if it would be too long.

        :param piles: where to put those without a name, by their kind and the rank at which
            their stretch of the row begins. By default they stand close to a named agent.
        """
        if terms.value_in(model, self.size) > MAX_BUILT_AGENTS:
            return None

        def values(counts: Sequence[Term]) -> list[int]:
            return [int(terms.value_in(model, count)) for count in counts]

        present = [agent for agent in self.named if terms.holds_in(model, agent.exists)]
        present.sort(key=lambda agent: agent.label is not None)
        by_rank = {terms.value_in(model, agent.rank): agent for agent in present}
        row: list[Person] = []
        counted = [0 for _ in self.kinds]
        for agent in [*(by_rank[rank] for rank in sorted(by_rank)), None]:
            counts = values(agent.before if agent else self.totals)
            kinds = [k for k in self.kinds for _ in range(counts[k] - counted[k])]
            here = terms.value_in(model, agent.position) if agent else None
            row += self._stretch(model, row, kinds, here, piles)
            if agent and here is not None:
                label = None if agent.label is None else int(terms.value_in(model, agent.label))
                row.append(Person(here, kind_in(model, agent.kind), label))
                counted = values(agent.through)
        return row

    def _stretch(
        self,
        model: Model,
        row: Sequence[Person],
        kinds: Sequence[int],
        following: Number | None,
        piles: Mapping[tuple[int, int], Number],
    ) -> list[Person]:
        """The agents without a name between the row so far and the next who has one."""
        step = int(self.is_spaced)
        if row:
            start = row[-1].position + step
        elif following is not None:
            start = following - step * len(kinds)
        else:
            start = terms.value_in(model, self.line.ends[0]) if self.line.ends else Fraction(0)
        if self.is_spaced:
            return [Person(start + offset, kind) for offset, kind in enumerate(kinds)]
        return sorted(Person(piles.get((kind, len(row)), start), kind) for kind in kinds)


def first_of(options: Sequence[tuple[Formula, Term]]) -> Term:
    """The first term or formula whose condition holds, given that one does."""
    result = options[-1][1]
    for condition, value in reversed(options[:-1]):
        if isinstance(value, bool) or z3.is_bool(value):
            result = z3.If(*map(terms.as_formula, (condition, value, result)))
        else:
            result = choice(condition, value, result)
    return result


def kind_in(model: Model, kind: Sequence[Formula]) -> int:
    return next(index for index, is_hers in enumerate(kind) if terms.holds_in(model, is_hers))


def _of(counts: Sequence[Term], kinds: Iterable[int]) -> Term:
    return terms.total(counts[kind] for kind in sorted(kinds))


def depends_on(term: Term, variables: Iterable[z3.ExprRef]) -> bool:
    renaming = [(each, z3.Const("another", each.sort())) for each in variables]
    return not terms.renamed(term, renaming).eq(term)


def _simplified(index: Term) -> Term:
    if isinstance(index, int):
        return index
    index = z3.simplify(index)
    return index.as_long() if z3.is_int_value(index) else index


def _key(index: Term) -> object:
    return index if isinstance(index, int) else ("term", index.get_id())
