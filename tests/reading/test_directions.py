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
        coded("oneway_yn", "N", "Y", "-1"),
        coded("One-way street?", "no", "yes", "reverse"),
        coded("TRAFDIR", "TW", "FT", "TF"),
        coded("DIR_TRAVEL", "B", "F", "T"),
        coded("oneway:bicycle,oneway:car", "no,no", "no,yes", "no,-1"),
        "source,target,length_m,cost_s,reverse_cost_s\nA,B,1,9,8\nB,C,2,9,-2\nA,C,4,-1,9\n",
        "# Directed graph\n# FromNodeId\tToNodeId\tlength\nA\tB\t1\nB\tA\t1\nB\tC\t2\nC\tA\t4\n",
        "# roads\r\n\r\n# type: directed\r\nsource,target,length\nA,B,1\nB,A,1\nB,C,2\nC,A,4\n",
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
        coded("TRAFDIR", "1", "2", "3"),
        coded("oneway:bicycle", "no", "yes", "yes"),
        '<graphml><graph><edge source="A" target="B" oneway="true"/></graph></graphml>',
    ],
)
def test_a_direction_that_is_not_followed_is_noted(write, noted, text):
    graph, note = noted(write("net", text), reader=hetloc.read_network)
    assert not graph.directed
    assert "read every edge as two-way, whatever" in note


def test_each_cost_has_its_own_way_back(write):
    path = write("net", "source,target,cost,reverse_cost,cost_s,reverse_cost_s\nA,B,9,8,1,5\n")
    for length, ahead, back in (("cost", 9, 8), ("cost_s", 1, 5)):
        graph = hetloc.read_network(path, column={"length": length})
        assert set(graph.edges) == {("A", "B", ahead), ("B", "A", back)}


@pytest.mark.parametrize("comment", ["Undirected graph", "not directed", "directed: false"])
def test_a_comment_that_denies_directions_leaves_edges_two_way(write, comment):
    assert not hetloc.read_network(write("net", f"# {comment}\nsource,target\nA,B\n")).directed


@pytest.mark.parametrize(
    ("codes", "reading"), [("BFT", "from the source, to the source"), ("FFT", "true and false")]
)
def test_the_reading_of_a_letter_is_noted(write, noted, codes, reading):
    assert reading in noted(write("net", coded("oneway", *codes)), reader=hetloc.read_network)[1]


def test_an_attribute_of_an_undirected_graph_gets_a_note_and_directs_nothing(write, noted):
    edges = [(u, v, {"length": 1, "oneway": True}) for u, v in ("ab", "bc", "ca")]
    listed = write("edges.txt", "".join(f"{u} {v} {data}\n" for u, v, data in edges))
    for source in (edges, listed):
        network, note = noted(source, reader=hetloc.read_network)
        assert (network.distance("b", "a"), "whatever 'oneway' says" in note) == (1, True)


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_comment_directs_a_list_however_its_lines_end(tmp_path, end):
    path = tmp_path / "ring.txt"
    path.write_bytes(end.join(["# directed", "a b 1", "b c 2", "c a 4"]).encode())
    with pytest.warns(hetloc.InputWarning, match="one-way"):
        assert hetloc.read_network(path).distance("b", "a") == 6
