"""Formats that are known but not read, and that could pass for a list of edges.

This module's name comes first, so its reader is asked after all the others.
"""

import re
from typing import NoReturn

from hetloc import InputError, Reader
from hetloc.reading import InputFile

_STARTS = {
    "Matrix Market": "%%MatrixMarket",
    "XML other than GraphML": r"<(?:\?xml|gexf|osm)\b",
    "Pajek's format": r"(?i)\*(?:network|vertices)\b",
}


def _format_of(file: InputFile) -> str | None:
    return next((name for name, start in _STARTS.items() if re.match(start, file.start)), None)


class UnreadFormats(Reader):
    """Refuses Matrix Market, Pajek's format, and XML that no other reader takes."""

    name = "unread-formats"

    def recognises(self, file: InputFile) -> bool:
        return _format_of(file) is not None

    def read(self, file: InputFile) -> NoReturn:
        raise InputError(
            f"{_format_of(file)} is not read as a network or as a table; save it as GraphML, or "
            "as CSV with columns such as source, target and length"
        )


READERS = [UnreadFormats()]
