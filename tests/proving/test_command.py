"""``hetloc prove``."""

import shutil
import signal
import subprocess
import sys

import psutil
import pytest


@pytest.fixture
def rules(cli, root):
    shutil.copy(root / "docs/examples/rules.py", "rules.py")


@pytest.mark.usefixtures("rules")
def test_ten_lines_in_a_file_give_a_theorem_and_a_counterexample(cli):
    assert "truthful: proved" in cli("prove", "rules.py").stdout
    [claim] = cli("prove", "rules.py", "--ratio", "max-cost=2", "--json", status=1).json["claims"]
    assert claim.items() >= {"claim": "ratio", "objective": "max-cost", "bound": "2"}.items()
    assert claim["witness"].keys() >= {"instance", "ratio"}


def test_declared_guarantees_and_the_status_for_unknown(cli):
    proof = cli("prove", "two-extremes", "--json", status=3).json
    assert proof["mechanism"] == "two-extremes"
    found = [(claim["claim"], claim["verdict"], "reason" in claim) for claim in proof["claims"]]
    assert found == [
        ("truthful", "proved", False),
        ("ratio", "unknown", True),
        ("ratio", "proved", False),
    ]
    assert "--agents 3" in proof["claims"][1]["reason"]
    assert all("lines of every length" in claim["scope"] for claim in proof["claims"])


def test_a_lie_is_written_as_an_audit_writes_it(cli):
    proof = cli("prove", "rand-avg", "--check", "truthful", "--agents", 2, "--json", status=1).json
    audit = cli("audit", "rand-avg", "--instance", ".B1", "--json", status=1).json
    assert proof["claims"][0]["witness"].keys() == audit["truthful"]["witness"].keys()


@pytest.mark.parametrize("text", ["max-cost", "max-cost=", "=2", "max-cost<=2", "max-cost=two"])
def test_a_malformed_bound(cli, text):
    assert "3/2" in cli("prove", "two-extremes", "--ratio", text, status=2).stderr


@pytest.mark.skipif(sys.platform == "win32", reason="there is no SIGINT to send")
def test_ctrl_c_stops_the_solver(process):
    running = process("prove", "left-right", "--agents", 60)
    try:
        while sum(psutil.Process(running.pid).cpu_times()[:2]) < 1.5:
            with pytest.raises(subprocess.TimeoutExpired):
                running.wait(0.1)
        running.send_signal(signal.SIGINT)
        printed, errors = running.communicate(timeout=60)
    finally:
        running.kill()
    assert (running.returncode, printed) == (130, "")
    assert "Traceback" not in errors


def test_z3_is_loaded_only_for_a_proof():
    code = "import sys, hetloc.cli.main, hetloc.proving.api; sys.exit('z3' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_witness_can_be_rebuilt_from_its_text(cli, tmp_path):
    (tmp_path / "far.py").write_text(
        "import hetloc\n"
        "@hetloc.mechanism('far')\n"
        "def far(line):\n"
        "    assert line.last - line.first <= 1000\n"
        "    return line.first, line.last\n"
    )
    shown = cli("prove", "far.py", status=1, columns=500).stdout
    assert "far.py:4)" in shown
    assert "from node 1 to node 1002" in shown


def test_a_designed_table_is_proved_only_in_its_own_setting(cli):
    design = ["design", "xx.", "--objective", "max-cost", "--reports", "nonempty", "-o", "c.json"]
    cli(*design)
    assert "exactly 2 agents" in cli("prove", "c.json").stdout
    cli(*design, "--setting", "nearest-wanted")
    assert "in the setting nearest-wanted" in cli("prove", "c.json", status=2).stderr
    assert "no setting is given" in cli("audit", "c.json", "--layout", "xx.").stderr


def test_a_mechanism_for_another_model_is_unknown_for_that_reason(cli):
    [claim] = cli("prove", "median", "--check", "truthful", "--json", status=3).json["claims"]
    assert "only the paper's model" in claim["reason"]
    assert cli("prove", "median", status=2).stderr.count("default setting") == 1
