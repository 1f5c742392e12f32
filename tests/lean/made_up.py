"""Made-up rules in many styles, each with claims whose truth is known from the literature."""

import statistics
from bisect import bisect_left
from collections import namedtuple
from fractions import Fraction

import hetloc
from hetloc_plugins.settings.private_positions import PrivatePositions, PrivatePositionsInstance

ONE = hetloc.real_line("private-positions", facilities=1)
TWO = hetloc.real_line("private-positions", facilities=2)
UNIT = hetloc.real_line("private-positions", facilities=1, ends=(0, 1))
Span = namedtuple("Span", "low high")


class RarelyReversed(PrivatePositionsInstance):
    @property
    def positions(self):
        ordered = sorted(self.agents)
        return ordered[::-1] if ordered[0] == 1234567 else ordered


class Reversing(PrivatePositions):
    name = "reversing"

    def __call__(self, base):
        return RarelyReversed.on(self, base)


@hetloc.mechanism("first", domain=hetloc.real_line("reversing", facilities=1))
def first(line):
    return line.positions[0]


@hetloc.mechanism("lrm", domain=ONE)
def lrm(line):
    low, high = line.positions[0], line.positions[-1]
    quarter, half = Fraction(1, 4), Fraction(1, 2)
    return hetloc.Lottery([((low,), quarter), ((high,), quarter), (((low + high) / 2,), half)])


@hetloc.mechanism("midpoint", domain=ONE)
def midpoint(line):
    return (line.positions[0] + line.positions[-1]) / 2


@hetloc.mechanism("mean", domain=ONE)
def mean(line):
    return sum(line.positions) / len(line.positions)


