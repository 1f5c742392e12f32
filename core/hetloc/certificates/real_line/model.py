"""A setting's costs and an objective's values on the real line, as terms, from their own code."""

import random
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from functools import cache
from typing import Any, TypeAlias

from attrs import evolve

from hetloc.certificates.certificate import name_of
from hetloc.certificates.real_line.replay import first_difference
from hetloc.certificates.real_line.terms import Term, maximum, substituted, variable, weighted_sum
from hetloc.certificates.real_line.tracing import Code, Lift, UntraceableError, trace
from hetloc.certificates.statement import is_built_in
from hetloc.errors import NotApplicableError, PluginError, TooLargeError, blaming
from hetloc.geometry.instances import territory_of
from hetloc.geometry.real_line import RealLine
from hetloc.geometry.settings import SettingInstance
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_private_places, maximises
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Number, Reports, simplest
from hetloc.registry.calls.instances import placement_cost, report_space
from hetloc.registry.calls.objectives import require_fit, value_of
from hetloc.registry.calls.settings import in_setting, with_profile
from hetloc.registry.cost_objective import Combine, CostObjective
from hetloc.registry.entries import Kind
from hetloc.runtime.deadline import current_effort

MAX_AGENTS = 64
FACILITY_LETTERS = "yzwv"
"""In a proof, the outcome of the third profile is (y3, z3, ...)."""
_SAMPLES = 16
_MOST_REPLAYS, _FEWEST_REPLAYS = 200, 12
_SHARES_OF_A_LINE = (*(Fraction(step, 6) for step in range(7)), Fraction(1, 997))
_FAR_POINT = 10**30
"""A setting must allow these reports, so that one with a range or a step of its own is refused."""

Profile: TypeAlias = tuple[Any, ...]
"""Each agent's report: a Term if she reports her position."""
Points: TypeAlias = tuple[Term, ...]
"""A position for each facility."""


def own_code(setting: Setting | str | None, objective: Objective | str) -> list[str]:
    """Those of the two that do not come with hetloc, each as its kind and name."""
    parts = [(Kind.SETTING, setting), (Kind.OBJECTIVE, objective)]
    return [
        f"{kind} {name_of(part)}" for kind, part in parts if part and not is_built_in(part, kind)
    ]


