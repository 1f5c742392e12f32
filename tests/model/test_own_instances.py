"""Instances that wrap a line, with the slips that their authors are likely to make."""

import pytest

import hetloc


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
