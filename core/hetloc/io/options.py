"""What the user can say about an input beyond what it says itself."""

import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from decimal import Decimal
from fractions import Fraction
from typing import Literal, Protocol, Self, TypeAlias

from attrs import evolve, field, frozen

from hetloc.errors import InputError
from hetloc.geometry.facilities import facility_names
from hetloc.geometry.graph import Graph
from hetloc.io.notes import warning_of_unused
from hetloc.io.numbers import given_number
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.metric import Metric
from hetloc.protocols.reader import Dialect, Reader
from hetloc.protocols.values.domain import Model
from hetloc.protocols.values.plain import Number
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import get_reader, get_setting
from hetloc.registry.resolve import from_file_if_named
from hetloc.runtime.files import StrPath
from hetloc.text import argument, listed, quoted

ROLES = ("position", "name", "wants", "source", "target", "length", "site", "node", "x", "y")
NETWORK_OPTIONS = (
    "one_way",
    "two_way",
    "largest_component",
    "node",
    "network_sheet",
    "coordinates",
)
TABLE_OPTIONS = (
    *("network", "distances", "distances_sheet", "weight", "step", *NETWORK_OPTIONS),
    *("position", "name", "wants", "source", "target", "length", "ignore_other_wants"),
)


class Frame(Protocol):
    """A data frame of pandas or polars."""

    @property
    def columns(self) -> object: ...


Numeric: TypeAlias = int | float | str | Decimal | Fraction
DecimalMark: TypeAlias = Literal["point", "comma"]
TableSource: TypeAlias = StrPath | Frame | Iterable[object]
NetworkSource: TypeAlias = Graph | TableSource


def _ends(line: Sequence[Numeric] | None) -> tuple[Number, Number] | None:
    if line is None:
        return None
    if isinstance(line, str) or len(line) != 2:
        raise InputError(f"line is a pair (first, last), not {quoted(line)}")
    return given_number(line[0], "an end of the line"), given_number(line[1], "an end of the line")


def _step(step: Numeric | None) -> Number | None:
    if step is None:
        return None
    if (exact := given_number(step, "the step")) <= 0:
        raise InputError(f"the step must be positive, not {quoted(step)}")
    return exact


def _columns(column: Mapping[str, str] | None) -> dict[str, str]:
    if not isinstance(column, Mapping | None):
        raise InputError(f"column is a dict such as {{'length': 'km'}}, not {quoted(column)}")
    for role in column or ():
        if role not in ROLES:
            raise InputError(f"a column's role is {listed(ROLES, 'or')}, not {quoted(role)}")
    return {role: str(title) for role, title in (column or {}).items()}


def _metric(metric: Metric | type[Metric] | StrPath | None) -> Metric | type[Metric] | str | None:
    return os.fspath(metric) if isinstance(metric, os.PathLike) else metric


def _reader(given: Reader | Dialect | StrPath | None) -> Reader | Dialect | None:
    return None if given is None else get_reader(from_file_if_named(given, Kind.READER))


def _names(names: str | Sequence[str] | None) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names or ())


