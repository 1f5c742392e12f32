"""What the two ways to cover a space have in common: their tally, and its form in a checkpoint."""

from collections.abc import Sequence
from typing import ClassVar

from attrs import asdict, frozen

from hetloc.analysis.auditing.question import Question
from hetloc.analysis.auditing.tally import FoundLie, FoundRatio, Profile, Tally
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.plain import parse_ratio
from hetloc.runtime.checkpoints import Fingerprint


def _profile(stored: Sequence[Sequence[int]]) -> Profile:
    return Profile(tuple(-node for node, _ in stored), tuple(report for _, report in stored))


@frozen(slots=False)
class AuditJob:
    method: ClassVar[str]
    asked: Question

    def merge(self, state: Tally | None, result: Tally) -> Tally:
        return (state or Tally()).followed_by(result)

    def includes(self, state: Tally, result: Tally) -> bool:
        return state.includes(result)

    def fingerprint(self) -> Fingerprint:
        from hetloc.analysis.inspecting.fingerprints import fingerprint  # only with a checkpoint

        asked = self.asked
        question = {
            "method": self.method,
            "mechanism": asked.mechanism.name,
            "space": asked.space.to_json(),
            "search": asked.search and (asked.tries_every_lie or asked.search.name),
            "objectives": sorted(objective.name for objective in asked.objectives),
            "axioms": sorted(axiom.name for axiom in asked.axioms) or None,
            **asdict(asked.rules),
        }
        search = None if asked.tries_every_lie else asked.search
        return fingerprint(
            question,
            asked.space,
            asked.rules.reports,
            asked.objectives,
            asked.axioms,
            asked.mechanism,
            search,
        )

    def stored(self, state: Tally) -> Json:
        worst = {
            name: [str(found.ratio), found.is_free, *found.profile.rank()]
            for name, found in state.worst.items()
        }
        return {
            "instances": state.instances,
            "declined": state.declined,
            "lie": state.lie and state.lie.rank(),
            "worst": worst,
            "breaches": {name: at.as_notation_sorts() for name, at in state.breaches.items()},
            "size_finished": state.is_size_finished,
        }

    def restored(self, stored: Json) -> Tally:
        lie = None
        if stored["lie"]:
            *_, profile, liars, claims = stored["lie"]
            lie = FoundLie(_profile(profile), tuple(liars), tuple(claims))
        return Tally(
            instances=stored["instances"],
            declined=stored["declined"],
            lie=lie,
            worst={
                name: FoundRatio(parse_ratio(ratio), is_free, _profile(profile))
                for name, (ratio, is_free, _, profile) in stored["worst"].items()
            },
            breaches={name: _profile(at) for name, at in stored.get("breaches", {}).items()},
            is_size_finished=stored.get("size_finished", False),
        )
