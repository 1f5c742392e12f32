"""The prover's targets: each claim settled, as expected, within 30 s."""

import json

from tests.benchmarks.measuring import HETLOC, row

SECONDS = 30
CLAIMS = {
    "proved": [
        "two-extremes --check truthful",
        "two-extremes --ratio max-cost=3",
        "rand-opt --check truthful",
        "rand-opt --ratio social-cost=1",
        "rand-avg --check truthful --cost at-mean",
        "rand-avg --ratio max-expected-cost=3/2",
        "rand-avg --ratio max-cost=2",
        "rand-avg-truthful --check truthful",
        "rand-avg-truthful --ratio max-expected-cost=3/2",
        "rand-avg-truthful --ratio max-cost=3/2",
        "priority-dictatorship --agents 3",
        "two-extremes --ratio social-cost=2 --agents 3",
        "two-extremes --ratio social-cost=3 --agents 4",
        "two-extremes --ratio social-cost=4 --agents 5",
        "left-right --agents 4",
        "left-right --agents 14",
    ],
    "violated": [
        "rand-avg --check truthful",
        "rand-opt --check truthful --cost at-mean",
        "rand-avg --ratio max-cost=3/2",
        "forty.py",
    ],
}
FORTY = """
import hetloc

class Forty(hetloc.SummaryMechanism):
    name = "forty"

    def summarise(self, wanting):
        return len(wanting) >= 40

    def decide(self, nodes, first, second):
        return (nodes[-1], nodes[0]) if first else (nodes[0], nodes[-1])
"""


def _reader(expected):
    def read(text):
        verdicts = {claim["verdict"] for claim in json.loads(text)["claims"]}
        return expected if verdicts == {expected} else f"WRONG: {', '.join(sorted(verdicts))}"

    return read


def rows(folder):
    (folder / "forty.py").write_text(FORTY)
    for expected, questions in CLAIMS.items():
        for question in questions:
            mechanism, *options = question.split()
            subject = folder / mechanism if mechanism.endswith(".py") else mechanism
            command = [*HETLOC, "prove", subject, *options, "--json"]
            row(f"`prove {question}`", command, SECONDS, read=_reader(expected))
