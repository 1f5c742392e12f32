"""Design the best truthful mechanism for one layout."""

from collections.abc import Hashable, Iterable, Sequence
from typing import cast

from hetloc.certificates.certificate import Certificate
from hetloc.designing.anytime import solve
from hetloc.designing.real_line import api as real_line
from hetloc.designing.spec import Spec
from hetloc.errors import blaming
from hetloc.geometry.descriptions import Described
from hetloc.geometry.territory import Territory
from hetloc.io.options import ReadOptions
from hetloc.io.sources import only, read_with
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.plain import Gain, Reports
from hetloc.registry.calls.instances import report_space
from hetloc.registry.resolve import (
    AxiomLike,
    ObjectiveLike,
    SettingLike,
)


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
