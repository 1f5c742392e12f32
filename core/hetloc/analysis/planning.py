"""What a planner has already: facilities that exist, and a plan to score."""

import shlex
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import TypeAlias

from attrs import evolve

from hetloc.errors import InputError
from hetloc.geometry.instances import territory_of
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.instance import Instance
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.fields import number_from
from hetloc.protocols.values.lottery import placement_text
from hetloc.protocols.values.plain import Node, Placement
from hetloc.registry.calls.mechanisms import why_infeasible
from hetloc.text import argument, counted, listed, quoted, suggestion

Sites: TypeAlias = Mapping[str, Node] | Iterable[Node] | Node
"""Sites alone, or by their facilities' names. Text of the form ``NAME=SITE`` names one too."""


def listed_sites(sites: Sites) -> Mapping[str, Node] | list[Node]:
    if isinstance(sites, Mapping):
        return sites
    return list(sites) if isinstance(sites, Iterable) and not isinstance(sites, str) else [sites]


def _site(territory: Territory, given: object) -> Node:
    metric, site = territory.metric, given
    if isinstance(given, str) and not metric.has_node(given):
        called = [node for node, name in territory.site_names.items() if name == given]
        if len(called) > 1:
            raise InputError(f"several sites are called {quoted(given)}: {listed(called)}")
        if called:
            return called[0]
        with suppress(InputError):
            site = number_from(given.strip())
    if not metric.has_node(site):
        raise InputError(f"there is no site {quoted(given)}{_how_to_name(territory, str(given))}")
    return metric.as_point(site)


def _how_to_name(territory: Territory, given: str) -> str:
    metric = territory.metric
    names = [] if metric.is_line else list(map(str, metric.nodes or ()))
    names += territory.site_names.values()
    if alike := [name for name in names if name.startswith(f"{given} (")]:
        return f"; say which of {listed(map(quoted, alike[:10]), 'or')}"
    if near := suggestion(given, names):
        return f".{near}"
    if metric.is_line:
        return f"; it must be on the line, which {argument('line')} and {argument('step')} set"
    if not names:
        return ""
    where = f"the {argument('sites')} file" if territory.sites else "the input, with the weight 0"
    can_add = not metric.edges and Feature.DISTANCE_TABLE not in metric.features
    return f"; name one, such as {quoted(names[0])}" + f", or add a row for it to {where}" * can_add


def _by_name(territory: Territory, sites: Sites) -> list[tuple[str | None, Node]]:
    if isinstance(sites, Mapping):
        return [(name, _site(territory, site)) for name, site in sites.items()]
    pairs: list[tuple[str | None, Node]] = []
    for site in listed_sites(sites):
        name = None
        if isinstance(site, str) and "=" in site and not territory.metric.has_node(site):
            starts = (each for each in territory.facilities if site.startswith(f"{each}="))
            name = max(starts, key=len, default=site.partition("=")[0])
        pairs.append((name, _site(territory, site if name is None else str(site)[len(name) + 1 :])))
    return pairs


def _assigned(
    territory: Territory, pairs: Sequence[tuple[str | None, Node]], free: Sequence[int], option: str
) -> dict[int, Node]:
    """Each site under its facility. One without a name takes the first free facility."""
    names, assigned = territory.facilities, {}
    for name, site in pairs:
        if name is not None:
            if name not in names:
                raise InputError(f"no facility is called {quoted(name)}; there is {listed(names)}")
            if names.index(name) in assigned:
                raise InputError(f"{argument(option)} gives two sites for {quoted(name)}")
            assigned[names.index(name)] = site
    unnamed = [site for name, site in pairs if name is None]
    left = [facility for facility in free if facility not in assigned]
    if len(unnamed) > len(left):
        raise InputError(
            f"{argument(option)} gives {counted(len(pairs), 'site')}, but there is room for only "
            f"{len(free)}; existing facilities count in {argument('facilities')}"
        )
    return assigned | dict(zip(left, unnamed, strict=False))


def with_existing(instance: Instance, sites: Sites, setting: Setting | None) -> Instance:
    """The territory with these facilities built. Their sites become candidates if they are not."""
    if not (sites := listed_sites(sites)):
        return instance
    if not isinstance(instance, Territory):
        raise InputError(f"give {argument('existing')} before the setting is applied")
    pairs, built = _by_name(instance, sites), dict(instance.existing)
    free = [facility for facility in range(len(instance.facilities)) if facility not in built]
    unnamed = [site for name, site in pairs if name is None]
    are_alike = has_private_places(setting) or all(
        len(report) in (0, len(instance.facilities)) for report in set(instance.reports)
    )
    if unnamed and not are_alike:
        example = f"{instance.facilities[0]}={unnamed[0]}"
        raise InputError(
            "agents want different facilities, so say which one exists, as in "
            + argument("existing", [example], flag=f"--existing {shlex.quote(example)}")
        )
    built |= _assigned(instance, pairs, free, "existing")
    candidates = {*instance.sites, *built.values()} if instance.sites else ()
    return evolve(instance, existing=built, sites=candidates)


def planned(instance: Instance, sites: Sites) -> Placement:
    """The placement that a plan stands for, checked to be feasible."""
    if (territory := territory_of(instance)) is None:
        raise InputError(f"{argument('plan')} needs an instance on a metric")
    pairs, built = _by_name(territory, sites), dict(territory.existing)
    everything = range(len(territory.facilities))
    if len(pairs) == len(everything):  # it repeats the existing facilities, in any order
        for site in built.values():
            if (None, site) in pairs:
                pairs.remove((None, site))
    free = [facility for facility in everything if facility not in built]
    chosen = built | _assigned(territory, pairs, free, "plan")
    if missing := [territory.facilities[at] for at in everything if at not in chosen]:
        raise InputError(f"{argument('plan')} gives no site for {listed(missing)}")
    placement = tuple(chosen[facility] for facility in everything)
    if not instance.is_feasible(placement):
        cause = why_infeasible(instance, placement)
        raise InputError(f"the plan {placement_text(placement)} is infeasible{cause}")
    return placement
