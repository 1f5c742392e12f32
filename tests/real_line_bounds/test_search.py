"""What the search on the real line reaches, and how its results are worded."""

import enum
import shutil
import subprocess
from fractions import Fraction

import pytest
from attrs import evolve, frozen

import hetloc
from hetloc.certificates.real_line.model import Model
from hetloc.designing.real_line.api import layout_of
from hetloc.designing.real_line.floats import sites_to_try
from tests.real_line_bounds.questions import (
    OBNOXIOUS,
    PRIVATE,
    SAMPLES,
    private_setting,
    reaching,
    sample_path,
)

HEADLINE = "design --real-line --agents 2 --facilities 1 --setting private-positions"
HEADLINE = [*HEADLINE.split(), "--objective", "max-cost", "--time-limit", "600"]
TWO = PRIVATE | {"facilities": 2}


@pytest.mark.parametrize(
    ("bound", "objective", "question", "is_attained"),
    [
        ("2", "max-cost", PRIVATE | {"agents": 2, "ends": (-Fraction(1, 10**12), 0)}, True),
        ("3", "max-cost", PRIVATE | {"agents": 2, "sites": [-1, Fraction(1, 2)]}, False),
        ("3", "max-cost", PRIVATE | {"agents": 3, "sites": 2, "ends": (0, 1)}, False),
        ("3", "social-welfare", OBNOXIOUS | {"agents": 2}, False),
        ("2", "max-cost", TWO | {"agents": 3}, True),
        ("3/2", "max-cost", TWO | {"agents": 3, "randomized": True}, False),
        ("4/3", "max-cost", {"agents": 4, "setting": "nearest-wanted"}, True),
    ],
)
def test_a_published_bound_is_reached(bound, objective, question, is_attained, tmp_path):
    found = reaching(bound, objective, **question)
    assert (found.lower, found.is_attained) == (Fraction(bound), is_attained)
    assert f"{question['agents']} agents" in str(found)
    assert ("attained" in str(found), "approached" in str(found)) == (is_attained, not is_attained)
    hetloc.save_certificate(found, tmp_path / "c.json")
    assert hetloc.verify(tmp_path / "c.json").certificate.lower == Fraction(bound)


def test_the_headline_reads_like_the_proof_in_a_paper(cli):
    shown = cli(*HEADLINE, "--target", 2, "--explain", "-o", "c.json", columns=300).stdout
    for line in (
        "Take the profile (0, 1), and call its outcome y1.",
        "that is, 0 < y1 < 1.",
        "Take the profile (0, y1), and call its outcome y2.",
        "Agent 2, at y1, could report 1 and get y1, so |y2 - y1| <= 0; that is, y2 = y1.",
        "So the max-cost is y1, while a facility at y1/2 would give a max-cost of y1/2.",
        "The ratio here is at least 2, a contradiction.",
    ):
        assert line in shown
    assert cli("verify", "c.json", "--json").json["lower"] == "2"


def test_a_weighted_sum_is_explained_in_full():
    text = hetloc.explain(sample_path("real-line-randomized"))
    assert "under E1, |y - 1| + |y| >= 1;" in text
    assert text.endswith("So 3 <= 2 r, and r >= 3/2.")
    assert "Markov" in hetloc.explain(sample_path("real-line-limit"))


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="it needs pdflatex")
def test_each_proof_compiles_as_latex(tmp_path):
    named = private_setting("steeper", lambda d: d if d <= 1 else 2 * d - 1)
    own = reaching(2, "max-cost", agents=2, facilities=1, setting=named)
    odd = reaching("4/3", "max-cost", agents=4, facilities=["50%", "_#$"], setting="nearest-wanted")
    proofs = [hetloc.explain(each, latex=True) for each in (own, odd, *map(sample_path, SAMPLES))]
    head = r"\documentclass{article}\usepackage{amsthm}\newtheorem{theorem}{Theorem}"
    (tmp_path / "p.tex").write_text(
        "\n".join([head, r"\begin{document}", *proofs, r"\end{document}"])
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "p.tex"]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stdout


def test_an_objective_of_ones_own_is_read_from_its_code(cli, tmp_path):
    """Twice the largest cost has the same ratios as the largest cost."""
    (tmp_path / "twice.py").write_text(
        "import hetloc\n"
        "class Twice(hetloc.Objective):\n"
        "    name = 'twice'\n"
        "    def value(self, instance, placement):\n"
        "        costs = [instance.cost(i, placement) for i in range(len(instance.agents))]\n"
        "        return 2 * sorted(costs)[-1]\n"
        "TWICE = Twice()\n"
        "from tests.real_line_bounds.questions import private_setting\n"
        "MINE = private_setting('mine', abs)\n"  # no time goes on proving the shipped rules
    )
    words = ["twice.py" if word in ("max-cost", "private-positions") else word for word in HEADLINE]
    files = ["--objective", "twice.py", "--setting", "twice.py"]
    for bound, more in (("2", []), ("3/2", ["--randomized"])):
        assert (
            cli(*words, *more, "--target", bound, "-o", "c.json", "--json").json["lower"] == bound
        )
        assert cli("verify", "c.json", *files, "--json").json["verified"]


