"""A designed mechanism with the proofs of its two bounds. None of it is trusted until verified."""

from collections.abc import Callable, Hashable, Iterable

from attrs import field, frozen

from hetloc.certificates import statement
from hetloc.certificates.listing import Listing, TableForm
from hetloc.certificates.proofs import Profile, Proof, Table
from hetloc.certificates.typesetting import Latex, Plain
from hetloc.errors import InputError
from hetloc.geometry.descriptions import is_wants, layout_text
from hetloc.geometry.instances import features_of, territory_of
from hetloc.geometry.territory import Territory
from hetloc.io.stored.tabulated import TabulatedCosts, TabulatedUtilities
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.domain import Domain
from hetloc.protocols.values.fields import Json, value_from, value_json
from hetloc.protocols.values.lottery import Lottery
from hetloc.protocols.values.plain import Gain, Ratio, Reports, option
from hetloc.registry.calls.settings import in_setting
from hetloc.registry.decorators import mechanism
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import optional_setting
from hetloc.registry.space import Space


def name_of(part: Objective | Setting | Axiom | str) -> str:
    return part if isinstance(part, str) else part.name


@frozen(kw_only=True)
class Certificate(Displayable):
    """What :func:`design` returns: two bounds on the best ratio for a layout, with their proofs."""

    lower: Ratio
    """No mechanism that meets the demands has a smaller worst ratio on this layout."""
    upper: Ratio
    """The worst ratio of :meth:`mechanism`; infinite if there is none (see :attr:`exists`)."""
    layout: Instance
    """Its reports do not matter."""
    objective: Objective | str
    randomized: bool
    reports: Reports
    setting: Setting | str | None
    coalition: int = 1
    """No group of up to this many agents can profit by lying."""
    gain: Gain = Gain.ALL
    axioms: tuple[Axiom | str, ...] = ()
    """What each outcome must meet. A certificate from a file has their names."""
    _impossible: bool = field(default=False, repr=False)
    _table: Table = field(repr=False)
    _proof: Proof = field(repr=False)

    @property
    def exists(self) -> bool | None:
        """Whether any mechanism meets the demands, at any ratio; None if that is undecided."""
        return False if self._impossible else (bool(self._table) or None)

    @property
    def objective_name(self) -> str:
        """The name under which a stored certificate finds its objective again."""
        return name_of(self.objective)

    @property
    def setting_name(self) -> str | None:
        """Likewise for its setting."""
        return None if self.setting is None else name_of(self.setting)

    @property
    def axiom_names(self) -> list[str]:
        """Likewise for its axioms."""
        return list(map(name_of, self.axioms))

    @property
    def has_private_places(self) -> bool:
        """Whether agents report their places, so that the layout's mean nothing."""
        return has_private_places(_known_setting(self))

    @property
    def scope(self) -> str:
        """The reports and the setting, in words."""
        setting = ""
        if self.setting:
            setting = f" in the setting {statement.called(self.setting, Kind.SETTING)}"
        if self.has_private_places and self.reports is Reports.ANY:
            return setting.strip()
        return f"with {self.reports} reports{setting}"

    def space(self) -> Space:
        """The instances that it is about: each profile on its layout, in its setting."""
        return Space.of(self.layout, optional_setting(self.setting))

    def _held_table(self) -> Table:
        if not self._table:
            raise InputError(f"the certificate holds no mechanism. {self}")
        return self._table

    def rows(self) -> list[tuple[Profile, Lottery]]:
        """The designed mechanism: each profile, as a tuple of reports, with its outcome."""
        return [(profile, Lottery(row)) for profile, row in self._held_table().items()]

    def table(self, form: TableForm | str = "text") -> str:
        """The designed mechanism written out, as ``"text"``, ``"csv"`` or ``"latex"``."""
        caption = statement.caption(self, Latex())
        return listing_of(self).written(option(TableForm, form), caption)

    def mechanism(self, name: str = "designed") -> Mechanism:
        """The mechanism that attains :attr:`upper`. It applies to this layout, shifted or not."""
        self._held_table()
        needs = f"the layout {layout_name(self)}"
        if self.setting:
            needs += f", and reports as in the setting {self.setting_name}"
        if self.reports is Reports.NONEMPTY:
            needs += ", and that every agent wants something"
        is_plain = self.setting is None and isinstance(self.layout, Territory)
        domain = Domain[Instance](needs, type(self.layout) if is_plain else object, self._covers)  # type: ignore[arg-type]
        features = features_of(self.layout)
        made = mechanism(name, domain=domain, source="hetloc design", supports=features)
        return made(self._look_up)

    def _covers(self, instance: Instance) -> bool:
        return self._outcome(instance) is not None

    def _outcome(self, instance: Instance) -> Lottery | None:
        layout = self.layout
        if territory_of(instance) is None:  # the setting may leave the line or network behind
            layout = in_setting(_known_setting(self), layout)
        return _table_outcome(self._table, layout, instance)

    def _look_up(self, instance: Instance) -> Lottery:
        lottery = self._outcome(instance)
        if lottery is None:
            raise InputError(f"the designed mechanism is for the layout {layout_name(self)}")
        return lottery

    def to_json(self) -> Json:
        """The bounds and their question, as the command line writes them."""
        return {
            "lower": None if self._impossible else str(self.lower),
            "upper": str(self.upper) if self.exists else None,
            "layout": layout_name(self),
            "objective": self.objective_name,
            "randomized": self.randomized,
            "reports": self.reports,
            "setting": self.setting_name,
            "coalition": self.coalition,
            "gain": self.gain,
            "axioms": self.axiom_names,
            "exists": self.exists,
            "statement": str(self),
        }

    def __str__(self) -> str:
        return statement.summary(self) + statement.assumption(self, Plain())

    def _assumed(self) -> list[str]:
        """What the verifier must take on trust of a user's own code, each as a clause."""
        if not self.randomized or statement.has_known_pieces(self.objective):
            return []
        return [statement.PIECES_ARE_RIGHT]


