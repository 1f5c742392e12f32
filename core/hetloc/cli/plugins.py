"""``hetloc plugins``, ``hetloc new-plugin`` and ``hetloc reproduce``."""

import re

import click

from hetloc.analysis.reproducing import findings
from hetloc.cli import options, output, usage
from hetloc.errors import InputError
from hetloc.protocols.values.finding import Finding, Findings
from hetloc.registry import lookup
from hetloc.registry import scaffold as api
from hetloc.registry.entries import Catalogue, Kind
from hetloc.registry.user_files import entries_in, file_of
from hetloc.rendering.document import document_of
from hetloc.text import quoted, suggestion

_output_options = usage.section(
    usage.OUTPUT,
    click.option("--details", is_flag=True, help="Show each one in full."),
    options.json_option,
)


@usage.command("List what is installed.", "plugins", "plugins two-extremes")
@click.argument("name", required=False)
@_output_options
def plugins(*, name: str | None, details: bool, as_json: bool) -> None:
    """List the plugins and any that failed to load, or show the one called NAME in full.

    NAME may also be a Python file, whose plugins are then shown.

    HETLOC_DISABLE_PLUGINS switches plugins off, and HETLOC_ONLY_PLUGINS allows only some. Each
    takes names of plugins or of distributions, with commas between.
    """
    catalogue = lookup.plugins() if name is None else _called(name)
    document = document_of(catalogue, details=details or name is not None)
    output.show(document, catalogue.to_json() if as_json else None)


def _called(name: str) -> Catalogue:
    whole = lookup.plugins()
    entries = tuple(entry for entry in whole.plugins if entry.name == name)
    failures = tuple(failure for failure in whole.errors if failure.name == name)
    if not entries and file_of(name):
        return Catalogue(tuple(entries_in(name)), ())
    if not entries and not failures:
        hint = suggestion(name, (entry.name for entry in whole.plugins))
        raise InputError(f"no plugin that is switched on is called {quoted(name)}.{hint}")
    return Catalogue(entries, failures)


@usage.command(
    "Start a plugin package.",
    "new-plugin my-rule",
    "new-plugin my-space --kind metric",
    name="new-plugin",
)
@click.argument("name")
@usage.section(usage.QUESTION, options.choice("--kind", Kind, "mechanism", "What it offers."))
def new_plugin(*, name: str, kind: str) -> None:
    """Write the folder NAME: an installable, tested package with a plugin called NAME."""
    folder = api.new_plugin(name, kind=kind)
    output.say(f"Wrote {folder}. Next:")
    output.verbatim(f'  pip install -e "./{folder}[test]"\n  {api.first_command(name, Kind(kind))}')


@usage.command("Check a paper, claim by claim.", "reproduce", 'reproduce "Theorem 5.5" --json')
@click.argument("study", required=False)
@click.argument("label", required=False)
@_output_options
def reproduce(*, study: str | None, label: str | None, details: bool, as_json: bool) -> None:
    """Check the 2016 paper claim by claim, or another STUDY of those that hetloc plugins lists.

    A LABEL, such as "Theorem 5.5", shows those findings in full; for the paper, STUDY can be left
    out. A known slip is shown as a known disagreement. The exit status is 1 only for a surprise.
    """
    no_study = ""
    if study is not None and label is None:
        try:
            lookup.get_study(study)
        except InputError as error:
            study, label, no_study = None, study, f" Also, {error}"
    found = Findings()
    labels = []
    with output.status("checking") as progress:
        for finding in findings(study):
            labels.append(finding.label)
            if label is None or _has_label(finding, label):
                found.append(finding)
            if progress:
                progress(f"checked {finding.label}")
    if label is not None and not found:
        hint = suggestion(label, labels) or no_study
        raise InputError(f"no finding is labelled {quoted(label)}.{hint}")
    if as_json:
        for finding in found:
            output.emit(finding.to_json())
    else:
        output.show(document_of(found, details=details or label is not None))
        if not details and label is None:
            output.say("Give a finding's label to see it in full, or --details to see all.")
    if not all(finding.as_expected for finding in found):
        raise click.exceptions.Exit(1)


def _has_label(finding: Finding, label: str) -> bool:
    """Whole, or up to a comma or a colon."""
    return bool(re.match(re.escape(label.strip()) + "($|[,:])", finding.label, re.IGNORECASE))
