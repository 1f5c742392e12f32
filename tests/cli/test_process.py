"""What scripts rely on: the exit status, a clean standard output, and a prompt end on Ctrl-C."""

import json
import os
import shlex
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import psutil
import pytest
from distributed import LocalCluster

import hetloc

pytestmark = pytest.mark.skipif(os.name != "posix", reason="it uses signals and devices")
HETLOC = [sys.executable, "-m", "hetloc"]
RULE = """
import ctypes, os, pathlib, signal, sys, time
import hetloc

@hetloc.mechanism("mine")
def mine(line):
    {}
    return 1, 2
"""


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def call(command, stdout=subprocess.PIPE):
    words = [*HETLOC, *command.split()]
    done = subprocess.run(words, stdout=stdout, stderr=subprocess.PIPE, text=True, timeout=120)
    assert "Traceback" not in done.stderr
    assert "Exception" not in done.stderr
    return done


@pytest.mark.parametrize(
    "command", ["audit rand-avg --nodes 3 --plot p.tex", "run 12B --plot p.tex", "--help"]
)
def test_a_closed_pipe_is_no_violation_and_loses_no_file(command):
    reader, writer = os.pipe()
    os.close(reader)
    assert call(command, writer).returncode == 141
    os.close(writer)
    assert Path("p.tex").exists() == ("--plot" in command)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no full device")
@pytest.mark.parametrize("command", ["run 12B", "audit rand-avg --nodes 3 --json", "run --help"])
def test_a_full_disk_is_an_error(command):
    with Path("/dev/full").open("w") as full:
        done = call(command, full)
    assert (done.returncode, "No space" in done.stderr) == (2, True)


def test_what_a_c_library_prints_stays_out_of_the_json():
    Path("rule.py").write_text(RULE.format("ctypes.CDLL(None).puts(b'noise'); os.write(1, b'x')"))
    done = call("run 12 -m rule.py --json")
    assert json.loads(done.stdout)["instance"] == "12"
    assert "noise" in done.stderr


def test_what_a_plugin_prints_at_exit_stays_out_of_the_json():
    Path("rule.py").write_text(RULE.format("import atexit; atexit.register(print, 'bye')"))
    assert json.loads(call("run 12 -m rule.py --json").stdout)["instance"] == "12"


def test_a_plugins_own_broken_pipe_is_its_failure():
    Path("rule.py").write_text(RULE.format("raise BrokenPipeError"))
    done = call("run 12 -m rule.py")
    assert (done.returncode, "mechanism mine failed" in done.stderr) == (2, True)


def test_standard_output_still_works_as_a_file():
    assert json.loads(call("run 12 --save /dev/stdout --json").stdout.splitlines()[0])["line"] == [
        1,
        2,
    ]


def test_a_plugin_that_exits_is_an_error(cli):
    Path("rule.py").write_text(RULE.format("sys.exit(1)"))
    assert "sys.exit" in cli("run", "12", "-m", "rule.py", status=2).stderr


def test_a_fault_in_hetloc_itself_is_an_error(cli, monkeypatch):
    monkeypatch.setattr(hetloc.RunReport, "to_json", lambda *_, **__: 1 / 0)
    assert "unexpected ZeroDivisionError" in cli("run", "12", "--json", status=2).stderr


STALLS = {
    "in Python": "time.sleep(600)",
    "turned into another error": "\n    try: time.sleep(600)\n    except BaseException: 1 / 0",
    "ignored": "\n    while 1:\n        try: time.sleep(600)\n        except BaseException: pass",
}


@pytest.mark.parametrize("stall", STALLS)
@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_leaves_status_130_no_traceback_and_no_process(process, stall, jobs):
    Path("rule.py").write_text(RULE.format(f"pathlib.Path('began').touch(); {STALLS[stall]}"))
    started = process(
        *["audit", "rule.py", "--nodes", 7, "--jobs", jobs],
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while not Path("began").exists() and started.poll() is None:
        time.sleep(0.05)
    family = psutil.Process(started.pid).children(recursive=True)
    os.killpg(started.pid, signal.SIGINT)
    _, errors = started.communicate(timeout=60)
    assert (started.returncode, "Traceback" in errors) == (130, False)
    alive = psutil.wait_procs(family, timeout=2)[1]
    assert not [each for each in alive if each.status() != psutil.STATUS_ZOMBIE]


def test_workers_are_stopped_without_pgrep(process):
    started = process(
        "audit", "left-right", "--nodes", 7, "--agents", 5, "--jobs", 2, env={"PATH": ""}
    )
    assert "21,504 instances" in started.communicate(timeout=120)[0]


def test_the_default_number_of_workers_follows_a_containers_quota(monkeypatch):
    monkeypatch.setenv("LOKY_MAX_CPU_COUNT", "1")  # loky takes the least of this and the quota
    seen = set()
    here = hetloc.mechanism("here")(lambda line: seen.add(os.getpid()) or (1, 2))
    hetloc.audit(here, nodes=7, agents=5, check="truthful")
    assert seen == {os.getpid()}


def test_a_scheduler_without_workers_is_mentioned_and_its_loss_is_an_error(process):
    options = {"n_workers": 0, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(scheduler_port=0, **options) as cluster:
        started = process(
            "audit", "left-right", "--nodes", 4, "--scheduler", cluster.scheduler_address
        )
        guard = threading.Timer(90, started.kill)
        guard.start()
        assert "has no workers" in started.stderr.readline()
    errors = started.communicate()[1]
    guard.cancel()
    assert (started.returncode, "lost the Dask scheduler" in errors) == (2, True)
    assert "Traceback" not in errors


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no full device")
@pytest.mark.parametrize("redirection", ["2>/dev/full", "2>&-"])
@pytest.mark.parametrize(
    ("command", "status"), [("nosuch", 2), ("run 1", 2), ("audit rand-opt --nodes 3", 0)]
)
def test_the_status_does_not_depend_on_standard_error(command, status, redirection):
    line = f"{shlex.join(HETLOC)} {command} {redirection}"
    done = subprocess.run(line, shell=True, stdout=subprocess.PIPE, text=True)
    assert (done.returncode, bool(done.stdout)) == (status, not status)
