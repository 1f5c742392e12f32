"""What is done with a list of any length gives what Python gives, on lists of each length."""

import random
import re
from collections import Counter
from contextlib import suppress
from fractions import Fraction
from functools import cache

import pytest
from attrs import evolve

import hetloc
from hetloc.proving import terms
from hetloc.proving.family import Family, placement_in
from hetloc.proving.goals import Scope
from hetloc.proving.interpreter.branching import Explorer, decide, explorer
from hetloc.proving.interpreter.refusals import NeedsAgents, Unsupported
from hetloc.proving.interpreter.sequences import Span
from hetloc.proving.interpreter.sweeps import sweep
from hetloc.proving.paths import paths_of
from tests.proving import rows
from tests.proving.rows import Formulas, Pins, Row, in_session
from tests.proving.support import ANYTHING, function_rule

PRIVATE = Scope(line=rows.REAL, setting=rows.PRIVATE, prediction=True, min_agents=1)
PUBLIC = Scope(line=rows.REAL, prediction=True, min_agents=1)
SPACED = Scope(prediction=False, min_agents=1)
START = "x, y, n = line.positions, line.agents, len(line.agents)\nc = {}\n"
HELPERS = """
class Unequal:
    def __eq__(self, other):
        return False
class Chance:
    def __lt__(self, other):
        return False
    def __mul__(self, other):
        return other
class Pairs:
    def items(self):
        return [((0, 0), 1)]
    def __iter__(self):
        return iter([((1, 1), 1)])
"""


@cache
def crowds(scope, seed, count):
    """Few points, so that agents often tie with each other and with the prediction."""
    chance, found = random.Random(seed), []
    points = tuple(Fraction(k, 2) for k in range(-2, 4)) if scope.line else tuple(range(-3, 5))
    for size in (scope.agents or 1 + at % 6 for at in range(count)):
        homes = chance.choices(points, k=size) if scope.line else chance.sample(points, size)
        row = Row(
            points,
            tuple(homes if scope.is_private else sorted(homes)),
            tuple(chance.choices(range(len(scope.kinds) or 1), k=size)),
            prediction=chance.choice(points) if scope.prediction else None,
        )
        found.append((row, row.instance(scope)))
    return found


def rule_for(body, scope):
    start = START.format("line.prediction" if scope.line else "line.first + 3")
    return function_rule(start + body.strip().replace("\n    ", "\n"), HELPERS, ANYTHING)


def really(rule, instance):
    try:
        result = rule(instance)
        return dict(
            result if isinstance(result, hetloc.Lottery) else hetloc.Lottery.certain(result)
        )
    except Exception:
        return None


def foreseen(outcome, model):
    chances = Counter()
    for points, weight in zip(outcome.placements, outcome.weights, strict=True):
        chance = Fraction(terms.value_in(model, weight), outcome.total)
        chances[placement_in(model, points)] += chance
    return dict(chances)


@in_session
def assert_followed(body, scope, seed=0, count=14):
    """The facts put each instance on one path, and leave it no outcome but Python's."""
    rule, family = rule_for(body, scope), Family(scope)
    paths = paths_of(rule, family)
    pins = Pins(family.crowd)
    facts = Formulas(*family.crowd.facts, pins.ties)
    for row, instance in crowds(scope, seed, count):
        model = facts.model(pinned := pins(row))
        [path] = [path for path in paths if terms.holds_in(model, path.condition)]
        outcome = path.outcome
        assert (outcome and foreseen(outcome, model)) == really(rule, instance), (row, path.error)
        parts = [*outcome.varying, *sum(outcome.placements, ())] if outcome else []
        others = [part != model.eval(part, True) for part in parts]
        assert not facts.allow(pinned, terms.any_of([terms.negation(path.condition), *others])), row


