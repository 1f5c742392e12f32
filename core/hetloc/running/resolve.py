"""What the tools accept where they take mechanisms and objectives."""

import os
from collections.abc import Iterable
from typing import TypeAlias

from hetloc.errors import NotApplicableError
from hetloc.files import StrPath, is_file
from hetloc.model.instance import Instance
from hetloc.model.mechanism import Mechanism, applies, refusal
from hetloc.model.objective import Objective
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import alternatives, everything, get_mechanism, get_objective

MechanismLike: TypeAlias = Mechanism | StrPath
ObjectiveLike: TypeAlias = Objective | str


def resolve_mechanism(given: MechanismLike) -> Mechanism:
    """A mechanism, from itself, its name, or the path of a certificate."""
    if isinstance(given, str):
        is_name = any(given == known.name for known in everything(Kind.MECHANISM))
        if is_name or not (is_file(given) or given.lower().endswith(".json")):
            return get_mechanism(given)
    elif not isinstance(given, os.PathLike):
        return get_mechanism(given)
    from hetloc.certificates.format import load_certificate

    return load_certificate(given).mechanism(str(given))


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
        raise NotApplicableError(f"{refusal(mechanism, instance)}. {alternatives(instance)}")
