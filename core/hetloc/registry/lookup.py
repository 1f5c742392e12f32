"""The process's registry, behind typed functions. None of them runs a file."""

import warnings
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache
from typing import Any, cast

from hetloc.errors import InputError, PluginError, blame, blaming
from hetloc.protocols.abilities import Configurable
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.hooks import PROJECT
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.metric import Metric
from hetloc.protocols.objective import Objective
from hetloc.protocols.reader import Dialect, Reader
from hetloc.protocols.search import DeviationSearch
from hetloc.protocols.setting import Setting
from hetloc.protocols.study import Study
from hetloc.registry.calls.mechanisms import applies
from hetloc.registry.entries import Catalogue, Entry, Kind, check_part, kind_of
from hetloc.registry.loading import IN_PROCESS, Registry
from hetloc.registry.offers import Offers
from hetloc.text import argument, listed, quoted, suggestion

# A domain, a certificate or an option may name one of these that is not installed.
_OPTION_FOR_A_FILE = {Kind.SETTING: "setting", Kind.AXIOM: "require", Kind.READER: "reader"}


@cache
def _registry() -> Registry:
    registry = Registry()
    registry.load_installed()
    return registry


def plugins() -> Catalogue:
    """List what is registered, and what failed to load."""
    registry = _registry()
    entries = tuple(entry for kind in Kind for entry in registry.of_kind(kind))
    return Catalogue(entries, tuple(registry.failures))


def register(*offers: object) -> ExitStack:
    """Register parts of any kind, or whole plugins, in this process.

    Use the result in a ``with`` block, or call its ``close()``, to unregister them.
    """
    registry = _registry()
    registry.load_own(*Kind)  # their names are taken, and undoing must not remove them
    with ExitStack() as undo:
        for offer in offers:
            before = dict(registry.entries)
            try:
                _register(registry, offer)
            except PluginError:
                raise
            except Exception as error:
                raise blame(f"the plugin {quoted(offer)}", "being registered", error) from error
            finally:
                for key in before.keys() | registry.entries.keys():
                    if before.get(key) is not registry.entries.get(key):
                        undo.callback(_restore, registry, key, before.get(key))
        return undo.pop_all()


def _register(registry: Registry, offer: object) -> None:
    if kind := kind_of(offer):
        registry.add(kind, offer, IN_PROCESS)
        return
    offers = Offers(offer)
    for slip in offers.slips:
        warnings.warn(f"the plugin {quoted(offer)} is registered, but {slip}", stacklevel=3)
    for kind, part in offers.parts:
        registry.add(kind, part, IN_PROCESS)
    for kind, wrapper in offers.wrappers:
        registry.wrap(kind, wrapper, IN_PROCESS)


def _restore(registry: Registry, key: tuple[Kind, str], entry: Entry | None) -> None:
    registry.entries.pop(key, None)
    if entry and entry.distribution != IN_PROCESS:
        registry.entries[key] = entry


def own_packages() -> set[str]:
    return _registry().own_packages


def plugin_packages() -> set[str]:
    return _registry().plugin_packages


def everything(kind: Kind) -> list[Any]:
    return [entry.part for entry in _registry().of_kind(kind)]


def loaded() -> list[Entry]:
    """All of other packages, and those of hetloc's own that have been asked for."""
    return _registry().loaded()


def for_files(kind: Kind) -> list[Any]:
    """With those of hetloc's own that were not chosen, since a choice changes no file's meaning."""
    return [*_registry().left_out(kind)[0], *everything(kind)]


def refused(kind: Kind) -> list[str]:
    """The names of hetloc's own that the user has switched off one by one."""
    return _registry().left_out(kind)[1]


def named(name: str, kind: Kind) -> Any:
    """Quick, but it misses a reader or a metric of hetloc's own that is not loaded yet."""
    return _registry().named(kind, name)


def _find(kind: Kind, wanted: object, among: Callable[[Kind], list[Any]] = everything) -> object:
    if not isinstance(wanted, str):
        check_part(wanted, kind)
        return wanted
    registry = _registry()
    if (part := named(wanted, kind)) is not None:
        return part
    if wanted in (known := {part.name: part for part in among(kind)}):
        return known[wanted]
    for failure in registry.failures:
        if failure.name == wanted:
            raise PluginError(f"a plugin failed to load: {failure}")
    if wanted in registry.switched_off:
        raise InputError(
            f"{wanted} is switched off by HETLOC_DISABLE_PLUGINS or HETLOC_ONLY_PLUGINS"
        )
    hint = suggestion(wanted, known) or f" There is {listed(known, 'or')}."
    if registry.failures:
        failed = listed(dict.fromkeys(failure.name for failure in registry.failures))
        hint += f" Not all of {failed} loaded; hetloc plugins says why."
    if option := _OPTION_FOR_A_FILE.get(kind):
        hint += f" If it is in a file of yours, give that with {argument(option)}"
    raise InputError(f"no {kind} is called {quoted(wanted)}.{hint}")


def get_mechanism(name: str | Mechanism) -> Mechanism:
    """Look up a mechanism. ``name:key=value,...`` passes options to one that takes them."""
    if not isinstance(name, str) or ":" not in name:
        return cast("Mechanism", _find(Kind.MECHANISM, name))
    plain, _, text = name.partition(":")
    found = _find(Kind.MECHANISM, plain)
    if not isinstance(found, Configurable):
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


def exhaustive_search(coalition: int) -> DeviationSearch:
    """The narrowest search that tries every lie by such coalitions; a built-in one if possible."""
    searches = _registry().of_kind(Kind.SEARCH)
    able = [entry for entry in searches if entry.part.exhaustive_up_to >= coalition]
    if not able:
        raise InputError(f"no installed search tries every lie by up to {coalition} agents")
    best = min(able, key=lambda entry: (entry.distribution != PROJECT, entry.part.exhaustive_up_to))
    return get_search(best.part)


def get_setting(name: str | Setting) -> Setting:
    """Look up a setting."""
    return cast("Setting", _find(Kind.SETTING, name))


def get_axiom(name: str | Axiom) -> Axiom:
    """Look up an axiom."""
    return cast("Axiom", _find(Kind.AXIOM, name))


def get_metric(name: str | type[Metric]) -> type[Metric]:
    """Look up the class of a metric."""
    return cast("type[Metric]", _find(Kind.METRIC, name, for_files))


def get_reader(name: str | Reader | Dialect) -> Reader | Dialect:
    return cast("Reader | Dialect", _find(Kind.READER, name, for_files))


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
