"""Claims about particular instances, and Lemma 4.1."""

from fractions import Fraction
from itertools import product

import hetloc
from hetloc import F1, F2, Finding, Line


def optimum_bound(nodes: int) -> Finding:
    social_cost, broken, count = hetloc.get_objective("social-cost"), [], 0
    for size in range(2, nodes + 1):
        for symbols in product(".12B", repeat=size):
            line, bound = Line.parse("".join(symbols)), Fraction(-1, 2)
            for homes in filter(None, map(line.wanting, (F1, F2))):
                empty = sum(node not in line.agents for node in range(homes[0], homes[-1]))
                bound += Fraction(len(homes) ** 2, 4) + empty
            count += 1
            if social_cost.optimum(line).value < bound:
                broken.append(line)
    return Finding(
        label="Lemma 4.1",
        claimed="the least social cost is at least (n1^2 + n2^2)/4 - 1/2 + d1 + d2, where d "
        "counts the empty nodes among those who want a facility",
        computed=f"it fails on {broken[0]}" if broken else f"it holds on all {count:,} instances",
        scope=f"every instance on 2 to {nodes} nodes whose agents want something",
        agrees=not broken,
    )


def _best_nodes(line: Line, facility: int) -> list[int]:
    totals = {n: sum(abs(n - home) for home in line.wanting(facility)) for n in line.nodes}
    return [node for node, total in totals.items() if total == min(totals.values())]


def unwanted_facility() -> Finding:
    lied = Line.parse("1B").with_reports({1: frozenset({F1})})
    return Finding(
        label="Algorithms 1, 2 and 5: a facility that nobody wants",
        claimed="each facility has agents, whose extremes, median or midpoint place it",
        computed=f"one lie turns 1B into {lied}, where {len(lied.wanting(F2))} agents want F2",
        scope="the instance 1B",
        agrees=bool(lied.wanting(F2)),
        known_slip=True,
    )


def mean_set_as_printed() -> Finding:
    line = Line.parse("121")
    wide, (single,) = _best_nodes(line, F1), _best_nodes(line, F2)
    # As printed, the branch for a single optimal node steps in from both ends of the other set.
    printed = sorted({(wide[0] + 1, single), (wide[-1] - 1, single)})
    amended = hetloc.outcome(hetloc.get_mechanism("rand-opt"), line)
    return Finding(
        label="Algorithm 3, line 11, as printed",
        claimed="its placements are feasible",
        computed=f"it gives {', '.join(map(str, printed))}; read as the proof has it, {amended}",
        scope=f"the instance {line}",
        agrees=all(map(line.is_feasible, printed)),
        known_slip=True,
    )


def figure_8() -> Finding:
    def sets(notation: str) -> list[list[int]]:
        return [_best_nodes(Line.parse(notation), facility) for facility in (F1, F2)]

    return Finding(
        label="Figure 8",
        claimed="the optimal nodes for the two facilities are [[2, 3], [3, 4]]",
        computed=f"they are {sets('B1BB1')}; on B1BB2 they are {sets('B1BB2')}",
        scope="the instance B1BB1, as the text gives it",
        agrees=sets("B1BB1") == [[2, 3], [3, 4]],
        known_slip=True,
    )


def shared_nodes(objective: str, *, known_slip: bool) -> Finding:
    found = hetloc.design("xxx", objective, shared=True)
    return Finding(
        label=f"Footnote 2, {objective}",
        claimed="if facilities may share a node, a truthful deterministic mechanism is optimal",
        computed=f"the best ratio is {found.lower}",
        scope="every mechanism on the layout xxx with shared nodes, by a verified certificate",
        agrees=found.upper == 1,
        known_slip=known_slip,
    )
