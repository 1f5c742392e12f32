"""The part of Lean's language that hetloc writes: types, terms, and how they are printed.

A rule's definition and the formulas about it are the same terms, printed by the same code. That is
what lets Lean match the one with the other.
"""
# ruff: noqa: RUF001  # Lean is written with such signs

import enum
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from keyword import iskeyword
from typing import TypeAlias

from attrs import evolve, frozen


class NotExportableError(Exception):
    """Why a claim cannot be written for Lean."""


class Sort(enum.Enum):
    INT = "Int"
    RAT = "Rat"
    PROP = "Prop"
    BOOL = "Bool"
    LINE = "Line"
    AGENT = "Agent"
    AGENTS = "List Agent"
    WANTS = "List Int"
    LOTTERY = "Lottery"
    NODES = "Nodes"
    NONE = "Option Unit"
    NEVER = "Unit"
    """What raises, and the items of an empty list."""


@frozen
class Tuple:
    """A Python sequence of known length. One of a single item is that item in Lean."""

    items: "tuple[Type, ...]"
    fields: tuple[str, ...] = ()
    """The names of a named tuple."""


@frozen
class ListOf:
    """A short list, whose length is known on each path."""

    item: "Type"


@frozen
class Option:
    item: "Type"


class Order(enum.Enum):
    RISING = enum.auto()
    FALLING = enum.auto()
    REPORTED = enum.auto()
    UNKNOWN = enum.auto()


@frozen
class Points:
    """A list of any length. Lean holds it sorted, whatever its order in Python."""

    item: Sort
    order: Order = Order.RISING


Type: TypeAlias = Sort | Tuple | ListOf | Option | Points
NUMBERS = (Sort.INT, Sort.RAT)


@frozen(cache_hash=True)
class Term:
    """An operation on terms. ``text`` is a name, a number's digits, or a binder's pattern."""

    op: str
    args: "tuple[Term, ...]"
    type: Type
    text: str = ""

    def __str__(self) -> str:
        return _printed(self, 0)

    def __iter__(self) -> "Iterator[Term]":
        return iter(self.args)

    def __add__(self, other: "Term | int") -> "Term":
        return arithmetic("+", self, other)

    def __sub__(self, other: "Term | int") -> "Term":
        return arithmetic("-", self, other)

    def __mul__(self, other: "Term | int") -> "Term":
        return arithmetic("*", self, other)


TRUE, FALSE = Term("name", (), Sort.PROP, "True"), Term("name", (), Sort.PROP, "False")
NONE = Term("none", (), Sort.NONE)
NEVER = Term("name", (), Sort.NEVER, "default")


def name(text: str, kind: Type) -> Term:
    return Term("name", (), kind, text)


def number(value: int | Fraction, kind: Type = Sort.INT) -> Term:
    if value.denominator != 1:
        return Term("/", (rational(value.numerator), rational(value.denominator)), Sort.RAT)
    digits = Term("number", (), kind, str(abs(value.numerator)))
    return Term("neg", (digits,), kind) if value < 0 else digits


def rational(value: int | Fraction) -> Term:
    return number(value, Sort.RAT)


def unknown(text: str) -> Term:
    """A rational number that is known only by its text in Lean."""
    return name(text, Sort.RAT)


def arithmetic(op: str, left: Term, right: Term | int) -> Term:
    return Term(op, (left, _like(left, right)), left.type)


def compare(left: Term, op: str, right: Term | int) -> Term:
    return Term(op, (left, _like(left, right)), Sort.PROP)


def _like(model: Term, value: Term | int) -> Term:
    return number(value, model.type) if isinstance(value, int) else value


def nested(op: str, parts: Iterable[Term], empty: Term) -> Term:
    """The parts joined from the right, as Lean reads ``a ∧ b ∧ c``."""
    *others, result = list(parts) or [empty]
    for part in reversed(others):
        result = Term(op, (part, result), result.type)
    return result


def summed(parts: Iterable[Term]) -> Term:
    """What the sum of a list of rational numbers unfolds to."""
    return nested("+", [*parts, rational(0)], rational(0))


def both(*parts: Term) -> Term:
    return nested("∧", parts, TRUE)


def either(*parts: Term) -> Term:
    return nested("∨", parts, FALSE)


def implies(premise: Term, conclusion: Term) -> Term:
    return Term("→", (premise, conclusion), Sort.PROP)


def negation(formula: Term) -> Term:
    return Term("¬", (formula,), Sort.PROP)


def tuple_of(items: Iterable[Term]) -> Term:
    items = tuple(items)
    if not items:
        return Term("list", (), ListOf(Sort.NEVER))
    return Term("tuple", items, Tuple(tuple(item.type for item in items)))


def parts_of(term: Term) -> list[Term]:
    """The items of a tuple."""
    assert isinstance(term.type, Tuple)
    if term.op == "tuple":
        return list(term.args)
    return [Term("part", (term,), kind, str(at)) for at, kind in enumerate(term.type.items)]


def field(term: Term, text: str, kind: Type, *args: Term) -> Term:
    if term.op == "agent":
        return term.args[text == "wants"]
    return Term("field", (term, *args), kind, text)


