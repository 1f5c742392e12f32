"""What a run returns."""

import enum
from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction

from attrs import field, frozen

from hetloc.geometry.descriptions import notation_of, outcome_text
from hetloc.protocols.abilities import has_utilities
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.fields import Json, node_json
from hetloc.protocols.values.guarantees import Guarantee
from hetloc.protocols.values.lottery import Lottery, placement_json
from hetloc.protocols.values.plain import Cost, Number, Placement, Ratio, ratio
from hetloc.registry.calls.instances import agent_cost


class Cause(enum.Enum):
    UNSUPPORTED = enum.auto()
    """The plugin is not for such data."""
    TOO_LARGE = enum.auto()
    FAILED = enum.auto()
    UNREACHABLE = enum.auto()
    """The outcome leaves someone with no way to a facility."""
    CUT_SHORT = enum.auto()
    """A search stopped early, but still gave a placement and a bound."""


class Part(enum.Enum):
    MECHANISM = enum.auto()
    OBJECTIVE = enum.auto()
    OPTIMUM = enum.auto()
    SEARCH = enum.auto()
    """The rest of a mechanism's own search."""


@frozen
class Omission:
    """Something that a run left out, and why."""

    part: Part
    name: str
    """The mechanism's or the objective's."""
    cause: Cause
    detail: str

    def __str__(self) -> str:
        return f"{_PHRASES[self.part].format(self.name)}: {self.detail}"


_PHRASES = {
    Part.MECHANISM: "{}",
    Part.OBJECTIVE: "{}",
    Part.OPTIMUM: "the optimum of {}",
    Part.SEARCH: "the rest of {}'s search, so it shows the best found",
}


def optional_text(value: Number | Ratio | None) -> str | None:
    if isinstance(value, Fraction) and value.denominator > 1:
        # The exact mean of many ratios can have more digits than str allows an int.
        return f"{Decimal(value.numerator):f}/{Decimal(value.denominator):f}"
    return None if value is None else str(value)


@frozen
class Score:
    """An outcome under one objective."""

    value: Number
    optimum: Number | None
    """None if the optimum was skipped as too slow."""
    optimum_between: tuple[Number, Number] | None = field(default=None, kw_only=True)
    """Proven bounds on an optimum that is out of reach, the lower one first."""
    maximised: bool = field(default=False, kw_only=True)
    """Whether more is better."""

    def _ratio_to(self, optimum: Number) -> Ratio:
        return ratio(self.value, optimum, maximised=self.maximised)

    @property
    def ratio(self) -> Ratio | None:
        """The value over the optimum, or the inverse if more is better."""
        return None if self.optimum is None else self._ratio_to(self.optimum)

    @property
    def ratio_between(self) -> tuple[Ratio, Ratio] | None:
        """Proven bounds on the ratio, if the optimum is out of reach."""
        if self.optimum_between is None:
            return None
        low, high = sorted(map(self._ratio_to, self.optimum_between))
        return low, high

    def to_json(self) -> Json:
        """The score as the command line writes it."""
        numbers = {"value": self.value, "optimum": self.optimum, "ratio": self.ratio}
        result: Json = {key: optional_text(number) for key, number in numbers.items()}
        if self.optimum_between and self.ratio_between:
            result["optimum_between"] = list(map(optional_text, self.optimum_between))
            result["ratio_between"] = list(map(optional_text, self.ratio_between))
        return result


@frozen(kw_only=True)
class Result(Displayable):
    """What one mechanism does on one instance."""

    instance: Instance
    mechanism: str
    guarantees: tuple[Guarantee, ...]
    """What the mechanism declares for this setting and such data. A run does not check them."""
    lottery: Lottery
    objectives: Mapping[str, Score]
    draw: Placement | None = None
    """The placement drawn, if a seed was given."""
    finished: bool = True
    """False if the mechanism's search was cut short, so that this is only the best it found."""

    def costs(self, cost: Cost | str = Cost.EXPECTED) -> list[Fraction]:
        """What each agent pays; where agents have utilities, minus her utility."""
        agents = range(len(self.instance.agents))
        return [agent_cost(self.instance, agent, self.lottery, cost) for agent in agents]

    def to_json(self, *, costs: bool = False) -> Json:
        """The result as the command line writes it."""
        result: Json = {
            "mechanism": self.mechanism,
            "lottery": self.lottery.to_json(),
            "objectives": {name: score.to_json() for name, score in self.objectives.items()},
        }
        if self.draw is not None:
            result["draw"] = placement_json(self.draw)
        if costs:
            paid = self.costs()
            result["costs"] = list(map(str, paid))
            if has_utilities(self.instance):
                result["utilities"] = [str(-cost) for cost in paid]
        if not self.finished:
            result["finished"] = False
        return result

    def __str__(self) -> str:
        scores = (
            f"{name} {score.value}" + ("" if score.ratio is None else f" (ratio {score.ratio})")
            for name, score in self.objectives.items()
        )
        return f"{self.mechanism}: {outcome_text(self.instance, self.lottery)}; {', '.join(scores)}"


@frozen(kw_only=True)
class RunReport(Displayable):
    """The results on one instance. Index it by a mechanism's name."""

    instance: Instance
    results: tuple[Result, ...]
    skipped: tuple[str, ...] = ()
    """What was left out as too slow or as broken, and why."""
    omissions: tuple[Omission, ...] = ()
    """The same as :attr:`skipped`, as values."""
    best_found: Mapping[str, Placement] = field(factory=dict)
    """For each objective whose optimum is out of reach, the best placement that was found."""

    def __iter__(self) -> Iterator[Result]:
        return iter(self.results)

    def __getitem__(self, mechanism: str) -> Result:
        return {result.mechanism: result for result in self.results}[mechanism]

    def to_json(self, *, costs: bool = False) -> Json:
        """The report as the command line writes it."""
        notation = notation_of(self.instance)
        best = {name: placement_json(nodes) for name, nodes in self.best_found.items()}
        return {
            **({"instance": notation} if notation else {}),
            "facilities": list(self.instance.facilities),
            **({"agents": list(map(node_json, self.instance.agents))} if costs else {}),
            "results": [result.to_json(costs=costs) for result in self.results],
            **({"best_found": best} if best else {}),
            "skipped": list(self.skipped),
        }

    def __str__(self) -> str:
        return "\n".join([*map(str, self.results), *(f"skipped: {why}" for why in self.skipped)])