OF_POSITIONS = """
sum(p <= c for p in x), sum(1 for p in y if p > c)
sum(p == c for p in y), len([p for p in y if c - 1 < p != 1])
sum(2 if abs(p - c) < 1 else Fraction(1, 2) for p in y), sum([p >= 0 for p in x], 3)
int(type(sum(Fraction(1) for p in x if p > c)) is int), sum(map(lambda p: p < c, x))
int(any(p > c for p in y)), int(all(-2 * p <= c for p in x[1:]))
max(p for p in y if p <= c), min((p for p in x if p > c), default=7)
max(abs(p - c) for p in y), min(3 - p / 2 for p in x[::-1])
min(x, key=lambda p: abs(p - c)), max(x, key=lambda p: abs(p - c))
min(y, key=lambda p: (abs(p - c), -p)), max(reversed(x), key=lambda p: p <= c)
[p for p in x if p != c][-1], [p - c for p in x[::-1] if p < 1][0]
next((p for p in x if p >= c), 9), next(filter(lambda p: p < c, reversed(x)))
sorted(p for p in y if p != c)[0], sorted([-p for p in y], reverse=True)[-1]
sorted([*y, c])[n // 2], sorted([0, *x, 1])[n]
int(type(sorted([0, *y])[n // 2]) is int), int(type(sorted((*x, 0))[n // 2]) is int)
int(type(max([0, *x])) is int), int(type(min([*x, 0])) is int)
sorted(list(x) + [c] * (n - 1))[n - 1], statistics.median(y)
statistics.median_low(y), statistics.median_high(x[1:] or x)
bisect.bisect_left(x[1:], c), bisect.bisect(sorted([*x, c + 1]), c)
x.count(c), y.count(c)
int(c in y), x.index(c)
sum(1 for i in range(n) if x[i] < c), max(i for i, p in enumerate(x, 1) if p <= c)
sum(x[n - 1 - i] > c for i in range(1, n)), sum(2 * i < n for i in range(n))
int(x[:1] == x[-1:]), int([p for p in x if p <= c] == list(x))
int(sum(p < c for p in y) > n / 2), math.ceil(n / 3) + int(0.5 * n) + round(n / 2)
int(sum(p < c for p in y) / n >= 0.5), int(0.75 * (n - 1)) + math.floor(7 / n)
y[0], y[-1] + y[n // 2]
x[0] * x[-1], c / (x[-1] - x[0]) + c**2
math.floor(x[0]) + round(c), x[-1] % 1 + x[0] // Fraction(1, 3)
Lottery([((x[0], 0), Fraction(1, n)), ((c, 0), 1 - Fraction(1, n))])
Lottery([((0, 0), c), ((1, 1), 1 - c)])
bisect.bisect(x, c, hi=1), bisect.bisect(x[:-1], c)
max(((abs(p), 1) for p in y), key=lambda pair: pair[0])
sorted(x, key=lambda p: p)[0], sorted([*x, c])[-1]
list(range(n))[-1], int(tuple([*x]) == x)
len(list(zip(x, x[1:]))), list(enumerate((5, 6), 3))[1][0]
int(n in range(3, 1, -1)) + 2 * (2 in range(2)), int(3 in range(n))
int(range(n) == range(0, 2 * n, 2)) + 2 * (range(n) == range(1, n + 1)), int(range(n) == range(n))
range(n).index(2), Fraction(n, 2)
max(Fraction(i, 2) for i in range(n)), sum(2 * i <= n for i in range(n))
int(n / (n - 1) > 1), n % 64 | 1
int(type(z := Lottery.certain((c, 0)).placements[0][0]) is int), z
Lottery([((0, 0), 0.25), ((1, 1), c / 2), ((0, 0), 0.25), ((2, 2), (1 - c) / 2)])
""".strip().splitlines()

ERRORS = """
min(1, 2, default=3), 0
(5, 6)[Fraction(n % 2)], 0
range(1, 2, 3, 4)[0], 0
range(2)
Lottery([((0, 0), Chance())])
Lottery.uniform([])
""".strip().splitlines()

OF_REPORTS = """
sum(F1 in r for r in line.reports), sum(len(r) for r in line.reports[1:])
line.reports.count({F1}), int(frozenset() in line.reports)
[p for p, r in zip(y, line.reports) if F1 in r][-1], sum(r == {F2} for r in line.reports[::-1])
min(p for p, r in zip(y, line.reports) if F2 in r and p > c), 0
max(p + len(r) for p, r in zip(y, line.reports)), len([r for r in line.reports if r])
[y[i] for i in range(n - 1, 0, -1) if not line.reports[i]][0], 0
sum(p <= c for p in line.wanting(F1)), max(line.wanting(F2)[:2], key=lambda p: -p)
int(line.reports == y), int(line.metric.has_node("a")) + 2 * line.is_feasible((c, c))
""".strip().splitlines()

