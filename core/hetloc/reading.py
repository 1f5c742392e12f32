"""For the author of a reader: what it is given, what it returns, and hetloc's ways with words."""

from hetloc.geometry.graph import largest_component
from hetloc.io.columns import (
    NO,
    YES,
    counts_people,
    heading,
    in_order,
    is_all_ticks,
    name_key,
    words,
)
from hetloc.io.notes import note, option, some
from hetloc.io.numbers import are_numbers, is_blank, is_number, rough_value
from hetloc.protocols.reader import Arc, Dialect, InputFile
from hetloc.protocols.values.tables import Links, Table
from hetloc.text import counted, decimal_text, listed, quoted, suggestion

__all__ = [
    "NO",
    "YES",
    "Arc",
    "Dialect",
    "InputFile",
    "Links",
    "Table",
    "are_numbers",
    "counted",
    "counts_people",
    "decimal_text",
    "heading",
    "in_order",
    "is_all_ticks",
    "is_blank",
    "is_number",
    "largest_component",
    "listed",
    "name_key",
    "note",
    "option",
    "quoted",
    "rough_value",
    "some",
    "suggestion",
    "words",
]
