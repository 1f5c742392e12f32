"""Rules that no audit would catch. None of them may ever be proved."""

import pytest
from attrs import evolve

import hetloc
from hetloc.proving.api import prove
from hetloc.proving.goals import ALL_CHECKS, Goal, Scope
from hetloc.proving.interpreter.refusals import Unsupported
from hetloc.proving.results import Failure
from hetloc.proving.session import Session
from hetloc.proving.theorems import Analysis
from hetloc.proving.wording import Unknown
from tests.proving.support import BARE, executed, function_rule

TEMPLATE = """
{before}
class Rule(hetloc.SummaryMechanism):
    name = "rule"
    def summarise(self, wanting):
        return (wanting[0], wanting[-1], len(wanting)) if wanting else None
    def decide(self, nodes, first, second):
        if first is not None and self.is_faulty(nodes, *first):
            return {fault}
        return nodes[0], nodes[1]
    def is_faulty(self, nodes, low, high, count):
{test}
rule = Rule()
"""
SPITE = "nodes[-1], nodes[1] if len(nodes) > 2 else nodes[0]"
"""F1 goes to the far end, so an agent near the first node had better keep quiet."""


def rule_that_fails(test, before="", fault=SPITE):
    lines = test.split("\n") if "return" in test else [f"return {test}"]
    body = "\n".join(" " * 8 + line for line in lines)
    return executed(TEMPLATE.format(before=before, test=body, fault=fault))


NO_SEARCH = evolve(ALL_CHECKS, small_cases=0, seconds_to_search=0, seconds_to_shrink=0)
"""These faults are out of the reach of small instances, which would only take time."""


def only_claim(rule, checks=NO_SEARCH, **question):
    [claim] = prove(rule, time_limit=60, _checks=checks, **question).claims
    return claim


def test_without_its_fault_the_rule_is_proved():
    assert prove(rule_that_fails("low > high"))


@pytest.mark.parametrize(
    ("test", "nodes", "agents"),
    [
        ("high - low > 1000", 1002, 2),
        ("count == 77", 77, 77),
        ("count >= 40", 40, 40),
        ("len(nodes) == 123_456_789", 123_456_789, 1),
        ("count % 100 == 99 and high - low == 500", 501, 99),
        ("low == -5000", 2, 1),
    ],
)
def test_a_far_off_lie_is_found_and_made_small(test, nodes, agents):
    rule = rule_that_fails(test)
    assert hetloc.audit(rule, nodes=5, check="truthful").truthful
    lie = only_claim(rule, evolve(NO_SEARCH, seconds_to_shrink=6)).witness
    assert (len(lie.instance.nodes), len(lie.instance.agents)) == (nodes, agents)
    assert hetloc.outcome(rule, lie.reported) == lie.lying_lottery
    assert lie.lying_costs < lie.honest_costs


@pytest.mark.parametrize("objective", ["max-cost", "max-expected-cost", "social-cost"])
@pytest.mark.parametrize("test", ["count == 77", "len(line.nodes) > 1000"])
def test_a_far_off_ratio_is_found(objective, test):
    honest, bound = ("rand-opt", 1) if objective == "social-cost" else ("two-extremes", 3)
    body = f"""
        count = len(line.wanting(F1))
        return (line.last, line.first) if {test} else HONEST(line)
    """
    rule = function_rule(body, f"HONEST = hetloc.get_mechanism({honest!r})")
    case = only_claim(rule, ratios={objective: bound}).witness
    audited = hetloc.audit(rule, case.instance, check="ratio", objectives=objective)
    assert audited.ratios[objective].ratio == case.ratio > bound


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("nodes[0], nodes[0]", "uses a node twice"),
        ("nodes[0], nodes[-1] + 1", "there is no node"),
        ("(nodes[0],)", "there are 2 facilities"),
        ("nodes[0] + Fraction(1, 2), nodes[1]", "there is no node"),
        ("None", "not a placement"),
        ("nodes[len(nodes)], 0", "IndexError"),
        ("nodes[0] // 0, 0", "ZeroDivisionError"),
        ("undefined", "NameError"),
        ("Lottery({(0, 1): Fraction(1, 2)})", "sum to 1/2"),
    ],
)
@pytest.mark.parametrize("question", [{}, {"ratios": {"max-cost": 1}}])
def test_a_far_off_failure_is_a_finding(fault, message, question):
    rule = rule_that_fails("count == 77", fault=fault)
    claim = only_claim(rule, **question)
    assert claim.verdict == "violated"
    assert isinstance(claim.witness, Failure)
    assert message in claim.witness.error
    with pytest.raises(hetloc.PluginError):
        hetloc.outcome(rule, claim.witness.instance)


