import pytest

import hetloc

pytestmark = pytest.mark.filterwarnings("ignore::hetloc.InputWarning")

IDS = '"{""ImportId"":""_recordId""}","{""ImportId"":""QID1""}",,\n'


def wanted(instance):
    return ["+".join(instance.facilities[j] for j in sorted(each)) for each in instance.reports]


def listing(*cells):
    return "position,wants\n" + "".join(f'{at},"{cell}"\n' for at, cell in enumerate(cells))


@pytest.mark.parametrize(
    ("cells", "meant"),
    [
        (
            ["Pool/gym;", "Library;Pool/gym;", "Library;"],
            ["Pool/gym", "Library+Pool/gym", "Library"],
        ),
        (["Pool/Gym, Library", "Library"], ["Library+Pool/Gym", "Library"]),
        (
            ["Hall, indoor", "Bank, Hall, indoor", "Bank"],
            ["Hall, indoor", "Bank+Hall, indoor", "Bank"],
        ),
        (["Hall, big", "Bank, Hall, small"], ["Hall, big", "Bank+Hall, small"]),
        (["a b c", "a", "b", "c"], ["a+b+c", "a", "b", "c"]),
        (["bank pool post_office", "bank", "pool"], ["bank+pool+post_office", "bank", "pool"]),
        (["a b", "b c", "a c"], ["a+b", "b+c", "a+c"]),
        (["a b c", "a b", "c"], ["a+b+c", "a+b", "c"]),
        (["Bank", "Other"], ["Bank", "Other"]),
        (["Bank", "I wouldn't use any of these", "Keine davon"], ["Bank", "", ""]),
        (["Bank", "Not for me"], ["Bank", "Not for me"]),
        (["Swim + sauna", "Bank;Swim + sauna"], ["Swim + sauna", "Bank+Swim + sauna"]),
        (["Pool + Sauna", "Bank;Pool + Sauna"], ["Pool+Sauna", "Bank+Pool+Sauna"]),
        (["Bank", "No thanks", "None of the options"], ["Bank", "", ""]),
        (["Bank", "None of the above", "Pool"], ["Bank", "", "Pool"]),
        (["bank", "none_of_these", "All of the above", "pool"], ["bank", "", "bank+pool", "pool"]),
        (["bank, pool", "zoo"], ["bank+pool", "zoo"]),
        (["school", "high school"], ["school", "high school"]),
        (["school bus", "high school"], ["school bus", "high school"]),
        (["Park, bank", "Park, zoo"], ["bank+Park", "Park+zoo"]),
    ],
)
def test_a_guess_at_the_choices_is_right_and_is_noted(write, noted, cells, meant):
    line, note = noted(write("form.csv", listing(*cells)), shared=True)
    assert wanted(line) == meant
    assert note.startswith("form.csv: took")
    assert "\n" not in note


@pytest.mark.parametrize(
    ("cells", "meant"),
    [
        (
            ["Library", "Library, school", "School", "School"],
            ["Library", "Library+School", "School", "School"],
        ),
        (["town hall", "post office+town hall"], ["town hall", "post office+town hall"]),
        (["mill pool", "quay pool", "mill bank"], ["mill pool", "quay pool", "mill bank"]),
        (["Sports (gym, pool)", "Bank"], ["Sports (gym, pool)", "Bank"]),
        (["['a', 'b']", "['b']", "[]"], ["a+b", "b", ""]),
    ],
)
def test_plain_choices_get_no_note(write, noted, cells, meant):
    line, note = noted(write("form.csv", listing(*cells)), shared=True)
    assert (wanted(line), note) == (meant, "")


@pytest.mark.parametrize("joint", [", ", ";", " ", "/", "+", "\n"])
def test_declared_facilities_may_hold_any_character(write, noted, joint):
    names = ["A+E", "Hall", "Hall, indoor", "creche / nursery", "None of these"]
    line, note = noted(write("form.csv", listing(joint.join(names), *names)), facility=names)
    assert [len(report) for report in line.reports] == [5, 1, 1, 1, 1, 1]
    assert (wanted(line)[1:], note) == (names, "")


def test_the_flag_names_a_facility_with_a_comma(write, optimum):
    write("form.csv", 'position,wants\n1,"Hall, Indoor"\n5,"Bank, Hall, Indoor"\n9,Bank\n')
    assert optimum("form.csv", "--facility", "Hall, Indoor", "--facility", "Bank") == "8"


