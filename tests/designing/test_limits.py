"""Limits on size and time, Ctrl-C, and solvers that fail."""

import _thread
import itertools
import os
import re
import signal
import subprocess
import sys
import threading
import time
from fractions import Fraction
from functools import partial

import highspy
import psutil
import pytest
from attrs import evolve
from click.testing import CliRunner

import hetloc
from hetloc.cli.main import main
from hetloc.designing import api, scanning
from hetloc.designing.spec import Spec, Strategy
from hetloc.runtime import deadline
from tests.benchmarks.designs import CAPPED, LIMITS, TOWN
from tests.designing.made_up import design_by
from tests.real_line_bounds.questions import private_setting


@pytest.mark.parametrize("limit", LIMITS)
def test_each_limit_falls_between_its_two_designs(cli, limit):
    inside, outside = (
        ["design", *each.split(), "--objective", "max-cost"] for each in LIMITS[limit]
    )
    if "--nodes" in inside:
        inside += ["--jobs", 1]  # a worker would not see the event
    cancelled = threading.Event()
    cancelled.set()
    with deadline.cancelled_by(cancelled):  # work that begins is out of time at once
        assert limit.removesuffix(", own instance") in cli(*outside, status=2).stderr
        assert "too short to build" in cli(*inside, status=2).stderr


@pytest.mark.parametrize(
    ("question", "advised"),
    [
        ("xxxxxxxxxx", ["--reports nonempty"]),
        ("xxxxxxxxxxxxxx", []),
        ("xxxxxxxxxxxxxx --reports nonempty", []),
        ("xxxxxxxx --coalition 8", ["--reports nonempty", "--coalition 2"]),
        ("--nodes 30 --agents 4 --facilities 1 --setting private-positions", []),
    ],
)
def test_an_option_is_advised_only_if_it_gets_past_the_limits(cli, question, advised):
    command = ["design", *question.split(), "--objective", "max-cost", "--time-limit", "0"]
    refusal = " ".join(cli(*command, status=2).stderr.split())
    assert re.findall(r"--\S+ \w+", refusal) == advised
    for option in advised:
        assert "the limit on" not in CliRunner().invoke(main, [*command, *option.split()]).output


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_a_crowd_with_one_profile_is_refused_before_it_takes_memory():
    question = [
        "x" * 19_000,
        "--facilities",
        "1",
        "--reports",
        "nonempty",
        "--objective",
        "max-cost",
    ]
    done = subprocess.run(
        [*CAPPED, "design", *question], capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 2
    assert "19,000 agents, 1 profile and 19,000 placements" in done.stderr


def test_layouts_with_the_same_short_text_are_kept_apart():
    path = hetloc.Graph([(node, node + 1, 1) for node in range(13)])
    space = hetloc.Space(hetloc.Network(graph=path, facilities=1), agents=13)
    assert len(hetloc.scan(space, "max-cost", reports="nonempty").layouts) == 14


@pytest.fixture
def ticks(monkeypatch):
    """Time that moves on by a millisecond whenever a design looks at it."""
    counter = itertools.count()

    class Time:
        now = 0

        @classmethod
        def monotonic(cls):
            cls.now = next(counter) / 1000
            return cls.now

    monkeypatch.setattr(time, "monotonic", Time.monotonic)
    return Time


def test_whenever_time_runs_out_the_bounds_are_verified(ticks):
    bounds = set()
    for seconds in (0, 0.7, 0.9, 1.1, 1.3, 1.6, 2, 30):
        started = ticks.now
        found = hetloc.design("xxxx", "max-cost", reports="nonempty", time_limit=seconds)
        assert ticks.now - started < seconds + 3
        assert found.lower <= Fraction(3, 2) <= found.upper
        assert hetloc.verify(found)
        bounds.add(found.lower == found.upper)
    assert bounds == {False, True}


@pytest.mark.parametrize("randomized", [False, True])
def test_too_little_time_to_verify_anything_is_an_error_in_time(ticks, randomized):
    with pytest.raises(hetloc.TooLargeError, match="time_limit=1 is too short"):
        hetloc.design("xxxxxx", "max-cost", randomized=randomized, time_limit=1)
    assert ticks.now < 4


def test_the_limit_on_the_real_line_covers_the_checks_of_a_users_cost(ticks):
    def slow(distance):
        for _ in range(20):
            ticks.monotonic()
        return distance

    question = {"agents": 8, "facilities": 1, "setting": private_setting("slow", slow)}
    with pytest.raises(hetloc.TooLargeError, match="time_limit=0 is too short"):
        hetloc.design_on_real_line("max-cost", time_limit=0, **question)
    assert ticks.now < 3
    found = hetloc.design_on_real_line("max-cost", time_limit=60, target=2, **question)
    assert found.lower == 2  # Procaccia and Tennenholtz's bound, which the median meets


def test_a_scan_never_solves_without_its_limit_and_keeps_its_best_proof():
    limits = []

    def timed(layout, spec, *, shrink=True):
        """Only the second search for the hardest layout shrinks, and it has no time."""
        limits.append(spec.time_limit)
        return api.solve(layout, evolve(spec, time_limit=0) if shrink else spec, shrink=shrink)

    job = scanning.ScanJob(hetloc.Space.line(3), Spec(objective="max-cost", time_limit=60), timed)
    found = scanning.run_scan(job, hetloc.Execution())
    assert limits == [60] * 6
    assert found.lower == found.hardest.lower == 2


@pytest.mark.parametrize("status", ["kSolveError", "kUnbounded", "kUnknown"])
def test_a_failed_program_is_reported_and_proves_nothing(monkeypatch, status):
    failure = getattr(highspy.HighsModelStatus, status)
    monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda _: failure)
    with pytest.warns(UserWarning, match="the linear program ended with the status"):
        found = hetloc.design("xxx", "max-cost", randomized=True)
    assert (found.lower, found.upper) == (1, 2)


