"""Each piece of the subset of Python is followed, and gives what Python gives."""

import random

import pytest

from hetloc import get_mechanism
from tests.proving.support import assert_paths_agree, executed, function_rule, instances

PAIRS = random.Random(0).sample(
    [*instances(-4, 9, 2), *instances(0, 2, 2), *instances(1, 3, 2)], 20
)
_ALL_SIZES = [line for n in range(6) for first in (-2, 1) for line in instances(first, 5, n)]
CROWDS = [*instances(0, 2, 0), *instances(0, 2, 1), *random.Random(0).sample(_ALL_SIZES, 30)]

HELPERS = """
class Ends(typing.NamedTuple):
    low: int
    high: int = 7
    @property
    def width(self):
        return self.high - self.low
Old = collections.namedtuple("Old", "low high")
@dataclasses.dataclass(frozen=True, order=True)
class Box:
    low: int
    high: int = 2
    def __post_init__(self):
        assert self.low < 4
@attrs.frozen
class Slotted:
    low: int
    high: int = attrs.field(default=0, converter=abs)
@attrs.frozen(slots=False)
class Roomy:
    low: int
class Base:
    STEP = 3
    def shift(self, x):
        return x + self.STEP
    @classmethod
    def make(cls):
        return cls()
    @staticmethod
    def twice(x):
        return 2 * x
class Child(Base):
    STEP = 4
    def shift(self, x):
        return super().shift(x) + 1
    def __call__(self, x):
        return -x
    def __len__(self):
        return 0
class Side(enum.Enum):
    LEFT = -1
    RIGHT = 1
class Refused(ValueError):
    pass
def doubled(function):
    @functools.wraps(function)
    def wrapper(*args, **kwargs):
        return 2 * function(*args, **kwargs)
    return wrapper
@doubled
def mixed(a, /, b=1, *rest, c=2, **more):
    return a + b + c + sum(rest) + len(more)
def adder(step):
    return lambda x: x + step
add_five = adder(5)
from_three = functools.partial(max, 3)
def both(a, b):
    yield a
    return (yield from (b, a + b))
def steps(x, left=3):
    return x if not left else steps(x // 2, left - 1)
TABLE = {0: 5, (1, 2): 6, "far": [1, 2]}
FAIR = Lottery.uniform([(1, 2), (2, 1)])
"""

