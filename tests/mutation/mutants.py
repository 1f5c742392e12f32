"""Small changes to a function, each of which may make a formula say more than is true."""

import ast
import builtins
import copy
import gc
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType
from typing import NamedTuple

_SIGNS = [(ast.Lt, ast.LtE), (ast.Gt, ast.GtE), (ast.Eq, ast.NotEq), (ast.Add, ast.Sub)]
_NAMES = [("any_of", "all_of"), ("any", "all"), ("least", "greatest"), ("through", "before")]
_PAIRS = [*_SIGNS, (ast.And, ast.Or), *_NAMES]
_OPPOSITE = dict(_PAIRS) | {other: one for one, other in _PAIRS}
_PARTS_OF_A_GOAL = re.compile(r"\b(outcomes|paths|rivals|orders|cases|batches|taken)\b")
_ONE = ast.Constant(1)


class Mutant(NamedTuple):
    function: str
    """Such as ``crowd.Crowd.cut``."""
    change: str
    file: str
    node: ast.expr
    replacement: ast.expr

    @property
    def name(self) -> str:
        """It stays the same when other lines are edited."""
        return f"{self.function}: {self.change}"

    def plant(self) -> None:
        """Put it in the loaded function. This is for a forked process, as it is not undone."""
        # The old expression stays as dead code, so that a closure keeps the same variables.
        new = ast.IfExp(ast.Constant(True), self.replacement, self.node)
        _load(self.file, lambda old, kept: new if old is self.node else kept)


def mutants_of(file: Path) -> Iterator[Mutant]:
    """Those of each function and lambda in the file."""
    seen = Counter()

    def within(node: ast.AST, function: str, is_run: bool) -> Iterator[Mutant]:
        if isinstance(node, ast.JoinedStr):  # a message, or a variable's name
            return
        if isinstance(node, ast.ClassDef | ast.FunctionDef):
            function += f".{node.name}"
        for old, new, what in _changes(node) if is_run else ():
            change = f"{ast.unparse(old)} -> {what or ast.unparse(new)}"
            seen[function, change] += 1
            change += f" ({seen[function, change]})" * (seen[function, change] > 1)
            yield Mutant(function, change, str(file), old, new)
        is_run = is_run or isinstance(node, ast.FunctionDef | ast.Lambda)
        for child in ast.iter_child_nodes(node):
            yield from within(child, function, is_run)

    return within(_tree(str(file)), file.stem, False)


def _changes(node: ast.AST) -> Iterator[tuple[ast.expr, ast.expr, str]]:
    """An expression, what to put in its place, and maybe a shorter name for that."""
    if isinstance(node, ast.Call):
        yield from ((node, *change) for change in _of_a_call(node))
    match node:
        case ast.Compare(ops=[sign]) if type(sign) in _OPPOSITE:
            yield node, _changed(node, ops=[_OPPOSITE[type(sign)]()]), ""
        case ast.BinOp(left, sign, right) if type(sign) in _OPPOSITE:
            yield node, _changed(node, op=_OPPOSITE[type(sign)]()), ""
            if isinstance(right, ast.Constant):
                yield node, left, ""
        case ast.BoolOp(sign):
            other = _OPPOSITE[type(sign)]
            yield node, _changed(node, op=other()), other.__name__.lower()
        case ast.Attribute(_, name, ast.Load()) if name in ("through", "before"):
            yield node, _changed(node, attr=_OPPOSITE[name]), ""
        case ast.Yield(ast.Call() as call) if "obligations" in ast.unparse(call.func).lower():
            yield node, ast.Constant(None), "nothing"
        case ast.If(test, [ast.Raise() | ast.Expr(ast.Call(ast.Name("refuse")))]):
            yield test, ast.Constant(False), "never refused"
        case ast.For(iter=parts) | ast.comprehension(iter=parts):
            if _PARTS_OF_A_GOAL.search(ast.unparse(parts)):
                yield parts, _written(f"[*({ast.unparse(parts)})][:-1]"), "all but the last"


