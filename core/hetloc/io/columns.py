"""Finds a table's columns by their titles, and compares names as people spell them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.facilities import MAX_FACILITIES
from hetloc.io.notes import some
from hetloc.protocols.values.tables import Row, Table
from hetloc.text import listed, quoted, suggestion

YES = frozenset(
    {"yes", "y", "x", "1", "1.0", "1,0", "1.00", "1,00", "true", "t", "✓", "✔", "☑", "☒"}
    | {"checked", "selected", "ja", "oui", "sí", "si", "sim", "wahr", "vrai"}
)
"""The :func:`heading` of each cell that says yes."""
NO = frozenset(
    {"no", "n", "0", "0.0", "0,0", "0.00", "0,00", "false", "f", "-", "\u2013", "\u2014", "☐"}
    | {"unchecked", "not selected", "nein", "nee", "non", "não", "falsch", "faux"}
)
"""Likewise for no."""
_PEOPLE = {
    *("weight", "weights", "population", "pop", "totpop", "totalpop", "poptotal"),
    *("households", "household", "hh", "residents", "inhabitants", "people", "persons", "demand"),
    *("dwellings", "pupils", "students", "patients", "customers", "employees", "headcount"),
    *("einwohner", "habitants", "población", "poblacion"),
}
_NO_COUNT = {"id", "density", "percent", "pct", "rate"}


def heading(cell: str) -> str:
    """The text in lower case, with single spaces."""
    return " ".join(cell.casefold().split())


def name_key(name: str) -> str:
    """Equal for names that differ only in case, spacing or the form of their characters."""
    return heading(unicodedata.normalize("NFKC", name))


def words(title: str) -> list[str]:
    """The words and numbers of a title such as ``FromNode_2``, in lower case."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title)
    return re.findall(r"[^\W\d_]+|[0-9]+", spaced.casefold())


def counts_people(title: str) -> bool:
    """Whether a title suggests a number of people."""
    said = words(title)
    return said == ["count"] or (not _PEOPLE.isdisjoint(said) and _NO_COUNT.isdisjoint(said))


def is_all_ticks(cells: Sequence[str]) -> bool:
    """Whether each cell is a yes, a no or empty, and not all are empty."""
    marks = YES | NO | {""}
    return any(cells) and all(heading(cell) in marks for cell in set(cells))


def _alphabetical(name: str) -> tuple[list[str], str]:
    """Ignores case and accents, and puts F2 before F10."""
    bare = "".join(
        c for c in unicodedata.normalize("NFD", name_key(name)) if not unicodedata.combining(c)
    )
    return [p.zfill(20) if p.isdigit() else p for p in re.split(r"([0-9]+)", bare)], name


def in_order(names: Sequence[str]) -> tuple[list[str], dict[str, int]]:
    """Facilities' names in alphabetical order, and the index of each :func:`name_key`."""
    ordered = sorted((" ".join(name.split()) for name in names), key=_alphabetical)
    if len(ordered) > MAX_FACILITIES:
        raise TooLargeError(f"there are {len(ordered):,} facilities; the limit is {MAX_FACILITIES}")
    index = {name_key(name): at for at, name in enumerate(ordered)}
    if len(index) < len(ordered) or "" in index:
        raise InputError(f"each facility needs a name of its own, unlike {listed(ordered)}")
    return ordered, index


def find_column(header: Row, titles: Iterable[str]) -> int | None:
    """The column with the first of these titles that occurs."""
    headings = [heading(cell) for cell in header]
    for title in titles:
        if headings.count(title) > 1:
            raise InputError(f"two columns are called {title}; rename or delete one")
        if title in headings:
            return headings.index(title)
    return None


def titles_text(header: Row) -> str:
    return some((title for title in header if title.strip()), 12)


def named_column(header: Row, title: str, kind: str = "column") -> int:
    """The column that the user named. Case matters only if it tells two columns apart."""
    if header.count(title) == 1:
        return header.index(title)
    at = find_column(header, [heading(title)])
    if at is None:
        there = titles_text(header)
        raise InputError(
            f"no {kind} is called {quoted(title)}; there is {there}.{suggestion(title, header)}"
        )
    return at


def role_column(header: Row, title: str | None, usual: Iterable[str]) -> int | None:
    return find_column(header, usual) if title is None else named_column(header, title)


def texts(table: Table, at: int) -> list[str]:
    """A column's cells, with each accent joined to its letter, which macOS may store apart."""
    cells = list(map(str.strip, table[at]))
    if all(map(str.isascii, cells)):
        return cells
    return [unicodedata.normalize("NFC", cell) for cell in cells]


def names_in(table: Table, at: int, what: str) -> list[str]:
    names = texts(table, at)
    if "" in names:
        row = table.where(names.index(""))
        raise InputError(f"{row} has no {what}; fill it in, or delete the row")
    return names


def checked(table: Table, most: int, noun: str) -> Table:
    """The table, if it has rows, not too many, and none that is wider than its header."""
    for number in table.rows if table.overflow else ():
        if number in table.overflow:
            raise InputError(
                f"row {number} has more cells than the header, from "
                f"{quoted(table.overflow[number])} on; put quotes around a cell that holds the "
                "separator, or join wants with +"
            )
    if len(table.rows) > most:
        raise TooLargeError(f"there are more than {most:,} {noun}, which is the limit")
    if not table.rows:
        empty = f"the table has a header but no {noun}; add a row for each"
        raise InputError(next(iter(table.faults.values()), empty))
    return table
