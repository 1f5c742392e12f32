"""Agents on a metric, in the paper's setting."""

import heapq
import math
import operator
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import islice, pairwise, permutations, product
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar, cast

from attrs import field, frozen

from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.facilities import check_facility_count, facility_names, indices, subsets
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Matrix, Metric
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import (
    Length,
    Node,
    Number,
    Placement,
    Report,
    as_number,
    in_common_unit,
    simplest,
)
from hetloc.text import argument, counted, decimal_text, listed, quoted, with_article

MAX_AGENTS = 2_000_000
MAX_LISTED_PLACEMENTS = 10**7
MAX_MATRIX_CELLS = 10**8
_RECENT_PLACEMENTS = 6


if TYPE_CHECKING:  # only a type checker needs the default, and its module is slow to load
    import typing_extensions

    _Node = typing_extensions.TypeVar("_Node", bound=Node, default=Any)
else:
    _Node = TypeVar("_Node", bound=Node)


def _as_tuple(items: Iterable[Any]) -> tuple[Any, ...]:
    return tuple(items)


def _as_reports(reports: Iterable[Iterable[int]]) -> tuple[Report, ...]:
    return tuple(map(frozenset, reports))


def _as_pairs(pairs: Mapping[int, Any] | Iterable[tuple[int, Any]]) -> tuple[tuple[int, Any], ...]:
    return tuple(sorted(dict(pairs).items())) if pairs else ()


def _as_weights(weights: Iterable[object]) -> tuple[Number, ...]:
    return tuple(map(as_number, weights))


def features_of_metric(metric: Metric) -> frozenset[Feature]:
    has_decimals = metric.unit != 1 and metric.nodes is not None
    return frozenset([*metric.features, *[Feature.DECIMALS] * has_decimals])


class _SumWanted(Setting):
    """The paper's model: an agent pays the distance to each facility that she wants.

    It is the setting of every instance for which no other is named.
    """

    name = "sum-wanted"
    supports = frozenset({*Feature, Feature.EXISTING})

    def __call__(self, base: Instance) -> Instance:
        return base


