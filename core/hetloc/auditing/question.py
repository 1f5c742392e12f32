"""An audit of a space, and the tally that its chunks add up to.

A tally is JSON, so that it can cross processes and be a checkpoint. An instance in it is a list
of [minus the node's index, the report's index], so that lists compare as the notation sorts.
"""

import random
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from attrs import asdict, frozen

from hetloc.auditing.fingerprints import code_digest
from hetloc.calling.mechanisms import try_outcome
from hetloc.errors import PluginError
from hetloc.parallel.folding import digest
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.search import DeviationSearch
from hetloc.space import Space
from hetloc.values.jsonable import Json
from hetloc.values.plain import Ratio, Report, parse_ratio
from hetloc.values.rules import Rules

_FINGERPRINTED_INSTANCES = 300


@frozen(kw_only=True, slots=False)
class Question:
    mechanism: Mechanism
    space: Space
    rules: Rules
    search: DeviationSearch | None
    """None if truthfulness is not asked for."""
    objectives: Sequence[Objective]

    @cached_property
    def reports(self) -> tuple[Report, ...]:
        return self.space.reports(self.rules.reports)

    @property
    def tries_every_lie(self) -> bool:
        return self.search is not None and self.search.exhaustive_up_to >= self.rules.coalition

    def instance(self, code: Sequence[Sequence[int]]) -> Instance:
        return self.space.instance({-node: self.reports[report] for node, report in code})

    def instance_count(self) -> int:
        space, base = self.space, len(self.reports)
        if len(space.sizes) > 1:
            return int((base + 1) ** len(space.ground.nodes))
        return int(space.layout_count(space.sizes[0]) * base ** space.sizes[0])

    def to_json(self, method: str) -> Json:
        return {
            "method": method,
            "mechanism": self.mechanism.name,
            "outcomes": self._fingerprint(),
            "code": sorted(filter(None, map(code_digest, [self.mechanism, *self.objectives]))),
            "space": self.space.to_json(),
            "search": self.search and (self.tries_every_lie or self.search.name),
            "objectives": sorted(objective.name for objective in self.objectives),
            **asdict(self.rules),
        }

    def _fingerprint(self) -> str:
        """Tells a mechanism from an edited one of the same name, by what it does on a sample."""
        draw, space = random.Random(0).random, self.space  # random() alone is stable by contract
        seen = []
        for _ in range(_FINGERPRINTED_INSTANCES):
            size = space.sizes[int(draw() * len(space.sizes))]
            taken = set(space.first_layout() if space.fixed else ())
            while len(taken) < size:
                taken.add(int(draw() * len(space.ground.nodes)))
            reports = [int(draw() * len(self.reports)) for _ in taken]
            try:
                lottery = try_outcome(self.mechanism, self.instance(coded(sorted(taken), reports)))
                seen.append(lottery and lottery.to_json())
            except PluginError:
                seen.append(None)  # the audit reports it, on the simplest instance
        return digest(seen)


def coded(taken: Sequence[int], reports: Sequence[int]) -> list[list[int]]:
    return [[-node, report] for node, report in zip(taken, reports, strict=True)]


def tally(instances: int = 0, declined: int = 0) -> Json:
    return {"instances": instances, "declined": declined, "lie": None, "worst": {}}


def lie_entry(code: list[list[int]], liars: Sequence[int], claims: Sequence[int]) -> list[Any]:
    """Simpler lies compare as less."""
    return [len(code), len(liars), code, list(liars), list(claims)]


def worst_entry(ratio: Ratio, is_free: bool, code: list[list[int]]) -> list[Any]:
    """After the ratio, simpler compares as less. An optimum of 0 makes a dull example."""
    return [str(ratio), is_free, len(code), code]


def merged(one: Json | None, two: Json) -> Json:
    if one is None:
        return two
    worst = dict(one["worst"])
    for name, entry in two["worst"].items():
        rivals = [entry, worst.get(name, entry)]
        worst[name] = min(rivals, key=lambda rival: (-parse_ratio(rival[0]), rival[1:]))
    lie = min((part["lie"] for part in (one, two) if part["lie"]), default=None)
    counts = {key: one[key] + two[key] for key in ("instances", "declined")}
    return two | counts | {"lie": lie, "worst": worst}
