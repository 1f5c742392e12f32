"""What a network and a table of distances share: named points, which a dict puts in order."""

from attrs import field, frozen

from hetloc.geometry.naming import points_json
from hetloc.protocols.metric import Metric, Points
from hetloc.protocols.values.fields import Json
from hetloc.protocols.values.plain import Node


@frozen(eq=False, repr=False)
class IndexedMetric(Metric):
    points: Points = field(eq=False, repr=False)
    is_geographic: bool = field(eq=False, repr=False)
    _node_index: dict[Node, int] = field(eq=False, repr=False)
    _place_index: dict[Node, int] = field(eq=False, repr=False)

    def has_node(self, point: object) -> bool:
        return point in self._node_index

    def has_place(self, point: object) -> bool:
        return point in self._place_index

    def node_rank(self, node: Node) -> int:
        return self._node_index[node]

    def place_rank(self, place: Node) -> int:
        return self._place_index[place]

    def _coordinates_json(self) -> Json:
        geographic = {"geographic": True} if self.is_geographic and self.points else {}
        return points_json(self.points) | geographic
