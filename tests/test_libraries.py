"""Faults of the dependencies' older releases, which their declared versions must not have."""

import subprocess
import sys

import highspy
import numpy as np
import openpyxl
import pytest


def test_highs_stops_an_interior_point_solve_at_its_time_limit():
    rng, solver = np.random.default_rng(0), highspy.Highs()
    solver.silent()
    size = 60
    solver.addVars(size, np.zeros(size), np.ones(size))
    solver.changeColsCost(size, np.arange(size), -rng.random(size))
    for _ in range(size):
        solver.addRow(0, 1, size, np.arange(size), rng.random(size))
    for option, value in (("solver", "ipm"), ("presolve", "off"), ("time_limit", 0.0)):
        solver.setOptionValue(option, value)
    solver.run()
    assert solver.getModelStatus() == highspy.HighsModelStatus.kTimeLimit


@pytest.mark.parametrize(
    ("cell", "value", "style"),
    [("XFD1048576", "stray", "General"), ("C2", 1e300, "[h]:mm")],
)
def test_an_odd_workbook_does_not_abort_the_process(tmp_path, cell, value, style):
    book = openpyxl.Workbook()
    for cells in (("position", "wants", "note"), (1, "a"), (2, "b")):
        book.active.append(cells)
    book.active[cell] = value
    book.active[cell].number_format = style
    book.save(tmp_path / "in.xlsx")
    command = [sys.executable, "-m", "hetloc", "run", tmp_path / "in.xlsx", "--json"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode in (0, 2)
    assert "panic" not in done.stderr.lower()
