"""Checks an objective against plain enumeration."""

from collections.abc import Iterable, Iterator
from fractions import Fraction

from hetloc.geometry.descriptions import instance_text
from hetloc.protocols.abilities import maximises, supported
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import exact
from hetloc.registry.calls.objectives import optimum_of, value_of, why_unfit
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import everything
from hetloc.registry.resolve import ObjectiveLike, SettingLike, resolve_objective, resolve_setting
from hetloc.testing.failures import as_failure, expect
from hetloc.testing.spaces import small_instances


def check_objective(
    objective: ObjectiveLike,
    *,
    instances: Iterable[Instance] | None = None,
    setting: SettingLike | None = None,
) -> None:
    """Check values for exactness, the optimum against enumeration, and lotteries against pieces.

    :param instances: by default, all of those in the :func:`default_spaces` with up to 3 agents,
        and some with each feature that it supports.
    :param setting: for the default instances. Without one, a :class:`~hetloc.WelfareObjective` is
        checked in each installed setting that has utilities.
    """
    with as_failure():
        measure = resolve_objective(objective)
        chosen = list(
            _fitting(measure, resolve_setting(setting)) if instances is None else instances
        )
        expect(chosen, "there is no instance to check on")
        for instance in chosen:
            _check_on(measure, instance)


def _fitting(objective: Objective, setting: Setting | None) -> Iterator[Instance]:
    is_open = setting is None and maximises(objective)
    for model in everything(Kind.SETTING) if is_open else [setting]:
        for instance in small_instances(model, supported(objective)):
            if why_unfit(objective, instance):
                break
            yield instance


def _check_on(objective: Objective, instance: Instance) -> None:
    where = f"{objective.name} on {instance_text(instance)}"
    best_of, worst_of = (max, min) if maximises(objective) else (min, max)
    values = {p: value_of(objective, instance, Lottery.certain(p)) for p in instance.placements()}
    plain = {placement: objective.value(instance, placement) for placement in values}
    expect(values == plain, f"{where}: value and lottery_value differ on a certain placement")
    best, claimed = best_of(values.values()), optimum_of(objective, instance)
    expect(claimed == best, f"{where}: its optimum is {claimed}, but enumeration gives {best}")
    attained = values[objective.optimum(instance).placement]
    expect(attained == best, f"{where}: its optimal placement has the value {attained}")
    placements = list(values)
    mixed = Lottery.uniform([placements[0], placements[len(values) // 2], *placements[-1:] * 2])
    rows = [(objective.pieces(instance, placement), chance) for placement, chance in mixed]
    if rows[0][0]:
        weighted = [[chance * exact(piece) for piece in pieces or ()] for pieces, chance in rows]
        worst = worst_of(sum(column, Fraction(0)) for column in zip(*weighted, strict=True))
        expect(
            worst == value_of(objective, instance, mixed),
            f"{where}: its pieces do not give its value for {mixed}",
        )