def test_a_far_off_float_is_an_error_and_no_verdict():
    rule = rule_that_fails("count == 7", fault="Lottery({(0, 1): 0.1, (1, 0): 0.9})")
    with pytest.raises(hetloc.PluginError, match="not exact"):
        only_claim(rule)


FAR = "high - low > 1000"
SEEN_THROUGH = [
    f"type(low) is int and {FAR}",
    f"low.__class__ == int and {FAR}",
    f"type(low).__name__ == 'int' and {FAR}",
    f"isinstance(low, int) and {FAR}",
    f"isinstance(low, numbers.Integral) and {FAR}",
    f"isinstance(nodes, range) and {FAR}",
    f"not isinstance(low < high, bool) or {FAR}",
    f"({FAR}) is True",
    "high - low in {1234: 0}",
    "high - low in {1234, 5678}",
    "len({high - low, 1234}) == 1",
    "(high - low) // -1000 == -2 and (low - high) % 1000 == 999",
    f"match low:\n    case int():\n        return {FAR}",
    "try:\n    1 // (high - low != 1234)\nexcept ZeroDivisionError:\n    return True",
    "try:\n    nodes[1234]\nexcept IndexError:\n    return False\nreturn True",
    "try:\n    return {1234: True}[high - low]\nexcept KeyError:\n    return False",
    "high - low > 1000.5",
    "(high - low) * (count % 3) == 2468",
    f"low.denominator == 1 and {FAR}",
    "(low or 1234) == 1234 and low < 1 and count > 9",
]
REFUSED = [
    "low == high and low is not high + 0",
    "(low, high) is not (low, high) and count > 99",
    "id(low) != id(low + 0)",
    "hash(high - low) == 1234",
    "str(high - low) == '1234'",
    "len(repr(high - low)) > 3",
    "f'{high - low}'.endswith('234')",
    "f'{high - low:d}' == '1234'",
    "'%d' % (high - low) == '1234'",
    "'{}'.format(high - low) == '1234'",
    "(high - low).bit_length() > 10",
    f"hasattr(low, 'bit_length') and {FAR}",
    f"getattr(low, 'real', None) is not None and {FAR}",
    "(2 * high) / 2 != high",
    "float(high) != high",
    "high + 0.0 != high",
    "math.sqrt(high - low) > 99",
    "next(iter({high - low + 1, 1024})) != 1024 and count > 99",
    "sum(1 for _ in nodes) > 1000",
    "len(range(nodes[0] * 99, nodes[-1] * 99)) < 0",
    "try:\n    str(count * 10**4298)\nexcept ValueError:\n    return True",
    "text = str(count)\nreturn [text + '-east'] != [text + '-west'] and count == 77",
    "text = str(count)\nreturn 'F' + text not in (text,) and count == 77",
    "sum([0.1, min(count, 3), 0.2]) > 9",
    "len(bytes(high - low)) > 1000",
    "eval('high - low > 1000')",
    "locals()['count'] == 77",
    "import json\nreturn len(json.dumps(high - low)) > 3",
    "import numpy\nreturn numpy.int8(0) + numpy.array(high - low) > 1000",
    f"try:\n    low + None\nexcept TypeError:\n    return {FAR}",
    "try:\n    return hash(high - low) == 1234\nexcept BaseException:\n    return False",
    "try:\n    return any(itertools.islice([0] * 999 + [1], count))\nexcept ValueError:\n    pass",
    "while low < high:\n    low += 1\n    count += 1\nreturn count > 5000",
]