EXPRESSIONS = """
a // 2, a // -3
a % 3, b % -2
divmod(a - b, -4)
-a + +b, ~a
a << 2, b >> 1
a & 1, (a % 4 | 1) ^ 2
(a % 3) ** 2, int(Fraction(1, 2) ** (b % 3) * 4)
a * (b % 2), 12 // (b % 3)
a or b, a and b
(a < 0) + (b > 1) * 2, a + True
int(a == 1 != b), int(not a)
int(0 <= a < b <= 3), abs(a)
int(a < 0.5), int(b < math.inf and a != math.nan)
math.floor(Fraction(a, 3)), math.ceil(Fraction(b, -2))
round(Fraction(a, 2)), int(Fraction(a + b, 4))
Fraction(a, 6).numerator, Fraction(b, 4).denominator
a // Fraction(2, 3), int(Fraction(a) % Fraction(3, 2) * 2)
int(Fraction(a + b, 2) == 1), int(b / Fraction(1, 2))
int(type(Fraction(a)) is Fraction), int(Fraction(b))
min(a, 0), max([a, b, 1])
min((a, 0), key=abs), max(-a, b, key=lambda x: x % 2)
min(line.wanting(F1), default=9), max(x for x in line.wanting(F2))
sorted([b, 0, a])[1], sorted((a, b, 1), key=abs, reverse=True)[0]
sum(line.wanting(F1)), len(line.wanting(F2))
line.wanting(F1)[0], line.wanting("F2")[-1]
line.wanting(F1)[1], line.wanting(F2)[-2]
int(line.wanting(F1) == line.wanting(F2)), int(line.wanting(F1) == (b,))
int(line.wanting(F1) == (b, a)), int(line.wanting(F1) == [a, b])
int(line.wanting(F1) < (0,)), len((1,) + line.wanting(F2) * 2)
int(0 in line.wanting(F1)), line.wanting(F2).index(b)
bisect.bisect(line.agents, 0), bisect.bisect_left(line.wanting(F1), b)
(5, 6, 7)[a], [1, 2][b % 2]
len([1, 2, 3][a % 5 - 2 :]), len([0] * (b % 3))
line.nodes[2], line.nodes[-3]
line.nodes[a], len(line.nodes[b::-2])
line.nodes[1:-1].start, line.nodes[::-1][1:].stop
int(a in range(b, -9, -3)), int(Fraction(a, 2) in line.nodes)
line.nodes.index(b), int(range(a, 1) == range(b, 1))
int(None in line.nodes), next(reversed(line.nodes))
next(x for x in line.nodes if x not in line.agents), 0
int(line.reports[0] == {F1}), len(line.reports[1] | line.reports[0])
int(line.reports[0] < line.reports[1]), sum(j + 1 for j in line.reports[-1])
len({*line.reports}), line.allowed_reports().index(line.reports[0])
line.cost(0, (0, 1)), line.distance(a, 2)
int(line.is_feasible((a, 0))), line.candidates[0]
len({a, 0, b}), sorted({a, b, 1} - {0})[0]
len({a, b} & {0, 1}), len({a, 1} ^ {b})
{a: 1, 0: 2}[a], {x: x + 1 for x in (a, b)}.get(1, 9)
TABLE[a], TABLE["far"][1]
TABLE.get((a, b), 0), sum(dict(zip((a, 0), (1, 2)), k=3).values())
Ends(a).width, Ends(high=b, low=a)._replace(low=0)[0]
Old(a, b)
Fraction(2 * a, 2), Fraction(4, 2)
int(Box(a) == Box(0)), max(Box(a, b), Box(0)).high
Slotted(a, b - 2).high, int(Slotted(a) == Slotted(1))
Roomy(a).low, int(Roomy(a) != Roomy(0))
Child.make().shift(a), Base.twice(b)
Child()(a), int(bool(Child()))
(Side.LEFT if a < 0 else Side.RIGHT).value, int(Side.LEFT is Side.RIGHT)
mixed(a), mixed(a, b, 1, 2, c=0, d=5)
mixed(*(a, b), **{"c": 1}), add_five(from_three(b))
sum(both(a, b)), steps(b)
(c := a + b) + c, c
[x * 2 for x in (a, b) if x][0], [y for x in (a, b) for y in (x, -x)][3]
int(any(x > 0 for x in line.agents)), int(all(map(bool, line.agents)))
min(itertools.permutations((a, b, 0), 2), key=lambda p: abs(p[0]) - p[1])
list(itertools.accumulate((a, b)))[-1], functools.reduce(operator.sub, (a, b))
next(i for i in itertools.count(a) if i % 3 == 0), 0
max([(a, 1), (0, 2)], key=operator.itemgetter(0))
statistics.median_low([a, b, 0]), typing.cast(int, a)
int(type(a) is int), int(isinstance(Fraction(a), int | bool))
int(isinstance(line.wanting(F1), tuple)), int(isinstance(a, numbers.Integral))
int(a is None), int((a > 0) is True)
Lottery.uniform([(a, b), (0, b), (a, b)])
Lottery({(a, b): Fraction(1, 2), (0, 1): Fraction(1, 2)})
Lottery([((a, b), Fraction(a % 3, 2)), ((b, a), 1 - Fraction(a % 3, 2))])
Lottery.uniform({(a, b), (0, b)})
Lottery.uniform([(a, 0), (0, 0), (b, 0)]).placements[1]
Lottery([(p[::-1], chance) for p, chance in Lottery.uniform([(a, b), (0, b)])])
FAIR if a else Lottery.certain([b, True])
TWO(line)
""".strip().splitlines()

