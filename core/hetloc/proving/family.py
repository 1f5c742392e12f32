"""All the instances of a scope as one symbolic instance, in the words of the setting's own code."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import product
from typing import Any, TypeAlias

import z3

from hetloc.analysis.shrinking import Case
from hetloc.geometry.instances import territory_of, views_of
from hetloc.geometry.settings import SettingInstance
from hetloc.geometry.territory import MAX_AGENTS
from hetloc.protocols.abilities import has_utilities
from hetloc.proving import terms
from hetloc.proving.crowd import Agent, Crowd, Person, SymbolicLine, depends_on, first_of
from hetloc.proving.goals import Scope
from hetloc.proving.interpreter.attributes import get_attribute, store_attribute
from hetloc.proving.interpreter.branching import Explorer
from hetloc.proving.interpreter.machine import Machine
from hetloc.proving.interpreter.numbers import is_exact, term_of
from hetloc.proving.interpreter.proxies import Value, described
from hetloc.proving.interpreter.refusals import Unsupported, place_of, unmodelled
from hetloc.proving.interpreter.rosters import positions_of, reports_of
from hetloc.proving.interpreter.sequences import Series
from hetloc.proving.obligations import is_possible
from hetloc.proving.terms import Formula, Model, Term, all_of, any_of, choice
from hetloc.proving.territories import (
    CrowdRoster,
    Hidden,
    Lists,
    TerritoryProxy,
    number,
    wants_proxy,
)

Points: TypeAlias = tuple[Term | None, ...]
"""A placement, with None for a facility that is not built."""
Shape: TypeAlias = tuple[bool, ...]
"""Which facilities are built."""
OfOneAgent: TypeAlias = Callable[[Machine, Value, Value, Value], Value]
"""Interpreted code that is given an instance, an agent's index and a placement."""


