from fractions import Fraction

import pytest
from hypothesis import given

import hetloc
from hetloc.strategies import lines
from tests import reference

KNOWN = {
    "12B21": ([(1, 4)], [(3, 2), (3, 4)], [(3, 2), (3, 4), (2, 3), (4, 3)], 7, 2),
    "B1BB2": ([(1, 5)], [(2, 4)], [(3, 2), (2, 4)], 9, 3),
    "1.B2": ([(1, 4)], [(1, 4), (3, 4)], [(2, 3), (2, 4)], 3, 1),
    "1.....B.....2": ([(1, 13)], [(1, 7), (7, 13)], [(4, 10)], 12, 4),
}


@pytest.mark.parametrize("text", KNOWN)
def test_known_values(text):
    *lotteries, social, largest = KNOWN[text]
    report = hetloc.run(text, ["two-extremes", "rand-opt", "rand-avg"])
    assert [dict(r.lottery) for r in report.results] == list(map(reference.uniform, lotteries))
    scores = report["rand-opt"].objectives
    assert (scores["social-cost"].optimum, scores["max-cost"].optimum) == (social, largest)


def test_rand_opt_follows_the_proof_where_the_algorithm_as_printed_clashes():
    half = Fraction(1, 2)
    assert dict(hetloc.run("121", "rand-opt").results[0].lottery) == {(1, 2): half, (3, 2): half}


def compare_with_reference(text, *, values):
    line = hetloc.Line.parse(text)
    lotteries = {name: rule(text) for name, rule in reference.MECHANISMS.items()}
    for name, lottery in lotteries.items():
        assert dict(hetloc.outcome(hetloc.get_mechanism(name), line)) == lottery, (name, text)
    for name in reference.OBJECTIVES:
        objective = hetloc.get_objective(name)
        assert objective.optimum(line).value == reference.best(name, text)[0], (name, text)
        for lottery in lotteries.values() if values else ():
            found = objective.lottery_value(line, hetloc.Lottery(lottery))
            assert found == reference.value(name, text, lottery), (name, text)


@pytest.mark.parametrize("nodes", range(2, 7))
def test_every_small_instance_matches_the_reference(nodes):
    for text in reference.instances(nodes):
        compare_with_reference(text, values=nodes <= 4)


@given(lines(max_nodes=25, max_agents=12))
def test_longer_lines_match_the_reference(line):
    compare_with_reference(str(line), values=True)


def test_a_crowd_takes_the_fast_sums_and_still_matches():
    compare_with_reference(str(hetloc.generate.uniform(40, 45, reports="any")), values=True)


@pytest.mark.parametrize("name", reference.MECHANISMS)
@given(line=lines(max_nodes=12))
def test_shifting_the_line_far_away_shifts_the_outcome(name, line):
    shift = 10**17
    moved = hetloc.read(str(line), line=(1 + shift, line.last + shift))
    expected = reference.MECHANISMS[name](str(line))
    found = hetloc.outcome(hetloc.get_mechanism(name), moved)
    assert {(x - shift, y - shift): chance for (x, y), chance in found} == expected
