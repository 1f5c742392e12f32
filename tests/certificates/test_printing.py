"""A designed mechanism as a table, and its proof as LaTeX."""

import csv
import re
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

import hetloc
from tests import reference

STORED = Path(__file__).parents[1] / "stored"
HOSTILE = ["=cmd()", r"\input{x}$&_#%^~", "[a]\x1b[31m"]


@pytest.fixture(scope="module")
def hostile():
    graph = hetloc.Graph([(HOSTILE[0], HOSTILE[1], 1), (HOSTILE[1], HOSTILE[2], 1)])
    people = {"agents": graph.nodes, "reports": [()] * 3, "names": HOSTILE}
    layout = hetloc.Network(graph=graph, facilities=HOSTILE[:2], **people)
    return hetloc.design(layout, "max-cost", reports="nonempty")


def test_the_csv_is_the_whole_mechanism(cli):
    question = ["xxx", "--objective", "max-cost", "--randomized", "--reports", "nonempty"]
    text = cli("design", *question, "--table", "csv", "-o", "c.json").stdout
    assert text == cli("verify", "c.json", "--table", "csv").stdout
    header, *rows = csv.reader(text.splitlines())
    assert header == ["agent at 1", "agent at 2", "agent at 3", "F1", "F2", "probability"]
    rule, symbols = {}, {"F1": "1", "F2": "2", "F1+F2": "B"}
    for *reports, first, second, chance in rows:
        lottery = rule.setdefault("".join(map(symbols.get, reports)), {})
        lottery[int(first), int(second)] = Fraction(chance)
    assert sorted(rule) == sorted(reference.instances(3, "12B"))
    assert not any(any(reference.lies(rule.get, each, "12B")) for each in rule)
    assert max(reference.ratio("max-cost", each, rule[each]) for each in rule) == Fraction(4, 3)


def test_the_terminal_table_has_a_line_for_each_profile(cli):
    said = cli("design", "xx", "--objective", "social-cost", "--table", "text").stdout
    assert re.search(r"^1 +2 +\| 1 +2$", said, re.MULTILINE)
    assert re.search(r"^2 +1 +\| 2 +1$", said, re.MULTILINE)
    assert said.count("|") == 2 + 16
    assert "1 wants F1, 2 wants F2, B both, 0 nothing." in said


def test_forms_that_cannot_share_the_output_are_refused(cli):
    question = ["design", "xx", "--objective", "max-cost"]
    assert "does not go with" in cli(*question, "--table", "csv", "--explain", status=2).stderr
    both = cli(*question, "--table", "csv", "--explain", "--json").json
    assert both["table"].startswith("agent at 1,")
    with pytest.raises(hetloc.InputError, match="text, csv or latex"):
        hetloc.design("xx", "max-cost").table("xlsx")


def test_without_a_mechanism_there_is_no_table(cli):
    path = STORED / "certificate-2-impossible.json"
    assert "no mechanism to print" in cli("verify", path, "--table", "text").stderr
    with pytest.raises(hetloc.InputError, match="holds no mechanism"):
        hetloc.load_certificate(path).rows()


def test_users_text_stays_text(hostile):
    cells = {cell for row in csv.reader(hostile.table("csv").splitlines()) for cell in row}
    assert "'=cmd()" in cells
    assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
    latex = hostile.table("latex") + hetloc.explain(hostile, latex=True)
    assert r"\input" not in latex
    assert "\x1b" not in latex + hostile.table("text") + hetloc.explain(hostile)


def test_mathematics_is_in_math_mode():
    for name in ("coalition", "private", "welfare"):
        latex = hetloc.explain(STORED / f"certificate-2-{name}.json", latex=True)
        assert re.findall(r"\\(?:begin|end)\{(\w+)", latex) == ["theorem"] * 2 + ["proof"] * 2
        prose = re.sub(r"\$[^$]*\$|\\texttt\{[^}]*\}", "", latex)
        assert not re.search(r"\d/\d|\(\d|\br\b", prose)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="it needs pdflatex")
def test_the_latex_compiles_within_the_margins(tmp_path, hostile):
    found = [
        hetloc.load_certificate(STORED / f"certificate-2-{n}.json") for n in ("welfare", "private")
    ]
    parts = [
        text for each in found for text in (hetloc.explain(each, latex=True), each.table("latex"))
    ]

    def log_of(parts):
        preamble = (
            r"\documentclass{article}\usepackage{amsthm,longtable}\newtheorem{theorem}{Theorem}"
        )
        source = "\n\n".join([preamble, r"\begin{document}", *parts, r"\end{document}"])
        (tmp_path / "a.tex").write_text(source)
        command = ["pdflatex", "-halt-on-error", "-no-shell-escape", "a.tex"]
        return subprocess.run(
            command, cwd=tmp_path, check=True, capture_output=True, text=True
        ).stdout

    assert "Overfull" not in log_of(parts)
    assert "Output written" in log_of([hetloc.explain(hostile, latex=True), hostile.table("latex")])


def test_a_caption_says_which_mechanism_it_is():
    table = hetloc.design("xxx", "social-cost", reports="nonempty").table("latex")
    [caption] = re.findall(r"\\caption.*", table)
    for fact in (r"\texttt{xxx}", "is an agent", "nonempty", "social-cost ratio is at most $4/3$"):
        assert fact in caption


def test_private_places_are_given_as_numbers_of_nodes_and_agents():
    found = hetloc.design("x..x", "max-cost", facilities=1, setting="private-positions")
    assert str(found).startswith("On a line of 4 nodes with 2 agents and 1 facility in the setting")
