"""Opens a source, offers it to the readers, and picks the table that is wanted."""

import codecs
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, TypeAlias, TypeVar, cast

from hetloc.errors import HetlocError, InputError, TooLargeError, blame
from hetloc.io.columns import heading, words
from hetloc.io.notes import about, already_named, mark_used, note, option, some
from hetloc.io.options import ReadOptions, file_name
from hetloc.io.plain import HeaderTest, long_cells, spaced_table, text_table, values_table
from hetloc.protocols.metric import Metric
from hetloc.protocols.reader import Dialect, Reader
from hetloc.protocols.values.tables import Links, Row, Table
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import for_files, refused
from hetloc.runtime.files import MAX_FILE_BYTES, read_bytes
from hetloc.text import argument, listed, quoted

Found: TypeAlias = Links | Metric | list[Table]
_Answer = TypeVar("_Answer")

_START = 20_000
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_USUAL_SHEETS = {
    "sheet": ("agents", "demand"),
    "network_sheet": ("network", "edges"),
    "distances_sheet": ("distances",),
    "sites_sheet": ("sites", "candidates", "candidate sites"),
    "coordinates": ("nodes", "coordinates"),
}
"""For each option that names a table, the names that such a table usually has."""


def _unicode_encoding(data: bytes) -> str | None:
    start = data[:200]
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if not marked and start.count(0) * 3 > len(start):
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return marked


def _declared_encoding(data: bytes) -> str | None:
    """The code page that an XML declaration names. Unicode needs none, and is often misnamed."""
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""", data[:200])
    return declared[1].decode() if declared and not declared[1].lower().startswith(b"utf") else None


def decode(data: bytes, encoding: str | None) -> str:
    marked = _unicode_encoding(data)
    try:
        text = data.decode(encoding or marked or "utf-8")
    except LookupError:
        raise InputError(f"there is no text encoding called {quoted(encoding)}") from None
    except UnicodeError as error:
        if encoding or marked or data.startswith(codecs.BOM_UTF8):
            raise InputError(f"the text is damaged or in another encoding: {error}") from None
        text = data.decode("cp1252", "backslashreplace")
        remedy = f"if names are wrong, use {argument('encoding')}"
        note(f"the file is not UTF-8, so was read as Windows-1252 ({remedy})", is_risky=True)
    if "\0" in text:
        raise InputError("this is not a text file; save it as CSV or xlsx")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _is_dialect(part: object) -> bool:
    return Dialect in type(part).__mro__


def _readers(options: ReadOptions) -> list[Any]:
    """The user's own, and then the latest first, so that a newcomer can replace a built-in."""
    own = [options.reader] if options.reader else []
    return own + [each for each in for_files(Kind.READER)[::-1] if each not in own]


def _dialects(options: ReadOptions) -> Iterator[Dialect]:
    if _is_dialect(options.reader):
        mark_used("reader")
    return filter(_is_dialect, _readers(options))


def ask_dialects(options: ReadOptions, question: Callable[[Dialect], _Answer]) -> Iterator[_Answer]:
    """The answer of each in turn."""
    for dialect in _dialects(options):
        with calling(dialect):
            answer = question(dialect)
        yield answer


def first_answer(options: ReadOptions, question: Callable[[Dialect], _Answer]) -> _Answer | None:
    """That of the first dialect to say something other than None."""
    return next((each for each in ask_dialects(options, question) if each is not None), None)


def rewritten(
    subject: _Answer, options: ReadOptions, rewrite: Callable[[Dialect, _Answer], _Answer]
) -> _Answer:
    """A table or links, once each dialect has had its turn."""
    for dialect in _dialects(options):
        with calling(dialect):
            subject = rewrite(dialect, subject)
    return subject


@contextmanager
def calling(reader: Reader | Dialect) -> Iterator[None]:
    """A reader may refuse a file. Anything else that goes wrong inside is its own fault."""
    try:
        yield
    except (HetlocError, MemoryError):
        raise
    except Exception as error:
        raise blame(f"the reader {reader.name}", "this input", error) from error


def _materialised(found: object) -> Found:
    if isinstance(found, Links) or Metric in type(found).__mro__:
        return cast("Links | Metric", found)
    tables = list(found) if isinstance(found, Iterable) else [found]
    if not all(isinstance(table, Table) for table in tables):
        raise TypeError("read returns a Table, several of them, Links or a Metric")
    return cast("list[Table]", tables)


