"""A profitable lie, with the evidence for it."""

from fractions import Fraction

from attrs import frozen

from hetloc.geometry.descriptions import (
    agent_label,
    amount_text,
    instance_text,
    is_wants,
    outcome_text,
    report_text,
)
from hetloc.geometry.documents import instance_json
from hetloc.protocols.abilities import has_utilities
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.fields import Json, node_json
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Cost, Node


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
    """What each liar pays for the truth; where agents have utilities, minus her utility."""
    lying_costs: tuple[Fraction, ...]
    cost: Cost

    @property
    def agents(self) -> tuple[Node, ...]:
        """Where the liars are."""
        return tuple(self.instance.agents[liar] for liar in self.liars)

    def to_json(self) -> Json:
        """The witness as the command line writes it."""
        result = {
            "instance": instance_json(self.instance),
            "reported": instance_json(self.reported),
            "agents": list(map(node_json, self.agents)),
            "honest_costs": list(map(str, self.honest_costs)),
            "lying_costs": list(map(str, self.lying_costs)),
            "honest_lottery": self.honest_lottery.to_json(),
            "lying_lottery": self.lying_lottery.to_json(),
            "explanation": str(self),
        }
        if has_utilities(self.instance):
            result["honest_utilities"] = [str(-cost) for cost in self.honest_costs]
            result["lying_utilities"] = [str(-cost) for cost in self.lying_costs]
        return result

    def _deed(self, liar: int) -> str:
        truth, claim = self.instance.reports[liar], self.reported.reports[liar]
        who, told = agent_label(self.instance, liar), report_text(self.instance, claim)
        if not is_wants(self.instance, truth):
            if truth == claim:
                return f"{who} reports the truth"
            is_her_place = truth == self.instance.agents[liar]
            instead = "" if is_her_place else f" instead of {report_text(self.instance, truth)}"
            return f"{who} reports {told}{instead}"
        deed = "and says so" if truth == claim else f"but reports {told}"
        return f"{who} wants {report_text(self.instance, truth)} {deed}"

    def _effect(self, liar: int, before: Fraction, after: Fraction) -> str:
        paid, moves = ("utility", "rises") if has_utilities(self.instance) else ("cost", "falls")
        if self.cost is Cost.AT_MEAN:
            paid += " at the mean positions"
        elif len(self.honest_lottery) + len(self.lying_lottery) > 2:
            paid = f"expected {paid}"
        owner = f"the {paid} of {agent_label(self.instance, liar)}"
        if len(self.liars) == 1:
            owner = f"her {paid}"
        old, new = (amount_text(self.instance, abs(amount)) for amount in (before, after))
        return (
            f"{owner} stays at {old}" if before == after else f"{owner} {moves} from {old} to {new}"
        )

    @property
    def lie(self) -> str:
        """Who reports what, and how that pays, without the instance."""
        deeds = map(self._deed, self.liars)
        effects = map(self._effect, self.liars, self.honest_costs, self.lying_costs)
        before, after = (
            outcome_text(self.instance, each) for each in (self.honest_lottery, self.lying_lottery)
        )
        return (
            f"{', and '.join(deeds)}: the outcome moves from {before} to {after}, "
            f"so {', and '.join(effects)}."
        )

    def __str__(self) -> str:
        return f"On {instance_text(self.instance)}, {self.lie}"
