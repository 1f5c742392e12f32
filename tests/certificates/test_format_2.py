"""Stored certificates of format 2 verify, and altered ones do not."""

import copy
import json
from fractions import Fraction
from itertools import permutations
from pathlib import Path

import pytest

import hetloc
from tests.certificates.test_verify import stored as shipped

STORED = Path(__file__).parents[1] / "stored"
CLAIMS = {
    "coalition": ("3/2", "3/2", True),
    "impossible": (None, None, False),
    "impossible-randomized": (None, None, False),
    "private": ("3/2", "3/2", True),
    "welfare": ("27/25", "27/25", True),
    "own-instance": ("2", "2", True),
    "symmetry": ("2", "2", True),
}


@hetloc.axiom("least-worst")
def least_worst(line, placement):
    def worst(nodes):
        return max(line.cost(agent, nodes) for agent in range(len(line.agents)))

    return worst(placement) == min(map(worst, line.placements()))


@pytest.fixture(autouse=True)
def _with_the_axiom():
    with hetloc.register(least_worst):
        yield


def stored(name):
    return json.loads((STORED / f"certificate-2-{name}.json").read_text())


@pytest.fixture
def problem(tmp_path):
    def check(document):
        (tmp_path / "c.json").write_text(json.dumps(document))
        return hetloc.verify(tmp_path / "c.json").problem

    return check


@pytest.mark.parametrize("name", CLAIMS)
def test_each_stored_sample_verifies_explains_and_is_written_back(tmp_path, name):
    path = STORED / f"certificate-2-{name}.json"
    found = hetloc.verify(path).to_json()
    assert (found["lower"], found["upper"], found["exists"]) == CLAIMS[name]
    assert hetloc.explain(path).startswith("Claim. On ")
    hetloc.save_certificate(hetloc.load_certificate(path), tmp_path / "again.json")
    assert json.loads((tmp_path / "again.json").read_text()) == stored(name)


def test_format_1_is_written_wherever_it_can_be(tmp_path):
    found = hetloc.design("xxx", "max-cost", setting="nearest-wanted", gain="some")
    hetloc.save_certificate(found, tmp_path / "c.json")
    document = json.loads((tmp_path / "c.json").read_text())
    assert (document["format"], document.keys()) == (1, shipped("deterministic-max").keys())


@pytest.mark.parametrize("name", CLAIMS)
def test_dropping_any_part_of_a_proof_or_moving_a_bound_is_rejected(problem, name):
    valid = stored(name)
    for key, items in valid["proof"].items():
        has_spare_steps = (name, key) == ("impossible", "steps")
        for at in [len(items) - 1] if has_spare_steps else range(len(items)):
            assert problem(valid | {"proof": valid["proof"] | {key: items[:at] + items[at + 1 :]}})
    for key in ("lower", "upper") if valid["exists"] else ():
        for step in (-1, 1):
            assert problem(valid | {key: str(Fraction(valid[key]) + Fraction(step, 100))})
    assert problem(valid | {"randomized": not valid["randomized"]})


def test_weaker_demands_break_the_proof_and_stronger_ones_the_mechanism(problem, tmp_path):
    valid = stored("coalition")
    assert "lie that does not exist" in problem(valid | {"coalition": 1})
    assert problem(valid | {"gain": "all"})
    assert "breaks an axiom" in problem(valid | {"axioms": ["least-worst"]})
    single = hetloc.design("xxx", "social-cost", reports="nonempty")
    hetloc.save_certificate(single, path := tmp_path / "1.json")
    demands = {"format": 2, "coalition": 2, "gain": "some", "axioms": [], "exists": True}
    assert "a group gains" in problem(json.loads(path.read_text()) | demands)


@pytest.mark.parametrize("name", ["symmetry", "private", "welfare"])
def test_a_bound_cannot_pass_for_impossibility(problem, name):
    nothing = {"exists": False, "lower": None, "upper": None, "mechanism": None}
    assert "no mechanism" in problem(stored(name) | nothing)
    assert problem(stored(name) | nothing | {"axioms": ["pareto"]})


def test_impossibility_holds_only_for_its_own_demands(problem):
    assert problem(stored("impossible") | {"coalition": 1})
    assert problem(stored("impossible") | {"axioms": []})
    assert problem(stored("impossible-randomized") | {"axioms": ["pareto"]})
    joint = stored("impossible-randomized") | {"coalition": 2}
    joint["proof"]["lies"].append(
        {"profile": "1 1 1", "agents": [0, 1], "claims": "2 2", "multiplier": "1"}
    )
    assert "joint lie is no inequality" in problem(joint)


@pytest.mark.parametrize("agents", [[0, 0], [0, 7], [-1, 0]])
def test_a_joint_lie_that_means_nothing_is_rejected(problem, agents):
    changed = stored("coalition")
    next(step for step in changed["proof"]["steps"] if "agents" in step)["agents"] = agents
    assert "lie that does not exist" in problem(changed)


def test_only_a_true_symmetry_is_accepted(problem):
    valid = stored("symmetry")
    (symmetry,) = valid["proof"]["symmetries"]
    for key, moved in symmetry.items():
        wrong = [*permutations(moved), [0] * len(moved), moved[1:], [-1, *moved[1:]]]
        for other in wrong[1 :: 1 + len(wrong) // 40]:
            proof = valid["proof"] | {"symmetries": [symmetry | {key: list(other)}]}
            assert "symmetry" in problem(valid | {"proof": proof})


def test_a_symmetry_does_not_hold_under_a_supposition_or_a_lopsided_axiom(problem):
    changed = stored("symmetry")
    image = changed["proof"]["steps"][-1]
    supposed = [
        {"profile": image["profile"], "suppose": p, "steps": [image]} for p in ([1, 2], [2, 3])
    ]
    assert "does not hold there" in problem(
        changed | {"proof": changed["proof"] | {"steps": supposed}}
    )
    lopsided = hetloc.axiom("lopsided")(lambda line, p: (line.notation(), p) != ("1BB", (2, 3)))
    nothing = {"exists": None, "upper": None, "mechanism": None, "axioms": ["lopsided"]}
    with hetloc.register(lopsided):
        assert "changes what the proof starts from" in problem(changed | nothing)


def test_a_changed_cost_in_a_stored_table_is_noticed(problem):
    changed = copy.deepcopy(stored("own-instance"))
    changed["layout"]["costs"] = [
        [[1] * len(row) for row in rows] for rows in changed["layout"]["costs"]
    ]
    assert problem(changed)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 1}, "needs format 2"),
        ({"coalition": 0}, "at least 1"),
        ({"coalition": "2"}, '"coalition"'),
        ({"gain": "most"}, "all or some"),
        ({"axioms": "pareto"}, '"axioms"'),
        ({"axioms": [1]}, '"axioms"'),
        ({"exists": False}, "must be null"),
        ({"exists": 1}, "true, false or null"),
        ({"legend": [1, 1]}, "twice"),
        ({"legend": [1, 2]}, "legend"),
        ({"mechanism": {}}, "no profile"),
        ({"axiom": []}, "unknown key"),
    ],
)
def test_a_malformed_file_is_an_input_error(problem, change, cause):
    with pytest.raises(hetloc.InputError, match=cause):
        problem(stored("private") | change)
