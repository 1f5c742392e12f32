"""Designs the best truthful mechanism for one layout, within a time limit, and verifies it."""

import math
from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, TypeAlias, cast

from attrs import evolve

from hetloc.certificates.certificate import Certificate
from hetloc.certificates.limits import reports_and_placements
from hetloc.certificates.model import Model
from hetloc.certificates.proofs import Refutation
from hetloc.certificates.upper_bound import is_truthful
from hetloc.certificates.verifier import verify_on
from hetloc.designing.real_line import api as real_line
from hetloc.designing.spec import OVERRUN, Spec, require_verified
from hetloc.errors import blaming
from hetloc.geometry.descriptions import Described
from hetloc.geometry.territory import Territory
from hetloc.io.options import ReadOptions
from hetloc.io.sources import only, read_with
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.plain import Gain, Reports
from hetloc.registry.calls.instances import report_space
from hetloc.registry.calls.objectives import require_fit
from hetloc.registry.calls.settings import in_setting
from hetloc.registry.resolve import (
    AxiomLike,
    ObjectiveLike,
    SettingLike,
)
from hetloc.runtime.deadline import OutOfTimeError, current_effort

if TYPE_CHECKING:
    from hetloc.designing.deterministic.search import DeterministicSearch
    from hetloc.designing.randomized.search import RandomizedSearch

_Search: TypeAlias = "DeterministicSearch | RandomizedSearch"


def design(
    layout: object,
    objective: ObjectiveLike,
    *,
    randomized: bool = False,
    reports: Reports | str = Reports.ANY,
    shared: bool = False,
    facilities: int | Sequence[str] | None = None,
    setting: SettingLike | None = None,
    coalition: int = 1,
    gain: Gain | str = Gain.ALL,
    require: AxiomLike | Iterable[AxiomLike] = (),
    time_limit: float | None = None,
) -> Certificate:
    """Find the least worst-case ratio of any truthful mechanism on a layout, and verify it.

    :param layout: text such as ``"x..x"``, an :class:`Instance`, or anything that :func:`read`
        takes. What its agents report is ignored. On the real line the result is that of
        :func:`design_on_real_line`.
    :param objective: a name, an object or a Python file.
    :param randomized: allow lotteries, truthful in expectation.
    :param reports: ``"nonempty"`` if an agent must want something.
    :param shared: let facilities share a node.
    :param facilities: how many there are, or their names; for a layout as text, by default two.
    :param setting: turns the layout into an Instance of another kind.
    :param coalition: no group of up to this many may profit by lying. With lotteries the two bounds
        may then be apart.
    :param gain: a group profits if ``"all"`` gain, or if ``"some"`` do and none loses.
    :param require: axioms to meet: any but a :class:`PairAxiom`, or with ``randomized`` a
        :class:`LotteryAxiom`. If no mechanism can, :attr:`Certificate.exists` is False, with a
        proof.
    :param time_limit: seconds for all the work, verification included, after which the bounds
        proved so far are returned; it may be overrun by 3. If none are proved, that is a
        :class:`TooLargeError`.
    """
    spec = Spec(
        objective=objective,
        randomized=randomized,
        reports=reports,
        setting=setting,
        coalition=coalition,
        gain=gain,
        require=require,
        time_limit=time_limit,
    )
    options = ReadOptions(shared=shared, facilities=facilities, layout=True)
    if isinstance(layout, Territory) or not hasattr(layout, "with_reports"):
        found = only(read_with(layout, options), layout)
        if isinstance(found, Territory) and found.is_continuous:
            return real_line.solve(found, spec)
        return solve(_all_reporting(frozenset(), found), spec)
    options.refuse("shared", "facilities", because="this Instance has its own placements")
    own = cast("Instance", layout)
    with blaming(f"the instance {type(own).__name__}", Described(own)):
        allowed = report_space(own, Reports.ANY)
        if allowed and not set(own.reports) <= set(allowed):  # placeholders, which no file can hold
            own = _all_reporting(allowed[0], own)
    return solve(own, spec)


def _all_reporting(report: Hashable, layout: Instance) -> Instance:
    return layout.with_reports(dict.fromkeys(range(len(layout.agents)), report))


def check_size(base: Instance, spec: Spec) -> None:
    layout = in_setting(spec.setting, base)
    require_fit(spec.objective, layout)
    reports_and_placements(layout, spec.reports, spec.coalition, as_program=spec.randomized)


def solve(base: Instance, spec: Spec, *, shrink: bool = True) -> Certificate:
    if spec.randomized:
        check_size(base, spec)
    with spec.deadline(math.inf):
        return _best_in_time(_question(base, spec), spec, shrink=shrink)


def _best_in_time(question: Certificate, spec: Spec, *, shrink: bool) -> Certificate:
    effort, model = current_effort(), Model(question)
    search = _search(model, spec)
    if spec.time_limit is None:
        search.improve(shrink=shrink)
        return _certified(model, question, search)
    for profile in model.profiles():
        model.optimum(profile)
    before = effort.seconds_left()
    certificate = _certified(model, question, search)
    # What the search finds takes about as long to verify as those did, and its proof some more.
    reserve = max(2 * (before - effort.seconds_left()) + OVERRUN / 2, OVERRUN)
    if (seconds := effort.seconds_left() - reserve) > 0:
        with suppress(OutOfTimeError):
            with effort.within(seconds):
                search.improve(shrink=shrink)
            certificate = _certified(model, question, search)
    return certificate


def _search(model: Model, spec: Spec) -> _Search:
    # These bring numpy in, which other commands must not wait for.
    from hetloc.designing.deterministic.search import DeterministicSearch
    from hetloc.designing.problem import Problem

    problem = Problem(model, spec)
    if not spec.randomized:
        return DeterministicSearch(problem)
    from hetloc.designing.randomized.search import RandomizedSearch

    return RandomizedSearch(problem, partial(is_truthful, model))


def _question(base: Instance, spec: Spec) -> Certificate:
    """A certificate that claims nothing yet."""
    return Certificate(
        lower=math.inf,
        upper=math.inf,
        layout=base,
        objective=spec.objective,
        randomized=spec.randomized,
        reports=spec.reports,
        setting=spec.setting,
        coalition=spec.coalition,
        gain=spec.gain if spec.coalition > 1 else Gain.ALL,
        axioms=spec.axioms,
        table={},
        proof=Refutation((), ()),
    )


def _certified(model: Model, question: Certificate, search: _Search) -> Certificate:
    lower, proof, upper, table = search.result()
    certificate = evolve(
        question,
        lower=math.inf if lower is None else lower,
        impossible=lower is None,
        upper=upper,
        table=table,
        proof=proof,
    )
    require_verified(verify_on(model, certificate))
    return certificate
