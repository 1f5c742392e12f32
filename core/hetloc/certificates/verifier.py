"""Checks a certificate from the model alone: exact arithmetic, no solver, none of design's code."""

import math
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypeVar

from attrs import evolve, frozen

from hetloc.certificates.certificate import Certificate, as_stored, name_of, restoring
from hetloc.certificates.format import load_certificate
from hetloc.certificates.lower_bound import check_multipliers, check_refutation
from hetloc.certificates.model import Model, RejectedError, require
from hetloc.certificates.proofs import Multipliers
from hetloc.certificates.real_line.certificate import RealLineCertificate, model_of
from hetloc.certificates.real_line.model import Model as RealLineModel
from hetloc.certificates.real_line.verifier import check_lower_bound
from hetloc.certificates.upper_bound import worst_ratio
from hetloc.errors import InputError, blaming
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.fields import Json
from hetloc.registry.lookup import get_objective
from hetloc.registry.resolve import (
    AxiomLike,
    ObjectiveLike,
    SettingLike,
    resolve_axioms,
    resolve_objective,
    resolve_setting,
)
from hetloc.runtime.files import StrPath
from hetloc.text import argument, listed

_Part = TypeVar("_Part", Objective, Setting, Axiom)


@frozen
class Verification(Displayable):
    """Whether all of a certificate's claims were proved. It is true in an ``if`` only if so."""

    certificate: Certificate
    problem: str | None
    """Why it was rejected."""

    def __bool__(self) -> bool:
        return self.problem is None

    def to_json(self) -> Json:
        """The verification as the command line writes it. A rejected one gives no bounds."""
        claims = self.certificate.to_json() if self else {"problem": self.problem}
        return {"verified": bool(self), **claims}

    def __str__(self) -> str:
        return f"Verified. {self.certificate}" if self else f"Rejected: {self.problem}."


def verify(
    certificate: Certificate | StrPath,
    *,
    objective: ObjectiveLike | None = None,
    setting: SettingLike | None = None,
    require: AxiomLike | Iterable[AxiomLike] = (),
) -> Verification:
    """Check all the claims of a certificate, or of the file that holds one, from scratch.

    A file holds only the names of its objective, setting and axioms, which are looked up among the
    plugins. Supply one that is not there as an object, or as the Python file that defines it.

    :param certificate: a :class:`Certificate`, or the path of a stored one.
    :param objective: the certificate's objective, if it is not installed.
    :param setting: the certificate's setting, if it is not installed.
    :param require: those of its axioms that are not installed.
    """
    if not isinstance(certificate, Certificate):
        certificate = load_certificate(certificate)
    objectives = [] if objective is None else [resolve_objective(objective)]
    (objective,) = _supplied([certificate.objective], objectives, "objective")
    try:
        get_objective(objective)
    except InputError as error:
        hint = f"If it is in a file of yours, give that with {argument('objective')}"
        raise InputError(f"{str(error).removesuffix('.')}. {hint}") from None
    own, given = certificate.setting, resolve_setting(setting)
    settings = _supplied([own] if own else [], [given] if given else [], "setting")
    axioms = _supplied(list(certificate.axioms), resolve_axioms(require), "require")
    certificate = evolve(
        certificate, objective=objective, setting=next(iter(settings), own), axioms=tuple(axioms)
    )
    if isinstance(certificate, RealLineCertificate):
        return verify_on_real_line(model_of(certificate), certificate)
    model = Model(certificate)
    return verify_on(model, _with_objects(certificate, model.reports))


def _supplied(held: list[_Part | str], given: list[_Part], keyword: str) -> list[_Part | str]:
    """The certificate's parts, with those given in place of their names."""
    names, by_name = list(map(name_of, held)), {part.name: part for part in given}
    if strangers := [name for name in by_name if name not in names]:
        raise InputError(
            f"{argument(keyword)} supplies what a certificate names, and this one names "
            f"{listed(names)} there, not {listed(strangers)}"
        )
    return [by_name.get(name, part) for name, part in zip(names, held, strict=True)]


def _with_objects(certificate: Certificate, reports: Sequence[Hashable]) -> Certificate:
    """The certificate with the model's own reports wherever a file kept only their reprs."""
    if all(as_stored(report) == report for report in reports):
        return certificate
    restored = restoring(reports)

    def restored_part(part: Any) -> Any:
        names = [name for name in ("profile", "other", "claims") if hasattr(part, name)]
        part = evolve(part, **{name: restored(getattr(part, name)) for name in names})
        has_steps = hasattr(part, "steps")
        return evolve(part, steps=tuple(map(restored_part, part.steps))) if has_steps else part

    proof = certificate._proof
    if isinstance(proof, Multipliers):
        proof = Multipliers(tuple((restored_part(each), weight) for each, weight in proof.weighted))
    else:
        proof = evolve(restored_part(proof), profiles=tuple(map(restored, proof.profiles)))
    table = {restored(profile): row for profile, row in certificate._table.items()}
    return evolve(certificate, table=table, proof=proof)


def verify_on(model: Model, certificate: Certificate) -> Verification:
    """Verify with a model that was built for the same question."""
    with blaming(f"objective {model.objective.name}", "the certificate's layout"):
        try:
            _check_upper(model, certificate)
            _check_lower(model, certificate)
            require(certificate.lower <= certificate.upper, "the objective contradicts itself")
        except RejectedError as rejection:
            return Verification(certificate, str(rejection))
    return Verification(certificate, None)


def verify_on_real_line(model: RealLineModel, certificate: RealLineCertificate) -> Verification:
    """Likewise. Only the lower bound can be verified, so the result has no upper one."""
    proof = certificate._argument
    proof = evolve(proof, profiles=tuple(map(restoring(model.reports), proof.profiles)))
    certificate = evolve(certificate, upper=math.inf, upper_by=None, argument=proof)
    try:
        is_plain = certificate.coalition == 1 and not (
            certificate.axioms or certificate._impossible
        )
        require(is_plain, "on the real line there are no proofs about groups or axioms")
        check_lower_bound(model, proof, certificate.lower, randomized=certificate.randomized)
    except RejectedError as rejection:
        return Verification(certificate, str(rejection))
    return Verification(certificate, None)


def _check_upper(model: Model, certificate: Certificate) -> None:
    if certificate._table:
        require(not certificate._impossible, "it has a mechanism, and says that there is none")
        worst = worst_ratio(model, certificate._table, randomized=certificate.randomized)
        require(worst == certificate.upper, f"the mechanism's ratio is {worst}, not the claim")
    else:
        require(model.axioms, "it has no mechanism, though one that never moves would do")
        require(certificate.upper == math.inf, "it has no mechanism for its upper bound")


def _check_lower(model: Model, certificate: Certificate) -> None:
    proof = certificate._proof
    bound = None if certificate._impossible else certificate.lower
    if isinstance(proof, Multipliers):
        require(certificate.randomized, "multipliers are for randomized mechanisms")
        check_multipliers(model, proof, bound)
    else:
        # Where the axioms allow no placement at all, there is no lottery either.
        is_for_all = bound is None and not proof.steps
        require(
            is_for_all or not certificate.randomized, "a refutation says nothing about lotteries"
        )
        check_refutation(model, proof, bound)
