import hetloc


def test_the_paper_is_checked_claim_by_claim(cli):
    rows = {row["label"]: row for row in cli("reproduce", "--json").lines}
    theorems = [f"Theorem 4.{n}" for n in range(1, 7)] + [f"Theorem 5.{n}" for n in range(1, 8)]
    for label in [*theorems, "Lemma 4.1"]:
        assert any(key.startswith(label) and row["agrees"] for key, row in rows.items()), label
    assert sum(label.startswith("Table 1") for label in rows) == 7
    slips = " ".join(row["computed"] for row in rows.values() if not row["agrees"])
    for counterexample in ("(2, 2)", "On .B1", "On 1BB", "on 12B", "n = 2: 2 on .B1", "B1BB2"):
        assert counterexample in slips


def test_a_surprise_exits_with_1(cli):
    class Wrong(hetloc.Study):
        name = "wrong"

        def findings(self):
            yield hetloc.Finding(label="x", claimed="1", computed="2", scope="here", agrees=False)

    with hetloc.register(Wrong()):
        assert "UNEXPECTED disagreement" in cli("reproduce", "wrong", status=1).stdout
