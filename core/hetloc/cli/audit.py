"""``hetloc audit``."""

from typing import Any

import click
from attrs import evolve
from click.core import ParameterSource

from hetloc.analysis.auditing import api
from hetloc.analysis.claims import Check
from hetloc.analysis.mechanisms import is_certificate_path
from hetloc.cli import options, output, usage
from hetloc.cli.inputs import Inputs, input_options
from hetloc.errors import InputError
from hetloc.io.metrics import has_fields
from hetloc.registry.space import Space
from hetloc.rendering.export import plot as write_plot

_QUESTION = ("check", "require", "cost", "search", "seed", "budget", "time_limit")
_A_CERTIFICATES_OWN = ("reports", "coalition", "gain")


@usage.command(
    "Find a lie that pays, and the worst ratios.",
    "audit rand-avg --nodes 4",
    "audit optimal-max-cost --instance town.csv",
)
@click.argument("mechanism")
@usage.section(
    usage.COVERAGE,
    click.option("--instance", metavar="INPUT", help="One instance, as for hetloc run."),
    click.option("--layout", metavar="LAYOUT", help="Every profile on one layout, such as x.xx."),
)
@options.space_options
@usage.section(
    usage.QUESTION,
    options.choice("--check", Check, None, "Make only one of the two checks."),
    options.objectives_option,
    click.option("--require", multiple=True, metavar="NAME", help="Check an axiom too; repeat it."),
    options.reports_option,
    options.cost_option,
    options.coalition_options,
    options.existing_option,
)
@usage.section(
    usage.EFFORT,
    click.option("--search", metavar="NAME", help="How to look for lies; random samples them."),
    click.option("--seed", default=0, metavar="N", help="Seeds a sampling search."),
    click.option(
        "--budget", default=5000, show_default=True, metavar="N", help="Samples for each check."
    ),
    options.time_limit_option("With --instance, give up on the optima then, and give intervals."),
)
@usage.section(usage.READING, input_options)
@usage.section(usage.OUTPUT, options.plot_option, options.latex_option, options.json_option)
def audit(
    *,
    mechanism: str,
    instance: str | None,
    layout: str | None,
    objectives: tuple[str, ...],
    plot: str | None,
    latex: bool,
    as_json: bool,
    **given: Any,
) -> None:
    """Find a lie that pays or show there is none, and find the worst ratios.

    MECHANISM is a name, a Python file or a certificate. Say what to cover with --instance, --nodes,
    --layout or --network. Without them, a rule for the real line is tried on a grid, and a
    certificate on its own layout and terms. The exit status is 1 if a lie pays or an axiom is
    broken. --plot draws the lie or, if there is none, the worst cases.
    """
    question = {key: given.pop(key) for key in (*_QUESTION, *_A_CERTIFICATES_OWN)}
    question["objectives"] = objectives or None
    for key in _A_CERTIFICATES_OWN:
        if click.get_current_context().get_parameter_source(key) is ParameterSource.DEFAULT:
            del question[key]
    coverage = options.Coverage.taken_from(given)
    is_designed = is_certificate_path(mechanism)  # then the API takes its terms from the file
    inputs = Inputs([] if is_designed else [mechanism], **given)
    has_no_size = coverage.nodes is None and not has_fields(inputs.options.metric)
    if is_designed and has_no_size and instance is None and layout is None:
        inputs.options = evolve(inputs.options, metric=None)  # it only said where the class is
    output.check_one_form(as_json=as_json, latex=latex)
    read = [mechanism, instance, layout, *objectives, *question["require"], *inputs.files]
    options.check_outputs(read, [coverage.checkpoint, plot])
    rule, setting = mechanism if is_designed else inputs.mechanisms[0], inputs.chosen_setting
    subjects: list[dict[str, Any]]
    if instance is not None:
        options.refuse_with("--instance", layout=layout)
        coverage.refuse_with("--instance")
        subjects = [{"instance": each, "setting": setting} for each in inputs.read(instance)]
        if plot and len(subjects) > 1:
            raise InputError(f"--plot takes one instance, and {instance} has {len(subjects)}")
    elif layout is not None:
        options.refuse_with("--layout", nodes=coverage.nodes)
        space = Space(inputs.layout(layout), fixed=True, agents=coverage.agents, setting=setting)
        subjects = [{"space": space}]
    elif inputs.names_a_space(coverage.nodes):
        subjects = [{"space": inputs.space(coverage.nodes, coverage.agents)}]
    elif is_designed:
        own = "a certificate's own layout; say what to audit"
        facilities = inputs.options.facility or inputs.options.facilities
        options.refuse_with(own, facilities=facilities, shared=inputs.options.shared or None)
        options.refuse_with(own, existing=inputs.existing or None)
        inputs.refuse_options_for_files(own)
        subjects = [{"setting": setting, "agents": coverage.agents}]
    else:
        raise InputError(
            "say what to audit: every instance on a short line, as with --nodes 4, or one "
            "--instance, --layout or --network"
        )
    with coverage.executing("auditing") as execution:
        reports = [api.audit(rule, execution=execution, **each, **question) for each in subjects]
    if plot and (reports[0].is_violated or reports[0].ratios):
        write_plot(reports[0], plot)
    elif plot:
        output.warn(f"{plot} was not written: there is no lie and no worst case to draw")
    for report in reports:
        output.present(report, as_json=as_json, latex=latex)
    if any(report.is_violated for report in reports):
        raise click.exceptions.Exit(1)
