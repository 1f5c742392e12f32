"""Pabulib, the library of participatory budgets: sections of cells between semicolons."""

import csv
import io
import re

from hetloc import InputError, Reader
from hetloc.reading import InputFile, Table, heading, note, option, quoted

_SECTIONS = ("meta", "projects", "votes")
_PLACES = ("position", "district", "neighborhood", "neighbourhood", "subunit")


class Pabulib(Reader):
    """The ballots of a participatory budget from Pabulib (.pb).

    A voter lives in her district or neighbourhood, and wants the projects that she voted for.
    """

    name = "pabulib"
    table_suffixes = (".pb",)

    def recognises(self, file: InputFile) -> bool:
        return re.match(r"(?i)META;*\s+key;value", file.start) is not None

    def read(self, file: InputFile) -> Table:
        rows = csv.reader(io.StringIO(file.text, newline=None), delimiter=";")
        try:
            lines = list(rows)
        except csv.Error as error:
            raise InputError(f"row {rows.line_num}: {error}") from None
        titles = [heading("".join(line)) for line in lines]
        if "votes" not in titles[:-1]:
            raise InputError("there is no section called VOTES; give the whole file")
        top = titles.index("votes") + 1
        end = next((at for at in range(top, len(lines)) if titles[at] in _SECTIONS), len(lines))
        header = list(map(heading, lines[top]))
        roles = {"wants": header.index("vote")} if "vote" in header else {}
        place = next((title for title in _PLACES if title in header), None)
        if place and "position" not in file.options.column:
            roles["position"] = header.index(place)
            other = option("column", {"position": "COLUMN"})
            note(f"took each voter's place from {quoted(place)} ({other} names another)")
        return Table.of(lines[top], lines[top + 1 : end], first_row=top + 2, roles=roles)


READERS = [Pabulib()]
