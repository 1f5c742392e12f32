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
SLOWDOWN, SPARE_SECONDS, ATTEMPTS, MOST_BYTES = 4, 3, 3, 6 * 2**30
KILLED, SURVIVED, ENDLESS = "killed", "survived", "endless"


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
            return SURVIVED, None
        is_late = os.waitstatus_to_exitcode(status) == -signal.SIGPROF
        return ENDLESS if is_late else KILLED, self.checks[begun - 1]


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
        self._too_slow = defaultdict(set)

    def note(self, mutant: Mutant, fate: str, check: Check | None) -> None:
        self.killers.pop(mutant.name, None)
        if fate == KILLED:
            self.killers[mutant.name] = check.name
            self._kills[check.name].update([mutant.file, mutant.function])
        elif fate == ENDLESS:
            self._too_slow[mutant.name].add(check.name)

    def trial(self, mutant: Mutant) -> Trial:
        too_slow = self._too_slow[mutant.name]
        slow_tests = {name.partition("[")[0] for name in too_slow}

        def price(check: Check) -> float:
            if self.killers.get(mutant.name) == check.name:
                return 0
            if check.name.partition("[")[0] in slow_tests:  # another case of it would be slow too
                return math.inf
            kills = self._kills[check.name]
            return check.seconds / (1 + kills[mutant.file] + 10 * kills[mutant.function])

        reaching = [check for check in self._checks if mutant.node in check.reached]
        taken, spent = [], 0
        for check in sorted(reaching, key=price):
            if check.name not in too_slow and spent < self._seconds:
                taken.append(check)
                spent += check.seconds
        return Trial(mutant, taken)


def fates(mutants: list[Mutant], planner: Planner, jobs: int) -> Iterator[tuple[Mutant, str]]:
    """One slow test shows little, so a mutant is endless only if it outlasts several."""
    for attempts_left in reversed(range(ATTEMPTS)):
        waiting, mutants = mutants, []
        for trial, status in finished(map(planner.trial, waiting), jobs):
            fate, check = trial.result(status)
            planner.note(trial.mutant, fate, check)
            KILLERS.write_text(json.dumps(planner.killers, indent=0), "utf-8")
            if fate == ENDLESS and attempts_left:
                mutants.append(trial.mutant)
            else:
                yield trial.mutant, fate


def passing_checks(mutants: list[Mutant], keywords: str) -> list[Check]:
    paths = [str(HERE.parent / "proving" / f"test_{name}.py") for name in TESTS]
    arguments = ["-qq", "--assert=plain", "-p", "no:cacheprovider", "-k", keywords, *paths]
    if status := pytest.main(arguments, [collector := Collector()]):
        sys.exit(status)
    with watching(mutants) as reached:
        return [measured(name, run, reached) for name, run in collector.tests.items()]


def main(options: argparse.Namespace) -> int:
    started = time.monotonic()
    mutants, harmless, stale = chosen_mutants()
    for name in stale:
        print(f"stale in harmless.toml: {name}", flush=True)
    KILLERS.parent.mkdir(exist_ok=True)
    killers = json.loads(KILLERS.read_text("utf-8")) if KILLERS.exists() else {}
    mutants = [each for each in mutants if each.name.startswith(tuple(options.names or [""]))]
    mutants = [each for each in mutants if not (options.alive and each.name in killers)]
    if not mutants:
        sys.exit("no mutant is left to try")
    tally = Counter("harmless" for mutant in mutants if mutant.name in harmless)
    mutants = [mutant for mutant in mutants if mutant.name not in harmless]
    checks = passing_checks(mutants, options.k)
    print(f"{len(checks)} tests pass in {sum(check.seconds for check in checks):.0f} s", flush=True)

    gc.collect()
    gc.freeze()  # or each process would copy the whole heap, by collecting it
    for mutant, fate in fates(mutants, Planner(checks, killers, options.seconds), options.jobs):
        tally[fate] += 1
        if fate != KILLED:
            print(f"{fate}, at line {mutant.node.lineno}: {mutant.name}", flush=True)
    counts = ", ".join(f"{count} {fate}" for fate, count in tally.items())
    cpu, wall = sum(os.times()[:4]), time.monotonic() - started
    print(f"{tally.total()} mutants: {counts}; {wall:.0f} s, and {cpu:.0f} s of CPU time")
    return int(bool(stale or tally[SURVIVED]))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="try only mutants whose names begin so, as crowd")
    parser.add_argument("--alive", action="store_true", help="skip those that were killed before")
    parser.add_argument("--jobs", type=int, default=os.cpu_count() or 1, help="processes at a time")
    parser.add_argument("--seconds", type=float, default=math.inf, help="of tests for each mutant")
    parser.add_argument("-k", default="", help="use only these tests, as in pytest")
    sys.exit(main(parser.parse_args()))
