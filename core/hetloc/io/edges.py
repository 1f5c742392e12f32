"""A table with a row an edge, or a trip: which columns hold its ends and its length."""

import re
from collections.abc import Sequence
from itertools import chain

from hetloc.errors import InputError
from hetloc.geometry.graph import MAX_EDGES
from hetloc.io.columns import (
    checked,
    find_column,
    heading,
    name_key,
    named_column,
    names_in,
    titles_text,
    words,
)
from hetloc.io.files import Content, ask_dialects, first_answer
from hetloc.io.notes import note, option, some
from hetloc.io.numbers import are_numbers, is_blank, is_number, read_numbers
from hetloc.io.options import ReadOptions
from hetloc.io.plain import HeaderTest, has_several_cells
from hetloc.protocols.values.plain import Number
from hetloc.protocols.values.tables import Links, Row, Table
from hetloc.text import argument, decimal_text, quoted

TITLES = ("source", "target", "length")
_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("u", "v"),
    ("node1", "node2"),
    ("start", "end"),
    ("origin", "destination"),
    ("place", "site"),
    ("von", "nach"),
)
_ENDLESS = re.compile(r"(?i)(?:about )?(?:\+?inf(?:inity)?|∞|[0-9.]+e\+?(?:[3-9]|[1-3][0-9])[0-9])")
_NO_LENGTHS = "none"


def _paired(header: Row, options: ReadOptions) -> Sequence[tuple[int, int]]:
    return next(filter(None, ask_dialects(options, lambda dialect: dialect.ends(header))), ())


def _is_titles(row: Row) -> bool:
    """Whether a row is surely not data, as an edge from stop1 to stop2 would be."""
    is_bare_pair = len(row) == 2 and words(row[0])[-1:] in (["1"], ["a"])
    return not is_bare_pair and not any(map(is_number, row))


def usual_ends(header: Row) -> tuple[str, str] | None:
    headings = {heading(cell) for cell in header}
    return next((ends for ends in _ENDS if headings.issuperset(ends)), None)


def header_test(options: ReadOptions) -> HeaderTest:
    """Whether a row names an edge's ends."""
    named = {heading(options.column[role]) for role in TITLES[:2] if role in options.column}

    def is_header(row: Row) -> bool:
        if named:
            return not named.isdisjoint(map(heading, row))
        return usual_ends(row) is not None or (bool(_paired(row, options)) and _is_titles(row))

    return is_header


def refuse_json(text: str, what: str, remedy: str) -> None:
    """Its keys could pass for a header."""
    if re.match(r'\s*(?:\[\s*)?\{\s*"', text[:5000]):
        raise InputError(
            f"JSON is not read as {what}; save it as {remedy} of source, target and length"
        )


def any_table(content: Content, part: str) -> Table:
    """The first table of any kind, so that an error can name its columns."""
    table = content.table(has_several_cells, part, TITLES)
    if table is None:
        raise InputError("no header row was found; start the table with source,target,length")
    return table


def end_columns(header: Row, options: ReadOptions) -> tuple[int, int]:
    given = [options.column.get(role) for role in TITLES[:2]]
    pairs: Sequence[tuple[int, int]]
    if any(given):
        source, target = (
            named_column(header, title) if title else find_column(header, usual)
            for title, usual in zip(given, zip(*_ENDS, strict=True), strict=True)
        )
        pairs = [] if source is None or target is None or source == target else [(source, target)]
    elif titles := usual_ends(header):
        return named_column(header, titles[0]), named_column(header, titles[1])
    elif len(pairs := _paired(header, options)) == 1:
        note(f"took {some(header[at] for at in pairs[0])} as the source and the target")
    if not pairs and len(header) > 2 and not header[0].strip() and not any(given):
        raise InputError(
            "with its first title empty, this looks like a matrix; if it has every distance, "
            f"give it as {argument('distances')}. If it lists edges, name their ends with "
            + option("column", {"source": "COLUMN", "target": "COLUMN"})
        )
    if len(pairs) != 1:
        first, second = (header[at].strip() for at in pairs[0]) if pairs else ("COLUMN", "COLUMN")
        raise InputError(
            f"which of the columns {titles_text(header)} are the source and the "
            f"target? Say so with {option('column', {'source': first, 'target': second})}"
        )
    return pairs[0]


