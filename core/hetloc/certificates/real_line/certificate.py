"""A lower bound on the real line, with its proof. None of it is trusted until verified."""

import math

from attrs import Factory, field, frozen

from hetloc.certificates import statement
from hetloc.certificates.certificate import Certificate
from hetloc.certificates.proofs import Proof, Refutation, Table
from hetloc.certificates.real_line.model import Model, own_code
from hetloc.certificates.real_line.proofs import Argument, Contradiction
from hetloc.certificates.typesetting import Plain
from hetloc.geometry.territory import Territory
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.plain import Ratio
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import get_objective, optional_setting
from hetloc.text import counted, listed


@frozen(kw_only=True)
class RealLineCertificate(Certificate):
    """What :func:`design_on_real_line` returns. It holds no table of outcomes."""

    layout: Territory
    """The line, the agents and the sites. Reported positions do not matter."""
    upper: Ratio = math.inf
    """The ratio that :func:`prove` showed for :attr:`upper_by`; infinite if there is none. A file
    does not keep it, and :func:`verify` does not check it."""
    upper_by: str | None = None
    """The name of a mechanism that was proved truthful in the same model."""
    _argument: Argument = field(repr=False)
    _table: Table = field(default=Factory(dict), init=False, repr=False)
    _proof: Proof = field(default=Refutation((), ()), init=False, repr=False)

    @property
    def exists(self) -> bool:
        """True, since a mechanism that ignores the reports is truthful."""
        return True

    @property
    def is_tight(self) -> bool:
        """Whether :attr:`upper_by` meets the lower bound."""
        return self.lower == self.upper

    @property
    def is_attained(self) -> bool:
        """Whether each mechanism is shown to reach the bound on some profile.

        Otherwise the proof shows ratios that come as near to it as one likes.
        """
        proof = self._argument
        return (proof.margin if isinstance(proof, Contradiction) else proof.far) is None

    def to_json(self) -> Json:
        """The bounds and their question, as the command line writes them."""
        return super().to_json() | {
            "upper": None if self.upper_by is None else str(self.upper),
            "agents": len(self.layout.agents),
            "facilities": len(self.layout.facilities),
            "attained": self.is_attained,
            "tight": self.is_tight,
            "mechanism": self.upper_by,
        }

    def __str__(self) -> str:
        sentences = [statement.summary(self), how_it_is_reached(self, Plain())]
        if self.upper_by:
            verdict = "It is tight:" if self.is_tight else "From above,"
            sentences.append(
                f"{verdict} {self.upper_by} is proved truthful, with a ratio of at most "
                f"{self.upper} for {counted(len(self.layout.agents), 'agent')}."
            )
        return " ".join(sentences) + statement.assumption(self, Plain())

    def _assumed(self) -> list[str]:
        if not (parts := own_code(self.setting, self.objective)):
            return []
        assumed = [
            f"the results of {listed(f'the {part}' for part in parts)} are never negative, and "
            "depend only on the values of the reports and the placement, not on their types or on "
            "earlier calls"
        ]
        if self.has_private_places and parts[0].startswith(Kind.SETTING):
            assumed.append("every position may be reported")
        if self.randomized and parts[-1].startswith(Kind.OBJECTIVE):
            assumed.append(statement.PIECES_ARE_RIGHT)
        return assumed


def how_it_is_reached(certificate: RealLineCertificate, style: Plain) -> str:
    bound = style.number(certificate.lower)
    how, ratio = "attained", f"of {bound} or more"
    if not certificate.is_attained:
        how, ratio = "only shown to be approached", f"above any number below {bound}"
    return f"The lower bound is {how}: each such mechanism has a ratio {ratio} on some profile."


def model_of(certificate: RealLineCertificate) -> Model:
    setting, objective = optional_setting(certificate.setting), get_objective(certificate.objective)
    return Model(certificate.layout, setting, objective, certificate.reports)
