"""Writes the page: its markup, style, script and numbers in one file."""

import base64
import hashlib
import json
from collections.abc import Callable, Iterable
from html import escape
from importlib.resources import files
from string import Template

from attrs import evolve

from hetloc.analysis.auditing.subjects import narrowed, space_to_audit
from hetloc.analysis.grids import with_lies_to_try
from hetloc.analysis.implied import implied_setting, instance_for
from hetloc.analysis.mechanisms import resolve_mechanism
from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.values.plain import Cost, Reports
from hetloc.protocols.values.rules import Rules
from hetloc.registry.calls.objectives import without_optimum
from hetloc.registry.calls.settings import in_setting
from hetloc.registry.resolve import (
    MechanismLike,
    ObjectiveLike,
    SettingLike,
    fitting_objectives,
    resolve_setting,
)
from hetloc.registry.space import Space
from hetloc.rendering.explore.cases import MAX_STATES, Cases
from hetloc.runtime.files import StrPath, check_writable, write_atomically
from hetloc.text import argument, listed, printable

USUAL_NODES = 5
_USUAL_AGENTS = 3


def explore(
    mechanism: MechanismLike,
    path: StrPath | None = None,
    *,
    nodes: int | None = None,
    agents: int | None = None,
    instance: object = None,
    space: Space | None = None,
    facilities: int | None = None,
    setting: SettingLike | None = None,
    objectives: ObjectiveLike | Iterable[ObjectiveLike] | None = None,
    reports: Reports | str = Reports.ANY,
    cost: Cost | str = Cost.EXPECTED,
    progress: Callable[[int, int], object] | None = None,
) -> str:
    """One self-contained HTML page on which to try a mechanism, also written to ``path``.

    It holds up to 250,000 states, each an instance with at most one lie.

    :param mechanism: a name, an object or a Python file.
    :param path: the file to write.
    :param nodes: the length of the line, by default 5; on the real line, the points of a grid.
    :param agents: exactly so many. By default there are three where agents may share a place, and
        otherwise any number.
    :param instance: keep its agents, and start from their reports.
    :param space: every instance of a :class:`Space`.
    :param facilities: how many facilities there are.
    :param setting: the setting, if not the paper's.
    :param objectives: names, objects or Python files; by default all that fit.
    :param reports: ``"nonempty"`` if an agent must want something.
    :param cost: what a lottery costs an agent: ``"expected"`` or ``"at-mean"``.
    :param progress: called from time to time with the work done, and the total.
    """
    rule, rules = resolve_mechanism(mechanism), Rules(reports=reports, cost=cost)
    if path is not None:
        check_writable(path)
    model = rule.domain.model
    chosen = resolve_setting(setting)
    if not (chosen or (space and space.setting)):
        chosen = implied_setting([rule], instance)
    if instance is None and space is None and model is None:
        nodes = USUAL_NODES if nodes is None else nodes
    space = space_to_audit(
        instance, nodes, None, space, facilities, shared=False, model=model, setting=chosen
    )
    given = None
    if space is None:
        if not isinstance(given := instance_for([rule], instance, chosen), Territory):
            raise InputError(f"a page needs agents on a metric; give {argument('setting')} apart")
        space = Space.of(given)
    space = narrowed(space, chosen, agents)
    space = evolve(space, ground=with_lies_to_try(space.ground, space.setting))
    if len(space.sizes) > 1 and (has_private_places(space.setting) or space.ground.is_continuous):
        space = evolve(space, agents=max(_USUAL_AGENTS, model.min_agents if model else 1))
    example = space.layout(space.first_layout())
    measures, _ = fitting_objectives(objectives, example)
    unscored = without_optimum(measures, example)
    if unscored and objectives is not None:
        name, reason = next(iter(unscored.items()))
        raise TooLargeError(f"{name} cannot be shown, as {reason}; leave it out")
    cases = Cases(rule, space, [each for each in measures if each.name not in unscored], rules)
    start = None if given is None else cases.key_of(in_setting(space.setting, given))
    terms = "" if has_private_places(space.setting) else f"{rules.reports} reports, "
    scope = f"On {space} ({terms}{rules.cost} cost)."
    if unscored:
        scope += f" No ratio is shown for {listed(unscored)}, as no optimum can be found here."
    page = _filled(
        rule.name, scope, json.dumps(cases.to_json(start, progress), separators=(",", ":"))
    )
    if path is not None:
        write_atomically(path, page)
    return page


def _filled(name: str, scope: str, numbers: str) -> str:
    markup, style, script = (
        files(__package__).joinpath(f"page.{ending}").read_text("utf-8")
        for ending in ("html", "css", "js")
    )
    return Template(markup).substitute(
        name=escape(printable(name)),
        scope=escape(printable(scope)),
        limit=f"{MAX_STATES:,}",
        style=style,
        script=script,
        style_hash=_hash(style),
        script_hash=_hash(script),
        numbers=numbers.replace("<", r"\u003c"),  # so that no name can end its element
    )


def _hash(text: str) -> str:
    """By which the page's policy allows its own style and script, and nothing else."""
    return base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()
