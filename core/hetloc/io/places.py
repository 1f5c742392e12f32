"""Finds the node or place that a table's cell names."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import islice

from attrs import Factory, frozen

from hetloc.errors import InputError
from hetloc.io.notes import note, some
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.plain import Node
from hetloc.text import counted, quoted, suggestion

_MOST_COMPARED = 20_000


def _find(name: str, known: Mapping[str, Node]) -> Node | None:
    if name in known:
        return known[name]
    # A spreadsheet may have written the node 12 as 12.0, and macOS may store accents apart.
    whole = re.sub(r"^(-?[0-9]+)[.,]0{1,2}$", r"\1", name)
    spellings = [whole, unicodedata.normalize("NFD", name)]
    if name.isdecimal():
        spellings.append(f"{name}.0")
    return next((known[spelling] for spelling in spellings if spelling in known), None)


def _unpadded(name: str) -> str:
    """A number as a spreadsheet rewrites it, with no zeros before it or after its point."""
    number = (
        re.fullmatch(r"0*([0-9]+)(?:(\.[0-9]*[1-9])0*|\.0*)?", name) if len(name) < 40 else None
    )
    return "".join(number.groups("")) if number else name


def _matches(names: Iterable[str], known: Mapping[str, Node]) -> dict[str, Node]:
    """The node for each name that has one. Lost zeros are made up for, if that leaves no doubt."""
    exact = {name: _find(name, known) for name in names}
    found = {name: node for name, node in exact.items() if node is not None}
    if lost := [name for name in exact if name not in found and name[:1].isdigit()]:
        padded: dict[str, list[str]] = defaultdict(list)
        for name in known:
            padded[_unpadded(name)].append(name)
        rivals = Counter(map(_unpadded, exact))
        for name in lost:
            if len(alike := padded[_unpadded(name)]) == 1 == rivals[_unpadded(name)]:
                found[name] = known[alike[0]]
    return found


def count_known(names: Sequence[str], known: Mapping[str, Node]) -> int:
    return len(_matches(names, known))


@frozen
class KnownPlaces:
    by_name: Mapping[str, Node]
    lack: str
    """The start of a complaint, such as "the network has no node"."""
    remedy: str
    by_other_name: Mapping[str, Node] = Factory(dict)
    """Ids where the nodes go by label, or the reverse. One table may not mix the two."""

    def knows(self, name: str) -> bool:
        return _find(name, self.by_name) is not None or _unpadded(name) in self._spellings

    @cached_property
    def _spellings(self) -> set[str]:
        return set(map(_unpadded, (*self.by_name, *self.by_other_name)))

    def locate(self, names: Sequence[str], where: Callable[[int], str]) -> list[Node]:
        distinct = list(dict.fromkeys(names))
        known, found = self.by_name, _matches(distinct, self.by_name)
        if len(found) < len(distinct) and count_known(distinct, self.by_other_name) > len(found):
            known, found = self.by_other_name, _matches(distinct, self.by_other_name)
        for name in distinct:
            if name not in found:
                near = suggestion(name[:100], islice(known, _MOST_COMPARED))
                if alike := [other for other in known if _unpadded(other) == _unpadded(name)]:
                    near = (
                        f" It may have lost leading zeros, or gained them: there is {some(alike)}."
                    )
                raise InputError(
                    f"{where(names.index(name))}: {self.lack} {quoted(name)}.{near} {self.remedy}"
                )
        if mended := [name for name in distinct if _find(name, known) is None]:
            note(
                f"matched {counted(len(mended), 'id')} that differ only in leading or trailing "
                f"zeros, such as {quoted(mended[0])} with {quoted(found[mended[0]])}"
            )
        return list(map(found.__getitem__, names))


def places_of(metric: Metric) -> KnownPlaces:
    points = {str(point): point for point in (*(metric.places or ()), *(metric.nodes or ()))}
    return KnownPlaces(points, f"the {metric} has no node", "Use a node's name")
