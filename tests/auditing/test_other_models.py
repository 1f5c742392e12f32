"""Audits beyond the paper's model, each against a plain enumeration written here."""

import math
from fractions import Fraction
from itertools import product
from types import SimpleNamespace

import pytest
from attrs import evolve, frozen

import hetloc
from hetloc.testing import check_setting


def anywhere(function):
    return hetloc.mechanism("rule", domain=hetloc.ANYWHERE, supports=hetloc.Feature)(function)


RULES = {
    "leftmost": min,
    "mean": lambda homes: sum(homes) // len(homes),
    "far end": lambda homes: 1 if sum(2 * home > 5 for home in homes) * 2 > len(homes) else 4,
}


def quotient(top, bottom):
    return Fraction(top, bottom) if bottom else math.inf if top else 1


@pytest.mark.parametrize("name", RULES)
@pytest.mark.parametrize("agents", [2, 5])
@pytest.mark.parametrize(("setting", "sign"), [("private-positions", 1), ("obnoxious", -1)])
def test_reported_nodes(name, agents, setting, sign):
    rule, nodes, ratios, lies = RULES[name], range(1, 5), [], []
    for homes in product(nodes, repeat=agents):
        totals = {site: sum(abs(site - home) for home in homes) for site in nodes}
        pair = totals[rule(homes)], sign * min(sign * total for total in totals.values())
        ratios.append(quotient(*pair[::sign]))
        for (at, home), claim in product(enumerate(homes), nodes):
            moved = rule((*homes[:at], claim, *homes[at + 1 :]))
            lies.append(sign * abs(moved - home) < sign * abs(rule(homes) - home))
    objective = "social-cost" if sign > 0 else "social-welfare"
    question = {"nodes": 4, "agents": agents, "facilities": 1, "setting": setting}
    report = hetloc.audit(anywhere(lambda x: (rule(x.reports),)), objectives=objective, **question)
    assert (report.instances, bool(report.truthful)) == (4**agents, not any(lies))
    assert report.ratios[objective].ratio == max(ratios)


def test_a_witness_speaks_of_places_and_utilities():
    mean = anywhere(lambda x: (RULES["mean"](x.reports),))
    line = hetloc.Line(first=1, last=4, agents=[2, 3], reports=[{0}, {0}], facilities=1)
    witness = hetloc.audit(mean, line, setting="obnoxious", check="truthful").truthful.witness
    assert str(witness) == (
        "On agents at (2, 3), the agent at node 2 reports 4: the outcome moves from (2) to (3), "
        "so her utility rises from 0 to 1."
    )


@frozen
class Votes:
    """Two voters each name a number, and pay the distance to the one chosen."""

    reports: tuple = (0, 0)
    facilities = ("choice",)
    agents = ("ann", "bob")

    def allowed_reports(self):
        return range(4)

    def placements(self):
        return [(number,) for number in range(4)]

    def is_feasible(self, placement):
        return placement in self.placements()

    def cost(self, agent, placement):
        return abs(self.reports[agent] - placement[0])

    def with_reports(self, changes):
        return evolve(self, reports=tuple(changes.get(*pair) for pair in enumerate(self.reports)))


LEAST, MEAN = (anywhere(lambda x, f=RULES[name]: (f(x.reports),)) for name in ("leftmost", "mean"))


@pytest.mark.parametrize("reports", ["any", "nonempty"])
def test_an_instance_whose_reports_are_ints(reports):
    report = hetloc.audit(LEAST, layout=Votes(), reports=reports)
    assert (report.instances, report.truthful.verdict) == (16, "holds")
    assert report.ratios["max-cost"].ratio == 2
    witness = hetloc.audit(MEAN, Votes((1, 3)), reports=reports).truthful.witness
    assert "reports 0 instead of 1" in str(witness)
    assert witness.to_json()["reported"]["agents"][0] == {"position": "ann", "report": 0}


def test_such_an_instance_is_stored_as_a_table(tmp_path):
    hetloc.save(Votes((1, 3)), tmp_path / "votes.json")
    stored = hetloc.read(tmp_path / "votes.json")
    assert hetloc.run(stored, MEAN).to_json() == hetloc.run(Votes((1, 3)), MEAN).to_json()
    assert hetloc.audit(LEAST, layout=stored).ratios["max-cost"].ratio == 2


class Shifting(Votes):
    def placements(self):
        return Votes.placements(self)[: 4 - (self.reports == (2, 1))]


class Nosy(Votes):
    def cost(self, agent, placement):
        return Votes.cost(self, agent, placement) + (self.reports == (2, 1) and placement == (3,))


class Choosy(Votes):
    def allowed_reports(self):
        return range(4 - (self.reports == (2, 1)))


