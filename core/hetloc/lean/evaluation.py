"""Runs terms as Lean would: on unknowns, to find a rule's paths, and on numbers."""
# ruff: noqa: RUF001  # Lean is written with such signs

import math
import operator
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

from attrs import evolve, frozen

from hetloc.lean import terms
from hetloc.lean.terms import NUMBERS, NotExportableError, Points, Term, rational

MAX_PATHS = 400


@frozen
class Definition:
    name: str
    parameters: tuple[Term, ...]
    body: Term
    description: str = ""

    def __str__(self) -> str:
        parameters = "".join(f" ({p} : {terms.type_text(p.type)})" for p in self.parameters)
        head = f"def {self.name}{parameters} : {terms.type_text(self.body.type)} :="
        note = f"/-- {terms.comment(self.description)} -/\n" if self.description else ""
        return f"{note}{head}\n{terms.laid_out(self.body)}"


class _UndecidedError(Exception):
    def __init__(self, condition: Term) -> None:
        self.condition = condition


@frozen
class Unfolding:
    """Replaces names by their values and calls by their bodies, and does no arithmetic.

    :param decided: the conditions of a path. Without it, a choice between numbers stays a term.
    """

    definitions: Mapping[str, Definition]
    decided: Mapping[Term, bool] | None = None

    def call(self, definition: Definition, *args: Term) -> Term:
        names = {each.text: arg for each, arg in zip(definition.parameters, args, strict=True)}
        return self.run(definition.body, names)

    def run(self, term: Term, names: Mapping[str, Term]) -> Term:
        op, args = term.op, term.args
        match op:
            case "name":
                return names.get(term.text, term)
            case "let":
                return self.run(args[2], _bound(args[0], self.run(args[1], names), names))
            case "if" if self.decided is not None or term.type not in NUMBERS:
                return self.run(args[1 if self._holds(self.run(args[0], names)) else 2], names)
            case "match":
                options = self.run(args[0], names).args
                if any(option.op == "none" for option in options):
                    return self.run(args[3], names)
                held = terms.tuple_of(option.args[0] for option in options)
                return self.run(args[2], _bound(args[1], held, names))
            case "map" | "flatMap":
                return Term("list", tuple(self._each(term, names)), term.type)
        args = tuple(self.run(each, names) for each in args)
        match op:
            case "call":
                return self.call(self.definitions[term.text.removeprefix("Rule.")], *args)
            case "part":
                return terms.parts_of(evolve(args[0], type=term.args[0].type))[int(term.text)]
            case "holds":
                return args[0].args[0]
            case "field" if args[0].op == "agent":
                return terms.field(args[0], term.text, term.type)
            case "++":
                return Term("list", args[0].args + args[1].args, term.type)
            case "List.sum" if args[0].op == "list":
                return terms.nested("+", [*args[0], terms.number(0, term.type)], term)
            case "certain":
                return Term("list", (terms.tuple_of([*args, rational(1)]),), term.type)
            case "uniform":
                count = rational(len(args[0].args))
                chance = terms.arithmetic("/", rational(1), count)
                return Term("list", tuple(terms.tuple_of([y, chance]) for y in args[0]), term.type)
        kind = Points(term.type.item) if isinstance(term.type, Points) else term.type
        return Term(op, args, kind, term.text)

    def _holds(self, condition: Term) -> bool:
        if self.decided is None:
            raise NotExportableError(
                "the setting's cost chooses between things that are no numbers"
            )
        if condition not in self.decided:
            raise _UndecidedError(condition)
        return self.decided[condition]

    def _each(self, term: Term, names: Mapping[str, Term]) -> Iterator[Term]:
        (pattern, body), items = term.args
        for each in self.run(items, names):
            result = self.run(body, _bound(pattern, each, names))
            yield from [result] if term.op == "map" else result