def test_reports_that_are_objects_survive_a_file(tmp_path):
    """Each agent wants the first facility or the nearer of both, as under nearest-wanted."""
    kind = enum.Enum("Kind", ["FIRST", "EITHER"])

    @frozen
    class Kinds(hetloc.SettingInstance):
        kinds: tuple = (kind.FIRST,) * 4

        @property
        def reports(self):
            return self.kinds

        def allowed_reports(self):
            return list(kind)

        def with_reports(self, changes):
            return evolve(self, kinds=tuple(changes.get(i, k) for i, k in enumerate(self.kinds)))

        def cost(self, agent, placement):
            usable = placement[: self.kinds[agent].value]
            return min(abs(self.agents[agent] - point) for point in usable)

    class Setting(hetloc.Setting):
        name = "kinds"

        def __call__(self, base):
            return Kinds.on(self, base)

    found = reaching("4/3", "max-cost", agents=[0, 1, 2, 3], setting=Setting())
    hetloc.save_certificate(found, tmp_path / "c.json")
    assert "Kind.EITHER" in hetloc.explain(tmp_path / "c.json", setting=Setting())
    assert found.lower == Fraction(4, 3)


def test_a_layout_fixes_public_positions(cli):
    words = "design 0,1,2,3 --real-line --setting nearest-wanted --objective max-cost --target 4/3"
    found = cli(*words.split(), "--time-limit", 600, "--json").json
    assert found["lower"] == "4/3"
    assert "agents at 0, 1, 2 and 3" in found["statement"]


def test_with_no_time_the_bound_is_the_one_that_needs_no_proof(cli):
    found = cli(*HEADLINE, "--time-limit", 0, "--explain", "-o", "c.json", "--json").json
    assert (found["lower"], found["upper"], found["tight"]) == ("1", None, False)
    assert cli("verify", "c.json", "--json").json["verified"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--real-line", "give --agents N"),
        ("--real-line --agents 0", "at least 1"),
        ("--real-line --agents 1000", "1 to 64 agents"),
        ("--real-line --agents 9", "fewer agents"),
        ("--real-line --agents 2 --nodes 5", "--nodes"),
        ("--real-line --agents 2 --coalition 2", "neither --coalition"),
        ("--real-line --agents 2 --require pareto", "nor --require"),
        ("--real-line --agents 2 --line 0:1 --sites 0,2", "site"),
        ("--real-line --agents 2 --target much", "much"),
        ("--real-line --agents 2 --setting obnoxious", "utilities"),
        ("xxx --target 2", "go with --real-line"),
    ],
)
def test_a_question_that_cannot_be_answered_says_why(cli, words, message):
    assert message in cli("design", "--objective", "max-cost", *words.split(), status=2).stderr


def test_an_obnoxious_facility_needs_an_interval(cli):
    words = "design --real-line --agents 2 --setting obnoxious --objective social-welfare"
    assert "--line 0:1" in cli(*words.split(), status=2).stderr


def test_a_lottery_that_may_beat_the_optimum_still_has_the_ratio_1_somewhere():
    """If all agents are at one point, the optimum is 0."""
    question = TWO | {"agents": 3, "randomized": True, "time_limit": 0}
    assert hetloc.design_on_real_line("max-expected-cost", **question).lower == 1


def test_a_crowd_in_which_no_one_can_lie_has_the_bound_1():
    """There is one profile, on which a mechanism may give the optimum."""
    question = {"agents": range(64), "facilities": 1, "reports": "nonempty", "time_limit": 600}
    assert hetloc.design_on_real_line("max-cost", **question).lower == 1


def test_the_search_tries_all_of_few_sites_and_a_spread_of_many():
    def tried(sites):
        layout = layout_of(3, 4, None, sites, None)
        model = Model(layout, None, hetloc.get_objective("max-cost"), hetloc.Reports.ANY)
        return [site.constant for site in sites_to_try(model)]

    assert tried(range(16)) == list(range(16))
    spread = tried(range(1000))
    assert (spread[0], spread[-1]) == (0, 999)
    assert len(spread) ** 4 <= 250_000