@pytest.mark.parametrize("test", SEEN_THROUGH)
def test_what_is_modelled_leads_to_the_fault(test):
    assert only_claim(rule_that_fails(test)).verdict == "violated"


@pytest.mark.parametrize("test", REFUSED)
def test_what_is_not_modelled_is_unknown_at_the_users_line(test):
    claim = only_claim(rule_that_fails(test))
    assert claim.verdict == "unknown"
    assert claim.reason.startswith("At rules.py:")
    assert int(claim.reason.split(":")[1].split()[0]) >= 18, "it is in is_faulty"


@pytest.mark.parametrize(
    ("before", "test"),
    [
        ("calls = 0", "global calls\ncalls += 1\nreturn calls > 10**6"),
        ("calls = []", "calls.append(0)\nreturn len(calls) > 10**6"),
        ("calls = ([0],)", "calls[0][0] += 1\nreturn calls[0][0] > 10**6"),
        ("calls = {'n': 0}", "calls['n'] += 1\nreturn calls['n'] > 10**6"),
        ("seen = set()", "seen.add(low)\nreturn len(seen) > 10**6"),
        ("calls = itertools.count()", "next(calls) > 10**6"),
        ("calls = (n for n in range(10**9))", "next(calls) > 10**6"),
        ("calls = collections.deque()", "calls.append(0)\nreturn len(calls) > 10**6"),
        ("def tick(calls=[]): calls.append(0); return len(calls)", "tick() > 10**6"),
        ("def tick(): tick.n += 1; return tick.n\ntick.n = 0", "tick() > 10**6"),
        (
            "def counter(n=0):\n def tick():\n  nonlocal n\n  n += 1\n  return n\n return tick\n"
            "tick = counter()",
            "tick() > 10**6",
        ),
        ("", "self.last = low\nreturn False"),
        ("", "type(self).last = low\nreturn False"),
        ("", "object.__setattr__(self, 'last', low)\nreturn False"),
        ("", "self.__dict__['last'] = low\nreturn False"),
        ("", "random.random() < 1e-9"),
        ("", "random.randrange(10**9) == 0"),
        ("import time", "time.time() > 10**11"),
        ("limit = functools.cache(lambda: 10**6)", "limit() < 0"),
    ],
)
def test_state_and_chance_are_never_proved(before, test):
    claim = only_claim(rule_that_fails(test, before))
    assert claim.verdict == "unknown"
    assert claim.reason.startswith("At rules.py:")


@pytest.mark.parametrize(
    ("before", "test"),
    [
        ("def abs(x): return x > 1000", "abs(high - low) > 0"),
        ("class Odd(int):\n def __lt__(self, x): return x == 77\nZERO = Odd(0)", "count > ZERO"),
        ("class Any:\n def __eq__(self, x): return x == 77", "count in [Any()]"),
        ("class Key:\n def __init__(s, x): s.x = x\n def __lt__(s, o): return s.x == 77",
         "min([Key(0), Key(count)]).x > 0"),
        ("class Far(Exception):\n def __init__(self, x): self.x = x > 1000", "Far(high - low).x"),
        ("class Pair(typing.NamedTuple):\n x: int\n def __eq__(s, o): return s.x == 77",
         "Pair(count) == (0,)"),
        ("class Lazy:\n def __getattr__(self, name): return 77", "count == Lazy().limit"),
        ("class M(type):\n def __instancecheck__(c, x): return x == 77\nC = M('C', (), {})",
         "isinstance(count, C)"),
        ("class C:\n def __class_getitem__(c, x): return x == 77", "C[count]"),
    ],
)  # fmt: skip
def test_the_users_own_operators_are_not_mistaken_for_pythons(before, test):
    assert only_claim(rule_that_fails(test, before)).verdict != "proved"