@frozen(kw_only=True, eq=False)
class ReadOptions:
    """What a user can say about an input: the keyword arguments of :func:`read`, as one value.

    :param line: the line's first and last position; by default the outermost agent's or site's.
    :param real_line: positions are exact points of the real line, or of the interval ``line``.
    :param metric: any metric, its class, or its name or Python file with any fields, as in
        ``"circle:nodes=8"``.
    :param network: anything that :func:`read_network` takes; positions are then nodes' names.
    :param distances: a table with a row for each place and site, in place of a network; or
        ``{(place, site): distance}``.
    :param coordinates: a table that says where the network's nodes are, for maps.
    :param sites: a table or a list of the only places where facilities may go.
    :param also_sites: targets of ``distances`` to keep though ``sites`` leaves them out, such as
        those of existing facilities.
    :param prediction: a public guess at the best place for a facility.
    :param model: a mechanism's ``domain.model``, which supplies what no other option says.
    :param facilities: how many facilities there are, or all their names.
    :param facility: the facilities' names, as the command line's ``--facility`` gives them.
    :param ignore_other_wants: leave out, with a note, each answer that is none of those names.
    :param wants_all: everyone wants every facility. The source may then be a network alone,
        which stands for an agent on each node.
    :param layout: only positions matter, so a table needs no wants, and notation may have ``x``.
    :param shared: whether facilities may share a node.
    :param weight: the column that says how many people a row stands for.
    :param skip_unplaced: leave out, and count, the rows that have no position or coordinates.
    :param column: which column or attribute has a role, such as ``{"length": "km"}``. The roles
        are position, name, wants, source, target, length, site, node, x and y.
    :param step: the spacing of a line's nodes, and the precision of lengths.
    :param one_way: read each edge as directed, whatever the file says.
    :param two_way: read each edge as undirected, whatever the file says.
    :param largest_component: keep the largest part in which each node reaches every other.
    :param decimal: the decimal mark, where 1.200 could mean two things.
    :param encoding: the encoding of a text file that is neither Unicode nor Windows-1252.
    :param sheet: which sheet of a workbook holds the agents.
    :param network_sheet: which sheet holds the network; of the source, if no ``network`` is given.
    :param distances_sheet: likewise for the distances.
    :param sites_sheet: likewise for the sites.
    :param reader: a reader or a dialect to ask before those that are installed: itself, its name,
        or its Python file.
    """

    line: tuple[Number, Number] | None = field(default=None, converter=_ends)
    real_line: bool = False
    metric: Metric | type[Metric] | str | None = field(default=None, converter=_metric)
    network: NetworkSource | None = None
    distances: TableSource | None = None
    coordinates: TableSource | None = None
    sites: TableSource | None = None
    also_sites: tuple[str, ...] = field(default=None, converter=_names)
    prediction: Numeric | None = None
    model: Model | None = None
    facilities: int | Sequence[str] | None = None
    facility: tuple[str, ...] = field(default=None, converter=_names)
    ignore_other_wants: bool = False
    wants_all: bool = False
    shared: bool = False
    weight: str | None = None
    skip_unplaced: bool = False
    column: dict[str, str] = field(default=None, converter=_columns)
    step: Number | None = field(default=None, converter=_step)
    one_way: bool = False
    two_way: bool = False
    largest_component: bool = False
    decimal: DecimalMark | None = None
    encoding: str | None = None
    sheet: str | None = None
    network_sheet: str | None = None
    distances_sheet: str | None = None
    sites_sheet: str | None = None
    reader: Reader | Dialect | None = field(default=None, converter=_reader)
    layout: bool = False

    def __attrs_post_init__(self) -> None:
        if not self.given("sites", "sites_sheet"):
            self.refuse("site", because=f"there is no {argument('sites')}")
        if not self.facility and self.facilities is None:
            self.refuse("ignore_other_wants", because=f"there is no {argument('facility')}")
        if ("x" in self.column) != ("y" in self.column):
            raise InputError("name the columns of both x and y, or of neither")
        spaces = ("metric", "network", "distances")
        for rivals in (("line", *spaces), ("real_line", *spaces), ("one_way", "two_way")):
            if len(given := self.given(*rivals)) > 1:
                raise InputError(f"give {given[0]} or {given[1]}, not both")
        if isinstance(self.facilities, str):
            raise InputError(
                f"facilities is a list of names or a count, not {quoted(self.facilities)}"
            )
        if self.facility and self.facilities not in (None, len(self.facility)):
            raise InputError(f"give {argument('facility')} or {argument('facilities')}, not both")
        if self.decimal not in (None, "point", "comma"):
            raise InputError(f"decimal is point or comma, not {quoted(self.decimal)}")

    @property
    def undeclared(self) -> tuple[str, ...]:
        """The facilities, where neither the user nor the input names them."""
        return facility_names(self.model.facilities if self.model else 2)

    @property
    def declared(self) -> tuple[str, ...] | None:
        """The facilities' names, if the user gave them or their number."""
        if self.facility:
            return self.facility
        return None if self.facilities is None else facility_names(self.facilities)

    def sheet_for(self, part: str) -> str | None:
        """The value of an option such as ``network_sheet``; None for a part that has none."""
        name: str | None = getattr(self, part) if part.endswith("sheet") else None
        return name

    def without_agents(self) -> Self:
        """For reading a network alone, when ``sheet`` can mean no other sheet than its own."""
        return evolve(self, network_sheet=self.network_sheet or self.sheet)

    def warning_of_ignored(self) -> AbstractContextManager[None]:
        """Only some inputs have a use for these options, which is known once all are read."""
        names = ("sheet", "network_sheet", "distances_sheet", "sites_sheet", "encoding", "decimal")
        others = ("x", "y", "skip_unplaced", "ignore_other_wants", "reader")
        return warning_of_unused({n: spelt for n in (*names, *others) for spelt in self.given(n)})

    def given(self, *names: str) -> list[str]:
        """Those of these options and roles of columns that the user gave, as she spelt them."""
        found = []
        for name in names:
            if name in ROLES:
                if name in self.column:
                    flag = f"--column {name}="
                    found.append(argument("column", {name: self.column[name]}, flag=flag))
            elif (value := getattr(self, name)) is not None and value is not False:
                found.append(argument(name))
        return found

    def refuse(self, *names: str, because: str) -> None:
        """An option that would be ignored is an error, so that nobody believes it took effect."""
        if given := self.given(*names):
            raise InputError(f"{because}; leave out {listed(given)}")


def with_model(options: ReadOptions) -> ReadOptions:
    """Take from a mechanism's model what no option says otherwise."""
    if (model := options.model) is None:
        return options
    if model.setting and has_private_places(get_setting(model.setting)):
        options = evolve(options, layout=True, wants_all=True)
    if options.given("metric", "network", "distances"):
        return options
    if model.metric.is_line and model.metric.nodes is None:
        return evolve(options, real_line=True, line=options.line or model.metric.ends)
    return options if options.given("line", "real_line") else evolve(options, metric=model.metric)


def file_name(source: object) -> str | None:
    """What messages call a source; None if it is no file."""
    if not isinstance(source, str | os.PathLike):
        return None
    return "standard input" if source == "-" else str(source)
