"""What run, plugins and reproduce print for people."""

import csv
import io
import re
from contextlib import chdir, redirect_stdout
from fractions import Fraction

import pytest

import hetloc
from hetloc.cli.main import main


def rows(shown):
    """Each line's cells, by its first."""
    lines = (re.split(" {2,}", line.strip()) for line in shown.splitlines())
    return {cells[0]: cells[1:] for cells in lines}


def test_the_town_fits_one_screen_with_one_table(cli, root):
    shown = cli("run", root / "docs/examples/town.csv", columns=80).stdout
    assert len(shown.splitlines()) <= 45
    assert max(map(len, shown.splitlines())) <= 80
    assert shown.count("\nmechanism ") == 1
    # Its max cost is 20 against 12, and its social cost 65 against 49.
    assert rows(shown)["two-extremes"] == ["yes", "(3, 23)", "~1.67", "~1.67", "~1.33"]


def test_truthfulness_keeps_its_caveats_and_the_truthful_come_first(cli):
    names = ["optimal-max-cost", "rand-avg", "left-right", "rand-opt"]
    shown = cli("run", "12B", *(word for name in names for word in ("-m", name))).stdout
    found = [(name, cells[0]) for name, cells in rows(shown).items() if name in names]
    assert found == list(zip(reversed(names), ["yes", "nonempty", "at-mean", "-"], strict=True))
    assert "only if every agent wants something" in shown


def test_a_guarantee_for_another_setting_does_not_count(cli):
    shown = cli("run", "12B", "-m", "two-extremes", "--setting", "nearest-wanted").stdout
    assert rows(shown)["two-extremes"][0] == "-"


def test_details_give_values_and_evidence(cli):
    shown = cli("run", "12B21", "--details", columns=160).stdout
    assert "9 (~1.29)" in shown
    assert "Theorem 4.2" in shown


def test_decimals_stay_decimals_and_rounding_is_marked(cli):
    table = "position,wants,people\n0.5,a,1\n2,a,2.123456\n0.1,b,1\n2,b,1\n"
    command = ["-m", "optimal-social-cost", "--objective", "social-cost", "--weight", "people"]
    assert rows(cli("run", "-", *command, stdin=table).stdout)["optimum"] == ["3.4"]
    command[1] = "serial-dictatorship"
    shown = cli("run", "-", *command, stdin=table).stdout
    assert "~5.09 (~1.50)" in shown  # 1.5 x 2.123456 + 1.9
    assert "~ marks rounding" in shown


def test_utilities_are_not_negative_costs(cli):
    @hetloc.mechanism("left-end", domain=hetloc.ANYWHERE)
    def left_end(instance):
        return (1,)

    with hetloc.register(left_end):
        command = ["run", "-", "--facilities", 1, "--setting", "obnoxious", "-m", "left-end"]
        shown = cli(*command, "--costs", "--line", "1:5", stdin="position\n2\n4\n").stdout
    assert (rows(shown)["1"], rows(shown)["2"]) == (["2", "1"], ["4", "3"])
    assert "expected utility" in shown


class Hard(hetloc.Objective):
    name = "hard"

    def value(self, instance, placement):
        return 6 + placement[0]

    def optimum(self, instance):
        seconds = hetloc.current_effort().seconds_left(1000)
        raise hetloc.OutOfReachError(f"gave up with {seconds} s left", (1, 2), Fraction(20, 3))


def test_a_ratio_out_of_reach_is_an_interval_rounded_outwards(cli):
    with hetloc.register(Hard()):
        result = cli("run", ".12", "-m", "two-extremes", "--objective", "hard", "--time-limit", 0)
    assert "with 0 s left" in result.stderr
    assert "skipped" not in result.stderr
    assert rows(result.stdout)["two-extremes"][-1] == "8 (1.14..1.2)"  # 8/7 to 8 / (20/3)
    assert rows(result.stdout)["optimum"] == ["6.66..7"]
    assert "best placement found is (1, 2)" in " ".join(result.stdout.split())


def test_an_audit_shows_the_interval_too(cli):
    with hetloc.register(Hard()):
        shown = cli("audit", "two-extremes", "--instance", ".12", "--objective", "hard").stdout
    assert rows(shown)["hard"][:3] == ["1.14..1.2", "8", "6.66..7"]


