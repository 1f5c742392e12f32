"""``hetloc design`` and ``hetloc verify``."""

from typing import Any

import click

from hetloc.certificates import verifier
from hetloc.certificates.certificate import Certificate
from hetloc.certificates.explanation import explain_verified
from hetloc.certificates.format import save_certificate
from hetloc.cli import options, output
from hetloc.cli.inputs import Inputs, input_options
from hetloc.designing import api
from hetloc.designing.scanning import Scan, scan
from hetloc.errors import InputError

_explain = click.option("--explain", is_flag=True, help="Print the proof of the lower bound.")
_latex = click.option("--latex", is_flag=True, help="Print that proof alone, as LaTeX.")


@click.command(short_help="Find the best truthful mechanism for a layout.")
@click.argument("layout", required=False)
@click.option("--objective", required=True, metavar="NAME", help="Such as social-cost or max-cost.")
@click.option("--randomized", is_flag=True, help="Allow lotteries, truthful in expectation.")
@options.reports_option
@click.option(
    "-o",
    "--output",
    "path",
    metavar="CERTIFICATE",
    callback=options.json_path,
    help="Write the mechanism and proofs.",
)
@click.option(
    "--time-limit",
    type=float,
    metavar="SECONDS",
    help="Stop each search then, and report the bounds proved so far.",
)
@_explain
@_latex
@options.space_options
@input_options
@options.json_option
def design(
    *,
    layout: str | None,
    objective: str,
    path: str | None,
    explain: bool,
    latex: bool,
    as_json: bool,
    **given: Any,
) -> None:
    """Find the best truthful mechanism for a layout, with a proof.

    LAYOUT is text such as x..x (x an agent, . an empty node), or a table of positions. Without
    it, --nodes or --network scans every layout and reports the hardest.
    """
    brief = {key: given.pop(key) for key in ("randomized", "reports", "time_limit")}
    coverage = options.Coverage.taken_from(given)
    inputs = Inputs(**given)
    options.check_outputs([layout, *inputs.files], [coverage.checkpoint, path])
    found: Certificate | Scan
    if layout is not None:
        coverage.refuse_with("a LAYOUT")
        found = certificate = api.design(
            inputs.layout(layout), objective, setting=inputs.setting, **brief
        )
    elif inputs.names_a_space(coverage.nodes):
        with coverage.executing("scanning") as execution:
            space = inputs.space(coverage.nodes, coverage.agents)
            found = scan(space, objective, execution=execution, **brief)
        certificate = found.hardest
    else:
        raise InputError("give a LAYOUT such as x..x, or --nodes M to scan all layouts")
    if path is not None:
        save_certificate(certificate, path)
    _report(found, certificate, explain=explain, latex=latex, as_json=as_json)


@click.command(short_help="Check a certificate from scratch.")
@click.argument("certificate")
@_explain
@_latex
@options.json_option
def verify(*, certificate: str, explain: bool, latex: bool, as_json: bool) -> None:
    """Check both bounds of a certificate from scratch.

    The exit status is 1 if it is rejected, and 2 if the file is no certificate.
    """
    checked = verifier.verify(certificate)
    proven = checked.certificate if checked else None
    _report(checked, proven, explain=explain, latex=latex, as_json=as_json)
    if not checked:
        raise click.exceptions.Exit(1)


def _report(
    found: Certificate | Scan | verifier.Verification,
    proven: Certificate | None,
    *,
    explain: bool,
    latex: bool,
    as_json: bool,
) -> None:
    proof = explain_verified(proven, latex=latex) if proven and (explain or latex) else None
    if as_json:
        output.emit(found.to_json() | ({"explanation": proof} if proof else {}))
    elif proof and latex:
        output.verbatim(proof)
    else:
        output.say(found)
        if proof:
            output.verbatim()
            for paragraph in proof.splitlines():
                output.say(paragraph)
