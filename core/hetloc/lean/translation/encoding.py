"""A model on a line as Lean sees it: instances, feasible placements and an agent's cost."""

from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import cached_property, partial
from inspect import getattr_static
from itertools import combinations
from typing import Any, Self

from attrs import frozen

from hetloc.geometry.discrete_line import DiscreteLine
from hetloc.geometry.facilities import subsets
from hetloc.geometry.instances import territory_of
from hetloc.geometry.released import territory as make_territory
from hetloc.geometry.settings import CostSetting, SettingInstance
from hetloc.lean import terms
from hetloc.lean.evaluation import Definition, Unfolding, constant
from hetloc.lean.terms import (
    NotExportableError,
    Order,
    Points,
    Sort,
    Term,
    Tuple,
    number,
    rational,
)
from hetloc.lean.translation import operations as do
from hetloc.lean.translation.operations import UntranslatableError
from hetloc.lean.translation.translator import Translator
from hetloc.lean.translation.values import Known, Native, Table, Value, lifted
from hetloc.protocols.abilities import has_private_places, has_utilities
from hetloc.protocols.instance import Instance
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.domain import Model
from hetloc.protocols.values.plain import Number
from hetloc.registry.calls.settings import in_setting, with_profile

LINE = terms.name("line", Sort.LINE)
_THE_AGENT = Known(object())
"""The index that a setting's cost is given."""
_WRITTEN_AS_USUAL = ("is_feasible", "positions", "wanting", "sites", "ends", "prediction", "metric")
"""The file defines these itself, so a setting's own would be lost."""


@frozen
class Sample:
    """An instance as plain data."""

    agents: tuple[tuple[Number, frozenset[int]], ...]
    """Where each is, and what she wants."""
    public: tuple[Number, ...]
    """The values of :attr:`Encoding.public`."""


def wants_text(wants: Any) -> str:
    return str(sorted(wants))


