"""The real line, other metrics and a planner's questions, on the command line."""

import json
from fractions import Fraction
from pathlib import Path

import pytest

import hetloc
from tests.rendering.subjects import Ring

RULES = """
from fractions import Fraction
import hetloc

ONE = hetloc.real_line("private-positions", facilities=1)

@hetloc.mechanism("lrm", domain=ONE)
def lrm(line):
    low, high = line.positions[0], line.positions[-1]
    quarter = Fraction(1, 4)
    return hetloc.Lottery(
        [((low,), quarter), ((high,), quarter), (((low + high) / 2,), 2 * quarter)]
    )

@hetloc.mechanism("mean", domain=ONE)
def mean(line):
    return sum(line.positions) / len(line.positions)
"""


@pytest.fixture(autouse=True)
def rules(tmp_path):
    (tmp_path / "rules.py").write_text(RULES)


def test_a_rule_for_the_real_line_is_audited_on_a_grid_with_no_option(cli):
    report = cli("audit", "rules.py:lrm", "--agents", 2, "--json").json
    assert "grid" in report["scope"]
    assert report["truthful"]["verdict"] == "not-found"
    assert report["ratios"]["max-cost"]["ratio"] == "3/2"


def test_a_lie_is_found_in_an_interval(cli):
    shown = cli("audit", "rules.py:mean", "--line", "0:1", "--agents", 2, status=1).stdout
    assert "[0, 1]" in shown
    assert "\nposition " in shown


@pytest.mark.parametrize("given", [[], ["--prediction", "1/2"]])
def test_a_prediction_that_a_domain_needs_is_given_or_chosen(cli, given):
    report = cli("audit", "clamped-prediction", "--agents", 2, *given, "--json").json
    assert (report["declined"], report["truthful"]["witness"]) == (0, None)


def test_a_run_takes_its_model_from_the_mechanism(cli):
    (result,) = cli("run", "0,1/3,3", "-m", "rules.py:mean", "--json").json["results"]
    assert result["lottery"] == [{"placement": ["10/9"], "probability": "1"}]
    assert result["objectives"]["max-cost"]["optimum"] == "3/2"


def test_instances_are_generated_in_the_mechanisms_model(cli):
    named = ["-m", "rules.py:lrm", "-m", "clamped-prediction", "--objective", "max-cost"]
    lrm, _ = cli("compare", *named, "--sizes", 3, "--samples", 2, "--json").json["rows"]
    assert (lrm["mean"], lrm["instances"]) == ("3/2", 2)


def test_a_domains_own_metric_takes_the_size_that_is_asked_for(cli):
    domain = hetloc.metric_domain(Ring(6), "private-positions", facilities=1)
    with hetloc.register(Ring, hetloc.mechanism("first", domain=domain)(lambda r: r.agents[:1])):
        audits = [cli("audit", "first", "--agents", 2, *m, "--json") for m in ([], ["--nodes", 4])]
        assert [each.json["instances"] for each in audits] == [6**2, 4**2]
        for metric in ([], ["--metric", "ring:size=5"]):
            words = ["-m", "first", "--sizes", "2,8", "--samples", 1, "--objective", "max-cost"]
            rows = cli("compare", *words, *metric, "--json").json["rows"]
            assert [row["agents"] for row in rows] == [2, 8]


def test_a_plan_is_scored_beside_an_existing_facility(cli):
    words = ["1.B2", "--existing", "F1=1", "--plan", 2, "--objective", "social-cost", "--json"]
    plan, *_ = cli("run", *words, "-m", "optimal-social-cost").json["results"]
    # With F1 at 1, the agent at 3 walks 2 to it. F2 costs 1 + 2 at node 2, and 0 + 1 at node 3.
    assert plan["objectives"]["social-cost"] == {"value": "5", "optimum": "3", "ratio": "5/3"}


def test_a_mechanism_is_told_that_any_optimum_will_do(cli):
    def hasty(line):
        return (2, 1) if hetloc.current_effort().any_optimum else (1, 2)

    with hetloc.register(hetloc.mechanism("hasty")(hasty)):
        runs = [cli("run", "12", "-m", "hasty", *m, "--json") for m in ([], ["--any-optimum"])]
    assert [run.json["results"][0]["lottery"][0]["placement"] for run in runs] == [[1, 2], [2, 1]]


