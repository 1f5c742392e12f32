from xml.etree import ElementTree

import pytest

import hetloc
from hetloc import generate

NASTY = ["<script>x</script>", "$\\bad{$", "[red]\x1b[2J", "%_&#"]
LINE = hetloc.Line(
    first=1, last=4, agents=[2, 3], reports=[{0, 1}, {0}], facilities=NASTY[:2], names=NASTY[2:]
)
NETWORK = hetloc.Network(
    graph=hetloc.Graph([(NASTY[0], NASTY[1], 2), (NASTY[1], NASTY[2])]),
    facilities=NASTY[2:],
    agents=[NASTY[1], NASTY[0]],
    reports=[{0}, {0, 1}],
)
CROWD = generate.clustered(300, 10**9)
SUBJECTS = {
    "instance": lambda: LINE,
    "run": lambda: hetloc.run(LINE, ["rand-avg", "rand-opt"]),
    "result": lambda: hetloc.run(LINE)["rand-avg"],
    "lie": lambda: hetloc.audit("rand-avg", LINE).truthful.witness,
    "audit": lambda: hetloc.audit("rand-avg", LINE),
    "worst case": lambda: hetloc.audit("rand-opt", LINE).ratios["max-cost"],
    "network": lambda: hetloc.run(NETWORK),
    "crowd": lambda: hetloc.audit("optimal-max-cost", CROWD),
}


def test_a_witness_in_text():
    assert hetloc.draw(hetloc.audit("rand-avg", ".B1")).splitlines()[:6] == [
        "Truth: the liar pays 3/2",
        "node   1   2   3",
        "wants  .   B   1",
        "liar       ^",
        "F1     .  1/2 1/2",
        "F2    1/2  .  1/2",
    ]


@pytest.mark.parametrize("width", [30, 80])
@pytest.mark.parametrize(
    "line", ["1" + "." * 400 + "B2", CROWD, generate.uniform(9, 12, facilities=3)]
)
def test_long_lines_fit_a_narrow_ascii_terminal(line, width):
    picture = hetloc.draw(hetloc.run(line, "serial-dictatorship"), width=width)
    assert picture.isascii()
    assert max(map(len, picture.splitlines())) <= width
    assert all(row.count("*") == 1 for row in picture.splitlines() if row.startswith("  F"))


@pytest.mark.parametrize("kind", SUBJECTS)
def test_names_stay_text_in_every_medium(tmp_path, kind):
    subject = SUBJECTS[kind]()
    assert "\x1b" not in hetloc.draw(subject)
    html = subject._repr_html_()
    assert html.startswith("<div")
    assert "<script" not in html
    latex = hetloc.tikz(subject)
    assert "\\bad" not in latex
    assert latex.count("%") == latex.count("\\%")
    hetloc.plot(subject, tmp_path / "p.svg")
    tags = {element.tag.split("}")[1] for element in ElementTree.parse(tmp_path / "p.svg").iter()}
    assert "path" in tags
    assert "script" not in tags


def test_a_lottery_is_a_table_in_a_notebook():
    assert "&lt;b&gt;" in hetloc.Lottery.certain(("<b>", "c"))._repr_html_()


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("tex", b"\\begin")]
)
def test_each_format_is_written_the_same_twice(cli, tmp_path, suffix, start):
    for name in "ab":
        cli("audit", "rand-avg", "--nodes", 3, "--plot", f"{name}.{suffix}", status=1)
    assert (tmp_path / f"a.{suffix}").read_bytes() == (tmp_path / f"b.{suffix}").read_bytes()
    assert (tmp_path / f"a.{suffix}").read_bytes().startswith(start)


def test_an_unknown_format_is_refused_before_any_work(cli):
    result = cli("run", "12", "--plot", "p.gif", status=2)
    assert (result.stdout, ".svg" in result.stderr) == ("", True)
