from functools import cache
from types import SimpleNamespace

import pytest

import hetloc

MINE = hetloc.mechanism("mine")(lambda line: (1, 2))


def names():
    return {entry.name for entry in hetloc.plugins().plugins}


@pytest.mark.parametrize("order", [(cache, hetloc.hookimpl), (hetloc.hookimpl, cache)])
def test_a_cached_hook_works(order):
    outer, inner = order
    with hetloc.register(SimpleNamespace(hetloc_mechanisms=outer(inner(lambda: [MINE])))):
        assert "mine" in names()


def test_a_misspelt_optional_hook_and_an_unmarked_one_are_reported():
    misspelt = {"hetloc_objective": hetloc.hookimpl(optionalhook=True)(lambda: [MINE])}
    with pytest.raises(hetloc.PluginError, match="Did you mean hetloc_objectives"):
        hetloc.register(SimpleNamespace(**misspelt))
    working = hetloc.hookimpl(lambda: [MINE])
    for slip in (misspelt, {"hetloc_objectives": lambda: [MINE]}):
        with pytest.warns(UserWarning, match="hetloc_objectives? is never called"):
            hetloc.register(SimpleNamespace(hetloc_mechanisms=working, **slip)).close()


def test_a_wrapper_sees_what_the_others_offer_and_can_change_it():
    @hetloc.hookimpl(wrapper=True)
    def hetloc_mechanisms():
        offered = yield
        return [[rule for rules in offered for rule in rules if rule.name != "rand-avg"], [MINE]]

    before = names()
    with hetloc.register(SimpleNamespace(hetloc_mechanisms=hetloc_mechanisms)):
        assert names() == before - {"rand-avg"} | {"mine"}
    assert names() == before


@pytest.mark.parametrize(
    "hooks",
    [
        {"hetloc_mechanism": lambda: [MINE]},
        {"hetloc_mechanisms": lambda extra: []},
        {"hetloc_mechanisms": lambda: 1 / 0},
        {"hetloc_mechanisms": lambda: MINE},
    ],
)
def test_register_raises_only_its_own_error(hooks):
    marked = {name: hetloc.hookimpl(hook) for name, hook in hooks.items()}
    with pytest.raises(hetloc.PluginError):
        hetloc.register(SimpleNamespace(**marked))
