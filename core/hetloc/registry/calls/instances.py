"""The checked ways to ask an instance for its reports and costs."""

import operator
from collections.abc import Callable, Hashable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import Any, cast

from hetloc.errors import InputError, PluginError, TooLargeError, UnreachableError
from hetloc.geometry.descriptions import agent_label
from hetloc.geometry.instances import territory_of
from hetloc.protocols.abilities import has_utilities, own_cost_at_mean
from hetloc.protocols.instance import Instance, UtilityInstance
from hetloc.protocols.values.lottery import Lottery, as_lottery
from hetloc.protocols.values.plain import Cost, Number, Placement, Reports, exact, option
from hetloc.text import argument

MAX_REPORTS = 100_000
_NOTHING: Hashable = frozenset()


def report_space(instance: Instance, reports: Reports) -> tuple[Any, ...]:
    if type(instance.with_reports({})) is not type(instance):
        name = type(instance).__name__
        raise PluginError(f"{name}.with_reports must return a {name}, or its costs would be lost")
    allowed, reports = instance.allowed_reports(), option(Reports, reports)
    if not hasattr(allowed, "__len__"):
        name = type(instance).__name__
        raise PluginError(f"{name}.allowed_reports must return a sequence, such as a list")
    if len(allowed) > MAX_REPORTS:
        raise TooLargeError(f"an agent has {len(allowed):,} reports; the limit is {MAX_REPORTS:,}")
    return tuple(report for report in allowed if reports is Reports.ANY or report != _NOTHING)


def check_reports(instance: Instance, reports: Reports) -> None:
    if reports is Reports.NONEMPTY and _NOTHING in instance.reports:
        idle = list(instance.reports).index(_NOTHING)
        raise InputError(
            f"{agent_label(instance, idle)} wants nothing, which nonempty reports rule out; "
            f"use {argument('reports', 'any')}"
        )


def all_profiles(layout: Instance, reports: Sequence[Hashable]) -> Iterator[Instance]:
    """The first agent's report changes most slowly."""
    for profile in product(reports, repeat=len(layout.agents)):
        yield layout.with_reports(dict(enumerate(profile)))


def placement_cost(instance: Instance, agent: int, placement: Placement) -> Number:
    """Her cost, or minus her utility, so that less is always better."""
    if has_utilities(instance):
        return -exact(cast("UtilityInstance", instance).utility(agent, placement))
    return exact(instance.cost(agent, placement))


def agent_cost(
    instance: Instance, agent: int, lottery: Lottery | Placement, cost: Cost | str = Cost.EXPECTED
) -> Fraction:
    """What an agent pays under a lottery, in either reading of cost; or minus her utility."""
    lottery = as_lottery(lottery)
    if cost is Cost.EXPECTED or option(Cost, cost) is Cost.EXPECTED:
        costs = [placement_cost(instance, agent, placement) for placement in lottery.placements]
        return Fraction(sum(map(operator.mul, costs, lottery.weights)), sum(lottery.weights))
    return Fraction(exact(mean_cost_function(instance)(agent, lottery)))


def mean_cost_function(instance: Instance) -> Callable[[int, Lottery], Number]:
    function = own_cost_at_mean(instance)
    if function is None:
        raise InputError(
            "the cost at-mean needs mean positions, which only a line with the paper's cost has; "
            "use the cost expected"
        )
    return function


def require_a_way(instance: Instance, lottery: Lottery, name: str) -> None:
    """Refuse an outcome under which someone's cost rests on a pair with no way between them."""
    territory = territory_of(instance)
    if territory is None or (no_way := territory.metric.no_way) is None:
        return
    for agent, placement in product(range(len(instance.agents)), lottery.placements):
        if not -no_way < placement_cost(instance, agent, placement) < no_way:
            raise UnreachableError(
                f"{name} leaves {agent_label(instance, agent)} with no way to a facility that she "
                "needs; more facilities or sites may help"
            )
