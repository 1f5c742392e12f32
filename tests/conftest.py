import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import settings

from hetloc.cli.main import main

# A shell starts a background job with Ctrl-C ignored, and some tests press it.
signal.signal(signal.SIGINT, signal.default_int_handler)
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def root():
    return Path(__file__).parent.parent


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Runs a command in an empty folder, and checks its exit status."""
    monkeypatch.chdir(tmp_path)

    def invoke(*arguments, status=0, stdin=None, columns=100):
        words = list(map(str, arguments))
        env = {"COLUMNS": str(columns)}
        result = CliRunner().invoke(main, words, input=stdin, env=env, catch_exceptions=False)
        assert result.exit_code == status, result.output
        if "--json" in words and status != 2:
            result.lines = [json.loads(line) for line in result.stdout.splitlines()]
            result.json = result.lines[0]
        return result

    return invoke


@pytest.fixture
def installed(tmp_path, monkeypatch):
    """Puts a made-up distribution on the path of the processes that a test starts."""
    site = tmp_path / "site"
    site.mkdir()
    monkeypatch.setenv("PYTHONPATH", str(site))

    def install(name, source):
        info = site / f"{name}-1.0.dist-info"
        info.mkdir()
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text(f"[hetloc]\n{name} = {name}\n")
        (site / f"{name}.py").write_text(source)

    return install


@pytest.fixture
def process(tmp_path):
    def start(*arguments, **options):
        command = [sys.executable, "-m", "hetloc", *map(str, arguments)]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(command, cwd=tmp_path, text=True, **pipes, **options)

    return start