class Family:
    def __init__(self, scope: Scope) -> None:
        self.scope, self.line = scope, SymbolicLine(scope)
        self.size: Term = terms.integer("agents") if scope.agents is None else scope.agents
        kinds = max(len(scope.kinds), 1)
        self.crowd = Crowd(self.line, self.size, kinds, is_spaced=scope.is_spaced)
        if scope.agents is None:
            self.crowd.assume(self.size >= scope.min_agents)
        self.is_representable = all_of([self.line.is_representable, self.size <= MAX_AGENTS])
        self.any_size = terms.integer("any_size")
        """Stands for the number of agents while code is followed for one of them."""
        self.reads_names = False
        """Whether any code that was followed has read the name of a facility."""
        self.has_utilities = has_utilities(scope.sample)
        self._own_field = _field_of_reports(scope)
        self._feasible: dict[Shape, Formula] = {}
        self._check_reports()
        method = "utility" if self.has_utilities else "cost"
        self.payoff = AgentTerm(
            self,
            f"the setting's {method}",
            lambda machine, instance, *given: get_attribute(machine, instance, method)(*given),
        )
        """What an agent pays or, where agents have utilities, what she gets."""

    def machine(self, **hooks: Any) -> Machine:
        def positions(instance: Value) -> Value:
            agents = get_attribute(machine, instance, "agents")
            return machine.call(tuple, machine.call(sorted, agents))

        # On a line, the metric's order of places is that of the numbers.
        machine = Machine(models={vars(SettingInstance)["positions"].fget: positions}, **hooks)
        return machine

    def _reports(self, machine: Machine) -> tuple[Value, ...]:
        if self._own_field is None:
            return tuple(map(wants_proxy, self.scope.kinds))  # type: ignore[arg-type]
        return tuple(map(machine.admit, self.scope.kinds))

    @property
    def has_wants(self) -> bool:
        """Whether an agent reports the facilities that she wants."""
        return self._own_field is None

    def wanting(self, facility: int) -> frozenset[int]:
        """The kinds that want a facility, where reports are wants."""
        wishes: Any = self.scope.kinds
        return frozenset(kind for kind in self.crowd.kinds if facility in wishes[kind])

    def instance(self, machine: Machine) -> Value:
        """The instance with the whole crowd."""
        kinds, is_sorted = frozenset(self.crowd.kinds), not self.scope.is_private
        everybody = CrowdRoster(self.crowd, self._reports(machine), kinds, is_sorted=is_sorted)

        def wanting(facility: int) -> Value:
            return positions_of(everybody.only(self.wanting(facility)))

        lists = Lists(positions_of(everybody), reports_of(everybody), wanting)
        return self._in_setting(machine, lists, everybody.length)

    def instance_with_one(
        self, machine: Machine, size: Value, index: Term, position: Value, kind: int
    ) -> Value:
        """An instance of which only the agent with this index may be read."""

        def only(value: Value) -> Series:
            def item(at: Value) -> Value:
                is_hers = z3.simplify(terms.as_term(term_of(at))).eq(index)
                return value if is_hers else _refuse_others()

            return Series(tuple, size, item)

        report = position if self.scope.is_private else self._reports(machine)[kind]
        return self._in_setting(machine, Lists(only(position), only(report), _refuse_others), size)

    def _in_setting(self, machine: Machine, lists: Lists, size: Value) -> Value:
        reports = lists.reports
        if self._own_field is not None:
            # What the territory says of such agents is only a start, which their reports replace.
            hidden = Series(tuple, size, lambda _: Hidden("the territory's own list of agents"))
            lists = Lists(hidden if self.scope.is_private else lists.agents, hidden, _refuse_wants)
        base = TerritoryProxy(self.line, self.scope, lists, self._note_name)
        if self.scope.setting is None:
            return base
        instance = machine.admit(self.scope.setting)(base)
        if self._own_field is not None:
            store_attribute(instance, self._own_field, reports)
        return instance

    def _note_name(self) -> None:
        self.reads_names = True

    def views(self, machine: Machine) -> Iterator[Value]:
        """The instance, and any territory that it wraps. A mechanism gets the first it takes."""
        yield (instance := self.instance(machine))
        if len(views_of(self.scope.sample)) > 1:
            yield get_attribute(machine, instance, "base")

    def branches(
        self, who: str, facts: Sequence[Formula], run: Callable[[Machine], Any], **hooks: Any
    ) -> list[tuple[Formula, Any]]:
        """The condition and result of each way through code that must not raise."""

        def attempt() -> Any:
            machine = self.machine(**hooks)
            try:
                return run(machine)
            except Exception as error:
                refusal = Unsupported(
                    f"raises {type(error).__name__} in {who}", "It must work on every instance."
                )
                refusal.place = place_of(error)
                raise refusal from None
            finally:
                machine.check_stateless()

        is_representable = all_of([self.is_representable, self.any_size <= MAX_AGENTS])
        found = Explorer(facts, is_representable).paths(attempt)
        return [(all_of(route.conditions), result) for route, result in found]

    def _check_reports(self) -> None:
        """The sample's allowed reports are those of every instance."""
        if self.scope.setting is None:
            return

        def is_as_in_sample(machine: Machine) -> bool:
            instance = self._anonymous(machine)
            try:
                allowed = get_attribute(machine, instance, "allowed_reports")()
            except TypeError:  # it went through the points of the real line
                return False
            if self.scope.is_private:
                return isinstance(allowed, Hidden) or allowed == self._nodes()
            listed = tuple(self.scope.sample.allowed_reports())
            return bool(machine.call(tuple, allowed) == machine.admit(listed))

        if not all(same for _, same in self.branches("the setting", self._facts, is_as_in_sample)):
            raise unmodelled("reports that are neither all the line's points nor one fixed list")

    def _nodes(self) -> Value:
        lists = Lists((), (), _refuse_wants)
        return TerritoryProxy(self.line, self.scope, lists, self._note_name).nodes

    @property
    def _facts(self) -> list[Formula]:
        return self.crowd.with_only([]).facts

    def _anonymous(self, machine: Machine) -> Value:
        size = number(self.size)
        hidden = Series(tuple, size, lambda _: Hidden("an agent, to say what is allowed"))
        return self._in_setting(machine, Lists(hidden, hidden, _refuse_others), size)

    def variables(self, name: str, shape: Shape) -> Points:
        """Any placement of this shape."""
        named = (self.line.point(f"{name}_F{at + 1}") for at in range(len(shape)))
        return tuple(
            point if is_built else None for point, is_built in zip(named, shape, strict=True)
        )

    def is_feasible(self, placement: Points) -> Formula:
        shape = shape_of(placement)
        points = self.variables("any", shape)
        if shape not in self._feasible:

            def test(machine: Machine) -> bool:
                ask = get_attribute(machine, self._anonymous(machine), "is_feasible")
                return bool(ask(as_value(points)))

            found = self.branches("the setting's is_feasible", self._facts, test)
            self._feasible[shape] = any_of(condition for condition, is_so in found if is_so)
        return terms.renamed(self._feasible[shape], placed(points, placement))

    def rivals(self) -> Iterator[Points]:
        """Variables for a placement of each shape that can be feasible."""
        for shape in product((True, False), repeat=self.scope.facilities):
            rival = self.variables("rival", shape)
            if is_possible(*self._facts, self.is_feasible(rival)):
                yield rival

    def case(
        self, model: Model, row: Sequence[Person] | None, claims: Mapping[int, Hashable] = {}
    ) -> Case | None:
        """The real instance with a model's line, and these agents in their own order."""
        if row is None or not terms.holds_in(model, self.is_representable):
            return None
        values = (model[name] for name in model if name.arity() == 0)
        if not self.line.is_discrete and any(map(z3.is_algebraic_value, values)):
            return None  # real instances have rational positions
        line, scope = self.line, self.scope
        ends = line.ends and tuple(terms.value_in(model, end) for end in line.ends)
        sites = [terms.value_in(model, site) for site in line.sites]
        prediction = None if line.prediction is None else terms.value_in(model, line.prediction)
        base = scope.territory(ends, [person.position for person in row], sites, prediction)
        return scope.case(base, [self.report_of(person) for person in row], claims)

    def agent(self, position: Any, report: Any) -> Agent:
        """An agent of a real instance, for a term that needs no more than these of her."""
        kind = tuple(report == each for each in self.scope.kinds) or (True,)
        point = self.line.as_point(report if self.scope.is_private else position)
        return Agent(True, point, kind, 0, ())

    def report_of(self, person: Person) -> Hashable:
        return person.position if self.scope.is_private else self.scope.kinds[person.kind]

    def case_of(self, crowd: Crowd, model: Model, **hints: Any) -> Case | None:
        row = crowd.people(model, **hints)
        return self.case(model, row and in_own_order(row))


