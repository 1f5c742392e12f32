"""A layout, an objective and the demands, as tables of whole numbers."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import copy
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from hetloc.analysis.tables.integers import Array, holding, scaled
from hetloc.analysis.tables.profiles import Joined, digits_of, terms_of
from hetloc.certificates.model import Model
from hetloc.certificates.proofs import Lie, Profile, Proof, Table
from hetloc.designing.spec import Spec
from hetloc.errors import InputError, TooLargeError, blaming
from hetloc.geometry.descriptions import Described
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.plain import Number, Ratio, exact
from hetloc.registry.calls.axioms import is_invariance
from hetloc.registry.cost_objective import Combine, CostObjective
from hetloc.runtime.deadline import current_effort
from hetloc.text import argument

_MAX_TIED_CELLS = 5_000_000


class SearchResult(NamedTuple):
    """The two bounds that a search has reached, each with its evidence."""

    lower: Ratio | None
    """None if no mechanism meets the demands."""
    proof: Proof
    upper: Ratio
    table: Table
    """Empty if none was found."""


def _tabulated(rows: Iterable[Iterable[Number]]) -> tuple[Array, int]:
    """Whole numerators and their denominator. Each distinct number is held only once."""
    codes: dict[Number, int] = {}
    coded = []
    for row in rows:
        current_effort().check()
        coded.append(np.array([codes.setdefault(n, len(codes)) for n in row], np.int32))
    distinct, scale = scaled(list(codes), (-1,))
    return holding(distinct, 0)[np.stack(coded)], scale


class Problem:
    """Profiles and placements are indices here. Utilities and welfare are negated."""

    def __init__(self, model: Model, spec: Spec) -> None:
        self.model, self.spec = model, spec
        self.layout, self.is_welfare = model.layout, model.is_welfare
        self.reports, self.placements = model.reports, model.placements
        self._report_index = {report: at for at, report in enumerate(self.reports)}
        self.agents, self.base = len(model.agents), len(self.reports)
        self.count: int = self.base**self.agents
        self.strides: list[int] = [self.base**place for place in reversed(range(self.agents))]
        self.digits: Array = np.arange(self.count)[:, None] // self.strides % self.base
        costs, self.cost_scale = _tabulated(row for rows in model.costs for row in rows.values())
        self.costs: Array = costs.reshape(self.agents, self.base, -1)
        """By agent, report and placement."""
        self.values, self.scale = self._values()
        self.optima: Array = self.values.min(axis=1)
        self.allowed = self._allowed()
        """By profile and placement, whether the axioms allow it."""
        self.ties = self._ties()
        """The other profiles that an invariance ties each to, in either direction."""

    def _values(self) -> tuple[Array, int]:
        """By profile and placement."""
        objective, sign = self.spec.objective, -1 if self.is_welfare else 1
        if isinstance(objective, CostObjective):
            terms, scale = terms_of(objective, self.layout, self.costs, self.cost_scale)
            return Joined(terms, objective.combine).whole(), scale

        def row(profile: Profile) -> list[Number]:
            with blaming(f"objective {objective.name}", Described(self.model.instance(profile))):
                return [sign * value for value in self.model.values(profile)]

        return _tabulated(map(row, self.model.profiles()))

    def _allowed(self) -> Array:
        if not self.spec.axioms:
            return np.broadcast_to(True, self.values.shape)
        allowed = np.zeros(self.values.shape, dtype=bool)
        for row, profile in zip(allowed, self.model.profiles(), strict=True):
            row[self.model.allowed(profile)] = True
        return allowed

    def _ties(self) -> dict[int, list[int]]:
        ties: dict[int, set[int]] = defaultdict(set)
        room = _MAX_TIED_CELLS // len(self.placements)
        if any(map(is_invariance, self.spec.axioms)):
            for index, profile in enumerate(self.model.profiles()):
                links = self.model.links(profile)
                if (room := room - len(links)) < 0:
                    raise TooLargeError(
                        "the axioms tie too many profiles together: the limit on ties times "
                        f"placements is {_MAX_TIED_CELLS:,}. Use fewer agents or nodes"
                    )
                for other in {self.index_of(other) for _, other in links} - {index}:
                    ties[index].add(other)
                    ties[other].add(index)
        return {index: sorted(others) for index, others in ties.items()}

    def without_lotteries(self) -> "Problem":
        """The same, but that a placement is allowed only if it may be given for certain."""
        certain = copy(self)
        if self.spec.axioms:
            certain.allowed = self.allowed.copy()
            for row, profile in zip(certain.allowed, self.model.profiles(), strict=True):
                for at in np.flatnonzero(row).tolist():
                    row[at] = self.model.allows_for_certain(profile, at)
        return certain

    def matches(self, profile: int, other: int) -> frozenset[tuple[int, int]]:
        """The pairs of placements that two tied profiles may get."""
        current_effort().check()
        return self.model.matches(self.profile(profile), self.profile(other)) or frozenset()

    def meets_axioms(self, choices: Array) -> bool:
        """Whether a placement for each profile does."""
        chosen = choices.tolist()
        return bool(self.allowed[np.arange(self.count), choices].all()) and all(
            (chosen[profile], chosen[other]) in self.matches(profile, other)
            for profile, others in self.ties.items()
            for other in others
        )

    def own_costs(self, agent: int) -> Array:
        """By profile and placement."""
        costs: Array = self.costs[agent][self.digits[:, agent]]
        return costs

    def pieces(self) -> tuple[Array, int, list[int]]:
        """The pieces by profile, piece and placement, their denominator, and each profile's count.

        A profile that has fewer pieces than another repeats its first.
        """
        objective = self.spec.objective
        if isinstance(objective, CostObjective):
            self._pieces_of(self.layout, 1)  # refuses one that has none
            if objective.of_expected_costs and objective.combine is Combine.MAX:
                own = np.stack(list(map(self.own_costs, range(self.agents))), 1)
                return own, self.cost_scale, [self.agents] * self.count
            return self.values[:, None], self.scale, [1] * self.count
        counts: list[int] = []

        def rows() -> Iterator[list[Number]]:
            for instance in map(self.model.instance, self.model.profiles()):
                pieces = self._pieces_of(instance, len(self.placements))
                counts.append(len(pieces))
                yield from pieces

        pieces, scale = _tabulated(rows())
        sizes, slots = np.array(counts)[:, None], np.arange(max(counts))
        firsts = np.cumsum(sizes, axis=0) - sizes
        return pieces[firsts + np.where(slots < sizes, slots, 0)], scale, counts

    def _pieces_of(self, instance: Instance, placements: int) -> list[list[Number]]:
        """By piece and placement."""
        objective, sign = self.spec.objective, -1 if self.is_welfare else 1
        with blaming(f"objective {objective.name}", Described(instance)):
            rows = [
                [sign * exact(piece) for piece in objective.pieces(instance, placement) or ()]
                for placement in self.placements[:placements]
            ]
        if not all(rows):
            raise InputError(
                f"{objective.name} cannot be put in a linear program, as its value under a lottery "
                "is not the worst of some expectations (it has no pieces); leave "
                f"{argument('randomized', True)} out"
            )
        return [
            [row[piece] if piece < len(row) else row[0] for row in rows]
            for piece in range(max(map(len, rows)))
        ]

    def profile(self, index: int) -> Profile:
        return tuple(self.reports[digit] for digit in digits_of(index, self.base, self.agents))

    def index_of(self, profile: Profile) -> int:
        pairs = zip(profile, self.strides, strict=True)
        return sum(self._report_index[report] * stride for report, stride in pairs)

    def lie(self, profile: int, told: int) -> Lie:
        truth, claims = self.profile(profile), self.profile(told)
        liars = tuple(agent for agent in range(self.agents) if truth[agent] != claims[agent])
        return Lie(truth, liars, tuple(claims[liar] for liar in liars))

    def certain_table(self, choices: Array) -> Table:
        rows = {at: ((self.placements[at], Fraction(1)),) for at in set(choices.tolist())}
        return {
            profile: rows[at]
            for profile, at in zip(self.model.profiles(), choices.tolist(), strict=True)
        }
