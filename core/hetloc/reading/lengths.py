"""Which column or attribute holds the lengths, and their exact values."""

from hetloc.errors import InputError
from hetloc.reading.grids import Columns, find_column, heading, named_column, words
from hetloc.reading.notes import column_option, note, some
from hetloc.reading.numbers import are_numbers
from hetloc.reading.options import ReadOptions
from hetloc.text import quoted
from hetloc.values.plain import Number

NO_LENGTHS = "none"
_DISTANCE = {
    *("length", "len", "leng", "distance", "dist", "km", "kilometers", "kilometres", "m"),
    *("meters", "metres", "mi", "miles", "feet", "ft"),
}
_EFFORT = {"time", "traveltime", "minutes", "mins", "min", "seconds", "hours", "duration", "cost"}
_OTHER = {
    *("id", "key", "index", "fid", "objectid", "osmid", "label", "name", "ref", "type", "class"),
    *("line", "route", "year", "date", "speed", "maxspeed", "lanes", "width", "capacity"),
    *("bandwidth", "note", "notes", "comment", "color", "colour", "x", "y", "lon", "lat"),
    *("oneway", "directed", "unnamed", "kph", "mph", "original"),
}
_TELLING = {"length", "distance", "time", "cost", "weight"}


def _likeliest(table: Columns, numeric: list[int]) -> list[int]:
    """The columns in the best class that has any: distances, weight, times, then any numbers."""
    said = {at: set(words(table.grid.header[at])) for at in numeric}
    unrelated = [at for at in numeric if said[at] & _OTHER and not said[at] & _TELLING]
    possible = [at for at in numeric if said[at] and at not in unrelated]
    weights = [at for at in possible if said[at] == {"weight"}]
    # Gephi and others write a weight of 1 on every edge that was given none.
    real_weights = [at for at in weights if {cell.strip() for cell in table[at]} - {"1", "1.0"}]
    classes = (
        [at for at in possible if said[at] & _DISTANCE],
        real_weights,
        [at for at in possible if said[at] & _EFFORT],
        weights,
    )
    return next(filter(None, classes), possible)


def _has_telling_name(title: str) -> bool:
    return bool(set(words(title)) & (_DISTANCE | _EFFORT | {"weight"}))


def length_column(table: Columns, options: ReadOptions) -> int | None:
    """None if every length is 1."""
    header = [title if at in table.cells else "" for at, title in enumerate(table.grid.header)]
    if (title := options.column.get("length")) is not None:
        if heading(title) == NO_LENGTHS and find_column(header, [NO_LENGTHS]) is None:
            return None
        return named_column(header, title, "column or attribute of the edges")
    numeric = [
        at
        for at, cells in table.cells.items()
        if are_numbers(cells[:1000]) or at in table.grid.faults
    ]
    at = find_column(header, ["length", "distance"])
    if at is None:
        likely = _likeliest(table, numeric)
        if len(likely) > 1 or (likely and not _has_telling_name(header[likely[0]])):
            raise InputError(
                f"{some(header[at] for at in likely)} may hold the lengths or not; choose with "
                f"{column_option(length=header[likely[0]].strip())}, or make every length 1 with "
                f"{column_option(length=NO_LENGTHS)}"
            )
        at = likely[0] if likely else find_column(header, ["weight"])
    if at is None:
        if any(map(str.strip, header)):
            note("found no lengths, so each edge counts 1")
        return None
    rivals = [
        header[other] for other in numeric if other != at and _has_telling_name(header[other])
    ]
    if rivals or heading(header[at]) not in ("length", "distance", "weight"):
        note(f"took lengths from {quoted(header[at])}" + f", not {some(rivals)}" * bool(rivals))
    return at


def read_lengths(table: Columns, options: ReadOptions) -> list[Number]:
    at = length_column(table, options)
    return [1] * len(table.rows) if at is None else table.numbers(at, "length", options.decimal)
