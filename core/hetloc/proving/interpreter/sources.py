"""Finds the syntax tree of a loaded function.

No source is trusted. It counts only if compiling it gives the very code that Python loaded.
"""

import __future__

import ast
import copy
import inspect
import linecache
import sys
import textwrap
import warnings
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, TypeAlias

from hetloc import compiled
from hetloc.proving.interpreter.refusals import Unsupported, place_in

Definition: TypeAlias = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda
_NAMES = frozenset({"id", "attr", "arg", "name", "names", "asname"})
"""The fields of a syntax tree that hold identifiers."""
_UNUSED_LINE = 10**8
_found: dict[int, tuple[CodeType, Definition]] = {}
"""By identity. An entry keeps its code alive, so that no other can take its address."""
_MOST_REMEMBERED = 2000


def definition_of(function: FunctionType) -> Definition:
    """The function's tree, with private names mangled. Raises Unsupported if there is none."""
    code = function.__code__
    if (entry := _found.get(id(code))) is None:
        with warnings.catch_warnings(action="ignore"):  # they were given when it was loaded
            entry = code, _search(code, function.__globals__)
        if len(_found) >= _MOST_REMEMBERED:
            _found.clear()
        _found[id(code)] = entry
    return entry[1]


def _search(code: CodeType, namespace: Mapping[str, Any]) -> Definition:
    for tree in _trees(code, namespace):
        with suppress(SyntaxError, ValueError, TypeError):
            if found := _matching(tree, code):
                return found
    name = code.co_qualname
    if Path(code.co_filename).is_file():
        refusal = Unsupported(
            f"of {name} is not what its file now holds",
            "Load the file again, without any tool that rewrites code as it is imported.",
        )
    else:
        refusal = Unsupported(
            f"of {name} has no source that the prover can read",
            "Put it in a file, and run or import that file. If it is given to exec, import hetloc "
            "first.",
        )
    refusal.place = place_in(code.co_filename, code.co_firstlineno)
    raise refusal


def _trees(code: CodeType, namespace: Mapping[str, Any]) -> Iterator[ast.AST]:
    for text in _texts(code, namespace):
        if (tree := _parsed(text)) is not None:
            yield tree
            if "@pytest_ar" in namespace:  # pytest rewrote the module's assert statements
                rewritten, source = copy.deepcopy(tree), text
                encoded = source.encode() if isinstance(source, str) else source
                namespace["@pytest_ar"].rewrite_asserts(rewritten, encoded)
                yield rewritten
    # Their owners may yet change them.
    kept = [tree for tree in list(compiled.trees)[::-1] if isinstance(tree, ast.AST)]
    yield from (copy.deepcopy(tree) for tree in kept if any(_namesakes(tree, code)))


def _texts(code: CodeType, namespace: Mapping[str, Any]) -> Iterator[str | bytes]:
    name = code.co_filename
    word = code.co_name.strip("<>").encode()
    kept = dict.fromkeys(text for filename, text in list(compiled.texts)[::-1] if filename == name)
    yield from (text for text in kept if word in text or not text.isascii() or "<" in code.co_name)
    yield "".join(linecache.getlines(name, dict(namespace)))  # also a notebook's cells
    for path in ("/dev/stdin" if name == "<stdin>" else name, namespace.get("__file__")):
        with suppress(OSError):
            if isinstance(path, str) and Path(path).is_file():
                yield Path(path).read_bytes()
    if name == "<string>":  # python -c
        yield from (text for given in sys.orig_argv for text in (given, textwrap.dedent(given)))
    if name.startswith("<stdin"):
        from hetloc.proving.interpreter import typed_in

        with suppress(OSError):  # from Python 3.13, the prompt keeps each statement
            yield "".join(inspect.findsource(code)[0])
        yield from typed_in.texts(_parsed)


@lru_cache(maxsize=256)
def _parsed(text: str | bytes) -> ast.AST | None:
    try:
        return ast.parse(text)
    except (SyntaxError, ValueError):
        return None


