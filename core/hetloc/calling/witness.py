"""A profitable lie, with the evidence for it."""

from fractions import Fraction

from attrs import frozen

from hetloc.documents.instances import agent_label, instance_json, instance_text, wanted_names
from hetloc.files import Json
from hetloc.protocols.instance import Instance
from hetloc.text import listed
from hetloc.values.display import Displayable
from hetloc.values.lottery import Lottery
from hetloc.values.plain import Cost, Node


@frozen(kw_only=True)
class Witness(Displayable):
    """A lie that pays. :class:`LieTester` makes them, and printing one explains it."""

    instance: Instance
    """What the agents truly want."""
    reported: Instance
    """What they report instead."""
    liars: tuple[int, ...]
    """The coalition's members, as indices. A member may keep her report."""
    honest_lottery: Lottery
    lying_lottery: Lottery
    honest_costs: tuple[Fraction, ...]
    lying_costs: tuple[Fraction, ...]
    cost: Cost

    @property
    def agents(self) -> tuple[Node, ...]:
        """Where the liars are."""
        return tuple(self.instance.agents[liar] for liar in self.liars)

    def to_json(self) -> Json:
        """The witness as the command line writes it."""
        return {
            "instance": instance_json(self.instance),
            "reported": instance_json(self.reported),
            "agents": list(self.agents),
            "honest_costs": list(map(str, self.honest_costs)),
            "lying_costs": list(map(str, self.lying_costs)),
            "honest_lottery": self.honest_lottery.to_json(),
            "lying_lottery": self.lying_lottery.to_json(),
            "explanation": str(self),
        }

    def __str__(self) -> str:
        if self.cost is Cost.AT_MEAN:
            paid = "cost at the mean positions"
        else:
            paid = (
                "expected cost"
                if len(self.honest_lottery) + len(self.lying_lottery) > 2
                else "cost"
            )
        deeds, effects = [], []
        for liar, before, after in zip(
            self.liars, self.honest_costs, self.lying_costs, strict=True
        ):
            who = agent_label(self.instance, liar)
            truth, claim = (
                listed(wanted_names(told, told.reports[liar]))
                for told in (self.instance, self.reported)
            )
            deed = "and says so" if truth == claim else f"but reports {claim}"
            deeds.append(f"{who} wants {truth} {deed}")
            change = f"stays at {before}" if before == after else f"falls from {before} to {after}"
            owner = f"her {paid}" if len(self.liars) == 1 else f"the {paid} of {who}"
            effects.append(f"{owner} {change}")
        return (
            f"On {instance_text(self.instance)}, {', and '.join(deeds)}: the outcome moves from "
            f"{self.honest_lottery} to {self.lying_lottery}, so {', and '.join(effects)}."
        )
