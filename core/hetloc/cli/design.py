"""``hetloc design`` and ``hetloc verify``."""

from typing import TYPE_CHECKING, Any

import click
from attrs import fields_dict, frozen

from hetloc.analysis.mechanisms import resolve_mechanism
from hetloc.certificates import verifier
from hetloc.certificates.certificate import Certificate
from hetloc.certificates.explanation import explain_verified
from hetloc.certificates.format import save_certificate
from hetloc.certificates.listing import TableForm
from hetloc.certificates.verifier import Verification
from hetloc.cli import options, output, usage
from hetloc.cli.inputs import Inputs, input_options
from hetloc.cli.lean import LeanRequest, lean_json, lean_options, report_lean
from hetloc.designing import api
from hetloc.designing.real_line import api as real_line
from hetloc.designing.scanning import Scan, scan
from hetloc.designing.spec import Spec
from hetloc.errors import InputError
from hetloc.geometry.territory import Territory
from hetloc.io.metrics import knowing, with_prediction
from hetloc.io.options import TABLE_OPTIONS
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.values.fields import number_from
from hetloc.protocols.values.plain import Number
from hetloc.registry.user_files import file_of
from hetloc.runtime.deadline import spending

if TYPE_CHECKING:
    from hetloc.lean.api import LeanFile

_SPEC = ("randomized", "reports", "coalition", "gain", "require", "time_limit")
_printing_options = usage.section(
    usage.OUTPUT,
    click.option("--explain", is_flag=True, help="Print the proof of the lower bound."),
    click.option("--latex", is_flag=True, help="Print that proof alone, as a LaTeX theorem."),
    options.choice("--table", TableForm, None, "Print the mechanism; as csv or latex, alone."),
    options.json_option,
)


@frozen(kw_only=True)
class _Printing:
    """The values of ``_printing_options``."""

    explain: bool
    latex: bool
    table: str | None
    as_json: bool

    @classmethod
    def taken_from(cls, given: dict[str, Any]) -> "_Printing":
        printing = cls(**{name: given.pop(name) for name in fields_dict(cls)})
        proof_form = "latex" if printing.latex else "text" if printing.explain else None
        if not printing.as_json and len({proof_form, printing.table} - {None}) > 1:
            flag = "--latex" if printing.latex else "--explain"
            raise InputError(f"--table {printing.table} does not go with {flag}; use {proof_form}")
        return printing

    def report(
        self,
        found: Certificate | Scan | Verification,
        proven: Certificate | None,
        exported: "LeanFile | None",
    ) -> None:
        proof = table = None
        if proven and (self.explain or self.latex):
            proof = explain_verified(proven, latex=self.latex)
        if proven and self.table:
            if proven._table:
                table = proven.table(self.table)
            else:
                output.warn("there is no mechanism to print")
        is_alone = bool(proof or table) and (self.latex or self.table in ("csv", "latex"))
        if self.as_json:
            texts = {"explanation": proof, "table": table}
            output.emit(
                found.to_json()
                | {key: text for key, text in texts.items() if text}
                | lean_json(exported)
            )
        elif is_alone:
            output.verbatim("\n\n".join(filter(None, (proof, table))))
        else:
            output.present(found)
            for paragraph in ["", *proof.splitlines()] if proof else ():
                output.say(paragraph)
            if table:
                output.verbatim("\n" + table)
        report_lean(exported, is_aside=self.as_json or is_alone)


