"""What the tools accept where they take a plugin: itself, its name, or the user's own file."""

import os
from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias, TypeVar, cast

from hetloc.errors import InputError, NotApplicableError
from hetloc.geometry.instances import territory_of, unsupported
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_utilities, maximises
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.search import DeviationSearch
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.domain import Model
from hetloc.registry import lookup
from hetloc.registry.calls.mechanisms import applies, refusal
from hetloc.registry.calls.objectives import require_fit, why_unfit
from hetloc.registry.entries import Kind
from hetloc.registry.user_files import file_of, load_part
from hetloc.runtime.files import StrPath
from hetloc.text import argument

MechanismLike: TypeAlias = Mechanism | StrPath
ObjectiveLike: TypeAlias = Objective | StrPath
SettingLike: TypeAlias = Setting | StrPath
AxiomLike: TypeAlias = Axiom | StrPath
_Part = TypeVar("_Part")


def is_registered(text: str, kind: Kind) -> bool:
    return lookup.named(text, kind) is not None


def from_file_if_named(given: _Part | StrPath, kind: Kind) -> _Part | str:
    """The part in the file, if a Python file is what was given, and otherwise that as it is."""
    text = os.fspath(given) if isinstance(given, os.PathLike) else given
    if isinstance(text, str) and file_of(text) and not is_registered(text, kind):
        return cast("_Part", load_part(text, kind))
    return text


def resolve_objective(given: ObjectiveLike) -> Objective:
    return lookup.get_objective(from_file_if_named(given, Kind.OBJECTIVE))


def resolve_search(given: DeviationSearch | StrPath) -> DeviationSearch:
    return lookup.get_search(from_file_if_named(given, Kind.SEARCH))


def resolve_setting(given: SettingLike | None) -> Setting | None:
    """None stands for the paper's setting, whether it was named or not."""
    found = None if given is None else lookup.get_setting(from_file_if_named(given, Kind.SETTING))
    return None if found is Territory.setting else found


def one_or_many(given: object) -> list[Any]:
    if isinstance(given, Iterable) and not isinstance(given, str):
        return list(given)
    return [given]


def resolve_axioms(given: AxiomLike | Iterable[AxiomLike]) -> list[Axiom]:
    axioms = [lookup.get_axiom(from_file_if_named(each, Kind.AXIOM)) for each in one_or_many(given)]
    refuse_namesakes(axioms)
    return axioms


def refuse_namesakes(parts: Iterable[Mechanism | Objective | Axiom]) -> None:
    """Results are kept by name, so one would replace the other."""
    first: dict[str, object] = {}
    for part in parts:
        if first.setdefault(part.name, part) != part:
            raise InputError(f"two different plugins are called {part.name}; rename one")


def resolve_objectives(
    given: ObjectiveLike | Iterable[ObjectiveLike] | None, instance: Instance
) -> tuple[list[Objective], list[str]]:
    fitting, unfit = fitting_objectives(given, instance)
    return fitting, [f"{name}: {reason}" for name, reason in unfit.items()]


def fitting_objectives(
    given: ObjectiveLike | Iterable[ObjectiveLike] | None, instance: Instance
) -> tuple[list[Objective], dict[str, str]]:
    """Those named, which must fit; or all that fit, with the reason for each that nearly does."""
    if given is not None:
        named = list(map(resolve_objective, one_or_many(given)))
        refuse_namesakes(named)
        for objective in named:
            require_fit(objective, instance)
        return named, {}
    fitting, unfit = [], {}
    for objective in lookup.everything(Kind.OBJECTIVE):
        if not (reason := why_unfit(objective, instance)):
            fitting.append(objective)
        elif maximises(objective) == has_utilities(instance):
            unfit[objective.name] = reason
    return fitting, unfit


def require_applies(mechanism: Mechanism, instance: Instance) -> None:
    if not applies(mechanism, instance):
        sentences = [f"{refusal(mechanism, instance)}.", lookup.alternatives(instance)]
        if not unsupported(mechanism, instance):
            sentences += _remedies(mechanism.domain.model, instance)
        raise NotApplicableError(" ".join(sentences))


def _remedies(model: Model | None, instance: Instance) -> Iterator[str]:
    if len(instance.facilities) == 1 and (model is None or model.facilities > 1):
        yield f"To add a facility that nobody wants, name them all with {argument('facilities')}."
    if model and (territory := territory_of(instance)):
        if model.prediction and territory.prediction is None:
            yield f"Give the prediction with {argument('prediction')}."
        if model.sites and not territory.sites:
            yield f"List the sites with {argument('sites')}."
