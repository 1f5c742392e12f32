"""Design the best truthful mechanism for one layout."""

from collections.abc import Iterable
from typing import cast

from hetloc.certificates.certificate import Certificate
from hetloc.designing.brief import Brief
from hetloc.designing.certifying import solve
from hetloc.errors import InputError
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.reading.options import ReadOptions
from hetloc.reading.sources import only, read_with
from hetloc.running.resolve import (
    AxiomLike,
    ObjectiveLike,
    SettingLike,
    resolve_axioms,
    resolve_objective,
    resolve_setting,
)
from hetloc.text import argument
from hetloc.values.plain import Gain, Reports


def design(
    layout: object,
    objective: ObjectiveLike,
    *,
    randomized: bool = False,
    reports: Reports | str = Reports.ANY,
    shared: bool = False,
    setting: SettingLike | None = None,
    coalition: int = 1,
    gain: Gain | str = Gain.ALL,
    require: AxiomLike | Iterable[AxiomLike] = (),
    time_limit: float | None = None,
) -> Certificate:
    """Find the least worst-case ratio of any truthful mechanism on a layout, and verify it.

    :param layout: text such as ``"x..x"``, an :class:`Instance`, or anything that :func:`read`
        takes. What its agents report is ignored.
    :param randomized: allow lotteries, truthful in expectation.
    :param shared: let facilities share a node.
    :param setting: turns the layout into an Instance of another kind.
    :param coalition: no group of up to this many may profit by lying. With lotteries the two
        bounds may then be apart.
    :param gain: a group profits if ``"all"`` gain, or if ``"some"`` do and none loses.
    :param require: axioms that each outcome must meet. If no mechanism can,
        :attr:`Certificate.exists` is False, with a proof.
    :param time_limit: seconds for all the work, verification included, after which the bounds
        proved so far are returned; it may be overrun by 3. If none are proved, that is a
        :class:`TooLargeError`.
    """
    brief = Brief(
        objective=resolve_objective(objective),
        randomized=randomized,
        reports=reports,
        setting=resolve_setting(setting),
        coalition=coalition,
        gain=gain,
        axioms=resolve_axioms(require),
        time_limit=time_limit,
    )
    if isinstance(layout, Territory) or not hasattr(layout, "with_reports"):
        found = only(read_with(layout, ReadOptions(shared=shared, layout=True)), layout)
        layout = found.with_reports(dict.fromkeys(range(len(found.agents)), frozenset()))
    elif shared:
        raise InputError(
            f"{argument('shared', True)} is for a line or a network; this Instance has its own "
            "placements"
        )
    return solve(cast("Instance", layout), brief)