class Model:
    """What agents pay and what the objective counts, for any profile and any placement.

    A utility is a negative cost. A term is right only where all its points are on the line.
    """

    def __init__(
        self, layout: Territory, setting: Setting | None, objective: Objective, reports: Reports
    ) -> None:
        self.layout, self.setting, self.objective = layout, setting, objective
        self.allowed = reports
        self.ends, self.sites = layout.metric.ends, layout.sites
        self.agents, self.facilities = range(len(layout.agents)), range(len(layout.facilities))
        self.is_private, self.is_welfare = has_private_places(setting), maximises(objective)
        self._who = f"setting {setting.name}" if setting else "paper's setting"
        self._own_code = own_code(setting, objective)
        self._to_replay: list[tuple[str, Code, Term]] = []
        instance = self._checked_instance()
        self.reports: tuple[Hashable, ...] = ()
        """What an agent may report, where that is not her position."""
        if not self.is_private:
            with blaming(self._who, "the real line"):
                self.reports = report_space(instance, reports)
        self._homes = tuple(variable(f"home{agent}") for agent in self.agents)
        self._places = tuple(variable(f"place{facility}") for facility in self.facilities)
        names = [term.parts[0][0].key for term in (*self._homes, *self._places)]
        self._home_names, self._place_names = names[: len(self.agents)], names[len(self.agents) :]
        self._ranges = dict.fromkeys(names, self.ends) if self.ends else {}
        self._cost, self._value = cache(self._traced_cost), cache(self._traced_value)
        self._pieces = cache(self._traced_pieces)

    def on(self, layout: Territory) -> "Model":
        return Model(layout, self.setting, self.objective, self.allowed)

    def _checked_instance(self) -> Instance:
        layout = self.layout
        if not 0 < len(layout.agents) <= MAX_AGENTS or len(self.facilities) > len(FACILITY_LETTERS):
            raise TooLargeError(
                f"a lower bound on the real line is for 1 to {MAX_AGENTS} agents, and at most "
                f"{len(FACILITY_LETTERS)} facilities"
            )
        if not isinstance(layout.metric, RealLine) or set(layout.weights) - {1} or layout.existing:
            raise NotApplicableError(
                "the one continuum with lower bounds is the real line, without weights or "
                "existing facilities"
            )
        instance = in_setting(self.setting, layout)
        require_fit(self.objective, instance)
        kind = type(instance)
        keeps_placements = (
            territory_of(instance) == layout
            and len(instance.facilities) == len(layout.facilities)
            and len(instance.agents) == len(layout.agents)
            and kind.is_feasible in (Territory.is_feasible, SettingInstance.is_feasible)
            and kind.placements in (Territory.placements, SettingInstance.placements)
        )
        if not keeps_placements:
            raise self._refusal(self._who, "has its own rule for where facilities may go")
        if self.is_private:
            low, high = self.ends or (-1, 2)
            grid = [low + (high - low) * share for share in _SHARES_OF_A_LINE]
            grid += [] if self.ends else [Fraction(-_FAR_POINT), Fraction(_FAR_POINT)]
            gridded = evolve(layout, metric=RealLine(self.ends, grid=[*grid, *layout.agents]))
            with blaming(self._who, "the real line"):
                allowed = in_setting(self.setting, gridded).allowed_reports()
            if set(allowed) != set(gridded.nodes):
                raise self._refusal(self._who, "has reports other than the points of the line")
        return instance

    @staticmethod
    def _refusal(who: str, reason: object) -> NotApplicableError:
        return NotApplicableError(
            f"no lower bound on the real line can be proved with the {who}: it {reason}. Costs "
            "and values must be piecewise linear, and any point may be a facility's. A design on "
            "a finite line has no such limit"
        )

    def any_profile(self) -> Profile:
        """Where positions are reported, this one is of unknowns, and stands for all."""
        return self._homes if self.is_private else self.reports[-1:] * len(self.agents)

    def cost(self, profile: Profile, agent: int, points: Points) -> Term:
        return self._at(self._cost(self._general(profile), agent), profile, points)

    def value(self, profile: Profile, points: Points) -> Term:
        return self._at(self._value(self._general(profile)), profile, points)

    def pieces(self, profile: Profile, points: Points) -> list[Term]:
        """The objective's pieces, of which the worst expectation is the value of a lottery."""
        return [self._at(piece, profile, points) for piece in self._pieces(self._general(profile))]

    def _general(self, profile: Profile) -> Profile:
        """Where positions are reported, one tracing covers every profile."""
        return self._homes if self.is_private else profile

    def _at(self, term: Term, profile: Profile, points: Points) -> Term:
        values = dict(zip(self._place_names, points, strict=True))
        if self.is_private:
            values.update(zip(self._home_names, profile, strict=True))
        return substituted(term, values)

    def _traced(self, who: str, code: Code) -> Term:
        with blaming(who, "unknown points of the real line"):
            try:
                term = trace(code, self._ranges)
            except UntraceableError as reason:
                raise self._refusal(who, reason) from None
        if who in self._own_code:
            self._to_replay.append((who, code, term))
        return term

    def _instance(self, profile: Profile, lift: Lift) -> Instance:
        as_point = self.layout.metric.as_point
        reports = [as_point(lift(home)) for home in profile] if self.is_private else profile
        return with_profile(self.setting, self.layout, reports)

    def _on_unknowns(
        self, who: str, profile: Profile, function: Callable[[Instance, Any], object]
    ) -> Term:
        return self._traced(
            who,
            lambda lift: function(self._instance(profile, lift), tuple(map(lift, self._places))),
        )

    def _traced_cost(self, profile: Profile, agent: int) -> Term:
        return self._on_unknowns(
            self._who, profile, lambda instance, places: placement_cost(instance, agent, places)
        )

    def _traced_value(self, profile: Profile) -> Term:
        objective, who = self.objective, f"objective {self.objective.name}"
        terms = [self._cost(profile, agent) for agent in self.agents]  # so that a fault is theirs
        if not isinstance(objective, CostObjective):
            return self._on_unknowns(who, profile, objective.value)
        # Joining the agents' terms here spares a path for each order in which they could be.
        if of_cost := objective.term:
            unknown = self._traced(who, lambda lift: of_cost(lift(variable("cost"))))
            terms = [substituted(unknown, {"cost": cost}) for cost in terms]
        if objective.combine is Combine.MAX:
            return maximum(terms)
        return weighted_sum((1, term) for term in terms)

    def _traced_pieces(self, profile: Profile) -> list[Term]:
        objective, who = self.objective, f"objective {self.objective.name}"
        somewhere = Fraction((self.sites or self.ends or (0,))[0])
        with blaming(who, "the real line"):
            instance = self._instance(profile, lambda _: somewhere)
            count = len(objective.pieces(instance, (somewhere,) * len(self.facilities)) or ())
        if not count:
            raise NotApplicableError(
                f"the objective {objective.name} has no pieces, which a design with lotteries needs"
            )
        if count == 1 and isinstance(objective, CostObjective):
            return [self._value(profile)]

        def piece(at: int) -> Term:
            return self._on_unknowns(who, profile, lambda *on: (objective.pieces(*on) or ())[at])

        return list(map(piece, range(count)))

    def replay_own_code(self) -> None:
        """Compare all that was traced of a user's code with its results on ordinary numbers."""
        replayed = Counter[str]()
        for who, code, term in self._to_replay:
            # Most are the same code for another agent, so each gets fewer points than the last.
            replayed[who] += 1
            points = max(_MOST_REPLAYS // replayed[who], _FEWEST_REPLAYS)
            with blaming(who, "the real line"):
                if difference := first_difference(code, term, self._ranges, points):
                    raise _impure(who, difference)
        self._to_replay.clear()

    def cross_check(self, profile: Profile, *, randomized: bool) -> None:
        """Compare whole instances at seeded points, and how the objective's pieces add up."""
        self.value(profile, self._places)  # what tracing refuses has the clearer message
        rng = random.Random(0)
        low, high = self.ends or (-12, 12)

        def points(count: int, steps: int) -> Points:
            shares = (Fraction(rng.randint(0, steps), steps) for _ in range(count))
            return tuple(Term(simplest(low + (high - low) * share)) for share in shares)

        for sample in range(_SAMPLES):
            current_effort().check()
            steps = (2, 24, 997)[sample % 3]  # ties, whole numbers and neither
            reports = points(len(self.agents), steps) if self.is_private else profile
            placements = [points(len(self.facilities), steps) for _ in range(1 + randomized)]
            self._compare(reports, placements)

    def _compare(self, profile: Profile, placements: Sequence[Points]) -> None:
        layout, reports = self.layout, profile
        if self.is_private:  # as in a run, where the layout has the agents at their reports
            reports = tuple(Fraction(report.constant) for report in profile)
            layout = evolve(layout, agents=sorted(reports))
        instance = with_profile(self.setting, layout, reports)
        nodes = [tuple(point.constant for point in points) for points in placements]

        def agree(who: str, traced: Number, actual: Number) -> None:
            if traced != actual:
                raise _impure(who, f"gives {actual} on numbers, but {traced} on unknowns")

        with blaming(self._who, "the real line"):
            for agent in self.agents:
                traced = self.cost(profile, agent, placements[0]).constant
                agree(self._who, traced, placement_cost(instance, agent, nodes[0]))
        who = f"objective {self.objective.name}"
        actual = value_of(self.objective, instance, Lottery.certain(nodes[0]))
        agree(who, self.value(profile, placements[0]).constant, actual)
        if len(placements) > 1:
            columns = zip(*(self.pieces(profile, points) for points in placements), strict=True)
            means = [Fraction(sum(p.constant for p in column), len(column)) for column in columns]
            actual = value_of(self.objective, instance, Lottery.uniform(nodes))
            agree(who, min(means) if self.is_welfare else max(means), actual)


def _impure(who: str, difference: str) -> PluginError:
    return PluginError(
        f"the {who} {difference}. For a lower bound on the real line, it must not depend on a "
        "number's type, or on earlier calls"
    )
