"""Every number that the page can show, worked out beforehand. Its script only looks them up."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import Any, TypeAlias

from hetloc.analysis.guard import Guard
from hetloc.analysis.running.results import Score
from hetloc.errors import NotApplicableError, TooLargeError
from hetloc.geometry.descriptions import is_wants, node_text, report_text, sites_text
from hetloc.protocols.abilities import has_private_places, has_utilities, maximises
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Node, Number, Ratio
from hetloc.protocols.values.rules import Rules
from hetloc.registry.calls.instances import agent_cost
from hetloc.registry.calls.mechanisms import try_outcome, why_not_applicable
from hetloc.registry.calls.objectives import optimum_of, value_of
from hetloc.registry.space import Space
from hetloc.rendering.amounts import fraction, writer_for
from hetloc.rendering.documents.runs import agent_names
from hetloc.rendering.pictures.panels import Panel, chances
from hetloc.rendering.pictures.rows import ends_of, position
from hetloc.text import argument, counted, printable

MAX_STATES = 250_000
"""A state is an instance in which all tell the truth, or one agent tells one lie."""
_MOST_TICKS = 60
Key: TypeAlias = tuple[tuple[int, int], ...]
"""Each agent's place and report, as indices. One who cannot move has her own number as a place."""


def _text(key: Key) -> str:
    return " ".join(f"{place}:{report}" for place, report in key)


