"""What can be seen of an export without Lean."""

import ast
import os
import re
import sys

import pytest
from attrs import evolve

import hetloc
from tests.lean import made_up, published

STANDARD = "depends on axioms: [propext, Classical.choice, Quot.sound]"


def code_of(text):
    """Without comments, which Lean lets nest."""
    while (shorter := re.sub(r"/-(?:(?!/-|-/).)*-/", "", text, flags=re.DOTALL)) != text:
        text = shorter
    return text


def statement_of(exported):
    return exported.text.partition("/-! ## Proofs -/")[0]


@pytest.fixture
def lrm(root):
    return root / "docs" / "examples" / "lrm.py"


@pytest.fixture
def stand_in_for_lean(tmp_path, monkeypatch):
    """Puts on the path a program that prints some text and exits."""
    if os.name == "nt":
        pytest.skip("it is a script")

    def install(text, status=0):
        program = tmp_path / "bin" / "lean"
        program.parent.mkdir()
        program.write_text(f"#!{sys.executable}\nprint({text!r})\nraise SystemExit({status})\n")
        program.chmod(0o755)
        monkeypatch.setenv("PATH", str(program.parent))

    return install


@pytest.mark.parametrize("case", made_up.CASES)
def test_each_claim_becomes_a_theorem_with_no_gap(case):
    rule, options, theorems = made_up.CASES[case]
    exported = hetloc.to_lean(hetloc.prove(rule, **options))
    assert (exported.theorems, exported.omitted, exported.checked) == (theorems, (), False)
    code = code_of(exported.text)
    assert not re.search(
        r"\b(sorry|axiom|native_decide|import|macro|notation|unsafe)\b|#exit", code
    )
    assert code.endswith("".join(f"\n#print axioms {name}" for name in theorems) + "\n")
    assert "They reach every path" in exported.text


def test_the_statement_has_the_users_names_and_no_lemma():
    proof = hetloc.prove(made_up.lrm, check="truthful", ratios={"max-cost": "3/2"})
    statement = statement_of(hetloc.to_lean(proof))
    assert "def lrm (line : Line) : Lottery :=" in statement
    assert "[(low, quarter), (high, quarter), ((low + high) / 2, half)]" in statement
    assert "expected (Rule.lrm line) (maxCost line) ≤ 3 / 2 * maxCost line rival" in statement
    assert "Positions are rational numbers" in statement
    assert not re.search(r"\b(theorem|Arithmetic)\b", code_of(statement))


def test_examples_reach_a_path_that_no_small_instance_does():
    text = hetloc.to_lean(hetloc.prove(made_up.far_gap, check="truthful")).text
    lines = [ast.literal_eval(found) for found in re.findall(r"agree \(Rule.far_gap ⟨(.*?)⟩", text)]
    assert any(len(line) > 11 and sum(x < 1000 for x in line) == 3 for line in lines)


@pytest.mark.parametrize(
    ("rule", "options", "reason"),
    [
        (made_up.looping, {}, r"line \d+, in looping, has a kind of statement.*while at < 1"),
        (made_up.aliased, {}, "would differ from the Python code"),
        (made_up.failing, {}, "fails on an instance"),
        (made_up.mean, {"ratios": {"max-cost": 2}, "agents": 2}, "the rule computes List.sum"),
        (made_up.phantoms, {"ratios": ["max-cost"]}, "unbounded"),
        (made_up.lrm, {"time_limit": 0}, "neither proved nor violated"),
        (made_up.first, {"setting": made_up.Reversing(), "ratios": {"max-cost": 2}}, "of its own"),
        ("rand-opt", {"ratios": {"social-cost": 1}}, "a bound on a sum"),
    ],
)
def test_a_claim_that_cannot_be_exported_is_named(rule, options, reason, tmp_path):
    proof = hetloc.prove(rule, **options)
    exported = hetloc.to_lean(proof, tmp_path / "Nothing.lean")
    (omission,) = exported.omitted
    assert omission.claim == proof.claims[0].statement
    assert re.search(reason, omission.reason)
    assert not exported
    assert not list(tmp_path.iterdir())


def test_a_false_verdict_gets_no_theorem():
    """The export finds its own proof, so a fault in the prover does not carry over."""
    proof = evolve(hetloc.prove(made_up.lrm, check="truthful"), rule=made_up.midpoint)
    exported = hetloc.to_lean(proof)
    assert not exported.theorems
    assert "does not follow" in exported.omitted[0].reason


def test_a_rejected_certificate_gets_no_theorem(cli, root, tmp_path):
    text = (root / "docs" / "certificates" / "deterministic-max.json").read_text()
    (tmp_path / "edited.json").write_text(text.replace('"lower": "2"', '"lower": "3"'))
    result = cli("verify", "edited.json", "--lean", "Bound.lean", "--json", status=1)
    assert result.json["lean"]["omitted"][0]["reason"] == "the certificate is rejected"
    assert not (tmp_path / "Bound.lean").exists()


@pytest.mark.parametrize("name", [name for name in published.NAMES if name not in published.LONG])
def test_the_published_file_is_what_hetloc_writes(name):
    assert published.exported(name).text == published.stored(name), "python -m tests.lean.published"


def test_writing_needs_no_lean_and_claims_no_check(cli, lrm, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    result = cli("prove", lrm, "--check", "truthful", "--ratio", "max-cost=3/2", "--lean", "L.lean")
    assert "checked by Lean" not in result.output
    assert "#print axioms max_cost_ratio" in (tmp_path / "L.lean").read_text("utf-8")
    refused = cli("prove", lrm, "--lean", "Other.lean", "--check-lean", status=2)
    assert "lean is not on the path" in refused.output


def test_design_writes_its_lower_bound(cli, tmp_path):
    result = cli("design", "xxx", "--objective", "social-cost", "--lean", "B.lean", "--json")
    assert result.json["lean"] == {
        "file": "B.lean",
        "theorems": ["lower_bound"],
        "omitted": [],
        "checked": False,
        "rejection": None,
    }
    assert "4 / 3 * value p rival ≤ value p (M p)" in (tmp_path / "B.lean").read_text("utf-8")


def test_bad_options_fail_before_the_work(cli, lrm, tmp_path):
    (tmp_path / "rules.py").write_text(lrm.read_text())
    assert "would replace" in cli("prove", "rules.py", "--lean", "rules.py", status=2).output
    assert "does not exist" in cli("prove", "rules.py", "--lean", "no/L.lean", status=2).output
    assert "add --lean" in cli("prove", "rules.py", "--check-lean", status=2).output
    with pytest.raises(hetloc.InputError, match="what prove, design or verify returned"):
        hetloc.to_lean("rules.py")


@pytest.mark.parametrize(
    ("said", "status", "is_checked"),
    [
        (f"'not_truthful' {STANDARD}", 0, True),
        (f"'not_truthful' {STANDARD}", 1, False),
        ("'not_truthful' depends on axioms: [propext,\n sorryAx]", 0, False),
        (f"'another' {STANDARD}", 0, False),
        ("", 0, False),
    ],
)
def test_it_is_checked_only_if_lean_says_so(cli, root, stand_in_for_lean, said, status, is_checked):
    stand_in_for_lean(said, status)
    rule = root / "docs" / "examples" / "midpoint.py"
    result = cli("prove", rule, "--lean", "M.lean", "--check-lean", status=1 if is_checked else 2)
    assert ("checked by Lean" in result.output) == is_checked