LOOPS = [
    """
    left, right = [], []
    score = 0
    for p in x:
        if p == c:
            continue
        if p < c:
            left.append(p)
            score -= 2
        else:
            right.append(p - c)
            score = score + 1
    return (left[-1] if left else score), (right[0] if right else score)
    """,
    """
    last = seen = 5
    for p in x:
        seen += 1
        if p > c:
            break
        last = p
    else:
        seen = -seen
    return last, seen + p
    """,
    """
    for i in range(n):
        if x[i] >= c:
            return i, x[i]
    return -1, -1
    """,
    """
    far, near = 0, math.inf
    for p in y:
        gap = abs(p - c)
        far = max(far, gap)
        near = min(near, gap)
    return far, near
    """,
    """
    low = high = top = 0
    for p in y:
        if p < low:
            low = p
        if p >= high:
            high = p
        top = max(p, top)
    return low + 10 * (type(low) is int), high + 10 * (type(high) is int) + 20 * (type(top) is int)
    """,
    """
    is_near = has_left = False
    for p in y:
        if p < c:
            has_left = True
    for p in y:
        if p == 1:
            return 5, 5
    for p in y:
        if abs(p - c) < 1:
            is_near = True
            break
    return int(is_near), int(has_left)
    """,
    """
    items = alias = list(x)
    items.append(c)
    items.sort(reverse=True)
    copy = items[:]
    items += [7]
    items.reverse()
    return alias[1], copy[-1] + len(alias)
    """,
    """
    items = iter(x)
    first = next(items)
    later = (p > first for p in x)
    first = c
    return next(items, 9), sum(later)
    """,
    """
    first = lambda a, b: a
    for p in x:
        k = first(p, c)
        j = c + 1
    return k, j
    """,
    """
    k = 0
    for p in x:
        k = 2 * k + 1
        if k > 2:
            break
    try:
        return x[::0]
    except ValueError:
        return k, 0
    """,
]


@pytest.mark.parametrize("body", [f"return {text}" for text in OF_POSITIONS + ERRORS] + LOOPS)
def test_with_private_positions(body):
    assert_followed(body, PRIVATE)


@pytest.mark.parametrize("text", OF_REPORTS)
@pytest.mark.parametrize("scope", [PUBLIC, SPACED], ids=["real", "discrete"])
def test_with_reports(text, scope):
    assert_followed(f"return {text}", scope)


@pytest.mark.parametrize(
    "text",
    [
        "line.nodes.stop + line.is_feasible([c]), len(line.nodes)",
        "line.metric.has_node(Fraction(c)) + 2 * line.metric.has_node(c + 5), 0",
        "int(attrs.evolve(line, shared=True).is_feasible((c, c))), 0",
    ],
)
def test_with_the_nodes(text):
    assert_followed(f"return {text}", SPACED, count=1)


@pytest.mark.parametrize(
    "text",
    [
        "w == line.wanting(F2)",
        "w[1:] == y[:-2]",
        "w[:-1] == y[1:]",
        "y[1:-1] == w[1:]",
        "w[:1] == y[:1]",
    ],
)
@pytest.mark.parametrize("agents", [None, 4])
def test_stretches_of_two_lists_are_equal_if_they_hold_the_same_agents(text, agents):
    scope = evolve(SPACED, agents=agents)
    assert_followed(f"w = line.wanting(F1)\nreturn int({text}), 0", scope, count=60)


def test_the_agents_own_order_is_not_taken_for_the_sorted_one():
    assert_followed("return int(x[:3] == y[:3]), 0", PRIVATE, count=30)


def test_with_a_fixed_number():
    assert_followed("return int(1 in y), y.count(c)", evolve(PRIVATE, agents=3))
    assert_followed("return sum(line.wanting(F1)), sum(y) + sum(y[1:])", evolve(SPACED, agents=2))


