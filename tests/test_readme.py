import re
import shlex


def test_the_readmes_rule_is_proved_as_shown(root, cli, tmp_path):
    code, shown = re.search(
        r"```python\n(.*?)```\s*```text\n(.*?) \.\.\.\n```", (root / "README.md").read_text(), re.S
    ).groups()
    (tmp_path / "rules.py").write_text(code)
    assert shown in cli("prove", "rules.py").stdout


def test_the_readmes_commands_work(root, cli):
    commands = re.findall(r"(?:^|&& )hetloc ([^#\n]*)(.*)", (root / "README.md").read_text(), re.M)
    assert commands
    for command, remark in commands:
        words = [root / word if word.startswith("docs/") else word for word in shlex.split(command)]
        if words != ["reproduce"]:  # it is slow, and has tests of its own
            assert cli(*words, status=int("caught out" in remark)).stdout
