"""Audit a mechanism on one instance, or on every instance of a space."""

from collections.abc import Iterable, Sequence
from typing import cast

from attrs import evolve

from hetloc.analysis.auditing.request import Request
from hetloc.analysis.auditing.results import AuditReport
from hetloc.analysis.auditing.subjects import (
    certificate_in,
    narrowed,
    own_space,
    space_to_audit,
)
from hetloc.analysis.claims import Check
from hetloc.analysis.implied import implied_setting, instance_for
from hetloc.analysis.mechanisms import resolve_mechanism
from hetloc.certificates.certificate import Certificate
from hetloc.errors import InputError
from hetloc.io.notes import note
from hetloc.protocols.search import DeviationSearch, SpaceSearch
from hetloc.protocols.values.plain import Cost, Gain, Reports, option
from hetloc.protocols.values.rules import Rules
from hetloc.registry.lookup import exhaustive_search
from hetloc.registry.resolve import (
    AxiomLike,
    MechanismLike,
    ObjectiveLike,
    SettingLike,
    resolve_axioms,
    resolve_search,
    resolve_setting,
)
from hetloc.registry.space import Space
from hetloc.runtime.files import StrPath
from hetloc.runtime.workers import Execution
from hetloc.text import argument


class _DefaultText(str):
    """A default that gives way to a certificate's own choice."""

    __slots__ = ()


class _DefaultNumber(int):
    """Likewise."""


_ANY, _ALL, _ONE = _DefaultText(Reports.ANY), _DefaultText(Gain.ALL), _DefaultNumber(1)


def audit(
    mechanism: MechanismLike | Certificate,
    instance: object = None,
    *,
    nodes: int | None = None,
    agents: int | None = None,
    space: Space | None = None,
    layout: object = None,
    facilities: int | Sequence[str] | None = None,
    shared: bool = False,
    setting: SettingLike | None = None,
    check: Check | str | None = None,
    objectives: ObjectiveLike | Iterable[ObjectiveLike] | None = None,
    require: AxiomLike | Iterable[AxiomLike] = (),
    reports: Reports | str = _ANY,
    cost: Cost | str = Cost.EXPECTED,
    coalition: int = _ONE,
    gain: Gain | str = _ALL,
    search: DeviationSearch | StrPath | None = None,
    seed: int = 0,
    budget: int = 5000,
    time_limit: float | None = None,
    execution: Execution | None = None,
) -> AuditReport:
    """Find the simplest lie or show that there is none, and find the worst ratios.

    Give one of ``instance``, ``nodes``, ``layout`` and ``space``. A mechanism whose domain fixes
    its model needs none. Nor does a certificate, which is then audited on its own layout, by
    default with its own reports, coalitions and axioms.

    :param mechanism: a name, an object, a Python file, or a certificate or its path.
    :param instance: one :class:`Instance`, or anything that :func:`read` takes.
    :param nodes: every instance on a line of exactly this many nodes; for a mechanism on the real
        line, on a grid of as many points.
    :param agents: with ``nodes`` or ``space``, only instances with exactly this many agents.
    :param space: every instance of a :class:`Space`.
    :param layout: every profile on one layout, given as for :func:`design`.
    :param facilities: with ``nodes`` or a ``layout`` in text, their number or their names.
    :param shared: let facilities share a node.
    :param setting: the setting, if not the paper's.
    :param check: ``"truthful"`` or ``"ratio"``, to do only that half of the audit.
    :param objectives: by default all that fit, bar any that the report lists as too slow.
    :param require: axioms to check as well.
    :param reports: ``"nonempty"`` if an agent must want something.
    :param cost: what a lottery costs an agent: ``"expected"`` or ``"at-mean"``.
    :param coalition: the most agents that may lie together.
    :param gain: a group's lie pays if ``"all"`` gain, or if ``"some"`` do and none loses.
    :param search: by default, one that tries every lie.
    :param seed: starts the random numbers of a search that samples.
    :param budget: how many candidates such a search may try.
    :param time_limit: on one instance, seconds for the optima, after which ratios become intervals.
    :param execution: the processes, cluster, checkpoint and progress bar, as an :class:`Execution`.
    """
    chosen, axioms, own = resolve_setting(setting), resolve_axioms(require), Rules()
    designed = certificate_in(mechanism)
    if designed:
        rule = designed.mechanism("designed" if mechanism is designed else str(mechanism))
    else:
        rule = resolve_mechanism(cast("MechanismLike", mechanism))
    model = rule.domain.model
    space = space_to_audit(
        instance, nodes, layout, space, facilities, shared=shared, model=model, setting=chosen
    )
    if instance is None and space is None:
        space, own, axioms = own_space(designed, chosen, axioms)
        chosen = None
    elif not (setting or (space and space.setting)):
        chosen = implied_setting([rule], instance)
        if designed and designed.setting:
            name = str(designed.setting_name)
            note(f"the table was designed in the setting {name}, but no setting is given")
    rules = Rules(
        reports=own.reports if reports is _ANY else reports,
        coalition=own.coalition if coalition is _ONE else coalition,
        gain=own.gain if gain is _ALL else gain,
        cost=cost,
        seed=seed,
        budget=budget,
    )
    only = None if check is None else option(Check, check)
    named = None if search is None else resolve_search(search)
    request = Request(
        mechanism=rule,
        rules=rules,
        search=None if only is Check.RATIO else named or exhaustive_search(rules.coalition),
        explorer=named if isinstance(named, SpaceSearch) else None,
        objectives=() if only is Check.TRUTHFUL else objectives,
        axioms=axioms,
        how=execution or Execution(),
    )
    if space is None:
        if agents is not None:
            raise InputError(
                f"an instance fixes the number of agents; leave {argument('agents')} out"
            )
        return request.on_instance(instance_for([rule], instance, chosen), chosen, time_limit)
    if time_limit is not None:
        raise InputError(f"{argument('time_limit')} is for the optima of one instance")
    space = narrowed(space, chosen, agents)
    if model and space.agents is None and not space.fixed and model.min_agents > space.sizes[-1]:
        space = evolve(space, agents=model.min_agents)
    return request.on_space(space)
