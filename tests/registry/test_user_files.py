import json

import pytest

import hetloc

RULES = """
import hetloc

usual = hetloc.get_mechanism("two-extremes")

@hetloc.mechanism("both-ends")
def ends(line):
    return line.first, line.last

class Twice(hetloc.CostSetting):
    name = "twice"
    def cost(self, distances):
        return 2 * sum(distances.values())

@hetloc.objective("first-agent")
def first(instance, placement):
    return instance.cost(0, placement)
"""
ANOTHER = """
class Start(hetloc.SummaryMechanism):
    name = "start"
    def summarise(self, wanting):
        return None
    def decide(self, nodes, first, second):
        return nodes[0], nodes[1]
"""


def test_a_mechanism_an_objective_and_a_setting_load_from_a_file(cli, tmp_path):
    (tmp_path / "rules.py").write_text(RULES)
    words = ["-m", "rules.py", "--objective", "rules.py", "--setting", "rules.py", "--json"]
    (result,) = cli("run", "2.1", *words).json["results"]
    assert result["mechanism"] == "both-ends"
    assert result["objectives"]["first-agent"]["value"] == "4"


def test_one_of_several_is_chosen_by_variable_or_by_name(cli, tmp_path):
    (tmp_path / "rules.py").write_text(RULES + ANOTHER)
    refusal = cli("run", "1.2", "-m", "rules.py", status=2).stderr
    assert "rules.py:both-ends or rules.py:start" in refusal
    for word, last in (("ends", 3), ("both-ends", 3), ("Start", 2), ("start", 2)):
        assert hetloc.outcome(f"rules.py:{word}", "1.2").placements == ((1, last),)


def test_an_edited_file_is_run_again(tmp_path):
    path = tmp_path / "rules.py"
    path.write_text(RULES)
    assert str(hetloc.outcome(path, "1.2")) == "(1, 3)"
    path.write_text(RULES.replace("line.first, line.last", "line.last, line.first"))
    assert str(hetloc.outcome(path, "1.2")) == "(3, 1)"


@pytest.mark.parametrize(
    ("text", "cause"),
    [("\n1 / 0", "line 2: ZeroDivision"), ("def f(:", "SyntaxError"), ("x = 1", "no mechanism")],
)
def test_a_faulty_file_is_named_with_the_cause(cli, tmp_path, text, cause):
    (tmp_path / "rules.py").write_text(text)
    assert cause in cli("run", "12", "-m", "rules.py", status=2).stderr


@pytest.mark.parametrize("key", ["objective", "setting"])
@pytest.mark.parametrize("command", ["verify", "audit"])
def test_a_stored_file_never_makes_code_run(cli, root, tmp_path, command, key):
    (tmp_path / "rules.py").write_text(RULES + "open('ran', 'w').close()")
    stored = json.loads((root / "docs/certificates/deterministic-max.json").read_text())
    (tmp_path / "c.json").write_text(json.dumps(stored | {key: "rules.py"}))
    cli(command, "c.json", status=0 if (command, key) == ("audit", "objective") else 2)
    assert not (tmp_path / "ran").exists()


def test_each_file_gets_the_helper_beside_it_as_it_is_now(tmp_path):
    def outcome(folder, last):
        (tmp_path / folder).mkdir(exist_ok=True)
        (tmp_path / folder / "beside.py").write_text(f"LAST = {last}")
        rules = "import beside\n" + RULES.replace("line.last", "beside.LAST")
        (tmp_path / folder / "rules.py").write_text(rules)
        return hetloc.outcome(tmp_path / folder / "rules.py", "1..2").placements[0][1]

    assert [outcome("old", 2), outcome("new", 3), outcome("new", 4)] == [2, 3, 4]


def test_what_only_a_hook_offers_is_found(tmp_path):
    hook = """
@hetloc.hookimpl
def hetloc_mechanisms():
    return [ends, hetloc.mechanism("made")(lambda line: (2, 1))]
"""
    (tmp_path / "rules.py").write_text(RULES + hook)
    assert str(hetloc.outcome(f"{tmp_path}/rules.py:made", "12")) == "(2, 1)"
    with pytest.raises(hetloc.InputError, match="more than one"):
        hetloc.outcome(tmp_path / "rules.py", "12")


def test_a_misspelt_method_is_named(cli, tmp_path):
    source = "import hetloc\nclass Mine(hetloc.SummaryMechanism):\n    name = 'mine'\n"
    methods = "    def summarize(self, wanting): ...\n    def decide(self, nodes, a, b): ...\n"
    (tmp_path / "rules.py").write_text(source + methods)
    assert "Mine needs to define summarise" in cli("prove", "rules.py", status=2).stderr


def test_the_plugins_of_a_file_are_listed(cli, root):
    path = root / "docs/examples/my_model.py"
    shown = cli("plugins", path).stdout
    assert "outermost (mechanism" in shown
    assert "squared (setting" in shown
    assert "outermost" not in cli("plugins", f"{path}:Squared").stdout
    assert "no plugin called 'none'" in cli("plugins", f"{path}:none", status=2).stderr
