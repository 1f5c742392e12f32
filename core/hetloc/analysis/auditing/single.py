"""Audits one instance."""

import math
import time
from collections.abc import Iterator, Sequence
from itertools import chain

from hetloc.analysis.auditing.axioms import breach_of
from hetloc.analysis.auditing.replay import first_lie, scored
from hetloc.analysis.auditing.results import Evidence
from hetloc.analysis.guard import SMALL_SPACE, Guard
from hetloc.analysis.running.scoring import scores_between
from hetloc.errors import OutOfReachError, TooLargeError
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.search import DeviationSearch
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Cost
from hetloc.protocols.values.rules import Rules
from hetloc.registry.calls.contract import Contract, keeps_the_rules
from hetloc.registry.calls.instances import (
    check_reports,
    mean_cost_function,
    report_space,
    require_a_way,
)
from hetloc.registry.calls.mechanisms import outcome
from hetloc.registry.calls.settings import in_setting
from hetloc.registry.calls.witness import Witness
from hetloc.registry.resolve import require_applies
from hetloc.runtime.deadline import current_effort

_SECONDS_OF_A_QUICK_SEARCH = 0.005
_FEW = 5


def confirmed_lie(
    search: DeviationSearch | None,
    guard: Guard,
    instance: Instance,
    rules: Rules,
    *,
    thorough: bool,
) -> tuple[Lottery, Witness | None]:
    """The outcome and the first lie. If ``thorough``, a quick search is repeated without cause."""
    started = time.process_time()
    guard.watch()

    def found(mechanism: Mechanism) -> tuple[Lottery, Witness | None]:
        return outcome(mechanism, instance), first_lie(search, mechanism, instance, rules)

    lottery, witness = found(guard.mechanism)
    is_quick = time.process_time() - started < _SECONDS_OF_A_QUICK_SEARCH

    def is_repeated(mechanism: Mechanism, _: Instance) -> bool:
        again, other = found(mechanism)
        return again == lottery and bool(other) == bool(witness)

    guard.confirm(
        [instance],
        is_repeated,
        lambda case: case,
        among=SMALL_SPACE if thorough and is_quick else None,
    )
    return lottery, witness


def _some_lies(instance: Instance, rules: Rules) -> Iterator[Instance]:
    """A few of the agents, the outermost among them, each with a few reports."""
    agents, reports = range(len(instance.agents)), report_space(instance, rules.reports)
    for agent in {*agents[:: len(agents) // _FEW + 1], *agents[-1:]}:
        for report in reports[:: len(reports) // _FEW + 1]:
            yield instance.with_reports({agent: report})


def audit_instance(
    mechanism: Mechanism,
    base: Instance,
    setting: Setting | None,
    rules: Rules,
    search: DeviationSearch | None,
    objectives: Sequence[Objective],
    axioms: Sequence[Axiom],
) -> Evidence:
    instance = in_setting(setting, base)
    require_applies(mechanism, instance)
    check_reports(instance, rules.reports)
    if rules.cost is Cost.AT_MEAN:
        mean_cost_function(instance)
    guard = Guard(mechanism)
    lottery, _ = confirmed_lie(None, guard, instance, rules, thorough=True)
    require_a_way(instance, lottery, mechanism.name)
    if not keeps_the_rules(instance, setting):
        contract = Contract(base, setting, instance)
        contract.check_listed(lottery.placements)
        contract.check_some_lies(lottery.placements)
    worst, intervals, skipped = {}, {}, []
    for objective in objectives:
        try:
            worst[objective.name] = scored(objective, instance, lottery)
        except TooLargeError as error:
            skipped.append(f"{objective.name}: {error}")
            if isinstance(error, OutOfReachError):
                [intervals[objective.name]], _ = scores_between(
                    objective, instance, [lottery], error
                )
    with current_effort().within(math.inf):  # a search that is cut short would show nothing
        witness = None
        if search:
            guard.confirm_memory(chain([instance], _some_lies(instance, rules)))
            _, witness = confirmed_lie(search, guard, instance, rules, thorough=True)
        breaches = [breach_of(each, mechanism, instance, lottery, rules.reports) for each in axioms]
    return Evidence(
        instances=1,
        exhaustive=True,
        witness=witness,
        worst=worst,
        breaches={breach.axiom: breach for breach in breaches if breach},
        intervals=intervals,
        skipped=tuple(skipped),
    )