def end_names(table: Table, ends: tuple[int, int]) -> tuple[list[str], list[str]]:
    return names_in(table, ends[0], "source"), names_in(table, ends[1], "target")


def _spelling_key(name: str) -> str:
    key = name_key(name)
    return (key[:-2] if key.endswith(".0") and key[-3:-2].isdigit() else key).rstrip(".")


def _check_spellings(sources: Sequence[str], targets: Sequence[str], table: Table) -> None:
    names = list(chain.from_iterable(zip(sources, targets, strict=True)))
    spellings: dict[str, str] = {}
    for name in dict.fromkeys(names):
        key = name if name.isascii() and name.isdigit() else _spelling_key(name)
        if (len(key) > 1 or key.isdigit()) and spellings.setdefault(key, name) != name:
            raise InputError(
                f"{table.where(names.index(name) // 2)}: {quoted(name)} and "
                f"{quoted(spellings[key])} look like one node; spell them alike, or give them "
                "clearly different names"
            )


def read_edge_table(table: Table, options: ReadOptions) -> Links:
    ends = end_columns(table.header, options)
    sources, targets = end_names(checked(table, MAX_EDGES, "edges"), ends)
    _check_spellings(sources, targets, table)
    edge_data = table.without_columns(ends)
    return Links(sources=sources, targets=targets, one_way=None, edge_data=edge_data)


def length_column(table: Table, options: ReadOptions, *, of_trips: bool) -> int | None:
    """The user's word comes first, then a dialect's, then a plain title. None if there is none."""
    header = table.header
    if (title := options.column.get("length")) is not None:
        if heading(title) == _NO_LENGTHS and find_column(header, [_NO_LENGTHS]) is None:
            return None
        return named_column(header, title, "column or attribute of the edges")
    find_column(header, ["length", "distance"])  # refuses two of one title, whoever chooses
    at = first_answer(options, lambda dialect: dialect.length_column(table, of_trips=of_trips))
    if at is not None:
        return at
    at = find_column(header, ["length", "distance", "weight"])
    known = {at, table.roles.get("source"), table.roles.get("target")}
    unread = {header[n]: c for n, c in enumerate(table.columns) if n not in known and any(c)}
    labels = [t.strip() for t in unread if heading(t) == "label" and are_numbers(unread[t])]
    if unread and at is not None:
        note(f"took lengths from {quoted(header[at])}, and nothing from {some(unread)}")
    elif labels:
        remedy = option("column", {"length": labels[0]})
        note(f"each edge counts 1, and its label went unused ({remedy} takes it as the length)")
    elif unread and not of_trips:
        note("found no lengths, so each edge counts 1")
    return at


def read_lengths(
    table: Table, at: int, what: str, options: ReadOptions, *, of_trips: bool
) -> list[Number | None]:
    """A column's exact lengths, with None where there is no way."""
    cells = table[at]
    first_rows: dict[str, int] = {}
    for row, cell in enumerate(cells):
        first_rows.setdefault(cell, row)
    rows = [
        row
        for cell, row in first_rows.items()
        if not (_ENDLESS.fullmatch(cell.strip()) or (of_trips and is_blank(cell)))
    ]
    numbers = read_numbers(table.only(rows), at, what, options.decimal)
    answers = ask_dialects(
        options, lambda dialect: list(dialect.no_path(numbers, of_trips=of_trips))
    )
    marks = list(chain.from_iterable(answers))
    lengths = {}
    for row, length in zip(rows, numbers, strict=True):
        if length not in marks:
            if length.numerator < 0:
                where = f"{table.where(row)}: the {what} {decimal_text(length)}"
                raise InputError(f"{where} is negative; correct it")
            lengths[cells[row]] = length
    if marks:
        note(f"took {some(map(decimal_text, marks))} as a mark for no path", is_risky=True)
    return list(map(lengths.get, cells))
