"""``hetloc explore``."""

from typing import Any

import click

from hetloc.cli import options, output, usage
from hetloc.cli.inputs import Inputs, input_options
from hetloc.io.sources import only
from hetloc.rendering.explore import page


@usage.command(
    "Write a web page on which to try a mechanism.",
    "explore rand-avg --nodes 4 -o rand-avg.html",
    "explore real-median --nodes 5 --agents 3 -o median.html",
)
@click.argument("mechanism")
@usage.section(
    usage.COVERAGE,
    click.option("--nodes", type=int, metavar="M", help="The nodes of the line, or of a grid."),
    click.option("--agents", type=int, metavar="N", help="Exactly N agents."),
    click.option("--instance", metavar="INPUT", help="Keep these agents, with their names."),
)
@usage.section(
    usage.QUESTION,
    options.objectives_option,
    options.reports_option,
    options.cost_option,
    options.existing_option,
)
@usage.section(usage.READING, input_options)
@usage.section(
    usage.OUTPUT,
    click.option("-o", "--output", "path", required=True, metavar="FILE", help="The HTML page."),
)
def explore(
    *,
    mechanism: str,
    nodes: int | None,
    agents: int | None,
    instance: str | None,
    objectives: tuple[str, ...],
    path: str,
    **given: Any,
) -> None:
    """Write one self-contained page, for a lecture or a paper's web page.

    Its reader changes what agents want or say, and sees the lottery, the costs and the ratio. A
    page holds up to 250,000 states, each an instance with at most one lie: in the paper's model,
    a line of six nodes.
    """
    question = {key: given.pop(key) for key in ("reports", "cost")}
    inputs = Inputs([mechanism], **given)
    options.check_outputs([mechanism, instance, *objectives, *inputs.files], [path])
    question["objectives"] = objectives or None
    if instance is not None:
        options.refuse_with("--instance", nodes=nodes, agents=agents)
        town = only(inputs.read(instance), instance)
        question |= {"instance": town, "setting": inputs.chosen_setting}
    else:
        nodes = nodes if inputs.names_a_space(nodes) else page.USUAL_NODES
        question["space"] = inputs.space(nodes, agents)
    with output.progress_bar("computing") as progress:
        html = page.explore(inputs.mechanisms[0], path, progress=progress, **question)
    output.say(f"Wrote {path} ({len(html) // 1000 + 1:,} kB). Open it in a browser.")