@frozen(slots=False)
class Encoding:
    model: Model
    setting: Setting | None
    is_shared: bool
    """Whether facilities may share a point."""

    @classmethod
    def of(cls, model: Model, setting: Setting | None) -> Self:
        if not model.metric.is_line:
            raise NotExportableError("only rules on a line are written in Lean")
        encoding = cls(model, setting, model.metric.nodes is None or has_private_places(setting))
        probe = encoding._probe
        for name in _WRITTEN_AS_USUAL if isinstance(probe, SettingInstance) else ():
            if getattr_static(probe, name) is not getattr_static(SettingInstance, name):
                what = "placements" if name == "is_feasible" else name
                raise NotExportableError(f"the setting {model.setting} has {what} of its own")
        return encoding

    @property
    def is_discrete(self) -> bool:
        return self.model.metric.nodes is not None

    @property
    def is_private(self) -> bool:
        return has_private_places(self.setting)

    @property
    def is_spaced(self) -> bool:
        """Whether agents are on distinct nodes."""
        return self.is_discrete and not self.is_private

    @property
    def point(self) -> Sort:
        return Sort.INT if self.is_discrete else Sort.RAT

    @property
    def agent(self) -> Sort:
        return self.point if self.is_private else Sort.AGENT

    @property
    def facilities(self) -> range:
        return range(self.model.facilities)

    @property
    def placement(self) -> Tuple:
        return Tuple((self.point,) * self.model.facilities)

    @cached_property
    def public(self) -> list[Term]:
        """The fields of an instance beside its agents."""
        names = ["first", "last"] * self.is_discrete
        names += [f"site{at + 1}" for at in range(self.model.sites or 0)]
        names += ["prediction"] * self.model.prediction
        return [terms.field(LINE, each, self.point) for each in names]

    @property
    def sites(self) -> list[Term]:
        return [each for each in self.public if each.text.startswith("site")]

    @property
    def ends(self) -> Sequence[Term]:
        if self.is_discrete:
            return self.public[:2]
        return [rational(end) for end in self.model.metric.ends or ()]

    def agents(self, line: Term) -> Term:
        return terms.field(line, "agents", Sort.AGENTS)

    def positions(self, line: Term) -> Term:
        return terms.field(line, "positions", Points(self.point))

    def position(self, agent: Term) -> Term:
        return agent if self.is_private else terms.field(agent, "position", self.point)

    def wants(self, agent: Term, facility: int) -> Term:
        return Term("∈", (number(facility), terms.field(agent, "wants", Sort.WANTS)), Sort.PROP)

    def inside(self, point: Term) -> list[Term]:
        ends = self.ends
        return (
            [terms.compare(ends[0], "≤", point), terms.compare(point, "≤", ends[1])] if ends else []
        )

    def feasible(self, placement: Term) -> Term:
        points, demands = terms.parts_of(placement), []
        for point in points:
            on_a_site = [terms.either(*[terms.compare(point, "=", site) for site in self.sites])]
            demands += on_a_site if self.sites else self.inside(point)
        if not self.is_shared:
            demands += [
                terms.negation(terms.compare(a, "=", b)) for a, b in combinations(points, 2)
            ]
        return terms.both(*demands)

    def public_conditions(self) -> list[Term]:
        found = [terms.compare(a, "<", b) for a, b in zip(self.sites, self.sites[1:], strict=False)]
        if self.is_discrete:
            first, last = self.ends
            spare = 0 if self.is_shared else self.model.facilities - 1
            found.append(terms.compare(first + max(spare, 1), "≤", last))
        return found + [
            c for each in self.public[2 * self.is_discrete :] for c in self.inside(each)
        ]

    def declarations(self) -> list[str]:
        """The definitions of an instance, and of what a rule reads of it."""
        point = self.point.value
        fields = "".join(f"\n  {each.text} : {point}" for each in self.public)
        line = f"structure Line where\n  agents : List {self.agent.value}{fields}"
        head = f"def Line.positions (line : Line) : List {point} := sorted"
        if self.is_private:
            return [
                f"/-- An instance. Each agent reports her position. -/\n{line}",
                f"{head} line.agents",
            ]
        return [
            "/-- Her position is public. She reports which facilities she wants, numbered "
            "from 0. -/\n"
            f"structure Agent where\n  position : {point}\n  wants : List Int\n"
            "  deriving Inhabited, DecidableEq",
            f"/-- An instance. -/\n{line}",
            f"{head} (line.agents.map Agent.position)",
            f"def Line.wanting (line : Line) (j : Int) : List {point} :=\n"
            "  sorted ((line.agents.filter (j ∈ ·.wants)).map Agent.position)",
        ]

    def attribute(self, owner: Value, name: str) -> Value | None:
        """An attribute of the instance, or None if the owner is something else."""
        if isinstance(owner, Term) and owner.type is Sort.LINE:
            return self._of_line(owner, name)
        if isinstance(owner, Known) and any(owner.value is each for each in self._probe_parts):
            return self._of_probe(owner.value, name)
        return None

    def _of_line(self, line: Term, name: str) -> Value:
        def own(fields: Sequence[Term]) -> list[Term]:
            return [terms.substituted(each, {LINE: line}) for each in fields]

        positions = self.positions(line)
        found: dict[str, Value] = {each.text: each for each in own(self.public)}
        found |= {"positions": positions, "agents": positions, "ground": line, "metric": line}
        found["facilities"] = terms.tuple_of(map(number, self.facilities))
        found["distance"] = found["units"] = Native(_distance)
        found["wanting"] = Native(partial(self._wanting, line))
        found["sites"] = terms.tuple_of(own(self.sites))
        if self.is_private:
            unsorted = terms.field(line, "positions", Points(self.point, Order.REPORTED))
            found["agents"] = found["reports"] = unsorted
        if self.ends:
            found["ends"] = terms.tuple_of(own(self.ends))
        if self.is_discrete:
            found["nodes"] = do.nodes(*own(self.ends))
        if name not in found:
            raise UntranslatableError(f"the instance's {name}")
        return found[name]

    def _wanting(self, line: Term, facility: Value) -> Term:
        if self.is_private:
            return self.positions(line)
        if isinstance(facility, Known) and facility.value in self._probe.facilities:
            facility = number(self._probe.facilities.index(facility.value))
        if not isinstance(facility, Term) or facility.type is not Sort.INT:
            raise UntranslatableError("a facility that is not given by its number")
        return terms.field(line, "wanting", Points(self.point), facility)

    @cached_property
    def _probe(self) -> Instance:
        """An instance whose methods can be read; none of its data is."""
        low, high = self.model.metric.ends or (0, 1)
        count = self.model.facilities
        public: list[Number] = [0, count] if self.is_discrete else []
        step = 1 if self.is_discrete else Fraction(high - low, len(self.public) + 1)
        start = 0 if self.is_discrete else low
        public += [start + at * step for at in range(len(self.public) - len(public))]
        return self.instance(Sample(((start, frozenset({0})),), tuple(public)))

    @cached_property
    def _probe_parts(self) -> tuple[object, ...]:
        territory = territory_of(self._probe)
        return self._probe, territory, territory and territory.metric

    def _of_probe(self, owner: object, name: str) -> Value:
        value = getattr(owner, name, None)
        if owner is not self._probe and name in ("units", "distance"):
            return Native(_distance)
        if (
            name == "unit"
            or (name == "ends" and not self.is_discrete)
            or name in ("setting", "ground", "metric")
        ):
            return lifted(value)
        if owner is self._probe and callable(value):
            return Known(value)
        if owner is self._probe and value is self._probe.agents:
            return Native(self._own_position)
        raise UntranslatableError(f"a cost that depends on the instance's {name}")

    def _own_position(self, index: Value) -> Term:
        if index is not _THE_AGENT:
            raise UntranslatableError("a cost that depends on other agents")
        return terms.name("agent", self.point)

    @cached_property
    def has_utilities(self) -> bool:
        return has_utilities(self._probe)

    @cached_property
    def cost(self) -> Definition:
        """What an agent pays for a placement, from the setting's own code."""
        agent, placement = terms.name("agent", self.agent), terms.name("y", self.placement)
        translator, taken = Translator(self, inlines=True), frozenset({"agent", "y"})
        distances = [_distance(self.position(agent), each) for each in terms.parts_of(placement)]
        if self.setting is None:
            paid = [do.choice(self.wants(agent, j), d, number(0)) for j, d in enumerate(distances)]
            body = do.total(terms.tuple_of(paid))
        elif self.is_private:
            method = getattr(self._probe, "utility" if self.has_utilities else "cost")
            body = translator.inlined(method, [_THE_AGENT, placement], taken)
        elif isinstance(self.setting, CostSetting) and len(subsets(len(distances))) <= 8:
            method = self.setting.cost

            def given(wanted: tuple[int, ...], facility: int) -> Term:
                if facility == len(distances):
                    table = Table(tuple((number(j), distances[j]) for j in wanted))
                    return translator.inlined(method, [table], taken)
                yes, no = (given(each, facility + 1) for each in ((*wanted, facility), wanted))
                return do.choice(self.wants(agent, facility), yes, no)

            body = given((), 0)
        else:
            raise NotExportableError(
                f"the cost in the setting {self.model.setting} cannot be written in Lean"
            )
        if body.type not in terms.NUMBERS:
            raise NotExportableError(f"the cost in the setting {self.model.setting} is no number")
        body = _without_unit_factors(
            Unfolding({}).run(do.converted(body, Sort.RAT), {"y": self.unknown_placement("y")})
        )
        meaning = "Minus her utility" if self.has_utilities else "What an agent pays"
        body = do.opposite(body) if self.has_utilities else body
        return Definition(
            "cost", (agent, placement), body, f"{meaning} if the facilities are at y."
        )

    def unknown_placement(self, text: str) -> Term:
        return terms.tuple_of(terms.parts_of(terms.name(text, self.placement)))

    def cost_of(self, agent: Term, placement: Term) -> Term:
        return Unfolding({}).call(self.cost, agent, placement)

    def cost_at_mean(self, agent: Term, lottery: Term) -> Term:
        """Her distance to the expected position of each facility that she wants."""
        if self.setting is not None:
            raise NotExportableError("the cost at the mean is written only for the paper's setting")
        home, zero = terms.as_rational(self.position(agent)), rational(0)

        def mean(facility: int) -> Term:
            if lottery.op == "list":
                return terms.expectation(lottery, lambda y: terms.as_rational(y.args[facility]))
            place = terms.as_rational(self.unknown_placement("y").args[facility])
            return terms.unknown(f"expected lottery (fun y => {place})")

        paid = [
            do.choice(self.wants(agent, j), _distance(home, mean(j)), zero) for j in self.facilities
        ]
        return do.total(terms.tuple_of(paid))

    def cost_at_mean_definition(self) -> list[str]:
        if self.setting is not None:
            return []
        given = terms.name("agent", self.agent), terms.name("lottery", Sort.LOTTERY)
        meaning = "Her distance to the expected position of each facility that she wants."
        return [str(Definition("costAtMean", given, self.cost_at_mean(*given), meaning))]

    def instance(self, sample: Sample) -> Instance:
        public = dict(zip((each.text for each in self.public), sample.public, strict=True))
        metric = (
            DiscreteLine(public["first"], public["last"]) if self.is_discrete else self.model.metric
        )
        agents = sorted(sample.agents, key=lambda agent: agent[0])
        base = make_territory(
            metric,
            agents=[position for position, _ in agents],
            reports=[wants for _, wants in agents],
            facilities=self.model.facilities,
            sites=[public[site.text] for site in self.sites],
            prediction=public.get("prediction"),
        )
        if not self.is_private:
            return in_setting(self.setting, base)
        reports: list[Hashable] = [metric.as_point(position) for position, _ in sample.agents]
        return with_profile(self.setting, base, reports)

    def sample(self, instance: Instance) -> Sample:
        territory = territory_of(instance)
        assert territory is not None
        public = [*(territory.metric.ends or () if self.is_discrete else ()), *territory.sites]
        public += [territory.prediction] * self.model.prediction
        if self.is_private:
            return Sample(tuple((each, frozenset()) for each in instance.reports), tuple(public))
        return Sample(tuple(zip(territory.agents, instance.reports, strict=True)), tuple(public))

    def agent_text(self, position: Number, wants: frozenset[int]) -> str:
        place = number(position, self.point)
        return str(place) if self.is_private else f"⟨{place}, {wants_text(wants)}⟩"

    def text(self, sample: Sample) -> str:
        agents = ", ".join(self.agent_text(*each) for each in sample.agents)
        return (
            f"⟨{', '.join([f'[{agents}]', *[str(number(x, self.point)) for x in sample.public]])}⟩"
        )

    def placed(self, placement: Sequence[Any]) -> Term:
        return terms.tuple_of(number(each, self.point) for each in placement)

    def values(self, sample: Sample) -> dict[Term, Any]:
        """What the terms that a rule reads come to."""
        known: dict[Term, Any] = dict(zip(self.public, sample.public, strict=True))
        known[self.agents(LINE)] = [position for position, _ in sample.agents]
        known[self.positions(LINE)] = sorted(position for position, _ in sample.agents)
        for j in () if self.is_private else self.facilities:
            wanting = sorted(position for position, wants in sample.agents if j in wants)
            known[self._wanting(LINE, number(j))] = wanting
        return known


def _distance(home: Term, site: Term) -> Term:
    return do.absolute(do.calculation(home, "-", site))


def _without_unit_factors(term: Term) -> Term:
    """Without the factors of 1 that a unit of length leaves."""
    term = Term(term.op, tuple(map(_without_unit_factors, term)), term.type, term.text)
    return term.args[0] if term.op == "*" and constant(term.args[1]) == 1 else term
