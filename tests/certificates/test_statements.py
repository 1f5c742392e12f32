"""A theorem names all that it assumes."""

import copy
import itertools
import re
from collections import defaultdict
from fractions import Fraction

import pytest

import hetloc
from tests.designing.made_up import Costs

PRIVATE = "private-positions"


def on(metric, agents, **population):
    population = {"reports": [()] * len(agents), "facilities": 1} | population
    return hetloc.territory(metric, agents=agents, **population)


def path(count, last_length=1, **options):
    edges = [(at, at + 1, 1) for at in range(1, count - 1)]
    return hetloc.Graph([*edges, (count - 1, count, last_length)], **options)


def table(far):
    return hetloc.Distances({("a", "p"): 1, ("a", "q"): 2, ("b", "p"): far, ("b", "q"): 1})


LINE, LONG = hetloc.DiscreteLine(1, 4), 150
RING = [(1, 2), (2, 3), (3, 4), (4, 1)]
LAYOUTS = [
    on(LINE, [1, 2]),
    on(LINE, [1, 3]),
    on(LINE, [1, 2], sites=[1, 4]),
    on(LINE, [1, 2], sites=[2, 4]),
    on(LINE, [1, 2], weights=[1, 2]),
    on(LINE, [1, 2], weights=[1, 3]),
    on(LINE, [1, 2], prediction=2),
    on(LINE, [1, 2], prediction=3),
    on(LINE, [1, 2], facilities=2),
    on(LINE, [1, 2], facilities=2, shared=True),
    on(LINE, [1, 2], facilities=2, existing=[(0, 3)]),
    on(LINE, [1, 2], facilities=2, existing=[(1, 3)]),
    on(LINE, [1, 2], facilities=["park", "school"]),
    on(LINE, [1, 2], facilities=["school", "park"]),
    on(hetloc.DiscreteLine(2, 5), [2, 3]),
    on(hetloc.DiscreteLine(Fraction(1, 2), 2, Fraction(1, 2)), [1, 2]),
    on(path(4), [1, 2]),
    on(path(4, 5), [1, 2]),
    on(hetloc.Graph(RING), [1, 2]),
    on(hetloc.Graph(RING, directed=True), [1, 2]),
    on(hetloc.Graph(RING, zones=[3]), [1, 2]),
    on(path(LONG), [1, 2]),
    on(path(LONG, 2), [1, 2]),
    on(table(2), ["a", "b"]),
    on(table(3), ["a", "b"]),
    Costs((((0, 1), (1, 0)),), (0,)),
    Costs((((0, 2), (1, 0)),), (0,)),
]
DEMANDS = [
    {},
    {"randomized": True},
    {"reports": "nonempty"},
    {"setting": "nearest-wanted"},
    {"setting": PRIVATE},
    {"coalition": 2},
    {"coalition": 3},
    {"coalition": 2, "gain": "some"},
    {"require": "pareto"},
    {"require": ["pareto", "unanimity"]},
]


@hetloc.objective("total", supports=[*hetloc.Feature, "existing"])
def total(instance, placement):
    return sum(instance.cost(agent, placement) for agent in range(len(instance.agents)))


@pytest.fixture(autouse=True)
def registered():
    with hetloc.register(total):
        yield


def statements(certificate):
    """Each form of it, without the answer."""
    plain = hetloc.explain(certificate).splitlines()[0]
    latex = hetloc.explain(certificate, latex=True).splitlines()[2]
    caption = re.search(r"\\caption.*? ratio is", certificate.table("latex"))[0]
    forms = [str(certificate), str(hetloc.verify(certificate)), plain, latex, caption]
    return [re.sub(r"(is exactly|is at least|ratio below) .*", "", each) for each in forms]


def test_no_two_questions_share_a_statement():
    questions = [(layout, {}) for layout in LAYOUTS]
    questions += itertools.product(["xx.", LAYOUTS[4]], DEMANDS[1:])
    askers = defaultdict(list)
    for layout, demands in questions:
        for form in enumerate(statements(hetloc.design(layout, "total", **demands))):
            askers[form].append((layout, demands))
    assert [form for form, asked in askers.items() if len(asked) > 1] == []


def test_sites_that_change_the_answer_change_the_theorem():
    free, sited = (hetloc.design(LAYOUTS[at], "social-cost", setting=PRIVATE) for at in (0, 2))
    assert (free.lower, sited.lower) == (1, 2)
    assert all("facilities only at 1 and 4" in each for each in statements(sited))


@pytest.mark.parametrize("layout", LAYOUTS[4:], ids=range(4, len(LAYOUTS)))
def test_a_stored_certificate_has_the_same_statement(layout, tmp_path):
    found = hetloc.design(layout, "total")
    hetloc.save_certificate(found, tmp_path / "c.json")
    assert hetloc.verify(tmp_path / "c.json").to_json()["statement"] == str(found)


def test_a_table_with_an_unreachable_site_is_refused():
    gaps = hetloc.Distances({("a", "p"): 1, ("a", "q"): 2, ("b", "q"): 1}, no_way=100)
    with pytest.raises(hetloc.InputError, match="no way from 'b' to 'p'"):
        hetloc.design(on(gaps, ["a", "b"]), "social-cost")


def test_a_small_network_is_given_in_full():
    assert str(hetloc.design(on(path(3, 5), [1, 3], weights=[2, 0.5]), "max-cost")).startswith(
        "On a network of 3 nodes with 2 agents and 1 facility (edges 1 to 2 and 2 to 3 of length "
        "5; agents at 1 and 3; weights 2 and 0.5) with any reports, the best max-cost ratio"
    )


class Dearer(hetloc.CostSetting):
    name = "nearest-wanted"

    def cost(self, distances):
        return distances.get(0, 0) + 2 * distances.get(1, 0)


@pytest.mark.parametrize(
    ("option", "namesake"),
    [
        ("objective", hetloc.CostObjective("max-cost", "sum")),
        ("objective", hetloc.objective("max-cost")(total.value)),
        ("setting", Dearer()),
        ("require", hetloc.axiom("pareto")(lambda instance, placement: True)),
    ],
)
def test_a_namesake_is_not_passed_off_as_the_installed_plugin(option, namesake):
    def said(part):
        return statements(hetloc.design("xxx", **{"objective": "social-cost", option: part}))

    assert all(f"{namesake.name} (not the installed one)" in each for each in said(namesake))
    assert not any("installed" in each for each in said(namesake.name))


def test_a_copy_of_an_installed_plugin_is_no_namesake():
    setting = copy.deepcopy(hetloc.get_setting("nearest-wanted"))
    assert "installed" not in str(hetloc.design("xx", copy.deepcopy(total), setting=setting))


def test_an_objective_that_starts_with_a_vowel_takes_an():
    found = hetloc.design("xxx", hetloc.CostObjective("egal", "max"))
    assert "has an egal ratio below 2" in hetloc.explain(found)
