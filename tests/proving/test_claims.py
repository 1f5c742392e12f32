"""Which claims are tried, and their verdicts. Those expected come from exhaustive audits."""

import functools
import gc
import math
import threading
from fractions import Fraction

import pytest

import hetloc
from hetloc import RatioBound, Truthful
from hetloc.proving import terms
from hetloc.proving.api import prove
from hetloc.proving.goals import Goal, Scope
from hetloc.proving.obligations import is_possible
from hetloc.proving.replaying import Replay
from hetloc.proving.session import Session, session
from tests.proving.support import executed, function_rule

ENDS = function_rule("return line.first, line.last")


def verdicts(mechanism, **question):
    return [claim.verdict for claim in prove(mechanism, **question).claims]


@pytest.mark.parametrize(("name", "cost"), [("rand-avg", "expected"), ("rand-opt", "at-mean")])
def test_each_reading_of_cost_has_its_own_liar(name, cost):
    [claim] = prove(name, check="truthful", cost=cost).claims
    lie = claim.witness
    assert (claim.verdict, len(lie.instance.nodes), lie.instance.first) == (
        "violated",
        3,
        1,
    )
    assert hetloc.audit(name, lie.instance, cost=cost).truthful.verdict == "violated"


@pytest.mark.parametrize(
    ("name", "objective", "bound", "agents"),
    [
        ("two-extremes", "max-cost", 3, None),
        ("two-extremes", "social-cost", 3, 4),
        ("left-right", "max-cost", 2, 3),
        ("rand-avg", "max-cost", 2, 3),
        ("rand-avg", "max-expected-cost", Fraction(3, 2), 3),
    ],
)
def test_a_tight_bound_is_proved_and_no_better_one(name, objective, bound, agents):
    ratios = [(objective, bound), (objective, bound - Fraction(1, 20))]
    assert verdicts(name, ratios=ratios, agents=agents, reports="nonempty") == [
        "proved",
        "violated",
    ]


@pytest.mark.parametrize("agents", [None, 2])
def test_only_with_any_reports_may_an_agent_want_nothing(agents):
    rule = function_rule("""
        if len(line.agents) > len(line.wanting(F1)) + len(line.wanting(F2)):
            return line.first, line.first
        return line.first, line.last
    """)
    assert verdicts(rule, agents=agents, reports="nonempty") == ["proved"]
    assert verdicts(rule, agents=agents, reports="any") == ["violated"]


@pytest.mark.parametrize("agents", [None, 0])
@pytest.mark.parametrize("objective", ["social-cost", "max-cost"])
def test_nought_over_nought_is_one(agents, objective):
    assert verdicts("rand-opt", ratios={objective: "1/2"}, agents=agents) == ["violated"]


def test_a_positive_cost_over_nought_breaks_every_bound():
    [claim] = prove(ENDS, ratios={"max-cost": 10**9}, agents=1).claims
    assert claim.witness.ratio == math.inf


def test_a_bound_that_grows_with_the_agents():
    bound = RatioBound("social-cost", -1, per_agent=1, min_agents=3)
    [claim] = prove("two-extremes", guarantees=[bound], agents=4).claims
    assert (claim.verdict, claim.to_json()["bound"]) == ("proved", "3")
    [claim] = prove("two-extremes", guarantees=[bound]).claims
    assert (claim.verdict, claim.to_json()["bound"]) == ("proved", "n - 1")
    assert "from 3 up" in claim.scope
    from_two = RatioBound("social-cost", -1, per_agent=1, min_agents=2)
    assert len(prove("two-extremes", guarantees=[from_two]).claims[0].witness.instance.agents) == 2


def test_min_agents_hides_what_happens_with_fewer():
    rule = function_rule(
        "assert len(line.agents) > 4\nreturn RULE(line)",
        "RULE = hetloc.get_mechanism('two-extremes')",
    )
    promises = [RatioBound("max-cost", 3, min_agents=fewest) for fewest in (5, 4)]
    assert verdicts(rule, guarantees=promises) == ["proved", "violated"]


def test_guarantees_for_other_instances_are_skipped_in_plain_sight():
    promises = [
        Truthful(),
        Truthful(where=hetloc.Domain("a network", hetloc.Network)),
        RatioBound("max-cost", 1, shared=True),
        RatioBound("max-cost", 1, min_agents=3),
    ]
    proof = prove(ENDS, guarantees=promises, agents=2)
    assert (len(proof.claims), len(proof.skipped)) == (1, 3)
    assert str(proof).count("skipped: ") == 3
    with pytest.raises(hetloc.InputError, match="nothing to prove"):
        prove(ENDS, guarantees=promises[1:], agents=2)


