"""Plants each mutant in a forked process, and runs the tests that reach it until one fails.

A mutant that no test kills must be listed in harmless.toml, with the reason why it cannot lead to
a false "proved".
"""

import argparse
import ast
import gc
import importlib
import inspect
import json
import math
import os
import resource
import signal
import sys
import time
import tomllib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pytest

import hetloc.proving
from tests.mutation.mutants import Mutant, mutants_of, watching

HERE = Path(__file__).parent
PROVER = Path(hetloc.proving.__file__).parent
KILLERS = HERE.parent.parent / "build" / "mutation-killers.json"
"""Which test killed each mutant last time. It is tried first, and nothing else is taken from it."""
TESTS = ["rosters", "lies", "ratios", "encodings", "soundness", "lists", "subset"]
SLOWDOWN, SPARE_SECONDS, MOST_BYTES = 5, 5, 6 * 2**30


class Check(NamedTuple):
    name: str
    run: Callable[[], object]
    reached: set[ast.expr]
    seconds: float


class Collector:
    """A pytest plugin that keeps the tests that need no fixture, and runs none."""

    def pytest_runtestloop(self, session):
        self.tests = {}
        for item in session.items:
            given = item.callspec.params if hasattr(item, "callspec") else {}
            if inspect.signature(item.obj).parameters.keys() <= given.keys():
                self.tests[f"{item.path.name}::{item.name}"] = partial(item.obj, **given)
        return True


def chosen_mutants() -> tuple[list[Mutant], set[str], list[str]]:
    """All the mutants, the names of the harmless ones, and the entries that name nothing."""
    listed = tomllib.loads((HERE / "harmless.toml").read_text("utf-8"))
    left_out = {f"{name}." for group in listed["left_out"] for name in group["code"]}
    harmless = {name for group in listed["harmless"] for name in group["mutants"]}
    files = sorted([*PROVER.glob("*.py"), *PROVER.glob("interpreter/*.py")])
    mutants, used = [], set()
    for file in files:
        for mutant in mutants_of(file):
            used |= (prefixes := set(filter(f"{mutant.function}.".startswith, left_out)))
            mutants += [] if prefixes else [mutant]
    for file in {Path(mutant.file) for mutant in mutants}:
        parts = file.relative_to(PROVER).with_suffix("").parts
        importlib.import_module(".".join([hetloc.proving.__name__, *parts]))
    stale = (harmless - {mutant.name for mutant in mutants}) | (left_out - used)
    return mutants, harmless, sorted(stale)


def measured(name: str, run: Callable[[], object], reached: set[ast.expr]) -> Check:
    """Run a test on the true code, where it must pass."""
    reached.clear()
    started = time.process_time()
    run()
    return Check(name, run, reached.copy(), time.process_time() - started)


class Trial:
    """A process that runs some checks on a mutant, and writes a byte before each and at the end."""

    def __init__(self, mutant: Mutant, checks: list[Check]) -> None:
        self.mutant, self.checks = mutant, checks
        self._reading, writing = os.pipe()
        self.process = os.fork()
        if self.process == 0:
            try:
                self._run(writing)
            finally:
                os._exit(0)
        os.close(writing)

    def _run(self, writing: int) -> None:
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_DATA, (MOST_BYTES, MOST_BYTES))
        self.mutant.plant()
        for check in self.checks:
            os.write(writing, b".")
            signal.setitimer(signal.ITIMER_PROF, SLOWDOWN * check.seconds + SPARE_SECONDS)
            check.run()
        os.write(writing, b".")

    def result(self, status: int) -> tuple[str, Check | None]:
        """What became of the mutant, and the check at which it stopped."""
        with os.fdopen(self._reading, "rb") as pipe:
            begun = len(pipe.read())
        if not begun:
            raise RuntimeError(f"{self.mutant.name} could not be planted")
        if begun > len(self.checks):
            return "survived", None
        is_late = os.waitstatus_to_exitcode(status) == -signal.SIGPROF
        return "ran out of time" if is_late else "killed", self.checks[begun - 1]


