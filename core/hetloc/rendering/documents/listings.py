"""Plugins, and the findings of a study: each in full, or many with a line for each."""

from collections import Counter

from hetloc.protocols.abilities import supported
from hetloc.protocols.values.features import features_text
from hetloc.protocols.values.finding import Finding, Findings
from hetloc.protocols.values.guarantees import Guarantee, Truthful
from hetloc.registry.entries import Catalogue, Entry, Kind
from hetloc.rendering.document import Block, Document, Listing, Paragraph, wording
from hetloc.text import counted, listed

_IRREGULAR = {Kind.SEARCH: "Searches", Kind.STUDY: "Studies"}
_BY_NAME_ALONE = (Kind.SEARCH, Kind.METRIC, Kind.READER)
"""Few users choose among these, and the list should fit a screen."""


def plural(kind: Kind) -> str:
    return _IRREGULAR.get(kind, f"{kind.title()}s")


def _guarantee_text(guarantee: Guarantee) -> str:
    also = f"; declared also with {features_text(guarantee.features)}" * bool(guarantee.features)
    return f"{guarantee}: {guarantee.evidence}{also}"


def entry_facts(entry: Entry) -> dict[str, list[str]]:
    facts: dict[str, list[str]] = {}
    if entry.kind is Kind.MECHANISM:
        facts["needs"] = [entry.part.domain.description]
        facts["source"] = [str(entry.part.source)] if entry.part.source else []
    if features := supported(entry.part):
        facts["supports"] = [features_text(features)]
    if entry.kind is Kind.MECHANISM:
        facts["declares"] = list(map(_guarantee_text, entry.part.guarantees)) or ["nothing"]
    return {title: lines for title, lines in facts.items() if lines}


def _in_full(item: Entry | Finding) -> Paragraph:
    if isinstance(item, Finding):
        facts = {"claimed": [item.claimed], "computed": [item.computed], "scope": [item.scope]}
        return Paragraph(item.status, f"{item.label}:", facts)
    paragraphs = [" ".join(text.split()) for text in item.description.split("\n\n") if text]
    lines = [f"({item.kind}, from {item.distribution})", *paragraphs]
    return Paragraph(lines, item.name, entry_facts(item))


@wording.register
def _item(item: Entry | Finding, details: bool) -> Document:
    return Document([_in_full(item)])


@wording.register
def _catalogue(catalogue: Catalogue, details: bool) -> Document:
    failures = [Paragraph(str(failure), "Failed to load:") for failure in catalogue.errors]
    if details:
        return Document([*map(_in_full, catalogue.plugins), *failures])
    groups: dict[str, list[tuple[str, str]]] = {}
    names: dict[str, list[str]] = {}
    for entry in catalogue.plugins:
        guarantees = entry.part.guarantees if entry.kind is Kind.MECHANISM else ()
        mark = "*" if any(isinstance(each, Truthful) for each in guarantees) else " "
        heading = f"{plural(entry.kind)} from {entry.distribution}"
        if entry.kind in _BY_NAME_ALONE:
            names.setdefault(heading, []).append(entry.name)
        else:
            groups.setdefault(heading, []).append((f"{mark} {entry.name}", entry.summary))
    key = "* declares truthfulness on some terms. hetloc plugins NAME shows one in full."
    others = {heading: [", ".join(each)] for heading, each in names.items()}
    return Document([Listing(groups), Paragraph(key, facts=others), *failures])


@wording.register
def _findings(findings: Findings, details: bool) -> Document:
    """A surprise is always in full."""
    groups: dict[str, list[tuple[str, str]]] = {}
    blocks: list[Block] = []
    for each in findings:
        if details or not each.as_expected:
            blocks.append(_in_full(each))
            continue
        heading = "Agrees, and is proved" if each.proved else "Agrees, as far as checked"
        if not each.agrees:
            heading = "Out of reach" if each.out_of_reach else "Known disagreement"
        groups.setdefault(heading, []).append((each.label, each.claimed))
    listing = Listing(dict(sorted(groups.items())), last_words=3)
    return Document([listing, *blocks, Paragraph(_tally(findings))])


def _simply_agrees(finding: Finding) -> bool:
    return finding.agrees and not (finding.known_slip or finding.out_of_reach)


def _tally(findings: Findings) -> str:
    statuses = Counter(each.status for each in findings if not _simply_agrees(each))
    agreeing = len(findings) - statuses.total()
    parts = [f"{agreeing} agree{'s' * (agreeing == 1)}"]
    parts += [counted(count, status) for status, count in statuses.items()]
    if all(finding.as_expected for finding in findings):
        parts.append("no surprise")
    return f"{counted(len(findings), 'finding')}: {listed(parts)}."
