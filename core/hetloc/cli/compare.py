"""``hetloc compare``."""

import re
from collections.abc import Sequence
from typing import Any

import click
from attrs import evolve

from hetloc import generate
from hetloc.analysis.comparison import compare as compare_mechanisms
from hetloc.cli import options, output, usage
from hetloc.cli.inputs import Inputs, input_options
from hetloc.errors import InputError, TooLargeError
from hetloc.geometry.territory import Territory
from hetloc.io.metrics import has_fields
from hetloc.rendering.document import document_of
from hetloc.rendering.export import check_plot_path
from hetloc.rendering.export import plot as write_plot
from hetloc.runtime.files import write_atomically

_GENERATORS = {"uniform": generate.uniform, "clustered": generate.clustered}
_DEFAULTS: dict[str, Any] = {
    "sizes": "4,8,16",
    "samples": 50,
    "seed": 0,
    "generator": "uniform",
    "spread": 2,
}
_MAX_GENERATED_AGENTS = 10**7


@usage.command(
    "Put mechanisms side by side.",
    "compare -m two-extremes -m rand-opt --sizes 3,6 --samples 10",
    "compare -m real-median -m real-left-right-middle --samples 5 --plot ratios.svg",
)
@click.argument("source", metavar="[INPUT]", required=False)
@usage.section(
    usage.COVERAGE,
    click.option("--sizes", metavar="N,N,...", help="The numbers of agents.  [default: 4,8,16]"),
    click.option("--samples", type=int, metavar="N", help="Instances of each size.  [default: 50]"),
    click.option("--seed", type=int, metavar="N", help="Seeds the generator.  [default: 0]"),
    click.option(
        "--generator", type=click.Choice(_GENERATORS), help="Where agents are.  [default: uniform]"
    ),
    click.option("--spread", type=int, metavar="N", help="Nodes for each agent.  [default: 2]"),
)
@usage.section(
    usage.QUESTION,
    options.mechanisms_option,
    options.objectives_option,
    options.reports_option,
    options.cost_option,
    options.existing_option,
)
@options.time_limit_option("For each instance's optima; one that is not reached is left out.")
@usage.section(usage.READING, input_options)
@usage.section(
    usage.OUTPUT,
    click.option("--csv", metavar="FILE", help="Write tidy CSV; - prints it instead of the table."),
    click.option("--plot", metavar="FILE", help="Write charts: .svg, .png or .pdf."),
    options.latex_option,
    options.json_option,
)
def compare(
    *,
    source: str | None,
    mechanisms: tuple[str, ...],
    objectives: tuple[str, ...],
    csv: str | None,
    plot: str | None,
    latex: bool,
    as_json: bool,
    **given: Any,
) -> None:
    """Put mechanisms side by side: their ratios, and how often a lie pays.

    The instances are generated from a seed, or are those in INPUT.
    """
    sampling = {key: given.pop(key) for key in _DEFAULTS}
    question = {key: given.pop(key) for key in ("reports", "cost", "time_limit")}
    inputs = Inputs(mechanisms, **given)
    output.check_one_form(as_json=as_json, latex=latex, csv=csv)
    csv_file = output.csv_file(csv)
    options.check_outputs([source, *inputs.files, *mechanisms, *objectives], [csv_file, plot])
    if plot:
        check_plot_path(plot, tikz=False)
    instances: Sequence[Territory]
    if source is None:
        chosen = {key: value for key, value in sampling.items() if value is not None}
        instances = _generated(inputs, **_DEFAULTS | chosen)
    else:
        options.refuse_with("an INPUT, as it is for generated instances", **sampling)
        instances = inputs.read(source)
    with output.progress_bar("comparing") as progress:
        comparison = compare_mechanisms(
            instances,
            inputs.mechanisms or None,
            objectives=objectives or None,
            progress=progress,
            setting=inputs.chosen_setting,
            **question,
        )
    if csv_file:
        write_atomically(csv_file, comparison.to_csv())
    if plot:
        write_plot(comparison, plot)
    instead = comparison.to_json() if as_json else str(comparison) if csv == "-" else None
    output.show(document_of(comparison), instead, latex=latex)


def _generated(
    inputs: Inputs, *, sizes: str, samples: int, seed: int, generator: str, spread: int
) -> list[Territory]:
    is_on_a_line = not (inputs.options.model or inputs.options.given("real_line", "metric"))
    options.refuse_with("generated instances; give an INPUT", network=inputs.options.network)
    if is_on_a_line:
        options.refuse_with("generated instances; give an INPUT", line=inputs.options.line)
        inputs.refuse_options_for_files("generated instances")
    if not re.fullmatch(r"[1-9][0-9]{0,9}(, ?[1-9][0-9]{0,9})*", sizes):
        raise InputError(f"write --sizes as numbers of agents, such as 4,8,16, not {sizes!r}")
    counts = sorted(set(map(int, sizes.split(","))))
    if sum(counts) * samples > _MAX_GENERATED_AGENTS:
        raise TooLargeError(f"--sizes times --samples is over {_MAX_GENERATED_AGENTS:,} agents")
    lines = generate.sample(
        counts,
        samples,
        seed=seed,
        generator=_GENERATORS[generator],
        nodes_per_agent=spread,
        facilities=len(inputs.options.declared or inputs.options.undeclared),
    )
    if is_on_a_line:
        return [inputs.built(evolve(line, shared=inputs.options.shared)) for line in lines]
    has_its_size = has_fields(inputs.options.metric)
    lengths = {len(line.nodes) for line in lines}
    empty = {each: inputs.space(None if has_its_size else each, None).ground for each in lengths}
    return [_moved(line, empty[len(line.nodes)]) for line in lines]


def _moved(line: Territory, empty: Territory) -> Territory:
    """The line's agents on another metric, whose places are taken in their order."""
    places, count = empty.metric.places or (), len(line.nodes)
    homes = [places[(node - 1) * len(places) // count] for node in line.agents]
    return evolve(empty, agents=homes, reports=line.reports)