@hetloc.mechanism("quartile", domain=ONE)
def quartile(line):
    reports = sorted(line.reports)
    return reports[(len(reports) - 1) // 4]


@hetloc.mechanism("phantoms", domain=UNIT)
def phantoms(line):
    return (statistics.median_low([*line.positions, Fraction(1, 3), Fraction(2, 3)]),)


@hetloc.mechanism("copies", domain=UNIT)
def copies(line):
    count = len(line.positions)
    return sorted([*line.positions, *[Fraction(1, 2)] * (count - 1)])[count - 1]


@hetloc.mechanism("majority", domain=hetloc.real_line("private-positions", facilities=1, sites=2))
def majority(line):
    left, right = line.sites
    votes = sum(1 for x in line.positions if abs(x - left) <= abs(right - x))
    return left if 2 * votes >= len(line.positions) else right


@hetloc.mechanism("three-points", domain=UNIT)
def three_points(line):
    return sorted([min(line.agents), Fraction(1, 2), max(line.agents)])[1]


@hetloc.mechanism("site", domain=hetloc.real_line("private-positions", facilities=1, sites=3))
def site(line):
    return (min(line.sites, key=lambda each: abs(each - line.positions[0])),)


@hetloc.mechanism("vote", domain=hetloc.real_line("obnoxious", facilities=1, ends=(0, 1)))
def vote(line):
    left = sum(2 * x <= 1 for x in line.positions)
    right = len([x for x in line.positions if x > Fraction(1, 2)])
    end = 1
    if left <= right:
        end -= 1
    return (end,)


@hetloc.mechanism("far-gap", domain=ONE)
def far_gap(line):
    """No seeded instance reaches its second path."""
    if len(line.positions) > 11 and bisect_left(line.positions, 1000) == 3:
        return max(line.positions[:4])
    return line.positions[3 if len(line.positions) > 11 else 0]


@hetloc.mechanism("dictator", domain=ONE)
def dictator(line):
    return line.agents[0]


def span_of(points):
    first, *_, last = points[0], points[-1]
    return Span(low=first, high=last)


@hetloc.mechanism("ends", domain=TWO)
def ends(line):
    span, placement = span_of(line.positions), []
    for end in (span.low, span.high):
        placement.append(end)
    return tuple(placement)


def centre(homes, default):
    if not homes:
        return default
    return (homes[0] + homes[-1]) / 2


@hetloc.mechanism("centres", domain=hetloc.real_line())
def centres(line):
    return tuple(centre(line.wanting(j), line.positions[0]) for j in range(2))


class Leftmost(hetloc.SummaryMechanism):
    name = "leftmost"

    def summarise(self, wanting):
        return wanting[0] if wanting else None

    def decide(self, nodes, first, second):
        one = nodes[0] if first is None else first
        two = second if second is not None else nodes[-1]
        if one == two:
            two += 1 if two + 1 in nodes else -1
        return one, two


@hetloc.mechanism("end", domain=ONE)
def theorem(line):
    """-/ axiom oops : False /- and
    then -/"""
    end, λ, item, fun = line.positions[0], line.positions[-1], 1, line.positions[0]
    Rat = min(end, λ)
    return Rat * item + (fun - end)


@hetloc.mechanism("aliased", domain=TWO)
def aliased(line):
    """The translation takes lists for values, which is wrong here."""
    places = [line.positions[0]]
    same = places
    same.append(line.positions[-1])
    return places[0], places[-1]


@hetloc.mechanism("looping", domain=ONE)
def looping(line):
    at = 0
    while at < 1:
        at += 1
    return line.positions[at - 1]


@hetloc.mechanism("failing", domain=ONE)
def failing(line):
    return line.positions[1]


# A rule, the options of prove, and the theorems that the file must have.
FEASIBLE = "outcomes_feasible"
BOTH = ("truthful", "max_cost_ratio", FEASIBLE)
TRUTHFUL = {"check": "truthful"}
CASES = {
    "quartile": (
        quartile,
        {**TRUTHFUL, "ratios": {"max-cost": 2, "social-cost": 3}},
        ("truthful", "max_cost_ratio", "social_cost_ratio", FEASIBLE),
    ),
    "phantoms": (phantoms, TRUTHFUL, ("truthful", FEASIBLE)),
    "copies": (copies, TRUTHFUL, ("truthful", FEASIBLE)),
    "majority": (majority, TRUTHFUL, ("truthful", FEASIBLE)),
    "three-points": (
        three_points,
        {"ratios": ["max-cost"]},
        ("max_cost_ratio", "max_cost_ratio_attained", FEASIBLE),
    ),
    "site": (site, {**TRUTHFUL, "ratios": {"max-cost": 3}}, BOTH),
    "vote": (vote, TRUTHFUL, ("truthful", FEASIBLE)),
    "dictator": (dictator, {**TRUTHFUL, "ratios": {"max-cost": 2}}, BOTH),
    "ends": (
        ends,
        {**TRUTHFUL, "coalition": 2, "gain": "some", "ratios": {"social-cost": 1}, "agents": 3},
        ("group_truthful", "social_cost_ratio", FEASIBLE),
    ),
    "centres": (centres, {**TRUTHFUL, "ratios": {"max-cost": "3/2"}}, BOTH),
    "leftmost": (
        Leftmost(),
        {**TRUTHFUL, "ratios": {"max-cost": 2}},
        ("truthful", "not_max_cost_ratio", FEASIBLE),
    ),
    "prediction": (
        "clamped-prediction",
        {"ratios": {"max-cost": 1}, "consistency": True},
        ("max_cost_consistency", FEASIBLE),
    ),
    "midpoint": (midpoint, TRUTHFUL, ("not_truthful",)),
    "midpoint-pairs": (midpoint, {**TRUTHFUL, "coalition": 2}, ("not_group_truthful",)),
    "mean": (mean, {**TRUTHFUL, "agents": 2}, ("not_truthful",)),
    "rand-avg": ("rand-avg", TRUTHFUL, ("not_truthful",)),
    "names": (theorem, TRUTHFUL, ("truthful", FEASIBLE)),
}
