"""TNTP, the format of the Transportation Networks collection. Each link is one-way."""

import re

from attrs import evolve

from hetloc import InputError, Reader
from hetloc.reading import InputFile, Links, Table, counted, note, words

_COLUMNS = ("capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type")
_NETWORK = r"(?i)<NUMBER OF (?:NODES|LINKS|ZONES)>"
_NODES = r"(?i)node\s+x\s+y\s+;"


def _titles(comment: str) -> tuple[str, ...] | None:
    """The titles after the two ends, if this comment is the header."""
    cells = comment.strip("~; \t").split("\t" if "\t" in comment else None)
    titles = [cell.strip() for cell in cells if cell.strip()][2:]
    # Some files write a unit into the title, as in "Length (ft)".
    titles = ["length" if words(title)[:1] == ["length"] else title for title in titles]
    return tuple(titles) if "length" in titles else None


def _links(text: str) -> Links:
    metadata: dict[str, int] = {}
    titles: tuple[str, ...] = ()
    edges: list[tuple[str, str, dict[str, str]]] = []
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if match := line.startswith("<") and re.match(r"<([^<>]*)>\s*(.*)", line):
            if re.fullmatch("[0-9]{1,18}", match[2]):
                metadata[match[1].upper()] = int(match[2])
        elif line.startswith("~"):
            titles = titles if edges else _titles(line) or titles
        elif cells := line.rstrip(";").split():
            if len(cells) < 4 or not (cells[0].isdecimal() and cells[1].isdecimal()):
                raise InputError(
                    f"row {number} is not a TNTP link, which starts with two nodes' numbers, a "
                    "capacity and a length; give the network's _net file"
                )
            names = titles if len(titles) == len(cells) - 2 else _COLUMNS
            edges.append((cells[0], cells[1], dict(zip(names, cells[2:], strict=False))))
    if (promised := metadata.get("NUMBER OF LINKS", len(edges))) != len(edges):
        raise InputError(
            f"<NUMBER OF LINKS> is {promised:,}, but there are {len(edges):,}; if the file is "
            "whole, correct that number"
        )
    first = metadata.get("FIRST THRU NODE", 1)
    zones = sorted(
        {end for edge in edges for end in edge[:2] if len(end) < 19 and 0 < int(end) < first}
    )
    if zones:
        note(f"no path passes through the {counted(len(zones), 'zone')} below <FIRST THRU NODE>")
    return evolve(Links.of(edges, one_way=True), zones=zones)


class Tntp(Reader):
    """A network of the Transportation Networks collection, or the file of its nodes' coordinates.

    Each link is one-way, and no path passes through a zone.
    """

    name = "tntp"
    network_suffixes = (".tntp",)

    def recognises(self, file: InputFile) -> bool:
        return bool(re.search(_NETWORK, file.start[:2000]) or re.match(_NODES, file.start))

    def read(self, file: InputFile) -> Links | Table:
        if re.match(_NODES, file.start):
            header, *rows = (
                line.replace(";", " ").split() for line in file.text.strip().splitlines()
            )
            return Table.of(header, rows, roles={"x": 1, "y": 2})
        return _links(file.text)


READERS = [Tntp()]
