"""What an audit and a proof both speak of."""

import enum

from attrs import frozen

from hetloc.geometry.descriptions import amount_text, instance_text
from hetloc.geometry.documents import instance_json
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Number, Ratio, ratio


class Check(enum.StrEnum):
    """One half of an audit."""

    TRUTHFUL = "truthful"
    RATIO = "ratio"


@frozen(kw_only=True)
class WorstCase(Displayable):
    """The instance with the greatest ratio that was seen for an objective."""

    objective: str
    instance: Instance
    lottery: Lottery
    value: Number
    optimum: Number
    maximised: bool = False
    """Whether more is better."""

    @property
    def ratio(self) -> Ratio:
        """The value over the optimum, or the inverse if more is better."""
        return ratio(self.value, self.optimum, maximised=self.maximised)

    def to_json(self) -> Json:
        """The worst case as the command line writes it."""
        return {
            "ratio": str(self.ratio),
            "instance": instance_json(self.instance),
            "value": str(self.value),
            "optimum": str(self.optimum),
            "lottery": self.lottery.to_json(),
        }

    def __str__(self) -> str:
        value, optimum = (amount_text(self.instance, each) for each in (self.value, self.optimum))
        return (
            f"{self.objective}: ratio {self.ratio} on {instance_text(self.instance)} "
            f"({value} against an optimum of {optimum})"
        )
