"""The process's registry, behind typed functions."""

from contextlib import ExitStack
from functools import cache
from typing import Any, cast

from hetloc.errors import InputError, PluginError, blaming
from hetloc.protocols.instance import Instance, Setting
from hetloc.protocols.mechanism import Mechanism, applies
from hetloc.protocols.objective import Objective
from hetloc.protocols.search import DeviationSearch
from hetloc.protocols.study import Study
from hetloc.registry.entries import Catalogue, Kind, check_part, kind_of
from hetloc.registry.loading import IN_PROCESS, Registry, offered_by
from hetloc.text import listed, quoted, suggestion


@cache
def _registry() -> Registry:
    registry = Registry()
    registry.load_installed()
    return registry


def plugins() -> Catalogue:
    """List what is registered, and what failed to load."""
    entries = (entry for kind in Kind for entry in _registry().of_kind(kind))
    return Catalogue(tuple(entries), tuple(_registry().failures))


def register(*offers: object) -> ExitStack:
    """Register mechanisms, objectives, searches, settings or whole plugins in this process.

    Use the result in a ``with`` block, or call its ``close()``, to unregister them.
    """
    registry = _registry()
    with ExitStack() as undo:
        for offer in offers:
            kind = kind_of(offer)
            for found, part in [(kind, offer)] if kind else offered_by(offer):
                entry = registry.add(found, part, IN_PROCESS)
                if entry.distribution == IN_PROCESS:
                    undo.callback(registry.entries.pop, (found, entry.name), None)
        return undo.pop_all()


def everything(kind: Kind) -> list[Any]:
    return [entry.part for entry in _registry().of_kind(kind)]


def _find(kind: Kind, wanted: object) -> Any:
    if not isinstance(wanted, str):
        check_part(wanted, kind)
        return wanted
    registry = _registry()
    if entry := registry.entries.get((kind, wanted)):
        return entry.part
    for failure in registry.failures:
        if failure.name == wanted:
            raise PluginError(f"a plugin failed to load: {failure}")
    if wanted in registry.switched_off:
        raise InputError(
            f"{wanted} is switched off by HETLOC_DISABLE_PLUGINS or HETLOC_ONLY_PLUGINS"
        )
    names = [entry.name for entry in registry.of_kind(kind)]
    hint = suggestion(wanted, names) or f" There is {listed(names, 'or')}."
    raise InputError(f"no {kind} is called {quoted(wanted)}.{hint}")


def get_mechanism(name: str | Mechanism) -> Mechanism:
    """Look up a mechanism. ``name:key=value,...`` passes options to one that takes them."""
    if not isinstance(name, str) or ":" not in name:
        return cast("Mechanism", _find(Kind.MECHANISM, name))
    plain, _, text = name.partition(":")
    found = _find(Kind.MECHANISM, plain)
    if not hasattr(found, "configured"):
        raise InputError(f"mechanism {plain} takes no options")
    if not all("=" in pair for pair in text.split(",")):
        raise InputError(f"write options as {plain}:key=value, not {quoted(name)}")
    with blaming(f"mechanism {plain}", f"the options {quoted(text)}"):
        configured = found.configured(**dict(pair.split("=", 1) for pair in text.split(",")))
    return cast("Mechanism", _find(Kind.MECHANISM, configured))


def get_objective(name: str | Objective) -> Objective:
    """Look up an objective."""
    return cast("Objective", _find(Kind.OBJECTIVE, name))


def get_search(name: str | DeviationSearch) -> DeviationSearch:
    """Look up a deviation search."""
    return cast("DeviationSearch", _find(Kind.SEARCH, name))


def get_setting(name: str | Setting) -> Setting:
    """Look up a setting."""
    return cast("Setting", _find(Kind.SETTING, name))


def optional_setting(name: str | Setting | None) -> Setting | None:
    return None if name is None else get_setting(name)


def get_study(name: str | Study) -> Study:
    return cast("Study", _find(Kind.STUDY, name))


def alternatives(instance: Instance) -> str:
    """A sentence naming the mechanisms that apply to an instance."""
    names = []
    for candidate in everything(Kind.MECHANISM):
        try:
            if applies(candidate, instance):
                names.append(candidate.name)
        except PluginError:
            continue
    return f"These apply: {', '.join(names)}." if names else "No installed mechanism applies."
