"""What hetloc's optima are timed against. Each reads the same files, and prints its answer."""

import csv
import os
import sys
import threading
import time
from pathlib import Path

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra


def table(path):
    return list(csv.reader(Path(path).read_text().splitlines()))[1:]


def distances(edges, directed):
    tails, heads, lengths = np.array(table(edges), dtype=float).T
    ends, size = (tails.astype(int), heads.astype(int)), int(max(*tails, *heads)) + 1
    return dijkstra(csr_array((lengths, ends), shape=(size, size)), directed=directed)


def give_up():
    print("stopped, no answer", flush=True)
    os._exit(0)


def spopt(objective, edges, facilities, seconds):
    # Building the model counts against no limit of the solver's, and can take as long.
    deadline = time.monotonic() + float(seconds)
    watchdog = threading.Timer(float(seconds) + 5, give_up)
    watchdog.daemon = True
    watchdog.start()
    import pulp
    from spopt.locate import PCenter, PMedian

    costs = distances(edges, directed=False)
    if objective == "social-cost":
        model = PMedian.from_cost_matrix(costs, np.ones(len(costs)), int(facilities))
    else:
        model = PCenter.from_cost_matrix(costs, int(facilities))
    model.problem.solve(pulp.HiGHS(msg=False, timeLimit=max(deadline - time.monotonic(), 1)))
    if model.problem.status != pulp.LpStatusOptimal:
        return "nothing found"
    found = round(model.problem.objective.value())
    return found if model.problem.sol_status == pulp.LpSolutionOptimal else f"{found}, unproved"


def plain_numpy(agents, edges):
    """The least max cost for two facilities, by trying each pair of nodes."""
    costs = distances(edges, directed=True)
    school, clinic = (
        costs * np.array([[name in wants] for _, wants in table(agents)])
        for name in ("school", "clinic")
    )
    least = np.inf
    for node in range(len(costs)):
        worst = (school[:, [node]] + clinic).max(axis=0)
        worst[node] = np.inf
        least = min(least, worst.min())
    return f"{least:.10g}"


if __name__ == "__main__":
    print({"spopt": spopt, "plain_numpy": plain_numpy}[sys.argv[1]](*sys.argv[2:]))