def _namesakes(node: ast.AST, code: CodeType, owner: str = "") -> Iterator[tuple[Definition, str]]:
    """The definitions with the code's name and first line, each with the class that it is in."""
    if isinstance(node, Definition):
        name = getattr(node, "name", "<lambda>")
        if (name, _first_line(node)) == (code.co_name, code.co_firstlineno):
            yield node, owner
    for child in ast.iter_child_nodes(node):
        if isinstance(child, ast.stmt) and not _is_around(child, code.co_firstlineno):
            continue
        is_in_class = isinstance(node, ast.ClassDef) and isinstance(child, ast.stmt)
        yield from _namesakes(child, code, getattr(node, "name", "") if is_in_class else owner)


def _first_line(node: ast.stmt | ast.expr) -> int:
    return min(each.lineno for each in [node, *getattr(node, "decorator_list", ())])


def _is_around(statement: ast.stmt, line: int) -> bool:
    return _first_line(statement) <= line <= (statement.end_lineno or line)


def _matching(tree: ast.AST, code: CodeType) -> Definition | None:
    for unit in _units(tree):
        namesakes = list(_namesakes(unit, code))
        if not namesakes and unit is tree:
            break
        if namesakes and code in _compiled(unit, code):
            for node, owner in namesakes:
                if len(namesakes) == 1 or _is_source_of(code, node, unit):
                    return _mangled(node, owner)
    return None


def _units(tree: ast.AST) -> Iterator[ast.AST]:
    """A notebook compiles each statement apart, which may give other code than the whole does."""
    yield tree
    if isinstance(tree, ast.Module):
        yield from (ast.Module([statement], []) for statement in tree.body)


def _compiled(unit: ast.AST, like: CodeType) -> list[CodeType]:
    """All the code objects that the tree compiles to."""
    return _codes(unit, like.co_filename, like.co_flags & __future__.annotations.compiler_flag)


@lru_cache(maxsize=32)
def _codes(unit: Any, filename: str, flags: int) -> list[CodeType]:
    mode = {ast.Expression: "eval", ast.Interactive: "single"}.get(type(unit), "exec")
    flags |= ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    found = [compile(unit, filename, mode, flags, dont_inherit=True)]
    for code in found:
        found += [constant for constant in code.co_consts if isinstance(constant, CodeType)]
    return found


def _is_source_of(code: CodeType, node: Definition, unit: ast.AST) -> bool:
    """Tells the lambdas of one line apart, by moving one to a line of its own."""
    moved, marked = copy.deepcopy((unit, node))
    marked.lineno = marked.end_lineno = _UNUSED_LINE
    marked.end_col_offset = marked.col_offset
    return any(
        each.replace(co_firstlineno=code.co_firstlineno, co_linetable=code.co_linetable) == code
        for each in _compiled(moved, code)
        if each.co_firstlineno == _UNUSED_LINE
    )


def _mangled(definition: Definition, owner: str) -> Definition:
    """In a class ``A``, Python reads the name ``__x`` as ``_A__x``."""

    def mangled(name: Any) -> Any:
        if isinstance(name, list):
            return list(map(mangled, name))
        is_private = isinstance(name, str) and name.startswith("__") and not name.endswith("__")
        return f"_{owner.lstrip('_')}{name}" if is_private else name

    def changes(tree: ast.AST) -> Iterator[tuple[ast.AST, str, Any]]:
        for node in ast.walk(tree):
            for field in () if isinstance(node, ast.keyword) else _NAMES.intersection(node._fields):
                if (name := mangled(getattr(node, field))) != getattr(node, field):
                    yield node, field, name

    if owner.lstrip("_") and any(changes(definition)):
        definition = copy.deepcopy(definition)  # the tree is shared
        for node, field, name in changes(definition):
            setattr(node, field, name)
    return definition
