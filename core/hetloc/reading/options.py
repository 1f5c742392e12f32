"""What the user can say about an input beyond what it says itself."""

from collections.abc import Sequence

from attrs import frozen

from hetloc.geometry.graph import Graph


@frozen(kw_only=True)
class ReadOptions:
    line: tuple[int, int] | None = None
    network: Graph | None = None
    facilities: Sequence[str] | None = None
    shared: bool = False
    encoding: str | None = None
    sheet: str | None = None
    layout: bool = False
    """Only the positions matter, so wants may be left out."""
