"""What an audit found, before it is put into words."""

from collections.abc import Mapping

from attrs import field, frozen

from hetloc.auditing.results import Breach, WorstCase
from hetloc.calling.witness import Witness
from hetloc.running.results import Score


@frozen(kw_only=True)
class Evidence:
    instances: int
    declined: int = 0
    exhaustive: bool
    witness: Witness | None
    worst: Mapping[str, WorstCase]
    breaches: Mapping[str, Breach]
    intervals: Mapping[str, Score] = field(factory=dict)
    skipped: tuple[str, ...] = ()
