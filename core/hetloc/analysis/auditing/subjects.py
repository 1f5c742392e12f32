"""Works out which space an audit is asked to cover."""

import os
from collections.abc import Sequence

from attrs import evolve

from hetloc.analysis.grids import territory_for
from hetloc.analysis.mechanisms import is_certificate_path
from hetloc.certificates.certificate import Certificate
from hetloc.errors import InputError
from hetloc.geometry.line import Line
from hetloc.geometry.territory import Territory
from hetloc.io.options import ReadOptions
from hetloc.io.sources import as_instance, only, read_with
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.domain import Model
from hetloc.protocols.values.plain import at_least
from hetloc.protocols.values.rules import Rules
from hetloc.registry.lookup import get_axiom
from hetloc.registry.space import Space
from hetloc.text import argument


def space_to_audit(
    instance: object,
    nodes: int | None,
    layout: object,
    space: Space | None,
    facilities: int | Sequence[str] | None,
    *,
    shared: bool,
    model: Model | None,
    setting: Setting | None,
) -> Space | None:
    """None for one instance, or if nothing was given and the mechanism's domain has no model."""
    if sum(given is not None for given in (instance, nodes, layout, space)) > 1:
        raise InputError("say what to audit: give exactly one of instance, nodes, layout and space")
    if isinstance(instance, int):
        raise InputError(f"{instance} is no instance; write nodes={instance}, or notation as text")
    if model and instance is None and layout is None and space is None:
        given = {"shared": shared} | ({} if facilities is None else {"facilities": facilities})
        return Space(territory_for(model, nodes, setting, **given))
    if nodes is not None:
        at_least(2, "the number of nodes", nodes)
        count = 2 if facilities is None else facilities
        return Space(Line(first=1, last=nodes, facilities=count, shared=shared))
    if layout is not None and (
        isinstance(layout, Territory) or not hasattr(layout, "with_reports")
    ):
        options = ReadOptions(facilities=facilities, shared=shared, layout=True)
        return Space.of(only(read_with(layout, options), layout))
    if facilities is not None or shared:
        raise InputError(
            f"{argument('facilities')} and {argument('shared', True)} need nodes or a layout"
        )
    return space if layout is None else Space.of(as_instance(layout))


def own_space(
    certificate: Certificate | None, setting: Setting | None, axioms: list[Axiom]
) -> tuple[Space, Rules, list[Axiom]]:
    """What a certificate is about. The setting and the axioms, if given, replace its own."""
    if certificate is None:
        ways = (argument(name) for name in ("instance", "nodes", "layout"))
        raise InputError(
            f"say what to audit: {', '.join(ways)} or {argument('space', flag='--network')}"
        )
    space = Space.of(certificate.layout, setting) if setting else certificate.space()
    rules = Rules(
        reports=certificate.reports, coalition=certificate.coalition, gain=certificate.gain
    )
    return space, rules, axioms or list(map(get_axiom, certificate.axioms))


def certificate_in(given: object) -> Certificate | None:
    """The certificate, if one or its path was given for a mechanism."""
    if isinstance(given, Certificate):
        return given
    if isinstance(given, str | os.PathLike) and is_certificate_path(os.fspath(given)):
        from hetloc.certificates.format import load_certificate  # slow to import

        return load_certificate(given)
    return None


def narrowed(space: Space, setting: Setting | None, agents: int | None) -> Space:
    if setting and space.setting:
        raise InputError(f"the space has a setting already; leave {argument('setting')} out")
    return evolve(
        space, setting=setting or space.setting, agents=space.agents if agents is None else agents
    )
