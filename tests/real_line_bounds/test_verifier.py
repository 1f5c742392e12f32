"""The verifier of lower bounds on the real line accepts no false claim."""

import copy
import json
import random
import subprocess
import sys
from contextlib import suppress
from fractions import Fraction
from functools import cache

import pytest

import hetloc
from hetloc.certificates.format import certificate_from
from hetloc.certificates.model import RejectedError
from hetloc.certificates.real_line.certificate import model_of
from hetloc.certificates.real_line.proofs import WeightedSum
from hetloc.certificates.real_line.verifier import check_lower_bound, weighted_bound
from tests.real_line_bounds.questions import SAMPLES, sample, sample_path

ALTERATIONS = 500
"""For each of the seven samples."""


def verdict(document):
    """True if it is verified, False if rejected, and None if it cannot even be read."""
    try:
        return bool(hetloc.verify(certificate_from(document)))
    except hetloc.InputError:
        return None


@pytest.mark.parametrize("name", SAMPLES)
def test_a_stored_sample_verifies_and_is_written_back_unchanged(name, tmp_path):
    checked = hetloc.verify(sample_path(name))
    assert checked
    assert checked.to_json()["lower"] == SAMPLES[name][0]
    assert checked.to_json()["upper"] is None
    hetloc.save_certificate(checked.certificate, tmp_path / "again.json")
    assert json.loads((tmp_path / "again.json").read_text()) == sample(name)


def test_verifying_imports_no_solver_and_none_of_the_search():
    script = (
        "import sys, hetloc\n"
        f"for path in {[str(sample_path(name)) for name in SAMPLES]}: hetloc.explain(path)\n"
        "banned = ('z3', 'scipy', 'highspy', 'pysat', 'hetloc.designing')\n"
        "print([name for name in sys.modules if name.startswith(banned)])"
    )
    ran = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert ran.stdout == "[]\n"


def _places(holder):
    for key in list(holder) if isinstance(holder, dict) else range(len(holder)):
        yield holder, key
        if isinstance(holder[key], dict | list):
            yield from _places(holder[key])


def _alter(proof, rng):
    """Each part of the proof is as likely, or the many numbers of its steps would take all."""
    part = rng.choice([key for key, value in proof.items() if value])
    places = [(proof, part)]
    if isinstance(proof[part], dict | list):
        places += _places(proof[part])
    holder, key = rng.choice(places)
    value, kind = holder[key], rng.random()
    if kind < 0.1:
        del holder[key]
    elif kind < 0.2:
        other, at = rng.choice(places)
        holder[key] = copy.deepcopy(other[at])
    elif isinstance(value, int):
        holder[key] = value + rng.choice([-2, -1, 1, 2])
    elif isinstance(value, str):
        number = Fraction(value)
        changed = [-number, 2 * number, number / 2, number + 1, number - Fraction(1, 100), 0]
        holder[key] = rng.choice([*map(str, changed), {rng.choice(["y1", "y2", "e", "M"]): "1"}])
    elif isinstance(value, list) and value:
        rng.choice([list.reverse, rng.shuffle, lambda items: items.append(items[0])])(value)
    else:
        holder[key] = None


@pytest.mark.parametrize("name", SAMPLES)
def test_no_alteration_proves_more_than_a_known_mechanism_allows(name):
    rng, original, (_, allowed) = random.Random(name), sample(name), SAMPLES[name]
    model, rejected = model_of(certificate_from(original)), 0
    for method in ("cost", "value", "pieces", "cross_check"):  # most alterations ask the same again
        setattr(model, method, cache(getattr(model, method)))
    for _ in range(ALTERATIONS):
        document = json.loads(json.dumps(original))
        _alter(document["real_line"], rng)
        try:
            proof = certificate_from(document)._argument
        except hetloc.InputError:
            continue
        bound = allowed + Fraction(1, rng.choice([1, 10, 10**9]))
        try:
            if isinstance(proof, WeightedSum) and rng.random() < 0.8:
                with suppress(IndexError, TypeError, ValueError, AttributeError):
                    bound = weighted_bound(model, proof)  # just what these numbers would give
            check_lower_bound(model, proof, bound, randomized=original["randomized"])
        except RejectedError:
            rejected += 1
        else:
            assert bound <= allowed, document
    assert rejected > ALTERATIONS / 2


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("real-line", {"objective": "social-cost"}),
        ("real-line", {"randomized": True}),
        ("real-line", {"setting": None}),
        ("real-line", {"lower": "2000001/1000000"}),
        ("real-line-randomized", {"objective": "max-expected-cost"}),
        ("real-line-randomized", {"randomized": False}),
        ("real-line-limit", {"objective": "max-expected-cost"}),
        ("real-line-public", {"setting": "farthest-wanted"}),
        ("real-line-sites", {"layout": sample("real-line")["layout"]}),
        ("real-line-limit", {"layout": sample("real-line-limit")["layout"] | {"sites": [0, 1]}}),
    ],
)
def test_a_proof_does_not_carry_over_to_another_question(name, changes):
    assert verdict(sample(name) | changes) is False


