"""The one entry to reading: works out what a source is, and applies the options."""

import json
import os
import re
import sys
from collections.abc import Mapping, Sequence
from typing import Any

from attrs import evolve

from hetloc.documents.instances import from_document, to_document
from hetloc.errors import InputError, TooLargeError
from hetloc.files import MAX_FILE_BYTES, StrPath, is_file, parse_json, read_bytes, write_atomically
from hetloc.geometry.line import Line
from hetloc.geometry.network import Network
from hetloc.geometry.territory import MAX_AGENTS, Territory, facility_names
from hetloc.protocols.instance import Instance
from hetloc.reading import grids, tables
from hetloc.reading.networks import read_network
from hetloc.reading.options import ReadOptions
from hetloc.reading.values import values_grid
from hetloc.text import quoted, shortened

_NOTATION = re.compile(r"[.012Bb]+")
_LAYOUT = re.compile(r"[.xX012Bb]+")


def read(
    source: Any,
    *,
    line: tuple[int, int] | None = None,
    network: Any = None,
    facilities: int | Sequence[str] | None = None,
    shared: bool = False,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Line | Network:
    """Read one instance from notation, a path, ``"-"``, plain values or a data frame.

    :param line: the line's first and last position; by default the outermost agents'.
    :param network: anything that :func:`read_network` takes; positions are then node names.
    :param facilities: all the facilities' names, if the source does not show them clearly.
    :param shared: whether facilities may share a node.
    :param encoding: the encoding of a text file that is neither Unicode nor Windows-1252.
    :param sheet: which sheet of a workbook to read.
    """
    options = read_options(line, network, facilities, shared, encoding, sheet)
    return only(read_with(source, options), source)


def read_all(
    source: Any,
    *,
    line: tuple[int, int] | None = None,
    network: Any = None,
    facilities: int | Sequence[str] | None = None,
    shared: bool = False,
    encoding: str | None = None,
    sheet: str | None = None,
) -> list[Line | Network]:
    """Like :func:`read`, for a source that may hold one instance in notation a line."""
    return read_with(source, read_options(line, network, facilities, shared, encoding, sheet))


def save(instance: Territory, path: StrPath) -> None:
    """Write an instance as versioned JSON, atomically."""
    write_atomically(path, json.dumps(to_document(instance)) + "\n")


def as_instance(source: Any) -> Instance:
    """An Instance as it is, and anything else through :func:`read`."""
    instance: Instance = source if hasattr(source, "with_reports") else read(source)
    return instance


def read_options(
    line: tuple[int, int] | None = None,
    network: Any = None,
    facilities: int | Sequence[str] | None = None,
    shared: bool = False,
    encoding: str | None = None,
    sheet: str | None = None,
) -> ReadOptions:
    if line is not None and network is not None:
        raise InputError("give --line or --network, not both")
    if isinstance(facilities, str):
        raise InputError(f"facilities is a list of names or a count, not {quoted(facilities)}")
    return ReadOptions(
        line=line,
        network=None if network is None else read_network(network, encoding=encoding),
        facilities=None if facilities is None else facility_names(facilities),
        shared=shared,
        encoding=encoding,
        sheet=sheet,
    )


def only(instances: list[Line | Network], source: object) -> Line | Network:
    if len(instances) != 1:
        raise InputError(f"{source} holds {len(instances):,} instances; give one at a time here")
    return instances[0]


def read_with(source: Any, options: ReadOptions) -> list[Line | Network]:
    if isinstance(source, Line | Network):
        return [_adjusted(source, options)]
    if isinstance(source, Mapping) and "format" in source:
        return [_adjusted(from_document(dict(source), "the document"), options)]
    if not isinstance(source, str | os.PathLike):
        return [tables.read_table(values_grid(source), options)]
    if isinstance(source, str) and source != "-":
        looks_like_path = re.search(r"[/\\]|\.[a-zA-Z]{3,}$", source) and not _LAYOUT.fullmatch(
            source
        )
        is_notation = (_LAYOUT if options.layout else _NOTATION).fullmatch(source)
        if is_notation and is_file(source):
            raise InputError(
                f"{source} is both notation and a file; for the file, write ./{source}"
            )
        if is_notation:
            return [_from_notation(source, options)]
        if not looks_like_path and not os.path.exists(source):  # noqa: PTH110
            try:
                return [_from_notation(source, options)]
            except InputError as error:
                raise InputError(f"{error}. Nor is there a file of that name") from None
    name = "standard input" if source == "-" else str(source)
    data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1) if source == "-" else read_bytes(source)
    try:
        return _from_bytes(data, options, name)
    except InputError as error:
        raise (error if str(error).startswith(name) else type(error)(f"{name}: {error}")) from None


def _from_bytes(data: bytes, options: ReadOptions, name: str) -> list[Line | Network]:
    if len(data) > MAX_FILE_BYTES:
        raise TooLargeError(f"the limit on size is {MAX_FILE_BYTES // 2**20} MiB")
    if grids.is_workbook(data):
        grid = grids.workbook_grid(data, tables.is_header, options.sheet)
    else:
        text = grids.decode(data, options.encoding)
        start = text[:10_000].strip()
        if not start and not text.strip():
            raise InputError("it is empty")
        if start.startswith("{") or name.lower().endswith(".json"):
            return [_adjusted(from_document(parse_json(text, name), name), options)]
        if text.count("\n") > 2 * MAX_AGENTS:
            raise TooLargeError(f"it has too many rows: the limit is {MAX_AGENTS:,} agents")
        grid = grids.text_grid(text, tables.is_header)
        uncommented = re.sub("#.*", "", start)
        if grid is None and not re.search("[,;]|\\S\t\\S", uncommented):
            return _from_notations(text, options)
    if grid is None:
        raise InputError(tables.NO_HEADER)
    return [tables.read_table(grid, options)]


def _from_notations(text: str, options: ReadOptions) -> list[Line | Network]:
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


def _from_notation(notation: str, options: ReadOptions) -> Line | Network:
    if options.layout:
        if not _LAYOUT.fullmatch(notation):
            raise InputError(
                f"{quoted(notation)} is no layout: write x for an agent and . for an empty node"
            )
        notation = re.sub("[xX]", "0", notation)
    if len(notation) == 1 and options.line:
        notation += "."
    line = Line.parse(notation)
    if options.line and options.line[1] - options.line[0] == line.last - 1:
        shift = options.line[0] - 1
        line = evolve(
            line, first=1 + shift, last=line.last + shift, agents=[n + shift for n in line.agents]
        )
    if options.facilities is not None:
        line = evolve(line, facilities=options.facilities, shared=options.shared)
    return _adjusted(line, options)


def _adjusted(instance: Line | Network, options: ReadOptions) -> Line | Network:
    """Apply the options to an instance that already has its own nodes and facilities."""
    if options.network or (options.line and isinstance(instance, Network)):
        raise InputError(
            f"{shortened(instance)} has its own nodes; --network and --line go with a table"
        )
    if options.facilities is not None and tuple(options.facilities) != instance.facilities:
        raise InputError("the instance names its own facilities; leave --facilities out")
    if options.line and isinstance(instance, Line):
        instance = evolve(instance, first=options.line[0], last=options.line[1])
    return evolve(instance, shared=True) if options.shared else instance
