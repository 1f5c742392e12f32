"""Lower bounds on the real line, for a given number of agents."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache, partial
from typing import TYPE_CHECKING

from attrs import evolve

from hetloc.analysis.mechanisms import resolve_mechanism
from hetloc.certificates.real_line.certificate import RealLineCertificate
from hetloc.certificates.real_line.model import MAX_AGENTS, Model
from hetloc.certificates.verifier import verify_on_real_line
from hetloc.designing.spec import OVERRUN, Spec, require_verified
from hetloc.errors import HetlocError, InputError, TooLargeError
from hetloc.geometry.real_line import RealLine
from hetloc.geometry.released import territory
from hetloc.geometry.territory import Territory
from hetloc.protocols.values.plain import Number, Reports, as_number, at_least
from hetloc.registry.resolve import (
    MechanismLike,
    ObjectiveLike,
    SettingLike,
    one_or_many,
)
from hetloc.runtime.deadline import OutOfTimeError
from hetloc.text import argument, counted

if TYPE_CHECKING:
    from hetloc.designing.real_line.search import LowerBound

DEFAULT_SECONDS = 20
_MAX_SITES = 16


def design_on_real_line(
    objective: ObjectiveLike,
    *,
    agents: int | Iterable[Number],
    facilities: int | Sequence[str] = 2,
    setting: SettingLike | None = None,
    ends: tuple[Number, Number] | None = None,
    sites: int | Iterable[Number] = (),
    prediction: Number | None = None,
    randomized: bool = False,
    reports: Reports | str = Reports.ANY,
    mechanisms: MechanismLike | Iterable[MechanismLike] = (),
    target: Number | None = None,
    time_limit: float | None = None,
) -> RealLineCertificate:
    """Prove a lower bound on the ratio of every truthful mechanism on the real line, and verify it.

    The search ends when it meets a mechanism's proved ratio, the target or the time limit.

    :param objective: a name, an object or a Python file.
    :param agents: how many there are. Where positions are public the search chooses them, unless
        this gives them.
    :param facilities: how many facilities there are.
    :param setting: the setting, if not the paper's.
    :param ends: the ends of an interval, in place of the whole line.
    :param sites: the only points where facilities may go, or how many to space evenly.
    :param prediction: a public point, which may be wrong.
    :param randomized: allow lotteries, truthful in expectation.
    :param reports: ``"nonempty"`` if an agent must want something.
    :param mechanisms: rules of your own to try for the upper bound, beside the installed ones.
    :param target: a bound that is enough.
    :param time_limit: seconds for all the work, by default 20, after which the best bound verified
        so far is returned; it may be overrun by 3. If there is none, that is a
        :class:`TooLargeError`.
    """
    spec = Spec(
        objective=objective,
        setting=setting,
        randomized=randomized,
        reports=reports,
        time_limit=time_limit,
    )
    layout = layout_of(agents, facilities, ends, sites, prediction)
    return solve(layout, spec, mechanisms, target, may_move_agents=isinstance(agents, int))


def solve(
    layout: Territory,
    spec: Spec,
    mechanisms: MechanismLike | Iterable[MechanismLike] = (),
    target: Number | None = None,
    *,
    may_move_agents: bool = False,
) -> RealLineCertificate:
    # These import the prover and the solvers, which a finite design must not wait for.
    from hetloc.designing.real_line.search import Search
    from hetloc.designing.real_line.upper_bound import best_proved

    if spec.coalition != 1 or spec.axioms:
        raise InputError(
            f"on the real line, a design takes neither {argument('coalition')} nor "
            f"{argument('require')}. The lower bound without them holds with them too"
        )
    randomized = spec.randomized
    enough = None if target is None else Fraction(as_number(target))
    named = list(map(resolve_mechanism, one_or_many(mechanisms)))
    if isinstance(layout.metric, RealLine):  # a grid is for audits
        layout = evolve(layout, metric=RealLine(layout.metric.ends))
    upper = None

    def status() -> str:
        tried = counted(search.families_tried, "family")
        return f"{found.lower} is proved; {tried} of profiles tried"

    with spec.deadline(DEFAULT_SECONDS) as whole:
        model = Model(layout, spec.setting, spec.objective, spec.reports)
        search = Search(model, randomized=randomized, may_move_agents=may_move_agents)
        # Checking a user's own code is the slow part. It is done first, and kept for later bounds.
        certified = partial(_certified, spec, cache(model.on))
        found = certified(search.best)
        seconds = max(whole.seconds_left() - OVERRUN, 0)
        with whole.within(seconds, status) as effort, suppress(OutOfTimeError):
            upper = best_proved(model, named, randomized=randomized, seconds=seconds / 2)
            goals = [goal for goal in (enough, upper.ratio if upper else None) if goal is not None]
            for better in search.improvements(min(goals, default=None)):
                with effort.within(whole.seconds_left()):
                    found = certified(better)
    if upper and upper.ratio < found.lower:
        raise HetlocError(
            f"the lower bound that was found is rejected: {found.lower} is above the proved ratio "
            f"of {upper.mechanism}, {upper.ratio}"
        )
    return evolve(found, upper=upper.ratio, upper_by=upper.mechanism) if upper else found


def _certified(
    spec: Spec, model_on: Callable[[Territory], Model], best: "LowerBound"
) -> RealLineCertificate:
    found = RealLineCertificate(
        lower=best.bound,
        layout=best.model.layout,
        objective=spec.objective,
        randomized=spec.randomized,
        reports=spec.reports,
        setting=spec.setting,
        argument=best.proof,
    )
    require_verified(verify_on_real_line(model_on(found.layout), found))
    return found


def layout_of(
    agents: int | Iterable[Number],
    facilities: int | Sequence[str],
    ends: tuple[Number, Number] | None,
    sites: int | Iterable[Number],
    prediction: Number | None,
) -> Territory:
    line = RealLine(ends)
    low, high = line.ends or (Fraction(0), None)
    if isinstance(agents, int):
        at_least(1, "the number of agents", agents)
        step = 1 if high is None else (high - low) / max(agents - 1, 1)
        agents = [low + step * at for at in range(min(agents, MAX_AGENTS + 1))]
    if isinstance(sites, int):
        at_least(1, "the number of sites", sites)
        if sites > _MAX_SITES:
            raise TooLargeError(f"a number of sites is at most {_MAX_SITES}, not {sites}")
        if high is None:
            sites = range(0, 2 * sites, 2)
        else:
            sites = [low + (high - low) * Fraction(at + 1, sites + 1) for at in range(sites)]
    homes = sorted(map(line.as_point, agents))
    if not homes:
        raise InputError(f"give a number of agents or their positions, with {argument('agents')}")
    return territory(
        line,
        agents=homes,
        reports=[()] * len(homes),
        facilities=facilities,
        sites=sites,
        prediction=prediction,
    )
