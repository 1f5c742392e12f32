"""``hetloc run``."""

from typing import Any

import click

from hetloc.calling.abilities import territory_of
from hetloc.cli import options, output
from hetloc.cli.inputs import Inputs, input_options
from hetloc.drawing.export import plot as write_plot
from hetloc.drawing.tabulation import cost_table, run_table
from hetloc.drawing.terminal import draw
from hetloc.errors import InputError
from hetloc.geometry.line import Line
from hetloc.reading.sources import save as save_instance
from hetloc.running import api
from hetloc.running.resolve import resolve_mechanisms


@click.command(short_help="Place the facilities, and score the outcomes.")
@click.argument("source", metavar="INPUT")
@options.mechanisms_option
@options.objectives_option
@click.option("--seed", type=int, metavar="N", help="Also draw a placement from each lottery.")
@click.option("--costs", is_flag=True, help="List each agent's expected cost.")
@click.option(
    "--save", metavar="FILE", callback=options.json_path, help="Store the instance as JSON."
)
@input_options
@options.plot_option
@options.json_option
def run(
    *,
    source: str,
    mechanisms: tuple[str, ...],
    objectives: tuple[str, ...],
    seed: int | None,
    costs: bool,
    save: str | None,
    plot: str | None,
    as_json: bool,
    **given: Any,
) -> None:
    """Place the facilities, and compare each outcome with the optimum.

    INPUT is notation such as 12B21 (a character a node: 1 wants F1, 2 wants F2, B both, 0 nothing,
    and . is empty), a file, or - for standard input. A table (CSV, TSV, xlsx) has a row an agent:
    a position, and either a column called wants or a yes/no column for each facility.
    """
    inputs = Inputs(**given)
    options.check_outputs([source, *inputs.files, *mechanisms], [save, plot])
    instances = inputs.read(source)
    if len(instances) > 1 and (plot or save):
        raise InputError(f"--plot and --save take one instance, and {source} has {len(instances)}")
    if save:
        save_instance(instances[0], save)
    rules = resolve_mechanisms(mechanisms) if mechanisms else None
    for number, instance in enumerate(instances):
        report = api.run(
            instance, rules, objectives=objectives or None, seed=seed, setting=inputs.setting
        )
        for reason in report.skipped:
            output.warn(f"skipped {reason}")
        if as_json:
            output.emit(report.to_json(costs=costs))
        else:
            is_line = isinstance(territory_of(instance), Line)
            picture = draw(report if is_line else report.instance, width=output.width())
            output.verbatim("\n" * bool(number) + picture + "\n")
            output.show(run_table(report))
            if costs:
                output.verbatim()
                output.show(cost_table(report))
        if plot:
            write_plot(report, plot)