class OpenFile:
    """The :class:`InputFile` that readers are given."""

    def __init__(self, data: bytes, path: Path | None, options: ReadOptions) -> None:
        self.data, self.path, self.options = data, path, options
        self.sheet: str | None = None
        self._header_test: HeaderTest = any
        self._answered_for: HeaderTest | None = None
        self._found: Found | None = None

    @cached_property
    def text(self) -> str:
        mark_used("encoding")
        if self.data.startswith(b"\x1f\x8b"):
            raise InputError("this is a gzip archive; unpack it first")
        text = decode(self.data, self.options.encoding or _declared_encoding(self.data))
        if not text or text.isspace():
            raise InputError("it is empty")
        return text

    @cached_property
    def start(self) -> str:
        text = self.data[:_START].decode(_unicode_encoding(self.data) or "utf-8", "replace")
        return "" if "\0" in text else re.sub(r"\r\n?", "\n", text.lstrip("\ufeff").lstrip())

    def is_header(self, row: Row) -> bool:
        self._answered_for = self._header_test
        return self._header_test(row)

    @cached_property
    def reader(self) -> Reader | None:
        for reader in _readers(self.options):
            try:
                if not _is_dialect(reader) and reader.recognises(self):
                    if reader is self.options.reader:
                        mark_used("reader")
                    return cast("Reader", reader)
            except Exception as error:  # one faulty plugin must not block every other format
                note(f"passed over the reader {reader.name}, which raised {error!r}", is_risky=True)
        return None

    def read(self, is_header: HeaderTest, sheet: str | None) -> Found:
        """What its reader finds. That is kept, unless it depends on what was asked for."""
        assert self.reader is not None
        if (
            self._found is None
            or self._answered_for not in (None, is_header)
            or sheet != self.sheet
        ):
            self._header_test, self.sheet = is_header, sheet
            with calling(self.reader):
                self._found = _materialised(self.reader.read(self))
        return self._found


def _named_table(tables: Sequence[Table], name: str) -> Table:
    alike = [table for table in tables if heading(table.name) == heading(name)]
    if not alike:
        there = some((table.name for table in tables), 12)
        raise InputError(f"no sheet is called {quoted(name)}; it has {there}")
    return next((table for table in alike if table.name == name), alike[0])


def _likeliest_table(tables: Sequence[Table], part: str, options: ReadOptions) -> Table:
    """A visible one before a hidden one, and one that is not meant for another part."""
    others = [other for other in _USUAL_SHEETS if other != part]
    taken = {name for other in others for name in _USUAL_SHEETS[other]}
    taken |= {heading(options.sheet_for(other) or "") for other in others}
    visible = [table for table in tables if not table.hidden]
    likely = [table for table in visible if heading(table.name) not in taken] or visible or tables
    usual = [table for table in likely if " ".join(words(table.name)) in _USUAL_SHEETS[part]]
    if len(usual or likely) > 1:
        flag = part if part.endswith("sheet") else None
        remedy = f"choose one, as with {option(flag, likely[0].name)}" if flag else "keep only one"
        raise InputError(f"the sheets {some(t.name for t in likely)} each hold a table; {remedy}")
    return (usual or likely)[0]


class Content:
    """What a source holds: a file, or Python values."""

    def __init__(self, source: object, options: ReadOptions) -> None:
        self.options = options
        self.file: OpenFile | None = None
        self.values = list(source) if isinstance(source, Iterator) else source
        if isinstance(source, str) and source == "-":
            self.file = OpenFile(sys.stdin.buffer.read(MAX_FILE_BYTES + 1), None, options)
            if len(self.file.data) > MAX_FILE_BYTES:
                raise TooLargeError(f"the limit on size is {MAX_FILE_BYTES // 2**20} MiB")
        elif isinstance(source, str | os.PathLike):
            with already_named():
                self.file = OpenFile(read_bytes(source), Path(source), options)

    @property
    def has_reader(self) -> bool:
        return self.file is not None and self.file.reader is not None

    @property
    def plain_text(self) -> str:
        """The text of a file that no reader claims; empty for any other source."""
        return self.file.text if self.file and not self.has_reader else ""

    def space(self, is_header: HeaderTest, part: str) -> Links | Metric | None:
        """The network or the metric that a reader finds, if it finds no tables."""
        if self.file is None or not self.has_reader:
            return None
        found = self.file.read(is_header, self.options.sheet_for(part))
        return None if isinstance(found, list) else found

    def table(
        self, is_header: HeaderTest, part: str, titles: Sequence[str], role: str = ""
    ) -> Table | None:
        """The table whose header passes the test, or in which a reader has found this role.

        ``part`` is the option that names its sheet. ``titles`` name the parts of a plain tuple.
        """
        if self.file is None:
            return values_table(self.values, titles)
        if text := self.plain_text:
            table = text_table(text, is_header)
            is_edge_list = part == "network_sheet"  # which has rules of its own
            return table if table or is_edge_list else spaced_table(text, is_header)
        name = self.options.sheet_for(part)
        tables = self.file.read(is_header, name)
        if not isinstance(tables, list):
            return None
        if is_named := name is not None and any(table.name for table in tables):
            mark_used(part, "sheet" if name == self.options.sheet else part)
            tables = [_named_table(tables, name or "")]
        fitting = [t for t in tables if role in t.roles or (t.header and is_header(t.header))]
        if not fitting:
            return None
        table = _likeliest_table(fitting, part, self.options)
        if table.hidden or (len(tables) > 1 and not is_named):
            note(f"read the sheet {quoted(table.name)}" + ", which is hidden" * table.hidden)
        for decision in table.notes:
            note(decision)
        return table


@contextmanager
def opened(source: object, options: ReadOptions, purpose: str | None = None) -> Iterator[Content]:
    """Errors and notes inside carry the file's name, or for Python values their ``purpose``."""
    with about(file_name(source) or purpose), long_cells():
        if off := refused(Kind.READER):
            note(
                f"read without {listed(off)}, which HETLOC_DISABLE_PLUGINS switches off, so a "
                "program's own codes, such as a mark for no path, may be taken at face value",
                is_risky=True,
            )
        yield Content(source, options)
