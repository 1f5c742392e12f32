"""A slow, plain model of the problem. It imports nothing from hetloc, so it can judge it.

An instance is its notation, and a lottery is a dict from placement to probability.
"""

import math
from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations, product

WANTS = {".": (), "0": (), "1": (0,), "2": (1,), "B": (0, 1)}


def instances(nodes, symbols=".012B"):
    return ("".join(each) for each in product(symbols, repeat=nodes))


def placements(text):
    return list(permutations(range(1, len(text) + 1), 2))


def homes(text, facility):
    return [node for node, symbol in enumerate(text, 1) if facility in WANTS[symbol]]


def cost(text, node, placement):
    return sum(abs(placement[facility] - node) for facility in WANTS[text[node - 1]])


def costs(text, placement):
    return [cost(text, node, placement) for node in range(1, len(text) + 1)]


def paid(text, node, lottery, reading="expected"):
    if reading == "expected":
        return sum(chance * cost(text, node, placement) for placement, chance in lottery.items())
    return cost(
        text, node, [sum(c * p[facility] for p, c in lottery.items()) for facility in (0, 1)]
    )


def value(objective, text, lottery):
    if objective == "max-expected-cost":
        return max(paid(text, node, lottery) for node in range(1, len(text) + 1))
    join = sum if objective == "social-cost" else max
    return sum(chance * join(costs(text, placement)) for placement, chance in lottery.items())


def best(objective, text):
    """The least value, and the first placement that has it."""
    join = sum if objective == "social-cost" else max
    return min((join(costs(text, placement)), placement) for placement in placements(text))


def quotient(top, bottom):
    return Fraction(top) / bottom if bottom else math.inf if top else 1


def ratio(objective, text, lottery):
    return quotient(value(objective, text, lottery), best(objective, text)[0])


def lies(rule, text, symbols="012B", reading="expected", coalition=1, gain="all"):
    """Each profitable lie, as the liars' nodes and the reported instance."""
    honest = rule(text)
    agents = [node for node, symbol in enumerate(text, 1) if symbol != "."]
    for size in range(1, coalition + 1):
        for liars, claims in product(combinations(agents, size), product(symbols, repeat=size)):
            changes = dict(zip(liars, claims, strict=True))
            told = "".join(changes.get(node, symbol) for node, symbol in enumerate(text, 1))
            lying = rule(told)
            gains = [paid(text, n, honest, reading) - paid(text, n, lying, reading) for n in liars]
            if min(gains) > 0 or (gain == "some" and min(gains) == 0 and max(gains) > 0):
                yield liars, told


def uniform(options):
    return {option: Fraction(count, len(options)) for option, count in Counter(options).items()}


def _placed(facility, node, other):
    return (other, node) if facility else (node, other)


def _one_unwanted(text, ends):
    """``ends`` gives the two nodes for a wanted facility."""
    for facility in (0, 1):
        if homes(text, facility):
            low, high = ends(facility)
            if low == high:
                return uniform([_placed(facility, low, low + 1 if low < len(text) else low - 1)])
            return uniform([(low, high), (high, low)])
    return uniform([(1, 2)])


def two_extremes(text):
    if not (homes(text, 0) and homes(text, 1)):
        return _one_unwanted(text, lambda j: [(min, max)[j](homes(text, j))] * 2)
    first, second = min(homes(text, 0)), max(homes(text, 1))
    if first == second:
        first, second = (first, second - 1) if second > 1 else (first + 1, second)
    return uniform([(first, second)])


def _optimal_nodes(text, facility):
    totals = [sum(abs(n - h) for h in homes(text, facility)) for n in range(1, len(text) + 1)]
    return [node for node, total in enumerate(totals, 1) if total == min(totals)]


def rand_opt(text):
    sets = [_optimal_nodes(text, 0), _optimal_nodes(text, 1)]
    if not (homes(text, 0) and homes(text, 1)):
        return _one_unwanted(text, lambda j: (sets[j][0], sets[j][-1]))

    def extreme(k):
        return max(sets[k], key=lambda node: min(abs(node - other) for other in sets[1 - k]))

    for k in (0, 1):
        if len(sets[k]) == 2 and len({*sets[0]} & {*sets[1]}) <= 1:
            others = (
                [extreme(1 - k)] if len(sets[1 - k]) == 2 else [sets[1 - k][0], sets[1 - k][-1]]
            )
            return uniform([_placed(k, extreme(k), other) for other in others])
    (a, b), (c, d) = ((each[0], each[-1]) for each in sets)
    if a == b == c == d:
        return uniform([(a, node) for node in (a - 1, a + 1) if 1 <= node <= len(text)])
    for options in ([(a, c), (b, d)], [(a, d), (b, c)]):
        if all(first != second for first, second in options):
            return uniform(options)
    return uniform([(a + 1, c), (b - 1, c)] if c == d else [(a, c + 1), (a, d - 1)])


def rand_avg(text):
    def middle(facility):
        return Fraction(min(homes(text, facility)) + max(homes(text, facility)), 2)

    if not (homes(text, 0) and homes(text, 1)):
        return _one_unwanted(text, lambda j: (math.floor(middle(j)), math.ceil(middle(j))))
    mu = [middle(0), middle(1)]
    left, right = [math.ceil(m) - 1 for m in mu], [math.floor(m) + 1 for m in mu]
    if abs(mu[0] - mu[1]) >= 1:
        return uniform([tuple(map(math.floor, mu)), tuple(map(math.ceil, mu))])
    for k in (0, 1):
        if mu[k] in (1, len(text)):
            return uniform([_placed(k, int(mu[k]), (right if mu[k] == 1 else left)[1 - k])])
    if mu[0].denominator == mu[1].denominator == 1:
        node = int(mu[0])
        return uniform([(node, left[1]), (node, right[1]), (left[0], node), (right[0], node)])
    return uniform([(right[0], left[1]), (left[0], right[1])])


MECHANISMS = {
    "two-extremes": two_extremes,
    "rand-opt": rand_opt,
    "rand-avg": rand_avg,
    "optimal-social-cost": lambda text: uniform([best("social-cost", text)[1]]),
    "optimal-max-cost": lambda text: uniform([best("max-cost", text)[1]]),
}
OBJECTIVES = ("social-cost", "max-cost", "max-expected-cost")


def distances(nodes, edges):
    """Floyd and Warshall's algorithm."""
    far = {(u, v): 0 if u == v else math.inf for u in nodes for v in nodes}
    for u, v, length in edges:
        far[u, v] = far[v, u] = min(far[u, v], length)
    for via, u, v in product(nodes, repeat=3):
        far[u, v] = min(far[u, v], far[u, via] + far[via, v])
    return far
