"""Which column holds the cost of a trip, and which of its cells mean that there is no way."""

import heapq
import math
import re
from collections.abc import Collection, Sequence
from statistics import median

from hetloc import InputError, Number
from hetloc.reading import (
    Table,
    are_numbers,
    decimal_text,
    heading,
    is_blank,
    is_number,
    note,
    option,
    quoted,
    rough_value,
    some,
    words,
)
from hetloc_plugins.readers.routing.titles import DISTANCE, EFFORT, UNITS, is_length

_OTHER = {
    *("id", "key", "index", "fid", "objectid", "osmid", "label", "name", "ref", "type", "class"),
    *("line", "route", "year", "date", "speed", "maxspeed", "lanes", "width", "capacity"),
    *("bandwidth", "note", "notes", "comment", "color", "colour", "x", "y", "lon", "lat"),
    *("oneway", "directed", "unnamed", "kph", "mph", "original", "rank", "gid", "seq", "flag"),
}
_TELLING = {"length", "distance", "time", "cost", "weight"}
_TOTALS = {"total", "agg"}
_CLOCK = {"departure", "arrival", "start", "end"}
_PARTS = {
    *("walk", "walking", "wait", "waiting", "access", "egress", "transfer", "ride", "vehicle"),
    *("entry", "exit", "snap", "snapping", "connector"),
}
_MODES = {"drive", "driving", "car", "truck", "bike", "cycle", "cycling", "bus", "transit"}
_CROW_FLIES = {"euclidean", "straight", "crow", "air", "haversine", "geodesic"}
_LARGEST_INTEGERS = (2**31 - 1, 2**32 - 1, 2**63 - 1, 2**64 - 1)
_NEGATIVE_MARK = re.compile(r"-(?:1|99+|[0-9]{10,})")
# A mark's digits, and how many times the next largest cost it must be.
_EDGE_MARKS = {r"9{6,}(?:\.9+)?": 100}
_TRIP_MARKS = {r"9{4,}(?:\.9+)?|32767|65535": 2, r"999(?:\.9+)?": 5, r"[0-9]{16,}": 1000}
_ROUND_MARKS = {r"10{5,}": 20, r"[0-9]{7,}(?:\.[0-9]+)?": 10_000}
_SAMPLE = 1000


def _value(cell: str) -> float:
    """Near enough to compare columns by; NaN for what is no plain number."""
    value = rough_value(cell)
    return math.nan if value is None else abs(value)


class _Candidates:
    """The columns that may hold the lengths. Each rule drops some, but never the last."""

    def __init__(self, table: Table, columns: Sequence[int]) -> None:
        self.table, self.columns = table, list(columns)
        self.said = {at: set(words(table.header[at])) for at in columns}

    def drop(self, unfit: Collection[int]) -> None:
        self.columns = [at for at in self.columns if at not in unfit] or self.columns

    def prefer(self, fit: Collection[int]) -> None:
        self.columns = [at for at in self.columns if at in fit] or self.columns

    def saying(self, some_of: set[str]) -> list[int]:
        return [at for at in self.columns if self.said[at] & some_of]

    def all_zeros(self) -> list[int]:
        filled = {
            at: (cell for cell in self.table.columns[at] if not is_blank(cell))
            for at in self.columns
        }
        zeros = (at for at, cells in filled.items() if not any(map(_value, cells)))
        return [at for at in zeros if at not in self.table.faults]

    def in_degrees(self) -> list[int]:
        """Those that are to a length in a named unit as a degree is to that unit."""
        return [
            at
            for other in self.saying(DISTANCE)
            for at in self.columns
            if not self.said[at] & (UNITS | EFFORT - {"cost"}) and self._is_in_degrees(at, other)
        ]

    def _is_in_degrees(self, at: int, other: int) -> bool:
        cells = (self.table.columns[each][:_SAMPLE] for each in (at, other))
        pairs = zip(*(map(_value, each) for each in cells), strict=True)
        ratios = [length / degrees for degrees, length in pairs if degrees > 0 and length > 0]
        metres = 1000 if self.said[other] & {"km", "kilometers", "kilometres"} else 1
        metres = 1609 if self.said[other] & {"mi", "miles"} else metres
        return bool(ratios) and 25_000 < median(ratios) * metres < 400_000

    def may_be_degrees(self, at: int) -> bool:
        """A GIS measures a shape in its layer's unit, and a tenth of a degree is a long street."""
        said, sample = self.said[at], map(_value, self.table.columns[at][:_SAMPLE])
        most = 1 if "shape" in said else 0.1
        return bool(said & DISTANCE) and not said & UNITS and all(size < most for size in sample)

    def parts_of_the_trip(self) -> list[int]:
        """A walk is no part of a drive, but another way to go; and a total may be of a walk."""
        totals, parts, modes = (set(self.saying(each)) for each in (_TOTALS, _PARTS, _MODES))
        if modes and not totals - modes - parts:
            return []
        has_total_time = (totals - parts).intersection(self.saying(EFFORT))
        return [at for at in parts if at not in totals or has_total_time]

    def middle_percentile(self) -> list[int]:
        titles = {at: " ".join(words(self.table.header[at])) for at in self.columns}
        ranked = [at for at in titles if re.search(r"\b(?:p|pct|percentile) [0-9]+$", titles[at])]
        middle = [at for at in titles if re.search(r" 0?50$|\bmedian\b", titles[at])]
        return [at for at in ranked if middle and at not in middle]


