"""Instances that wrap a line, with the slips that their authors are likely to make."""

from fractions import Fraction

import attrs
import pytest

import hetloc
from hetloc import testing
from hetloc_plugins.settings.private_positions import PrivatePositions
from tests.designing.made_up import Costs


class Free(hetloc.SettingInstance):
    def cost(self, agent, placement):
        return 0


class Squared:
    def __init__(self, base):
        self.base = base

    def __getattr__(self, name):
        return getattr(self.base, name)

    def cost(self, agent, placement):
        return self.base.cost(agent, placement) ** 2

    def with_reports(self, changes):
        return type(self)(self.base.with_reports(changes))


def as_setting(kind):
    def setting(base):
        return kind(base)

    setting.name = kind.__name__.lower()
    return setting


def test_a_lines_shortcuts_are_not_used_for_other_costs():
    scores = hetloc.run(Squared(hetloc.read("1....1.2")), "two-extremes").results[0].objectives
    assert scores["max-cost"] == scores["max-expected-cost"] == hetloc.Score(25, 9)


def test_a_certificate_names_its_setting():
    found = hetloc.design("xxx", "max-cost", setting=as_setting(Squared))
    assert found.lower == 2**2
    assert "in the setting squared" in str(found)
    assert "in the setting squared" in hetloc.explain(found)


class Unwrapping(Squared):
    def with_reports(self, changes):
        return self.base.with_reports(changes)


class Nosy(Squared):
    def cost(self, agent, placement):
        return sum(map(len, self.reports))


class Fickle(Squared):
    def allowed_reports(self):
        return self.base.allowed_reports()[: 3 + (len(self.agents) > 1)]


@pytest.mark.parametrize(
    ("kind", "cause"),
    [(Unwrapping, "must return"), (Nosy, "what others report"), (Fickle, "differ from")],
)
def test_an_instance_that_breaks_the_protocol_gets_no_verdict(kind, cause):
    space = hetloc.Space(hetloc.Line(first=1, last=3), setting=as_setting(kind))
    with pytest.raises(hetloc.PluginError, match=cause):
        hetloc.audit("rand-avg", space=space, check="truthful")


TABLE = (((0, 1, 2), (2, 0, 1)),) * 2
FIRST = hetloc.mechanism("first", domain=hetloc.ANYWHERE)(lambda instance: (1,))


def altered(**methods):
    return type("Altered", (Costs,), methods)(TABLE, (0, 0))


@pytest.mark.parametrize("agents", [2, 30])
@pytest.mark.parametrize(
    ("methods", "rule"),
    [
        ({"placements": lambda self: [(1,), (2,)][: 1 + any(self.reports)]}, "placements do not"),
        ({"cost": lambda self, agent, placement: sum(self.reports)}, "what others report"),
    ],
)
def test_saving_does_not_hide_a_broken_rule(tmp_path, agents, methods, rule):
    instance = type("Altered", (Costs,), methods)(TABLE[:1] * agents, (0,) * agents)
    with pytest.raises(hetloc.PluginError, match=rule):
        hetloc.save(instance, tmp_path / "i.json")
    assert not (tmp_path / "i.json").exists()


@pytest.mark.parametrize(
    ("methods", "rule"),
    [
        ({"placements": lambda self: [[1], [2]], "is_feasible": lambda *_: True}, "is a tuple"),
        ({"placements": lambda self: [], "is_feasible": lambda *_: True}, "placement"),
        ({"allowed_reports": lambda self: iter([0, 1])}, "must return a sequence"),
    ],
)
def test_a_slip_in_a_return_value_is_named(methods, rule):
    with pytest.raises(hetloc.HetlocError, match=rule):
        hetloc.design(altered(**methods), "max-cost")
    with pytest.raises(hetloc.HetlocError, match=rule):
        hetloc.audit(FIRST, layout=altered(**methods))


def test_the_allowed_reports_may_be_a_set():
    assert hetloc.audit(FIRST, altered(allowed_reports=lambda self: {0, 1})).truthful


def test_placeholder_reports_never_make_a_file_that_cannot_be_read(tmp_path):
    layout, path = Costs(TABLE, (7, 7)), tmp_path / "c.json"
    with pytest.raises(hetloc.InputError, match="'7' is no allowed report"):
        hetloc.save(layout, path)
    hetloc.save_certificate(hetloc.design(layout, "max-cost"), path)
    assert hetloc.verify(path)


@pytest.mark.parametrize("slots", [False, True])
@pytest.mark.parametrize("name", ["positions", "sites", "ends", "metric", "weights", "shared"])
def test_a_setting_keeps_its_own_field_under_a_name_that_its_base_also_has(name, slots):
    own = attrs.make_class("Own", [name], bases=(Free,), frozen=True, slots=slots)
    instance = own(hetloc.get_setting("nearest-wanted"), hetloc.Line.parse("12"), "its own")
    assert getattr(instance, name) == "its own"


@pytest.mark.parametrize("setting", ["sum-wanted", "nearest-wanted", "obnoxious", "one-of-two"])
def test_an_instance_has_the_same_data_in_every_setting(setting):
    data = {"agents": (1, 4), "weights": (2, 3), "sites": (1, 2, 4), "shared": True}
    line = hetloc.Line(first=1, last=4, reports=[{0}, {1}], **data)
    instance = hetloc.get_setting(setting)(line)
    assert {name: getattr(instance, name) for name in data} == data
    assert (instance.setting.name, instance.metric.ends) == (setting, (1, 4))


class Homes(PrivatePositions):
    name = "homes"


@hetloc.mechanism(
    "leftmost",
    domain=hetloc.real_line("homes", facilities=1),
    guarantees=[hetloc.Truthful(setting="homes")],
)
def leftmost(line):
    return line.positions[0]


@pytest.mark.filterwarnings("error")
def test_a_setting_that_a_domain_names_need_not_be_installed_if_it_is_given(tmp_path):
    (town := tmp_path / "town.csv").write_text("position\n1/2\n4\n")
    stored = tmp_path / "town.json"
    given, left = {"setting": Homes()}, hetloc.Lottery.certain((Fraction(1, 2),))
    assert hetloc.outcome(leftmost, town, **given) == left
    assert hetloc.outcome(leftmost, "1.B", **given) == hetloc.Lottery.certain((1,))
    hetloc.save(hetloc.read(town, real_line=True, wants_all=True, facilities=1), stored)
    assert hetloc.outcome(leftmost, stored, **given) == left
    assert hetloc.outcome("real-median", stored) == left
    assert hetloc.run(town, leftmost, **given).results[0].lottery == left
    assert hetloc.audit(leftmost, instance=town, **given).truthful.witness is None
    assert hetloc.audit(leftmost, agents=2, **given).truthful.witness is None
    assert "leftmost" in str(hetloc.compare([town], leftmost, **given))
    assert "setting homes" in hetloc.explore(leftmost, agents=2, **given)
    assert hetloc.prove(leftmost, **given)
    testing.check_mechanism(leftmost, **given)