class AgentTerm:
    """What some code gives for one agent under a placement, as a term that fits any agent."""

    def __init__(self, family: Family, who: str, code: OfOneAgent, **hooks: Any) -> None:
        self._family, self._who, self._code, self._hooks = family, who, code, hooks
        self._position = family.line.point("any_position")
        self.size, self._index = family.any_size, terms.integer("any_index")
        self._kind = [terms.boolean(f"any_has_kind{kind}") for kind in family.crowd.kinds]
        self._terms: dict[Shape, tuple[list[Term], Term]] = {}
        """The term for each kind, and one for them all."""

    def __call__(self, agent: Agent, placement: Points) -> Term:
        """It means something only if she exists and the placement is feasible."""
        shape, family = shape_of(placement), self._family
        if shape not in self._terms:
            by_kind = [self._of_kind(kind, shape) for kind in family.crowd.kinds]
            self._terms[shape] = by_kind, self._of_any_kind(by_kind)
        by_kind, of_any_kind = self._terms[shape]
        renaming = [(self._position, agent.position), (self.size, terms.as_term(family.size))]
        renaming += placed(family.variables("any", shape), placement)
        for is_hers, term in zip(agent.kind, by_kind, strict=True):
            if is_hers is True:
                return terms.renamed(term, renaming)
        renaming += zip(self._kind, map(terms.as_formula, agent.kind), strict=True)
        return terms.renamed(of_any_kind, renaming)

    def _of_any_kind(self, by_kind: Sequence[Term]) -> Term:
        """A summand that kinds share is written once, so the solver need not tell them apart."""
        summands: dict[tuple[int, int], tuple[Term, list[Formula]]] = {}
        for is_hers, term in zip(self._kind, by_kind, strict=True):
            repeats = Counter[int]()
            for part in _summands(term):
                repeats[part.get_id()] += 1
                key = part.get_id(), repeats[part.get_id()]
                summands.setdefault(key, (part, []))[1].append(is_hers)
        return terms.total(
            part if len(payers) == len(self._kind) else choice(any_of(payers), part, 0)
            for part, payers in summands.values()
        )

    def _of_kind(self, kind: int, shape: Shape) -> Term:
        family, points = self._family, self._family.variables("any", shape)
        facts = [*family.line.facts, family.line.has(self._position)]
        facts += [family.is_feasible(points), terms.between(0, self._index, self.size - 1)]

        def run(machine: Machine) -> Term:
            size, position = number(self.size), number(self._position)
            instance = family.instance_with_one(machine, size, self._index, position, kind)
            return exact_term(self._code(machine, instance, number(self._index), as_value(points)))

        term = first_of(family.branches(self._who, facts, run, **self._hooks))
        if depends_on(term, [self._index]):
            raise unmodelled(f"an agent's index in {self._who}")
        require_not_negative(term, facts, self._who)
        return term


