"""What the registry knows about each thing that a plugin offers."""

import enum
import inspect
import re
from typing import Any

from attrs import frozen

from hetloc.errors import PluginError
from hetloc.protocols.abilities import supported
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.domain import Domain
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.guarantees import Guarantee
from hetloc.text import listed, quoted


class Kind(enum.StrEnum):
    """The kinds of thing that a plugin can offer."""

    MECHANISM = "mechanism"
    OBJECTIVE = "objective"
    SEARCH = "search"
    SETTING = "setting"
    STUDY = "study"
    AXIOM = "axiom"
    METRIC = "metric"
    READER = "reader"


HOOKS = {
    Kind.MECHANISM: "hetloc_mechanisms",
    Kind.OBJECTIVE: "hetloc_objectives",
    Kind.SEARCH: "hetloc_searches",
    Kind.SETTING: "hetloc_settings",
    Kind.STUDY: "hetloc_studies",
    Kind.AXIOM: "hetloc_axioms",
    Kind.METRIC: "hetloc_metrics",
    Kind.READER: "hetloc_readers",
}
# In the order in which an object of unknown kind is matched: any callable would pass as a setting.
_MEMBERS = {
    Kind.OBJECTIVE: ("value", "lottery_value", "optimum", "pieces"),
    Kind.SEARCH: ("lies", "exhaustive_up_to"),
    Kind.STUDY: ("findings",),
    Kind.MECHANISM: ("domain", "source", "guarantees", "__call__"),
    Kind.AXIOM: ("allows",),
    Kind.METRIC: ("from_json", "to_json", "distance", "nodes", "unit_matrix"),
    Kind.READER: ("recognises", "read"),
    Kind.SETTING: ("__call__",),
}


def kind_of(part: object) -> Kind | None:
    if hasattr(part, "name"):
        for kind, members in _MEMBERS.items():
            if hasattr(part, members[0]):
                return kind
    return None


def is_complete(part: object, kind: Kind) -> bool:
    return kind_of(part) is kind and all(hasattr(part, member) for member in _MEMBERS[kind])


def check_part(part: Any, kind: Kind) -> str:
    """The name of a part that has all that its protocol asks."""
    if kind is Kind.METRIC and not isinstance(part, type):
        raise PluginError(f"offer the class of a metric, {type(part).__name__}, not an object")
    if kind is not Kind.METRIC and isinstance(part, type):
        raise PluginError(f"{part.__name__} is a class; offer an object of it: {part.__name__}()")
    if missing := [member for member in ("name", *_MEMBERS[kind]) if not hasattr(part, member)]:
        raise PluginError(
            f"{quoted(part)} is no {kind}: it lacks {listed(missing)}; "
            "subclass the protocol, or use its decorator"
        )
    if not isinstance(part.name, str) or not re.fullmatch(r"\w[\w.+-]*", part.name):
        raise PluginError(f"{quoted(part.name)} is no name: use letters, digits and hyphens")
    if kind is Kind.MECHANISM and not (
        isinstance(part.domain, Domain)
        and all(isinstance(guarantee, Guarantee) for guarantee in part.guarantees)
    ):
        raise PluginError(
            f"mechanism {part.name} needs a Domain, and guarantees that are Truthful or RatioBound"
        )
    return part.name


def _features_json(key: str, features: frozenset[Feature]) -> Json:
    """Scripts compare these lists whole, so existing facilities have a key of their own."""
    return {key: sorted(features & set(Feature)), "existing": Feature.EXISTING in features}


@frozen(kw_only=True)
class Entry(Displayable):
    """One registered part, of any :class:`Kind`."""

    name: str
    kind: Kind
    distribution: str
    part: Any
    """The object itself."""

    @property
    def description(self) -> str:
        """Its ``description`` if it has one, or else its docstring."""
        return inspect.cleandoc(str(getattr(self.part, "description", self.part.__doc__) or ""))

    @property
    def summary(self) -> str:
        """The first paragraph of the description."""
        return " ".join(self.description.split("\n\n")[0].split())

    def to_json(self) -> Json:
        """The entry as the command line writes it."""
        result: Json = {key: str(getattr(self, key)) for key in ("name", "kind", "distribution")}
        result["summary"] = self.summary
        result |= _features_json("supports", supported(self.part))
        if self.kind is Kind.MECHANISM:
            result["domain"] = self.part.domain.description
            result["source"] = str(self.part.source)
            result["guarantees"] = [
                {
                    "claim": str(guarantee),
                    "evidence": guarantee.evidence,
                    "machine_proved": guarantee.machine_proved,
                    **_features_json("features", guarantee.features),
                }
                for guarantee in self.part.guarantees
            ]
        return result


@frozen(kw_only=True)
class LoadFailure:
    """A plugin, or a part of one, that could not be registered."""

    name: str
    distribution: str
    error: str

    def __str__(self) -> str:
        return f"{self.name} (from {self.distribution}): {self.error}"


@frozen
class Catalogue(Displayable):
    """Everything registered, and everything that failed to be."""

    plugins: tuple[Entry, ...]
    errors: tuple[LoadFailure, ...]

    def to_json(self) -> Json:
        """The catalogue as the command line writes it."""
        return {
            "plugins": [entry.to_json() for entry in self.plugins],
            "errors": [
                {"name": failure.name, "distribution": failure.distribution, "error": failure.error}
                for failure in self.errors
            ],
        }