def _bound(pattern: Term, value: Term, names: Mapping[str, Term]) -> Mapping[str, Term]:
    if pattern.op == "name":
        return {**names, pattern.text: value}
    for inner, part in zip(pattern.args, value.args, strict=True):
        names = _bound(inner, part, names)
    return names


@frozen
class Fork:
    condition: Term
    then: "Tree"
    otherwise: "Tree"


Tree: TypeAlias = Fork | Term | None
"""A rule's paths. A leaf is its lottery, or None where no instance leads."""
Path: TypeAlias = Mapping[Term, bool]


def explore(run: Callable[[Path], Term], is_possible: Callable[[Path], bool]) -> Tree:
    count = 0

    def below(path: Path) -> Tree:
        nonlocal count
        try:
            lottery = run(path)
        except _UndecidedError as undecided:
            condition = undecided.condition
            sides = [{**path, condition: truth} for truth in (True, False)]
            return Fork(condition, *[below(side) if is_possible(side) else None for side in sides])
        if (count := count + 1) > MAX_PATHS:
            raise NotExportableError(f"the rule has more than {MAX_PATHS} paths")
        return lottery

    return below({})


def leaves(tree: Tree, path: Path | None = None) -> Iterator[tuple[Path, Term]]:
    path = path or {}
    if isinstance(tree, Fork):
        yield from leaves(tree.then, {**path, tree.condition: True})
        yield from leaves(tree.otherwise, {**path, tree.condition: False})
    elif tree is not None:
        yield path, tree


def as_formula(tree: Tree, of_leaf: Callable[[Term], Term]) -> Term:
    """That the lottery of whichever path is taken has a property."""
    if not isinstance(tree, Fork):
        return terms.TRUE if tree is None else of_leaf(tree)
    return terms.both(
        terms.implies(tree.condition, as_formula(tree.then, of_leaf)),
        terms.implies(terms.negation(tree.condition), as_formula(tree.otherwise, of_leaf)),
    )


def _item(items: list[Any], index: int) -> Any:
    index = max(index + len(items), 0) if index < 0 else index
    return items[index] if index < len(items) else 0


_MEANINGS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": lambda a, b: Fraction(a) / b if b else 0,
    "//": lambda a, b: a // b if b else 0,
    "%": lambda a, b: a % b if b else a,
    "neg": operator.neg,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "=": operator.eq,
    "∈": lambda each, items: each in items,
    "¬": operator.not_,
    "∧": lambda a, b: a and b,
    "∨": lambda a, b: a or b,
    "→": lambda a, b: not a or b,
    "if": lambda condition, a, b: a if condition else b,
    "min": min,
    "max": max,
    "abs": abs,
    "Rat.ofInt": Fraction,
    "Rat.floor": math.floor,
    "tuple": lambda *items: items,
    "list": lambda *items: list(items),
    "len": len,
    "item": _item,
    "List.sum": sum,
    "sorted": sorted,
    "insort": lambda point, items: sorted([point, *items]),
    "padded": lambda point, count, items: sorted([point] * count + items),
    "slice": lambda items, start, stop: items[start:stop],
    "bisect_left": bisect_left,
    "bisect_right": bisect_right,
}


def value_of(term: Term, known: Mapping[Term, Any]) -> Any:
    """What an unfolded term comes to. It raises KeyError if that depends on an unknown."""
    if term in known:
        return known[term]
    if term.op == "number":
        return int(term.text)
    if term in (terms.TRUE, terms.FALSE):
        return term == terms.TRUE
    if term.op == "field" and term.args[1:]:  # a facility's number may be written as a sum
        facility = terms.number(value_of(term.args[1], known))
        return known[evolve(term, args=(term.args[0], facility))]
    return _MEANINGS[term.op](*[value_of(each, known) for each in term])


def constant(term: Term) -> Fraction | None:
    """The term's value, if it is a number that depends on nothing."""
    try:
        return Fraction(value_of(term, {})) if term.type in NUMBERS else None
    except KeyError:
        return None