@pytest.mark.parametrize(
    "body",
    [
        "return sum(x), 0",
        "return sum(a == b for a, b in zip(x, x[1:])), 0",
        "return max(sum(q < p for q in x) for p in x), 0",
        "return max(bisect.bisect(x, p) for p in x), 0",
        "return sum(p * p < 2 for p in x), 0",
        "return [p for p in y if p < c][0], 0",
        "return min(y, key=lambda p: abs(p - c)), 0",
        "return len([1 / (p - c) for p in x]), 0",
        "return len([x[i + 1] for i in range(n)]), 0",
        "items = iter(x)\nreturn len(list(zip(items, items))), 0",
        "items = (p for p in x if p > c)\nreturn next(items), next(items)",
        "seen = []\nreturn len([seen.append(p) for p in x]), len(seen)",
        "k = 0\nreturn len([k := k + 1 for p in x]), k",
        "more = itertools.count()\nreturn max(next(more) for p in x), 0",
        "k = 0\nfor p in x:\n k += k < 77\nreturn k, 0",
        "k = 0\nbig = lambda: k > 77\nfor p in x:\n k += not big()\nreturn k, 0",
        "k = None\nfor p in x:\n k = p if k is None else k\nreturn k, 0",
        "found = alias = []\nfor p in x:\n found.append(p)\nreturn len(alias), 0",
        "found = []\nalias = [found]\nfor p in x:\n found.append(p)\nreturn len(alias[0]), 0",
        "k = 0\nfor p in y:\n if p > c:\n  break\n k += 1\nreturn k, 0",
        "for p in y:\n if p != c:\n  return int(p > c), 0\nreturn 0, 0",
        "return min(range(n), key=lambda i: -x[i]), 0",
        "for p in y:\n last = p\nreturn last, 0",
        "items = list(x)\nback = reversed(items)\nitems.reverse()\nreturn next(back), 0",
        "v = math.nan\nreturn int(v in [*x, v]), 0",
        "v = Unequal()\nreturn [v, *x].count(v), 0",
        "return int(None in x), 0",
        "return int(x[1:] == y[1:]), 0",
        "return int(type(max(p if p < c else 0 for p in y)) is int), 0",
        "return max(y, key=abs), 0",
        "return max(x, key=lambda p: (None, p)), 0",
        "return max(((p, 1) for p in y), key=lambda pair: abs(pair[0]))",
        "return int(max(('a' if p < c else ('a',) for p in y), key=len) == 'a'), 0",
        "return min(y[:-1], default=0), 0",
        "return sorted((p, 1) for p in x)[0]",
        "return sorted(x, key=lambda p: -p)[0], 0",
        "return int(sorted([*x, 0.5])[0] > 0), 0",
        "return sorted([0, *x], reverse=True)[0], 0",
        "return bisect.bisect(y, c), 0",
        "return sum((5, 6)[i % 2] for i in range(n)), 0",
        "return [p for p in [*y, c] if p < 1][0], 0",
        "return len([q for p in x for q in (p, p)]), 0",
        "return len(list(zip(x, x[1:], strict=True))), 0",
        "a = b = list(x)\nif n < 3:\n a *= 2\nreturn len(b), 0",
        "k = 0\nfor p in x:\n if p < k:\n  k = c\nreturn k, 0",
        "k = 0\nfor p in x:\n k += 1\n k += 2\nreturn k, 0",
        "k = 0\nfor p in x:\n if p < c:\n  k += 1\n else:\n  k = 0\nreturn k, 0",
        "k = 0\ndef mark():\n nonlocal k\n for p in x:\n  k = 1\nmark()\nreturn k, 0",
        "for p in y:\n if p != c:\n  k = int(p < c)\n  break\nreturn k, 0",
        "a = b = []\nfor p in x:\n a.append(p)\n if n < 0:\n  a = []\nreturn len(b), 0",
        "k = -9\nfor p in x:\n k = max(p if p < c else 0, k)\nreturn k, 0",
        "def f():\n for q in x:\n  k = 1\n return k\nreturn max(f() for p in x), 0",
        "return sum(x[i : i + 1] == x[:1] for i in range(n)), 0",
        "k = 0.5\nfor p in x:\n k = max(k, p)\nreturn int(k > 1), 0",
        "k = 0\nfor p in x:\n k = max(k, (p, 1))\nreturn k",
        "return sum(x[2 * i] < c for i in range(n // 2)), 0",
        "return sum(y[i] < c for i in range(1, n)), 0",
        "return len([[] for p in x]), 0",
        "return max([frozenset({0, p}) for p in x][0]), 0",
    ],
)
def test_what_depends_on_every_agent_needs_their_number(body):
    with pytest.raises(NeedsAgents, match=r"At rules.py:\d+ .* fixed number of agents"):
        assert_followed(body, PRIVATE)


@pytest.mark.parametrize(
    "body",
    [
        "return [i for i, r in enumerate(line.reports) if r][0], 0",
        "return sum(a == b for a, b in zip(line.reports, line.reports[1:])), 0",
        "return int(sum([n % 2], 0.5) > 1), 0",
        "return int(n + 0.5 > 2), 0",
        "return int(c / 3 > 1), 0",
        "return n % 65 | 1, 0",
        "return n & 2, 0",
        "return Fraction(c) ** -1, 0",
        "return int(0.5 in range(n)), 0",
        "return len(range(c * 10**30)), 0",
        "return list(line.nodes)[0], 0",
        "return Lottery(Pairs())",
        "return attrs.evolve(line, first=-9).first, 0",
        "return len(line.wanting(-1)), 0",
        "return len(line.wanting('F3')), 0",
        "try:\n itertools.islice(x, n)\nexcept ValueError:\n return 1, 1\nreturn 0, 0",
    ],
)
def test_what_has_no_exact_model_is_refused(body):
    with pytest.raises(Unsupported):
        assert_followed(body, SPACED)