class Deaf(Votes):
    def with_reports(self, changes):
        return Votes.with_reports(self, {0: changes.get(0, 0)})


@pytest.mark.parametrize(
    ("kind", "rule"),
    [
        (Shifting, "placements do not depend.*ann: 2, bob: 1"),
        (Nosy, "what others report.*ann: 2, bob: 1"),
        (Choosy, "allowed reports do not depend.*ann: 2, bob: 1"),
        (Deaf, "changes just those reports"),
    ],
)
def test_a_broken_rule_is_named_with_the_instance_that_breaks_it(kind, rule):
    with pytest.raises(hetloc.PluginError, match=rule):
        hetloc.audit(LEAST, layout=kind(), check="truthful")


def test_one_instance_is_held_to_the_rules_too():
    with pytest.raises(hetloc.PluginError, match="placements do not depend"):
        hetloc.audit(LEAST, Shifting((2, 3)))


def test_an_axiom_holds_or_is_broken_on_the_simplest_instance(cli):
    assert hetloc.audit("serial-dictatorship", nodes=4, require="pareto").axioms["pareto"]
    fixed = hetloc.mechanism("fixed")(lambda line: (1, 2))
    with hetloc.register(fixed):
        found = cli("audit", "fixed", "--nodes", 3, "--require", "pareto", "--json", status=1).json
    assert found["truthful"]["verdict"] == "holds"
    assert found["axioms"]["pareto"]["witness"]["instance"] == "..1"
    sampled = hetloc.audit(
        "serial-dictatorship", nodes=4, require="pareto", search="random", budget=9
    )
    assert sampled.axioms["pareto"].verdict == "not-found"


def test_a_layout_with_weights_sites_and_a_shared_place():
    town = hetloc.Line(
        first=1, last=5, agents=[1, 1, 4], reports=[{0}] * 3, weights=[1, 2, 5], sites=[1, 3, 5]
    )
    worst = 0
    for wants in product([(), (0,), (1,), (0, 1)], repeat=3):
        totals = {
            nodes: sum(
                weight * abs(nodes[j] - home)
                for home, weight, own in zip(town.agents, town.weights, wants, strict=True)
                for j in own
            )
            for nodes in product(town.sites, repeat=2)
            if nodes[0] != nodes[1]
        }
        worst = max(worst, quotient(totals[1, 3], min(totals.values())) * all(wants))
    fixed = anywhere(lambda line: (1, 3))
    report = hetloc.audit(fixed, layout=town, reports="nonempty", objectives="social-cost")
    assert (report.instances, report.ratios["social-cost"].ratio) == (27, worst)


def test_the_api_audits_a_certificate_as_the_command_does(cli, root):
    path = root / "docs/certificates/randomized-max.json"
    assert hetloc.audit(path).to_json() == cli("audit", path, "--json").json
    assert hetloc.audit(hetloc.load_certificate(path)).rules.reports == "nonempty"
    assert hetloc.audit(path, reports="any").declined == 4**3 - 3**3


def test_the_api_takes_a_layout_and_a_setting_as_the_command_does(cli):
    words = ["--layout", "x.xx", "--setting", "nearest-wanted", "--json"]
    shown = cli("audit", "serial-dictatorship", *words).json
    assert (
        hetloc.audit("serial-dictatorship", layout="x.xx", setting="nearest-wanted").to_json()
        == shown
    )


@pytest.mark.parametrize(
    "call",
    [
        lambda: hetloc.audit("rand-opt"),
        lambda: hetloc.audit("rand-opt", "10", reports="nonempty"),
        lambda: hetloc.audit("rand-opt", "12", agents=2),
        lambda: hetloc.audit("rand-opt", nodes=40),
        lambda: hetloc.audit("left-right", nodes=40),
        lambda: hetloc.Line(first=1, last=1),
        lambda: hetloc.Line(first=1, last=2, facilities=3),
    ],
)
def test_an_error_in_python_names_the_argument_and_no_flag(call):
    with pytest.raises(hetloc.InputError, match=r"\w=") as caught:
        call()
    assert "--" not in str(caught.value)


def test_an_instances_audit_reports_its_progress():
    seen = []
    how = hetloc.Execution(progress=lambda *step: seen.append(step))
    hetloc.audit("two-extremes", "12B", execution=how)
    assert seen[:9] == [(done, 9) for done in range(1, 10)]