STATEMENTS = [
    """
    found = []
    for x in (a, b, 0):
        if x == 1:
            continue
        if x > 2:
            break
        found += [x]
    else:
        found.insert(0, 9)
    found.sort()
    return len(found), found.pop()
    """,
    """
    x = a % 5
    while x > 1:
        x -= 2
    alias = items = [x]
    items *= 1 + b % 2
    items += line.wanting(F1)
    items[0], items[1:2] = 7, [8]
    del items[-1]
    return len(alias), alias[0]
    """,
    """
    try:
        x = line.wanting(F1)[0] // (b % 2)
    except IndexError:
        x = 50
    except (KeyError, ArithmeticError) as error:
        x = 60
    else:
        x += 1
    finally:
        b += 1
    return x, b
    """,
    """
    try:
        try:
            if a < 0:
                raise Refused(f"{a!r} is negative")
            assert b > 1, "small: " + str(b)
        except ValueError:
            if b > 0:
                raise
            return 1, 1
    except Refused:
        return 2, 2
    return 3, 3
    """,
    """
    match line.wanting(F1), Ends(a, b), Box(0, b):
        case (), Ends(0, high) | Ends(high, 2), _:
            return 1, high
        case [int(only)], _, Box(high=top) if only < top:
            return 2, only
        case (first, *_, last), _, _:
            return first, last
        case _:
            return 0, 0
    """,
    """
    total = 0
    def add(x: int, *, times: typing.Optional[int] = 2) -> tuple[int, ...] | None:
        nonlocal total
        total += x * times
    add(a)
    add(b, times=3)
    first, *rest = line.wanting(F1) or (0,)
    from math import floor
    return floor(total), first + len(rest)
    """,
    """
    seen, counts = set(), {}
    for x in (a, 0, b, 1):
        seen.add(x)
        counts[x % 2] = counts.setdefault(x % 2, 0) + 1
    seen -= {b}
    seen.discard(0)
    return len(seen), max(counts.items(), key=lambda item: item[1])[0]
    """,
]

OF_A_CROWD = """
len(w), len(line.agents)
w[len(w) // 2], w[-1]
w[2], w[-3]
w[(2 * len(w)) // 3 - 1], w[:-1][-1]
min(w), max(w, default=0)
sorted(w)[0], list(w)[::-1][0]
sorted(w, reverse=True)[0], sorted(w[::-1], reverse=False)[1]
sorted(w[::-1], reverse=True)[-1], min([*w[1:], *w[:1]], default=7)
min([*w, 2]), max([0, *w[::-1], line.first, *line.wanting(F2)])
min(w + (1,)), max((1,) + w + line.wanting(F2) + (2,))
(*w, 8, 9)[2], [7, *w, *line.wanting(F2)][-2]
len([*w, *(1, 2), *w]), list(w + w)[::-1][1]
int(type([*w, 1]) is list), int(type((*w, 1)) is tuple)
statistics.median_low(w), statistics.median_high(w)
sum(w[:3]), next(reversed(w))
len(w[1::2]), w[1::2][-1]
bisect.bisect_left(w, 1), bisect.bisect_right(w, line.first)
int(2 in w), w.index(line.last)
int(w == (1, 2)), int(w[:1] == line.wanting(F2)[:1])
(lambda first, *rest: (first, len(rest)))(*w[:2])
[(first, last) for first, *_, last in [w]][0]
""".strip().splitlines()


@pytest.mark.parametrize("body", [f"return {text}" for text in EXPRESSIONS] + STATEMENTS)
def test_with_two_agents(body):
    start = "\n    a, b = line.agents" if body.startswith("\n") else "a, b = line.agents\n"
    before = HELPERS + "TWO = hetloc.get_mechanism('two-extremes')"
    assert_paths_agree(function_rule(start + body, before), PAIRS, agents=2)


@pytest.mark.parametrize("text", OF_A_CROWD)
def test_with_any_number_of_agents(text):
    assert_paths_agree(function_rule(f"w = line.wanting(F1)\nreturn {text}"), CROWDS)


@pytest.mark.parametrize("name", ["two-extremes", "rand-opt", "rand-avg", "rand-avg-truthful"])
def test_the_summary_mechanisms(name):
    assert_paths_agree(get_mechanism(name), CROWDS)


@pytest.mark.parametrize(
    "name", ["left-right", "priority-dictatorship", "fixed-or-median-nearest-empty"]
)
def test_the_plain_mechanisms(name):
    lines = random.Random(0).sample([*instances(-2, 6, 3), *instances(1, 3, 3)], 60)
    assert_paths_agree(get_mechanism(name), lines, agents=3)


def test_a_subclass_with_parameters_and_a_domain():
    rule = executed("""
        class Shifted(type(hetloc.get_mechanism("two-extremes"))):
            domain = hetloc.Domain("a long line", hetloc.Line, lambda line: len(line.nodes) > 2)
            def __init__(self, step):
                self.step = step
            def decide(self, nodes, first, second):
                return super().decide(nodes[self.step :], second, first)
        rule = Shifted(1)
    """)
    assert_paths_agree(rule, CROWDS)
