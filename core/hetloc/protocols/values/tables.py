"""What a reader makes of a file: a table of text cells, or a network's links."""

import re
from array import array
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Self, TypeAlias

from attrs import Factory, evolve, frozen

from hetloc.errors import InputError, TooLargeError
from hetloc.protocols.values.plain import Report
from hetloc.text import quoted

Row: TypeAlias = Sequence[str]
Attributes: TypeAlias = Mapping[str, object]

MAX_ROWS = 5_000_000
MAX_CELLS = 100_000_000
DECIMAL = r"[+-]?(?:[0-9]{1,30}(?:\.[0-9]{0,60})?|\.[0-9]{1,60})(?:[eE][+-]?[0-9]{1,2})?"
_BATCH = 256


class Numeral(str):
    """A value that its source held as a number, so that its point is certainly a decimal one."""

    __slots__ = ()


def _float_text(value: float) -> str:
    """A float's digits, less the noise that arithmetic leaves in the last few of them."""
    if abs(value) >= 2**53:
        return f"about {value}"  # it has lost digits, and the prefix makes it fail to parse
    if value.is_integer():
        return str(int(value))
    if float(f"{value:.15g}") != value:
        for digits in (15, 12):
            short = float(f"{value:.{digits}g}")
            if short == float(f"{value:.{digits - 4}g}"):
                return _float_text(short)
    # The difference of two large numbers is right only to about the ten digits that a sheet shows.
    shown = float(f"{value:.10g}")
    if abs(value) < 10**4 and float(f"{value:.12g}") != value and shown == float(f"{value:.5g}"):
        return _float_text(shown)
    return Numeral(float(value))


def cell_text(value: object) -> str:
    if isinstance(value, str):
        return value
    if value is None or (isinstance(value, float) and value != value):  # noqa: PLR0124
        return ""
    if isinstance(value, float):
        return _float_text(value)
    return Numeral(value) if isinstance(value, Decimal | Fraction) else str(value)


def _check_size(rows: int, columns: int) -> None:
    if rows > MAX_ROWS or rows * columns > MAX_CELLS:
        raise TooLargeError(
            f"the limits for a table are {MAX_ROWS:,} rows and {MAX_CELLS:,} cells; "
            "delete the columns that are not needed"
        )


@frozen(eq=False)
class Table:
    """Columns of text under a header. :meth:`of` makes one from rows of any values."""

    header: Row
    columns: Sequence[Sequence[str]]
    rows: Sequence[int]
    """Each row's number, as its editor shows it."""
    name: str = ""
    """What ``--sheet`` calls it, in a file of several tables."""
    hidden: bool = False
    """Whether it is to be read only by name, or if no other table will do."""
    roles: Mapping[str, int] = Factory(dict)
    """The columns whose roles are known, such as position, wants, x and y."""
    notes: Sequence[str] = ()
    """What the user is told if this is the table that is read."""
    faults: Mapping[int, str] = Factory(dict)
    """For a column that cannot be trusted, why. Using it is an error."""
    facilities: Sequence[str] = ()
    reports: Sequence[Report] | None = None
    """What each row wants of the :attr:`facilities`, once a :class:`Dialect` has worked it out."""
    delimiter: str | None = None
    overflow: Mapping[int, str] = Factory(dict)
    """For the number of a row that is wider than the header, its first cell too many."""
    describe: Callable[[int], str] = "row {}".format

    @classmethod
    def of(
        cls,
        header: Iterable[object],
        rows: Iterable[Iterable[object]],
        *,
        first_row: int = 2,
        name: str = "",
        roles: Mapping[str, int] | None = None,
    ) -> Self:
        """A table from text, numbers and None. Blank rows are left out, and short ones padded."""
        records = enumerate((list(map(cell_text, row)) for row in rows), first_row)
        table = cls.of_text(list(map(cell_text, header)), records)
        return evolve(table, name=name, roles=roles or {})

    @classmethod
    def of_text(cls, header: Row, records: Iterable[tuple[int, Row]]) -> Self:
        """Like :meth:`of`, and faster, for numbered rows that are text already."""
        width, numbers, overflow = len(header), array("l"), dict[int, str]()
        columns: list[list[str]] = [[] for _ in header]
        # Sharing equal cells keeps a million rows of "yes" from taking a million strings.
        common: dict[int, dict[str, str]] = {}
        filled = (record for record in records if "".join(record[1]).strip())
        while batch := list(islice(filled, _BATCH)):
            _check_size(len(numbers) + len(batch), width)
            batch_numbers, rows = zip(*batch, strict=True)
            numbers.extend(batch_numbers)
            if set(map(len, rows)) != {width}:
                overflow |= {n: row[width] for n, row in batch if "".join(row[width:]).strip()}
                rows = tuple([*row[:width], *[""] * (width - len(row))] for row in rows)
            for at, texts in enumerate(zip(*rows, strict=True)):
                if at not in common:
                    distinct = {text: text for text in texts if type(text) is str}
                    common[at] = distinct if 2 * len(distinct) < _BATCH else {}
                columns[at].extend(map(common[at].get, texts, texts) if common[at] else texts)
        return cls(header, columns, numbers, overflow=overflow)

    def __getitem__(self, at: int) -> Sequence[str]:
        """The cells of a column that is going to be used."""
        if at in self.faults:
            raise InputError(self.faults[at])
        return self.columns[at]

    def row(self, index: int) -> Row:
        """The cells of a row, counted from 0."""
        return [column[index] for column in self.columns]

    def where(self, index: int) -> str:
        """What a message calls that row."""
        return self.describe(self.rows[index])

    def only(self, indices: Sequence[int]) -> Self:
        """The table with just these rows, in this order."""
        return evolve(
            self,
            columns=[[column[at] for at in indices] for column in self.columns],
            rows=[self.rows[at] for at in indices],
            reports=self.reports and [self.reports[at] for at in indices],
        )

    def without(self, indices: Iterable[int]) -> Self:
        """The table less these rows."""
        if not (dropped := set(indices)):
            return self
        return self.only([at for at in range(len(self.rows)) if at not in dropped])

    def without_columns(self, dropped: Collection[int]) -> Self:
        """The table less these columns."""
        kept = [at for at in range(len(self.header)) if at not in dropped]
        return evolve(
            self,
            header=[self.header[at] for at in kept],
            columns=[self.columns[at] for at in kept],
            faults={new: self.faults[at] for new, at in enumerate(kept) if at in self.faults},
            roles={role: kept.index(at) for role, at in self.roles.items() if at in kept},
        )


