"""Lean's own verdicts. ``nox -s lean`` installs Lean and runs these."""

import os
import re
import shutil
import subprocess

import pytest
from attrs import evolve

import hetloc
from hetloc.certificates.proofs import Supposition
from hetloc.lean.api import lean_rejection
from hetloc.lean.bounds.finite import finite_file
from hetloc.lean.files import library
from tests.lean import made_up, published

pytestmark = pytest.mark.skipif(not shutil.which("lean"), reason="lean is not on the path")
in_full = pytest.mark.skipif(
    not os.environ.get("HETLOC_LEAN_IN_FULL"), reason="it is slow; nox -s lean -- full runs it"
)


@pytest.fixture(scope="session")
def compiled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lean")
    (folder / "Checker.lean").write_text(library("arithmetic"), "utf-8")
    subprocess.run(["lean", "-o", "Checker.olean", "Checker.lean"], cwd=folder, check=True)
    return folder


@pytest.fixture
def rejection(compiled, monkeypatch):
    """Lean's verdict. The checker, which is the same in each file, is compiled only once."""
    monkeypatch.setenv("LEAN_PATH", str(compiled))

    def judge(text):
        theorems = tuple(re.findall(r"^#print axioms (\S+)$", text, re.MULTILINE))
        assert theorems
        if library("arithmetic") in text:
            text = "import Checker\n" + text.replace(library("arithmetic"), "")
        return lean_rejection(text, theorems)

    return judge


def test_plain_lean_accepts_left_right_middle(cli, root):
    options = ["--check", "truthful", "--ratio", "max-cost=3/2", "--lean", "Lrm.lean"]
    result = cli(
        "prove", root / "docs" / "examples" / "lrm.py", *options, "--check-lean", columns=200
    )
    assert "checked by Lean" in result.output


@pytest.mark.parametrize("case", made_up.CASES)
def test_lean_accepts_a_rule(case, rejection):
    rule, options, _ = made_up.CASES[case]
    assert rejection(hetloc.to_lean(hetloc.prove(rule, **options)).text) is None


@pytest.mark.parametrize(
    "name",
    ["2-coalition", "2-impossible", "2-own-instance", "2-symmetry", "2-welfare"]
    + [f"3-real-line-{name}" for name in ("sites", "obnoxious", "public", "welfare")],
)
def test_lean_accepts_a_certificate(name, root, rejection):
    verified = hetloc.verify(root / "tests" / "stored" / f"certificate-{name}.json")
    assert rejection(hetloc.to_lean(verified).text) is None


def test_lean_accepts_a_bound_on_a_network(rejection):
    cycle = hetloc.Graph([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a")])
    layout = hetloc.Network(graph=cycle, agents=["a", "b", "c"], reports=[()] * 3)
    text = hetloc.to_lean(hetloc.design(layout, "social-cost", reports="nonempty")).text
    assert "6 / 5 * value p rival" in text
    assert rejection(text) is None


def test_lean_accepts_a_proof_by_cases(root, rejection):
    """Design seldom needs a supposition, so a proof that needs none is put inside some."""
    certificate = hetloc.verify(root / "docs/certificates/deterministic-social.json").certificate
    proof, placements = certificate._proof, certificate.layout.placements()
    cases = [Supposition(proof.steps[0].profile, each, proof.steps) for each in placements]
    text = finite_file(evolve(certificate, proof=evolve(proof, steps=tuple(cases)))).text
    assert ".supposed⟩" in text
    assert rejection(text) is None


@pytest.mark.parametrize("name", published.CERTIFICATES)
def test_lean_accepts_a_published_bound(name, rejection):
    assert rejection(published.stored(name)) is None


@in_full
@pytest.mark.parametrize("name", published.RULES)
def test_a_published_rule_is_current_and_accepted(name, rejection):
    assert published.exported(name).text == published.stored(name), "python -m tests.lean.published"
    assert rejection(published.stored(name)) is None


def changed(text, old, new):
    """The file with a change to its statement alone."""
    statement, mark, proofs = text.partition("/-! ## Proofs -/")
    assert old in statement
    return statement.replace(old, new, 1) + mark + proofs


def test_a_wrong_rule_is_rejected(rejection):
    text = hetloc.to_lean(hetloc.prove(made_up.lrm, check="truthful")).text
    # Without the examples, it is the proof that has to fail.
    text = re.sub(r"^example .*?\+kernel$", "", text, flags=re.DOTALL | re.MULTILINE)
    assert rejection(changed(text, "(1 / 4, 1 / 2)", "(1 / 8, 3 / 4)"))


def test_a_wrong_bound_is_rejected(rejection):
    text = hetloc.to_lean(hetloc.prove(made_up.lrm, ratios={"max-cost": "3/2"})).text
    assert rejection(changed(text, "≤ 3 / 2 * maxCost", "≤ 7 / 5 * maxCost"))


def test_a_wrong_lower_bound_is_rejected(rejection):
    # Changed throughout, so that it is a step of the proof that fails.
    text = published.stored("DeterministicSocial").replace("4 / 3 *", "3 / 2 *")
    assert "decide" in rejection(text)


def test_a_changed_example_is_rejected(rejection):
    text = hetloc.to_lean(hetloc.prove(made_up.midpoint, check="truthful")).text
    assert "decide" in rejection(changed(text, ", 1)] := by", " + 1, 1)] := by"))


def test_an_added_axiom_is_noticed(rejection):
    text = "axiom oops : False\ntheorem truthful : 1 = 2 := oops.elim\n#print axioms truthful\n"
    assert rejection(text) == "truthful rests on oops"
