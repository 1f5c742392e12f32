"""``hetloc prove``."""

from typing import Any

import click

from hetloc.analysis.claims import Check
from hetloc.cli import options, output, usage
from hetloc.cli.lean import LeanRequest, lean_json, lean_options, report_lean
from hetloc.errors import InputError
from hetloc.protocols.values.plain import Cost, Gain, Reports
from hetloc.proving import api
from hetloc.proving.results import ProofVerdict
from hetloc.rendering.document import document_of
from hetloc.text import quoted

_STATUSES = {ProofVerdict.PROVED: 0, ProofVerdict.VIOLATED: 1, ProofVerdict.UNKNOWN: 3}


@usage.command(
    "Prove truthfulness and ratios for any number of agents.",
    "prove real-left-right-middle --check truthful --ratio max-cost",
    "prove two-extremes --ratio social-cost=n-1 --agents 3",
)
@click.argument("mechanism")
@usage.section(
    usage.COVERAGE,
    click.option(
        "--agents", type=int, metavar="N", help="Exactly N agents; by default any number."
    ),
    click.option("--min-agents", type=int, metavar="N", help="Any number of agents from N up."),
)
@usage.section(
    usage.QUESTION,
    options.choice(
        "--check", Check, None, "Truthfulness, whatever is declared; or the declared bounds."
    ),
    click.option(
        "--ratio",
        "ratios",
        multiple=True,
        metavar="OBJECTIVE[=BOUND]",
        help="Prove a bound such as 3/2 or n-2, or with none find the worst ratio. Repeat it.",
    ),
    click.option(
        "--consistency", is_flag=True, help="Take ratios only where the prediction is an optimum."
    ),
    click.option("--coalition", type=int, metavar="K", help="Let up to K agents lie together."),
    options.choice("--gain", Gain, None, "All of a coalition gain, or some do and none loses."),
    options.choice("--reports", Reports, None, "By default any, or a declared guarantee's own."),
    options.choice("--cost", Cost, None, "By default expected, or a declared guarantee's own."),
)
@usage.section(
    usage.MODEL,
    click.option("--setting", metavar="NAME", help="A setting, where the domain leaves it open."),
    click.option("--facilities", type=int, metavar="K", help="Likewise, how many there are."),
    click.option("--real-line", is_flag=True, help="The real line, in place of discrete lines."),
    options.line_option("An interval of the real line.", metavar="A:B"),
)
@usage.section(
    usage.EFFORT,
    click.option(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help=f"Then answer unknown. By default {api.DEFAULT_TIME_LIMIT}; inf sets no limit.",
    ),
)
@usage.section(
    usage.OUTPUT,
    click.option(
        "-o", "--output", "folder", metavar="FOLDER", help="Write the obligations as SMT-LIB."
    ),
)
@lean_options
@options.json_option
def prove(
    *, mechanism: str, ratios: tuple[str, ...], folder: str | None, as_json: bool, **question: Any
) -> None:
    """Prove claims about a mechanism from its own code, or find a counterexample.

    MECHANISM is a name, or a file such as rules.py or rules.py:NAME. With neither --check nor
    --ratio, each declared guarantee is tried, or truthfulness if there is none. The exit status is
    0 if all are proved, 1 if one is violated, and 3 if none is violated but one is unknown.
    """
    bounds = [_bound(text) for text in ratios] or None
    lean = LeanRequest.taken_from(question)
    options.check_outputs(
        [mechanism, question["setting"], *[name for name, _ in bounds or ()]], [lean.path]
    )
    with output.progress_bar("proving") as progress:
        proof = api.prove(mechanism, ratios=bounds, output=folder, progress=progress, **question)
    exported = lean.export(proof)
    output.show(document_of(proof), proof.to_json() | lean_json(exported) if as_json else None)
    report_lean(exported, is_aside=as_json)
    if folder is not None and not any(proof.claims):
        output.warn(f"nothing was written into {folder}: no claim is proved")
    raise click.exceptions.Exit(_STATUSES[proof.verdict])


def _bound(text: str) -> tuple[str, str | None]:
    objective, has_bound, bound = text.rpartition("=")
    if not has_bound:
        return text.strip(), None
    if not objective or not bound or objective.endswith("<"):
        raise InputError(
            "--ratio takes OBJECTIVE, or OBJECTIVE=BOUND with a bound such as 3/2, "
            f"not {quoted(text)}"
        )
    return objective.strip(), bound
