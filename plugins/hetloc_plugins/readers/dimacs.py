"""The formats of the DIMACS challenges: a line of counts, and then a record a line."""

import re
from collections.abc import Iterator

from hetloc import InputError, Reader
from hetloc.reading import InputFile, Links, Table, counted

_PROBLEM = (
    r"(?:c(?:[ \t].*)?\n\s*)*+p[ \t]+(sp|edge|aux[ \t]+sp[ \t]+co)((?:[ \t]+[0-9]{1,12}){1,2})\s"
)
_MICRODEGREES = 10**6


def _records(text: str, letter: str, widths: tuple[int, ...], count: int) -> Iterator[list[str]]:
    found = 0
    for number, line in enumerate(text.splitlines(), 1):
        kind, *cells = line.split() or ["c"]
        if kind == letter and len(cells) in widths:
            found += 1
            yield cells
        elif kind not in ("c", "p"):
            raise InputError(f"line {number} should be {letter} and {widths[0]} numbers")
    if found != count:
        raise InputError(
            f"the line that starts with p promises {counted(count, 'line')} that start with "
            f"{letter}, but there are {found:,}; if the file is whole, correct that number"
        )


def _coordinates(rows: list[list[str]]) -> Table:
    """The challenge's road networks give millionths of a degree."""
    if not all(re.fullmatch("-?[0-9]{1,18}", cell) for row in rows for cell in row[1:]):
        return Table.of(["node", "x", "y"], rows, roles={"x": 1, "y": 2})
    points = [(node, int(x) / _MICRODEGREES, int(y) / _MICRODEGREES) for node, x, y in rows]
    if all(1 < abs(x) <= 180 and 1 < abs(y) <= 90 for _, x, y in points):
        return Table.of(["node", "longitude", "latitude"], points, roles={"x": 1, "y": 2})
    return Table.of(["node", "x", "y"], rows, roles={"x": 1, "y": 2})


class Dimacs(Reader):
    """A DIMACS network of one-way arcs (.gr) or two-way edges, or its nodes' coordinates (.co)."""

    name = "dimacs"
    network_suffixes = (".gr",)

    def recognises(self, file: InputFile) -> bool:
        return re.match(_PROBLEM, file.start) is not None

    def read(self, file: InputFile) -> Links | Table:
        problem = re.match(_PROBLEM, file.start)
        assert problem is not None
        kind, count = problem[1], int(problem[2].split()[-1])
        if kind.startswith("aux"):
            return _coordinates(list(_records(file.text, "v", (3,), count)))
        letter, widths = ("a", (3,)) if kind == "sp" else ("e", (2, 3))
        rows = _records(file.text, letter, widths, count)
        edges = [(u, v, {"length": length[0]} if length else {}) for u, v, *length in rows]
        return Links.of(edges, one_way=kind == "sp")


READERS = [Dimacs()]
