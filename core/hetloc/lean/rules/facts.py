"""What is known of the terms in a formula. Each fact is a lemma of library/, applied to a term."""
# ruff: noqa: RUF001  # Lean is written with such signs

import enum
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from attrs import define, evolve, field, frozen

from hetloc.lean import terms
from hetloc.lean.arithmetic.clause_learning import Fact
from hetloc.lean.evaluation import constant
from hetloc.lean.terms import (
    TRUE,
    Points,
    Sort,
    Term,
    argument,
    arithmetic,
    both,
    compare,
    either,
    implies,
    item,
    length,
    negation,
    number,
)
from hetloc.lean.translation.encoding import LINE, Encoding

_ZERO = number(0)
_COUNTS = {"bisect_left": "<", "bisect_right": "≤"}


class Detail(enum.IntEnum):
    """How much is said of where a named agent is. Less makes a shorter proof, if it makes one."""

    ENDS = enum.auto()
    RANKS = enum.auto()
    IDENTITIES = enum.auto()


class Universal(NamedTuple):
    """A formula about any agent, with the proof that it holds of all on a line."""

    formula: Callable[[Term], Term]
    proof: str


@frozen
class Crowd:
    """The agents of one line, with the proofs of what is known of them."""

    line: Term
    within: str | None = None
    distinct: str | None = None
    universals: tuple[Universal, ...] = ()
    split: "Split | None" = None

    def knowing(self, universal: Universal) -> "Crowd":
        return evolve(self, universals=(*self.universals, universal))


class Split(NamedTuple):
    """A crowd is one agent and the others, in some order."""

    agent: Term
    others: Crowd
    proof: str


class Member(NamedTuple):
    """An agent who is in a crowd if the guard holds. The proof may use ``guard``."""

    agent: Term
    guard: Term
    proof: str

    def fact(self, formula: Term, proof: str, *about: Term) -> Fact:
        if self.guard == TRUE:
            return Fact(formula, proof, about)
        return Fact(implies(self.guard, formula), f"fun guard => {proof}", about)


def _applied(lemma: str, *args: Term) -> str:
    return " ".join([lemma, *map(argument, args)])


def _in_range(points: Term, index: Term) -> Term:
    return both(compare(_ZERO, "≤", index), compare(index, "<", length(points)))


def _equal(left: Term, right: Term) -> Term:
    return compare(left, "=", right)


def _one_of_three(
    term: Term, first: tuple[Term, Term], second: tuple[Term, Term], last: Term
) -> Term:
    """The term has the value that goes with a condition, or with neither the last."""
    cases = [implies(condition, _equal(term, value)) for condition, value in (first, second)]
    return both(*cases, either(first[0], second[0], _equal(term, last)))


def _copies(padded: Term) -> Term:
    return Term("max", (padded.args[1], _ZERO), Sort.INT)


def _by_cases(condition: Term, then: Term, otherwise: Term) -> Term:
    return both(implies(condition, then), implies(negation(condition), otherwise))


def operation_facts(term: Term) -> list[Fact]:
    """What defines a term that is not linear, such as a maximum."""
    return [Fact(formula, proof, (term,)) for formula, proof in _operation(term)]


def _operation(term: Term) -> Iterator[tuple[Term, str]]:
    args, sort = term.args, terms.type_text(term.type)
    match term.op:
        case "if":
            formula = _by_cases(args[0], _equal(term, args[1]), _equal(term, args[2]))
            if args[1].op == "abs" and constant(args[2]) == 0:  # as in a cost: it spares a split
                yield (
                    compare(args[2], "≤", term),
                    _applied(f"{sort}.if_abs", args[0], *args[1].args),
                )
            yield formula, _applied(f"if_cases (α := {sort})", *args)
        case "min" | "max" | "abs":
            options = (*args, Term("neg", args, term.type)) if term.op == "abs" else args
            op, reverse = "≥≤" if term.op == "min" else "≤≥"
            bounds = [compare(option, op, term) for option in options]
            reached = either(*[compare(option, reverse, term) for option in options])
            yield both(*bounds, reached), _applied(f"{sort}.{term.op}_cases", *args)
        case "//":
            low, high = (x * args[1] for x in (term, term + 1))
            formula = both(compare(low, "≤", args[0]), compare(args[0], "<", high))
            yield formula, _applied("quotient_bounds", *args) + " (by decide)"
        case "%":
            multiple = args[1] * arithmetic("//", *args)
            yield _equal(term, args[0] - multiple), _applied("remainder_eq", *args)
        case "Rat.floor":
            low, high = map(terms.as_rational, (term, term + 1))
            formula = both(compare(low, "≤", args[0]), compare(args[0], "<", high))
            yield formula, _applied("floor_bounds", *args)
        case "clip":
            points, index = args
            from_end = Term("max", (index + length(points), _ZERO), Sort.INT)
            from_start = Term("min", (index, length(points)), Sort.INT)
            cases = _equal(term, from_end), _equal(term, from_start)
            yield _by_cases(compare(index, "<", 0), *cases), _applied("clip_cases", *args)


