"""A reader turns one format of users' files into tables, links or a metric."""

from abc import abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar, Protocol, Self, TypeAlias

from hetloc.protocols.metric import Metric
from hetloc.protocols.values.plain import Node, Number

if TYPE_CHECKING:
    from hetloc.io.options import ReadOptions
    from hetloc.protocols.values.tables import Links, Row, Table

Arc: TypeAlias = tuple[Hashable, Hashable, Number]
"""An edge's source, target and length."""


class InputFile(Protocol):
    """A file that is being read, and what it is being read for."""

    @property
    def path(self) -> Path | None:
        """Where it is, for a format with files beside it. None for standard input."""

    @property
    def data(self) -> bytes:
        """All of it."""

    @property
    def text(self) -> str:
        """All of it, decoded. It is an :class:`InputError` if the file is not text."""

    @property
    def start(self) -> str:
        """Enough of the text to tell its format, less leading space. Empty if it is not text."""

    @property
    def options(self) -> "ReadOptions":
        """What the user said about the input."""

    @property
    def sheet(self) -> str | None:
        """The table that the user named, if she did."""

    def is_header(self, row: "Row", /) -> bool:
        """Whether a row heads the kind of table that is wanted, for a format with titles above."""


class Reader(Protocol):
    """One format. Its docstring says what it reads, and ``hetloc plugins`` shows that."""

    name: str
    table_suffixes: Sequence[str] = ()
    """The usual endings of its files of tables, which tell the option that a stray file needs."""
    network_suffixes: Sequence[str] = ()
    """Likewise for networks, such as ``(".gml",)``."""

    @abstractmethod
    def recognises(self, file: InputFile, /) -> bool:
        """Whether the file is in this format. Every file is offered, so be quick and strict."""

    @abstractmethod
    def read(self, file: InputFile, /) -> "Table | Iterable[Table] | Links | Metric":
        """The file's table, its several named tables, its network, or its points with distances.

        Raise an :class:`InputError` that says where the file is wrong. hetloc adds its name.
        """


class Dialect(Protocol):
    """One program's way of filling a table, whichever format holds the table.

    It is offered through the same hook as a :class:`Reader`. For tables of agents it writes
    :meth:`recognises` and :meth:`read`. The other methods are for coordinates, the edges of a
    network and the trips in a table of distances. By default each has nothing to say.
    """

    name: str

    def recognises(self, table: "Table", /) -> bool:
        """Whether it has anything to say of this table of agents, whose roles are filled in."""
        return False

    def read(self, table: "Table", options: "ReadOptions", /) -> "Table":
        """The table in plainer form: with fewer rows, other titles, or its reports worked out."""
        return table

    def column(self, role: str, header: "Row", /) -> int | None:
        """The column whose title suggests a role: ``x``, ``y``, ``id``, or any in ``degrees``."""
        return None

    def not_found(self, places: "Table", /, *, in_degrees: bool) -> Collection[int]:
        """The rows whose coordinates, under the roles ``x`` and ``y``, are a mark for no place."""
        return ()

    def edges_in(self, text: str, is_header: Callable[["Row"], bool], /) -> "Table | None":
        """The table of edges in a network's text that no reader claims, and that is no CSV."""
        return None

    def ends(self, header: "Row", /) -> Sequence[tuple[int, int]]:
        """Each pair of columns that may be the source and the target. Several are refused."""
        return ()

    def end_names(self, trips: "Table", /) -> "Table | None":
        """Other names for each trip's source and target, as a table of two columns.

        They are taken, and that table's notes given, if they fit more of the agents' places.
        """
        return None

    def is_length(self, title: str, /) -> bool:
        """Whether a title suggests a length, a time or a cost. A matrix has no such column."""
        return False

    def length_column(self, table: "Table", /, *, of_trips: bool) -> int | None:
        """The column that holds the lengths, unless the user named one.

        The ends of trips are still in the table, with the roles ``source`` and ``target``.
        """
        return None

    def no_path(self, lengths: Collection[Number], /, *, of_trips: bool) -> Collection[Number]:
        """Those of a column's distinct values that are marks for no path, and no lengths."""
        return ()

    def with_directions(self, links: "Links", /, *, of_table: bool) -> "Links":
        """The links as their columns direct them, unless the user has said which way they go.

        Give the role ``direction`` to a column that seems to say more than was heeded. If the
        edges are read as two-way, the user is then told of it.

        :param of_table: they are the rows of a table, and not a graph's edges with attributes.
        """
        return links

    def with_zones(self, arcs: list[Arc], zones: Collection[Hashable], /) -> list[Arc]:
        """A directed network's final edges, given the nodes through which no path may pass."""
        return arcs


class PointMetric(Metric, Protocol):
    """A metric that coordinates alone determine.

    A table with no other source of distances gets the one that ``--metric`` names, or else the
    first that suits the titles of its columns.
    """

    takes_degrees: ClassVar[bool] = False
    """Whether its coordinates are longitudes and latitudes."""

    @property
    def is_geographic(self) -> bool:
        return self.takes_degrees

    @classmethod
    @abstractmethod
    def through(
        cls, points: Mapping[Node, tuple[float, float]], unit: Number | None = None
    ) -> Self:
        """The metric whose nodes are these points, in this order, with distances in this unit."""

    @property
    @abstractmethod
    def measure(self) -> str:
        """How it measures and rounds, to complete the sentence "Distances are ..."."""
