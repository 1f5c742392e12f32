"""A checkpoint must never be resumed for a question that was edited since."""

import json
import shlex
import shutil
import sys

import pytest

import hetloc
from hetloc import Execution
from hetloc.runtime.checkpoints import Fingerprint
from hetloc.runtime.files import digest
from hetloc.runtime.folding import fold

# Each edit changes only one instance, or none that is audited, so that no sample would notice.
RULES = """
import argparse
import collections
import dataclasses
import datetime
import enum
import functools
import os
import pathlib
from types import SimpleNamespace

import attrs
import numpy

import hetloc
import neighbour

RARE = {"rare": 1001}
calls = []
config = SimpleNamespace(limit=1002)
table = numpy.array([1003])

def helper(line, limit=1004):
    return line.last == limit or line.last == 1005

@functools.cache
def cached(size):
    return size == 1006

def closing(limit):
    return lambda line: line.last == limit

class Parent:
    limit = 1008

    @property
    def doubled(self):
        return 2 * 1009

@attrs.frozen
class Child(Parent):
    own: int = 1010

class Side(enum.Enum):
    LEFT = 1

    def limit(self):
        return 1016

@functools.singledispatch
def dispatched(value):
    return 0

@dispatched.register
def _(value: int):
    return 1017

def through(library):
    return library.passed()

side, fallback = Side.LEFT, collections.defaultdict(lambda: 1018)
state = {"calls": 0, "limit": 1019}

arguments, span = argparse.Namespace(limit=1022), datetime.timedelta(days=1023)

@attrs.frozen
class Defaults:
    plain: int = 1024
    made: int = attrs.Factory(lambda: 1025)
    converted: int = attrs.field(default=0, converter=lambda given: given + 1026)

@dataclasses.dataclass
class Made:
    made: int = dataclasses.field(default_factory=lambda: 1027)

def parameters():
    bare = int(pathlib.Path("parameters").read_text())
    return arguments.limit, span.days, *attrs.astuple(Defaults()), Made().made, bare

def others(size):
    state["calls"] += 1
    stored = int(pathlib.Path("limit.txt").read_text()) + int(os.environ.get("MINE", 0))
    found = side.limit(), dispatched(size), fallback[size], state["limit"]
    return *found, through(neighbour), stored

tests = [closing(1007), functools.partial(helper, limit=1011)]
child = Child()
crowd = frozenset(Child(letter) for letter in "abcdef")

@hetloc.mechanism("mine")
def mine(line):
    import late

    calls.append(1)
    size = line.last
    limits = (RARE["rare"], config.limit, table[0], child.limit, child.doubled, child.own)
    limits += (*others(size), *parameters(), -len(crowd))
    if helper(line) or cached(size) or size in limits or any(test(line) for test in tests):
        return 2, 1
    return (2, 1) if neighbour.rare(size) or late.rare(size) else (1, 2)

def penalty(cost):
    return cost + (cost == 1012)

total = hetloc.CostObjective("total", "sum", term=lambda cost: penalty(cost))

class Summed(hetloc.CostSetting):
    name = "summed"

    def cost(self, distances):
        return sum(distances.values()) + (len(distances) == 1013)
"""
FILES = {
    "limit.txt": "1021",
    "parameters": "1028",
    "rules.py": RULES,
    "neighbour.py": "def rare(size):\n    return size == 1014\ndef passed():\n    return 1020\n",
    "late.py": "def rare(size):\n    return size == 1015\n",
}


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def forget():
        for name in [n for n in sys.modules if n in ("neighbour", "late") or "_hetloc_file" in n]:
            del sys.modules[name]

    def write_files(old="", new=""):
        forget()
        for name, text in FILES.items():
            (tmp_path / name).write_text(text.replace(old, new) if old else text)

    yield write_files
    forget()


def audit():
    parts = {"objectives": "rules.py", "setting": "rules.py"}
    return hetloc.audit("rules.py", nodes=2, execution=Execution(checkpoint="c.json"), **parts)


@pytest.mark.parametrize("number", range(1001, 1029))
def test_an_edit_to_anything_that_is_reached_is_noticed(write, number):
    write()
    audit()
    write(str(number), "2000")
    with pytest.raises(hetloc.InputError, match=r"another question.*code or data at"):
        audit()


def test_comments_moved_lines_and_a_plugins_own_bookkeeping_are_no_edit(write):
    write()
    first = audit().to_json()
    assert audit().to_json() == first
    write("def helper", "# a remark\n\n\ndef unused():\n    pass\n\ndef helper")
    assert audit().to_json() == first


