"""Covers a space for any mechanism, in chunks of layouts."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import Any

from attrs import frozen

from hetloc.auditing.layout import LayoutAudit
from hetloc.auditing.question import Question, merged, tally
from hetloc.errors import TooLargeError
from hetloc.text import counted
from hetloc.values.jsonable import Json

MAX_INSTANCES = 300_000_000
MAX_LAYOUTS = 5_000_000
MAX_PROFILES = 4**12
MAX_COMPARISONS = 10**12
_MAX_COSTS = 5 * 10**7
_INSTANCES_A_CHUNK = 8192
_LAYOUT_OVERHEAD = 64


@frozen
class PlainAudit:
    asked: Question

    def check_size(self) -> None:
        space, base = self.asked.space, len(self.asked.reports)
        agents = space.sizes[-1]
        size = f"over 10^{int(agents * math.log10(base))} instances"
        if agents <= 1000:
            size = counted(self.total, "instance")
            groups = range(1, min(self.asked.rules.coalition, agents) + 1)
            lies = sum(math.comb(agents, k) * base**k for k in groups) if self.asked.search else 0
            if (
                self.total <= MAX_INSTANCES
                and base**agents <= MAX_PROFILES
                and agents * base * min(base**agents, space.ground.placement_count()) <= _MAX_COSTS
                and sum(map(space.layout_count, space.sizes)) <= MAX_LAYOUTS
            ):
                if self.total * lies <= MAX_COMPARISONS:
                    return
                size += (
                    f" and up to {counted(lies, 'lie')} on each (a smaller --coalition has fewer)"
                )
        raise TooLargeError(
            f"{space} has {size}, too many to cover. Use fewer --nodes or --agents, or sample "
            "them with --search random"
        )

    @property
    def total(self) -> int:
        return self.asked.instance_count()

    @property
    def is_small(self) -> bool:
        return self.total < 20_000

    def question(self) -> Json:
        return self.asked.to_json("plain")

    def chunks(self) -> Iterator[tuple[list[tuple[int, ...]], bool]]:
        """Layouts of one size, and whether they are the last of that size."""
        for size in self.asked.space.sizes:
            count = max(
                1, _INSTANCES_A_CHUNK // (len(self.asked.reports) ** size + _LAYOUT_OVERHEAD)
            )
            layouts = self.asked.space.layouts(size)
            for left in range(self.asked.space.layout_count(size), 0, -count):
                yield list(islice(layouts, count)), left <= count

    def weight(self, chunk: Any) -> int:
        return int(len(chunk[0]) * len(self.asked.reports) ** len(chunk[0][0]))

    def __call__(self, chunk: Any) -> Json:
        result = tally()
        for taken in chunk[0]:
            result = merged(result, LayoutAudit(self.asked, taken).tally())
        return result | {"size_finished": chunk[1]}

    def merge(self, state: Json | None, result: Json) -> Json:
        return merged(state, result)

    def is_settled(self, state: Json) -> bool:
        """A lie among more agents cannot be simpler, so only ratios need the rest."""
        return bool(state["lie"] and state["size_finished"] and not self.asked.objectives)
