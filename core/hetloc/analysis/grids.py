"""The finite part of a continuum that an audit tries."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from typing import Any, TypeVar

from attrs import evolve

from hetloc.errors import InputError
from hetloc.geometry.released import territory
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.domain import Model
from hetloc.protocols.values.plain import at_least
from hetloc.registry.lookup import optional_setting

_Instance = TypeVar("_Instance", bound=Instance)
_LANDMARKS = 40
_STEPS_OF_A_LIE = 12


def _evenly(low: Fraction, high: Fraction, count: int) -> list[Fraction]:
    return [low + (high - low) * Fraction(step, count - 1) for step in range(count)]


def usual_grid_size(setting: Setting | None) -> int:
    """Few enough for seconds. With public places there are far more instances on as many."""
    return 7 if has_private_places(setting) else 5


def _of_size(model: Model, nodes: int | None, setting: Setting | None) -> Metric:
    metric = model.metric
    if metric.places is not None and nodes in (None, len(metric.places)):
        return metric
    if nodes is None:
        nodes = usual_grid_size(setting or optional_setting(model.setting))
    if metric.nodes is not None or not metric.is_line:
        return metric.with_nodes(nodes)
    low, high = map(Fraction, metric.ends or (1, nodes))
    return metric.with_grid(_evenly(low, high, nodes))


def territory_for(
    model: Model, nodes: int | None, setting: Setting | None = None, **population: Any
) -> Territory:
    """An empty territory in a domain's model, with this many nodes or points of a grid.

    With no number, it is on the domain's own metric. Where the model leaves sites or a prediction
    open, they are spread evenly.
    """
    at_least(2, "the number of nodes", nodes)
    metric = _of_size(model, nodes, setting)
    places = metric.places or ()
    if model.sites:
        spread = (Fraction(2 * site + 1, 2 * model.sites) for site in range(model.sites))
        population["sites"] = [_part_way(metric, places, share) for share in spread]
    if model.prediction:
        population["prediction"] = places[len(places) // 3]
    return territory(metric, **{"facilities": model.facilities} | population)


def _part_way(metric: Metric, places: Sequence[Any], share: Fraction) -> Any:
    if metric.nodes is None and metric.is_line:
        return places[0] + share * (places[-1] - places[0])
    return places[int(share * len(places))]


def with_lies_to_try(given: _Instance, setting: Setting | None) -> _Instance:
    """With a grid of false reports, where agents report their places on a continuum."""
    if not isinstance(given, Territory) or not has_private_places(setting):
        return given
    metric = given.metric
    if metric.places is not None:
        return given
    if not metric.is_line:
        raise InputError(f"the {metric} has no grid of places for a search for lies to try")
    points: set[Any] = {*given.agents, *given.sites, given.prediction} - {None}
    marks = sorted(points) or [Fraction(0)]
    reach = (marks[-1] - marks[0]) or 1
    low, high = metric.ends or (marks[0] - reach, marks[-1] + reach)
    few = [*marks[:: len(marks) // _LANDMARKS + 1], marks[-1]]
    between = ((left + right) / 2 for left, right in pairwise(few))
    grid = [*few, *between, *_evenly(Fraction(low), Fraction(high), _STEPS_OF_A_LIE + 1)]
    return evolve(given, metric=metric.with_grid(grid))
