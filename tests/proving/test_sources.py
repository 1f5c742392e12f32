"""A function's source is found wherever Python leaves it, and counts only if it is the code's."""

import ast
import contextlib
import doctest
import importlib
import linecache
import os
import platform
import subprocess
import sys
import textwrap

import pytest

import hetloc
from hetloc.proving.interpreter.refusals import Unsupported
from hetloc.proving.interpreter.sources import definition_of

RULE = """
import hetloc
@hetloc.mechanism("rule")
def rule(line):
    return line.first, line.first + (len(line.nodes) != {})
"""
ASKING = "[claim] = hetloc.prove(rule).claims\nprint(claim.verdict, claim.reason)\n"
PROGRAM = RULE.format(0) + ASKING


def text_of(function):
    definition = definition_of(function)
    return ast.unparse(
        definition.body if isinstance(definition, ast.Lambda) else definition.body[-1]
    )


@pytest.fixture
def imported(tmp_path, monkeypatch, request):
    name = f"module_{request.node.originalname}"
    monkeypatch.syspath_prepend(tmp_path)

    def load(source):
        (tmp_path / f"{name}.py").write_text(source)
        importlib.invalidate_caches()
        return importlib.import_module(name), tmp_path / f"{name}.py"

    yield load
    del sys.modules[name]


def test_a_file_that_changed_after_its_import_is_not_believed(imported):
    module, path = imported(RULE.format(1234))
    path.write_text(RULE.format(0))
    with pytest.raises(Unsupported, match=r"py:3 the code of rule is not what its file now holds"):
        definition_of(module.rule.function)


def test_a_file_that_is_gone_gives_unknown(imported):
    module, path = imported(RULE.format(0))
    path.unlink()
    [claim] = hetloc.prove(module.rule).claims
    assert claim.verdict == "unknown"
    assert "has no source" in claim.reason


def test_a_change_elsewhere_in_the_file_does_not_matter(imported):
    module, path = imported(RULE.format(0))
    path.write_text(RULE.format(0) + "more = 1")
    assert hetloc.prove(module.rule)


def test_code_that_was_altered_after_compiling_is_refused():
    def seven():
        return "seven"

    seven.__code__ = seven.__code__.replace(co_consts=("eight",) * len(seven.__code__.co_consts))
    with pytest.raises(Unsupported, match="not what its file now holds"):
        definition_of(seven)


def test_the_lambdas_of_one_line_are_told_apart():
    one, other, outer = lambda x: x + 1, lambda x: x + 2, lambda: lambda x: x + 3
    found = [text_of(function) for function in (one, other, outer, outer())]
    assert found == ["x + 1", "x + 2", "lambda x: x + 3", "x + 3"]


def test_of_two_texts_with_one_name_each_function_gets_its_own():
    spaces = [{}, {}]
    for number, space in enumerate(spaces):
        exec(f"def f():\n return {number}.0", space)
    assert [text_of(space["f"]) for space in spaces] == ["return 0.0", "return 1.0"]


def test_a_tree_that_changed_after_compiling_is_not_believed():
    tree, space = ast.parse("def f():\n return 'compiled'"), {}
    exec(compile(tree, "<tree>", "exec"), space)
    tree.body[0].body[0].value.value = "changed"
    with pytest.raises(Unsupported, match="has no source"):
        definition_of(space["f"])


def test_a_cell_that_a_notebook_compiled_statement_by_statement(monkeypatch):
    cell, space = "import math\ndef f(x):\n return math.floor(x)\n", {}
    monkeypatch.setitem(linecache.cache, "<cell>", (len(cell), None, cell.splitlines(True), ""))
    for statement in ast.parse(cell).body:
        exec(compile(ast.Module([statement], []), "<cell>", "exec"), space)
        statement.body = []  # only the cell's text is left
    assert text_of(space["f"]) == "return math.floor(x)"


def test_a_doctest():
    text = """
    >>> @hetloc.mechanism("rule")
    ... def rule(line):
    ...     return line.first, line.last
    >>> bool(hetloc.prove(rule))
    True
    """
    example = doctest.DocTestParser().get_doctest(text, {"hetloc": hetloc}, "page", None, 0)
    assert doctest.DocTestRunner().run(example) == (0, 2)


def test_a_rule_whose_assert_pytest_rewrote():
    @hetloc.mechanism("rule")
    def rule(line):
        assert line.first < line.last
        return line.first, line.last

    assert hetloc.prove(rule)


def test_private_names_are_mangled():
    class Rule(hetloc.Mechanism):
        name, __step = "rule", 1

        def __call__(self, line):
            __node = line.first
            return __node, __node + self.__step

    assert hetloc.prove(Rule())


def python(*arguments, **options):
    command = [sys.executable, *arguments]
    return subprocess.run(command, capture_output=True, text=True, check=True, **options).stdout


def test_a_program_on_the_command_line():
    assert python("-c", textwrap.dedent(PROGRAM)).startswith("proved")


@pytest.fixture
def buffered(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="only there is the text kept")
@pytest.mark.parametrize(("nodes", "verdict"), [(0, "proved"), (1234, "violated")])
def test_a_program_that_is_piped_in(buffered, nodes, verdict):
    assert python("-", input=RULE.format(nodes) + ASKING).startswith(verdict)


def test_a_long_program_that_is_piped_in_is_told_what_to_do(tmp_path):
    program = PROGRAM + "\n# more" * 20_000
    answer = python("-", input=program)
    assert answer.startswith("unknown At <stdin>:3 the code of rule has no source")
    assert "Put it in a file" in answer
    (path := tmp_path / "program.py").write_text(program)
    assert python(path).startswith("proved")
    with path.open() as file:
        assert python("-", stdin=file).startswith("proved")


def test_a_rule_that_is_typed_at_the_plain_prompt(tmp_path):
    """It is typed twice, so that the history also holds an earlier rule of the same name."""
    pytest.importorskip("readline")
    keyboard, terminal = pytest.importorskip("pty").openpty()
    typed = f"{RULE.format(1234)}\n{RULE.format(0)}\n{ASKING.replace('claim.reason', '7 * 111')}"
    prompt = subprocess.Popen(
        [sys.executable, "-q"],
        stdin=terminal,
        stdout=terminal,
        stderr=terminal,
        env=os.environ | {"HOME": str(tmp_path), "PYTHON_BASIC_REPL": "1", "TERM": "dumb"},
    )
    os.close(terminal)
    os.write(keyboard, f"{typed}\nexit()\n".encode())
    screen = b""
    with contextlib.suppress(OSError):  # how Linux says that the terminal has closed
        while more := os.read(keyboard, 4096):
            screen += more
    prompt.wait()
    os.close(keyboard)
    assert b"proved 777" in screen
