"""Damaged files give an instance or a clear error, under a cap on time and memory."""

import io
import os
import random
import re
import subprocess
import sys
import tempfile
import warnings
import zipfile
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest

import hetloc
from tests.reading.test_network_formats import DECIDED, PLAIN, TNTP
from tests.reading.test_planning_data import POSTS

TABLES = [
    POSTS,
    'position;wants\n1,5;"Hall, indoor/big"\n1.200;a b (c, d)\n7;None of the above\n',
    'ResponseId,position,Q_1,Q_2\nResponse ID,Where?,Q - a,Q - b\nR,1,a,\nR,5,1,"b"\n',
    "from,to,distance\nA,A,0\nA,B,1.5\nB,A,2\nB,B,0\n",
]
SAMPLES = [*TABLES, *PLAIN.values(), *DECIDED.values(), TNTP, "3 2 1\n1 2 5\n2 3 5\n"]
JUNK = [*"\"'[]{}()<>,;/#~\n\t\0 -", "1e99", "9" * 5000, "1/0", "nan", "\u00b2", "\u0663", "&#0;"]
PEOPLE = {"A": "a", "B": "a"}
USES = [
    lambda path: hetloc.read(path),
    lambda path: hetloc.read(path, wants_all=True, largest_component=True, step="0.5"),
    lambda path: hetloc.read(path, facility=["a", "b"], weight="position"),
    lambda path: hetloc.read(PEOPLE, network=path),
    lambda path: hetloc.read(PEOPLE, distances=path),
    lambda path: hetloc.read({1: "a", 2: "a"}, sites=path),
]


def damaged(text, rng):
    tokens = re.findall(r"\w+|\W", text)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(tokens) + 1)
        some = tokens[at : at + rng.randint(1, 8)]
        choices = [[], [rng.choice(JUNK)], some * 2, ["".join(some)[:9] * 1200], some[::-1]]
        tokens[at : at + rng.choice([0, 1, len(some)])] = rng.choice(choices)
    return "".join(tokens).encode()


def workbook_parts():
    book = openpyxl.Workbook()
    for row in [["position", "wants", "sum"], [1, "a", "=A2"], [2.5, None, "#N/A"]]:
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def damaged_workbook(parts, rng):
    victim = rng.choice(["xl/workbook.xml", *["xl/worksheets/sheet1.xml"] * 4])
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, damaged(content.decode(), rng) if name == victim else content)
    return saved.getvalue()


def fuzz(seeds):
    import resource
    import signal

    resource.setrlimit(resource.RLIMIT_AS, (2 * 2**30, 2 * 2**30))
    warnings.simplefilter("ignore", hetloc.InputWarning)
    parts, read = workbook_parts(), 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "input")
        for seed in seeds:
            print("seed", seed, flush=True)
            rng = random.Random(seed)
            data = damaged(rng.choice(SAMPLES), rng) if seed % 8 else damaged_workbook(parts, rng)
            path.write_bytes(data)
            signal.setitimer(signal.ITIMER_VIRTUAL, 10)
            for use in USES:
                with suppress(hetloc.InputError):
                    read += bool(use(path).agents)
    print("read", read)


@pytest.mark.skipif(sys.platform != "linux", reason="the caps need Linux")
def test_damaged_files_give_an_instance_or_an_error(root):
    command = [sys.executable, "-m", "tests.reading.test_fuzzing", "0", "200"]
    env = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(command, cwd=root, env=env, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout[-20:] + done.stderr
    assert int(done.stdout.split()[-1]) > 50


if __name__ == "__main__":
    fuzz(range(*map(int, sys.argv[1:])))
