import csv
import io
from fractions import Fraction

import pytest
from attrs import evolve

import hetloc
from hetloc import generate
from tests import reference


def test_the_statistics_match_the_reference():
    texts = list(map(str, generate.sample([3], 20, seed=4, nodes_per_agent=1)))
    (row,) = hetloc.compare(texts, "rand-avg", objectives="max-cost").rows
    ratios = sorted(reference.ratio("max-cost", text, reference.rand_avg(text)) for text in texts)
    assert (row.mean, row.median, row.q90, row.worst) == (
        sum(ratios) / 20,
        ratios[9],
        ratios[17],
        ratios[19],
    )
    beaten = sum(any(reference.lies(reference.rand_avg, text)) for text in texts)
    assert row.manipulable == Fraction(beaten, 20) > 0


def test_the_same_seed_gives_the_same_output(cli):
    command = ["compare", "--sizes", "3,5", "--samples", 5, "--generator", "clustered", "--json"]
    assert cli(*command).stdout == cli(*command).stdout != cli(*command, "--seed", 1).stdout


def test_a_file_to_a_table_csv_and_a_plot(cli, tmp_path):
    (tmp_path / "cases.txt").write_text("12B\n1B2\n12\n")
    command = [
        "compare",
        "cases.txt",
        "--objective",
        "max-cost",
        "--csv",
        "o.csv",
        "--plot",
        "o.svg",
    ]
    assert "priority-dictatorship" in cli(*command).stdout
    rows = {
        (r["mechanism"], r["agents"]): r
        for r in csv.DictReader(io.StringIO((tmp_path / "o.csv").read_text()))
    }
    assert (rows["rand-avg", "3"]["worst"], rows["rand-avg", "3"]["instances"]) == ("2", "2")
    assert ("priority-dictatorship", "2") not in rows
    assert "<svg" in (tmp_path / "o.svg").read_text()


def test_a_name_is_no_formula_in_csv():
    rule = hetloc.design("xx", "max-cost").mechanism("plain")
    row = hetloc.compare(["12"], rule).rows[0]
    assert "\n'=1+1," in hetloc.Comparison((evolve(row, mechanism="=1+1"),)).to_csv()


@pytest.mark.parametrize("generator", [generate.uniform, generate.clustered])
@pytest.mark.parametrize(("agents", "nodes"), [(50, 50), (5, 10**15)])
def test_generators_are_seeded_and_fill_any_line(generator, agents, nodes):
    line = generator(agents, nodes, seed=1)
    assert line == generator(agents, nodes, seed=1) != generator(agents, nodes, seed=2)
    assert (len(line.agents), len(line.nodes), all(line.reports)) == (agents, nodes, True)


def test_the_papers_setting_is_not_replaced_by_a_domains_if_it_is_named():
    town = hetloc.territory(hetloc.RealLine(), agents=[0, 1], reports=[{0}, {0}], facilities=1)
    with pytest.raises(hetloc.NotApplicableError, match="the setting private-positions"):
        hetloc.compare([town], "real-median", setting="sum-wanted")
