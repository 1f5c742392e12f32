"""``hetloc audit``."""

from typing import Any

import click

from hetloc.auditing import api
from hetloc.auditing.results import AuditReport, Check, Verdict
from hetloc.certificates.certificate import Certificate
from hetloc.certificates.format import load_certificate
from hetloc.cli import options, output
from hetloc.cli.inputs import Inputs, input_options
from hetloc.drawing.export import plot as write_plot
from hetloc.drawing.tabulation import ratio_table
from hetloc.drawing.terminal import draw
from hetloc.errors import InputError
from hetloc.geometry.territory import Territory
from hetloc.registry.lookup import optional_setting
from hetloc.running.resolve import MechanismLike, is_certificate_path, resolve_mechanism
from hetloc.space import Space
from hetloc.values.plain import Gain

_MEANINGS = {
    Verdict.HOLDS: "every lie was tried, and none pays",
    Verdict.VIOLATED: "this lie pays",
    Verdict.NOT_FOUND: "no lie that was tried pays, but not all were tried",
}


@click.command(short_help="Find a lie that pays, and the worst ratios.")
@click.argument("mechanism")
@click.option("--instance", metavar="INPUT", help="Audit this instance, as for hetloc run.")
@click.option("--layout", metavar="LAYOUT", help="Cover every profile on one layout, such as x.xx.")
@options.space_options
@options.choice("--check", Check, None, "Make only one of the two checks.")
@options.objectives_option
@options.reports_option
@options.cost_option
@click.option("--coalition", default=1, metavar="K", help="Let up to K agents lie together.")
@options.choice("--gain", Gain, "all", "All of a coalition gain, or some do and none loses.")
@click.option("--search", metavar="NAME", help="A deviation search; random samples long lines.")
@click.option("--seed", default=0, metavar="N", help="Seeds a sampling search.")
@click.option(
    "--budget", default=5000, show_default=True, metavar="N", help="Samples for each check."
)
@input_options
@options.plot_option
@options.json_option
def audit(
    *,
    mechanism: str,
    instance: str | None,
    layout: str | None,
    objectives: tuple[str, ...],
    plot: str | None,
    as_json: bool,
    **given: Any,
) -> None:
    """Find a lie that pays or show there is none, and find the worst ratios.

    MECHANISM is a name or a certificate file. Say what to cover with --instance, --nodes, --layout
    or --network; a certificate is by default audited on its own layout and reports. The exit
    status is 1 if a lie pays. --plot draws the lie or, if there is none, the worst cases.
    """
    keys = ("check", "reports", "cost", "coalition", "gain", "search", "seed", "budget")
    question = {key: given.pop(key) for key in keys}
    question["objectives"] = objectives or None
    coverage = options.Coverage.taken_from(given)
    inputs = Inputs(**given)
    options.check_outputs([mechanism, instance, layout, *inputs.files], [coverage.checkpoint, plot])
    if instance is not None:
        options.refuse_with("--instance", layout=layout)
        coverage.refuse_with("--instance")
        instances = inputs.instances(instance)
        if plot and len(instances) > 1:
            raise InputError(f"--plot takes one instance, and {instance} has {len(instances)}")
        rule = resolve_mechanism(mechanism)
        reports = [api.audit(rule, each, **question) for each in instances]
    else:
        subject: MechanismLike = mechanism
        if layout is not None:
            options.refuse_with("--layout", nodes=coverage.nodes)
            ground, setting = inputs.layout(layout), inputs.chosen_setting
            space = Space(ground, fixed=True, agents=coverage.agents, setting=setting)
        elif inputs.names_a_space(coverage.nodes):
            space = inputs.space(coverage.nodes, coverage.agents)
        elif is_certificate_path(mechanism):
            certificate = load_certificate(mechanism)
            subject = certificate.mechanism(mechanism)
            space = _own_space(certificate, inputs, coverage.agents)
            source = click.get_current_context().get_parameter_source("reports")
            if source is click.core.ParameterSource.DEFAULT:
                question["reports"] = certificate.reports
        else:
            raise InputError(
                "say what to audit: --instance INPUT, --nodes M, --layout or --network"
            )
        with coverage.executing("auditing") as execution:
            reports = [api.audit(subject, space=space, execution=execution, **question)]
    for report in reports:
        for reason in report.skipped:
            output.warn(f"skipped {reason}")
        if as_json:
            output.emit(report.to_json())
        else:
            _show(report)
    is_violated = any(report.truthful.witness for report in reports)
    if plot and (is_violated or reports[0].ratios):
        write_plot(reports[0], plot)
    elif plot:
        output.warn(f"{plot} was not written: there is no lie and no worst case to draw")
    if is_violated:
        raise click.exceptions.Exit(1)


def _own_space(certificate: Certificate, inputs: Inputs, agents: int | None) -> Space:
    options.refuse_with(
        "a certificate's own layout", facilities=inputs.facilities, shared=inputs.shared or None
    )
    assert isinstance(certificate.layout, Territory)
    setting = optional_setting(inputs.setting or certificate.setting)
    return Space(certificate.layout, fixed=True, agents=agents, setting=setting)


def _show(report: AuditReport) -> None:
    output.say(report.heading)
    if report.truthful.is_checked:
        output.verbatim()
        output.say(f"truthful: {report.truthful.verdict} ({_MEANINGS[report.truthful.verdict]})")
        if witness := report.truthful.witness:
            output.say(witness)
            output.verbatim("\n" + draw(witness, width=output.width()))
    if report.ratios:
        output.verbatim()
        output.show(ratio_table(report))