@usage.command(
    "Find the best truthful mechanism for a layout.",
    "design xxx --objective max-cost --explain",
    "design --nodes 4 --agents 2 --facilities 1 --setting private-positions --objective max-cost",
)
@click.argument("layout", required=False)
@usage.section(
    usage.QUESTION,
    click.option(
        "--objective", required=True, metavar="NAME", help="Such as social-cost or max-cost."
    ),
    click.option("--randomized", is_flag=True, help="Allow lotteries, truthful in expectation."),
    options.reports_option,
    options.coalition_options,
    click.option("--require", multiple=True, metavar="NAME", help="An axiom to meet; repeat it."),
)
@usage.section(
    usage.OUTPUT,
    click.option(
        "-o",
        "--output",
        "path",
        metavar="CERTIFICATE",
        callback=options.json_path,
        help="Write the mechanism and proofs.",
    ),
)
@options.time_limit_option("Report the bounds proved by then; in a scan, for each layout.")
@usage.section(
    usage.QUESTION,
    click.option(
        "--mechanism",
        "mechanisms",
        multiple=True,
        metavar="NAME",
        help="On the real line, a rule to try for the upper bound; repeat it.",
    ),
    click.option("--target", metavar="RATIO", help="On the real line, a bound at which to stop."),
)
@options.space_options
@input_options
@lean_options
@_printing_options
def design(*, layout: str | None, objective: str, path: str | None, **given: Any) -> None:
    """Find the best truthful mechanism for a layout, with a proof.

    LAYOUT is text such as x..x (x an agent, . an empty node), or a table of positions. Without
    it, --nodes or --network scans every layout and reports the hardest. With --real-line and
    --agents, it proves a lower bound for the real line, in 20 s unless --time-limit says otherwise.
    """
    spec = {key: given.pop(key) for key in _SPEC}
    coverage, printing = options.Coverage.taken_from(given), _Printing.taken_from(given)
    mechanisms, target = list(map(resolve_mechanism, given.pop("mechanisms"))), given.pop("target")
    lean = LeanRequest.taken_from(given)
    inputs = Inputs(**given)
    code = map(file_of, [objective, *spec["require"]])
    options.check_outputs([layout, *code, *inputs.files], [coverage.checkpoint, path, lean.path])
    found: Certificate | Scan
    certificate: Certificate
    inputs.imply(*(each.domain.model for each in mechanisms))
    if inputs.is_real_line:
        territory = _real_line_layout(layout, inputs, coverage, mechanisms)
        question = Spec(objective=objective, setting=inputs.chosen_setting, **spec)
        enough = None if target is None else number_from(target)
        with output.status("searching") as progress, spending(None, progress):
            found = certificate = real_line.solve(
                territory, question, mechanisms, enough, may_move_agents=layout is None
            )
    elif mechanisms or target:
        raise InputError("--mechanism and --target go with --real-line")
    elif layout is not None:
        coverage.refuse_with("a LAYOUT")
        found = certificate = api.design(
            inputs.layout(layout), objective, setting=inputs.chosen_setting, **spec
        )
    elif inputs.names_a_space(coverage.nodes):
        with coverage.executing("scanning") as execution:
            space = inputs.space(coverage.nodes, coverage.agents)
            found = scan(space, objective, execution=execution, **spec)
        certificate = found.hardest
    else:
        raise InputError("give a LAYOUT such as x..x, or --nodes M to scan all layouts")
    if path is not None:
        save_certificate(certificate, path)
    printing.report(found, certificate, lean.export(certificate))


def _real_line_layout(
    layout: str | None, inputs: Inputs, coverage: options.Coverage, mechanisms: list[Mechanism]
) -> Territory:
    options.refuse_with(
        "--real-line",
        nodes=coverage.nodes,
        scheduler=coverage.scheduler,
        checkpoint=coverage.checkpoint,
    )
    if layout is not None:
        coverage.refuse_with("a LAYOUT")
        if not isinstance(territory := inputs.layout(layout), Territory):
            raise InputError(f"{layout} is not on the real line")
        return territory
    if coverage.agents is None:
        raise InputError("on the real line, give --agents N, or a LAYOUT such as 0,1/2,1")
    inputs.options.refuse(*TABLE_OPTIONS, because="the search chooses the profiles")
    metric, given = inputs.metric(), inputs.implied
    facilities, ends = given.declared or given.undeclared, metric.ends if metric else None
    sites = _sites(inputs.site_positions(), mechanisms)
    territory = real_line.layout_of(coverage.agents, facilities, ends, sites, None)
    return with_prediction(territory, given)


def _sites(positions: list[Number], mechanisms: list[Mechanism]) -> int | list[Number]:
    """One whole number is a count, since a single site leaves nothing to design."""
    match positions:
        case [count] if count > 0 and count.denominator == 1:
            return int(count)
        case []:
            models = (each.domain.model for each in mechanisms)
            return next((model.sites for model in models if model and model.sites), [])
    return positions


@usage.command(
    "Check a certificate from scratch.",
    "verify certificate.json",
    "verify certificate.json --explain --table text",
)
@click.argument("certificate")
@usage.section(
    usage.QUESTION,
    click.option(
        "--objective", metavar="FILE", help="The Python file with the objective it names."
    ),
    click.option("--setting", metavar="FILE", help="Likewise for its setting."),
    click.option("--metric", metavar="FILE", help="Likewise for its metric."),
    click.option(
        "--require", multiple=True, metavar="FILE", help="Likewise for an axiom; repeat it."
    ),
)
@lean_options
@_printing_options
def verify(*, certificate: str, metric: str | None, **given: Any) -> None:
    """Check both bounds of a certificate from scratch.

    The exit status is 1 if it is rejected, and 2 if the file is no certificate.
    """
    printing, lean = _Printing.taken_from(given), LeanRequest.taken_from(given)
    code = [given["objective"], given["setting"], metric, *given["require"]]
    options.check_outputs([certificate, *code], [lean.path])
    with knowing(metric):
        checked = verifier.verify(certificate, **given)
        printing.report(checked, checked.certificate if checked else None, lean.export(checked))
    if not checked:
        raise click.exceptions.Exit(1)
