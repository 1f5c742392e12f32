"""What the tools accept where they take mechanisms and objectives."""

import os
from collections.abc import Iterable
from typing import TypeAlias

from hetloc.certificates.format import load_certificate
from hetloc.errors import InputError, NotApplicableError
from hetloc.files import StrPath, is_file
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism, applies, refusal
from hetloc.protocols.objective import Objective
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import alternatives, everything, get_mechanism, get_objective

MechanismLike: TypeAlias = Mechanism | StrPath
ObjectiveLike: TypeAlias = Objective | str


def is_certificate_path(text: str) -> bool:
    is_name = any(text == known.name for known in everything(Kind.MECHANISM))
    return not is_name and (is_file(text) or text.lower().endswith(".json"))


def resolve_mechanism(given: MechanismLike) -> Mechanism:
    """A mechanism, from itself, its name, or the path of a certificate."""
    if isinstance(given, str) and given.endswith(".py"):
        raise InputError(
            f"{given} is code, and hetloc runs only installed plugins; call hetloc.audit on the "
            "mechanism in that file, or start a package with hetloc new-plugin"
        )
    if isinstance(given, os.PathLike) or (isinstance(given, str) and is_certificate_path(given)):
        return load_certificate(given).mechanism(str(given))
    return get_mechanism(given)


def resolve_mechanisms(given: MechanismLike | Iterable[MechanismLike] | None) -> list[Mechanism]:
    if given is None:
        return everything(Kind.MECHANISM)
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [resolve_mechanism(given)]
    return list(map(resolve_mechanism, given))


def resolve_objectives(given: ObjectiveLike | Iterable[ObjectiveLike] | None) -> list[Objective]:
    if given is None:
        return everything(Kind.OBJECTIVE)
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [get_objective(given)]
    return list(map(get_objective, given))


def require_applies(mechanism: Mechanism, instance: Instance) -> None:
    if not applies(mechanism, instance):
        hint = " To add a facility that nobody wants, name them all with --facilities."
        hint *= len(instance.facilities) == 1
        raise NotApplicableError(f"{refusal(mechanism, instance)}. {alternatives(instance)}{hint}")
