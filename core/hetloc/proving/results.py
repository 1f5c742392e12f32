"""What the prover returns."""

import enum
import math
from typing import TypeAlias

from attrs import field, frozen

from hetloc.analysis.claims import Check, WorstCase
from hetloc.certificates.statement import called
from hetloc.geometry.descriptions import instance_text
from hetloc.geometry.documents import instance_json
from hetloc.geometry.instances import territory_of
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.domain import Model
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.guarantees import Guarantee, RatioBound, Truthful
from hetloc.protocols.values.plain import Cost
from hetloc.registry.calls.witness import Witness
from hetloc.registry.entries import Kind
from hetloc.text import printable


class ProofVerdict(enum.StrEnum):
    """``proved`` holds throughout the claim's scope, and ``unknown`` says nothing either way."""

    PROVED = "proved"
    VIOLATED = "violated"
    UNKNOWN = "unknown"


class Reach(enum.StrEnum):
    """How near the instances come to a ratio that was found."""

    ATTAINED = "attained"
    APPROACHED = "approached"


@frozen
class Failure:
    """An instance of its domain on which a mechanism raises, or gives an infeasible placement."""

    instance: Instance
    error: str

    def to_json(self) -> Json:
        """The failure as the command line writes it."""
        return {"instance": instance_json(self.instance), "error": self.error}

    def __str__(self) -> str:
        return self.error


Counterexample: TypeAlias = Witness | WorstCase | Failure


@frozen(kw_only=True)
class Claim(Displayable):
    """One statement with its verdict. It is true in an ``if`` only if it is proved."""

    guarantee: Guarantee
    """The statement: a declared guarantee, or one made from the options."""
    agents: int | None
    """The number of agents that it is about, or None for any number."""
    verdict: ProofVerdict
    scope: str
    """The instances that it is about, in words."""
    witness: Counterexample | None = None
    """If it is violated: a lie, a ratio over the bound or a failure, as the mechanism gave it.
    For a ratio that was found, an instance that attains it or comes near."""
    reason: str = ""
    """If it is unknown: why, and what to try."""
    reach: Reach | None = None
    """For a ratio that was found, whether the witness attains it."""
    deterministic: bool = False
    """Whether it was shown that the mechanism always gives a single placement."""
    mechanism: str = "the mechanism"
    model: Model | None = field(default=None, eq=False, repr=False)
    """The model that it is about. A discrete line there stands for lines of every length."""
    setting: Setting | None = field(default=None, eq=False, repr=False)
    objective: Objective | None = field(default=None, eq=False, repr=False)

    def __bool__(self) -> bool:
        return self.verdict is ProofVerdict.PROVED

    @property
    def tight(self) -> bool:
        """Whether the ratio was found, and its witness attains it."""
        return self.reach is Reach.ATTAINED

    @property
    def bound(self) -> str | None:
        """The bound on the ratio, such as ``3/2``, ``n - 1`` or ``inf``; None if none was found."""
        guarantee = self.guarantee
        if isinstance(guarantee, Truthful) or (guarantee.bound == math.inf and not self):
            return None
        if self.agents is None:
            return guarantee.formula
        return str(guarantee.bound + guarantee.per_agent * self.agents)

    @property
    def statement(self) -> str:
        """What is claimed, in a few words."""
        guarantee = self.guarantee
        if isinstance(guarantee, Truthful):
            return guarantee.statement + " (at-mean cost)" * (guarantee.cost is Cost.AT_MEAN)
        ratio = f"{self._objective_name} ratio" + " with a right prediction" * guarantee.consistency
        return f"the worst {ratio}" if self.bound is None else f"{ratio} {self._relation('<=')}"

    @property
    def _objective_name(self) -> str:
        assert isinstance(self.guarantee, RatioBound)
        return printable(called(self.objective or self.guarantee.objective, Kind.OBJECTIVE))

    def _relation(self, at_most: str) -> str:
        if self.bound == str(math.inf):
            return "is unbounded"
        grows = isinstance(self.guarantee, RatioBound) and self.guarantee.per_agent
        return f"{'is exactly' if self.tight and not grows else at_most} {self.bound}"

    @property
    def theorem(self) -> str:
        """If it is proved, the claim with all that it assumes, in one sentence."""
        if not self:
            return ""
        guarantee, name = self.guarantee, printable(self.mechanism)
        if isinstance(guarantee, Truthful):
            return f"For {self.scope}, {name} is {guarantee.statement}."
        worst = "worst " * (self.reach is not None and not guarantee.per_agent)
        ratio = f"the {worst}{self._objective_name} ratio of {name}"
        meaning = ", where n is the number of agents" * ("n" in str(self.bound).replace("inf", ""))
        return f"For {self.scope}, {ratio} {self._relation('is at most')}{meaning}."

    def to_json(self) -> Json:
        """The claim as the command line writes it."""
        guarantee = self.guarantee
        result: Json
        if isinstance(guarantee, Truthful):
            result = {"claim": Check.TRUTHFUL, "cost": guarantee.cost}
            result |= {"coalition": guarantee.coalition, "gain": guarantee.gain}
        else:
            result = {"claim": Check.RATIO, "objective": guarantee.objective, "bound": self.bound}
            result["consistency"] = guarantee.consistency
        result |= {"verdict": self.verdict, "scope": self.scope}
        result |= {"reports": guarantee.reports, "agents": self.agents}
        if self.model is not None:
            result |= {"min_agents": self.model.min_agents, "setting": self.model.setting}
            result["facilities"] = self.model.facilities
        if self:
            result["theorem"] = self.theorem
        if self.reach is not None:
            result |= {"tight": self.tight, "unbounded": self.bound == str(math.inf)}
        if self.witness is not None:
            result["witness"] = self.witness.to_json()
        if self.reason:
            result["reason"] = self.reason
        return result

    def _verdict_line(self) -> str:
        guarantee = self.guarantee
        is_expected = isinstance(guarantee, Truthful) and guarantee.cost is Cost.EXPECTED
        reading = ", in expectation" * (is_expected and bool(self) and not self.deterministic)
        return f"{self.statement}: {self.verdict}{reading}"

    def __str__(self) -> str:
        lines = [self.theorem or f"Scope: {self.scope}."]
        if self.reach is not None and isinstance(case := self.witness, WorstCase):
            found = f"on {instance_text(case.instance)}, where the {printable(case.objective)} is "
            found += f"{case.value} and the optimum {case.optimum}"
            how = "" if self.bound == str(math.inf) else " to within a thousandth"
            near = f"It is approached{how}, and not seen to be attained: the ratio is {case.ratio}"
            lines.append(f"{'It is attained' if self.tight else near} {found}.")
        elif self.witness is not None:
            lines.append(str(self.witness))
        territory = self.witness and territory_of(self.witness.instance)
        if (
            territory
            and territory.metric.ends
            and not (territory.is_continuous or territory.notation())
        ):
            first, last = territory.metric.ends
            lines.append(f"The line runs from node {first} to node {last}.")
        if self.reason:
            lines.append(self.reason)
        return "\n  ".join([self._verdict_line(), *lines])


