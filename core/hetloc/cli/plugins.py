"""``hetloc plugins``, ``hetloc new-plugin`` and ``hetloc reproduce``."""

import click

from hetloc.cli import options, output
from hetloc.drawing.tabulation import Table
from hetloc.registry import lookup
from hetloc.reproducing import findings
from hetloc.scaffolding import api


@click.command(short_help="List what is installed.")
@options.json_option
def plugins(*, as_json: bool) -> None:
    """List the mechanisms, objectives and searches, and any that failed to load.

    HETLOC_DISABLE_PLUGINS switches plugins off, and HETLOC_ONLY_PLUGINS allows only some. Each
    takes names of plugins or of distributions, with commas between.
    """
    catalogue = lookup.plugins()
    if as_json:
        output.emit(catalogue.to_json())
        return
    rows: list[list[str | list[str]]] = []
    for entry in catalogue.plugins:
        claims = [f"- {promise}" for promise in getattr(entry.part, "guarantees", ())]
        rows.append([entry.name, entry.kind, entry.distribution, [entry.summary, *claims]])
    output.show(Table(["name", "kind", "distribution", "what it is and declares"], rows))
    for failure in catalogue.errors:
        output.say(f"Failed to load: {failure}")


@click.command("new-plugin", short_help="Start a plugin package.")
@click.argument("name")
def new_plugin(*, name: str) -> None:
    """Write the folder NAME: an installable package with a mechanism called NAME."""
    folder = api.new_plugin(name)
    output.say(f"Wrote {folder}. Next:")
    output.verbatim(f'  pip install -e "./{folder}[test]"\n  hetloc audit {name} --nodes 6')


@click.command(short_help="Check the 2016 paper, claim by claim.")
@click.argument("study", required=False)
@options.json_option
def reproduce(*, study: str | None, as_json: bool) -> None:
    """Check the 2016 paper claim by claim, or another STUDY that a plugin offers.

    A known slip is shown as a known disagreement. The exit status is 1 only for a surprise.
    """
    surprises = 0
    for finding in findings(study):
        surprises += not finding.as_expected
        if as_json:
            output.emit(finding.to_json())
            continue
        output.say(f"{finding.label}: {finding.status}")
        for title in ("claimed", "computed", "scope"):
            output.say(f"  {title + ':':<9} {getattr(finding, title)}")
    if surprises:
        raise click.exceptions.Exit(1)
