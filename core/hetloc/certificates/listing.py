"""A designed mechanism as a table for people: in text, as CSV, or in LaTeX."""

import csv
import enum
import io
import math
import re
from collections.abc import Callable, Hashable, Sequence
from fractions import Fraction
from functools import cache, cached_property

from hetloc.certificates.proofs import Profile, wants_text
from hetloc.certificates.typesetting import Latex, Plain
from hetloc.geometry.descriptions import is_wants, wanted_names
from hetloc.geometry.instances import territory_of
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.lottery import Lottery
from hetloc.text import decimal_text, printable, spreadsheet_safe

_ROWS_ON_A_PAGE = 40
_ROOM_FOR_NAMES = 36
"""Agents whose names have more characters together go by their places, to fit a page."""


class TableForm(enum.StrEnum):
    TEXT = "text"
    CSV = "csv"
    LATEX = "latex"


class Listing:
    """A line for each placement of each profile: the reports, the nodes and the probability."""

    def __init__(
        self, layout: Instance, rows: Sequence[tuple[Profile, Lottery]], is_private: bool
    ) -> None:
        self._layout, self._rows, self._is_private = layout, rows, is_private
        self._has_lotteries = any(len(lottery) > 1 for _, lottery in rows)

    @cached_property
    def header(self) -> list[str]:
        return self._header(math.inf)

    def _header(self, room_for_names: float) -> list[str]:
        layout, territory = self._layout, territory_of(self._layout)
        names = list(territory.names) if territory else []
        is_named = all(names) and len(set(names)) == len(layout.agents)
        if not is_named or sum(map(len, names)) > room_for_names:
            names = [f"agent at {decimal_text(node)}" for node in layout.agents]
            is_unclear = len(set(names)) < len(names) or layout.agents == layout.reports
            if self._is_private or is_unclear:
                names = [f"agent {agent + 1}" for agent in range(len(names))]
        return [*names, *layout.facilities, *["probability"] * self._has_lotteries]

    def cells(self) -> list[list[str]]:
        """With the facilities' names in full."""
        return self._lines(self._named, Plain().node, str)

    def written(self, form: TableForm, caption: str) -> str:
        """``caption`` is LaTeX that says which mechanism it is."""
        if form is TableForm.LATEX:
            return self._latex(caption)
        return self._csv() if form is TableForm.CSV else self._text()

    def _lines(
        self,
        report: Callable[[Hashable], str],
        node: Callable[[object], str],
        chance: Callable[[Fraction], str],
        *,
        repeats: bool = True,
    ) -> list[list[str]]:
        lines, report = [], cache(report)
        for profile, lottery in self._rows:
            reports = list(map(report, profile))
            for placement, probability in lottery:
                chances = [chance(probability)] * self._has_lotteries
                lines.append([*reports, *map(node, placement), *chances])
                if not repeats:
                    reports = [""] * len(reports)
        return lines

    def _named(self, report: Hashable) -> str:
        if isinstance(report, frozenset) and is_wants(self._layout, report):
            return "+".join(wanted_names(self._layout, report))
        return decimal_text(report)

    def _coded(self, report: Hashable) -> str:
        if not (isinstance(report, frozenset) and is_wants(self._layout, report)):
            return decimal_text(report)
        if len(report) == len(self._layout.facilities) == 2:
            return "B"
        return wants_text(report)

    def _key(self) -> str:
        facilities, (profile, _) = self._layout.facilities, self._rows[-1]
        sentence = "Each agent's report, then each facility's node."
        if not is_wants(self._layout, profile[0]):
            return sentence
        codes = [f"{number} wants {name}" for number, name in enumerate(facilities, 1)]
        codes += ["B both"] * (len(facilities) == 2)
        codes += ["0 nothing"] * (frozenset() in self._rows[0][0])
        return f"{sentence} {', '.join(codes)}."

    def _text(self) -> str:
        from rich.cells import cell_len, set_cell_size

        titles = map(printable, self._header(_ROOM_FOR_NAMES))
        lines = [[re.sub("^agent at ", "at ", title) for title in titles]]
        lines += self._lines(self._coded, Plain().node, str, repeats=False)
        widths = [max(map(cell_len, set(column))) for column in zip(*lines, strict=True)]
        agents = len(self._layout.agents)

        def joined(cells: list[str]) -> str:
            padded = list(map(set_cell_size, cells, widths))
            return f"{'  '.join(padded[:agents])} | {'  '.join(padded[agents:])}".rstrip()

        lines.insert(1, ["-" * width for width in widths])
        return "\n".join([*map(joined, lines), printable(self._key())])

    def _csv(self) -> str:
        def inert(value: object, text: str) -> str:
            return text if isinstance(value, int | Fraction) else spreadsheet_safe(text)

        def node(value: object) -> str:
            return "" if value is None else inert(value, decimal_text(value))

        output = io.StringIO()
        writer = csv.writer(output, lineterminator="\n")
        writer.writerow(map(spreadsheet_safe, self.header))
        writer.writerows(self._lines(lambda report: inert(report, self._named(report)), node, str))
        return output.getvalue().removesuffix("\n")

    def _latex(self, caption: str) -> str:
        style = Latex()

        def report(value: Hashable) -> str:
            is_number = isinstance(value, int | Fraction)
            return style.node(value) if is_number else style.words(self._coded(value))

        def row(cells: list[str]) -> str:
            # The braces keep a name that starts with [ or * from joining the line break above.
            return "{}" * cells[0].startswith(("[", "*")) + " & ".join(cells) + r" \\"

        body = list(map(row, self._lines(report, style.node, style.number, repeats=False)))
        agents = len(self._layout.agents)
        columns = "c" * agents + "|" + "c" * (len(self.header) - agents)
        stacked = (title.split(maxsplit=1) for title in self._header(_ROOM_FOR_NAMES))
        titles = [r"\\{}".join(map(style.words, words)) for words in stacked]
        head = row([rf"\shortstack{{{title}}}" for title in titles]) + r" \hline"
        key = f"{caption} {style.words(self._key())}"
        if len(body) > _ROWS_ON_A_PAGE:
            opening = [r"% Needs \usepackage{longtable}.", rf"\begin{{longtable}}{{{columns}}}"]
            opening += [rf"\caption{{{key}}} \\", head, r"\endfirsthead", head, r"\endhead"]
            return "\n".join([*opening, *body, r"\end{longtable}"])
        opening = [r"\begin{table}", r"\centering", rf"\caption{{{key}}}", r"\smallskip"]
        opening += [rf"\begin{{tabular}}{{{columns}}}", head]
        return "\n".join([*opening, *body, r"\end{tabular}", r"\end{table}"])
