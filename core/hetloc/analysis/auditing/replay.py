"""Nothing that a search or a fast path finds is shown until the plain mechanism repeats it."""

import operator
from collections.abc import Hashable, Iterable, Mapping
from itertools import combinations, product

from hetloc.analysis.claims import WorstCase
from hetloc.analysis.shrinking import Case
from hetloc.errors import PluginError, blaming
from hetloc.geometry.descriptions import Described, instance_text
from hetloc.protocols.abilities import maximises
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.search import DeviationSearch
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.rules import Rules
from hetloc.registry.calls.instances import report_space
from hetloc.registry.calls.lies import LieTester
from hetloc.registry.calls.mechanisms import applies
from hetloc.registry.calls.objectives import optimum_of, value_of
from hetloc.registry.calls.witness import Witness

_INSTANCES_TO_LOOK_AT = 100_000


def replayed(
    mechanism: Mechanism, instance: Instance, rules: Rules, claims: Mapping[int, Hashable]
) -> Witness | None:
    """The witness, if the rules allow this lie and it pays."""
    tester = LieTester(mechanism, instance, rules)
    is_allowed = len(claims) <= rules.coalition and all(map(tester.allows, claims.values()))
    return tester.attempt(claims) if is_allowed else None


def lie_in(mechanism: Mechanism, rules: Rules, case: Case) -> Witness | None:
    """What :func:`shrink` needs to make a lie simpler."""
    instance = case.instance()
    if not applies(mechanism, instance):
        return None
    return replayed(mechanism, instance, rules, case.claims)


def claims_of(witness: Witness) -> dict[int, Hashable]:
    return {liar: witness.reported.reports[liar] for liar in witness.liars}


def first_lie(
    search: DeviationSearch | None, mechanism: Mechanism, instance: Instance, rules: Rules
) -> Witness | None:
    if search is None:
        return None
    with blaming(f"search {search.name}", Described(instance)):
        found = next(iter(search.lies(mechanism, instance, rules)), None)
        if found is None:
            return None
        witness = replayed(mechanism, instance, rules, claims_of(found))
    if witness is None:
        raise PluginError(
            f"search {search.name} found a lie on {instance_text(instance)} that does not replay: "
            f"it breaks the rules, or mechanism {mechanism.name} draws or keeps state"
        )
    return witness


def scored(objective: Objective, instance: Instance, lottery: Lottery) -> WorstCase:
    optimum = optimum_of(objective, instance)
    certain = (value_of(objective, instance, Lottery.certain(p)) for p in lottery.placements)
    beats = operator.gt if maximises(objective) else operator.lt
    if any(beats(each, optimum) for each in certain):
        raise PluginError(
            f"objective {objective.name} failed on {instance_text(instance)}: {lottery} has a "
            f"placement that beats its optimum, {optimum}"
        )
    value = value_of(objective, instance, lottery)
    return WorstCase(
        objective=objective.name,
        instance=instance,
        lottery=lottery,
        optimum=optimum,
        value=value,
        maximised=maximises(objective),
    )


def has_no_lie(mechanism: Mechanism, instances: Iterable[Instance], rules: Rules) -> bool:
    """Whether truthfulness holds only because no one can lie without leaving the domain."""
    for looked_at, instance in enumerate(instances):
        if looked_at > _INSTANCES_TO_LOOK_AT:
            return False
        if applies(mechanism, instance):
            reports = report_space(instance, rules.reports)
            for size in range(1, rules.coalition + 1):
                for liars in combinations(range(len(instance.agents)), size):
                    for claims in product(reports, repeat=size):
                        told = instance.with_reports(dict(zip(liars, claims, strict=True)))
                        if told.reports != instance.reports and applies(mechanism, told):
                            return False
    return True