def _plausible(table: Table, numeric: Sequence[int], *, of_trips: bool) -> list[int]:
    found = _Candidates(table, numeric)
    unrelated = set(found.saying(_OTHER)) - set(found.saying(_TELLING))
    found.columns = [at for at in numeric if found.said[at] and at not in unrelated]
    found.drop(found.all_zeros())
    weights = [at for at in found.columns if found.said[at] == {"weight"}]
    # Gephi and others write a weight of 1 on every edge that was given none.
    found.drop([at for at in weights if {cell.strip() for cell in table[at]} <= {"1", "1.0"}])
    telling = found.saying(DISTANCE | EFFORT)
    found.prefer(telling + weights)
    found.drop(found.in_degrees())
    found.drop(found.saying(_CLOCK))
    found.drop(found.middle_percentile())
    if of_trips:
        found.drop(found.saying({"shape"} | _CROW_FLIES))
    found.drop(found.parts_of_the_trip())
    if of_trips:
        found.prefer(found.saying(_TOTALS))
    elif not (any(map(found.may_be_degrees, found.columns)) and found.saying(EFFORT)):
        found.prefer(found.saying(DISTANCE) or weights)
    # A time is as likely as a distance for a trip, so in another program's export the plain title
    # "distance" does not settle which is meant.
    is_export = of_trips and not {"source", "target"} <= set(map(heading, table.header))
    is_open = is_export and found.saying(EFFORT)
    if not is_open and not any(map(found.may_be_degrees, found.columns)):
        for title in ("length", "distance"):
            found.prefer([at for at in found.columns if heading(table.header[at]) == title])

    def doubts(at: int) -> tuple[bool, ...]:
        has_units = not all(is_number(c) or is_blank(c) for c in table.columns[at][:_SAMPLE])
        return has_units, found.may_be_degrees(at), at not in telling

    return sorted(found.columns, key=doubts) if len(found.columns) > 1 else found.columns


def length_column(table: Table, *, of_trips: bool) -> int | None:
    header, headings = table.header, list(map(heading, table.header))
    own = [headings.index(title) for title in ("length", "distance") if title in headings][:1]
    ends = table.roles.get("source"), table.roles.get("target")
    numeric = [
        at
        for at, cells in enumerate(table.columns)
        if at not in ends
        if are_numbers(cells)
        or at in (*own, *table.faults)
        # Lengths with many a gap, such as "tbc", must be refused and not passed over.
        or (is_length(header[at]) and any(map(is_number, cells[:_SAMPLE])))
    ]
    likely = _plausible(table, numeric, of_trips=of_trips)
    titles = [header[at].strip() for at in likely]
    if len(likely) > 1 or (likely and not is_length(titles[0])):
        remedy = f"choose with {option('column', {'length': titles[0]})}"
        if not of_trips:
            remedy += f", or make every length 1 with {option('column', {'length': 'none'})}"
        raise InputError(f"{some(titles)} may hold the lengths or not; {remedy}")
    if not likely:
        return None
    [at] = likely
    is_weight = heading(header[at]) == "weight"
    others = [header[other] for other in numeric if other != at and words(header[other])]
    rivals = [t for t in others if is_length(t) or (is_weight and _OTHER.isdisjoint(words(t)))]
    if rivals or heading(header[at]) not in ("length", "distance", "weight"):
        note(f"took lengths from {quoted(header[at])}" + f", not {some(rivals)}" * bool(rivals))
    if _Candidates(table, [at]).all_zeros() and len(table.rows) > 1:
        note(f"{quoted(header[at])} is 0 in every row")
    return at


def _is_largest_integer(length: Number) -> bool:
    """As pandana and r5 write for no path, perhaps in thousandths, minutes or hours."""
    scaled = (length * scale for scale in (1, 60, 1000, 3600, 60_000, 10**6))
    return any(limit - 60 <= value <= limit + 60 for value in scaled for limit in _LARGEST_INTEGERS)


def marks_for_no_path(lengths: Collection[Number], *, of_trips: bool) -> list[Number]:
    """A closed edge is mostly left out, so far fewer marks are believed there than for a trip."""
    negative = (each for each in lengths if of_trips and each.numerator < 0)
    marks = [each for each in negative if _NEGATIVE_MARK.fullmatch(decimal_text(each))]
    largest = sorted(set(heapq.nlargest(8, lengths, key=float)))
    while largest:
        top = largest.pop()
        # It takes a few costs to show that a round number is out of scale.
        usual = _TRIP_MARKS | (_ROUND_MARKS if len(largest) > 2 else {})
        is_mark = _is_largest_integer(top) or any(
            largest and top >= times * largest[-1] > 0 and re.fullmatch(digits, decimal_text(top))
            for digits, times in (usual if of_trips else _EDGE_MARKS).items()
        )
        if not is_mark:
            break
        marks.append(top)
    return marks
