"""Results as tidy records, for data frames and spreadsheets."""

import csv
import io
from collections.abc import Iterator
from decimal import Context, Decimal
from fractions import Fraction
from typing import TYPE_CHECKING

from attrs import asdict

from hetloc.analysis.auditing.results import AuditReport
from hetloc.analysis.comparison import Comparison
from hetloc.analysis.running.results import Result, RunReport
from hetloc.certificates.certificate import Certificate, listing_of
from hetloc.designing.scanning import Scan
from hetloc.errors import InputError
from hetloc.geometry.descriptions import instance_text, outcome_text
from hetloc.io.sources import as_instance
from hetloc.protocols.values.finding import Finding
from hetloc.protocols.values.lottery import Lottery
from hetloc.proving.results import Proof
from hetloc.registry.entries import Catalogue
from hetloc.rendering.documents.runs import UNDECLARED, truthfulness
from hetloc.rendering.journeys import Record, agent_records, journeys
from hetloc.runtime.files import StrPath, write_atomically
from hetloc.text import spreadsheet_safe

if TYPE_CHECKING:
    from pandas import DataFrame

_DIGITS = Context(prec=15)


def to_frame(result: object, *, by_agent: bool = False, exact: bool = False) -> "DataFrame":
    """A pandas data frame of a result that is a table.

    That is a run or one of its results, an instance, a lottery, an audit, a comparison, a scan,
    a certificate's mechanism, a proof, the catalogue or the list from :func:`reproduce`.

    :param result: any of those.
    :param by_agent: for a run, who goes where at what cost, in place of the scores.
    :param exact: keep each Fraction, which otherwise becomes a float.
    """
    try:
        import pandas
    except ImportError as error:
        raise InputError("a data frame needs pandas: pip install pandas") from error

    def cell(value: object) -> object:
        return float(value) if isinstance(value, Fraction) and not exact else value

    records = [
        {key: cell(each[key]) for key in each} for each in _records(result, by_agent=by_agent)
    ]
    frame = pandas.DataFrame(records)
    for key in frame.columns:
        # Beside a gap pandas makes floats of ints, which would change a long node number.
        if {type(each[key]) for each in records} == {int, type(None)}:
            frame[key] = pandas.Series([each[key] for each in records], dtype=object)
    return frame


def to_csv(result: object, path: StrPath | None = None, *, by_agent: bool = False) -> str:
    """The table of :func:`to_frame` as CSV, which is also written to ``path`` if one is given.

    Numbers are decimals of up to 15 digits. Text is quoted, and is never a formula.
    """
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    for number, record in enumerate(_records(result, by_agent=by_agent)):
        if number == 0:
            writer.writerow(map(spreadsheet_safe, record))
        writer.writerow(map(_for_a_spreadsheet, record.values()))
    text = file.getvalue()
    if path is not None:
        # Without the byte order mark, Excel misreads all that is not ASCII.
        write_atomically(path, text.encode("ascii" if text.isascii() else "utf-8-sig"))
    return text


def _for_a_spreadsheet(value: object) -> object:
    if isinstance(value, Fraction):
        return _DIGITS.divide(Decimal(value.numerator), Decimal(value.denominator))
    return (
        value if value is None or isinstance(value, int | float) else spreadsheet_safe(str(value))
    )


def _records(subject: object, *, by_agent: bool) -> Iterator[Record]:
    if isinstance(subject, RunReport | Result):
        for result in subject if isinstance(subject, RunReport) else [subject]:
            yield from journeys(result) if by_agent else _scores(result)
        return
    if by_agent:
        raise InputError(f"by_agent is for a run, and this is a {type(subject).__name__}")
    match subject:
        case Lottery():
            for nodes, chance in subject:
                places: Record = {f"facility {at}": node for at, node in enumerate(nodes, 1)}
                yield places | {"probability": chance}
        case AuditReport():
            for name, worst in subject.ratios.items():
                yield {
                    "mechanism": subject.mechanism,
                    "objective": name,
                    "ratio": worst.ratio,
                    "value": worst.value,
                    "optimum": worst.optimum,
                    "instance": instance_text(worst.instance),
                    "exhaustive": subject.exhaustive,
                }
        case Comparison():
            yield from map(asdict, subject.rows)
        case Scan():
            for layout, (lower, upper) in subject.layouts.items():
                exists = subject.without_mechanism.get(layout, True)
                yield {
                    "layout": layout,
                    "lower": None if exists is False else lower,
                    "upper": upper if exists else None,
                    "exists": exists,
                }
        case Certificate():
            yield from _designed(subject)
        case Proof():
            for claim in subject.claims:
                yield {
                    "mechanism": subject.mechanism,
                    "claim": claim.statement,
                    "verdict": str(claim.verdict),
                    "scope": claim.scope,
                }
        case Catalogue():
            for entry in subject.plugins:
                keys = ("name", "kind", "distribution", "summary")
                yield {key: str(getattr(entry, key)) for key in keys}
        case list() if all(isinstance(each, Finding) for each in subject):
            yield from (finding.to_json() for finding in subject)
        case _ if hasattr(subject, "with_reports"):
            yield from agent_records(as_instance(subject))
        case _:
            raise InputError(f"a {type(subject).__name__} is no table; give a run or an audit")


def _designed(certificate: Certificate) -> Iterator[Record]:
    listing, count = listing_of(certificate), len(certificate.layout.agents)
    agents, facilities = listing.header[:count], certificate.layout.facilities
    titles = [
        *(f"report of {name}" for name in agents),
        *(f"site of {name}" for name in facilities),
    ]
    outcomes = (outcome for _, lottery in certificate.rows() for outcome in lottery)
    for cells, (nodes, chance) in zip(listing.cells(), outcomes, strict=True):
        yield dict(zip([*titles, "probability"], [*cells[:count], *nodes, chance], strict=True))


def _scores(result: Result) -> Iterator[Record]:
    terms = truthfulness(result)
    for name, score in result.objectives.items():
        low, high = score.ratio_between or (score.ratio, score.ratio)
        yield {
            "mechanism": result.mechanism,
            "declared_truthful": None if terms == UNDECLARED else terms,
            "outcome": outcome_text(result.instance, result.lottery),
            "finished": result.finished,
            "objective": name,
            "value": Fraction(score.value),
            "optimum": score.optimum,
            "ratio": score.ratio,
            "ratio_at_least": low,
            "ratio_at_most": high,
        }
