"""How words and mathematics are written: as plain text, or as LaTeX."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TypeAlias

from hetloc.protocols.values.lottery import placement_text
from hetloc.protocols.values.plain import Number, Placement, Ratio
from hetloc.text import decimal_text, latex_escaped, printable

_MAX_INDENTS = 10
Paragraph: TypeAlias = tuple[int, str]
"""How far it is indented, and its text."""


class Plain:
    def words(self, text: object) -> str:
        """Text that may hold a user's names."""
        return printable(text)

    def code(self, text: str) -> str:
        """A layout or an instance."""
        return printable(text)

    def symbol(self, letter: str) -> str:
        return letter

    def number(self, value: Number | Ratio) -> str:
        return str(value)

    def node(self, node: object) -> str:
        return "-" if node is None else decimal_text(node)

    def placement(self, placement: Placement) -> str:
        return placement_text(placement)

    def reports(self, nodes: Sequence[object]) -> str:
        return f"[{', '.join(map(self.node, nodes))}]"

    def at_most_r_times(self, left: Number, right: Number) -> str:
        return f"{left} is at most {right} r"

    def theorem(self, claim: str, opening: str, paragraphs: Iterable[Paragraph]) -> str:
        """A claim with its proof."""
        lines = ("  " * depth + text for depth, text in paragraphs)
        return "\n".join([f"Claim. {claim}", f"Proof. {opening}", *lines])


class Latex(Plain):
    def words(self, text: object) -> str:
        return latex_escaped(printable(text))

    def code(self, text: str) -> str:
        return self.words(text) if " " in text else rf"\texttt{{{self.words(text)}}}"

    def symbol(self, letter: str) -> str:
        return f"${letter}$"

    def number(self, value: Number | Ratio) -> str:
        return r"$\infty$" if value == math.inf else f"${value}$"

    def _in_math(self, node: object) -> str:
        if node is None:
            return "{-}"
        is_number = isinstance(node, int | Fraction)
        return decimal_text(node) if is_number else rf"\mbox{{{self.words(node)}}}"

    def node(self, node: object) -> str:
        return self.words(node) if isinstance(node, str) else f"${self._in_math(node)}$"

    def placement(self, placement: Placement) -> str:
        return f"$({', '.join(map(self._in_math, placement))})$"

    def reports(self, nodes: Sequence[object]) -> str:
        return f"$[{', '.join(map(self._in_math, nodes))}]$"

    def at_most_r_times(self, left: Number, right: Number) -> str:
        return rf"${left} \le {right} \cdot r$"

    def theorem(self, claim: str, opening: str, paragraphs: Iterable[Paragraph]) -> str:
        lines = [r"% Needs \usepackage{amsthm} and \newtheorem{theorem}{Theorem}."]
        lines += [r"\begin{theorem}", claim, r"\end{theorem}", r"\begin{proof}", opening]
        for depth, text in paragraphs:
            if depth:
                indent = 1.5 * min(depth, _MAX_INDENTS)
                lines.append(
                    rf"\par{{\leftskip={indent:g}em\rightskip=0pt plus 4em\noindent {text}\par}}"
                )
            else:
                lines += ["", rf"\smallskip\noindent {text}"]
        return "\n".join([*lines, r"\end{proof}"])