@pytest.mark.parametrize(
    "text",
    [
        "Finished,position,bank,pool\nTrue,1,1,\nTrue,5,1,1\nFalse,9,,1\n",
        "position,bank,pool,I consent to take part\n1,yes,no,yes\n5,yes,yes,yes\n9,no,yes,yes\n",
        "position,bank,pool,None of the above\n1,1,0,0\n5,1,1,0\n9,0,1,0\n",
        "position,bank,pool\n1,Bank,\n5,Bank,Pool\n9,,Pool\n",
        "position,bank,pool\n1,Checked,Unchecked\n5,Checked,Checked\n9,Unchecked,Checked\n",
        f"ResponseId,position,bank,pool\nId,Home,Q - bank,Q - pool\n{IDS}R,1,1,\nR,5,1,1\nR,9,,1\n",
        "ResponseId,position,Q2_1,Q2_2\nResponse ID,Home,Which? - bank,Which? - pool\n"
        "R,1,bank,\nR,5,bank,pool\nR,9,,pool\n",
        "position,Q1_1,Q1_2\n1,bank,\n5,bank,pool\n9,,pool\n",
        "position,bank,pool\nkm from the bridge,Want a bank,Want a pool\n1,1,\n5,1,1\n9,,1\n",
        "position,Which?,\nOpen-Ended Response,bank,pool\n1,bank,\n5,bank,pool\n9,,pool\n",
        "position,wants,wants/bank,wants/pool\n1,bank,1,0\n5,bank pool,1,1\n9,pool,0,1\n",
    ],
)
def test_an_export_reads_as_the_clean_table_with_a_note(write, noted, text):
    line, note = noted(write("export.csv", text))
    assert line == hetloc.read({1: "bank", 5: "bank+pool", 9: "pool"})
    assert note.startswith("export.csv: took")


@pytest.mark.parametrize(
    "text",
    [
        "node,wants\nnode A,bank\nnode B,bank\n",
        "position,home\nnode A,Home of Ada\nnode B,Home of Bo\n",
        "position,bank\nnode A,Bank\nnode B,\n",
    ],
)
def test_a_first_row_that_echoes_its_titles_is_still_an_agent(write, text):
    network = hetloc.read(write("in.csv", text), network=[("node A", "node B")], wants_all=True)
    assert network.agents == ("node A", "node B")


def test_a_yes_no_column_is_never_a_facility_in_silence(write, noted):
    write("form.csv", "position,Q [bank],Q [pool],Retired\n1,x,,x\n5,x,x,\n")
    assert "'Retired' as the facilities" in noted("form.csv")[1]
    line, note = noted("form.csv", facility=["bank", "pool"])
    assert (wanted(line), note) == (["bank", "bank+pool"], "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (listing("bank", "#REF!"), "row 3: #REF! is a spreadsheet's error"),
        (listing("bank", "bank+#N/A"), "row 3: #N/A is a spreadsheet's error"),
        (listing("bank", "Prefer not to say"), "row 3: 'Prefer not to say' does not say"),
        (listing("bank", "pool", "bank and pool"), "row 4: .* looks like two facilities"),
        ("position,wants\nfive,bank\n9,bank\n", "row 2: the position 'five'"),
    ],
)
def test_an_unclear_answer_is_refused(write, text, cause):
    with pytest.raises(hetloc.InputError, match=cause):
        hetloc.read(write("form.csv", text))


@pytest.mark.parametrize(
    ("text", "cost"),
    [
        (listing("town store", "town stores", "town store"), "2"),
        ("position,walk-in clinic,mood\n1,yes,fine\n5,yes,poor\n", "4"),
        ("position,a,b,c\n1,yes,no,yes\n5,yes,yes,perhaps\n7,no,no,no\n", "4"),
    ],
)
def test_the_remedy_for_a_doubtful_facility_works(write, optimum, remedy, text, cost):
    name = write("form.csv", text)
    assert optimum(name, *remedy(name)) == cost


@pytest.mark.parametrize(
    "text",
    [
        "position,gym,pool\n1,1,NA\n4,1,1\n9,NA,1\n",
        "Last page,position,gym,pool\n1,1,Yes,No\n1,4,Yes,Yes\n1,9,No,Yes\n",
        "position,gym,pool,weight\n1,1,0,1\n4,1,1,1\n9,0,1,1\n",
        "position,gym,pool\n1,1,0\n4,1,1\nposition,gym,pool\n9,0,1\n",
        "A car?,position,Which? [gym],Which? [pool]\nYes,1,Yes,No\nNo,4,Yes,Yes\nYes,9,No,Yes\n",
        "name,position,gym,pool\na,1,1,0\nb,4,1,1\nc,9,0,1\nTotal,,2,2\n\nSource: a survey\n",
    ],
)
def test_what_surrounds_the_ticks_is_set_aside(write, noted, text):
    line, _ = noted(write("in.csv", text))
    assert line.agents == (1, 4, 9)
    assert list(line.reports) == [{0}, {0, 1}, {1}]


