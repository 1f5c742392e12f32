"""Times a whole process, and prints its row of the table in docs/benchmarks.md."""

import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress

import psutil

HETLOC = [sys.executable, "-m", "hetloc"]
BASELINE = [sys.executable, "-m", "tests.benchmarks.baselines"]
RELEASE = os.environ.get("HETLOC_RELEASE_PYTHON")
_SECONDS_OF_REPEATS, _MOST_REPEATS = 12, 7


def measure(command):
    """Wall seconds, the peak megabytes of the process and its workers together, and the output."""
    with tempfile.TemporaryFile("w+") as output:
        started, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), stdout=output, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.05)
        seconds = time.perf_counter() - started
        output.seek(0)
        text = output.read()
    if not text:
        raise SystemExit(f"failed: {command}")
    return seconds, peak / 1e6, text


def answer(text):
    if not text.startswith("{"):
        return text.strip() if len(text) < 20 else ""
    found = json.loads(text)
    if "lower" in found:
        return " to ".join(dict.fromkeys([found["lower"], found["upper"]]))
    if "results" in found:
        return f"{len(found['results'])} mechanisms, {len(found['skipped'])} skipped"
    return found["truthful"]["verdict"] if "truthful" in found else ""


def _median(measurements):
    return sorted(measurements)[len(measurements) // 2]


def row(label, command, seconds=None, megabytes=None, repeats=1, read=answer, beside=False):
    """With ``beside``, the release runs the same command too, turn and turn about."""
    commands = [command]
    if beside and RELEASE:
        commands.append([RELEASE, *command[1:]])
    turns = [list(map(measure, commands))]
    if len(commands) > 1:  # a tenth cannot be told from noise in one run
        repeats = max(repeats, min(int(_SECONDS_OF_REPEATS / turns[0][0][0]) | 1, _MOST_REPEATS))
    turns += [list(map(measure, commands)) for _ in range(repeats - 1)]
    (took, peak, text), *released = map(_median, zip(*turns, strict=True))
    target = ""
    if seconds:
        met = took <= seconds and peak <= (megabytes or peak)
        target = f"{seconds:.3g} s" + (f", {megabytes // 1000} GB" if megabytes else "")
        target += ": met" if met else ": MISSED"
    before = "".join(f"{then:.2f} s ({took / then:.2f}x)" for then, _, _ in released)
    cells = [label, f"{took:.2f} s", f"{peak:.0f} MB", read(text), target, before]
    print(f"| {' | '.join(cells)} |", flush=True)
    return took