def _summands(term: Term) -> Iterator[Term]:
    if z3.is_add(term):
        for part in term.children():
            yield from _summands(part)
    else:
        yield term


def exact_term(value: Value) -> Term:
    if not is_exact(value):
        raise unmodelled(f"{described(value)} where an int or a Fraction is due")
    return terms.as_term(term_of(int(value) if type(value) is bool else value))


def require_not_negative(term: Term, facts: Sequence[Formula], who: str) -> None:
    if is_possible(*facts, term < 0):
        raise Unsupported(f"can make {who} negative", "Costs, utilities and values cannot be.")


def shape_of(placement: Points) -> Shape:
    return tuple(point is not None for point in placement)


def as_value(placement: Points) -> tuple[Value, ...]:
    return tuple(None if point is None else number(point) for point in placement)


def placement_in(model: Model, points: Points) -> tuple[Any, ...]:
    return tuple(None if point is None else terms.value_in(model, point) for point in points)


def in_own_order(row: Sequence[Person]) -> list[Person]:
    """Each agent at the index that her label gives, and the others between them as they stand."""
    labelled = {person.label: person for person in row if person.label is not None}
    others = (person for person in row if person.label is None)
    return [labelled.get(index) or next(others) for index in range(len(row))]


def placed(variables: Points, placement: Points) -> terms.Renaming:
    return [pair for pair in zip(variables, placement, strict=True) if pair[0] is not None]


def _refuse_others(*_: object) -> Any:
    raise unmodelled("other agents, to work out what concerns one")


def _refuse_wants(_: int) -> Any:
    raise unmodelled("what the territory says that agents want, in a setting with other reports")


def _field_of_reports(scope: Scope) -> str | None:
    """Where the setting's instance keeps its reports; None if they are its territory's."""
    sample = scope.sample
    if scope.is_private:
        told: Hashable = sample.reports[1]
    else:
        others = (report for report in sample.allowed_reports() if report != sample.reports[0])
        told = next(others, sample.reports[0])
    changed = sample.with_reports({0: told})
    territory = territory_of(changed)
    if not scope.is_private and territory is not None and territory.reports == changed.reports:
        return None
    before, after = _fields(sample), _fields(changed)
    names = [name for name in before.keys() | after.keys() if before.get(name) != after.get(name)]
    if len(names) != 1 or type(after[names[0]]) is not tuple or after[names[0]] != changed.reports:
        raise Unsupported(
            "keeps the reports in a way that the prover does not model",
            "Let the setting's instance hold them in one tuple, which with_reports replaces.",
        )
    return names[0]


def _fields(instance: object) -> dict[str, object]:
    names = [name for kind in type(instance).__mro__ for name in vars(kind).get("__slots__", ())]
    found = dict(getattr(instance, "__dict__", {}))
    for name in set(names) - {"__dict__", "__weakref__"}:
        with suppress(AttributeError):
            found[name] = getattr(instance, name)
    return found