@pytest.mark.parametrize("agents", [None, 3])
def test_a_guarantee_for_part_of_the_domain_binds_the_truth_and_not_the_lie(agents):
    def part(requires):
        return hetloc.Domain("some lines", hetloc.Line, requires)

    rule = function_rule(
        "return (line.last, line.first) if line.wanting(F1) else (line.first, line.last)"
    )
    parts = [
        lambda line: not line.wanting(0) and not line.wanting(1),
        lambda line: line.wanting(0),
        lambda line: False,
    ]
    promises = [Truthful(where=part(requires)) for requires in parts]
    assert verdicts(rule, guarantees=promises, agents=agents) == ["proved", "violated", "unknown"]


def test_the_features_of_a_guarantee_are_listed_as_skipped():
    proof = prove(ENDS, guarantees=[Truthful(features=["weights"])])
    assert (proof.verdict, "with weights" in proof.skipped[0]) == ("proved", True)


def test_the_scope_has_the_names_of_the_facilities_if_the_code_reads_them():
    by_name = function_rule("assert 'F1' in line.facilities\nreturn line.first, line.last")
    assert "named F1 and F2" in prove(by_name).claims[0].scope
    assert "named" not in prove(ENDS).claims[0].scope


def test_a_claim_over_no_lie_says_so():
    test = "lambda line: len(line.wanting(0)) == len(line.wanting(1)) == 1"
    balanced = f"hetloc.Domain('balanced', hetloc.Line, {test})"
    swapped = function_rule("return line.first, line.last", domain=balanced)
    for proof in (prove(ENDS, agents=0), prove(swapped, agents=2, reports="nonempty")):
        assert (proof.verdict, "No lie" in proof.claims[0].reason) == ("unknown", True)
    assert prove(swapped, agents=2, reports="nonempty", coalition=2)


def test_a_failure_counts_only_where_the_guarantee_is_promised():
    rule = function_rule("assert line.agents\nreturn line.first, line.last")
    peopled = hetloc.Domain("someone", hetloc.Line, lambda line: len(line.agents) > 0)
    assert verdicts(rule, guarantees=[Truthful(where=peopled), Truthful()]) == [
        "proved",
        "violated",
    ]


def test_a_predicate_that_raises_is_named():
    leftmost = hetloc.Domain("at the end", hetloc.Line, lambda line: line.agents[0] == line.first)
    [claim] = prove(ENDS, guarantees=[Truthful(where=leftmost)]).claims
    assert "predicate where (at the end) raises IndexError" in claim.reason


def test_floats_that_are_not_exact_are_bad_input_and_no_counterexample():
    body = "return Lottery([((line.first, line.last), {}), ((line.last, line.first), {})])"
    assert prove(function_rule(body.format(0.25, 0.75)))
    with pytest.raises(hetloc.PluginError, match="Fraction"):
        prove(function_rule(body.format("1 / 3", "2 / 3")))


def test_options_replace_a_guarantees_own():
    [claim] = prove(ENDS, guarantees=[Truthful()], reports="nonempty", cost="at-mean").claims
    assert "with nonempty reports" in claim.scope
    assert str(claim).startswith("truthful (at-mean cost): proved")


def test_a_domain_can_fix_the_number_of_agents_or_be_empty():
    pairs = hetloc.Domain("two agents", hetloc.Line, lambda line: len(line.agents) == 2)
    [claim] = prove(hetloc.mechanism("rule", domain=pairs)(lambda line: line.agents)).claims
    assert (claim.verdict, claim.agents) == ("proved", 2)
    proof = prove("priority-dictatorship", agents=4)
    assert proof.verdict == "unknown"
    assert "exactly three agents" in proof.claims[0].reason


def test_a_rule_that_reads_every_agent_needs_their_number_unless_a_few_refute_it():
    body = "homes = line.wanting(F1) or (line.first,)\nreturn min({}, line.last - 1), line.last"
    [claim] = prove(function_rule(body.format("homes[0] + sum(homes) - sum(homes)"))).claims
    assert claim.verdict == "unknown"
    assert "agents=3" in claim.reason
    mean = function_rule(body.format("sum(homes) // len(homes)"))
    assert verdicts(mean, ratios={"max-cost": 5}) == ["violated"]


def test_a_rule_outside_the_subset_can_still_be_refuted():
    assert verdicts("optimal-max-cost", check="truthful") == ["violated"]


def test_an_objective_is_known_by_its_structure():
    renamed = hetloc.CostObjective("social-cost", "max")
    assert verdicts("two-extremes", ratios={renamed: 3}) == ["proved"]
    squared = hetloc.CostObjective("max-cost", "max", term=lambda cost: cost**2)
    within, over = prove("real-median", ratios=[(squared, 4), (squared, "3.9")], agents=2).claims
    assert (within.verdict, over.verdict) == ("proved", "violated")
    # With agents at 0 and 1 the median is at 0, and the optimum at 1/2.
    assert (over.witness.value, over.witness.optimum) == (1, Fraction(1, 4))
    assert verdicts("two-extremes", ratios=[(squared, "8.9")], agents=3) == ["violated"]