@pytest.mark.parametrize(
    ("name", "path", "value", "problem"),
    [
        ("real-line", ("profiles", 0, 1), {"y1": "1"}, "does not have yet"),
        ("real-line", ("profiles", 1, 1), {"e": "1"}, "does not have yet"),
        ("real-line", ("profiles", 1, 0), "-1", "exactly one report"),
        ("real-line", ("premises", 1, "told"), -2, "not listed"),
        ("real-line", ("steps", -1, "steps"), [2], "each case"),
        ("real-line", ("steps", -1, "steps"), [4, 4], "no earlier one"),
        ("real-line", ("steps", -1, "steps"), [3, 3], "do not end in a contradiction"),
        ("real-line", ("steps", 0, "sum"), [], "do not add up"),
        ("real-line", ("steps", 0, "sum", 0, 3), "-1", "not positive"),
        ("real-line", ("premises",), [], "the bound is 1"),
        ("real-line-sites", ("premises", 0, "rival"), ["1"], "not on the sites"),
        ("real-line-sites", ("margin", "floor"), "-1", "not positive"),
        ("real-line-public", ("profiles", 0, 0), {"report": {"set": []}}, "not allowed"),
        ("real-line-welfare", ("premises", 0, "rival"), ["2"], "not on the line"),
        ("real-line-welfare", ("far",), "100", "no limit"),
        ("real-line-randomized", ("profiles", 1, 0), {"y1": "1"}, "does not have yet"),
        ("real-line-randomized", ("premises", 0, "multiplier"), "-1", "negative"),
        ("real-line-randomized", ("floors", 0, "floor"), "11/10", "do not add up"),
        ("real-line-limit", ("premises", 0, "rival"), ["0", "1"], "grows with M"),
        ("real-line-limit", ("premises", 0, "profile"), 1, "needs a rival"),
        ("real-line-limit", ("far",), None, "does not have yet"),
    ],
)
def test_each_rule_of_the_format_is_checked(name, path, value, problem):
    document = sample(name)
    holder = document["real_line"]
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    assert problem in hetloc.verify(certificate_from(document)).problem


def test_a_report_beyond_an_end_proves_nothing():
    document = sample("real-line-randomized")
    document["layout"]["metric"]["fields"] = {"ends": [0, 2]}
    assert "-1 is not on the line" in hetloc.verify(certificate_from(document)).problem
    # Here 1 + e is beyond the end, whatever e is.
    document = sample("real-line-sites")
    document["layout"]["metric"]["fields"] = {"ends": [-1, 1]}
    document["layout"]["sites"] = [0]
    assert verdict(document) is False


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"upper": "2"}, '"upper" must be null'), ({"format": 2}, "needs format 3")],
)
def test_a_file_cannot_claim_what_it_does_not_prove(cli, tmp_path, changes, message):
    (tmp_path / "c.json").write_text(json.dumps(sample("real-line") | changes))
    assert message in cli("verify", "c.json", status=2).stderr


def test_a_rejected_file_exits_with_1_and_gives_no_bound(cli, tmp_path):
    (tmp_path / "c.json").write_text(json.dumps(sample("real-line") | {"lower": "3"}))
    assert set(cli("verify", "c.json", "--json", status=1).json) == {"verified", "problem"}