class Cases:
    """A mechanism's outcomes on a space, and what each means to the agents under each truth."""

    def __init__(
        self, mechanism: Mechanism, space: Space, objectives: Sequence[Objective], rules: Rules
    ) -> None:
        self._space, self._objectives, self._rules = space, objectives, rules
        self._reports = space.reports(rules.reports)
        self._sizes = [size for size in space.sizes if size]
        self._check_size()
        self._lotteries: dict[Lottery, int] = {}
        self._amounts: dict[str, int] = {}
        self.outcomes: dict[Key, tuple[Instance, Lottery]] = {}
        self.declined = 0
        guard = Guard(mechanism)
        for key, instance in self._instances():
            if (lottery := try_outcome(mechanism, instance)) is None:
                self.declined += 1
            else:
                self.outcomes[key] = instance, lottery
        if not self.outcomes:
            _, example = next(self._instances())
            reason = why_not_applicable(mechanism, example)
            raise NotApplicableError(
                f"{mechanism.name} declined every instance on {space}: {reason}"
            )
        tried = list(self.outcomes.values())
        guard.confirm(
            tried,
            lambda rule, case: try_outcome(rule, case[0]) == case[1],
            lambda case: case[0],
            among=len(tried),
        )
        self._example = tried[-1][0]
        self._write = writer_for(self._example)

    def _check_size(self) -> None:
        choices, states = len(self._reports), 0
        for size in self._sizes:
            profiles = choices ** min(size, MAX_STATES.bit_length())  # that is enough to tell
            states += self._space.layout_count(size) * profiles * (1 + size * (choices - 1))
            if states > MAX_STATES:
                smaller = f"{argument('nodes', 4)} and {argument('agents', 2)}"
                smaller += " in place of the instance" * self._space.fixed
                raise TooLargeError(
                    f"a page holds up to {MAX_STATES:,} states, each an instance with at most one "
                    f"lie, and {self._space} has more; cover less, as with {smaller}"
                )

    def _instances(self) -> Iterator[tuple[Key, Instance]]:
        space = self._space
        for taken in (each for size in self._sizes for each in space.layouts(size)):
            places: Sequence[int] = range(len(taken))
            if not space.has_one_layout:
                places = list(map(space.ground.nodes.index, space.base(taken).agents))
            for profile in product(range(len(self._reports)), repeat=len(taken)):
                reports = dict(zip(taken, map(self._reports.__getitem__, profile), strict=True))
                yield tuple(zip(places, profile, strict=True)), space.instance(reports)

    def key_of(self, instance: Instance) -> Key | None:
        """For an instance on the space's one layout."""
        if not set(instance.reports) <= set(self._reports):
            return None
        return tuple(enumerate(map(self._reports.index, instance.reports)))

    def _lottery(self, lottery: Lottery) -> int:
        return self._lotteries.setdefault(lottery, len(self._lotteries))

    def _amount(self, text: str) -> int:
        return self._amounts.setdefault(text, len(self._amounts))

    def _lies(self, key: Key) -> Iterator[tuple[int, int, Lottery]]:
        """Each agent with each report, her true one among them, and the outcome."""
        for agent, report in product(range(len(key)), range(len(self._reports))):
            told = (*key[:agent], (key[agent][0], report), *key[agent + 1 :])
            if told in self.outcomes:
                yield agent, report, self.outcomes[told][1]

    def to_json(self, start: Key | None, progress: Callable[[int, int], object] | None) -> Json:
        """See page.js for how it is read."""
        cases: Json = {}
        worst: list[tuple[Ratio, Key]] = []
        first_lie, manipulable = None, 0
        for done, key in enumerate(self.outcomes, 1):
            cases[_text(key)], ratios, lie = self._case(key)
            pairs = zip(worst or [(0, key)] * len(ratios), ratios, strict=True)
            worst = [(ratio, key) if ratio > old[0] else old for old, ratio in pairs]
            manipulable += lie is not None
            first_lie = first_lie or (lie and {"case": _text(key), "liar": lie[0], "says": lie[1]})
            if progress:
                progress(done, len(self.outcomes))
        return self._scenery() | {
            "objectives": [
                {"name": each.name, "worst": _text(key), "ratio": fraction(ratio)}
                for each, (ratio, key) in zip(self._objectives, worst, strict=True)
            ],
            "start": _text(start if start in self.outcomes else self._usual_start()),
            "lie": first_lie,
            "verdict": self._verdict(manipulable),
            "amounts": list(self._amounts),
            "cases": cases,
        }

    def _usual_start(self) -> Key:
        """About three agents who are far apart, and differ in what they report."""

        def interest(key: Key) -> tuple[int, ...]:
            places, reports = zip(*key, strict=True)
            span = places[-1] - places[0] + reports[-1] - reports[0]
            wanting = sum(self._reports[report] != frozenset() for report in reports)
            return -abs(len(key) - 3), wanting, len(set(reports)), len(set(places)), span

        return max(self.outcomes, key=interest)

    def _case(self, key: Key) -> tuple[list[object], list[Ratio], tuple[int, int] | None]:
        """One truth with every outcome that a lie can bring, its ratios, and a lie that pays."""
        instance, honest = self.outcomes[key]
        optima = [optimum_of(objective, instance) for objective in self._objectives]
        costs: dict[Lottery, list[Fraction]] = {}
        scores: dict[Lottery, list[Score]] = {}
        lies = list(self._lies(key))
        for lottery in dict.fromkeys(lottery for _, _, lottery in lies):
            costs[lottery] = [
                agent_cost(instance, agent, lottery, self._rules.cost) for agent in range(len(key))
            ]
            scores[lottery] = [
                Score(value_of(each, instance, lottery), optimum, maximised=maximises(each))
                for each, optimum in zip(self._objectives, optima, strict=True)
            ]
        gainers = {
            lottery: [agent for agent, cost in enumerate(paid) if cost < costs[honest][agent]]
            for lottery, paid in costs.items()
        }
        views = {
            self._lottery(lottery): [
                [self._amount(self._write(abs(cost))) for cost in costs[lottery]],
                [self._amount(self._write(score.value)) for score in scores[lottery]],
                [self._amount(fraction(score.ratio or 0)) for score in scores[lottery]],
                gainers[lottery],
            ]
            for lottery in costs
        }
        best = [Lottery.certain(each.optimum(instance).placement) for each in self._objectives]
        case: list[object] = [
            self._lottery(honest),
            [self._amount(self._write(optimum)) for optimum in optima],
            list(map(self._lottery, best)),
            views,
        ]
        paying = ((agent, report) for agent, report, lottery in lies if agent in gainers[lottery])
        return case, [score.ratio or 0 for score in scores[honest]], next(paying, None)

    def _verdict(self, manipulable: int) -> str:
        covered = counted(len(self.outcomes), "instance")
        text = f"No lie by one agent pays on these {covered}. That proves nothing about others."
        if manipulable:
            text = f"A lie by one agent pays on {manipulable:,} of these {covered}."
        return text + f" {self.declined:,} more are outside its domain." * bool(self.declined)

    def _scenery(self) -> Json:
        """The names of things, and where each is drawn, from 0 to 1."""
        space, example = self._space, self._example
        territory, is_private = space.ground, has_private_places(space.setting)
        homes = territory.agents if space.fixed and not is_private else territory.nodes
        panel = Panel("", example, tuple(("", lottery) for lottery in self._lotteries))
        marked = panel.landmarks
        nodes = {*homes, *panel.landings, *(node for each in marked.values() for node in each)}
        if panel.line:
            ends: list[Number] = [*ends_of([panel]), *map(position, nodes)]
            low, length = min(ends), max(ends) - min(ends) or 1
            if panel.line.nodes and len(panel.line.nodes) <= _MOST_TICKS:
                nodes.update(panel.line.nodes)
            xs = {node: float((position(node) - low) / length) for node in nodes}
            ticks = sorted(nodes if panel.line.nodes else homes, key=position)
        else:
            ticks = sorted(nodes, key=lambda node: (isinstance(node, str), node))
            xs = {node: at / max(len(ticks) - 1, 1) for at, node in enumerate(ticks)}

        def spot(node: Node) -> Json:
            return {"label": node_text(example, node), "x": round(xs[node], 5)}

        def drawn(lottery: Lottery) -> Json:
            marks = [chances(lottery, at).items() for at in range(len(example.facilities))]
            return {
                "lines": [[str(chance), sites_text(example, nodes)] for nodes, chance in lottery],
                "marks": [[spot(node) | {"chance": str(p)} for node, p in each] for each in marks],
            }

        def described(report: Any) -> Json:
            if is_private and report in xs:
                return spot(report)
            wants = sorted(report) if is_wants(example, report) else None
            return {"label": report_text(example, report), "wants": wants}

        return {
            "canMove": not space.has_one_layout,
            "isPrivate": is_private,
            "isLine": panel.line is not None,
            "verb": "wants" if panel.has_wants else "is at" if is_private else "has",
            "paid": "utility" if has_utilities(example) else "cost",
            "facilities": panel.facilities,
            "names": list(map(printable, agent_names(example))) if space.fixed else [],
            "places": list(map(spot, homes)),
            "reports": list(map(described, self._reports)),
            "ticks": list(map(spot, ticks)),
            "marked": {meaning: list(map(spot, each)) for meaning, each in marked.items()},
            "lotteries": list(map(drawn, self._lotteries)),
        }