def test_a_missing_answer_among_noes_is_refused(write):
    with pytest.raises(hetloc.InputError, match="row 4: 'NA' under 'gym'"):
        hetloc.read(write("in.csv", "position,gym,pool\n1,1,0\n4,0,1\n9,NA,1\n"))


@pytest.mark.parametrize("joint", ["and", "&"])
def test_choices_joined_by_a_word_are_settled_by_the_remedy(write, remedy, optimum, joint):
    write("in.csv", f"position,wants\n1,gym\n4,gym {joint} pool\n9,pool\n")
    assert optimum("in.csv", *remedy("in.csv")) == "8"


def test_codes_with_underscores_are_joined_by_spaces(write, noted):
    text = "position,wants\n1,health_post water_point\n4,school\n9,water_point school\n"
    line, _ = noted(write("in.csv", text))
    assert line.facilities == ("health_post", "school", "water_point")
    assert list(line.reports) == [{0, 2}, {1}, {1, 2}]


@pytest.mark.parametrize("choice", ["Clinic/Pharmacy", "Clinic, walk-in"])
def test_a_choice_that_extends_another_is_never_split_in_silence(write, noted, choice):
    _, note = noted(write("in.csv", f'position,wants\n1,"{choice}"\n4,Clinic\n'))
    assert "took the facilities to be" in note


def test_declared_facilities_in_a_column_of_another_name(write):
    with pytest.raises(hetloc.InputError, match="'wants': 'COLUMN'"):
        hetloc.read(write("in.csv", "position,Which?\n1,gym\n4,pool\n"), facility=["gym", "pool"])


def test_an_age_keeps_its_plus(write):
    line = hetloc.read(write("form.csv", listing("Club 65+", "Club 65+, Bank", "Bank+Club 65+")))
    assert line.facilities == ("Bank", "Club 65+")
    assert wanted(line) == ["Club 65+", "Bank+Club 65+", "Bank+Club 65+"]


@pytest.mark.parametrize("answer", ["Prefer not to say", "N/A", "-99"])
def test_a_missing_answer_is_refused_until_the_facilities_are_named(write, remedy, noted, answer):
    path = write("form.csv", listing("Bank, Pool", "Pool", "Bank", answer))
    assert remedy(path) == ["--facility", "Bank", "--facility", "Pool"]
    line, note = noted(path, facility=["Bank", "Pool"])
    assert wanted(line) == ["Bank+Pool", "Pool", "Bank", ""]
    assert f"left out '{answer}'" in note


def test_free_text_is_left_out_only_on_request(write, cli, noted):
    path = write("form.csv", listing("Bank, Other", "Pool, a skate park please"))
    named = ["run", path, "--facilities", "Bank,Pool"]
    assert "give --ignore-other-wants" in cli(*named, status=2).stderr
    cli(*named, "--ignore-other-wants")
    line, note = noted(path, facility=["Bank", "Pool"], ignore_other_wants=True)
    assert "left out 'Other' and 'a skate park please'" in note
    assert wanted(line) == ["Bank", "Pool"]
    assert "no --facility" in cli("run", path, "--ignore-other-wants", status=2).stderr


def test_a_box_that_was_seen_and_not_ticked_is_no(write, noted):
    line, note = noted(write("form.csv", "position,a,b\n1,1,-99\n2,1,1\n3,-99,\n4,-99,-99\n"))
    assert wanted(line) == ["a", "a+b", "", ""]
    assert "took -99 as no" in note
    with pytest.raises(hetloc.InputError, match="'-99' under 'a'"):
        hetloc.read(write("form.csv", "position,a,b\n1,1,0\n2,0,1\n3,-99,1\n"))


def test_only_an_unfinished_response_may_lack_its_position(write, noted):
    text = "Finished,position,wants\nTrue,1,a\nFalse,4,b\n{},,\n"
    line, note = noted(write("form.csv", text.format("False")))
    assert list(line.agents) == [1, 4]
    assert "left out 1 unfinished response" in note
    with pytest.raises(hetloc.InputError, match="row 4 has no position"):
        hetloc.read(write("form.csv", text.format("True")))
