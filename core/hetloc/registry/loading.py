"""Loads plugins one at a time, so that a broken one cannot stop the rest.

Another package's plugin is loaded at once, as it may offer or wrap anything. One of hetloc's own
waits until its name or its kind is asked for.
"""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, redirect_stdout
from importlib.metadata import EntryPoint, entry_points
from typing import Any

import pluggy

from hetloc.errors import PluginError
from hetloc.protocols import hooks
from hetloc.registry.entries import HOOKS, Entry, Kind, LoadFailure, check_part
from hetloc.registry.offers import Offers, wrapped

IN_PROCESS = "(in-process)"


def _canonical(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name.strip()).lower()


class _Names:
    """The plugins and packages that a variable of the environment lists."""

    def __init__(self, variable: str) -> None:
        self._is_set = variable in os.environ
        self._names = set(map(_canonical, os.environ.get(variable, "").split(","))) - {""}

    def __bool__(self) -> bool:
        return self._is_set

    def has_any(self, *names: str) -> bool:
        return bool(self._names) and not self._names.isdisjoint(map(_canonical, names))


def kinds_of(point: EntryPoint) -> list[Kind]:
    """What one of hetloc's own offers, as a folder or module such as ``readers`` says."""
    path = point.module.split(".")
    named = [k for k, hook in HOOKS.items() if k in path or hook.removeprefix("hetloc_") in path]
    return named or list(Kind)


