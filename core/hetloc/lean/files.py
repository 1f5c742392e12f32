"""The parts that every Lean file has, and their order."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from functools import cache
from importlib import resources

from attrs import define, frozen

from hetloc.lean.terms import Sort, comment

AXIOMS = ("propext", "Classical.choice", "Quot.sound")
_OPTIONS = """set_option linter.unusedSimpArgs false
set_option synthInstance.maxSize 4096
set_option maxRecDepth 100000
set_option maxHeartbeats 0"""


@frozen
class Omission:
    """A claim that a Lean file does not have."""

    claim: str
    reason: str

    def __str__(self) -> str:
        return f"{self.claim}: {self.reason}"


@frozen(kw_only=True)
class Theorem:
    name: str
    meaning: str
    """What it says, in words."""
    claim: str
    """What it says, in Lean."""
    proof: str
    lemmas: str = ""


@frozen
class Draft:
    """A file, which is empty if it would have no theorem."""

    text: str = ""
    theorems: tuple[Theorem, ...] = ()
    omitted: tuple[Omission, ...] = ()


@cache
def library(name: str, point: Sort = Sort.RAT) -> str:
    """One of the files in library/, whose ``Point`` stands for the type of positions."""
    text = (resources.files(__package__) / "library" / f"{name}.lean").read_text("utf-8")
    return re.sub(r"\bPoint\b", point.value, text).strip()


def definitions(point: Sort) -> list[str]:
    return library("definitions", point).split("\n\n")


def _declared(block: str) -> str:
    found = re.search(r"^(?:def|abbrev|structure) (?:Line\.)?(\S+)", block, re.MULTILINE)
    assert found is not None
    return found[1]


@define
class PendingDefinitions:
    """Definitions, each of which is written just before the first text that needs it."""

    blocks: list[str]
    """Each may use those before it."""

    def take(self, text: str) -> list[str]:
        needed: list[str] = []
        for block in reversed(self.blocks):
            code = re.sub(r"/-.*?-/", "", "\n".join([text, *needed]), flags=re.DOTALL)
            if re.search(rf"\b{re.escape(_declared(block))}\b", code):
                needed.insert(0, block)
        self.blocks = [block for block in self.blocks if block not in needed]
        return needed


def packed(blocks: Iterable[str]) -> str:
    """Definitions, with no blank line between two that take one line each."""
    text, was_long = "", False
    for block in blocks:
        is_long = "\n" in block
        text, was_long = text + "\n" * (1 + (is_long or was_long)) + block, is_long
    return text.strip()


def wrapped(text: str, opening: str = "/--") -> str:
    """A comment."""
    lines = textwrap.wrap(
        f"{opening} {comment(text)}", 97, break_long_words=False, break_on_hyphens=False
    )
    return "\n".join(lines) + " -/"


def claims(theorems: Sequence[Theorem]) -> str:
    stated = [f"{wrapped(t.meaning)}\ndef Claim.{t.name} : Prop :=\n  {t.claim}" for t in theorems]
    return "\n\n".join(["/-! ## The theorems, which the end of this file proves -/", *stated])


def file_text(
    *, title: str, statement: Sequence[str], lemmas: Sequence[str], theorems: Sequence[Theorem]
) -> str:
    """The statement comes first, and nothing after it can change what it means."""
    opening = (
        f"{title} Written by hetloc. To check it, run `lean` on this file; it needs core Lean 4 "
        'alone. A reader needs only what comes before "Proofs". Lean should report no error, and '
        f"no axiom but {', '.join(AXIOMS[:-1])} and {AXIOMS[-1]}."
    )
    proofs = [
        f"{t.lemmas}\n\ntheorem {t.name} : Claim.{t.name} := {t.proof}".strip() for t in theorems
    ]
    parts = [
        wrapped(opening, "/-!") + "\nset_option linter.unusedVariables false",
        *statement,
        "/-! ## Proofs -/",
        _OPTIONS,
        *lemmas,
        *proofs,
        "\n".join(f"#print axioms {theorem.name}" for theorem in theorems),
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