def test_a_false_bound_on_a_sum_of_squares_has_its_witness_at_the_mean():
    squares = hetloc.CostObjective("squares", "sum", term=lambda cost: cost**2)
    [claim] = prove("real-leftmost", ratios={squares: "2.9"}, agents=3).claims
    positions = claim.witness.instance.positions
    mean = Fraction(sum(positions), 3)
    assert claim.witness.optimum == sum((at - mean) ** 2 for at in positions)
    assert claim.witness.value == sum((at - min(positions)) ** 2 for at in positions)


def test_a_namesake_of_a_shipped_objective_is_marked_in_the_verdicts_line():
    [claim] = prove("real-median", ratios={hetloc.CostObjective("social-cost", "max"): 2}).claims
    assert str(claim).startswith("social-cost (not the installed one) ratio <= 2: proved")


def test_an_abandoned_search_leaves_no_lock_held():
    """Python 3.11 computes a cached property under a lock that all instances share."""

    class Cached:
        @functools.cached_property
        def value(self):
            return 1

    def search():
        for steps in range(40):
            with session().for_at_most(0.001), session().watching():
                _ = [0 for _ in range(steps)]  # so that each search ends at another point
                while Cached().value:
                    pass

    # The reader starts first, or it could be given the number of the thread that holds the lock.
    is_over = threading.Event()
    reader = threading.Thread(target=lambda: is_over.wait() and Cached().value, daemon=True)
    reader.start()
    Session().run(search)
    is_over.set()
    reader.join(60)
    assert not reader.is_alive()


def test_the_time_limit_stops_even_a_rule_that_never_returns():
    assert "time limit" in prove("rand-opt", time_limit=0).claims[0].reason
    rule = executed("""
        @hetloc.mechanism("rule")
        def rule(line):
            hash(line.first)
            while True:
                pass
    """)
    assert verdicts(rule, time_limit=1) == ["unknown"]


@pytest.mark.parametrize(
    ("name", "guarantee"),
    [("rand-avg", Truthful()), ("rand-avg", RatioBound("max-cost", Fraction(3, 2)))],
)
def test_small_instances_show_up_a_false_theorem_without_the_solver(name, guarantee):
    objective = (
        None if isinstance(guarantee, Truthful) else hetloc.get_objective(guarantee.objective)
    )
    replay = Replay(Goal(hetloc.get_mechanism(name), guarantee, Scope(), objective))
    assert Session().run(lambda: replay.among_small_instances(2000))


def test_progress_moves_during_one_claim_while_its_thread_collects_garbage():
    seen, moved = [], threading.Event()

    def show(done, total):
        gc.collect()
        seen.append(done)
        if len(set(seen)) > 1:
            moved.set()

    def work():
        while not moved.is_set():
            cycle = [terms.integer("x") + 1]
            cycle.append(cycle)
            assert is_possible(cycle[0] > 0)

    Session(time_limit=60).run(work, show)
    assert seen == sorted(seen)
    assert len(set(seen)) > 2


def test_progress_ends_at_its_total():
    seen = []
    prove(ENDS, progress=lambda done, total: seen.append((done, total)))
    assert seen == sorted(seen)
    assert seen[-1][0] == seen[-1][1] > 0


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ({"ratios": {"max-cost": 1.5}}, "must be exact"),
        ({"ratios": {"max-cost": "-1"}}, "not negative"),
        ({"ratios": {"max-cost": "1/0"}}, "must be exact"),
        ({"ratios": {"max-costs": 2}}, "max-cost"),
        ({"ratios": {}}, "nothing to prove"),
        ({"check": "ratio"}, "no bound is declared"),
        ({"check": "truthfull"}, "truthful or ratio"),
        ({"guarantees": [Truthful()], "check": "truthful"}, "not both"),
        ({"ratios": {"max-cost": "n*n"}}, "linearly"),
        ({"ratios": {"max-cost": "3-n"}}, "not negative"),
        ({"ratios": ["max-cost"], "consistency": True}, "one facility with a prediction"),
        ({"ratios": ["social-welfare"]}, "utilities"),
        ({"agents": 2, "min_agents": 3}, "at least 3"),
        ({"coalition": 0}, "at least 1"),
        ({"gain": "any"}, "all or some"),
        ({"line": (0, 1)}, "real_line=True"),
        ({"setting": "nearest-wanted", "cost": "at-mean"}, "mean positions"),
        ({"agents": -1}, "at least 0"),
        ({"agents": 10**6}, "at most"),
        ({"time_limit": -1}, "time limit"),
        ({"cost": "mean"}, "at-mean"),
    ],
)
def test_bad_questions(question, message):
    with pytest.raises(hetloc.HetlocError, match=message):
        prove(ENDS, **question)
