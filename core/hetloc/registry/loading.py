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
from hetloc.registry.entries import Entry, Kind, LoadFailure, check_part
from hetloc.registry.offers import Offers, wrapped

IN_PROCESS = "(in-process)"
_NEEDED_TO_READ = (Kind.READER, Kind.METRIC)


def _canonical(name: str) -> str:
    return re.sub(r"[-_.]+", "-", name.strip()).lower()


def _named_in(variable: str, *names: str) -> bool:
    listed = map(_canonical, os.environ.get(variable, "").split(","))
    return not set(listed).isdisjoint(map(_canonical, names))


def _disabled(*names: str) -> bool:
    return _named_in("HETLOC_DISABLE_PLUGINS", *names)


def _allowed(*names: str) -> bool:
    return "HETLOC_ONLY_PLUGINS" not in os.environ or _named_in("HETLOC_ONLY_PLUGINS", *names)


class Registry:
    def __init__(self) -> None:
        self.entries: dict[tuple[Kind, str], Entry] = {}
        self.failures: list[LoadFailure] = []
        self.switched_off: set[str] = set()
        self.unlisted: set[tuple[Kind, str]] = set()
        """Built-in parts that were not asked for, but that files are read with."""
        self.own_packages = {hooks.PROJECT}
        """The top-level packages that come with hetloc."""
        self.plugin_packages: set[str] = set()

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

    def load_installed(self) -> None:
        points = entry_points(group=hooks.PROJECT)
        # Each time that a distribution is asked for its name, it parses all its metadata.
        names = {each: each.name if each else "unknown" for each in {p.dist for p in points}}
        found = [(names[point.dist], point) for point in points]
        # Built-ins go first, so that a newcomer cannot take one of their names.
        found.sort(key=lambda pair: (pair[0] != hooks.PROJECT, pair[0], pair[1].name))
        wrappers = []
        for distribution, point in found:
            packages = self.own_packages if distribution == hooks.PROJECT else self.plugin_packages
            packages.add(point.value.partition(":")[0].partition(".")[0])
            is_off = _disabled(point.name, distribution) or not _allowed(point.name, distribution)
            if is_off:
                self.switched_off.add(point.name)
                if distribution != hooks.PROJECT or _disabled(point.name):
                    continue
            try:
                with redirect_stdout(sys.stderr):
                    offers = Offers(point.load())
            except (Exception, SystemExit) as error:
                self._fail(point.name, distribution, error)
                continue
            for slip in offers.slips:
                self._fail(point.name, distribution, PluginError(slip))
            for kind, part in offers.parts:
                if is_off and kind not in _NEEDED_TO_READ:
                    continue
                self._add_installed(kind, part, point.name, distribution)
                if is_off:
                    self.unlisted.add((kind, check_part(part, kind)))
            wrappers += [(point.name, distribution, *each) for each in offers.wrappers]
        for name, distribution, kind, wrapper in wrappers:
            try:
                with redirect_stdout(sys.stderr):
                    self.wrap(kind, wrapper, distribution)
            except (Exception, SystemExit) as error:
                self._fail(name, distribution, error)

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
