"""Notation such as 12B21, and the options that apply to an instance that is already whole."""

import os
import re
from typing import Any

from attrs import evolve

from hetloc.errors import InputError
from hetloc.geometry.discrete_line import DiscreteLine
from hetloc.geometry.line import SYMBOLS, Line
from hetloc.geometry.real_line import RealLine
from hetloc.geometry.released import territory
from hetloc.geometry.territory import Territory
from hetloc.io.metrics import chosen_metric, listed_places, moved_to, point_on
from hetloc.io.options import TABLE_OPTIONS, ReadOptions, with_model
from hetloc.runtime.files import is_file
from hetloc.text import argument, quoted, shortened

_NOTATION = re.compile(r"[.012Bb]+")
_LAYOUT = re.compile(r"[.xX012Bb]+")
_POSITION = r" *-?(?:[0-9]+(?:[./][0-9]+)?|\.[0-9]+)(?::[012Bb])? *"
_POSITIONS = re.compile(rf"(?:{_POSITION},)+(?:{_POSITION})?")


def is_positions(text: str) -> bool:
    """Whether it is a list such as 0,1/2,1, or with what each agent wants, 0:1,1/2:B."""
    return _POSITIONS.fullmatch(text) is not None


def from_argument(source: str, options: ReadOptions) -> Territory | None:
    """None if the text is rather the name of a file."""
    if (_LAYOUT if options.layout else _NOTATION).fullmatch(source) or is_positions(source):
        if is_file(source):
            raise InputError(
                f"{source} is both notation and a file; for the file, write ./{source}"
            )
        return _from_notation(source, options)
    looks_like_path = re.search(r"[/\\]|\.[a-zA-Z]{3,}$", source) and not _LAYOUT.fullmatch(source)
    if source == "-" or looks_like_path or os.path.exists(source):  # noqa: PTH110
        return None
    try:
        return _from_notation(source, options)
    except InputError as error:
        raise InputError(f"{error}. Nor is there a file of that name") from None


def from_lines(text: str, options: ReadOptions) -> list[Territory]:
    instances = []
    for number, row in enumerate(text.splitlines(), 1):
        if notation := row.partition("#")[0].strip():
            try:
                instances.append(_from_notation(notation, options))
            except InputError as error:
                raise type(error)(f"line {number}: {error}") from None
    if not instances:
        raise InputError("it holds no instance")
    return instances


def _from_positions(text: str, options: ReadOptions) -> Territory:
    metric = chosen_metric(options)
    if metric is None:
        raise InputError(
            f"{quoted(text)} lists positions; give {argument('real_line', True)}, or write one "
            "character a node, as in 12B21"
        )
    agents = []
    for position, _, symbol in (each.partition(":") for each in text.rstrip(",").split(",")):
        if not (symbol or options.layout or options.wants_all):
            raise InputError(
                f"nothing says what the agent at {position.strip()} wants; write it as in 0:1,1/2:B"
                f", or give {argument('wants_all', True)}"
            )
        wants = SYMBOLS["0" if options.wants_all else symbol.strip().upper() or "0"]
        agents.append((point_on(metric, position, "position"), wants))
    agents.sort(key=lambda agent: metric.place_rank(agent[0]))
    homes, reports = zip(*agents, strict=True)
    facilities = options.declared or options.undeclared
    instance = territory(
        metric, agents=homes, reports=reports, facilities=facilities, shared=options.shared
    )
    return _adjusted(instance, evolve(options, line=None, real_line=False, metric=None))


def _from_notation(notation: str, options: ReadOptions) -> Territory:
    if is_positions(notation):
        return _from_positions(notation, options)
    if options.layout:
        if not _LAYOUT.fullmatch(notation):
            raise InputError(
                f"{quoted(notation)} is no layout: write x for an agent and . for an empty node"
            )
        notation = re.sub("[xX]", "0", notation)
    if len(notation) == 1 and options.line:
        notation += "."
    line = Line.parse(notation)
    metric = chosen_metric(options, line.last)
    if metric is None and options.line and options.line[1] - options.line[0] == line.last - 1:
        metric = DiscreteLine(*options.line)
    instance: Territory = line
    if metric is not None:
        places = listed_places(metric, line.last)
        instance = moved_to(metric, line, [places[node - 1] for node in line.agents])
        options = evolve(options, line=None, real_line=False, metric=None)
    if options.wants_all:
        instance = evolve(instance, reports=[()] * len(line.agents))
    if (facilities := options.declared or options.undeclared) != line.facilities:
        instance = evolve(instance, facilities=facilities, shared=options.shared)
    return _adjusted(instance, options)


def from_territory(instance: Territory, options: ReadOptions) -> Territory:
    """A model never replaces an instance's own metric, but may lift a line to the real line."""
    implied = with_model(options)
    is_lifted = implied.real_line and instance.metric.is_line and not instance.is_continuous
    return _adjusted(instance, implied if is_lifted else options)


def _adjusted(instance: Territory, options: ReadOptions) -> Territory:
    """Apply the options to an instance that already has its own nodes and facilities."""
    own = instance.metric
    unfit = (*TABLE_OPTIONS, "metric", *(() if own.is_line else ("line", "real_line")))
    if options.given(*unfit):  # describing a large instance takes time
        options.refuse(*unfit, because=f"{shortened(instance)} has its own nodes, and is no table")
    if options.declared not in (None, instance.facilities):
        options.refuse("facilities", "facility", because="the instance names its own facilities")
    changes: dict[str, Any] = {"shared": True} if options.shared else {}
    if options.real_line or options.line:
        if options.real_line or instance.is_continuous:
            grid: Any = own.places if instance.is_continuous and not options.line else None
            ends = options.line or (own.ends if instance.is_continuous else None)
            instance = moved_to(RealLine(ends, grid=grid), instance, instance.agents)
        elif options.line:
            changes |= {"first": options.line[0], "last": options.line[1]}
    if options.wants_all:
        changes["reports"] = [range(len(instance.facilities))] * len(instance.agents)
    if options.sites is not None:
        from hetloc.io.sites import sites_on

        sites = sites_on(instance.metric, options)
        changes |= {"sites": sites.nodes, "site_names": {**instance.site_names, **sites.names}}
    return evolve(instance, **changes) if changes else instance