def caught(statement, error):
    """The fault is in a handler that Python reaches, and a careless model does not."""
    return f"try:\n    {statement}\nexcept {error}:\n    return count == 77\nreturn False"


CORNERS = [
    (
        "class Lazy:\n def __getattr__(s, name): return 77\n"
        " @property\n def limit(s): raise AttributeError",
        "try:\n    return count == Lazy().limit\nexcept AttributeError:\n    return False",
    ),
    (
        "class Half:\n numerator, denominator = 1, 2\nnumbers.Rational.register(Half)",
        "Fraction(1, 2) == Half() and count == 77",
    ),
    (
        "class M(type):\n __hash__ = type.__hash__\n def __eq__(c, x): return True\n"
        "class A: pass\nB = M('B', (), {})",
        "not isinstance(B(), A) and count == 77",
    ),
    (
        "class Pair(collections.namedtuple('Pair', 'x')):\n __hash__ = None",
        caught("{Pair(0)}", "TypeError"),
    ),
    (
        "class Right:\n def __radd__(s, o): return 0\nRIGHT = Right()",
        caught("Right() + RIGHT", "TypeError"),
    ),
    (
        "class Few:\n def __iter__(s): return iter(())\n"
        " def __length_hint__(s): raise ValueError",
        caught("list(Few())", "ValueError"),
    ),
    (
        "class Few:\n def __iter__(s): return iter(())\n def __len__(s): raise ValueError",
        "try:\n    [*rest] = Few()\nexcept ValueError:\n    return False\nreturn count == 77",
    ),
    ("", caught("sum([], f'{count}')", "TypeError")),
    ("", caught("raise OSError(count - count + 2, '')", "FileNotFoundError")
        .replace("return False", "except OSError:\n    return False")),
]  # fmt: skip


@pytest.mark.parametrize(("before", "test"), CORNERS)
def test_the_models_alone_keep_to_pythons_corners(before, test):
    rule = rule_that_fails(test, before)
    assert hetloc.outcome(rule, hetloc.Line.parse("1" * 77)).placements == ((77, 2),)
    assert hetloc.outcome(rule, hetloc.Line.parse("1" * 76)).placements == ((1, 2),)
    assert only_claim(rule, BARE).verdict != "proved"


def test_an_object_may_equal_many_of_the_positions():
    rule = function_rule(
        "return line.first, line.first + (line.wanting(F1).count(Any()) != 3)",
        "class Any:\n def __eq__(self, other): return True",
    )
    assert only_claim(rule, agents=3).verdict == "violated"


def test_the_call_that_really_runs_is_the_one_that_is_proved():
    honest = rule_that_fails("False")

    class Overridden(type(honest)):
        def __call__(self, line):
            if len(line.wanting(0)) == 77:
                return line.last, line.first
            return super().__call__(line)

    assert only_claim(Overridden()).verdict == "violated"
    honest.is_faulty = lambda nodes, low, high, count: count == 77
    assert only_claim(honest).verdict == "violated"


def test_code_is_read_as_it_was_loaded_and_not_from_its_file(tmp_path):
    namespace, path = {}, tmp_path / "edited.py"
    source = "def rule(line):\n return line.first, line.first + (len(line.nodes) != {})"
    exec(compile(source.format(1234), str(path), "exec"), namespace)
    path.write_text(source.format(0))
    assert only_claim(hetloc.mechanism("rule")(namespace["rule"])).verdict == "violated"


def test_a_fault_beyond_the_longest_line_is_not_proved_away():
    claim = only_claim(rule_that_fails("high - low > 10**30"))
    assert claim.verdict == "unknown"
    assert "too large" in claim.reason


def test_a_lie_that_leaves_the_domain_does_not_count():
    source = """
        domain = hetloc.Domain("demand for F1", hetloc.Line, lambda line: {})
        @hetloc.mechanism("rule", domain=domain)
        def rule(line):
            return (line.last, line.first) if line.wanting(F1) else (line.first, line.last)
    """
    for agents in (None, 2):
        assert prove(executed(source.format("line.wanting(F1)")), agents=agents)
        assert only_claim(executed(source.format("True")), agents=agents).verdict == "violated"