@frozen(kw_only=True)
class Proof(Displayable):
    """The claims that were tried. It is true in an ``if`` only if all of them are proved."""

    mechanism: str
    claims: tuple[Claim, ...]
    skipped: tuple[str, ...] = ()
    """The declared guarantees that are about other instances, each with the reason."""
    rule: Mechanism | None = field(default=None, eq=False, repr=False)
    """The mechanism itself."""

    @property
    def deterministic(self) -> bool:
        """Whether it was shown that the mechanism always gives a single placement."""
        return all(claim.deterministic for claim in self.claims)

    @property
    def verdict(self) -> ProofVerdict:
        """``violated`` if any claim is, ``proved`` if all are, and otherwise ``unknown``."""
        verdicts = {claim.verdict for claim in self.claims}
        if ProofVerdict.VIOLATED in verdicts:
            return ProofVerdict.VIOLATED
        return ProofVerdict.PROVED if verdicts == {ProofVerdict.PROVED} else ProofVerdict.UNKNOWN

    def __bool__(self) -> bool:
        return self.verdict is ProofVerdict.PROVED

    def to_json(self) -> Json:
        """The proof as the command line writes it."""
        claims = [claim.to_json() for claim in self.claims]
        return {"mechanism": self.mechanism, "claims": claims, "skipped": list(self.skipped)}

    def __str__(self) -> str:
        skipped = (f"skipped: {why}" for why in self.skipped)
        return "\n".join([self.mechanism, *map(str, self.claims), *skipped])
