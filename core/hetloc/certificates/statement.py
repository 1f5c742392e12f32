"""The one place where a certificate's question becomes words.

Every theorem, caption and summary is built from :func:`subject` and :func:`mechanism_kind`, which
between them name all that the answer depends on. Data too long to print is named by a digest.
"""

import json
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from types import MethodType
from typing import TYPE_CHECKING

from hetloc.certificates.typesetting import Plain
from hetloc.errors import blaming
from hetloc.geometry.descriptions import Described, layout_text
from hetloc.geometry.facilities import facility_names
from hetloc.geometry.instances import setting_name_of, territory_of
from hetloc.geometry.territory import Territory
from hetloc.protocols.abilities import has_utilities
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.hooks import PROJECT
from hetloc.protocols.instance import Instance
from hetloc.protocols.metric import Metric
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.features import Feature
from hetloc.protocols.values.fields import value_json
from hetloc.protocols.values.plain import Gain, Reports
from hetloc.registry.calls.instances import placement_cost, report_space
from hetloc.registry.cost_objective import CostObjective
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import loaded, named
from hetloc.text import counted, decimal_text, listed, with_article

if TYPE_CHECKING:
    from hetloc.certificates.certificate import Certificate

PIECES_ARE_RIGHT = "a lottery's value is the worst expectation of the objective's pieces"
_MAX_CHARACTERS = 400
"""Of one list in a statement."""
_DIGEST_LENGTH = 16
_OF_LOTTERIES = ("lottery_value", "pieces")


def called(part: Objective | Setting | Axiom | str, kind: Kind) -> str:
    """Its name, with a warning where a reader would take that for an installed plugin's."""
    if isinstance(part, str):
        return part
    installed = named(part.name, kind)
    is_namesake = installed is not None and _differ(installed, part)
    return part.name + " (not the installed one)" * is_namesake


def is_built_in(part: Objective | Setting | str, kind: Kind) -> bool:
    """Whether it comes with hetloc, and is neither a user's nor another package's."""
    installed = named(part if isinstance(part, str) else part.name, kind)
    is_ours = any(each.part is installed and each.distribution == PROJECT for each in loaded())
    return is_ours and (isinstance(part, str) or not _differ(installed, part))


def _differ(one: object, other: object) -> bool:
    """Compares by state, because most plugins define no equality."""
    if one is other:
        return False
    return type(one) is not type(other) or one.__getstate__() != other.__getstate__()


def _objective(certificate: "Certificate") -> str:
    return called(certificate.objective, Kind.OBJECTIVE)


def summary(certificate: "Certificate") -> str:
    """Both bounds, in a sentence."""
    where, lower = f"On {subject(certificate, Plain(), is_brief=True)}", certificate.lower
    if certificate.exists is False:
        return f"{where}, no {_impossibility(certificate)}, whatever its ratio."
    best = f"the best {_objective(certificate)} ratio of a {mechanism_kind(certificate)}"
    if not certificate.exists:
        return (
            f"{where}, {best} is at least {lower}. No such mechanism was found, and it is not "
            "proved that there is none."
        )
    if lower != certificate.upper == math.inf:
        return f"{where}, {best} is at least {lower}."
    if lower != certificate.upper:
        return f"{where}, {best} is at least {lower} and at most {certificate.upper}."
    return f"{where}, {best} is {'infinite' if lower == math.inf else f'exactly {lower}'}."


def claim(certificate: "Certificate", style: Plain) -> str:
    """The lower bound or the impossibility, as a theorem."""
    where = f"On {subject(certificate, style)}"
    if certificate.exists is False:
        return f"{where}, no {style.words(_impossibility(certificate))}."
    kind, objective = map(style.words, (mechanism_kind(certificate), _objective(certificate)))
    if certificate.lower == math.inf:
        return f"{where}, no {kind} has a finite {objective} ratio."
    bound = style.number(certificate.lower)
    return f"{where}, no {kind} has {with_article(objective)} ratio below {bound}."


