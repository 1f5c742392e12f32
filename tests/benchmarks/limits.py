"""Tries the limits of docs/limits.md from both sides, under a cap on memory and time.

Inside a limit the work must finish, or be under way within the memory cap when time is up.
Outside it must be refused. The limits on designs are tried in designs.py.
"""

import resource
import subprocess
import sys
import tempfile
import time

SECONDS, GIGABYTES = 20, 6
PRELUDE = """
import pathlib, sys, warnings, zipfile
import hetloc
from hetloc import *

warnings.simplefilter("ignore")
fixed = mechanism("fixed", domain=ANYWHERE)(lambda each: next(iter(each.placements())))
one_job = Execution(jobs=1)

def crowd(agents, facilities=2, gap=1):
    last = max(gap * agents, facilities, 2)
    homes = range(1, gap * agents + 1, gap)
    return Line(first=1, last=last, agents=homes, reports=[{0}] * agents, facilities=facilities)

def path(nodes):
    return Network(graph=Graph([(n, n + 1) for n in range(nodes - 1)]), agents=[0], reports=[{0}])

def padded(size):
    row = "1,a," + "x" * 995 + "\\n"
    text = "position,wants,note\\n2,b,\\n" + row * (size // 1000 - 1)
    pathlib.Path("in.csv").write_text(text + " " * (size - len(text)))
    return "in.csv"

def packed(size):
    import openpyxl
    book = openpyxl.Workbook()
    for cells in (("position", "wants"), (1, "a"), (2, "b")):
        book.active.append(cells)
    book.save("in.xlsx")
    with zipfile.ZipFile("in.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        used = sum(item.file_size for item in archive.infolist())
        archive.writestr("padding.bin", bytes(size - used))
    return "in.xlsx"

def cover(*arguments, **options):
    return audit(*arguments, execution=one_job, **options)

size = int(sys.argv[1])
try:
    {}
except TooLargeError:
    print("refused")
"""
CASES = {
    "bytes of a file": (200 * 2**20, "read(padded(size))"),
    "bytes of a workbook": (400 * 2**20, "read(packed(size))"),
    "agents": (2_000_000, "run(crowd(size))"),
    "facilities": (100, "run(crowd(3, size))"),
    "positions": (10**18, "run(Line(first=-size, last=size, agents=[size], reports=[{0, 1}]))"),
    "nodes of a network": (100_000, "run(path(size))"),
    "edges": (10**6, "Graph([(n % 2000, 2000 + n // 2000) for n in range(size)]).distances(0)"),
    "total length": (
        10**13,
        "run(Network(graph=Graph([(1, 2, size)]), agents=[1], reports=[{1}]))",
    ),
    "facilities for lies": (16, "audit('reserved-medians', crowd(1, size), check='truthful')"),
    "nodes of an audit": (12, "cover(fixed, nodes=size)"),
    "agents on a layout": (12, "cover(fixed, layout='x' * size)"),
    "agents with one report": (1000, "cover(fixed, layout=crowd(size, 1), reports='nonempty')"),
    "layouts": (3162, "cover(fixed, nodes=size, agents=2, check='truthful')"),
    "costs in a table": (8, "cover(fixed, layout=crowd(2, size), check='truthful')"),
    "coalition": (2, "cover(fixed, nodes=12, coalition=size, check='truthful')"),
    "nodes through summaries": (24, "cover('rand-opt', nodes=size, check='truthful')"),
    "nodes for their ratios": (15, "cover('rand-opt', nodes=size, check='ratio')"),
    "agents of a proof": (200, "prove('left-right', agents=size)"),
    "nodes of a picture": (20_000, "plot(path(size), 'out.png')"),
    "marks in TikZ": (2000, "tikz(crowd(size))"),
}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (GIGABYTES * 2**30,) * 2)


def trial(statement, size):
    command = [sys.executable, "-c", PRELUDE.replace("{}", statement), str(size)]
    with tempfile.TemporaryDirectory() as folder:
        options = {"cwd": folder, "timeout": SECONDS, "preexec_fn": cap_memory}
        try:
            done = subprocess.run(command, capture_output=True, text=True, **options)
        except subprocess.TimeoutExpired:
            return "under way"
    if done.returncode:
        return f"FAILED: {done.stderr.strip().splitlines()[-1:] or done.returncode}"
    return done.stdout.strip() or "finished"


if __name__ == "__main__":
    faults = 0
    for name in sys.argv[1:] or CASES:
        (size, statement), started = CASES[name], time.monotonic()
        inside, outside = trial(statement, size), trial(statement, size + 1)
        faults += inside not in ("finished", "under way") or outside != "refused"
        print(
            f"{name}, {size:,}: {inside}; one more: {outside} ({time.monotonic() - started:.0f} s)",
            flush=True,
        )
    sys.exit(faults)