def _known_setting(certificate: Certificate) -> Setting | None:
    try:
        return optional_setting(certificate.setting)
    except InputError:  # it is in a file that was not supplied
        return None


def layout_name(certificate: Certificate) -> str:
    """Its short text, without the agents' places where those are private."""
    layout = certificate.layout
    if certificate.has_private_places and isinstance(layout, Territory):
        return layout.summary()
    return layout_text(layout)


def listing_of(certificate: Certificate) -> Listing:
    return Listing(certificate.layout, certificate.rows(), certificate.has_private_places)


def as_stored(report: Hashable) -> Hashable:
    """The report as a file gives it back: an object of a user's class is only its repr there."""
    return value_from(value_json(report))


def restoring(reports: Iterable[Hashable]) -> Callable[[Profile], Profile]:
    """A function that puts these reports back where a file kept only their reprs."""
    known = set(reports)
    objects = {stored: each for each in known if (stored := as_stored(each)) not in known}
    return lambda profile: tuple([objects.get(report, report) for report in profile])


def _table_outcome(table: Table, layout: Instance, instance: Instance) -> Lottery | None:
    """The table's outcome, or None if the instance has another layout or other reports."""
    profile = tuple(instance.reports)
    are_wants = all(is_wants(instance, report) for report in profile)
    row = table.get(profile) or (not are_wants and table.get(tuple(map(as_stored, profile))))
    if not row or len(instance.facilities) != len(layout.facilities):
        return None
    ours, theirs = territory_of(layout), territory_of(instance)
    is_private = tuple(instance.agents) == profile
    if ours is None or theirs is None:
        is_stored = isinstance(layout, TabulatedCosts | TabulatedUtilities)
        is_same_kind = is_stored or (ours is None and isinstance(instance, type(layout)))
        is_placed = is_private or tuple(instance.agents) == tuple(layout.agents)
        return Lottery(row) if is_same_kind and is_placed else None
    shift = 0
    # A report of another kind may name a node, which would move with the line.
    if are_wants and _is_whole_line(ours) and _is_whole_line(theirs):
        shift = int(theirs.nodes[0]) - int(ours.nodes[0])
    if ours.prediction is not None and _moved([ours.prediction], shift) != [theirs.prediction]:
        return None
    if _shape(ours, shift, is_private=is_private) != _shape(theirs, 0, is_private=is_private):
        return None
    if shift:
        row = tuple(
            (tuple(node + shift if isinstance(node, int) else node for node in nodes), chance)
            for nodes, chance in row
        )
    lottery = Lottery(row)
    is_in_other_model = any(None in p and not instance.is_feasible(p) for p in lottery.placements)
    return None if is_in_other_model else lottery


def _is_whole_line(territory: Territory) -> bool:
    return statement.is_evenly_spaced(territory.metric) and territory.unit == 1


def _shape(territory: Territory, shift: int, *, is_private: bool) -> tuple[object, ...]:
    """All that must be the same for a table to apply."""
    nodes = territory.metric.nodes
    space: object = territory.metric
    if nodes and _is_whole_line(territory):
        space = _moved([nodes[0], nodes[-1]], shift)
    weights = territory.weights or (1,) * len(territory.agents)
    existing = [(facility, _moved([node], shift)) for facility, node in territory.existing]
    public = () if is_private else (territory.shared, _moved(territory.agents, shift))
    return space, _moved(territory.sites, shift), weights, existing, public


def _moved(nodes: Iterable[object], shift: int) -> list[object]:
    return [node + shift if isinstance(node, int) else node for node in nodes]