def test_a_program_that_is_wrongly_called_infeasible_proves_nothing(monkeypatch):
    monkeypatch.setattr(
        highspy.Highs, "getModelStatus", lambda _: highspy.HighsModelStatus.kInfeasible
    )
    found = hetloc.design("xxx", "max-cost", randomized=True, require="pareto")
    assert (found.exists, found.lower) == (True, 1)


def test_a_large_program_gives_the_same_in_its_own_process():
    hasty = Strategy(quick_terms=400)
    found = design_by(hasty, "xxxx", "max-cost", randomized=True, reports="nonempty")
    assert found.lower == found.upper == Fraction(6, 5)


SOLVES = {
    "HiGHS": f"hetloc.design({str(TOWN)!r}, 'max-cost', randomized=True, reports='nonempty')",
    "python-sat": """
from hetloc.designing.api import solve
from hetloc.designing.spec import Spec, Stage, Strategy
cycle = hetloc.Graph([(node, (node + 1) % 4, 1) for node in range(4)])
layout = hetloc.Network(graph=cycle, agents=range(4), reports=[()] * 4, facilities=3)
alone = Strategy(stages={Stage.SAT})
solve(layout, Spec(objective='max-cost', reports='nonempty', strategy=alone))""",
}


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
@pytest.mark.parametrize("solver", SOLVES)
def test_ctrl_c_in_a_solver_is_a_keyboard_interrupt_and_leaves_no_process(solver):
    command = [sys.executable, "-c", f"import hetloc\n{SOLVES[solver]}"]
    restore = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job ignores it
    with psutil.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=restore) as design:
        try:
            while not (busy := [c for c in design.children() if c.cpu_times().user > 1.5]):
                assert design.poll() is None
                time.sleep(0.05)
            design.send_signal(signal.SIGINT)
            assert design.communicate(timeout=30)[1].strip().endswith("KeyboardInterrupt")
            assert not busy[0].is_running()
        finally:
            if design.poll() is None:
                design.kill()


def test_the_same_question_gives_the_same_certificate(process, tmp_path):
    (tmp_path / "star.csv").write_text("source,target\nhub,x\nhub,y\nhub,z\n")
    question = ["--network", "star.csv", "--agents", 4, "--objective", "max-cost", "--jobs", 1]
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        process("design", *question, "-o", f"{seed}.json", env=environment).communicate()
    assert (tmp_path / "1.json").read_text() == (tmp_path / "2.json").read_text()


def test_ctrl_c_stops_a_small_program_in_the_middle(monkeypatch):
    statuses, run = [], highspy.Highs.run
    cancelled, ended = threading.Event(), threading.Event()

    def pressed_during(highs):
        _thread.interrupt_main()
        cancelled.wait()
        run(highs)
        statuses.append(highs.getModelStatus())
        ended.set()

    cancel = highspy.Highs.cancelSolve
    monkeypatch.setattr(highspy.Highs, "run", pressed_during)
    monkeypatch.setattr(highspy.Highs, "cancelSolve", lambda own: (cancel(own), cancelled.set()))
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            hetloc.design("xxxx", "max-cost", randomized=True)
    finally:
        signal.signal(signal.SIGINT, before)
    assert ended.wait(60)
    assert statuses == [highspy.HighsModelStatus.kInterrupt]
