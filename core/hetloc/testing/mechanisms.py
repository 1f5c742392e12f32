"""Checks a mechanism by exhaustive audits of small spaces."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from attrs import evolve

from hetloc.auditing.api import audit
from hetloc.auditing.results import AuditReport
from hetloc.calling.abilities import features_of, own_cost_at_mean, supported
from hetloc.errors import NotApplicableError
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.setting import Setting
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import everything, get_setting
from hetloc.running.resolve import MechanismLike, SettingLike, resolve_mechanism, resolve_setting
from hetloc.space import Space
from hetloc.testing.failures import as_failure, expect
from hetloc.testing.proofs import prove_again
from hetloc.testing.spaces import default_spaces, featured_spaces, in_setting, one_facility_spaces
from hetloc.values.features import features_text
from hetloc.values.guarantees import Guarantee, RatioBound, Truthful
from hetloc.values.plain import Cost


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
        needs more agents.
    :param spaces: what to cover instead of those, and of the layouts with features.
    :param setting: the setting that it is for, if that is not installed.
    """
    with as_failure():
        rule, given = resolve_mechanism(mechanism), resolve_setting(setting)
        chosen = None if spaces is None else list(spaces)

        def applying(model: Setting | None) -> list[Space]:
            tried = in_setting(model, _spaces(rule, nodes, model) if chosen is None else chosen)
            return [space for space in tried if _audited(rule, space, check="truthful")]

        inside = {given.name if given else None: applying(given)}
        if given is None and not inside[None]:
            inside = {each.name: applying(each) for each in everything(Kind.SETTING)}
        own = [space for some in inside.values() for space in some]
        expect(own, f"{rule.name} applies to no instance tried; pass spaces that it accepts")
        for promise in rule.guarantees:
            if promise.setting is not None and promise.setting not in inside:
                inside[promise.setting] = applying(get_setting(promise.setting))
            covered = own if promise.setting is None else inside[promise.setting]
            _check_guarantee(rule, promise, covered, with_each_feature=chosen is None)
        prove_again(rule)


def _spaces(rule: Mechanism, nodes: int, setting: Setting | None) -> list[Space]:
    agents = max((p.min_agents for p in rule.guarantees if isinstance(p, RatioBound)), default=0)
    spaces = [*default_spaces(max(nodes, agents + 1)), *featured_spaces(supported(rule), agents)]
    return spaces if setting is None else [*one_facility_spaces(nodes), *spaces]


def _audited(mechanism: Mechanism, space: Space, **options: Any) -> AuditReport | None:
    with suppress(NotApplicableError):
        return audit(mechanism, space=space, **options)
    return None


def _example(space: Space) -> Instance:
    return space.layout(space.first_layout())


def _check_guarantee(
    rule: Mechanism, promise: Guarantee, spaces: Sequence[Space], *, with_each_feature: bool
) -> None:
    promised = [space for space in spaces if features_of(_example(space)) <= promise.features]
    tested = [space for space in promised if any(list(_trials(rule, promise, space)))]
    untested = f"no instance tried tests that {rule.name} is {promise}"
    expect(tested, untested)
    if with_each_feature:
        missing = promise.features.difference(*(space.ground.features for space in tested))
        hint = "; is that missing from its supports?" * bool(missing - supported(rule))
        expect(not missing, f"{untested} with {features_text(missing, 'or')}{hint}")


def _trials(mechanism: Mechanism, promise: Guarantee, space: Space) -> Iterator[bool]:
    """Whether each audit had instances to try."""
    false = f"{mechanism.name} declares '{promise}', but"
    run = partial(_audited, mechanism, reports=promise.reports)
    if isinstance(promise, Truthful):
        if promise.cost is Cost.EXPECTED or own_cost_at_mean(_example(space)):
            report = run(space, check="truthful", cost=promise.cost, coalition=promise.coalition)
            witness = report and report.truthful.witness
            expect(not witness, f"{false} it can be manipulated. {witness}")
            yield bool(report)
    elif promise.shared == space.ground.shared:
        for size in filter(None, space.sizes):
            if (limit := promise.limit(size)) is not None:
                sized = space if space.fixed else evolve(space, agents=size)
                report = run(sized, check="ratio", objectives=promise.objective)
                for worst in report.ratios.values() if report else ():
                    expect(worst.ratio <= limit, f"{false} {worst}")
                    yield True
