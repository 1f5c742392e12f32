"""Loads plugins one at a time, so that a broken one cannot stop the rest."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import redirect_stdout
from importlib.metadata import entry_points

import pluggy

from hetloc.errors import PluginError
from hetloc.protocols import hooks
from hetloc.registry.entries import HOOKS, Entry, Kind, LoadFailure, check_part

IN_PROCESS = "(in-process)"


def _canonical(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name.strip()).lower()


def _named_in(variable: str, *names: str) -> bool:
    listed = map(_canonical, os.environ.get(variable, "").split(","))
    return not set(listed).isdisjoint(map(_canonical, names))


def _disabled(*names: str) -> bool:
    return _named_in("HETLOC_DISABLE_PLUGINS", *names)


def _allowed(*names: str) -> bool:
    return "HETLOC_ONLY_PLUGINS" not in os.environ or _named_in("HETLOC_ONLY_PLUGINS", *names)


def offered_by(plugin: object) -> list[tuple[Kind, object]]:
    """Everything that a plugin's hooks return."""
    # A manager of its own ties each result, and each misspelt hook, to this plugin.
    manager = pluggy.PluginManager(hooks.PROJECT)
    manager.add_hookspecs(hooks)
    manager.register(plugin)
    manager.check_pending()
    if not manager.get_hookcallers(plugin):
        raise PluginError(
            "it offers nothing: a plugin has a function such as hetloc_mechanisms, "
            "marked with @hetloc.hookimpl"
        )
    return [
        (kind, part)
        for kind, hook in HOOKS.items()
        for parts in getattr(manager.hook, hook)()
        for part in parts
    ]


class Registry:
    def __init__(self) -> None:
        self.entries: dict[tuple[Kind, str], Entry] = {}
        self.failures: list[LoadFailure] = []
        self.switched_off: set[str] = set()

    def add(self, kind: Kind, part: object, distribution: str) -> Entry:
        check_part(part, kind)
        name: str = getattr(part, "name")  # noqa: B009
        holder = self.entries.get((kind, name))
        # Running a notebook's cell again replaces what it registered before.
        if holder and holder.part is not part and holder.distribution != IN_PROCESS:
            raise PluginError(f"the {kind} name {name} is already taken by {holder.distribution}")
        if holder and holder.distribution != IN_PROCESS:
            return holder
        entry = Entry(name=name, kind=kind, distribution=distribution, part=part)
        self.entries[kind, name] = entry
        return entry

    def load_installed(self) -> None:
        found = [
            (point.dist.name if point.dist else "unknown", point)
            for point in entry_points(group=hooks.PROJECT)
        ]
        # Built-ins go first, so that a newcomer cannot take one of their names.
        found.sort(key=lambda pair: (pair[0] != hooks.PROJECT, pair[0], pair[1].name))
        for distribution, point in found:
            if _disabled(point.name, distribution) or not _allowed(point.name, distribution):
                self.switched_off.add(point.name)
                continue
            try:
                with redirect_stdout(sys.stderr):
                    offered = offered_by(point.load())
            except (Exception, SystemExit) as error:
                self._fail(point.name, distribution, error)
                continue
            for kind, part in offered:
                self._add_installed(kind, part, point.name, distribution)

    def _add_installed(self, kind: Kind, part: object, point: str, distribution: str) -> None:
        name = point
        try:
            name = str(getattr(part, "name", point))
            if _disabled(name):
                self.switched_off.add(name)
            else:
                self.add(kind, part, distribution)
        except Exception as error:
            self._fail(name, distribution, error)

    def _fail(self, name: str, distribution: str, error: BaseException) -> None:
        cause = str(error) if isinstance(error, PluginError) else f"{type(error).__name__}: {error}"
        self.failures.append(LoadFailure(name=name, distribution=distribution, error=cause))

    def of_kind(self, kind: Kind) -> Iterator[Entry]:
        return (entry for entry in self.entries.values() if entry.kind is kind)
