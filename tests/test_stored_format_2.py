"""Files of format 2, as they were first written. Add to them, and never regenerate them."""

import json
import shutil
from fractions import Fraction

import pytest

import hetloc


@pytest.mark.parametrize(
    ("name", "placement", "costs"),
    [
        ("line", (1, 0), ["3/5", "1", "11/5"]),
        ("network", ("b", "a"), ["3/2", "6", "4"]),
        ("table", ("s", "t"), ["0", "5/4", "5/4"]),
        ("own", (0,), ["1", "3"]),
    ],
)
def test_an_instance_opens_whole(root, tmp_path, name, placement, costs):
    path = root / f"tests/stored/instance-2-{name}.json"
    instance = hetloc.read(path)
    assert [instance.cost(at, placement) for at in range(len(costs))] == list(map(Fraction, costs))
    hetloc.save(instance, tmp_path / "again.json")
    assert json.loads((tmp_path / "again.json").read_text()) == json.loads(path.read_text())


@pytest.mark.parametrize(
    ("name", "command", "status"),
    [
        (
            "plain",
            "audit rand-avg --setting nearest-wanted --require pareto --objective max-cost",
            1,
        ),
        ("scan", "design --objective social-cost", 0),
    ],
)
def test_a_half_finished_checkpoint_resumes(cli, root, name, command, status):
    shutil.copy(root / f"tests/stored/checkpoint-2-{name}.json", "c.json")
    words = [*command.split(), "--nodes", 4, "--json"]
    resumed = cli(*words, "--checkpoint", "c.json", status=status)
    assert resumed.json == cli(*words, status=status).json


def test_a_checkpoint_of_a_users_own_plugins_outlives_the_upgrade(cli, root):
    shutil.copy(root / "tests/stored/checkpoint-2-own-rule.json", "c.json")
    rules = shutil.copy(root / "tests/stored/checkpoint_2_rules.py", ".")
    words = ["audit", rules, "--setting", rules, "--objective", rules, "--nodes", 4, "--json"]
    assert cli(*words, "--checkpoint", "c.json").json == cli(*words).json
