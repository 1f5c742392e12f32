"""What the title of a column suggests that it holds."""

import re
from collections.abc import Sequence

from hetloc.reading import Table, heading, words

UNITS = {"km", "kilometers", "kilometres", "m", "meters", "metres", "mi", "miles", "feet", "ft"}
DISTANCE = {
    *UNITS,
    *("length", "len", "leng", "distance", "dist", "kilo", "mete", "mile"),
    *("länge", "laenge", "longueur"),
}
EFFORT = {
    *("time", "traveltime", "minutes", "mins", "min", "seconds", "secs", "sec", "hours"),
    *("duration", "cost", "impedance"),
    *("minu", "trav", "seco"),  # a shapefile cuts Total_Minutes to ten letters
}
_END_WORDS = (
    *(("source", "target"), ("from", "to"), ("u", "v"), ("start", "end"), ("von", "nach")),
    *(("origin", "destination"), ("place", "site")),
    *(("1", "2"), ("a", "b"), ("i", "j"), ("src", "dst"), ("src", "dest"), ("orig", "dest")),
    *(("init", "term"), ("tail", "head"), ("input", "target"), ("demand", "facility")),
    *(("origin", "dest"), ("incident", "facility"), ("in", "near"), ("input", "near")),
)
_NOT_A_NODE = {
    *("x", "y", "lon", "lng", "long", "lat", "longitude", "latitude"),
    *("time", "date", "curb"),
}


def is_length(title: str) -> bool:
    return bool(set(words(title)) & (DISTANCE | EFFORT | {"weight"}))


def _words(title: str) -> tuple[str, ...]:
    """A database writes OriginID as ORIGINID or originid."""
    return tuple(words(re.sub(r"(?i)^(\w{2,}?)(o?id|name|node)$", r"\1 \2", title[:60])))


def paired(header: Sequence[str]) -> list[tuple[int, int]]:
    """The pairs of columns whose titles differ as ``from_node`` and ``to_node`` do."""
    said = {_words(title): at for at, title in enumerate(header[:200])}
    pairs = []
    for title, at in said.items():
        if _NOT_A_NODE.isdisjoint(title) and not all(map(str.isdigit, title)):
            for first, second in _END_WORDS:
                partner = tuple(second if word == first else word for word in title)
                if first in title and partner in said and title not in (("a",), ("i",)):
                    pairs.append((at, said[partner]))
    # A tool may number its rows' ends as well as give their own ids, as ArcGIS's OIDs do.
    return [pair for pair in pairs if "oid" not in _words(header[pair[0]])] or pairs


def halves_of_names(trips: Table) -> Table | None:
    """ArcGIS numbers a trip's ends, and has their names only in the trip's: ``Ward - Depot``."""
    titles = [heading(title) for title in trips.header]
    if "name" not in titles:
        return None
    ends = [name.strip().split(" - ") for name in trips[titles.index("name")]]
    if any(len(pair) != 2 for pair in ends):
        return None
    how = "knew the places and the sites by the two halves of each trip's name"
    return Table(["source", "target"], list(zip(*ends, strict=True)), trips.rows, notes=[how])