def test_an_audit_keeps_the_existing_facility(cli):
    words = ["serial-dictatorship", "--existing", "F1=2", "--objective", "max-cost", "--json"]
    for subject in (["--instance", "1.B2"], ["--nodes", 3]):
        (worst,) = cli("audit", *words, *subject).json["ratios"]["max-cost"]["lottery"]
        assert worst["placement"][0] == 2


def test_an_audit_of_a_town_leads_with_the_lie_and_names_the_sites(cli, root):
    folder = root / "docs/examples"
    town = [folder / "wards.csv", "--network", folder / "roads.graphml"]
    town += ["--sites", folder / "plots.csv"]
    shown = cli("audit", "optimal-social-cost", "--instance", *town, status=1).stdout
    assert shown.startswith("truthful: violated")
    assert shown.count("Alder Cross") <= 1
    assert "Bus depot" in shown  # the plot in High Street
    assert "Bus depot" in cli("run", *town, "-m", "optimal-social-cost").stdout
    assert "Bus depot" in cli("run", *town, "-m", "optimal-social-cost", "--csv", "-").stdout


def test_geojson_has_the_facilities_and_where_each_agent_goes(cli, tmp_path):
    table = "name,lat,lon,people\n<b>,0,0,1\nEast,0,1,5\nFar,0,90,1\n"
    words = ["--weight", "people", "--wants-all", "--facilities", 2, "--setting", "nearest-wanted"]
    cli("run", "-", *words, "-m", "optimal-social-cost", "--geojson", "a.geojson", stdin=table)
    features = json.loads((tmp_path / "a.geojson").read_text())["features"]
    found = {"facility": {}, "agent": {}}
    for each in features:
        found[each["properties"]["kind"]][tuple(each["geometry"]["coordinates"])] = each[
            "properties"
        ]
    assert set(found["facility"]) == {(1, 0), (90, 0)}
    first = found["agent"][0, 0]
    assert (first["agent"], first["nearest_site"]) == ("<b>", "East")
    assert first["cost"] == pytest.approx(111.2, abs=0.05)  # a degree of the equator
    assert float(Fraction(first["cost_exact"])) == first["cost"]


def test_geojson_of_a_lottery_has_each_placement_and_warns_of_unknown_coordinates():
    graph = hetloc.Graph([("a", "b")], points={"a": (0, 0), "b": (500, 0)})
    town = hetloc.territory(graph, agents=["a"], reports=[{0}], facilities=1)
    either = hetloc.mechanism("either", domain=hetloc.ANYWHERE)
    report = hetloc.run(town, either(lambda _: hetloc.Lottery.uniform([("a",), ("b",)])))
    with pytest.warns(UserWarning, match="not known to be longitudes"):
        features = json.loads(hetloc.to_geojson(report))["features"]
    agents = [each["properties"] for each in features if each["properties"]["kind"] == "agent"]
    assert [(each["probability"], each["cost"]) for each in agents] == [(0.5, 0), (0.5, 1)]


def test_a_certificate_on_a_metric_in_a_file_is_a_mechanism_too(cli):
    Path("ring.py").write_text("from tests.rendering import subjects\nclass R(subjects.Ring): ...")
    on_ring, objective = ["--metric", "ring.py"], ["--objective", "social-cost"]
    cli("design", "xx.x", *on_ring, *objective, "-o", "best.json")
    assert "--metric FILE.py" in cli("audit", "best.json", status=2).stderr
    assert cli("audit", "best.json", *on_ring, "--json").json["truthful"]["verdict"] == "holds"
    cli("run", "12.B", "-m", "best.json", *on_ring, *objective)
    assert hetloc.read("12.B", metric=Path("ring.py")).distance(1, 4) == 1


def test_python_takes_the_model_of_one_mechanism_for_the_others_as_the_command_does(cli):
    rules = ["real-median", "optimal-max-cost"]
    report = hetloc.run("0,1,5", rules, objectives="max-cost")
    assert [result.lottery.placements for result in report] == [((1,),), ((Fraction(5, 2),),)]
    words = ["-m", rules[0], "-m", rules[1], "--objective", "max-cost", "--json"]
    assert cli("run", "0,1,5", *words).json == report.to_json()