def length(items: Term) -> Term:
    return Term("len", (items,), Sort.INT)


def item(points: Term, index: Term | int) -> Term:
    assert isinstance(points.type, Points | ListOf)
    return Term(
        "item", (points, number(index) if isinstance(index, int) else index), points.type.item
    )


def as_rational(term: Term) -> Term:
    if term.type is Sort.RAT:
        return term
    if term.op == "number" or (term.op == "neg" and term.args[0].op == "number"):
        return evolve(term, args=tuple(map(as_rational, term)), type=Sort.RAT)
    return Term("Rat.ofInt", (term,), Sort.RAT)


def expectation(lottery: Term, value: Callable[[Term], Term]) -> Term:
    """What ``expected`` unfolds to."""
    return summed(p * value(y) for y, p in lottery)


def substituted(term: Term, changes: Mapping[Term, Term]) -> Term:
    """For terms without binders."""
    if term in changes:
        return changes[term]
    return evolve(term, args=tuple(substituted(each, changes) for each in term))


def subterms(term: Term) -> Iterator[Term]:
    yield term
    for each in term:
        yield from subterms(each)


def type_text(kind: Type, *, is_inner: bool = False) -> str:
    match kind:
        case Sort():
            text = kind.value
        case Tuple((only,)):
            return type_text(only, is_inner=is_inner)
        case Tuple(items):
            text = " × ".join(type_text(each, is_inner=True) for each in items)
        case Option(inner):
            text = f"Option {type_text(inner, is_inner=True)}"
        case ListOf(inner) | Points(inner):
            text = f"List {type_text(inner, is_inner=True)}"
    return f"({text})" if is_inner and " " in text else text


_ATOM, _APPLIED = 100, 90
# Each operator's level, and the levels that its two sides must have.
_INFIX = {
    **dict.fromkeys(("*", "/", "//", "%"), (70, 70, 71)),
    **dict.fromkeys(("+", "-", "++"), (65, 65, 66)),
    **dict.fromkeys(("<", "≤", ">", "≥", "=", "∈"), (50, 51, 51)),
    "∧": (35, 36, 35),
    "∨": (30, 36, 30),
    "→": (25, 26, 25),
}
_BLOCKS = ("let", "if", "match")
_WIDTH = 100


def argument(term: Term) -> str:
    """The term as the argument of a function."""
    return _printed(term, _ATOM)


def _is_typed(term: Term) -> bool:
    """Whether Lean can tell its type, which it would take to be Nat from digits alone."""
    if term.op in ("number", "none", "list"):
        return False
    if term.op in ("tuple", "some"):
        return all(map(_is_typed, term))
    if term.op in _BLOCKS:
        return term.type in NUMBERS
    return any(map(_is_typed, term)) if term.op in (*_INFIX, "neg") else True


def _typed(term: Term, level: int) -> str:
    return _printed(term, level) if _is_typed(term) else f"({term} : {type_text(term.type)})"


def _printed(term: Term, level: int) -> str:
    if len(term.args) == 1 and (term.op == "tuple" or _is_only_part(term)):
        return _printed(term.args[0], level)
    text, own = _text_and_level(term)
    return text if own >= level else f"({text})"


def _is_only_part(term: Term) -> bool:
    return term.op == "part" and len(parts_of(term.args[0])) == 1


def _text_and_level(term: Term) -> tuple[str, int]:
    op, args = term.op, term.args
    if op in _INFIX:
        level, left, right = _INFIX[op]
        is_open = level == 50 and not _is_typed(args[1])
        first = (_typed if is_open else _printed)(args[0], left)
        return f"{first} {op.replace('//', '/')} {_printed(args[1], right)}", level
    match op:
        case "name" | "number":
            return term.text, _ATOM
        case "none":
            return "none", _ATOM
        case "neg":
            return f"-{argument(args[0])}", 65
        case "¬":
            return f"¬ {argument(args[0])}", 40
        case "tuple":
            return f"({', '.join(map(str, args))})", _ATOM
        case "list":
            return f"[{', '.join(map(str, args))}]", _ATOM
        case "agent":
            return f"(⟨{args[0]}, {args[1]}⟩ : Agent)", _ATOM
        case "part":
            assert isinstance(args[0].type, Tuple)
            is_last = int(term.text) + 1 == len(args[0].type.items)
            return _typed(args[0], _ATOM) + ".2" * int(term.text) + ".1" * (not is_last), _ATOM
        case "field":
            head = f"{argument(args[0])}.{term.text}"
            return " ".join([head, *map(argument, args[1:])]), _APPLIED if args[1:] else _ATOM
        case "decide":
            return f"({args[0]} : Bool)", _ATOM
        case "holds":
            return f"{_printed(args[0], 51)} = true", 50
        case "fun":
            return f"fun ({args[0]} : {type_text(args[0].type)}) => {_typed(args[1], 0)}", 0
        case "map" | "flatMap":
            return f"{_typed(args[1], _ATOM)}.{op} {argument(args[0])}", _APPLIED
        case "min" | "max" | "abs" | "len" | "List.sum":
            first = (_printed if any(map(_is_typed, args)) else _typed)(args[0], _ATOM)
            return " ".join([op, first, *map(argument, args[1:])]), _APPLIED
        case "let" | "if" | "match":
            text = _on_one_line(term)
            if term.type in NUMBERS and not (op == "if" and any(map(_is_typed, args[1:]))):
                return f"({text} : {type_text(term.type)})", _ATOM
            return text, 0
    return " ".join([term.text or op, *map(argument, args)]), _APPLIED if args else _ATOM


