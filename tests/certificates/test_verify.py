import copy
import json
from fractions import Fraction
from pathlib import Path

import pytest

import hetloc
from tests import reference

SHIPPED = Path(__file__).parents[2] / "docs/certificates"
BOUNDS = {"deterministic-social": "4/3", "deterministic-max": "2", "randomized-max": "3/2"}


def stored(name):
    return json.loads((SHIPPED / f"{name}.json").read_text())


@pytest.fixture
def rejects(tmp_path):
    def check(document):
        (tmp_path / "c.json").write_text(json.dumps(document))
        return not hetloc.verify(tmp_path / "c.json")

    return check


@pytest.mark.parametrize("name", BOUNDS)
def test_the_shipped_certificates_verify(cli, name):
    found = cli("verify", SHIPPED / f"{name}.json", "--json").json
    assert (found["verified"], found["lower"], found["upper"]) == (True, BOUNDS[name], BOUNDS[name])


@pytest.mark.parametrize("name", BOUNDS)
def test_a_changed_claim_is_rejected(rejects, name):
    valid = stored(name)
    assert not rejects(valid)
    for key in ("lower", "upper"):
        for value in (Fraction(valid[key]) + Fraction(step, 100) for step in (-1, 1)):
            assert rejects(valid | {key: str(value)})
        assert rejects(valid | {key: "inf"})
    other = "max-cost" if valid["objective"] == "social-cost" else "social-cost"
    assert rejects(valid | {"objective": other})
    assert rejects(valid | {"randomized": not valid["randomized"]})
    assert rejects(valid | {"reports": "any"})
    assert rejects(valid | {"layout": valid["layout"] | {"agents": valid["layout"]["agents"][1:]}})


@pytest.mark.parametrize("name", BOUNDS)
def test_dropping_any_part_is_rejected(rejects, name):
    valid = stored(name)
    for profile in valid["mechanism"]:
        rest = {key: row for key, row in valid["mechanism"].items() if key != profile}
        assert rejects(valid | {"mechanism": rest})
    for key, items in valid["proof"].items():
        for at in range(len(items)):
            assert rejects(valid | {"proof": valid["proof"] | {key: items[:at] + items[at + 1 :]}})


def test_a_changed_multiplier_or_probability_is_rejected(rejects):
    valid = stored("randomized-max")
    for key, items in valid["proof"].items():
        for at, item in enumerate(items):
            for factor in (-1, 0, 5):
                changed = copy.deepcopy(valid)
                changed["proof"][key][at]["multiplier"] = str(Fraction(item["multiplier"]) * factor)
                assert rejects(changed), (key, at, factor)
    for profile in valid["mechanism"]:
        changed = copy.deepcopy(valid)
        changed["mechanism"][profile][0]["probability"] = "1/1000"
        assert rejects(changed)


@pytest.mark.parametrize(
    "change", [{"agent": 7}, {"agent": -1}, {"claim": "3"}, {"profile": "1 1"}]
)
def test_a_step_that_means_nothing_is_rejected(rejects, change):
    for name, key in (("deterministic-max", "steps"), ("randomized-max", "lies")):
        changed = stored(name)
        changed["proof"][key][0] |= change
        assert rejects(changed)


def test_a_supposition_needs_its_own_contradiction(rejects):
    changed = stored("deterministic-max")
    steps = [{"profile": "1 1+2 1+2", "suppose": [2, 3], "steps": []}]
    changed["proof"] = {"profiles": ["1 1+2 1+2"], "steps": steps}
    assert rejects(changed)


