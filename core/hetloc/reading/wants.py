"""Which facilities a table has, and who wants which."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from itertools import permutations
from typing import TypeAlias

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.territory import MAX_FACILITIES
from hetloc.reading.grids import heading, name_key, warn
from hetloc.text import listed, quoted, suggestion
from hetloc.values.plain import Report

Wants: TypeAlias = tuple[list[str], list[Report]]
"""The facilities' names in alphabetical order, and each row's report."""

_YES = {"yes", "y", "x", "1", "1.0", "1,0", "1.00", "1,00", "true", "t", "✓", "✔"}
_NO = {"no", "n", "0", "0.0", "0,0", "0.00", "0,00", "false", "f", "-", "\u2013", "\u2014"}
_NOTHING = {"", "none", "nothing", "neither", "-", "\u2013", "\u2014"}
_VAGUE = {"both", "all", "any", "either", "n/a", "#n/a", "na", "nan", "null", "?", "yes", "no"}
_VAGUE |= {"no preference", "don't care", "don't know", "unknown", "tbd"}
_NEVER_A_FACILITY = {
    "",
    "id",
    "#",
    "no",
    "no.",
    "row",
    "index",
    "note",
    "notes",
    "comment",
    "comments",
}
_DECLARE = "name the facilities with --facilities"


def _alphabetical(name: str) -> tuple[list[str], str]:
    """Ignores case and accents, and puts F2 before F10."""
    bare = "".join(
        c for c in unicodedata.normalize("NFD", name_key(name)) if not unicodedata.combining(c)
    )
    return [p.zfill(20) if p.isdigit() else p for p in re.split(r"([0-9]+)", bare)], name


def _in_order(names: Sequence[str]) -> tuple[list[str], dict[str, int]]:
    ordered = sorted((" ".join(name.split()) for name in names), key=_alphabetical)
    if len(ordered) > MAX_FACILITIES:
        raise TooLargeError(f"there are {len(ordered):,} facilities; the limit is {MAX_FACILITIES}")
    index = {name_key(name): at for at, name in enumerate(ordered)}
    if len(index) < len(ordered) or "" in index:
        raise InputError(f"each facility needs a name of its own, unlike {listed(ordered)}")
    return ordered, index


def _split(cell: str, declared: Mapping[str, int]) -> list[str]:
    whole = name_key(cell)
    if whole in declared or whole in _VAGUE:
        return [cell.strip()]
    parts = (" ".join(part.split()) for part in re.split(r"[+;,/|\n]", cell))
    return [part for part in parts if name_key(part) in declared or name_key(part) not in _NOTHING]


def _looks_misspelt(rare: str, common: str) -> bool:
    """Whether two names are too alike, once labels as in store1, store2 or siteA are set aside."""
    label = r"[0-9]+|\b\w$|(?<=[a-z_])[A-Z]$"
    stems = [name_key(re.sub(label, "", name)) for name in (rare, common)]
    if stems[0] == stems[1] and all(re.search(label, name) for name in (rare, common)):
        return False
    words = [re.split(r"[\W_]+", name_key(name)) for name in (rare, common)]
    own, other = ("".join(w for w in a if w not in b) for a, b in (words, words[::-1]))
    if "".join(words[0]) == "".join(words[1]):
        return True
    if own and other and len(own) >= 3 and len(other) >= 4 and other.startswith(own):
        return True
    return min(len(own), len(other)) >= 3 and SequenceMatcher(None, own, other).ratio() > 0.72


def _suspicion(name: str, names: Sequence[str], uses: Mapping[str, int]) -> str | None:
    key = name_key(name)
    is_notation = key in ("b", "0") and {name_key(n) for n in names} <= {"0", "1", "2", "b"}
    if key in _VAGUE or (is_notation and (key != "b" or len(names) > 1)):
        return "does not say which facilities are meant; list them, or leave it empty for none"
    for one, two in permutations((n for n in names if n != name and name_key(n) in key), 2):
        joint = r"\W*| and " if len(names) == 3 else r"\W+| and "
        if re.fullmatch(rf"{re.escape(name_key(one))}({joint}){re.escape(name_key(two))}", key):
            return "looks like two facilities; join them with +"
    for other in names:
        if other != name and uses[key] <= uses[name_key(other)] and _looks_misspelt(name, other):
            if uses[key] == uses[name_key(other)]:
                return f"and {quoted(other)} are nearly alike; correct whichever is misspelt"
            return f"looks like a misspelling of {quoted(other)}; correct it"
    return None


def from_lists(cells: Sequence[str], rows: Sequence[int], declared: Sequence[str] | None) -> Wants:
    """Read a column in which each cell lists facilities."""
    names, index = _in_order(declared or ())
    counts = Counter(cells)
    parts = {cell: _split(cell, index) for cell in counts}

    def fault(name: str, problem: str) -> InputError:
        cell = next(c for c in counts if name_key(name) in map(name_key, parts[c]))
        return InputError(f"row {rows[cells.index(cell)]}: {quoted(name)} {problem}")

    spellings: Counter[str] = Counter()
    for cell, count in counts.items():
        spellings.update(dict.fromkeys(parts[cell], count))
    uses: Counter[str] = Counter()
    usual: dict[str, str] = {}
    for name, count in sorted(spellings.items(), key=lambda item: (-item[1], item[0].swapcase())):
        uses[name_key(name)] += count
        usual.setdefault(name_key(name), unicodedata.normalize("NFC", name))
    if declared is None:
        if not usual:
            raise InputError(f"nobody wants anything, so there are no facilities; {_DECLARE}")
        names, index = _in_order(list(usual.values()))
        for name in reversed(spellings):
            if problem := _suspicion(usual[name_key(name)], names, uses):
                raise fault(name, f"{problem}. If it is a facility of its own, {_DECLARE}")
    for key, name in usual.items():
        if key not in index:
            raise fault(
                name, f"is not one of the facilities, {listed(names)}.{suggestion(name, names)}"
            )
    report = {cell: frozenset(index[name_key(name)] for name in parts[cell]) for cell in counts}
    return names, [report[cell] for cell in cells]


def _is_facility(title: str, cells: Sequence[str]) -> bool:
    """Whether a column is meant as yes or no, though a cell of it may be wrong."""
    counts: Counter[str] = Counter()
    for cell, count in Counter(cells).items():
        counts[heading(cell)] += count
    filled = counts.total() - counts[""]
    marks = sum(count for cell, count in counts.items() if cell in _YES | _NO and cell != "-")
    words = any(cell in _YES | _NO and cell[:1].isalpha() for cell in counts)
    return name_key(title) not in _NEVER_A_FACILITY and marks > 0 and 2 * marks + 2 * words > filled


def from_marks(
    columns: Sequence[tuple[str, Sequence[str]]],
    rows: Sequence[int],
    declared: Sequence[str] | None,
) -> Wants:
    """Read a yes/no column for each facility, among columns that may be about anything."""
    titles = [title for title, _ in columns]
    if declared is None:
        declared = [title for title, cells in columns if _is_facility(title, cells)]
        others = [title.strip() for title in titles if title not in declared and title.strip()]
        if not declared:
            raise InputError(
                "no column says what the agents want; add one called wants, or a yes/no column "
                "for each facility"
            )
        for title, cells in columns:
            if (
                len(declared) == 1
                and title not in declared
                and name_key(title) not in _NEVER_A_FACILITY
            ):
                raise InputError(
                    f"only {quoted(declared[0])} is a yes/no column, and {quoted(title)} (row "
                    f"{rows[0]}: {quoted(cells[0])}) may be a facility or not; fill it with yes "
                    f"and no, or {_DECLARE}"
                )
        if others:
            warn(f"ignored what is not a yes/no column: {listed(map(quoted, others))}")
    names, index = _in_order(declared)
    masks = [0] * len(rows)
    for key, facility in index.items():
        matching = [cells for title, cells in columns if name_key(title) == key]
        if len(matching) != 1:
            raise InputError(f"there must be exactly one column called {quoted(names[facility])}")
        bit = {}
        for cell in dict.fromkeys(matching[0]):
            if heading(cell) not in _YES | _NO | {""}:
                raise InputError(
                    f"row {rows[matching[0].index(cell)]}: {quoted(cell)} under "
                    f"{quoted(names[facility])} is neither yes nor no; correct it or, if that "
                    f"column is no facility, {_DECLARE}"
                )
            bit[cell] = (heading(cell) in _YES) << facility
        masks = [mask | bit[cell] for mask, cell in zip(masks, matching[0], strict=True)]
    report = {m: frozenset(j for j in index.values() if m >> j & 1) for m in set(masks)}
    return names, [report[mask] for mask in masks]
