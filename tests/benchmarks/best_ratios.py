"""Prints the tables of docs/results.md: the best ratio by size, beside the mechanisms' own."""

import sys
import time

import hetloc

DESIGNS = [
    ("social-cost", False, ["two-extremes"]),
    ("max-cost", False, ["two-extremes"]),
    ("max-cost", True, ["rand-avg", "rand-avg-truthful"]),
    ("max-expected-cost", True, ["rand-avg", "rand-avg-truthful"]),
]
# Reports, agents (None for any number), then the line lengths: deterministic and randomized.
SPACES = [
    ("nonempty", None, range(3, 10), range(3, 8)),
    ("any", None, range(3, 8), range(3, 7)),
    ("nonempty", 3, [10, 13, 16], [10, 13, 16]),
    ("nonempty", 4, [10, 13], [10, 13]),
    ("nonempty", 5, [10, 11], [8, 10]),
]


def cell(nodes, agents, reports, objective, randomized, rivals, execution):
    options = {"agents": agents, "reports": reports, "execution": execution}
    found = hetloc.scan(nodes, objective, randomized=randomized, time_limit=120, **options)
    layout = found.to_json()["layout"]
    best = found.lower if found.lower == found.upper else f"{found.lower} to {found.upper}"
    audits = (
        hetloc.audit(rival, nodes=nodes, check="ratio", objectives=objective, **options)
        for rival in rivals
    )
    return f"**{best}** `{layout}` ({', '.join(str(a.ratios[objective].ratio) for a in audits)})"


def main(jobs=None):
    execution, started = hetloc.Execution(jobs=jobs), time.monotonic()
    for randomized in (False, True):
        for reports, agents, *lengths in SPACES:
            for nodes in lengths[randomized]:
                cells = " | ".join(
                    cell(nodes, agents, reports, objective, randomized, rivals, execution)
                    for objective, is_randomized, rivals in DESIGNS
                    if is_randomized == randomized
                )
                print(f"| {reports} | {agents or 'all'} | {nodes} | {cells} |", flush=True)
        print()
    print(f"{time.monotonic() - started:.0f} s")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
