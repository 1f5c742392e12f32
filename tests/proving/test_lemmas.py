"""Each lemma for any number of agents, against brute force on short lines."""

from itertools import combinations, permutations, product

import pytest
import z3

import hetloc
from hetloc.proving import terms
from hetloc.proving.costs import rival_placement
from hetloc.proving.lines.crowds import AnyAgents
from hetloc.proving.lines.sorted_lists import Pin, Room
from hetloc.proving.obligations import Path
from hetloc.proving.session import Session, session
from tests.proving.support import describing, instances


def in_session(test):
    return Session(time_limit=120).run(test)


def is_satisfiable(solver, *formulas):
    solver.push()
    solver.add(*formulas)
    answer = solver.check()
    solver.pop()
    return answer == z3.sat


def test_pins_fit_just_when_some_increasing_list_has_them():
    def check():
        names = ["length", "index1", "node1", "index2", "node2"]
        length, *parts = variables = list(map(terms.integer, names))
        room, pins = Room(length, -1, 3), [Pin(True, *parts[:2]), Pin(True, *parts[2:])]
        solver, found = session().solver(), set()
        solver.add(room.facts(pins))
        while solver.check() == z3.sat:
            model = solver.model()
            size, i, x, j, y = values = tuple(terms.value_in(model, v) for v in variables)
            filled = room.filled(model, pins)
            assert tuple(filled) in combinations(range(-1, 4), size)
            assert (filled[i], filled[j]) == (x, y)
            found.add(values)
            solver.add(z3.Or([v != value for v, value in zip(variables, values, strict=True)]))
        return found

    assert in_session(check) == {
        (size, i, homes[i], j, homes[j])
        for size in range(6)
        for homes in combinations(range(-1, 4), size)
        for i, j in product(range(size), repeat=2)
    }


LINES = [line for agents in range(5) for line in instances(0, 5, agents)][::97]


@pytest.mark.parametrize(
    ("objective", "bound"), [("social-cost", 1), ("max-cost", 1), ("max-cost", 2)]
)
def test_a_placement_over_the_bound_always_leaves_its_obligation_open(objective, bound):
    def value(line, placement):
        pairs = zip(line.agents, line.reports, strict=True)
        costs = [sum(abs(placement[j] - home) for j in report) for home, report in pairs]
        return sum(costs) if objective == "social-cost" else max(costs, default=0)

    def check():
        symbolic, placed = AnyAgents(hetloc.Reports.ANY), tuple(map(terms.integer, "xy"))
        paths = [Path([], [(placed, 1)])]
        batch = symbolic.excesses(paths, hetloc.get_objective(objective), bound)
        solver = session().solver()
        solver.add(*batch.premises, *batch.details, *batch.cases)
        for line in LINES:
            values = {each: value(line, each) for each in permutations(line.nodes, 2)}
            best = min(values, key=values.get)
            solver.push()
            solver.add(*describing(symbolic, line))
            solver.add([node == at for node, at in zip(rival_placement(), best, strict=True)])
            for x, y in list(values)[::3]:
                is_over = values[x, y] > bound * values[best]
                is_open = is_satisfiable(solver, placed[0] == x, placed[1] == y)
                # The lemma on sums is exact; that on maxima may also admit what is not so.
                assert is_open == is_over or (is_open and objective == "max-cost"), (line, x, y)
            solver.pop()

    in_session(check)
