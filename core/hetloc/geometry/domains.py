"""Domains that fix a whole model: a metric, a setting and the number of facilities."""

from functools import partial
from typing import Any

from hetloc.errors import InputError
from hetloc.geometry.instances import setting_name_of, territory_of
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.values.domain import Domain, Model
from hetloc.protocols.values.plain import at_least
from hetloc.text import counted, quoted


def _is_in(model: Model, instance: Instance) -> bool:
    territory = territory_of(instance)
    if territory is None or type(territory.metric) is not type(model.metric):
        return False
    return (
        (not territory.is_continuous or model.metric.ends in (None, territory.metric.ends))
        and setting_name_of(instance) == model.setting
        and len(instance.facilities) == model.facilities
        and len(instance.agents) >= model.min_agents
        and len(territory.sites) == (model.sites or 0)
        and (territory.prediction is not None or not model.prediction)
    )


def metric_domain(
    metric: Metric,
    setting: str | None = None,
    *,
    facilities: int = 2,
    min_agents: int = 1,
    sites: int | None = None,
    prediction: bool = False,
) -> Domain[Any]:
    """The domain of a mechanism for every metric of the same class as this one.

    Commands use the metric itself where no option names another. The other arguments are as for
    :func:`real_line`.
    """
    if setting is not None and not isinstance(setting, str):
        raise InputError(f"give the setting's name, not {quoted(setting)}")
    at_least(1, "the number of facilities", facilities)
    at_least(0, "the least number of agents", min_agents)
    at_least(1, "the number of sites", sites)
    model = Model(
        metric=metric,
        setting=None if setting == Territory.setting.name else setting,
        facilities=facilities,
        min_agents=min_agents,
        sites=sites,
        prediction=prediction,
    )
    needs = [
        f"{counted(facilities, 'facility')} on the {metric}",
        *[f"the setting {setting}"] * (setting is not None),
        *[f"at least {min_agents} agents"] * (min_agents > 1),
        *[counted(sites or 0, "candidate site")] * (sites is not None),
        *["a prediction"] * prediction,
    ]
    anything: Any = object
    return Domain(", ".join(needs), anything, partial(_is_in, model), model=model)
