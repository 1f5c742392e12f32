"""Checks a mechanism by exhaustive audits of small spaces."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import Any

from attrs import evolve

from hetloc.analysis.auditing.api import audit
from hetloc.analysis.grids import territory_for
from hetloc.analysis.mechanisms import resolve_mechanism
from hetloc.errors import InputError, NotApplicableError
from hetloc.geometry.instances import features_of, features_of_domain, is_within, territory_of
from hetloc.protocols.abilities import has_private_places, own_cost_at_mean, supported
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.domain import Model
from hetloc.protocols.values.features import features_text
from hetloc.protocols.values.guarantees import Guarantee, RatioBound, Truthful
from hetloc.protocols.values.plain import Cost, Reports
from hetloc.registry.calls.mechanisms import applies
from hetloc.registry.calls.objectives import optimum_of
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import everything, get_objective, get_setting, optional_setting
from hetloc.registry.resolve import MechanismLike, SettingLike, resolve_setting
from hetloc.registry.space import Space
from hetloc.testing.failures import as_failure, expect
from hetloc.testing.proofs import prove_again
from hetloc.testing.spaces import default_spaces, featured_spaces, in_setting, one_facility_spaces


def check_mechanism(
    mechanism: MechanismLike,
    *,
    nodes: int = 5,
    spaces: Iterable[Space] | None = None,
    setting: SettingLike | None = None,
) -> None:
    """Check that every outcome is feasible, exact and repeatable, and every guarantee true.

    Outcomes are checked with each feature that it supports, and a guarantee in its own setting and
    with each of its features. One that no instance puts to the test fails. One that says that it
    is machine-proved is proved again.

    :param nodes: the longest of the :func:`default_spaces`. It grows to fit a guarantee that
        needs more agents. Where agents report their places, there are up to 3 of them. A
        domain that fixes a model is tried on this many nodes, or points of a grid.
    :param spaces: what to cover instead of those, and of the layouts with features.
    :param setting: the setting that it is for, if that is not installed.
    """
    with as_failure():
        rule, given = resolve_mechanism(mechanism), resolve_setting(setting)
        chosen = None if spaces is None else list(spaces)
        if model := rule.domain.model:
            given = given or optional_setting(model.setting)
            chosen = _spaces_in(rule, model, nodes, given) if chosen is None else chosen

        def applying(each: Setting | None) -> list[Space]:
            tried = _spaces(rule, nodes, each) if chosen is None else in_setting(each, chosen)
            return [space for space in tried if _applies_in(rule, space)]

        inside = {given.name if given else None: applying(given)}
        if given is None and not inside[None]:
            inside = {each.name: applying(each) for each in everything(Kind.SETTING)}
        own = [space for some in inside.values() for space in some]
        expect(own, f"{rule.name} applies to no instance tried; pass spaces that it accepts")
        unaudited = {id(space): space for space in own}
        for guarantee in rule.guarantees:
            if guarantee.setting is not None and guarantee.setting not in inside:
                inside[guarantee.setting] = applying(get_setting(guarantee.setting))
            covered = own if guarantee.setting is None else inside[guarantee.setting]
            tested = _check_guarantee(rule, guarantee, covered, with_each_feature=chosen is None)
            if isinstance(guarantee, Truthful) and guarantee.reports is Reports.ANY:
                for space in tested:
                    unaudited.pop(id(space), None)
        for space in unaudited.values():
            audit(rule, space=space, check="truthful")  # it checks each outcome on its way
        prove_again(rule)


def _spaces_in(rule: Mechanism, model: Model, nodes: int, setting: Setting | None) -> list[Space]:
    """Each small number of agents that the domain and the guarantees speak of."""
    fewest = {max(model.min_agents, 1)}
    fewest |= {each.min_agents for each in rule.guarantees if isinstance(each, RatioBound)}
    sizes = sorted(size for size in {1, 2, 3, *fewest} if size >= max(model.min_agents, 1))
    try:
        territory = territory_for(model, nodes)
    except InputError:  # the metric comes in no such size
        territory = territory_for(model, None, setting)
    return [Space(territory, agents=size, setting=setting) for size in sizes]


def _spaces(rule: Mechanism, nodes: int, setting: Setting | None) -> list[Space]:
    agents = max((p.min_agents for p in rule.guarantees if isinstance(p, RatioBound)), default=0)
    spaces = [*default_spaces(max(nodes, agents + 1)), *featured_spaces(supported(rule), agents)]
    if setting is None:
        return spaces
    spaces = in_setting(setting, [*one_facility_spaces(nodes), *spaces])
    if not has_private_places(setting):
        return spaces
    # There is room for ever more agents, and each multiplies the profiles by the number of nodes.
    sizes = range(1, max(agents, 3) + 1)
    free = [evolve(space, agents=n) for space in spaces if not space.fixed for n in sizes]
    return free + [space for space in spaces if space.fixed and space.sizes[0] in sizes]


def _in_domain(rule: Mechanism, space: Space, reports: Reports) -> Iterator[Instance]:
    return filter(partial(applies, rule), space.instances(reports))


def _applies_in(rule: Mechanism, space: Space) -> bool:
    return next(_in_domain(rule, space, Reports.ANY), None) is not None


def _example(space: Space) -> Instance:
    return space.layout(space.first_layout())


def _check_guarantee(
    rule: Mechanism, guarantee: Guarantee, spaces: Sequence[Space], *, with_each_feature: bool
) -> list[Space]:
    """Returns the spaces that put it to the test."""
    covered = guarantee.features | features_of_domain(rule)
    promised = [space for space in spaces if features_of(_example(space)) <= covered]
    tested = [space for space in promised if any(list(_trials(rule, guarantee, space)))]
    untested = f"no instance tried tests that {rule.name} is {guarantee}"
    expect(tested, untested)
    if with_each_feature:
        missing = guarantee.features.difference(*(space.ground.features for space in tested))
        if (setting := tested[0].setting) is not None:
            missing &= supported(setting)  # no instance in it has the others
        hint = "; is that missing from its supports?" * bool(missing - supported(rule))
        expect(not missing, f"{untested} with {features_text(missing, 'or')}{hint}")
    return tested


def _trials(rule: Mechanism, guarantee: Guarantee, space: Space) -> Iterator[bool]:
    """Whether each audit had instances to try."""
    if isinstance(guarantee, Truthful):
        if guarantee.cost is Cost.EXPECTED or own_cost_at_mean(_example(space)):
            yield _trial(rule, guarantee, space)
    elif space.ground.is_continuous or guarantee.shared == space.ground.shared:
        for size in filter(None, space.sizes):
            if guarantee.limit(size) is not None:
                yield _trial(rule, guarantee, space if space.fixed else evolve(space, agents=size))


def _trial(rule: Mechanism, guarantee: Guarantee, space: Space) -> bool:
    try:
        fault = _fault(rule, guarantee, space)
    except NotApplicableError:
        return False
    if guarantee.where or (isinstance(guarantee, RatioBound) and guarantee.consistency):
        inside = filter(
            partial(_is_promised, guarantee), _in_domain(rule, space, guarantee.reports)
        )
        if (first := next(inside, None)) is None:
            return False
        if fault:  # it may lie outside the part that the guarantee is about
            faults = (_fault(rule, guarantee, each) for each in chain([first], inside))
            fault = next(filter(None, faults), None)
    expect(not fault, f"{rule.name} declares '{guarantee}', but {fault}")
    return True


def _is_promised(guarantee: Guarantee, instance: Instance) -> bool:
    if not is_within(instance, guarantee.where):
        return False
    if not (isinstance(guarantee, RatioBound) and guarantee.consistency):
        return True
    territory, objective = territory_of(instance), get_objective(guarantee.objective)
    if territory is None or territory.prediction is None:
        return False
    predicted = (territory.prediction,)
    return instance.is_feasible(predicted) and objective.value(instance, predicted) == optimum_of(
        objective, instance
    )


def _fault(rule: Mechanism, guarantee: Guarantee, subject: Space | Instance) -> str | None:
    """A counterexample, if there is one. For a ratio, a space must have one number of agents."""
    if isinstance(subject, Space):
        run, agents = (
            partial(audit, rule, space=subject, reports=guarantee.reports),
            subject.sizes[0],
        )
    else:
        run, agents = partial(audit, rule, subject, reports=guarantee.reports), len(subject.agents)
    if isinstance(guarantee, Truthful):
        lies: dict[str, Any] = {
            "cost": guarantee.cost,
            "coalition": guarantee.coalition,
            "gain": guarantee.gain,
        }
        report = run(check="truthful", **lies)
        witness = report.truthful.witness
        return f"it can be manipulated. {witness}" if witness else None
    [worst] = run(check="ratio", objectives=guarantee.objective).ratios.values()
    limit = guarantee.limit(agents)
    return str(worst) if limit is not None and worst.ratio > limit else None
