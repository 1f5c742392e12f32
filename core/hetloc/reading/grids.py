"""Bytes, as people and spreadsheets save them, to rows of text cells."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import TypeAlias

from attrs import frozen

from hetloc.errors import InputError, TooLargeError
from hetloc.text import listed, quoted

Row: TypeAlias = Sequence[str]
HeaderTest: TypeAlias = Callable[[Row], bool]

MAX_TITLE_ROWS = 50
MAX_UNPACKED_BYTES = 400 * 2**20
_DELIMITERS = ",;\t|"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class InputWarning(UserWarning):
    """Something in a file was read one way or left out, and the user may want to know."""


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=2)


@frozen
class Grid:
    header: Row
    rows: Iterator[tuple[int, Row]]
    """Each row below the header, with the number that its editor shows."""


def heading(cell: str) -> str:
    return " ".join(cell.casefold().split())


def name_key(name: str) -> str:
    """Equal for names that differ only in case, spacing or the form of their characters."""
    return heading(unicodedata.normalize("NFKC", name))


def decode(data: bytes, encoding: str | None) -> str:
    start = data[:200]
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if not marked and start.count(0) * 3 > len(start):
        marked = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or marked or "utf-8")
    except LookupError:
        raise InputError(f"there is no text encoding called {quoted(encoding)}") from None
    except UnicodeError as error:
        if encoding or marked or data.startswith(codecs.BOM_UTF8):
            raise InputError(f"the text is damaged or in another encoding: {error}") from None
        text = data.decode("cp1252", "backslashreplace")
        warn(
            "the file is not UTF-8, so was read as Windows-1252; if names are wrong, use --encoding"
        )
    if "\0" in text:
        raise InputError("this is not a text file; save it as CSV or xlsx")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _records(text: str, delimiter: str) -> Iterator[tuple[int, Row]]:
    # Lenient parsing would let one stray quote swallow the rows below it.
    reader = csv.reader(
        io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            yield number, row
    except csv.Error as error:
        raise InputError(f"row {number + 1}: {error}; check its quotation marks") from None


def _below_header(rows: Iterator[tuple[int, Row]], is_header: HeaderTest) -> Grid | None:
    for _, row in islice(rows, MAX_TITLE_ROWS):
        if is_header(row):
            return Grid(row, rows)
    return None


def text_grid(text: str, is_header: HeaderTest) -> Grid | None:
    """The table, split by whichever delimiter gives a header; None if none does."""
    found = []
    for delimiter in _DELIMITERS:
        try:
            grid = _below_header(_records(text[:100_000], delimiter), is_header)
        except InputError:
            continue
        if grid:
            found.append((len(grid.header), delimiter))
    if not found:
        return None
    return _below_header(_records(text, max(found, key=lambda pair: pair[0])[1]), is_header)


def cell_text(value: object) -> str:
    if value is None or (isinstance(value, float) and value != value):  # noqa: PLR0124
        return ""
    if isinstance(value, float):
        # Past 2^53 a float has lost digits; the prefix makes such a position fail to parse.
        if abs(value) >= 2**53:
            return f"about {value}"
        return str(int(value)) if value.is_integer() else str(value)
    return str(value)


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def workbook_grid(data: bytes, is_header: HeaderTest, sheet: str | None) -> Grid | None:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data.startswith(b"PK"):
            unpacked = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist())
            if unpacked > MAX_UNPACKED_BYTES:
                raise TooLargeError("the workbook unpacks to over 400 MiB; save it as CSV")
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if sheet is not None and sheet not in book.sheet_names:
            raise InputError(
                f"no sheet is called {quoted(sheet)}; it has {listed(book.sheet_names)}"
            )
        grids = {}
        for name in book.sheet_names if sheet is None else [sheet]:
            cells = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            if grid := _below_header(numbered(cells, 1), is_header):
                grids[name] = grid
    except (CalamineError, zipfile.BadZipFile) as error:
        raise InputError(f"the workbook is damaged or protected: {error}") from None
    if len(grids) > 1:
        raise InputError(f"the sheets {listed(grids)} each hold a table; choose one with --sheet")
    return next(iter(grids.values()), None)


def numbered(rows: Iterable[Iterable[object]], start: int) -> Iterator[tuple[int, Row]]:
    return enumerate(([cell_text(value) for value in row] for row in rows), start)


def filled_rows(grid: Grid) -> Iterator[tuple[int, Row]]:
    """The rows that are not blank, each as wide as the header."""
    width = len(grid.header)
    for number, row in grid.rows:
        if not "".join(row).strip():
            continue
        if len(row) > width and "".join(row[width:]).strip():
            raise InputError(
                f"row {number} has more cells than the header, from {quoted(row[width])} on; "
                "put quotes around a cell that holds the separator, or join wants with +"
            )
        yield number, row if len(row) >= width else list(chain(row, [""] * (width - len(row))))


_WHOLE = re.compile(r"([+-]?[0-9]{1,30})(?:[.,]0{1,2}|[.,]0{4,}|\.)?")
_SCIENTIFIC = re.compile(r"([+-]?[0-9])(?:[.,]([0-9]{1,20}))?[eE]\+?([0-9]{1,2})")
_GROUPED = re.compile(r"[+-]?[0-9]{1,3}([ ,.'\u00a0\u202f])[0-9]{3}(?:\1[0-9]{3})*")


def whole_number(cell: str, what: str, row: int) -> int:
    text = cell.strip().replace("\u2212", "-")
    if match := _WHOLE.fullmatch(text):
        return int(match[1])
    problem, remedy = "is not a whole number", "write one, in a smaller unit if need be"
    if not text:
        raise InputError(f"row {row} has no {what}; fill it in, or delete the row")
    if match := _GROUPED.fullmatch(text):
        if match[1] not in ".," or text.count(match[1]) > 1:
            return int(text.replace(match[1], ""))
        problem = "could be thousands or a decimal"
        remedy = "write a whole number without the separator"
    elif match := _SCIENTIFIC.fullmatch(text):
        decimals = match[2] or ""
        digits, missing = int(match[1] + decimals), int(match[3]) - len(decimals)
        if missing <= 0 and digits % 10**-missing == 0:
            return int(digits // 10**-missing)
        if missing > 0 and len(decimals.rstrip("0")) <= 1:
            return int(digits * 10**missing)
        if missing > 0:
            problem, remedy = "may have been rounded by a spreadsheet", "write out all its digits"
    raise InputError(f"row {row}: the {what} {quoted(text)} {problem}; {remedy}")
