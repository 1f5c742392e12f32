"""One-way streets, in the codes of the programs that export them."""

import pytest

import hetloc

pytestmark = pytest.mark.filterwarnings("ignore::hetloc.InputWarning")

# A and B are 1 apart both ways; B to C is 2 and C to A is 4, each one way.
LOOP = {("A", "B", 1), ("B", "A", 1), ("B", "C", 2), ("C", "A", 4)}


def coded(title, both, forward, backward):
    return f"from,to,length,{title}\nA,B,1,{both}\nB,C,2,{forward}\nA,C,4,{backward}\n"


@pytest.mark.parametrize(
    "text",
    [
        coded("oneway", "", "yes", "-1"),
        coded("oneway", "B", "F", "T"),
        coded("ONE_WAY", "", "FT", "TF"),
        coded("direction", "both", "forward", "backward"),
        coded("dir", "0", "1", "-1"),
        "source,target,cost,reverse_cost\nA,B,1,1\nB,C,2,-1\nA,C,-1,4\n",
        "source,target,length,cost,reverse_cost\nA,B,1,9,8\nB,C,2,9,-2\nA,C,4,-1,9\n",
    ],
)
def test_each_code_gives_the_same_streets(write, text):
    graph = hetloc.read_network(write("net", text))
    assert graph.directed
    assert set(graph.edges) == LOOP


def test_the_way_back_has_its_own_cost(write):
    graph = hetloc.read_network(write("net", "source,target,cost,reverse_cost\nA,B,1,7\n"))
    assert set(graph.edges) == {("A", "B", 1), ("B", "A", 7)}


@pytest.mark.parametrize(
    "text",
    [
        coded("direction", "north", "south", "east"),
        coded("direction", "0", "1", "1"),
        '<graphml><graph><edge source="A" target="B" oneway="true"/></graph></graphml>',
    ],
)
def test_a_direction_that_is_not_followed_is_noted(write, noted, text):
    graph, note = noted(write("net", text), reader=hetloc.read_network)
    assert not graph.directed
    assert "read every edge as two-way, whatever" in note