class Registry:
    def __init__(self) -> None:
        self.entries: dict[tuple[Kind, str], Entry] = {}
        self.failures: list[LoadFailure] = []
        self.switched_off: set[str] = set()
        self.own_packages = {hooks.PROJECT}
        """The top-level packages that come with hetloc."""
        self.plugin_packages: set[str] = set()
        self._disabled = _Names("HETLOC_DISABLE_PLUGINS")
        self._only = _Names("HETLOC_ONLY_PLUGINS")
        self._own: dict[Kind, list[EntryPoint]] = {kind: [] for kind in Kind}
        self._waiting = set(Kind)
        self._made: dict[str, list[tuple[Kind, object]]] = {}

    def load_installed(self) -> None:
        points = entry_points(group=hooks.PROJECT)
        # Each time that a distribution is asked for its name, it parses all its metadata.
        names = {each: each.name if each else "unknown" for each in {p.dist for p in points}}
        others = []
        for point in sorted(points, key=lambda point: (names[point.dist], point.name)):
            distribution, package = names[point.dist], point.value.partition(":")[0].split(".")[0]
            if not (is_on := self._is_on(point.name, distribution)):
                self.switched_off.add(point.name)
            if distribution == hooks.PROJECT:
                self.own_packages.add(package)
                for kind in kinds_of(point):
                    self._own[kind].append(point)
            else:
                self.plugin_packages.add(package)
                others += [(point, distribution)] * is_on
        # Only here: two threads that did this to load one of hetloc's own might never undo it.
        with redirect_stdout(sys.stderr) if others else nullcontext():
            self._load_others(others)

    def _load_others(self, others: list[tuple[EntryPoint, str]]) -> None:
        wrappers = []
        for point, distribution in others:
            with self._isolated(point.name, distribution):
                offers = Offers(point.load())
                for slip in offers.slips:
                    self._fail(point.name, distribution, PluginError(slip))
                for kind, part in offers.parts:
                    self.load_own(kind)  # first, so that a newcomer cannot take one of their names
                    self._add_installed(kind, part, point.name, distribution)
                wrappers += [(point.name, distribution, *each) for each in offers.wrappers]
        for name, distribution, kind, wrapper in wrappers:
            with self._isolated(name, distribution):
                self.wrap(kind, wrapper, distribution)

    def load_own(self, *kinds: Kind) -> None:
        for kind in filter(self._waiting.__contains__, kinds):
            for point in self._own[kind]:
                if self._is_on(point.name, hooks.PROJECT):
                    for part in self._own_parts(point, kind):
                        self._add_installed(kind, part, point.name, hooks.PROJECT)
            self._waiting.discard(kind)

    def of_kind(self, kind: Kind) -> list[Entry]:
        self.load_own(kind)
        return [entry for entry in list(self.entries.values()) if entry.kind is kind]

    def loaded(self) -> list[Entry]:
        """Each part that has been made so far, whether or not the rest of its kind has."""
        own = [
            Entry(name=check_part(part, kind), kind=kind, distribution=hooks.PROJECT, part=part)
            for parts in list(self._made.values())
            for kind, part in parts
            if kind in self._waiting
        ]
        return [*own, *self.entries.values()]

    def named(self, kind: Kind, name: str) -> Any:
        """The part of this name, where that is found without loading the rest of its kind."""
        if entry := self.entries.get((kind, name)):
            return entry.part
        if kind not in self._waiting or not self._is_on(name, hooks.PROJECT):
            return None
        points = (point for point in self._own[kind] if point.name == name)
        parts = (part for point in points for part in self._own_parts(point, kind))
        return next((part for part in parts if check_part(part, kind) == name), None)

    def left_out(self, kind: Kind) -> tuple[list[object], list[str]]:
        """Of hetloc's own that are off: the parts that nobody named, and the names that were."""
        parts, refused = [], []
        for point in self._own[kind] if self._only or self._disabled else ():
            if self._disabled.has_any(point.name):
                refused.append(point.name)
                continue
            for part in self._own_parts(point, kind):
                if self._disabled.has_any(name := check_part(part, kind)):
                    refused.append(name)
                elif not self._is_on(point.name, hooks.PROJECT):
                    parts.append(part)
        return parts, refused

    def add(self, kind: Kind, part: object, distribution: str) -> Entry:
        name = check_part(part, kind)
        holder = self.entries.get((kind, name))
        # Running a notebook's cell again replaces what it registered before.
        if holder and holder.part is not part and holder.distribution != IN_PROCESS:
            raise PluginError(f"the {kind} name {name} is already taken by {holder.distribution}")
        if holder and holder.distribution != IN_PROCESS:
            return holder
        entry = Entry(name=name, kind=kind, distribution=distribution, part=part)
        self.entries[kind, name] = entry
        return entry

    def wrap(self, kind: Kind, wrapper: pluggy.HookImpl, distribution: str) -> None:
        """Keep what a hook wrapper leaves of this kind, and add what it adds."""
        before = {id(entry.part): entry for entry in self.of_kind(kind)}
        after = wrapped(kind, wrapper, [entry.part for entry in before.values()])
        for part in after:
            check_part(part, kind)
        for key in before.keys() - set(map(id, after)):
            del self.entries[kind, before[key].name]
        for part in after:
            self.add(
                kind, part, before[id(part)].distribution if id(part) in before else distribution
            )

    def _is_on(self, *names: str) -> bool:
        is_allowed = not self._only or self._only.has_any(*names)
        return is_allowed and not self._disabled.has_any(*names)

    def _own_parts(self, point: EntryPoint, kind: Kind) -> list[object]:
        if point.name not in self._made:
            parts: list[tuple[Kind, object]] = []
            with self._isolated(point.name, hooks.PROJECT):
                parts += Offers(point.load()).parts
            self._made.setdefault(point.name, parts)  # of two threads, both keep the first's
        return [part for its_kind, part in self._made[point.name] if its_kind is kind]

    def _add_installed(self, kind: Kind, part: object, point: str, distribution: str) -> None:
        name = point
        try:
            name = str(getattr(part, "name", point))
            if self._disabled.has_any(name):
                self.switched_off.add(name)
            else:
                self.add(kind, part, distribution)
        except Exception as error:
            self._fail(name, distribution, error)

    @contextmanager
    def _isolated(self, name: str, distribution: str) -> Iterator[None]:
        try:
            yield
        except (Exception, SystemExit) as error:
            self._fail(name, distribution, error)

    def _fail(self, name: str, distribution: str, error: BaseException) -> None:
        cause = str(error) if isinstance(error, PluginError) else f"{type(error).__name__}: {error}"
        self.failures.append(LoadFailure(name=name, distribution=distribution, error=cause))
