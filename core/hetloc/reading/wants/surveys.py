"""The habits of survey tools: further header rows, their own columns, and stock answers."""

import re
from collections.abc import Collection
from itertools import chain, islice

from attrs import evolve

from hetloc.reading.grids import Grid, Row, heading, name_key, words
from hetloc.reading.notes import note
from hetloc.text import listed

_STAMPS = {
    *("timestamp", "startdate", "enddate", "recordeddate", "starttime", "completiontime"),
    *("responseid", "respondentid", "submissiontime", "uuid", "durationinseconds"),
}
_BOOKKEEPING = _STAMPS | {
    *("finished", "complete", "completed", "submitted", "status", "progress", "valid"),
    *("eligible", "preview", "terms", "privacy", "optin", "subscribe", "newsletter"),
}
_CONSENT = {"consent", "consented", "consents", "agree", "agreed", "accept", "gdpr", "confirm"}
_SUBTITLES = {"response", "open-ended response"}
_NONE = re.compile(
    r"(?:none|neither)(?: of (?:the above|the below|these|them|those)(?: \w+)?)?|nothing"
    r"|no(?:ne| facility| facilities)(?: needed)?|not interested|[-\u2013\u2014]?"
)
_ALL = re.compile(r"(?:all|both) of (?:the above|these|them)")


def _spoken(answer: str) -> str:
    return name_key(answer.replace("_", " ")).rstrip(".!")


def means_none(answer: str) -> bool:
    return _NONE.fullmatch(_spoken(answer)) is not None


def means_all(answer: str) -> bool:
    return _ALL.fullmatch(_spoken(answer)) is not None


def is_bookkeeping(title: str) -> bool:
    """Whether a column is about the response itself, and so is no facility."""
    said = words(title)
    return "".join(said) in _BOOKKEEPING or bool(_CONSENT.intersection(said)) or title[:1] == "_"


def choice_in(title: str) -> str:
    """The choice in a title such as ``Which? - Library``, ``wants/library`` or ``Q [Library]``."""
    text = " ".join(title.split())
    for pattern in (r".*\[(.+)\]", r".*\(choice=(.+)\)", r".* - (.+)", r"[^/]*/(.+)"):
        if match := re.fullmatch(pattern, text[-300:]):
            return match[1].strip()
    return text


def _has_import_ids(row: Row) -> bool:
    return any(cell.startswith('{"ImportId"') for cell in row)


def _is_further_header(row: Row, header: Row, position_at: int) -> bool:
    position = heading(row[position_at]) if position_at < len(row) else ""
    is_question = position.endswith("?") and " " in position
    if is_question or position in _SUBTITLES or _has_import_ids(row):
        return True
    titles = ("".join(words(title)) for title in header)
    repeated = {a for a, b in zip(titles, row, strict=False) if a == "".join(words(b[:50]))}
    return bool(repeated & _STAMPS) or list(row) == list(header)


def _retitled(header: Row, below: Row, kept: Collection[str]) -> list[str]:
    """Give a column of ticks the name of its choice, where the second header row has that."""
    titles = list(header)
    for at, (title, text) in enumerate(zip(header, below, strict=False)):
        if heading(title) in kept or not text.strip() or heading(text) in _SUBTITLES:
            continue
        spans_several = not all(map(str.strip, header[at : at + 2]))
        if re.fullmatch(r"Q\w*_[0-9]+", title) and " - " in text:
            titles[at] = choice_in(text)
        elif spans_several and not text.startswith("{"):
            titles[at] = text
    return titles


def under_one_header(grid: Grid, position_at: int, kept: Collection[str]) -> Grid:
    """Drop the further header rows of an export. Titles in ``kept`` stay as they are."""
    top = list(islice(grid.rows, 2))
    if len(top) == 2 and _has_import_ids(top[1][1]):
        count = 2
    else:
        count = int(bool(top) and _is_further_header(top[0][1], grid.header, position_at))
    if count:
        numbers = listed(number for number, _ in top[:count])
        note(f"took {'rows' if count > 1 else 'row'} {numbers} as part of the header")
        grid = evolve(grid, header=_retitled(grid.header, top[0][1], kept))
    return evolve(grid, rows=chain(top[count:], grid.rows))