def lengths_of_runs(test):
    """How many of the indices 0 to 9 pass a test of their term."""

    def run():
        runs = sweep(Span(0, 10), lambda index: test(index.term) or None)
        return sum(each.length for each in runs)

    return [length for _, length in Explorer([], True).paths(run)]


@in_session
def test_a_formula_about_an_item_is_decided_part_by_part():
    assert lengths_of_runs(lambda i: decide(terms.all_of([i > 2, i < 7]))) == [4]
    assert lengths_of_runs(lambda i: decide(terms.any_of([i < 2, i > 6]))) == [5]
    with pytest.raises(NeedsAgents, match="depends on each one"):
        lengths_of_runs(lambda i: decide((i < 2) == (i > 6)))
    with pytest.raises(NeedsAgents, match="exact value"):
        lengths_of_runs(lambda i: explorer().choose(i % 2))
    with pytest.raises(Unsupported, match="cannot name"):
        lengths_of_runs(lambda i: explorer().facts.append(i > 2))


@in_session
def test_a_refusal_counts_even_if_a_built_in_function_swallows_it():
    def run():
        with suppress(Unsupported):
            raise Unsupported("is swallowed")

    with pytest.raises(Unsupported, match="is swallowed"):
        list(Explorer([], True).paths(run))


@pytest.mark.parametrize("later", [[], [2]])
@in_session
def test_code_must_ask_the_same_questions_when_it_is_run_again(later):
    number, bounds = terms.integer("number"), iter([[1], later])
    paths = Explorer([], True).paths(lambda: [decide(number > each) for each in next(bounds)])
    with pytest.raises(Unsupported, match="another path"):
        list(paths)


GRAMMAR = {
    # A number, a point, a sequence, a test of p, a function of p, and a small number.
    "N": """
        len(<S>); sum(<T> for p in <S>); min(<S>, default=<C>); max(<S>); <S>[<K>]; int(<C> in <S>);
        min(<S>, key=lambda p: <F>); max(<S>, key=lambda p: <T>); <S>[len(x) // 2]; <S>.count(<C>);
        int(any(<T> for p in <S>)); int(all(<T> for p in <S>)); next((p for p in <S> if <T>), 7);
        bisect.bisect(sorted(<S>), <C>); sum(<K> if <T> else <K> for p in <S>)
    """,
    "C": "c; c; 0; Fraction(1, 2); x[0]; x[-1]; c + 1",
    "S": """
        <S>[<K>:]; <S>[:<K>]; <S>[::-1]; sorted(<S>); sorted(<S>, reverse=True); [*<S>, <C>];
        [p for p in <S> if <T>]; [<F> for p in <S>]; [<F> for p in <S> if <T>]; (<C>, *<S>);
        [i for i, p in enumerate(<S>) if <T>]; [x[i] for i in range(n) if 2 * i < n + <K>]; <W>
    """,
    "T": "p < <C>; p <= <C>; p == <C>; <F> > <C>; <F> >= <K>; p != <C>; not <C> < p < <C>",
    "F": "p; -p; abs(p - <C>); 2 * p + <C>; max(p, <C>); (p if p > c else 1); <K>",
    "K": "-2; -1; 0; 1; 2",
    "W": """
        line.wanting(F1); [p for p, r in zip(y, line.reports) if F2 in r];
        [p + len(r) for p, r in zip(y, line.reports) if r or p < c]
    """,
}
RULES = {name: [each.strip() for each in text.split(";")] for name, text in GRAMMAR.items()}
BODY = """
try:
 z = {}
except (IndexError, ValueError) as error:
 return 999, int(isinstance(error, IndexError))
return math.floor(z * 12), int(type(z) is int)
"""


def expression(chance, scope, name="N", depth=3):
    is_leaf = (name == "S" and depth <= 0) or (name == "W" and scope.is_private)
    text = chance.choice(["x", "x", "y"] if is_leaf else RULES[name])
    return re.sub(r"<(\w)>", lambda match: expression(chance, scope, match[1], depth - 1), text)


def is_followed(seed):
    scope = (PRIVATE, PUBLIC, PRIVATE, SPACED)[seed % 4]
    text = expression(random.Random(seed), scope, depth=2 + seed % 3 // 2)
    try:
        assert_followed(BODY.format(text), scope, seed)
    except Unsupported:
        return False
    except AssertionError as error:
        raise AssertionError(f"{text}: {error}") from error
    return True


def test_seeded_expressions():
    assert sum(map(is_followed, range(20))) >= 14