def test_another_process_resumes_and_its_workers_load_the_file(write, process):
    write()
    words = shlex.split("audit rules.py --nodes 7 --agents 5 --check truthful --jobs 2 --json")
    words += ["--checkpoint", "c.json"]
    first, second = (process(*words).communicate(timeout=120) for _ in range(2))
    assert first == second
    assert json.loads(first[0])["truthful"]["verdict"] == "holds"


def ask(kind, combine, path):
    objective, how = hetloc.CostObjective("mine", combine), Execution(checkpoint=path)
    if kind == "scan":
        return hetloc.scan(3, objective, execution=how)
    return hetloc.audit("rand-opt", nodes=5, objectives=objective, execution=how)


@pytest.mark.parametrize("kind", ["audit", "scan"])
def test_an_objectives_fields_are_part_of_the_question(tmp_path, kind):
    ask(kind, "sum", tmp_path / "c.json")
    with pytest.raises(hetloc.InputError, match="values of mine"):
        ask(kind, "max", tmp_path / "c.json")


@pytest.mark.parametrize("kind", ["audit", "scan"])
def test_format_1_is_checked_by_doing_its_work_again(root, tmp_path, kind):
    path = shutil.copy(root / f"tests/stored/checkpoint-1-own-objective-{kind}.json", tmp_path)
    with pytest.raises(hetloc.InputError, match="another result"):
        ask(kind, "max", path)
    assert ask(kind, "sum", path).to_json() == ask(kind, "sum", None).to_json()


class Squares:
    """A job with a given digest of its code, which calls ``tick`` in each chunk."""

    total, is_small = 3, True

    def __init__(self, code, power=2, tick=lambda: None):
        self.code, self.power, self.tick = code, power, tick

    def __call__(self, chunk):
        self.tick()
        return {chunk**self.power}

    def fingerprint(self):
        return Fingerprint({}, {"rule()": self.code}, {"rule()"}, {}, None)

    def chunks(self):
        return iter([2, 3, 4])

    def weight(self, chunk):
        return 1

    def merge(self, state, result):
        return (state or set()) | result

    def includes(self, state, result):
        return result <= state

    def is_settled(self, state):
        return False

    def stored(self, state):
        return {"found": sorted(state)}

    def restored(self, stored):
        return set(stored["found"])


def test_another_pythons_checkpoint_resumes_only_once_all_its_work_is_confirmed(
    tmp_path, monkeypatch
):
    how = Execution(checkpoint=tmp_path / "c.json")
    fold(Squares("old bytecode"), how)
    with pytest.raises(hetloc.InputError, match=r"code or data at rule\(\); name"):
        fold(Squares("new bytecode"), how)
    document = json.loads(how.checkpoint.read_text())
    document["question"]["reach"]["the compiler"] = "cpython-299"
    document["checksum"] = digest({key: document[key] for key in ("question", "done", "state")})
    how.checkpoint.write_text(json.dumps(document))
    with pytest.raises(hetloc.InputError, match="another result"):
        fold(Squares("new bytecode", power=3), how)
    ticks = []
    monkeypatch.setattr("time.monotonic", lambda: 3600 * len(ticks))
    with pytest.raises(hetloc.InputError, match="version of Python"):
        fold(Squares("new bytecode", tick=lambda: ticks.append(1)), how)
    assert fold(Squares("new bytecode"), how) == {4, 9, 16}


def test_format_1_resumes_for_a_certificate(cli, root):
    shutil.copy(root / "tests/release/stored/randomized.json", "m.json")
    shutil.copy(root / "tests/stored/checkpoint-1-certificate.json", "c.json")
    words = ["audit", "m.json", "--objective", "max-cost", "--json"]
    assert cli(*words, "--checkpoint", "c.json").json == cli(*words).json


def test_a_file_that_a_plugin_reads_is_known_by_its_effect(tmp_path):
    class Scaled(hetloc.CostSetting):
        name = "scaled"

        def cost(self, distances):
            return sum(distances.values()) ** int((tmp_path / "power").read_text())

    space = hetloc.Space(hetloc.Line(first=1, last=3), agents=1, setting=Scaled())
    how = Execution(checkpoint=tmp_path / "c.json")
    (tmp_path / "power").write_text("1")
    hetloc.scan(space, "max-cost", execution=how)
    (tmp_path / "power").write_text("2")
    with pytest.raises(hetloc.InputError, match="differs in costs"):
        hetloc.scan(space, "max-cost", execution=how)


def test_only_the_environment_variables_that_are_named_count(write, monkeypatch):
    write()
    first = audit().to_json()
    monkeypatch.setenv("ANOTHER_JOB", "7")
    assert audit().to_json() == first
    monkeypatch.setenv("MINE", "7")
    with pytest.raises(hetloc.InputError, match="the environment"):
        audit()
