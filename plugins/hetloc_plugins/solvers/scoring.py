"""All agents' costs at once, a facility at a time."""

import operator
from collections import defaultdict
from functools import lru_cache

from hetloc import Instance, Number, Placement, Report, Territory
from hetloc_plugins.solvers.model import Model, Rule, model_of
from hetloc_plugins.solvers.strategy import DEFAULT

_FEW_DISTANCES = 20_000
"""Below this, importing numpy would take longer than asking each agent."""


def total_cost(instance: Instance, placement: Placement) -> Number | None:
    """The weighted sum of the costs; None if there is no quicker way than to ask each agent."""
    if (model := _crowded(instance)) is None:
        return None
    territory = model.territory
    costs = _units(territory, model.rule, tuple(placement))
    total: Number = sum(map(operator.mul, costs, territory.weights) if territory.weights else costs)
    return total * territory.unit


def worst_cost(instance: Instance, placement: Placement) -> Number | None:
    """The largest cost; None if there is no quicker way than to ask each agent."""
    if (model := _crowded(instance)) is None:
        return None
    return max(_units(model.territory, model.rule, tuple(placement))) * model.territory.unit


def _crowded(instance: Instance) -> Model | None:
    if len(instance.agents) * len(instance.facilities) < _FEW_DISTANCES:
        return None
    model = model_of(instance, DEFAULT)
    # Under the paper's cost, a line has quicker ways of its own.
    is_quick = model and model.rule is Rule.SUM and model.territory.metric.is_line
    return None if is_quick else model


@lru_cache(maxsize=4)
def _units(territory: Territory, rule: Rule, placement: Placement) -> list[int]:
    import numpy as np

    from hetloc_plugins.solvers.clients import wants_table
    from hetloc_plugins.solvers.problem import JOIN, widened

    metric = territory.metric
    if rule is Rule.NEAREST and len(set(filter(None, territory.reports))) <= len(placement):
        costs = np.zeros(len(territory.agents), dtype=object)
        groups: dict[Report, list[int]] = defaultdict(list)
        for agent, report in enumerate(territory.reports):
            groups[report].append(agent)
        groups.pop(frozenset(), None)
        for report, agents in groups.items():
            homes = [territory.agents[agent] for agent in agents]
            costs[agents] = metric.units_to_nearest(homes, [placement[at] for at in report])
        return list(costs.tolist())
    wants = wants_table(territory.reports, len(placement))
    costs, is_served = np.zeros(len(wants), dtype=np.int64), np.zeros(len(wants), dtype=bool)
    for site, column in zip(placement, wants.T, strict=True):
        if len(served := np.flatnonzero(column)):
            away = widened(metric.unit_matrix(territory.agents, [site])[served, 0], len(placement))
            costs = costs.astype(np.result_type(costs, away), copy=False)
            costs[served] = np.where(is_served[served], JOIN[rule](costs[served], away), away)
            is_served[served] = True
    return list(costs.tolist())
