"""How gazetteers, censuses and geocoders title coordinates and ids, and mark a failed search."""

import math
import re
from collections.abc import Sequence

from hetloc.reading import Dialect, Table, rough_value, words

_LONGITUDE = r"(?:intpt)?(?:lon|long|lng|longitude|longitud|längengrad)"
_LATITUDE = r"(?:intpt)?(?:lat|latitude|latitud|breitengrad)"
_DEGREES = f"{_LONGITUDE}|{_LATITUDE}"
_AFFIX = r"(?:point|coord|coordinate|centroid|cent|pos|utm|m|km|ft| )*"
_AXES = (
    (rf"(.*)\b{_LONGITUDE}\b(.*)", rf"(.*)\b{_LATITUDE}\b(.*)"),
    (rf"({_AFFIX})(?:x|easting)({_AFFIX})", rf"({_AFFIX})(?:y|northing)({_AFFIX})"),
)
_IDS = ("id", "geoid", "code", "node", "fid", "zip", "zipcode", "postcode", "fips", "tract")
_NOT_FOUND = (0, -999, -9999)


def _axes(header: Sequence[str]) -> dict[str, int]:
    """Of ``lat`` and ``home_lat``, the plainer title counts."""
    titles = [" ".join(words(title[:60])) for title in header]
    for patterns in _AXES:
        xs, ys = (
            {m.groups(): at for at, title in enumerate(titles) if (m := re.fullmatch(each, title))}
            for each in patterns
        )
        shared = xs.keys() & ys.keys()
        if len(shared) == 1 or ("", "") in shared:
            affixes = min(shared)
            return {"x": xs[affixes], "y": ys[affixes]}
    return {}


class PlaceTable(Dialect):
    """Titles such as INTPTLAT, easting and GEOID, and the 0, 0 of an address that was not found."""

    name = "place-table"

    def column(self, role: str, header: Sequence[str]) -> int | None:
        if role in ("x", "y"):
            return _axes(header).get(role)
        for at, said in enumerate(map(words, header)):
            if role == "id" and said and said[-1] in _IDS:
                return at
            if role == "degrees" and any(re.fullmatch(_DEGREES, word) for word in said):
                return at
        return None

    def not_found(self, table: Table, *, in_degrees: bool) -> set[int]:
        """Those at 0, 0 or the like, far from the rest."""
        pairs = zip(table[table.roles["x"]], table[table.roles["y"]], strict=True)
        points = [(rough_value(x), rough_value(y)) for x, y in pairs]
        marked = {at for at, (x, y) in enumerate(points) if x == y and x in _NOT_FOUND}
        rest = (point for at, point in enumerate(points) if at not in marked)
        others = [(x, y) for x, y in rest if x is not None and y is not None]
        if not marked or len(others) < 2:
            return set()
        nearest = min(max(abs(x), abs(y)) for x, y in others)
        if in_degrees:
            are_far = nearest >= 3 and any(round(c, 1) != c for point in others for c in point)
        else:
            spread = max(math.dist(point, others[0]) for point in others)
            are_far = nearest > max(100_000, 2 * spread)
        return marked if are_far else set()


READERS = [PlaceTable()]