def _binding(pattern: Term, value: Term) -> str:
    is_clear = _is_typed(value) and value.op not in _BLOCKS
    return f"let {pattern}{'' if is_clear else ' : ' + type_text(value.type)} :="


def _cases(term: Term) -> tuple[str, str, str]:
    """A match has the options, the names for what they hold, and then its two branches."""
    options, names = term.args[0].args, term.args[1].args
    present = ", ".join(f"some {each}" for each in names)
    absent = "none" if len(names) == 1 else ", ".join("_" * len(names))
    subjects = ", ".join(_typed(each, 1) for each in options)
    return f"match {subjects} with", f"| {present} =>", f"| {absent} =>"


def _on_one_line(term: Term) -> str:
    args = term.args
    if term.op == "let":
        return f"{_binding(*args[:2])} {_printed(args[1], 1)}; {args[2]}"
    if term.op == "if":
        return f"if {args[0]} then {_printed(args[1], 1)} else {args[2]}"
    head, present, absent = _cases(term)
    return f"{head} {present} {_printed(args[2], 1)} {absent} {_printed(args[3], 1)}"


def laid_out(term: Term, indent: int = 2) -> str:
    """The term as the body of a definition, on as many lines as it needs."""
    margin, args = " " * indent, term.args
    if term.op == "let":
        return f"{_after(margin + _binding(*args[:2]), args[1])}\n{laid_out(args[2], indent)}"
    if term.op == "match":
        head, present, absent = _cases(term)
        arms = [_after(margin + present, args[2]), _after(margin + absent, args[3])]
        return "\n".join([margin + head, *arms])
    if term.op == "if":
        line = margin + _on_one_line(term)
        if len(line) <= _WIDTH and not any(each.op in _BLOCKS for each in args):
            return line
        first = _after(f"{margin}if {args[0]} then", args[1])
        if args[2].op == "if":
            return f"{first}\n{margin}else {laid_out(args[2], indent).lstrip()}"
        return f"{first}\n{_after(margin + 'else', args[2])}"
    if term.op == "list" and len(margin + str(term)) > _WIDTH:
        return margin + "[" + f",\n{margin} ".join(map(str, args)) + "]"
    return margin + str(term)


def _after(head: str, term: Term) -> str:
    indent = len(head) - len(head.lstrip()) + 2
    body = laid_out(term, indent)
    line = f"{head} {body.lstrip()}"
    return line if len(line) <= _WIDTH and "\n" not in line else f"{head}\n{body}"


_KEYWORDS = frozenset(
    """Prop Sort StateRefT Type abbrev add_decl_doc at attribute axiom bif binder_predicate by
    by_elab calc catch coinductive dbg_trace decreasing_by deriving do dsimproc elab elab_rules
    end example exists export extends forall fun generalizing grind_pattern have haveI hiding
    idbg include include_str inductive inferInstanceAs infix infixl infixr initialize instance
    let letI let_delayed let_expr let_fun let_tmp local macro macro_rules match match_expr
    matches max_prec meta mod_cast mut mutual namespace nat_lit no_index nofun nomatch
    noncomputable nonrec notation omit opaque open partial partial_fixpoint postfix prefix
    private protected public recommended_spelling renaming repeat reprove run_cmd run_elab
    run_meta scoped seal section set_option show show_term simproc sorry structure suffices
    syntax termination_by then theorem unif_hint universe unless unsafe unseal until using
    variable where
    """.split()  # noqa: SIM905
)
# What the printed definitions refer to, which a user's name must not hide.
_LIBRARY = frozenset(
    """Agent Bool False Int Line List Lottery Nodes Option Placement Rat Rule True Unit abs
    bisect_left bisect_right certain default false insort item len max min none padded slice
    some sorted true uniform""".split()  # noqa: SIM905
)


def identifier(text: str) -> str:
    """A user's name as a Lean name, which stays a name whatever it contains."""
    if text in _LIBRARY or text == "_":
        return f"{text}'"
    if (
        re.fullmatch(r"[A-Za-z_]\w*", text, re.ASCII)
        and text not in _KEYWORDS
        and not iskeyword(text)
    ):
        return text
    return "«" + re.sub(r"[^\w -]", lambda found: f"%{ord(found[0]):x}", text) + "»"


def comment(text: object) -> str:
    """Text that cannot open or close a comment, on one line."""
    visible = "".join(each if each.isprintable() else " " for each in str(text))
    return " ".join(re.sub(r"(?<=/)(?=-)|(?<=-)(?=/)", " ", visible).split())
