import io

import openpyxl
import pandas as pd
import polars as pl
import pytest

import hetloc

CLEAN = "name,position,wants\nCafé,3,library\nMill,8,library+school\nQuay,12,school\nFarm,15,\n"
MARKS = (
    "name,position,school,library\nCafé,3,{n},{y}\nMill,8,{y},{y}\nQuay,12,{y},{n}\nFarm,15,{n},{n}"
)
TOWN = hetloc.Line(
    first=3,
    last=15,
    agents=[3, 8, 12, 15],
    reports=[{0}, {0, 1}, {1}, set()],
    facilities=["library", "school"],
    names=["Café", "Mill", "Quay", "Farm"],
)
HEADER, *ROWS = CLEAN.splitlines()
SAVED = {
    "clean": CLEAN.encode(),
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "windows": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r").encode(),
    "semicolons": CLEAN.replace(",", ";").replace("+", ",").encode(),
    "header": CLEAN.replace(HEADER, " Name , POSITION ,Wants").encode(),
    "title": ("Survey of the town\n,,\n" + CLEAN.replace("\nQuay", "\n\n,,\nQuay")).encode(),
    "extra": "\n".join(["id," + HEADER + ",notes", *(f"7,{r},a graph [1]" for r in ROWS)]).encode(),
    "decimals": CLEAN.replace("12", "12.0").encode(),
    "reversed": "\n".join([HEADER, *ROWS[::-1]]).encode(),
    "slash": CLEAN.replace("library+school", "School / Library").encode(),
    "quoted comma": CLEAN.replace("library+school", '"school, library"').encode(),
    "full width": CLEAN.replace("+school", "+\uff53chool").encode(),
    "spaces": CLEAN.replace(",", " ").encode(),
    "accents apart": CLEAN.replace("\u00e9", "e\u0301").encode(),
    "full-width digits": CLEAN.replace("12", "\uff11\uff12\uff0e\uff10").encode(),
    "semicolon wants": CLEAN.replace("+", ";").encode(),
} | {
    f"marks {y}": MARKS.format(y=y, n=n).encode()
    for y, n in [("yes", "no"), ("x", ""), ("1", "0"), ("TRUE", "FALSE")]
}


@pytest.mark.filterwarnings("ignore::hetloc.InputWarning")
@pytest.mark.parametrize("kind", SAVED)
def test_files_as_people_save_them(tmp_path, kind):
    (tmp_path / "town.csv").write_bytes(SAVED[kind])
    assert hetloc.read(tmp_path / "town.csv") == TOWN


def test_a_workbook_with_a_title_and_a_sheet_of_notes(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Only notes here"])
    sheet = book.create_sheet("Town")
    for row in [["Survey"], [], *(line.split(",") for line in CLEAN.splitlines())]:
        sheet.append([float(cell) if cell.isdigit() else cell for cell in row])
    book.save(tmp_path / "town.xlsx")
    with pytest.warns(hetloc.InputWarning, match="read the sheet 'Town'") as notes:
        assert hetloc.read(tmp_path / "town.xlsx") == TOWN
    assert [note.filename for note in notes] == [__file__]


def test_python_values_and_data_frames():
    frame = pd.read_csv(io.StringIO(CLEAN))
    assert hetloc.read(frame) == hetloc.read(frame.set_index("position")) == TOWN
    assert hetloc.read(pl.read_csv(io.StringIO(CLEAN))) == TOWN
    assert hetloc.read(frame.to_dict("records")) == TOWN
    wants = {3: "library", 8: ["school", "library"], 12: {"school"}, 15: None}
    assert hetloc.read(wants).reports == hetloc.read(list(wants.items())).reports == TOWN.reports


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (CLEAN.replace("12", "12 km"), "row 4: the position '12 km' is not a number"),
        (CLEAN.replace("12", "1.23457E+11"), "row 4.*rounded by a spreadsheet"),
        (CLEAN.replace("12", "1.200"), "row 4.*thousands or a decimal"),
        (CLEAN.replace("12", ""), "row 4 has no position"),
        (CLEAN + "Barn,20,libary\n", "row 6: 'libary' looks like a misspelling of 'library'"),
        (CLEAN.replace("library+school", "both"), "row 3: 'both' does not say"),
        (CLEAN.replace("+", ","), "row 3 has more cells"),
        (CLEAN.replace("Quay", '"Quay'), "quotation marks"),
        (MARKS.format(y="yes", n="no").replace("8,yes", "8,maybe"), "row 3: 'maybe'"),
        ("position,wants\n3,a+b\n", "row 2 is the only agent.*line"),
        (CLEAN + "Total,38,\n", "row 6 is a total"),
        (HEADER, "no agents"),
        ("a,b\n1,2\n", "no header row has a column called position"),
        ("", "empty"),
        ("12B\n1x2\n", "line 2"),
        ('{"format": 99, "kind": "hetloc-instance"}', "upgrade hetloc"),
        ('{"format": 1, "kind": "hetloc-inst', "truncated"),
    ],
)
def test_what_is_ambiguous_or_outside_the_model_exits_with_2(cli, tmp_path, text, cause):
    (tmp_path / "in.csv").write_text(text, "utf-8")
    with pytest.raises(hetloc.InputError, match=cause):
        hetloc.read("in.csv")
    assert "in.csv" in cli("run", "in.csv", "--json", status=2).stderr


def test_an_error_mentions_a_guess_at_the_encoding(tmp_path):
    (tmp_path / "in.csv").write_bytes(
        "\n".join(["position,wants", "Омск,library"]).encode("cp1251")
    )
    with pytest.raises(hetloc.InputError, match=r"no node .*read as Windows-1252"):
        hetloc.read(tmp_path / "in.csv", network=[("Омск", "Тюмень")])


def test_declaring_the_facilities_settles_a_doubt():
    line = hetloc.read({1: "store", 2: "stores"}, facilities=["stores", "store"])
    assert line.reports == (frozenset({0}), frozenset({1}))


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(300 * 2**20)
    with pytest.raises(hetloc.TooLargeError, match="200 MiB"):
        hetloc.read(tmp_path / "big.csv")


def test_a_stored_instance_of_format_1_opens(root):
    assert hetloc.read(root / "tests/stored/instance-1.json") == TOWN


@pytest.mark.parametrize("footer", ["Total,,3", "Source: a made-up census,,", "Total,,3\n\nNotes:"])
def test_a_footer_in_the_position_column_is_left_out(write, noted, footer):
    line, note = noted(write("t.csv", f"position,wants,n\n1,a,1\n5,b,2\n{footer}\n"), weight="n")
    assert list(line.weights) == [1, 2]
    assert "left out row 4" in note


@pytest.mark.parametrize("rows", ["Total,\nMill,a+b\n", "Mill,a\nTotal,b\n"])
def test_a_place_may_be_called_total(write, rows):
    town = hetloc.read(write("t.csv", "position,wants\n" + rows), network=[("Mill", "Total", 1)])
    assert set(town.agents) == {"Mill", "Total"}