def _of_a_call(call: ast.Call) -> Iterator[tuple[ast.expr, str]]:
    name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
    if name in _OPPOSITE:
        yield _changed(call, func=_function(_OPPOSITE[name], call.func)), _OPPOSITE[name]
    match name, call.args:
        case "all_of" | "any_of", [ast.List(parts)]:
            for part in parts:
                others = ast.List([each for each in parts if each is not part], ast.Load())
                yield _changed(call, args=[others]), f"without {ast.unparse(part)}"
        case "floor" | "ceil", [number]:
            mirrored = _changed(call, args=[ast.UnaryOp(ast.USub(), number)])
            yield ast.UnaryOp(ast.USub(), mirrored), "ceil" if name == "floor" else "floor"
        case "implies", [_, consequence]:
            yield consequence, "always"
        case "negation", [formula]:
            yield formula, "not negated"
        case "choice" | "either", [_, one, other]:
            yield from ((one, ""), (other, ""))
        case "between", [low, term, high]:
            yield _changed(call, args=[ast.BinOp(low, ast.Add(), _ONE), term, high]), "low + 1"
            yield _changed(call, args=[low, term, ast.BinOp(high, ast.Sub(), _ONE)]), "high - 1"


def _function(name: str, like: ast.expr) -> ast.expr:
    """The opposite of a function, which its file need not have imported."""
    if isinstance(like, ast.Attribute):
        return _changed(like, attr=name)
    return _written(f"__import__('sys').modules[{like.id}.__module__].{name}")


def _written(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


def _changed(node: ast.AST, **fields: object) -> ast.AST:
    other = copy.copy(node)
    vars(other).update(fields)
    return other


@contextmanager
def watching(mutants: Sequence[Mutant]) -> Iterator[set[ast.expr]]:
    """Gives a set, to which each of the mutants' expressions is added when it is evaluated."""
    nodes, reached = list({mutant.node for mutant in mutants}), set()
    numbers = {node: number for number, node in enumerate(nodes)}

    def noted(number: int, value: object) -> object:
        reached.add(nodes[number])
        return value

    def noting(old: ast.AST, new: ast.AST) -> ast.AST:
        if old not in numbers:
            return new
        return ast.Call(ast.Name("_noted", ast.Load()), [ast.Constant(numbers[old]), new], [])

    files = {mutant.file for mutant in mutants}
    builtins._noted = noted
    for file in files:
        _load(file, noting)
    yield reached
    for file in files:
        _load(file, lambda _, new: new)


@cache
def _tree(file: str) -> ast.Module:
    return ast.parse(Path(file).read_text("utf-8"))


@cache
def _functions(file: str) -> list[FunctionType]:
    """Those that importing it has made. Any later one gets its code from one of these."""
    functions = (each for each in gc.get_objects() if type(each) is FunctionType)
    return [each for each in functions if each.__code__.co_filename == file]


def _load(file: str, edit: Callable[[ast.AST, ast.AST], ast.AST]) -> None:
    """Give the file's functions the code of an edited tree. ``edit`` gets a node and its copy."""

    def copied(part):
        if isinstance(part, list):
            return list(map(copied, part))
        if not isinstance(part, ast.AST):
            return part
        fields = {name: copied(value) for name, value in ast.iter_fields(part)}
        return ast.copy_location(edit(part, ast.copy_location(type(part)(**fields), part)), part)

    found = [compile(ast.fix_missing_locations(copied(_tree(file))), file, "exec")]
    for code in found:
        found += [each for each in code.co_consts if isinstance(each, CodeType)]
    codes = {(code.co_qualname, code.co_firstlineno): code for code in found}
    for function in _functions(file):
        old = function.__code__
        function.__code__ = codes[old.co_qualname, old.co_firstlineno]