@define
class Theory:
    """Instantiates the library's lemmas for each term that the search comes to need.

    :param lists: the sorted lists in which each named agent is looked up, for a ratio.
    """

    encoding: Encoding
    crowds: Sequence[Crowd]
    lists: Sequence[Term] = ()
    detail: Detail = Detail.ENDS
    told: Term | None = None
    """The line that the lie of agent ``i`` alone makes of ``line``."""
    _indices: dict[Term, list[Term]] = field(factory=dict)
    _counts: dict[Term, list[Term]] = field(factory=dict)
    _members: list[tuple[Member, tuple[Term, ...]]] = field(factory=list)
    _wrapped: set[Term] = field(factory=set)

    def about(self, term: Term) -> list[Fact]:
        """The facts that a term brings with it, also beside the terms that were asked before."""
        return [*self._unchanged(term), *self._own(term)]

    def _unchanged(self, term: Term) -> Iterator[Fact]:
        """A shortcut: a lie does not change what is read of a list that it leaves alone."""
        lists = lists_in(term)
        if (
            len(lists) == 1
            and lists[0].args[0] == LINE
            and self.told
            and term.type is not Sort.PROP
        ):
            told = terms.substituted(lists[0], {LINE: self.told})
            truth, lie = self._join(lists[0]), self._join(told)
            if truth and lie and truth[1:3] == lie[1:3]:
                same = both(implies(truth[0], lie[0]), implies(lie[0], truth[0]))
                twin, general = (
                    terms.substituted(term, {lists[0]: x})
                    for x in (told, terms.name("xs", told.type))
                )
                proof = (
                    f"fun same => congrArg (fun xs => {general}) ({truth[3]}.same ({lie[3]} :) "
                    "same)"
                )
                yield Fact(implies(same, _equal(term, twin)), proof, (term, twin))

    def _own(self, term: Term) -> list[Fact]:
        op, args = term.op, term.args
        if op == "item":
            return list(self._item(term, *args))
        if op in _COUNTS:
            return list(self._count(term, *args))
        if op == "len":
            return [Fact(formula, proof, (term,)) for formula, proof in self._length(term, *args)]
        if (agent := args[0] if op == "field" else term).op == "worst":
            member = Member(agent, TRUE, f"({_applied('members', *agent.args)})")
            return list(self.member(member, self.crowds[0], term))
        return operation_facts(term)

    def _crowd(self, points: Term) -> Crowd | None:
        """The crowd, if this lists its agents, their positions or those who want a facility."""
        lines = (
            crowd for crowd in self.crowds if points.op == "field" and crowd.line == points.args[0]
        )
        return next(lines, None)

    def _lists(self, points: Term) -> str:
        return f"({_applied(f'{points.text}_lists', *points.args)})"

    def _is_listed(self, points: Term, agent: Term) -> Term:
        return self.encoding.wants(agent, int(points.args[1].text)) if points.args[1:] else TRUE

    def _sorted(self, points: Term) -> str:
        if points.op == "field":
            return f"{self._lists(points)}.sorted"
        if points.op == "sorted":
            return f"({_applied('sorted_sorted', *points.args)})"
        if points.op in ("insort", "padded"):
            *given, shorter = points.args
            return f"({_applied(f'Sorted.{points.op} {self._sorted(shorter)}', *given)})"
        return f"({_applied(f'Sorted.slice {self._sorted(points.args[0])}', *points.args[1:])})"

    def _join(self, points: Term) -> tuple[Term, Term, Term, str] | None:
        """When it is a shorter list with a point put in: if so, the point, that list, the proof."""
        if (crowd := self._crowd(points)) and crowd.split:
            agent, others, perm = crowd.split
            shorter = terms.substituted(points, {crowd.line: others.line})
            proof = f"({self._lists(points)}.joins {self._lists(shorter)} {perm})"
            return self._is_listed(points, agent), self.encoding.position(agent), shorter, proof
        if points.op == "insort":
            point, shorter = points.args
        elif points.op == "sorted" and (given := points.args[0]).args:
            point = given.args[0]
            shorter = Term("sorted", (Term("list", given.args[1:], given.type),), points.type)
            return TRUE, point, shorter, f"({_applied('joins_sorted', point, *shorter.args)})"
        else:
            return None
        return TRUE, point, shorter, f"({_applied(f'Sorted.joins {self._sorted(shorter)}', point)})"

    def _length(self, term: Term, points: Term) -> Iterator[tuple[Term, str]]:
        crowd = self._crowd(points)
        if points.op == "list":
            yield _equal(term, number(len(points.args))), "rfl"
            return
        yield compare(_ZERO, "≤", term), _applied("len_nonneg", points)
        if points.type is Sort.AGENTS:
            if crowd and crowd.split:
                fewer = length(self.encoding.agents(crowd.split.others.line))
                yield _equal(term, fewer + 1), f"len_perm {crowd.split.proof}"
            return
        if join := self._join(points):
            condition, _, shorter, proof = join
            cases = _equal(term, length(shorter) + 1), _equal(term, length(shorter))
            yield _by_cases(condition, *cases), f"{proof}.length"
        if crowd:
            op, lemma = ("≤", "shorter") if points.args[1:] else ("=", "full")
            everyone = length(self.encoding.agents(crowd.line))
            yield compare(term, op, everyone), f"{self._lists(points)}.{lemma}"
        elif points.op == "padded":
            size = length(points.args[2]) + _copies(points)
            yield _equal(term, size), _applied("padded_length", *points.args)
        elif points.op == "slice":
            start, stop = (Term("clip", (points.args[0], end), Sort.INT) for end in points.args[1:])
            size = Term("max", (stop - start, _ZERO), Sort.INT)
            yield _equal(term, size), _applied("slice_length", *points.args)

    def _item(self, term: Term, points: Term, index: Term) -> Iterator[Fact]:
        known = constant(index)
        if term not in self._wrapped and (known is None or known < 0):
            wrapped = evolve(term, args=(points, index + length(points)))
            self._wrapped.add(wrapped)
            guard = both(compare(index, "<", 0), compare(_ZERO, "≤", wrapped.args[1]))
            proof = _applied("item_from_end", points, index)
            yield Fact(implies(guard, _equal(term, wrapped)), proof, (term,))
        if known is not None and known < 0:
            return
        if points.type is Sort.AGENTS:
            yield from self._report(term, points, index)
            return
        for formula, proof in self._placed(term, points, index):
            yield Fact(formula, proof, (term,))
        for other in self._indices.setdefault(points, []):
            if self.detail is Detail.IDENTITIES or not index.op == other.op == "rank":
                yield self._in_order(points, index, other)
                yield self._in_order(points, other, index)
        self._indices[points].append(index)
        yield from (
            self._counted(count, term, term, count) for count in self._counts.get(points, ())
        )
        if points in self.lists and index.op != "rank":
            yield from self._owner(term, points, index)

    def _report(self, term: Term, agents: Term, index: Term) -> Iterator[Fact]:
        """The position that the agent with this index reports."""
        crowd, in_range = self._crowd(agents), _in_range(agents, index)
        assert crowd is not None
        member = Member(term, in_range, f"(item_mem (xs := {agents}) guard)")
        yield from self.member(member, crowd, term)
        for other in self._indices.setdefault(agents, []):
            twin = evolve(term, args=(agents, other))
            formula = implies(_equal(index, other), _equal(term, twin))
            yield Fact(formula, f"congrArg (item {agents})", (term, twin))
        self._indices[agents].append(index)
        if crowd.line == self.told and crowd.split:
            truth, liar = (
                evolve(term, args=(self.encoding.agents(LINE), index)),
                self.crowds[0].split,
            )
            assert liar is not None
            self._wrapped.add(truth)
            is_hers = both(_equal(truth, liar.agent), _equal(term, crowd.split.agent))
            cases = _by_cases(
                _equal(index, terms.name("(i : Int)", Sort.INT)), is_hers, _equal(term, truth)
            )
            proof = _applied("item_set line.agents i small", crowd.split.agent, index)
            yield Fact(implies(in_range, cases), proof, (term,))

    def _placed(self, term: Term, points: Term, index: Term) -> Iterator[tuple[Term, str]]:
        """Where one item is."""
        encoding, crowd, in_range = self.encoding, self._crowd(points), _in_range(points, index)
        if join := self._join(points):
            condition, point, shorter, proof = join
            here, before = item(shorter, index), item(shorter, index - 1)
            self._wrapped |= {here, before}
            stays = both(compare(index, "<", length(shorter)), compare(here, "<", point))
            shifts = both(compare(_ZERO, "<", index), compare(point, "≤", before))
            guard = both(
                condition, compare(_ZERO, "≤", index), compare(index, "≤", length(shorter))
            )
            formula = implies(guard, _one_of_three(term, (stays, here), (shifts, before), point))
            yield formula, _applied(f"{proof}.present", index)
            if condition != TRUE:
                yield (
                    implies(negation(condition), _equal(term, here)),
                    _applied(f"{proof}.absent", index),
                )
        if points.op == "padded":
            point, count, shorter = points.args
            here = item(shorter, index)
            before = item(shorter, index - _copies(points))
            self._wrapped |= {here, before}
            stays = both(compare(index, "<", length(shorter)), compare(here, "<", point))
            shifts = both(compare(_copies(points), "≤", index), compare(point, "≤", before))
            proof = _applied(f"Sorted.padded_item {self._sorted(shorter)}", point, count, index)
            yield (
                implies(in_range, _one_of_three(term, (stays, here), (shifts, before), point)),
                proof,
            )
        if points.op == "slice":
            whole, start, _ = points.args
            inner = item(whole, Term("clip", (whole, start), Sort.INT) + index)
            self._wrapped.add(inner)
            yield (
                implies(in_range, _equal(term, inner)),
                _applied("slice_item", *points.args, index),
            )
        if crowd and crowd.within and crowd.distinct:
            after = length(points) - 1 - index
            low, high = encoding.ends[0] + index, term + after
            room = both(compare(low, "≤", term), compare(high, "≤", encoding.ends[1]))
            lemma = f"{self._lists(points)}.room {crowd.distinct} {crowd.within}"
            yield implies(in_range, room), _applied(lemma, index)
        elif crowd and crowd.within:
            lemma = f"{self._lists(points)}.within {crowd.within}"
            yield implies(in_range, both(*encoding.inside(term))), _applied(lemma, index)
        for outer in self.crowds:
            if crowd and outer.distinct and outer.split and outer.split.others is crowd:
                apart = negation(_equal(term, encoding.position(outer.split.agent)))
                lemma = (
                    f"{self._lists(points)}.apart (a := {outer.split.agent}) {outer.split.proof} "
                    f"{outer.distinct}"
                )
                yield implies(in_range, apart), _applied(lemma, index)
                break

    def _in_order(self, points: Term, low: Term, high: Term) -> Fact:
        guard = both(
            compare(_ZERO, "≤", low), compare(low, "≤", high), compare(high, "<", length(points))
        )
        left, right = about = item(points, low), item(points, high)
        lemma = f"Sorted.rises {self._sorted(points)}"
        if (crowd := self._crowd(points)) and crowd.distinct:
            left = left + (high - low)
            lemma = f"{self._lists(points)}.spaced {crowd.distinct}"
        return Fact(implies(guard, compare(left, "≤", right)), _applied(lemma, low, high), about)

    def _counted(self, count: Term, each: Term, *about: Term) -> Fact:
        (points, limit), index = count.args, each.args[1]
        passes, is_early = compare(each, _COUNTS[count.op], limit), compare(index, "<", count)
        same = both(implies(passes, is_early), implies(is_early, passes))
        proof = _applied(f"Sorted.{count.op}_item {self._sorted(points)}", limit, index)
        return Fact(implies(_in_range(points, index), same), proof, about)

    def _count(self, term: Term, points: Term, limit: Term) -> Iterator[Fact]:
        bounds = both(compare(_ZERO, "≤", term), compare(term, "≤", length(points)))
        yield Fact(bounds, _applied(f"{term.op}_bounds", points, limit), (term,))
        for index in self._indices.get(points, ()):
            yield self._counted(term, item(points, index), term, item(points, index))
        self._counts.setdefault(points, []).append(term)
        if join := self._join(points):
            condition, point, shorter, proof = join
            fewer = Term(term.op, (shorter, limit), Sort.INT)
            is_counted = both(condition, compare(point, _COUNTS[term.op], limit))
            formula = _by_cases(is_counted, _equal(term, fewer + 1), _equal(term, fewer))
            yield Fact(formula, _applied(f"{proof}.{term.op}_count", limit), (term,))
        else:  # the items on either side tie it to the other counts
            for index in (term - 1, term):
                self._wrapped.add(item(points, index))
                yield self._counted(term, item(points, index), term)

    def _owner(self, term: Term, points: Term, index: Term) -> Iterator[Fact]:
        """The agent at an item."""
        encoding, crowd = self.encoding, self._crowd(points)
        assert crowd is not None
        test = self._is_listed(points, terms.name("a", encoding.agent))
        head = (
            f"owner {position_function(encoding)} (fun a => {test}) {encoding.agents(crowd.line)}"
        )
        agent = Term("owner", (term,), encoding.agent, head)
        proof = f"({_applied(f'{self._lists(points)}.owned', index)} guard)"
        member = Member(agent, _in_range(points, index), f"{proof}.1")
        formula = both(self._is_listed(points, agent), _equal(encoding.position(agent), term))
        yield member.fact(formula, f"{proof}.2", term)
        yield from self.member(member, crowd, term)

    def member(self, member: Member, crowd: Crowd, *about: Term) -> Iterator[Fact]:
        """What follows from an agent's being in a crowd. ``about`` is her position."""
        encoding, agent, is_in = self.encoding, member.agent, member.proof
        place = encoding.position(agent)
        if crowd.within:
            yield member.fact(
                both(*encoding.inside(place)), f"{crowd.within} {argument(agent)} {is_in}", *about
            )
        for known in crowd.universals:
            yield member.fact(
                known.formula(agent), f"{known.proof} {argument(agent)} {is_in}", *about
            )
        for points in self.lists:
            if self.detail is Detail.ENDS:
                ends = compare(item(points, 0), "≤", place), compare(place, "≤", item(points, -1))
                found = both(compare(_ZERO, "<", length(points)), *ends)
                formula = implies(self._is_listed(points, agent), found)
                yield member.fact(formula, f"{self._lists(points)}.between {is_in}", *about)
            elif not about or points != about[0].args[0]:
                rank = Term("rank", (points, place), Sort.INT)
                self._wrapped.add(item(points, rank))
                found = both(*_in_range(points, rank).args, _equal(item(points, rank), place))
                formula = implies(self._is_listed(points, agent), found)
                yield member.fact(formula, f"{self._lists(points)}.ranked {is_in}", *about)
        if self.detail is Detail.IDENTITIES and crowd.distinct:
            for other, also in self._members:
                yield self._same_agent(member, other, crowd.distinct, (*about, *also))
            self._members.append((member, about))

    def _same_agent(
        self, one: Member, other: Member, distinct: str, about: tuple[Term, ...]
    ) -> Fact:
        encoding = self.encoding
        alike = [
            implies(encoding.wants(a.agent, j), encoding.wants(b.agent, j))
            for j in encoding.facilities
            for a, b in ((one, other), (other, one))
        ]
        same_place = _equal(encoding.position(one.agent), encoding.position(other.agent))
        formula = implies(one.guard, implies(other.guard, implies(same_place, both(*alike))))
        proofs = [
            f"same_agent {distinct} {order} ({j} ∈ ·.wants) same{flip}"
            for j in encoding.facilities
            for order, flip in (("one other", ""), ("other one", ".symm"))
        ]
        proof = (
            f"fun guard => have one := {one.proof}; fun guard => have other := {other.proof}; "
            f"fun same => ⟨{', '.join(proofs)}⟩"
        )
        return Fact(formula, proof, about)


def position_function(encoding: Encoding) -> str:
    return f"(fun x : {encoding.point.value} => x)" if encoding.is_private else "Agent.position"


def list_lemmas(encoding: Encoding) -> str:
    """That the lists which a rule reads are of the kind that library/lists.lean is about."""
    head = f": Lists {position_function(encoding)}"
    lemmas = [
        f"theorem positions_lists (line : Line) {head} (fun _ => True) line.agents "
        "line.positions := by\n"
        "  simp [Lists, among, Line.positions, List.filter_eq_self.2]",
        f"theorem wanting_lists (line : Line) (j : Int) {head} (j ∈ ·.wants) line.agents "
        "(line.wanting j) := rfl",
    ]
    return "\n".join(lemmas[: 1 if encoding.is_private else 2])


def lists_in(formula: Term) -> list[Term]:
    found = (x for x in terms.subterms(formula) if x.op == "field" and isinstance(x.type, Points))
    return list(dict.fromkeys(found))