@frozen(kw_only=True, slots=False)
class Territory(Displayable, Generic[_Node]):
    """Agents on a metric, who each pay the distance to every facility that they want.

    That is the paper's setting; a :class:`Setting` makes another of it. :func:`territory` builds
    one on any metric.
    """

    setting: ClassVar[Setting] = _SumWanted()
    """The paper's."""
    metric: Metric = field(default=None, hash=False)  # a plugin's need not be hashable
    """What the points are, and how far apart."""
    agents: tuple[_Node, ...] = field(default=(), converter=_as_tuple)
    """Where each agent is, in the order of the metric's places."""
    reports: tuple[Report, ...] = field(default=(), converter=_as_reports)
    """What each agent reports."""
    facilities: tuple[str, ...] = field(default=("F1", "F2"), converter=facility_names)
    """The facilities' names. A count k gives F1 to Fk."""
    shared: bool = False
    """Whether facilities may share a node."""
    names: tuple[str, ...] = field(default=(), converter=_as_tuple)
    """A name for each agent, or none at all."""
    weights: tuple[Number, ...] = field(default=(), converter=_as_weights)
    """How many people each agent stands for, or none at all. They count in sums over agents."""
    sites: tuple[_Node, ...] = field(default=(), converter=_as_tuple)
    """The only nodes on which a facility may go, or none if all nodes will do."""
    prediction: _Node | None = field(default=None, repr=False)
    """A public guess at the best place for a facility, which may be wrong."""
    existing: tuple[tuple[int, _Node], ...] = field(default=(), converter=_as_pairs, repr=False)
    """The facilities that are built already, each as its index and its node."""
    site_names: Mapping[Node, str] = field(factory=dict, eq=False, repr=False)
    """The planner's own names for nodes. Text and pictures use them, and JSON keeps the nodes."""
    _cache: dict[object, Any] = field(factory=dict, init=False, eq=False, repr=False)

    def __init_subclass__(cls) -> None:
        # Fast paths rely on this cost, so a subclass with another would get wrong answers.
        if not cls.__module__.startswith("hetloc.geometry."):
            raise TypeError("to change the space, write a Metric; to change the costs, a Setting")

    def __attrs_post_init__(self) -> None:
        metric = self.metric
        if metric is None:
            raise InputError("a territory needs a metric")
        for point in islice(metric.nodes or metric.places or (), 1):
            if not isinstance(point, Node):
                raise InputError(
                    f"the {metric} cannot have the point {quoted(point)}: a point is an int, a "
                    "Fraction or text, so write a pair as a name such as '2-3'"
                )
        self._set(
            agents=tuple(map(metric.as_point, self.agents)),
            sites=tuple(map(metric.as_point, self.sites)),
            shared=self.shared or metric.nodes is None,
        )
        for place in self.agents:
            if not metric.has_place(place):
                raise InputError(f"the {metric} has no place {quoted(decimal_text(place))}")
        ranks = list(map(metric.place_rank, self.agents))
        for at, (left, right) in enumerate(pairwise(ranks)):
            if left > right:
                earlier, later = (quoted(decimal_text(p)) for p in self.agents[at : at + 2])
                raise InputError(
                    f"agents go in the order of the {metric}'s places, "
                    f"but {later} follows {earlier}"
                )
        self._check_population()

    def _set(self, **fields: object) -> None:
        for name, value in fields.items():
            object.__setattr__(self, name, value)

    def _check_population(self) -> None:
        count = len(self.facilities)
        check_facility_count(count)
        if not all(type(name) is str for name in (*self.facilities, *self.names)):
            raise InputError("the names of facilities and agents must be text")
        if len(set(self.facilities)) < count:
            raise InputError(f"two facilities have the same name: {listed(self.facilities)}")
        self._order_sites()
        if self.prediction is not None:
            self._set(prediction=self.metric.as_point(self.prediction))
            if not self.metric.has_node(self.prediction):
                shown = quoted(decimal_text(self.prediction))
                raise InputError(f"the prediction {shown} is not on the {self.metric}")
        if self.existing:
            self._check_existing()
        if not self.shared and count > len(self.candidates):
            what = "sites" if self.sites else "nodes"
            raise InputError(
                f"there are more facilities ({count}) than {what} ({len(self.candidates)}); "
                f"add {what}, or let facilities share a node ({argument('shared', True)})"
            )
        if len(self.agents) > MAX_AGENTS:
            raise TooLargeError(
                f"there are {len(self.agents):,} agents; the limit is {MAX_AGENTS:,}"
            )
        if len(self.reports) != len(self.agents) or len(self.names) not in (0, len(self.agents)):
            raise InputError("each agent needs one report, and one name if any agent has a name")
        if len(self.weights) not in (0, len(self.agents)) or min(self.weights, default=0) < 0:
            raise InputError("if any agent has a weight, each needs one that is not negative")
        for report in set(self.reports):
            self._checked(report)

    def _order_sites(self) -> None:
        for site in self.sites:
            if not self.metric.has_node(site):
                raise InputError(f"the site {quoted(decimal_text(site))} is not a node")
        self._set(sites=tuple(sorted(set(self.sites), key=self.metric.node_rank)))

    def _check_existing(self) -> None:
        self._set(existing=tuple((at, self.metric.as_point(node)) for at, node in self.existing))
        nodes = [node for _, node in self.existing]
        for facility, node in self.existing:
            if facility not in indices(len(self.facilities)):
                raise InputError(f"there is no facility with the index {quoted(facility)}")
            shown = quoted(decimal_text(node))
            if not self.metric.has_node(node) or (self.sites and node not in self.sites):
                raise InputError(f"a facility cannot exist at {shown}, which is no candidate site")
            if not self.shared and nodes.count(node) > 1:
                raise InputError(
                    f"two existing facilities are at {shown}; "
                    f"let facilities share a node ({argument('shared', True)})"
                )

    def _checked(self, report: Report) -> Report:
        if not report <= indices(len(self.facilities)):
            raise InputError(
                f"a report holds facility indices from 0 to {len(self.facilities) - 1}, "
                f"not {quoted(set(report))}"
            )
        return report

    @property
    def nodes(self) -> Sequence[Node]:
        """Every node, in the order that tie-breaking follows. On a continuum, its grid."""
        nodes = self.metric.nodes
        if nodes is None and (nodes := self.metric.places) is None:
            raise TooLargeError(f"the points of the {self.metric} cannot be listed")
        return nodes

    def _index(self, node: Node) -> int:
        return self.nodes.index(node) if self.is_continuous else int(self.metric.node_rank(node))

    @property
    def is_continuous(self) -> bool:
        """Whether the metric is a continuum, as the real line is."""
        return self.metric.nodes is None

    @property
    def candidates(self) -> Sequence[Node]:
        """Where a facility may go: the :attr:`sites` if there are any, or else all nodes."""
        if not self.sites and self.is_continuous:
            raise TooLargeError(f"the placements on the {self.metric} cannot be listed")
        return self.sites or self.nodes

    @cached_property
    def _site_set(self) -> frozenset[Node]:
        return frozenset(self.sites)

    @cached_property
    def _whole_weights(self) -> tuple[list[int], int]:
        return in_common_unit(self.weights)

    @cached_property
    def features(self) -> frozenset[Feature]:
        """What it has beyond the paper's model."""
        present = {
            Feature.WEIGHTS: any(weight != 1 for weight in self.weights),
            Feature.EXISTING: bool(self.existing),
        }
        if not self.is_continuous:  # there the others are part of the model
            present |= {
                Feature.SHARED_PLACES: any(map(operator.eq, self.agents, self.agents[1:])),
                Feature.SITES: 0 < len(self.sites) < len(self.nodes),
            }
        return features_of_metric(self.metric).union(filter(present.__getitem__, present))

    @property
    def unit(self) -> Number:
        """The length of which every distance between nodes is a whole multiple."""
        return self.metric.unit

    def _in_length(self, units: Number) -> Length:
        unit = self.unit
        return units if unit == 1 else simplest(units * unit)

    def distance(self, source: _Node, target: _Node) -> Length:
        """The length of a shortest path. A network remembers the paths from ``source``."""
        return self.metric.distance(source, target)

    def units(self, home: _Node, site: _Node) -> int:
        """The distance as a multiple of :attr:`~Territory.unit`.

        On a continuum it may be a Fraction. A network remembers the paths to ``site``.
        """
        return cast("int", self.metric.units(home, site))

    def distance_matrix(
        self, agents: Iterable[int] | None = None, candidates: Iterable[int] | None = None
    ) -> Matrix:
        """The :meth:`~Territory.units` from each agent to each candidate.

        They are 64-bit integers, or Python's where those could overflow. Give indices for only
        some rows or columns.
        """
        homes = self.agents if agents is None else [self.agents[at] for at in agents]
        sites = cast("Sequence[_Node]", self.candidates)
        if candidates is not None:
            sites = [sites[at] for at in candidates]
        if len(homes) * len(sites) > MAX_MATRIX_CELLS:
            raise TooLargeError(f"agents times sites is over the limit, {MAX_MATRIX_CELLS:,}")
        return self.metric.unit_matrix(homes, sites).reshape(len(homes), len(sites))

    def best_nodes(self, facility: int, count: int) -> list[tuple[int, int]]:
        """The ``count`` candidates that serve this facility's agents at the least total distance.

        Each is given as (extra distance over the best, index in :attr:`nodes`), sorted. Weights
        count, and with decimals the extras are whole multiples of one unit for all facilities.
        """
        key = "best", self._first_alike()[facility], count
        if key not in self._cache:
            ranks = map(self._index, self.sites) if self.sites else range(len(self.candidates))
            best = heapq.nsmallest(count, zip(self._totals(facility), ranks, strict=True))
            self._cache[key] = [(total - best[0][0], index) for total, index in best]
        return list(self._cache[key])

    def _first_alike(self) -> list[int]:
        """For each facility, the first that the same agents want, and so has the same totals."""
        if "alike" not in self._cache:
            wanted_in: list[list[int]] = [[] for _ in self.facilities]
            for number, report in enumerate(set(self.reports)):
                for facility in report:
                    wanted_in[facility].append(number)
            first: dict[tuple[int, ...], int] = {}
            self._cache["alike"] = [
                first.setdefault(tuple(numbers), j) for j, numbers in enumerate(wanted_in)
            ]
        alike: list[int] = self._cache["alike"]
        return alike

    def _totals(self, facility: int) -> Sequence[int]:
        """The weighted units from those who want a facility, for each candidate."""
        if "totals" not in self._cache:
            groups = self._weighted_by_kind()
            rows = self.metric.unit_totals(list(groups.values()), self.candidates)
            self._cache["totals"] = dict(zip(groups, rows, strict=True))
        totals: list[int] = self._cache["totals"][self._first_alike()[facility]]
        return totals

    def _weighted_by_kind(self) -> dict[int, list[tuple[Node, int]]]:
        """For the first of each kind of facility, the places and whole weights that want it."""
        groups: dict[int, list[tuple[Node, int]]] = {j: [] for j in sorted({*self._first_alike()})}
        kinds, weights = frozenset(groups), self._whole_weights[0] or [1] * len(self.agents)
        for pair, wants in zip(zip(self.agents, weights, strict=True), self.reports, strict=True):
            for facility in wants & kinds:
                groups[facility].append(pair)
        return groups

    def wanting(self, facility: int | str) -> tuple[_Node, ...]:
        """Where the agents who want this facility are, in order. Give its index or its name."""
        if facility not in indices(len(self.facilities)):
            if facility not in self.facilities:
                known = listed(f"{at} for {name}" for at, name in enumerate(self.facilities))
                raise InputError(f"there is no facility {facility!r}; the indices are {known}")
            facility = self.facilities.index(facility)
        found: tuple[_Node, ...] | None = self._cache.get(facility)
        if found is None:
            pairs = zip(self.agents, self.reports, strict=True)
            found = self._cache[facility] = tuple([n for n, wants in pairs if facility in wants])
        return found

    def allowed_reports(self) -> tuple[Report, ...]:
        """Every subset of the facilities."""
        return subsets(len(self.facilities))

    def placement_count(self) -> int:
        """How many placements are feasible."""
        nodes, built = len(self.candidates), len(self.existing)
        count = len(self.facilities) - built
        return int(nodes**count) if self.shared else math.perm(nodes - built, count)

    def placements(self) -> Iterator[Placement]:
        """Every feasible placement, in lexicographic order."""
        if self.placement_count() > MAX_LISTED_PLACEMENTS:
            size = counted(self.placement_count(), "placement")
            raise TooLargeError(f"there are too many placements to try each one ({size})")
        nodes, count = self.candidates, len(self.facilities) - len(self.existing)
        if self.existing and not self.shared:
            taken = {node for _, node in self.existing}
            nodes = [node for node in nodes if node not in taken]
        chosen = product(nodes, repeat=count) if self.shared else permutations(nodes, count)
        return map(self.beside_existing, chosen) if self.existing else chosen

    def beside_existing(self, new: Sequence[Node]) -> Placement:
        """The placement that keeps the existing facilities, and has the others here in order."""
        placement = list(new)
        for facility, node in self.existing:
            placement.insert(facility, node)
        return tuple(placement)

    def _has_nodes(self, placement: Placement) -> bool:
        return all(map(self.metric.has_node, placement))

    def is_feasible(self, placement: Placement) -> bool:
        """Whether each facility is on a candidate node, and alone there unless nodes are shared."""
        return (
            len(placement) == len(self.facilities)
            and self._has_nodes(placement)
            and (self.shared or len(set(placement)) == len(placement))
            and (not self.sites or self._site_set.issuperset(placement))
            and (not self.existing or all(placement[at] == node for at, node in self.existing))
        )

    def cost(self, agent: int, placement: tuple[_Node, ...]) -> Length:
        """The sum of the agent's distances to the facilities that she reports."""
        home = self.agents[agent]
        return self._in_length(sum([self.units(home, placement[j]) for j in self.reports[agent]]))

    def wanted_distances(self, agent: int, placement: tuple[_Node, ...]) -> dict[int, Length]:
        """The agent's distance to each facility that she reports, by its index."""
        home = self.agents[agent]
        return {j: self._in_length(self.units(home, placement[j])) for j in self.reports[agent]}

    def _costs_in_units(self, placement: Placement) -> list[Length]:
        # Each objective in turn asks about the same few outcomes.
        recent: dict[Placement, list[Length]] = self._cache.setdefault("costs", {})
        if (costs := recent.get(tuple(placement))) is None:
            if len(recent) >= _RECENT_PLACEMENTS:
                recent.clear()
            columns = [self.metric.units_to(self.agents, site) for site in placement]
            costs = recent[tuple(placement)] = [
                sum([columns[facility][agent] for facility in report])
                for agent, report in enumerate(self.reports)
            ]
        return costs

    def total_cost(self, placement: Placement) -> Length:
        """The sum of all agents' costs, each times her weight."""
        costs = self._costs_in_units(placement)
        return self._in_length(
            sum(map(operator.mul, costs, self.weights) if self.weights else costs)
        )

    def worst_expected_cost(self, lottery: Lottery) -> Fraction:
        """The largest of the agents' expected costs."""
        if len(lottery) == 1:
            return Fraction(max(self._costs_in_units(lottery.placements[0]), default=0)) * self.unit
        weighted = [
            [weight * cost for cost in self._costs_in_units(placement)]
            for placement, weight in zip(lottery.placements, lottery.weights, strict=True)
        ]
        worst = max(map(sum, zip(*weighted, strict=True)), default=0)
        return Fraction(worst, sum(lottery.weights)) * self.unit

    @property
    def has_short_notation(self) -> bool:
        """Whether one character a node says all about the layout."""
        return False

    def notation(self) -> str | None:
        """The instance with one character a node, if it is on a short line of the paper's."""
        return None

    def with_reports(self, changes: Mapping[int, Report]) -> Self:
        """The same instance, with these agents' reports changed."""
        reports, known = list(self.reports), indices(len(self.facilities))
        for agent, report in changes.items():
            wants = frozenset(report)
            reports[agent] = wants if wants <= known else self._checked(wants)
        # Searches call this for each lie, so what was validated before is not validated again.
        changed = object.__new__(type(self))
        vars(changed).update(vars(self), features=self.features, reports=tuple(reports), _cache={})
        return changed

    def summary(self) -> str:
        """The metric's size, and the numbers of agents and facilities, in words."""
        agents, facilities = len(self.agents), len(self.facilities)
        counts = f"{counted(agents, 'agent')} and {counted(facilities, 'facility')}"
        if self.is_continuous:
            return f"the {self.metric} with {counts}"
        noun = "site" if Feature.DISTANCE_TABLE in self.metric.features else "node"
        sharing = " that may share a node" if self.shared else ""
        size = counted(len(self.nodes), noun)
        return f"{with_article(self.metric)} of {size} with {counts}{sharing}"

    def __str__(self) -> str:
        return self.notation() or self.summary()


@frozen(kw_only=True, slots=False)
class LineTerritory(Territory):
    """A territory on a metric that is a line, discrete or real."""

    @property
    def positions(self) -> tuple[Any, ...]:
        """All agents' positions, sorted."""
        return self.agents

    @property
    def ends(self) -> tuple[Any, Any] | None:
        """The line's two ends, if it has any."""
        return self.metric.ends

    def cost_at_mean(self, agent: int, lottery: Lottery) -> Fraction:
        """The agent's distance to the expected positions of the facilities that she wants."""
        home = self.agents[agent]
        weighted = list(zip(lottery.placements, lottery.weights, strict=True))
        total = sum(
            abs(sum(weight * (nodes[facility] - home) for nodes, weight in weighted))
            for facility in self.reports[agent]
        )
        return Fraction(total, sum(lottery.weights))