def test_wide_characters_keep_the_columns_straight(cli):
    shown = cli("run", "-", "-m", "rand-opt", "--costs", stdin="position,wants\n1,学校\n4,shop\n")
    assert "\n1      1   学校   0\n2      4   shop   0\n" in shown.stdout


def test_mechanisms_skipped_for_one_reason_share_a_line(cli):
    rules = [hetloc.mechanism(f"old-{n}")(lambda line: (1, 2)) for n in range(5)]
    command = ["run", "-", "--weight", "n"]
    with hetloc.register(*rules):
        brief, full = (
            cli(*command, *more, stdin="position,wants,n\n1,a,2\n3,b,1\n").stderr
            for more in ([], ["--details"])
        )
    (line,) = (line for line in brief.splitlines() if "support weights" in line)
    assert len(line) <= 80
    assert all(rule.name in full for rule in rules)


def test_the_csv_says_who_goes_where(cli, tmp_path):
    table = "name,position,wants\n=1+1,-3,a\n007,1,a+b\nZoë,4,b\n"
    cli("run", "-", "-m", "two-extremes", "--csv", "out.csv", stdin=table)
    text = (tmp_path / "out.csv").read_text("utf-8-sig")
    keys = ("agent", "place", "cost", "nearest_facility", "site of a", "site of b")
    assert [[row[key] for key in keys] for row in csv.DictReader(text.splitlines())] == [
        ["'=1+1", "-3", "0", "a", "-3", ""],
        ["007", "1", "7", "b", "-3", "4"],
        ["Zoë", "4", "0", "b", "", "4"],
    ]
    assert '"007"' in text
    assert cli("run", "-", "-m", "two-extremes", "--csv", "-", stdin=table).stdout == text


@pytest.mark.parametrize(
    "command",
    [
        "run 12B --csv a.csv --plot b.svg",
        "compare --sizes 2 --samples 1 -m rand-opt --csv a.csv --plot b.svg",
    ],
)
def test_files_are_written_though_the_reader_has_gone(tmp_path, command):
    class ClosedPipe(io.StringIO):
        def write(self, text):
            raise BrokenPipeError

    with chdir(tmp_path), redirect_stdout(ClosedPipe()):
        assert main(command.split(), standalone_mode=False) == 141
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.csv", "b.svg"]


def test_the_plugins_fit_one_screen_and_a_name_shows_all(cli):
    lines = cli("plugins", columns=80).stdout.splitlines()
    assert (len(lines) <= 60, max(map(len, lines)) <= 80) == (True, True)
    names = set(re.findall(r"[\w-]+", " ".join(lines)))
    assert names >= {entry.name for entry in hetloc.plugins().plugins}
    shown = " ".join(cli("plugins", "rand-avg").stdout.split())
    assert all(each.evidence in shown for each in hetloc.get_mechanism("rand-avg").guarantees)
    assert [each["name"] for each in cli("plugins", "pareto", "--json").json["plugins"]] == [
        "pareto"
    ]


class Long(hetloc.Study):
    name = "a-long-study"

    def findings(self):
        for number in range(1, 51):
            yield hetloc.Finding(
                label=f"Claim {number}",
                claimed="a long claim " * 9 + "below 9/8",
                computed=f"result {number}.",
                scope="all",
                agrees=number > 2,
                known_slip=number == 1,
            )


def test_findings_fit_one_screen_with_a_tally_and_a_surprise_in_full(cli):
    with hetloc.register(Long()):
        shown = cli("reproduce", Long.name, status=1, columns=80).stdout
    assert len(shown.splitlines()) <= 60
    assert "50 findings: 48 agree, 1 known disagreement and 1 UNEXPECTED disagreement." in shown
    assert re.findall(r"result (\d+)", shown) == ["2"]
    assert shown.count("... claim below 9/8") == 49


@pytest.mark.parametrize("study", [[], [Long.name]])
def test_a_label_shows_its_finding_in_full(cli, monkeypatch, study):
    parts = (each.part for each in hetloc.plugins().plugins if each.kind == "study")
    default = next(part for part in parts if getattr(part, "is_default", False))
    monkeypatch.setattr(type(default), "findings", Long.findings)
    with hetloc.register(Long()):
        assert re.findall(r"result (\d+)", cli("reproduce", *study, "claim 4").stdout) == ["4"]
        assert "Did you mean Claim" in cli("reproduce", *study, "Claim 77", status=2).stderr
