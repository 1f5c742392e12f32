"""Readers are plugins, and options that none of them heeds get a warning."""

import inspect
import warnings
from pathlib import Path

import pytest
from attrs import evolve

import hetloc
from hetloc.reading import Dialect, Links, Table
from hetloc.testing import check_reader
from tests.reading.test_coordinates import TRIANGLE, geojson, point, tsplib
from tests.reading.test_network_formats import PLAIN, TNTP
from tests.reading.test_routing_exports import BALLOTS

pytestmark = pytest.mark.filterwarnings("ignore::hetloc.InputWarning")

SAMPLES = {
    "dimacs": "c made up\np sp 2 2\na 1 2 5\na 2 1 5\n",
    "geojson": geojson(point(1, 2), {"type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1]]]}),
    "gml": PLAIN["gml"],
    "graphml": PLAIN["default"],
    "networkx-edges": PLAIN["dicts"],
    "or-library": "3 2 1\n1 2 5\n2 3 5\n",
    "pabulib": BALLOTS,
    "tntp": TNTP,
    "tsplib": tsplib("GEO", TRIANGLE),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_each_built_in_reader_keeps_the_protocol(write, name):
    check_reader(name, [write("sample", SAMPLES[name])])


class Arrows(hetloc.Reader):
    """Lines such as a -> b."""

    name = "arrows"
    network_suffixes = (".arr",)

    def recognises(self, file):
        return " -> " in file.start

    def read(self, file):
        pairs = (line.split(" -> ") for line in file.text.splitlines())
        return Links.of([(source, target, {}) for source, target in pairs], one_way=True)


def test_a_new_format_needs_only_its_reader(write):
    with hetloc.register(Arrows()):
        assert hetloc.read_network(write("ring", "a -> b\nb -> c\nc -> a")).distance("b", "a") == 2


ARROWS = "import hetloc\nfrom hetloc.reading import Links\n" + inspect.getsource(Arrows)


def test_a_reader_in_a_file_needs_no_package(write, cli, optimum):
    ring, own = write("ring", "a -> b\nb -> c\nc -> a"), ["--reader", write("arrows.py", ARROWS)]
    assert optimum(ring, "--wants-all", "--facilities", 1, *own) == "3"
    people = write("people.csv", "position,wants\na,x\nb,x\n")
    assert optimum(people, "--network", ring, *own) == "1"
    audit = cli("audit", "serial-dictatorship", "--network", ring, "--facilities", 1, *own)
    assert "ignored" not in audit.stderr
    assert "would replace" in cli("run", people, "--csv", "arrows.py", *own, status=2).stderr
    for reader in ("arrows.py", Path("arrows.py"), Arrows()):
        assert hetloc.read_network(ring, reader=reader).distance("b", "a") == 2
    assert "arrows" not in {entry.name for entry in hetloc.plugins().plugins}


def test_a_stray_file_is_sent_to_the_option_for_its_format(write, cli):
    ring = write("ring.arr", "a -> b")
    with hetloc.register(Arrows()):
        assert "Give it as --network ring.arr" in cli("run", "12", ring, status=2).stderr


def test_the_reader_that_is_named_is_asked_first(write):
    class Backwards(Arrows):
        name = "backwards"

        def read(self, file):
            links = super().read(file)
            return evolve(links, sources=links.targets, targets=links.sources)

    ring = write("ring", "a -> b\nb -> c\nc -> a")
    with hetloc.register(Arrows(), Backwards()):
        assert hetloc.read_network(ring).distance("b", "a") == 1
        assert hetloc.read_network(ring, reader="arrows").distance("b", "a") == 2
        with pytest.raises(hetloc.InputError, match="Did you mean arrows"):
            hetloc.read_network(ring, reader="arows")


def test_a_reader_that_crashes_is_blamed_and_fails_its_check(write):
    with hetloc.register(Arrows()), pytest.raises(hetloc.PluginError, match="reader arrows"):
        hetloc.read_network(write("ring", "a -> b\nc"))
    with pytest.raises(AssertionError, match=r"reader arrows failed .* ValueError"):
        check_reader(Arrows(), [write("ring", "a -> b\nb -> a")])


def test_a_reader_that_claims_every_file_fails_its_check(write):
    class Greedy(Arrows):
        def recognises(self, file):
            return True

    with pytest.raises(AssertionError, match="claims a file"):
        check_reader(Greedy(), [write("ring", "a -> b")])


def test_a_reader_that_cannot_tell_blocks_no_other_format(write, noted):
    class Broken(Arrows):
        def recognises(self, file):
            raise KeyError

    with hetloc.register(Broken()):
        line, note = noted(write("in.csv", "position,wants\n1,a\n3,b\n"))
    assert (line.agents, "passed over the reader arrows" in note) == ((1, 3), True)


def test_a_dialect_serves_tables_of_any_format():
    class WithoutTrials(Dialect):
        name = "without-trials"

        def recognises(self, table: Table):
            return "trial" in table.header

        def read(self, table, options):
            trials = table[table.header.index("trial")]
            return table.without(row for row, cell in enumerate(trials) if cell)

    rows = [{"position": at, "wants": "a", "trial": "yes" * (at == 2)} for at in (1, 2, 3)]
    with hetloc.register(WithoutTrials()):
        assert hetloc.read(rows).agents == (1, 3)


class Ferries(Dialect):
    """A made-up timetable: its ends are off and on, 0 is no boat, and none goes upstream."""

    name = "ferries"

    def ends(self, header):
        return [(header.index("off"), header.index("on"))] if "off" in header else []

    def length_column(self, table, *, of_trips):
        return table.header.index("bells") if "bells" in table.header else None

    def no_path(self, lengths, *, of_trips):
        return [0]

    def with_directions(self, links, *, of_table):
        return evolve(links, one_way=[True] * len(links.sources))


def test_a_dialect_can_know_a_routing_tools_tables(write):
    boats = write("boats.csv", "cost,on,off,bells\n9,b,a,1\n9,c,b,2\n9,a,c,4\n9,c,a,0\n")
    network = hetloc.read_network(boats, reader=Ferries())
    with hetloc.register(Ferries()):
        table = hetloc.read({"a": "x", "b": "x"}, distances=boats).metric
    assert network.edges == (("a", "b", 1), ("b", "c", 2), ("c", "a", 4))
    assert (table.distance("a", "b"), table.is_reachable("a", "c")) == (1, False)


class Charts(Dialect):
    """Made-up sea charts: east and north are degrees, and 1, 1 is a lost buoy."""

    name = "charts"

    def column(self, role, header):
        title = {"x": "east", "y": "north", "degrees": "east", "id": "buoy"}[role]
        return header.index(title) if title in header else None

    def not_found(self, places, *, in_degrees):
        return [row for row, cell in enumerate(places[places.roles["x"]]) if cell == "1"]

    def edges_in(self, text, is_header):
        return Table.of(["source", "target"], (line.split(">") for line in text.split()))

    def end_names(self, trips):
        return Table.of(["", ""], (cell.split(">") for cell in trips[trips.header.index("leg")]))


def test_a_dialect_can_know_coordinates(write):
    buoys = write("buoys.csv", "north,east,buoy\n0,0,7\n1,1,8\n0,90,9\n")
    sea = hetloc.read(buoys, reader=Charts(), wants_all=True, skip_unplaced=True)
    assert sea.agents == ("7", "9")
    assert round(sea.metric.distance("7", "9")) == 10_008  # a quarter of the equator


def test_a_dialect_can_know_a_list_of_edges(write):
    assert hetloc.read_network(write("legs", "a>b b>c"), reader=Charts()).distance("a", "c") == 2


def test_other_names_of_the_ends_are_taken_only_if_the_agents_use_them(write):
    legs = write("legs.csv", "source,target,length,leg\n1,9,4,a>s\n2,9,5,b>s\n")
    for first, second, site in ("abs", "129"):
        sea = hetloc.read({first: "x", second: "x"}, distances=legs, reader=Charts())
        assert sea.metric.distance(second, site) == 5


def test_plain_titles_of_coordinates_need_no_dialect(write, process, monkeypatch):
    monkeypatch.setenv("HETLOC_DISABLE_PLUGINS", "formats")
    write("in.csv", "latitude,longitude,wants\n0,0,a\n0,90,a\n")
    done = process("run", "in.csv", "-m", "optimal-social-cost")
    assert "great-circle" in done.communicate()[1]


def test_with_no_dialect_the_columns_that_go_unread_are_named(write, process, monkeypatch):
    monkeypatch.setenv("HETLOC_DISABLE_PLUGINS", "formats")
    write("in.csv", "source,target,length,oneway\na,b,2,yes\nb,c,3,no\n")
    done = process("run", "in.csv", "--wants-all", "-m", "optimal-social-cost")
    assert "took lengths from 'length', and nothing from 'oneway'" in done.communicate()[1]


@pytest.mark.parametrize("off", ["formats", "routing-export"])
def test_a_reader_that_is_switched_off_is_not_missed_in_silence(write, process, monkeypatch, off):
    write("people.csv", "position,wants\na,x\nb,x\n")
    write("trips.csv", "source,target,length\na,s,1\na,t,2\nb,s,4294967.295\nb,t,3\n")
    words = ["run", "people.csv", "--distances", "trips.csv", "-m", "optimal-social-cost"]
    assert "took '4294967.295' as a mark for no path" in process(*words).communicate()[1]
    monkeypatch.setenv("HETLOC_DISABLE_PLUGINS", off)
    assert f"trips.csv: read without {off}, which HETLOC_" in process(*words).communicate()[1]


def test_a_plain_table_is_read_with_no_reader_installed(write, process, monkeypatch):
    monkeypatch.setenv("HETLOC_DISABLE_PLUGINS", "formats")
    write("in.csv", "position,wants\n1,a\n2,a+b\n3,b\n")
    done = process("run", "in.csv", "-m", "two-extremes", "--json")
    assert '"instance": "1B2"' in done.communicate()[0]


@pytest.mark.parametrize(
    ("command", "ignored"),
    [
        ("audit two-extremes --nodes 3", "--sheet x"),
        ("audit two-extremes --nodes 3", "--encoding latin-1"),
        ("run 12B21", "--decimal comma"),
        ("run 12B21", "--skip-unplaced"),
        ("run in.csv", "--sheet x"),
        ("run in.csv", "--reader gml"),
        ("run in.csv", "--column x=east --column y=north"),
        ("run in.csv --wants-all --facilities 2", "--ignore-other-wants"),
        ("run in.csv --sites in.csv", "--sites-sheet x"),
        ("compare --sizes 2 --samples 1", "--sheet x"),
    ],
)
def test_an_option_that_is_ignored_gets_a_warning(write, cli, command, ignored):
    warnings.simplefilter("always", hetloc.InputWarning)
    write("in.csv", "position,wants\n1,a\n3,b\n")
    warning = f"ignored {ignored.split()[0]}"
    assert warning in cli(*command.split(), *ignored.split()).stderr
    assert warning not in cli(*command.split()).stderr


def test_an_option_that_takes_effect_gets_none(write, noted):
    write("in.csv", "position,wants,east,north\n1,a,0,0\n3,b,1,1\n")
    options = {"decimal": "point", "encoding": "ascii", "column": {"x": "east", "y": "north"}}
    assert "ignored" not in noted("in.csv", skip_unplaced=True, **options)[1]