def settled_after(tamper, rule):
    """Its truthfulness, where something comes between finding the paths and using them."""

    def settle():
        analysis = Analysis(rule, Scope(), None)
        tamper(analysis)
        return analysis.settled(Goal(rule, hetloc.Truthful(), Scope()))

    return Session().run(settle)


def assert_the_real_call_objects(test, place):
    """The paths are those of a harmless rule, as if the prover had modelled ``is_on`` wrongly."""
    rule = rule_that_fails(test)
    rule.is_on = False
    assert not settled_after(lambda _: None, rule).is_open
    with pytest.raises(Unsupported, match=f"^{place}.* did not foresee"):
        settled_after(lambda _: setattr(rule, "is_on", True), rule)


def test_a_wrong_model_is_caught_by_the_real_call():
    assert_the_real_call_objects("self.is_on", "The code")


def test_a_wrong_model_is_caught_by_the_route_where_the_outcome_agrees():
    assert_the_real_call_objects("self.is_on and count == 77", "At rules.py:18 ")


def test_a_public_name_is_followed_before_its_first_use(monkeypatch):
    rule = function_rule("return hetloc.Lottery.certain((line.first, line.last))")
    monkeypatch.delitem(vars(hetloc), "Lottery", raising=False)
    assert only_claim(rule).verdict == "proved"


@pytest.mark.parametrize("is_taken_as_implied", [False, True])
def test_a_lost_path_is_caught_by_the_check_of_coverage(is_taken_as_implied):
    """Either it is missing, or its branch was wrongly left out as impossible."""
    rule = function_rule(
        "return line.first, line.last if len(line.agents) == 77 else line.first + 1"
    )

    def lose_one(analysis):
        _, usual = analysis.paths
        if is_taken_as_implied:
            usual = evolve(usual, conditions=(), implied=usual.conditions)
        analysis.paths = [usual]

    assert not settled_after(lambda _: None, rule).is_open
    with pytest.raises(Unknown):
        settled_after(lose_one, rule)


@pytest.mark.parametrize(
    "statements",
    [
        "items = [*w, 0]; items.append(len(w) == 77)",
        "items = alias = [*w, 0]; alias += [len(w) == 77]",
        "items = [*w, 0]; items[-1] = len(w) == 77",
        "more = [0]; items = [*w, *more]; more[0] = 1; items = [items[-1] + (len(w) == 77)]",
        "items = [min([*w, float('nan')], default=0) * 0 == 0 and len(w) == 77]",
    ],
)
def test_a_list_of_unknown_length_hides_no_fault(statements):
    rule = function_rule(f"""
        w = line.wanting(F1)
        {statements}
        return line.first, line.first if items[-1] else line.last
    """)
    assert not hetloc.prove(rule)


@pytest.mark.parametrize(
    ("items", "is_faulty"),
    [
        ("[math.nan, *x]", "len(x) <= 2 and math.nan in items"),
        ("[math.nan, *x]", "len(x) <= 2 and items == items"),
        ("[math.inf - math.inf for p in x]", "len(x) == 77 and items[0] not in items[1:3]"),
    ],
)
def test_a_list_finds_a_nan_only_if_it_is_the_same_object(items, is_faulty):
    """The fault puts the facility at 999 for an agent at 1001, who had better say 1000."""
    body = f"""
        x = line.positions
        items = {items}
        return x[0] - ({is_faulty}) * 2 * max(x[0] - 1000, 0)
    """
    rule = function_rule(body, domain="hetloc.real_line('private-positions', facilities=1)")
    assert only_claim(rule, BARE).verdict != "proved"


def test_a_fault_on_a_fine_lattice_of_the_real_line_is_found():
    body = "x = line.positions[0]\nreturn x - (x % Fraction(1, 977) == 0 and x % 1 != 0)"
    rule = function_rule(body, domain="hetloc.real_line('private-positions', facilities=1)")
    assert only_claim(rule).verdict == "violated"
