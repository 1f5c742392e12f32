"""What release 8cc3a99 offered still works. Everything in this folder was recorded from it.

Never edit or regenerate these files. New names, keys and plugins may appear beside the old.
"""

import json
import shlex
import shutil
from fractions import Fraction
from pathlib import Path

import pytest

import hetloc
from hetloc.testing import check_mechanism, check_objective
from tests.release import surface
from tests.release.hetloc_nearest import hiding, mix, nearest, squared

HERE = Path(__file__).parent
NAMES, FLAGS, COMMANDS = (
    json.loads((HERE / f"{name}.json").read_text()) for name in ("names", "flags", "commands")
)
PROSE = {"computed", "domain", "evidence", "explanation", "scope", "skipped", "source", "summary"}
IDENTIFYING = ("name", "label", "claim", "mechanism", "objective", "agents")


def assert_accepts_the_same_calls(old, new):
    if old is None:
        return
    positional = [each for each in old if each[1].startswith("POSITIONAL")]
    assert [each[0] for each in new[: len(positional)]] == [each[0] for each in positional]
    now = {name: (kind, default) for name, kind, default in new}
    for name, kind, default in old:
        assert now[name][0] in (kind, "POSITIONAL_OR_KEYWORD")
        assert default in (now.pop(name)[1], "required")
    assert all(default != "required" for _, default in now.values())


@pytest.fixture(scope="module")
def names():
    return surface.names()


@pytest.mark.parametrize("name", NAMES)
def test_each_public_name_keeps_its_signature_and_members(names, name):
    old, new = NAMES[name], names[name]
    assert old.get("values", {}).items() <= new.get("values", {}).items()
    assert set(old.get("errors", ())) <= set(new.get("errors", ()))
    assert_accepts_the_same_calls(old.get("signature"), new.get("signature"))
    for member, signature in old.get("members", {}).items():
        assert_accepts_the_same_calls(signature, new["members"][member])


@pytest.mark.parametrize("command", FLAGS)
def test_each_flag_remains(command):
    now = surface.flags()[command]
    for spelling, old in FLAGS[command].items():
        new = now.pop(spelling)
        assert new["switch"] == old["switch"]
        assert new["required"] <= old["required"]
        assert new["repeats"] >= old["repeats"]
        assert set(new["choices"]) >= set(old["choices"])
    assert not [spelling for spelling, new in now.items() if new["required"]]


def identity(item):
    keys = IDENTIFYING if isinstance(item, dict) else ()
    return [item[key] for key in keys if key in item]


def assert_contains(old, new, where=""):
    assert type(new) is type(old), where
    if isinstance(old, dict):
        for key, value in old.items():
            if key in PROSE:
                assert type(new[key]) is type(value), f"{where}/{key}"
            else:
                assert_contains(value, new[key], f"{where}/{key}")
    elif isinstance(old, list) and old and all(map(identity, old)):
        for item in old:
            same = [other for other in new if identity(other) == identity(item)]
            assert same, f"{where} lost {identity(item)}"
            assert_contains(item, same[0], f"{where}/{identity(item)}")
    elif isinstance(old, list):
        assert len(new) == len(old) or where.endswith("guarantees"), where
        for at, pair in enumerate(zip(old, new, strict=False)):
            assert_contains(*pair, f"{where}/{at}")
    else:
        assert new == old, where


@pytest.fixture
def stored(tmp_path, monkeypatch):
    shutil.copytree(HERE / "stored", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.mark.usefixtures("stored")
@pytest.mark.parametrize("command", COMMANDS)
def test_each_command_gives_its_json_and_status(cli, command):
    old = COMMANDS[command]
    result = cli(*shlex.split(command), "--json", status=old["status"])
    assert_contains(old["lines"], list(map(json.loads, result.stdout.splitlines())))


@pytest.fixture
def example_plugin():
    with hetloc.register(hiding, mix, nearest, squared):
        yield


@pytest.mark.usefixtures("stored", "example_plugin")
def test_the_example_plugin_runs_audits_and_designs(cli):
    (mixed,) = cli("run", "1.....B.....2", "-m", "rand-avg-mix:share=3/4", "--json").json["results"]
    assert [entry["probability"] for entry in mixed["lottery"]] == ["1/4", "3/4"]
    assert mixed["objectives"]["squared-cost"]["value"] == str(Fraction(144 + 3 * (9 + 36 + 9), 4))
    near = cli("run", "1.....B.....2", "-m", "two-extremes", "--setting", "nearest", "--json").json
    assert near["results"][0]["objectives"]["social-cost"]["value"] == "6"
    hidden = hetloc.audit("rand-avg", nodes=3, search="hiding").truthful.witness
    assert str(hidden.reported) == ".21"
    found = hetloc.design("xx.x", "squared-cost", setting="nearest")
    assert hetloc.verify("plugin-certificate.json").certificate.lower == found.lower == found.upper
    check_mechanism("rand-avg-mix", nodes=4)
    check_objective("squared-cost")


@pytest.mark.usefixtures("stored", "example_plugin")
def test_a_plugins_checkpoint_resumes(cli):
    command = shlex.split("audit rand-avg-mix --nodes 4 --setting nearest --objective squared-cost")
    afresh = cli(*command, "--json").json
    assert cli(*command, "--checkpoint", "checkpoint-plugin.json", "--json").json == afresh
