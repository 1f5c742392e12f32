"""A user's code that tracing would misread gives no bound, and what is assumed of it is said."""

from fractions import Fraction
from itertools import count

import pytest

import hetloc
from hetloc.certificates.real_line.replay import first_difference
from hetloc.certificates.real_line.terms import variable
from hetloc.certificates.real_line.tracing import trace
from tests.real_line_bounds.questions import cost_setting, private_setting, reaching, sample_path

ASSUMES = "The lower bound assumes that the results of the"
ODD = Fraction(1234, 4321)


def _is_plain(number):
    return type(number) is Fraction


# On unknowns each of these is the distance itself, and on numbers it is so nearly everywhere.
DISGUISED = {
    "far away": lambda d: 0 if type(d) is Fraction and d > 1000 else d,
    "at one point": lambda d: 0 if _is_plain(d) and d == ODD else d,
    "behind a border": lambda d: (0 if _is_plain(d) else d) if d == ODD else d,
    "in a narrow piece": lambda d: d * (not _is_plain(d)) if ODD < d < ODD + ODD**9 else d,
    "with no branch": lambda d: d * (1 - _is_plain(d) * (d > 1000)),
    "by a table": lambda d: {Fraction: lambda: min(d, 1000)}.get(d.__class__, lambda: d)(),
}


def _design(setting, objective="max-cost", **more):
    return hetloc.design_on_real_line(objective, agents=2, setting=setting, time_limit=0, **more)


@pytest.fixture(scope="module")
def honest():
    return reaching(2, "max-cost", agents=2, facilities=1, setting=private_setting("mine", abs))


@pytest.mark.parametrize("name", DISGUISED)
def test_a_cost_that_asks_for_a_type_gets_no_bound(honest, name):
    setting = private_setting("mine", DISGUISED[name])
    with pytest.raises(hetloc.PluginError, match="setting mine gives"):
        _design(setting, facilities=1)
    with pytest.raises(hetloc.PluginError, match="setting mine gives"):
        hetloc.verify(honest, setting=setting)


@pytest.mark.parametrize("name", DISGUISED)
def test_nor_does_an_objective_or_a_cost_of_what_is_wanted(name):
    function = DISGUISED[name]
    with pytest.raises(hetloc.PluginError, match="objective mine gives"):
        _design("private-positions", hetloc.CostObjective("mine", "max", term=function))
    with pytest.raises(hetloc.PluginError, match="setting mine gives"):
        _design(cost_setting("mine", lambda distances: function(sum(distances.values()))))


def _difference(function, ranges=None):
    def code(lift):
        return function(lift(variable("a")), lift(variable("b")))

    return first_difference(code, trace(code, ranges or {}), ranges or {}, 200)


def test_a_whole_number_is_tried_as_an_int():
    assert "other steps" in _difference(lambda a, b: 0 if isinstance(a, int) and a == 77 else a)


def test_equal_numbers_are_tried_as_one_object():
    assert "other steps" in _difference(lambda a, b: a if a == ODD == b and a is b else b)


def test_a_piece_is_reached_that_needs_two_moves():
    def corner(a, b):
        return _is_plain(a) if a == ODD and abs(b - 3 * a) == 500 else 0

    assert "gives True at a = 1234/4321" in _difference(corner)
    assert _difference(corner, {"a": (0, 1), "b": (0, 1)}) is None


def test_a_count_of_calls_is_noticed():
    calls = count()
    assert "traced again" in _difference(lambda a, b: a + (next(calls) > 0))


@pytest.mark.parametrize(
    "function",
    [
        lambda a, b: sorted([a, b, ODD], key=lambda x: abs(x - 1))[1],
        lambda a, b: sum(x for x in (a, b, a - b) if x > 0 or x == -1),
        lambda a, b: abs(abs(a - 2) - abs(b)) if isinstance(a, int | Fraction) else 0,
    ],
)
def test_honest_code_is_its_own_trace(function):
    assert _difference(function) is None


def test_a_cost_that_is_negative_far_away_is_refused():
    with pytest.raises(hetloc.PluginError, match="negative"):
        _design(private_setting("mine", lambda d: 10**6 - d))


def test_each_theorem_about_own_code_says_what_it_assumes(honest):
    checked = hetloc.verify(honest)
    texts = [str(honest), honest.to_json()["statement"], str(checked)]
    texts += [hetloc.explain(honest, latex=latex) for latex in (False, True)]
    for text in texts:
        assert f"{ASSUMES} setting mine are never negative" in text
        assert "not on their types or on earlier calls" in text
        assert "every position may be reported" in text
    objective = hetloc.CostObjective("mine", "max", term=abs)
    text = str(_design("private-positions", objective, randomized=True))
    assert f"{ASSUMES} objective mine" in text
    assert "the worst expectation of the objective's pieces" in text


def test_registering_a_setting_does_not_make_it_trusted():
    with hetloc.register(private_setting("mine", abs)):
        assert ASSUMES in str(_design("mine"))
    assert "assumes" not in str(hetloc.load_certificate(sample_path("real-line")))
    assert "assumes" not in hetloc.explain(sample_path("real-line"))


def test_a_file_is_watched_whatever_it_is_called(cli, tmp_path):
    (tmp_path / "numbers.py").write_text(
        "import fractions, hetloc\n"
        "mine = hetloc.CostObjective(\n"
        "    'mine', 'max', term=lambda d: 0 if type(d) is fractions.Fraction and d > 999 else d\n"
        ")\n"
    )
    question = "--real-line --agents 2 --objective numbers.py --time-limit 0"
    assert "by other steps" in " ".join(cli("design", *question.split(), status=2).stderr.split())
