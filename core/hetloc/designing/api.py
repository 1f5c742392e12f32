"""Design the best truthful mechanism for one layout."""

from typing import Any

from attrs import evolve, field, frozen

from hetloc.calling.settings import in_setting
from hetloc.certificates.certificate import Certificate
from hetloc.certificates.verifier import verify
from hetloc.errors import InputError, PluginError
from hetloc.geometry.territory import Territory
from hetloc.protocols.instance import Instance
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.reading.sources import only, read_options, read_with
from hetloc.registry.lookup import get_objective, optional_setting
from hetloc.text import quoted
from hetloc.values.guarantees import as_reports
from hetloc.values.plain import Reports


@frozen(kw_only=True)
class Brief:
    """What to design, whatever the layout."""

    objective: Objective
    randomized: bool
    reports: Reports = field(converter=as_reports)
    setting: Setting | None
    time_limit: float | None

    def __attrs_post_init__(self) -> None:
        if self.time_limit is not None and not self.time_limit >= 0:
            raise InputError(
                f"the time limit is in seconds, and cannot be {quoted(self.time_limit)}"
            )

    def model(self, layout: Instance) -> Instance:
        from hetloc.designing.problem import check_size

        layout = in_setting(self.setting, layout)
        check_size(layout, self.reports, randomized=self.randomized)
        return layout

    def solve(self, layout: Instance, *, shrink: bool = True) -> Certificate:
        from hetloc.designing.deterministic import design_deterministic
        from hetloc.designing.problem import Clock, Problem

        clock = Clock(self.time_limit)
        problem = Problem(self.model(layout), self.objective, self.reports)
        method: Any = design_deterministic
        if self.randomized:
            from hetloc.designing.randomized import design_randomized

            method = design_randomized
        lower, proof, upper, table = method(problem, clock, shrink=shrink)
        certificate = Certificate(
            lower=lower,
            upper=upper,
            layout=layout,
            objective=self.objective,
            randomized=self.randomized,
            reports=self.reports,
            setting=self.setting,
            table=table,
            proof=proof,
        )
        if not (checked := verify(certificate)):
            raise PluginError(
                f"the design failed its own verification ({checked.problem}); check that the "
                f"value, lottery_value and pieces of {self.objective.name} agree"
            )
        return certificate


def design(
    layout: Any,
    objective: Objective | str,
    *,
    randomized: bool = False,
    reports: Reports | str = Reports.ANY,
    shared: bool = False,
    setting: Setting | str | None = None,
    time_limit: float | None = None,
) -> Certificate:
    """Find the least worst-case ratio of any truthful mechanism on a layout, and verify it.

    :param layout: text such as ``"x..x"``, an :class:`Instance`, or anything that :func:`read`
        takes. What its agents want is ignored.
    :param randomized: allow lotteries, truthful in expectation.
    :param shared: let facilities share a node.
    :param setting: turns the layout into an Instance of another kind.
    :param time_limit: seconds after which the search returns the bounds proved so far.
        Verifying them takes time on top of that.
    """
    if isinstance(layout, Territory) or not hasattr(layout, "with_reports"):
        found = only(read_with(layout, evolve(read_options(shared=shared), layout=True)), layout)
        layout = found.with_reports(dict.fromkeys(range(len(found.agents)), frozenset()))
    elif shared:
        raise InputError("shared is for a line or a network; this Instance has its own placements")
    brief = Brief(
        objective=get_objective(objective),
        randomized=randomized,
        reports=reports,
        setting=optional_setting(setting),
        time_limit=time_limit,
    )
    return brief.solve(layout)
