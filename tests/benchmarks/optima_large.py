"""Many facilities, many points, and how closely `run` keeps to its time limit. All is made up."""

import json
import random
import tempfile
from pathlib import Path

from tests.benchmarks.measuring import HETLOC, row
from tests.benchmarks.optima import PROBLEMS, classic, random_network, solved, write_edges

OR_LIBRARY_SIZES = ((500, 100), (600, 200), (700, 70), (800, 10), (900, 90))


def many_facilities(folder):
    for name, objective in PROBLEMS.items():
        inputs = classic(random_network(folder, 100), 5)
        smallest = solved(
            f"`run`: {name}, 100 nodes, 5 facilities", objective, inputs, beside=False
        )
        for size, facilities in OR_LIBRARY_SIZES:
            what = f"`run`: {name}, {size} nodes, {facilities} facilities"
            inputs = classic(random_network(folder, size), facilities)
            solved(what, objective, inputs, min(5, 10 * smallest), beside=False)


def many_points(folder):
    rng, path = random.Random(0), folder / "points.csv"
    lines = (f"p{n},{rng.uniform(0, 1000):.2f},{rng.uniform(0, 1000):.2f}\n" for n in range(10_000))
    path.write_text("name,x,y\n" + "".join(lines))
    for name, objective in PROBLEMS.items():
        what = f"`run`: {name}, 10,000 points in the plane, 10 facilities"
        solved(what, objective, classic(path, 10, "--any-optimum"), 60, 2000, beside=False)


def mechanisms_run(text):
    return f"{len(json.loads(text)['results'])} mechanisms"


def time_limits(folder):
    nodes = range(70 * 70)
    across = {(node, node + 1): 1 for node in nodes if (node + 1) % 70}
    grid = write_edges(folder / "grid.csv", across | {(n, n + 70): 1 for n in nodes[:-70]})
    path = write_edges(folder / "path.csv", {(node, node + 1): 1 for node in range(99_999)})
    rng, names = random.Random(0), [f"F{number}" for number in range(1, 51)]
    wants = ("+".join(rng.sample(names, rng.randint(1, 5))) for _ in range(100_000))
    agents = folder / "wants.csv"
    agents.write_text("position,wants\n" + "".join(map("{},{}\n".format, range(100_000), wants)))
    cases = {
        "a 70 x 70 grid, 100 facilities": [grid, "--wants-all", "--facilities", 100],
        "a path of 100,000 nodes, 50 facilities": classic(path, 50),
        "that path, with varied wants under `sum-wanted`": [agents, "--network", path],
    }
    for what, inputs in cases.items():
        command = [*HETLOC, "run", *inputs, "--json", "--time-limit", 2]
        # The limit starts once the file is read, which takes the path up to two seconds.
        row(
            f"`run --time-limit 2`: {what}",
            command,
            7 if path in inputs else 5,
            read=mechanisms_run,
        )


def rows(folder):
    many_facilities(folder)
    many_points(folder)
    time_limits(folder)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        rows(Path(scratch))
