"""What a run returns."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from fractions import Fraction

from attrs import frozen

from hetloc.documents.instances import notation_of
from hetloc.files import Json
from hetloc.protocols.instance import Instance, agent_cost
from hetloc.values.display import Displayable
from hetloc.values.guarantees import Guarantee
from hetloc.values.lottery import Lottery
from hetloc.values.plain import Cost, Number, Placement, Ratio, ratio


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

    @property
    def ratio(self) -> Ratio | None:
        """The value over the optimum."""
        return None if self.optimum is None else ratio(self.value, self.optimum)

    def to_json(self) -> Json:
        """The score as the command line writes it."""
        return {key: optional_text(getattr(self, key)) for key in ("value", "optimum", "ratio")}


@frozen(kw_only=True)
class Result(Displayable):
    """What one mechanism does on one instance."""

    instance: Instance
    mechanism: str
    guarantees: tuple[Guarantee, ...]
    """What the mechanism declares. A run does not check them."""
    lottery: Lottery
    objectives: Mapping[str, Score]
    draw: Placement | None = None
    """The placement drawn, if a seed was given."""

    def costs(self, cost: Cost | str = Cost.EXPECTED) -> list[Fraction]:
        """What each agent pays."""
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
            result["draw"] = list(self.draw)
        if costs:
            result["costs"] = list(map(str, self.costs()))
        return result

    def __str__(self) -> str:
        scores = (
            f"{name} {score.value}" + ("" if score.ratio is None else f" (ratio {score.ratio})")
            for name, score in self.objectives.items()
        )
        return f"{self.mechanism}: {self.lottery}; {', '.join(scores)}"


@frozen(kw_only=True)
class RunReport(Displayable):
    """The results on one instance. Index it by a mechanism's name."""

    instance: Instance
    results: tuple[Result, ...]
    skipped: tuple[str, ...] = ()
    """What was left out as too slow or as broken, and why."""

    def __iter__(self) -> Iterator[Result]:
        return iter(self.results)

    def __getitem__(self, mechanism: str) -> Result:
        return {result.mechanism: result for result in self.results}[mechanism]

    def to_json(self, *, costs: bool = False) -> Json:
        """The report as the command line writes it."""
        notation = notation_of(self.instance)
        return {
            **({"instance": notation} if notation else {}),
            "facilities": list(self.instance.facilities),
            **({"agents": list(self.instance.agents)} if costs else {}),
            "results": [result.to_json(costs=costs) for result in self.results],
            "skipped": list(self.skipped),
        }

    def __str__(self) -> str:
        return "\n".join([*map(str, self.results), *(f"skipped: {why}" for why in self.skipped)])
