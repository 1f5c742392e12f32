import re
import shlex


def test_the_readmes_mechanism_is_caught_as_shown(root, capsys):
    code, shown = re.search(
        r"```python\n(.*?)```\s*```text\n(.*?)```", (root / "README.md").read_text(), re.S
    ).groups()
    exec(code, {})
    assert capsys.readouterr().out.split() == shown.split()


def test_the_readmes_commands_work(root, cli):
    commands = re.findall(r"(?:^|&& )hetloc ([^#\n]*)", (root / "README.md").read_text(), re.M)
    assert commands
    for command in commands:
        words = [root / word if word.startswith("docs/") else word for word in shlex.split(command)]
        assert cli(*words).stdout