def _attribute_table(items: Sequence[Attributes], describe: Callable[[int], str]) -> Table:
    titles = list(dict.fromkeys(title for item in items for title in item))
    _check_size(len(items), 2 * len(titles))
    is_decimal = re.compile(DECIMAL).fullmatch
    texts = (map(cell_text, [item.get(title) for item in items]) for title in titles)
    columns = [
        [Numeral(text) if not text.isdecimal() and is_decimal(text) else text for text in each]
        for each in texts
    ]
    return Table(list(map(str, titles)), columns, range(len(items)), describe=describe)


@frozen(kw_only=True, eq=False)
class Links:
    """A network as its file states it. hetloc chooses the lengths and the names, and checks it."""

    sources: Sequence[Hashable]
    targets: Sequence[Hashable]
    one_way: Sequence[bool | None] | None
    """Whether each edge is directed, if the file says. An edge with None leads back too, unless
    the way back is listed as well."""
    edge_data: Table
    """What else the file says of each edge, among which may be its length."""
    nodes: Sequence[Hashable] = ()
    """The nodes that the file lists apart from its edges."""
    node_data: Table | None = None
    known_by_label: bool = False
    """Whether the format's ids are mere serial numbers, and its labels the real names."""
    zones: Sequence[Hashable] = ()
    """The nodes at which a path may start or end, but through which none may pass."""
    facilities: int | None = None
    """How many facilities the file asks for."""
    preamble: str = ""
    """The start of the file's text, in whose comments a :class:`Dialect` may find directions."""

    @classmethod
    def of(
        cls,
        edges: Sequence[tuple[Hashable, Hashable, Attributes]],
        nodes: Mapping[Hashable, Attributes] | None = None,
        *,
        one_way: bool | Sequence[bool] | None = None,
    ) -> Self:
        """From ``(source, target, attributes)``, where a point in a number is a decimal point.

        :param one_way: for all edges or for each; None if the format does not say.
        """
        ends, names = [edge[:2] for edge in edges], list(nodes or ())

        def edge_at(at: int) -> str:
            return f"the edge from {quoted(ends[at][0])} to {quoted(ends[at][1])}"

        def node_at(at: int) -> str:
            return f"the node {quoted(names[at])}"

        return cls(
            sources=[source for source, _ in ends],
            targets=[target for _, target in ends],
            one_way=[one_way] * len(edges) if isinstance(one_way, bool) else one_way,
            edge_data=_attribute_table([edge[2] for edge in edges], edge_at),
            nodes=names,
            node_data=_attribute_table(list(nodes.values()), node_at) if nodes else None,
        )
