"""The habits of routing tools and GIS programs, in their tables of edges and of trips."""

from collections.abc import Collection, Hashable, Sequence

from hetloc import Number
from hetloc.reading import Arc, Dialect, Links, Table


class RoutingExport(Dialect):
    """The columns, directions and marks for no path of ArcGIS, OSMnx, pgRouting and their kin."""

    name = "routing-export"

    def ends(self, header: Sequence[str]) -> list[tuple[int, int]]:
        from hetloc_plugins.readers.routing.titles import paired

        return paired(header)

    def end_names(self, trips: Table) -> Table | None:
        from hetloc_plugins.readers.routing.titles import halves_of_names

        return halves_of_names(trips)

    def is_length(self, title: str) -> bool:
        from hetloc_plugins.readers.routing.titles import is_length

        return is_length(title)

    def length_column(self, table: Table, *, of_trips: bool) -> int | None:
        from hetloc_plugins.readers.routing.lengths import length_column

        return length_column(table, of_trips=of_trips)

    def no_path(self, lengths: Collection[Number], *, of_trips: bool) -> list[Number]:
        from hetloc_plugins.readers.routing.lengths import marks_for_no_path

        return marks_for_no_path(lengths, of_trips=of_trips)

    def with_directions(self, links: Links, *, of_table: bool) -> Links:
        from hetloc_plugins.readers.routing.directions import with_directions

        return with_directions(links, of_table=of_table)

    def with_zones(self, arcs: list[Arc], zones: Collection[Hashable]) -> list[Arc]:
        from hetloc_plugins.readers.routing.connectors import without_connectors

        return without_connectors(arcs, zones)


READERS = [RoutingExport()]