def assumption(certificate: "Certificate", style: Plain) -> str:
    """What is taken on trust, as sentences to append; or nothing."""
    if not (assumed := certificate._assumed()):
        return ""
    return style.words(
        f" The lower bound assumes that {'; and that '.join(assumed)}. That was checked at some "
        "points, and is not proved."
    )


def has_known_pieces(objective: Objective | str) -> bool:
    """Whether hetloc's own code makes a lottery's value and the pieces, so that they agree."""
    found = named(objective, Kind.OBJECTIVE) if isinstance(objective, str) else objective
    return found is not None and any(
        all(getattr(found, name) == MethodType(vars(kind)[name], found) for name in _OF_LOTTERIES)
        for kind in (Objective, CostObjective)
    )


def caption(certificate: "Certificate", style: Plain) -> str:
    """The upper bound, to go with the mechanism's table."""
    return (
        f"A {style.words(mechanism_kind(certificate))}, on {subject(certificate, style)}. Its "
        f"{style.words(_objective(certificate))} ratio is at most "
        f"{style.number(certificate.upper)}."
    )


def mechanism_kind(certificate: "Certificate") -> str:
    """All that is asked of a mechanism, to follow "a" or "no"."""
    kind, demands = _truthful_kind(certificate), _demands(certificate)
    if not demands:
        return kind
    return f"{kind} {'and' if certificate.randomized else 'that'} {demands}"


def _impossibility(certificate: "Certificate") -> str:
    return f"{_truthful_kind(certificate)} {_demands(certificate)}"


def _truthful_kind(certificate: "Certificate") -> str:
    if certificate.randomized:
        return "randomized mechanism that is truthful in expectation"
    return "truthful deterministic mechanism"


def _demands(certificate: "Certificate") -> str:
    demands = []
    if certificate.axioms:
        axioms = [called(axiom, Kind.AXIOM) for axiom in certificate.axioms]
        demands.append(f"meets {listed(axioms)}")
    if certificate.coalition > 1:
        gain = "all gain" if certificate.gain is Gain.ALL else "some gain and none loses"
        demands.append(f"lets no group of up to {certificate.coalition} lie so that {gain}")
    return " and ".join(demands)


def subject(certificate: "Certificate", style: Plain, *, is_brief: bool = False) -> str:
    """The whole layout, with the reports and the setting, to follow "on".

    :param is_brief: do not explain the notation.
    """
    layout, is_private = certificate.layout, certificate.has_private_places
    if not isinstance(layout, Territory):
        place = style.words(_own_layout(layout, is_private=is_private))
    elif is_private or not layout.has_short_notation:
        place = style.words(_territory(layout, is_private=is_private))
    else:
        marks = layout_text(layout)
        place = marks if is_brief else _explained(marks, style)
        if layout.nodes[0] != 1:
            place += f" with its first node at {style.node(layout.nodes[0])},"
    names = tuple(layout.facilities)
    if isinstance(layout, Territory) and names != facility_names(len(names)):
        place += f" {style.words(_list('with facilities called', map(_point, names)))},"
    return f"{place} {style.words(certificate.scope)}"


def _explained(marks: str, style: Plain) -> str:
    empty = f" and each {style.code('.')} an empty node" * ("." in marks)
    return f"the layout {style.code(marks)}, where each {style.code('x')} is an agent{empty},"


def _territory(territory: Territory, *, is_private: bool) -> str:
    givens = list(_metric_givens(territory.metric))
    if not is_private:
        givens.append(_list("agents at", map(_point, territory.agents)))
    if Feature.WEIGHTS in territory.features:
        givens.append(_list("weights", map(decimal_text, territory.weights)))
    if territory.sites:
        givens.append(_list("facilities only at", map(_point, territory.sites)))
    if territory.existing:
        built = (f"{territory.facilities[at]} at {_point(node)}" for at, node in territory.existing)
        givens.append(_list("already built:", built))
    if territory.prediction is not None:
        givens.append(f"the prediction {_point(territory.prediction)}")
    return territory.summary() + f" ({'; '.join(givens)})" * bool(givens)


