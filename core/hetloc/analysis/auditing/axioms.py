"""Checks a mechanism's outcome on one instance against an axiom of any kind."""

from hetloc.analysis.auditing.results import Breach
from hetloc.errors import TooLargeError
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Reports
from hetloc.registry.calls.axioms import accepts, agree, allows, compared_instances
from hetloc.registry.calls.mechanisms import try_outcome

_MAX_COMPARED_REPORTS = 20_000_000


def breach_of(
    axiom: Axiom, mechanism: Mechanism, instance: Instance, lottery: Lottery, reports: Reports
) -> Breach | None:
    """The first way in which the mechanism's lottery breaks the axiom, if there is one.

    A profile that the mechanism declines is compared with nothing.
    """
    for placement in lottery.placements:
        if not allows(axiom, instance, placement):
            return Breach(axiom=axiom.name, instance=instance, lottery=lottery, placement=placement)
    if not accepts(axiom, instance, lottery):
        return Breach(axiom=axiom.name, instance=instance, lottery=lottery)
    for count, changed in enumerate(compared_instances(axiom, instance, reports)):
        if count * len(instance.agents) > _MAX_COMPARED_REPORTS:
            raise TooLargeError(
                f"the axiom {axiom.name} compares this instance with over {count - 1:,} others, "
                "which is too many; audit an instance with fewer agents"
            )
        other = try_outcome(mechanism, changed)
        if other and not agree(axiom, instance, lottery, changed, other):
            return Breach(
                axiom=axiom.name,
                instance=instance,
                lottery=lottery,
                changed=changed,
                changed_lottery=other,
            )
    return None