def test_a_changed_outcome_is_accepted_only_if_the_reference_agrees(rejects):
    valid, outcomes = stored("deterministic-max"), set()
    for profile in valid["mechanism"]:
        for placement in [*reference.placements("xxx"), (1, 1), (0, 2)]:
            table = valid["mechanism"] | {profile: [{"placement": placement, "probability": "1"}]}
            rule = {
                key.replace("1+2", "B").replace(" ", ""): {tuple(row[0]["placement"]): 1}
                for key, row in table.items()
            }
            is_sound = placement in reference.placements("xxx") and all(
                reference.ratio("max-cost", text, rule[text]) <= 2
                and not any(reference.lies(rule.get, text, "12B"))
                for text in rule
            )
            assert rejects(valid | {"mechanism": table}) != is_sound
            outcomes.add(is_sound)
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda text: text[: len(text) // 2], "truncated"),
        (lambda text: text.replace('"format": 1', '"format": 4', 1), "upgrade hetloc"),
        (lambda text: text.replace('"lower": "2"', '"lower": 2.0'), '"lower"'),
        (lambda text: text.replace('"lower": "2"', '"lower": "1e999999999"'), "not a fraction"),
        (lambda text: text.replace("max-cost", "os.system"), "no objective is called"),
        (lambda text: text.replace("[1, 3]", "[1, 1000000000]", 1), "too many placements"),
        (lambda text: "[" * 100_000, "not valid JSON"),
    ],
)
def test_a_malformed_file_exits_with_2(cli, tmp_path, edit, cause):
    (tmp_path / "c.json").write_text(edit((SHIPPED / "deterministic-max.json").read_text()))
    assert cause in cli("verify", "c.json", status=2).stderr


def test_a_rejected_file_exits_with_1_and_shows_no_bounds(cli, tmp_path):
    (tmp_path / "c.json").write_text(json.dumps(stored("deterministic-max") | {"lower": "3"}))
    assert cli("verify", "c.json", "--explain", "--json", status=1).json.keys() == {
        "verified",
        "problem",
    }
    with pytest.raises(hetloc.InputError, match="rejected"):
        hetloc.explain("c.json")


def test_a_failed_write_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "c.json").write_text("old")
    monkeypatch.setattr("os.fsync", full)
    with pytest.raises(hetloc.InputError, match="No space"):
        hetloc.save_certificate(hetloc.design("xx", "max-cost"), tmp_path / "c.json")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("name", BOUNDS)
def test_the_explanation_fits_on_a_page(name):
    text, latex = (hetloc.explain(SHIPPED / f"{name}.json", latex=flag) for flag in (False, True))
    assert f"ratio below {BOUNDS[name]}." in text
    assert len(text.splitlines()) < 40
    assert latex.count("{") == latex.count("}") > 0


def test_the_explanation_gives_the_reason_for_each_step():
    text = hetloc.explain(SHIPPED / "deterministic-max.json")
    assert "On 1BB the optimum is 1, so a ratio below 2 leaves (2, 3)." in text
    assert "on 1B2 she would report F1 and F2 and pay 0 instead of 1" in text


@pytest.mark.parametrize("randomized", [False, True])
def test_a_theorem_says_when_it_trusts_an_objectives_pieces(randomized):
    class Plain(hetloc.Objective):
        name = "plain"
        value = staticmethod(hetloc.get_objective("max-cost").value)

    class Own(Plain):
        pieces = staticmethod(hetloc.get_objective("max-expected-cost").pieces)
        lottery_value = staticmethod(hetloc.get_objective("max-expected-cost").lottery_value)

    for objective, trusts in [("max-expected-cost", False), (Plain(), False), (Own(), randomized)]:
        found = hetloc.design("x..x..x", objective, randomized=randomized, reports="nonempty")
        for text in (str(found), " ".join(hetloc.explain(found).split())):
            assert ("assumes that a lottery's value is the worst expectation" in text) == trusts


def test_a_bound_on_pieces_is_no_bound_on_another_value_of_a_lottery():
    class Luckiest(hetloc.Objective):
        """The uniform lottery is truthful, and has the ratio 1 here."""

        name = "max-cost"
        value = staticmethod(hetloc.get_objective("max-cost").value)

        def pieces(self, instance, placement):
            return [self.value(instance, placement)]

        def lottery_value(self, instance, lottery):
            if len(lottery) == len(list(instance.placements())):
                return self.optimum(instance).value
            return hetloc.Objective.lottery_value(self, instance, lottery)

    checked = hetloc.verify(SHIPPED / "randomized-max.json", objective=Luckiest())
    assert "better than a piece's expectation" in checked.problem
