"""A result as one document, from which the terminal, notebooks, LaTeX and pictures are drawn.

Its text is raw. Each medium makes users' names harmless in its own way.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import singledispatch
from importlib import import_module
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from hetloc.errors import InputError
from hetloc.protocols.values.display import Displayable

if TYPE_CHECKING:
    from hetloc.analysis.comparison import Comparison
    from hetloc.rendering.pictures.panels import Panel
    from hetloc.rendering.pictures.scene import Scene

Lines: TypeAlias = str | Sequence[str]
_WORDINGS = {
    "proving": ["proofs"],
    "certificates": ["designs"],
    "designing": ["designs"],
    "analysis.auditing": ["audits"],
}
"""The modules of ``documents`` for a folder's results. Loading them all would slow a command."""


def lines_of(text: Lines) -> list[str]:
    return [text] if isinstance(text, str) else list(text)


class Paragraph(NamedTuple):
    text: Lines
    lead: str = ""
    """It comes before the first line, in bold where there is bold."""
    facts: Mapping[str, Sequence[str]] = {}
    """Titles, each with its lines, to follow the text."""


class Table(NamedTuple):
    header: Sequence[str]
    rows: Sequence[Sequence[Lines]]
    notes: Sequence[str] = ()
    narrower: "Table | None" = None
    """What to show instead where this does not fit."""


class Listing(NamedTuple):
    """Names with a line about each, under headings. A terminal cuts the lines to fit."""

    groups: Mapping[str, Sequence[tuple[str, str]]]
    last_words: int = 0
    """How many words at the end of a line matter too much to be cut."""


class Picture(NamedTuple):
    panels: Sequence["Panel"]
    in_text: Sequence["Panel"] | None = None
    """What a terminal shows among the other blocks, if that is less."""

    def scenes(self, widest: float) -> Iterator["Scene"]:
        """Each in at most so many centimetres."""
        from hetloc.rendering.pictures.line_scene import line_scene
        from hetloc.rendering.pictures.map_layout import has_map
        from hetloc.rendering.pictures.map_scene import map_scenes

        for is_map, group in groupby(self.panels, has_map):
            if is_map:
                yield from map_scenes(list(group), widest)
            else:
                yield from (line_scene(panel, self.panels, widest) for panel in group)


class Chart(NamedTuple):
    comparison: "Comparison"


class Folded(NamedTuple):
    """What a notebook shows only after a click."""

    title: str
    blocks: Sequence["Block"]


Block: TypeAlias = Paragraph | Table | Listing | Picture | Chart | Folded


class Document(NamedTuple):
    blocks: Sequence[Block]
    warnings: Sequence[str] = ()
    """What was left out of the result."""

    def unfolded(self) -> Iterator[Block]:
        for block in self.blocks:
            yield from Document(block.blocks).unfolded() if isinstance(block, Folded) else [block]


@singledispatch
def wording(result: object, details: bool) -> Document:
    """The modules of ``documents`` register one for each kind of result."""
    if isinstance(result, Displayable):
        return Document([Paragraph(str(result).splitlines())])
    from hetloc.io.sources import as_instance
    from hetloc.rendering.documents.runs import instance_document

    return instance_document(as_instance(result), details)


def document_of(result: object, *, details: bool = False) -> Document:
    """Of a result, or of anything that :func:`read` takes."""
    home = type(result).__module__.removeprefix("hetloc.")
    others = ["runs", "audits", "comparisons", "listings"] * isinstance(result, Displayable)
    likely = (modules for folder, modules in _WORDINGS.items() if home.startswith(f"{folder}."))
    for module in next(likely, others):
        if wording.dispatch(type(result)) is wording.registry[object]:
            import_module(f"hetloc.rendering.documents.{module}")
    return wording(result, details)


def drawing_of(result: object) -> Picture | Chart:
    """The first in its document."""
    for block in document_of(result).unfolded():
        if isinstance(block, Picture | Chart):
            return block
    raise InputError(f"there is nothing to draw of this {type(result).__name__}")


def skipped(reasons: Sequence[str]) -> list[str]:
    return [f"skipped {reason}" for reason in reasons]
