"""``hetloc run``."""

from typing import Any

import click

from hetloc.analysis.running import api
from hetloc.analysis.running.results import RunReport
from hetloc.cli import options, output, usage
from hetloc.cli.inputs import Inputs, input_options
from hetloc.errors import InputError
from hetloc.io.sources import save as save_instance
from hetloc.rendering.document import document_of
from hetloc.rendering.documents.runs import MOST_IN_DETAIL, cost_table
from hetloc.rendering.export import plot as write_plot


@usage.command(
    "Place the facilities, and score the outcomes.",
    "run 12B21 -m two-extremes --costs",
    "run town.csv --plot town.svg",
)
@click.argument("source", metavar="INPUT")
@usage.section(
    usage.QUESTION,
    options.mechanisms_option,
    options.objectives_option,
    options.existing_option,
    click.option(
        "--plan",
        multiple=True,
        metavar="SITE",
        help="Score this placement too; repeat it for each facility.",
    ),
    click.option("--seed", type=int, metavar="N", help="Also draw a placement from each lottery."),
)
@usage.section(usage.READING, input_options)
@usage.section(
    usage.EFFORT,
    options.time_limit_option("Stop the solvers then, and give ratios as intervals."),
    click.option(
        "--any-optimum",
        is_flag=True,
        help="Let the optimal mechanisms stop at any optimum, and not seek the earliest.",
    ),
)
@usage.section(
    usage.OUTPUT,
    click.option("--costs", is_flag=True, help="List each agent's expected cost or utility."),
    click.option("--details", is_flag=True, help="Draw each outcome; list values and guarantees."),
    click.option("--csv", metavar="FILE", help="Write who goes where at what cost; - prints it."),
    click.option("--geojson", metavar="FILE", help="Write that and the facilities, for a GIS."),
    click.option(
        "--save", metavar="FILE", callback=options.json_path, help="Store the instance as JSON."
    ),
    options.plot_option,
    options.latex_option,
    options.json_option,
)
def run(
    *,
    source: str,
    mechanisms: tuple[str, ...],
    objectives: tuple[str, ...],
    costs: bool,
    details: bool,
    csv: str | None,
    geojson: str | None,
    save: str | None,
    plot: str | None,
    latex: bool,
    as_json: bool,
    **given: Any,
) -> None:
    """Place the facilities, and compare each outcome with the optimum.

    INPUT is notation such as 12B21 (a character a node: 1 wants F1, 2 wants F2, B both, 0 nothing,
    and . is empty), positions such as 0,1/2,3, a file, or - for standard input. A table (CSV, TSV,
    xlsx) has a row an agent: her position or coordinates, and either a column called wants or a
    yes/no column for each facility.
    """
    question = {key: given.pop(key) for key in ("plan", "seed", "time_limit", "any_optimum")}
    inputs = Inputs(mechanisms, **given)
    output.check_one_form(as_json=as_json, latex=latex, csv=csv)
    csv_file = output.csv_file(csv)
    read = [source, *inputs.files, *mechanisms, *objectives]
    options.check_outputs(read, [save, plot, csv_file, geojson])
    question |= {"setting": inputs.chosen_setting, "objectives": objectives or None}
    instances = inputs.read(source)
    if len(instances) > 1 and (plot or save or csv or geojson):
        raise InputError(
            "--plot, --csv, --geojson and --save take one instance, "
            f"and {source} has {len(instances)}"
        )
    if geojson:
        from hetloc.rendering.journeys import check_coordinates, to_geojson

        check_coordinates(instances[0])
    if save:
        save_instance(instances[0], save)
        if inputs.setting:
            output.warn(f"{save} holds no setting; give --setting {inputs.setting} with it too")
    for number, instance in enumerate(instances):
        with output.status("placing the facilities") as progress:
            report = api.run(instance, inputs.mechanisms or None, progress=progress, **question)
        # Files come first: a reader of the output, such as head, may end the command early.
        if csv_file:
            _who_goes_where(report, csv_file)
        if geojson:
            to_geojson(report, geojson)
        if plot:
            write_plot(report, plot)
        document = document_of(report, details=details)
        if as_json:
            output.show(document, report.to_json(costs=costs))
        elif csv == "-":
            output.show(document, _who_goes_where(report))
        else:
            if number:
                output.verbatim()
            blocks = [*document.blocks, cost_table(report)] if costs else document.blocks
            output.show(document._replace(blocks=blocks), latex=latex)
            if len(report.results) > MOST_IN_DETAIL and not (details or latex):
                output.say("For more: --details, --costs, or -m NAME for one mechanism.")


def _who_goes_where(report: RunReport, path: str | None = None) -> str:
    from hetloc.rendering.records import to_csv  # it loads every kind of result

    return to_csv(report, path, by_agent=True)
