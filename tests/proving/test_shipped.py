"""The shipped mechanisms. The verdicts are the paper's, or known from exhaustive audits."""

import pytest

from hetloc.proving.api import prove

TRUTHFUL = {"check": "truthful"}


@pytest.mark.parametrize(
    ("name", "question"),
    [
        ("two-extremes", TRUTHFUL),
        ("two-extremes", {"ratios": {"max-cost": 3}}),
        ("rand-opt", {"ratios": {"social-cost": 1}}),
        ("two-extremes", {"agents": 3, "ratios": {"social-cost": 2}}),
        ("two-extremes", {"agents": 5, "ratios": {"social-cost": 4}}),
        ("priority-dictatorship", {"agents": 3}),
        ("left-right", {"agents": 4}),
    ],
)
def test_true_claims_are_proved(name, question):
    proof = prove(name, **question)
    assert proof, str(proof)
