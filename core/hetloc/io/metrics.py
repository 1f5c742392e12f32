"""The metric that the options name, such as the real line or a plugin's, before any agents."""

import json
import re
from collections.abc import Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from fractions import Fraction
from typing import TypeGuard, TypeVar

from attrs import evolve, fields_dict

from hetloc.errors import HetlocError, InputError, blame, blaming
from hetloc.geometry.discrete_line import DiscreteLine
from hetloc.geometry.real_line import RealLine
from hetloc.geometry.released import territory
from hetloc.geometry.territory import Territory
from hetloc.io.numbers import given_number, in_steps, last_place, multiples
from hetloc.io.options import NETWORK_OPTIONS, TABLE_OPTIONS, ReadOptions
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.plain import Node, Number
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import for_files, get_metric, register
from hetloc.registry.resolve import from_file_if_named
from hetloc.text import argument, decimal_text, quoted

_Instance = TypeVar("_Instance")


def _value(text: str) -> object:
    try:
        return json.loads(text, parse_float=str)
    except ValueError:
        return text


def _class(named: str | type[Metric]) -> type[Metric]:
    return get_metric(from_file_if_named(named, Kind.METRIC))


def _split(named: str) -> tuple[type[Metric], Json]:
    """The class and the fields in ``NAME:key=value,key=value``."""
    name, _, text = named.rpartition(":")
    kind = _class(name or text)
    given = re.split(r",(?=\s*\w+\s*=)", text)  # a value may be a list, with commas of its own
    if not all("=" in pair for pair in given):
        raise InputError(f"write a metric's fields as {name}:key=value, not {quoted(text)}")
    pairs = (pair.split("=", 1) for pair in given)
    return kind, {key.strip(): _value(value.strip()) for key, value in pairs}


def has_fields(metric: object) -> TypeGuard[str]:
    """Whether it is text such as ``circle:nodes=8``."""
    return isinstance(metric, str) and "=" in metric


def named_class(metric: str | type[Metric] | Metric | None) -> type[Metric] | None:
    """The class, if that is all that is given: itself, its name, or its Python file."""
    return _class(metric) if isinstance(metric, str | type) and not has_fields(metric) else None


def knowing(metric: str | type[Metric] | Metric | None) -> AbstractContextManager[object]:
    """Lets stored files name a metric that the user gave, though it is not installed."""
    if metric is None:
        return nullcontext()
    if has_fields(metric):
        kind, _ = _split(metric)
    else:
        kind = _class(metric) if isinstance(metric, str | type) else type(metric)
    is_known = any(each.name == kind.name for each in for_files(Kind.METRIC))
    return nullcontext() if is_known else register(kind)


def _evenly_spaced(count: int, ends: tuple[Number, Number] | None) -> list[Number]:
    first, last = ends or (1, count)
    return [first + Fraction(at, max(count - 1, 1)) * (last - first) for at in range(count)]


def chosen_metric(options: ReadOptions, nodes: int | None = None) -> Metric | None:
    """None if the options name none. ``nodes`` is its size, where the input implies one."""
    named = options.metric
    if options.real_line:
        return RealLine(options.line, grid=_evenly_spaced(nodes, options.line) if nodes else None)
    if not isinstance(named, str | type):
        return named
    if has_fields(named):
        kind, fields = _split(named)
        with blaming(f"the metric {kind.name}", f"the fields {quoted(named.rpartition(':')[2])}"):
            return kind.from_json(fields)
    kind = _class(named)
    if nodes is None:
        with suppress(Exception):  # it may need no fields
            return kind.from_json({})
        example = f"{named if isinstance(named, str) else kind.name}:KEY=VALUE"
        raise InputError(
            f"nothing says how large the metric {kind.name} is; give the fields that it is "
            f"stored with, as in {argument('metric', example)}"
        )
    try:
        return kind.with_nodes(nodes)
    except HetlocError:
        raise
    except Exception as error:
        raise blame(f"the metric {kind.name}", f"{nodes} nodes", error) from error


def without_agents(options: ReadOptions, count: int | None) -> Territory:
    """The space that the options name, with ``count`` nodes, for agents to be put on.

    What reads files is imported only if one is named, as most audits name none.
    """
    line = options.line if count is None else (options.step or 1, count * (options.step or 1))
    sites = None
    if (metric := chosen_metric(options, count)) is not None:
        options.refuse(*TABLE_OPTIONS, because=f"the {metric} is read from no file")
        if count is not None and len(metric.places or ()) != count:
            raise InputError(f"the {metric} does not have {count:,} nodes; leave out --nodes")
        if options.sites is not None:
            from hetloc.io.sites import sites_on

            sites = sites_on(metric, options)
    elif line is not None:
        edges = (*NETWORK_OPTIONS, "source", "target", "length")
        options.refuse(*edges, because="a line has no edges")
        if options.sites is not None:
            from hetloc.io.sites import sites_on_a_line

            sites = sites_on_a_line(options)
        step = options.step or last_place([*line, *(sites.nodes if sites else ())])
        first, last = multiples(in_steps(line, step, "end"), step)
        metric, sites = DiscreteLine(first, last, step), sites and sites.rounded(step)
    else:
        from hetloc.io.territories import network_alone

        return network_alone(options)
    nodes, names = (sites.nodes, sites.names) if sites else ((), {})
    return territory(
        metric,
        agents=(),
        sites=nodes,
        site_names={node: name for node, name in names.items() if metric.has_node(node)},
        facilities=options.declared or options.undeclared,
        shared=options.shared,
    )


def listed_places(metric: Metric, count: int) -> Sequence[Node]:
    """The places that this many characters of notation, or ``--nodes``, stand for."""
    if len(places := metric.places or ()) != count:
        raise InputError(
            f"the {metric} lists {len(places):,} places, not {count:,}; give notation with a "
            "character for each, or a table of positions"
        )
    return places


def point_on(metric: Metric, value: object, what: str) -> Node:
    """The point that a user's text or number stands for."""
    text = str(value).strip()
    if not metric.is_line and (metric.has_place(text) or metric.has_node(text)):
        return text
    try:
        point = metric.as_point(given_number(text, f"the {what}"))
    except InputError:
        if metric.is_line:
            raise
        point = text
    if not (metric.has_place(point) or metric.has_node(point)):
        raise InputError(f"the {what} {quoted(decimal_text(point))} is not on the {metric}")
    return point


def with_prediction(instance: _Instance, options: ReadOptions) -> _Instance:
    if options.prediction is None or not isinstance(instance, Territory):
        options.refuse("prediction", because="this instance lists its own placements and costs")
        return instance
    return evolve(instance, prediction=point_on(instance.metric, options.prediction, "prediction"))


def moved_to(metric: Metric, instance: Territory, places: Sequence[Node]) -> Territory:
    """The same agents, at these places of another metric."""
    kept = fields_dict(Territory).keys() - {"metric", "agents", "_cache"}
    return territory(metric, agents=places, **{name: getattr(instance, name) for name in kept})