def test_a_certificate_is_audited_on_its_own_terms(cli):
    terms = ["--coalition", 2, "--gain", "some", "--require", "pareto", "--reports", "nonempty"]
    cli("design", "xxx", "--objective", "social-cost", *terms, "-o", "c.json")
    found = cli("audit", "c.json", "--json").json
    assert (found["coalition"], found["gain"], list(found["axioms"])) == (2, "some", ["pareto"])
    assert cli("audit", "c.json", "--coalition", 1, "--json").json["coalition"] == 1
    assert hetloc.audit(hetloc.design(Votes(), "max-cost")).ratios["max-cost"].ratio == 2


class AtCustomers(hetloc.Setting):
    name = "at-customers"

    def __call__(self, base):
        return evolve(base, shared=True, sites=base.wanting(0) or base.agents)


@pytest.mark.parametrize("subject", [{"layout": "x.xx"}, {"nodes": 3}, {"instance": "2.21"}])
def test_a_setting_whose_line_depends_on_the_reports_gets_no_verdict(subject):
    first_site = anywhere(lambda line: (line.candidates[0],) * 2)
    with pytest.raises(hetloc.PluginError, match="placements do not depend"):
        hetloc.audit(first_site, setting=AtCustomers(), check="truthful", **subject)


def test_nor_a_design():
    with pytest.raises(hetloc.PluginError, match="placements do not depend"):
        hetloc.design("x.x", "max-cost", setting=AtCustomers())


class Lenient(Votes):
    def is_feasible(self, placement):
        return True


@pytest.mark.parametrize("subject", ["layout", "instance"])
def test_an_outcome_must_be_among_the_placements(subject):
    with pytest.raises(hetloc.PluginError, match=r"accepts only the placements.*\(7\)"):
        hetloc.audit(anywhere(lambda _: (7,)), **{subject: Lenient()})


def test_a_solver_that_misses_the_optimum_is_caught():
    wrong = hetloc.CostObjective("wrong", "sum", solver=lambda line: (2, 1))
    with pytest.raises(hetloc.PluginError, match="beats its optimum"):
        hetloc.audit("rand-opt", "12", objectives=wrong)


def test_sampling_with_more_agents_than_nodes():
    question = {"nodes": 3, "agents": 5, "facilities": 1, "setting": "private-positions"}
    assert hetloc.audit(MEAN, search="random", budget=50, **question).truthful.witness


WEIGHTED = hetloc.Line(first=1, last=3, agents=[1, 3], reports=[{0}] * 2, weights=[5, 1])


def test_weights_are_never_dropped_in_silence(tmp_path):
    with pytest.raises(hetloc.InputError, match="weights"):
        hetloc.Space(WEIGHTED)
    wrapped = hetloc.get_setting("nearest-wanted")(WEIGHTED)
    with pytest.raises(hetloc.InputError, match="weights"):
        hetloc.save(wrapped, tmp_path / "i.json")
    assert hetloc.weights_of(SimpleNamespace(base=wrapped)) == (5, 1)


def test_two_plugins_of_one_name_are_refused():
    twins = [hetloc.CostObjective("twin", combine) for combine in ("sum", "max")]
    with pytest.raises(hetloc.InputError, match="two different"):
        hetloc.audit("rand-opt", nodes=3, objectives=twins)
    with pytest.raises(hetloc.InputError, match="two different"):
        hetloc.compare(["12"], [LEAST, MEAN])


@frozen
class WantedOnly(hetloc.SettingInstance):
    """Places are private and wants are public: only those who want F2 pay for the distance."""

    homes: tuple = ()
    agents = reports = property(lambda self: self.homes)

    def allowed_reports(self):
        return self.ground.nodes

    def with_reports(self, changes):
        return evolve(self, homes=tuple((dict(enumerate(self.homes)) | dict(changes)).values()))

    def cost(self, agent, placement):
        return abs(self.homes[agent] - placement[-1]) * (hetloc.F2 in self.ground.reports[agent])


class PublicWants(hetloc.PrivateSetting):
    name, supports = "public-wants", frozenset(hetloc.Feature)

    def __call__(self, base):
        return WantedOnly(self, evolve(base, shared=True), tuple(base.agents))


@pytest.mark.parametrize("question", [{"nodes": 4, "agents": 2}, {"layout": "x..x"}])
def test_wants_that_a_layout_leaves_blank_give_no_verdict(question):
    mean = anywhere(lambda x: (1, RULES["mean"](x.reports)))
    wanted = PublicWants()(hetloc.Line.parse("2..2"))
    assert not hetloc.audit(mean, layout=wanted, check="truthful").truthful
    with pytest.raises(hetloc.NotApplicableError, match="also reads what the agents want"):
        hetloc.audit(mean, setting=PublicWants(), check="truthful", **question)
    with pytest.raises(AssertionError, match="also reads what the agents want"):
        check_setting(PublicWants())