def finished(trials: Iterable[Trial], jobs: int) -> Iterator[tuple[Trial, int]]:
    """Each trial with its exit status. The next is begun only when there is room for it."""
    running = {}
    for trial in trials:
        running[trial.process] = trial
        if len(running) >= jobs:
            process, status = os.wait()
            yield running.pop(process), status
    while running:
        process, status = os.wait()
        yield running.pop(process), status


class Planner:
    """Puts first the checks that are cheap, and have killed the mutant or its neighbours."""

    def __init__(self, checks: list[Check], killers: dict[str, str], seconds: float) -> None:
        self._checks, self._seconds, self.killers = checks, seconds, killers
        self._kills = defaultdict(Counter)

    def note(self, mutant: Mutant, killer: Check | None) -> None:
        self.killers.pop(mutant.name, None)
        if killer:
            self.killers[mutant.name] = killer.name
            self._kills[killer.name].update([mutant.file, mutant.function])

    def trial(self, mutant: Mutant) -> Trial:
        def price(check: Check) -> float:
            if self.killers.get(mutant.name) == check.name:
                return 0
            kills = self._kills[check.name]
            return check.seconds / (1 + kills[mutant.file] + 10 * kills[mutant.function])

        taken, spent = [], 0
        for check in sorted(self._checks, key=price):
            if mutant.node in check.reached and spent < self._seconds:
                taken.append(check)
                spent += check.seconds
        return Trial(mutant, taken)


def main(options: argparse.Namespace) -> int:
    started = time.monotonic()
    mutants, harmless, stale = chosen_mutants()
    for name in stale:
        print(f"STALE in harmless.toml: {name}", flush=True)
    killers = json.loads(KILLERS.read_text("utf-8")) if KILLERS.exists() else {}
    mutants = [each for each in mutants if each.name.startswith(tuple(options.names or [""]))]
    mutants = [each for each in mutants if not (options.alive and each.name in killers)]
    tally = Counter("harmless" for mutant in mutants if mutant.name in harmless)
    mutants = [mutant for mutant in mutants if mutant.name not in harmless]

    paths, collector = (
        [str(HERE.parent / "proving" / f"test_{name}.py") for name in TESTS],
        Collector(),
    )
    if status := pytest.main(
        ["-qq", "--assert=plain", "-p", "no:cacheprovider", "-k", options.k, *paths], [collector]
    ):
        return status
    with watching(mutants) as reached:
        checks = [measured(name, run, reached) for name, run in collector.tests.items()]
    print(f"{len(checks)} tests pass in {sum(check.seconds for check in checks):.0f} s", flush=True)

    gc.collect()
    gc.freeze()  # or each process would copy the whole heap, by collecting it
    planner = Planner(checks, killers, options.seconds)
    KILLERS.parent.mkdir(exist_ok=True)
    for trial, status in finished(map(planner.trial, mutants), options.jobs):
        mutant, (fate, check) = trial.mutant, trial.result(status)
        planner.note(mutant, check if fate == "killed" else None)
        KILLERS.write_text(json.dumps(planner.killers, indent=0), "utf-8")
        tally[fate] += 1
        if fate != "killed":
            tests = check.name if check else f"{len(trial.checks)} tests"
            print(f"{fate.upper()} ({tests}), line {mutant.node.lineno}: {mutant.name}", flush=True)
    counts = ", ".join(f"{count} {fate}" for fate, count in tally.items())
    cpu, wall = sum(os.times()[:4]), time.monotonic() - started
    print(f"{tally.total()} mutants: {counts}; {wall:.0f} s, and {cpu:.0f} s of CPU time")
    return int(bool(stale or tally["survived"]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="try only mutants whose names begin so, as crowd")
    parser.add_argument("--alive", action="store_true", help="skip those that were killed before")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="processes at a time")
    parser.add_argument("--seconds", type=float, default=math.inf, help="of tests for each mutant")
    parser.add_argument("-k", default="", help="use only these tests, as in pytest")
    sys.exit(main(parser.parse_args()))