def is_evenly_spaced(metric: Metric) -> bool:
    """Whether it is a line whose nodes are all the steps of one unit between two ends."""
    nodes = metric.nodes
    if not metric.is_line or nodes is None:
        return False
    first, last = metric.ends or (0, 0)
    return (nodes[0], nodes[-1]) == (first, last) and last - first == metric.unit * (len(nodes) - 1)


def _metric_givens(metric: Metric) -> Iterator[str]:
    """All that tells the metric from others of its name and size."""
    if metric.is_line and metric.nodes is None:  # its name gives its ends
        return
    if is_evenly_spaced(metric) and metric.ends:
        if metric.ends[0] != 1 or metric.unit != 1:
            first, last, step = map(decimal_text, (*metric.ends, metric.unit))
            yield f"nodes from {first} to {last}" + f" in steps of {step}" * (step != "1")
        return
    fields = dict(metric.to_json())
    if metric.points:
        fields.pop("points", None)  # they are only for drawing
    if metric.edges and fields.pop("edges", None):
        is_one_way = bool(fields.pop("directed", False))
        links = (_link(*edge, implied=1) for edge in metric.edges)
        yield _list("one-way edges" if is_one_way else "edges", links)
    if Feature.DISTANCE_TABLE in metric.features and fields.pop("distances", None):
        pairs = ((place, site) for place in metric.places or () for site in metric.nodes or ())
        yield _list("distances", (_link(*pair, metric.distance(*pair)) for pair in pairs))
    for key, value in sorted(fields.items()):
        items = value if isinstance(value, list) and value else [value]
        yield _list(key, (json.dumps(item, ensure_ascii=False, default=str) for item in items))


def _link(tail: object, head: object, length: object, implied: object = None) -> str:
    how_long = "" if length == implied else f" of length {decimal_text(length)}"
    return f"{_point(tail)} to {_point(head)}{how_long}"


def _point(point: object) -> str:
    """Its name, quoted unless it is one word, so that no two lists read alike."""
    if isinstance(point, str) and not re.fullmatch(r"\w+", point):
        return json.dumps(point, ensure_ascii=False)
    return decimal_text(point)


def _list(title: str, items: Iterable[str]) -> str:
    texts = list(items)
    if sum(map(len, texts)) <= _MAX_CHARACTERS:
        return f"{title} {listed(texts)}"
    return f"{title} [a list of {len(texts):,}, with the digest {_digest(texts)}]"


def _digest(texts: Iterable[str]) -> str:
    """The start of the SHA-256 of these lines."""
    import hashlib  # few statements need it, and each proof would wait for it

    digest = hashlib.sha256()
    for text in texts:
        digest.update(text.encode(errors="backslashreplace") + b"\n")
    return digest.hexdigest()[:_DIGEST_LENGTH]


def _own_layout(layout: Instance, *, is_private: bool) -> str:
    """Describes an Instance of any kind, by a digest of its costs."""
    with blaming(f"the instance {type(layout).__name__}", Described(layout)):
        reports = report_space(layout, Reports.ANY)
        digest = _digest(_cost_lines(layout, reports))
    costs = f"{'utilities' if has_utilities(layout) else 'costs'} have the digest {digest}"
    if territory := territory_of(layout):
        place = _territory(territory, is_private=is_private)
        return f"{place}, as an instance of {setting_name_of(layout)} whose {costs},"
    agents, choices = counted(len(layout.agents), "agent"), counted(len(reports), "report")
    return f"an instance with {agents} and {choices} for each, whose {costs},"


def _cost_lines(layout: Instance, reports: Sequence[object]) -> Iterator[str]:
    agents, placements = range(len(layout.agents)), list(layout.placements())
    for values in (layout.agents, reports, placements):
        yield json.dumps(value_json(tuple(values)))
    for report in reports:
        instance = layout.with_reports(dict.fromkeys(agents, report))
        for agent in agents:
            yield " ".join([str(placement_cost(instance, agent, each)) for each in placements])
