"""Certificates as JSON. Reading checks the form only; the verifier checks the content."""

import json
import math
import re
from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from attrs import asdict, astuple, evolve, fields_dict

from hetloc.certificates import proofs
from hetloc.certificates.certificate import Certificate, as_stored
from hetloc.certificates.proofs import Inequality, Lie, Profile, Proof, Step, Table
from hetloc.certificates.real_line.certificate import RealLineCertificate
from hetloc.certificates.real_line.format import argument_from, argument_text, typed_items
from hetloc.errors import InputError
from hetloc.geometry.descriptions import is_wants
from hetloc.geometry.instances import weights_of
from hetloc.geometry.territory import Territory
from hetloc.io.files import decode
from hetloc.io.stored.instances import from_document, to_document
from hetloc.protocols.values.fields import (
    Json,
    number_from,
    only_keys,
    stamp,
    typed,
    value_from,
    value_json,
)
from hetloc.protocols.values.lottery import as_placement
from hetloc.protocols.values.plain import Gain, Placement, Ratio, Reports, at_least, option
from hetloc.runtime.files import StrPath, check_stamp, parse_json, read_bytes, write_atomically
from hetloc.text import quoted

CERTIFICATE_FORMAT = 3
MAX_DIGITS = 4000
MAX_DEPTH = 100

_CLAIM_KEYS = ("lower", "upper", "objective", "randomized", "reports", "setting")
_KEYS_SINCE_2 = ("coalition", "gain", "axioms", "exists", "legend")
_PART_KEYS: dict[type, tuple[str, ...]] = {
    proofs.Image: ("profile", "symmetry"),
    proofs.Pairing: ("profile", "other"),
    proofs.Supposition: ("profile", "suppose", "steps"),
    proofs.WithinRatio: ("profile", "piece"),
    proofs.Excess: ("profile", "axiom", "excess"),
    proofs.Transfer: ("profile", "axiom", "other", "placement"),
}
"""The key of each field of a step or an inequality. A lie has two forms, and is not here."""
_STEP_MARKS = {"symmetry": proofs.Image, "other": proofs.Pairing, "suppose": proofs.Supposition}
_FRACTION = re.compile(rf"-?[0-9]{{1,{MAX_DIGITS}}}(/[1-9][0-9]{{0,{MAX_DIGITS - 1}}})?")


def load_certificate(path: StrPath) -> Certificate:
    """Read a certificate. This does not :func:`verify` it, and runs no file that it names."""
    data = read_bytes(path)
    try:
        document = parse_json(decode(data, None), "it")
        return certificate_from(check_stamp(document, "certificate", CERTIFICATE_FORMAT, "it"))
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None
    except RecursionError:
        raise InputError(f"{path}: a value in it is nested too deeply") from None


def certificate_from(document: Json) -> Certificate:
    if "real_line" in document:
        return _real_line_certificate(document)
    is_new = document["format"] >= 2
    if is_new:
        keys = *_CLAIM_KEYS, *_KEYS_SINCE_2, "layout", "proof", "mechanism"
        only_keys(document, "format", "kind", *keys)
    elif late := sorted(document.keys() & _KEYS_SINCE_2):
        raise InputError(f'"{late[0]}" needs format 2')
    exists = document.get("exists", True)
    if exists is not None and type(exists) is not bool:
        raise InputError('"exists" must be true, false or null')
    if not exists and document.get("mechanism") is not None:
        raise InputError('"mechanism" must be null, to agree with "exists"')
    legend = typed(document, "legend", list) if "legend" in document else ()
    codec = _Codec(list(map(value_from, legend)))
    certificate = Certificate(
        lower=_bound(document, "lower", is_absent=exists is False),
        upper=_bound(document, "upper", is_absent=not exists),
        **_question(document),
        impossible=exists is False,
        table=codec.read_table(typed(document, "mechanism", dict)) if exists else {},
        proof=codec.read_proof(typed(document, "proof", dict)),
    )
    if document["format"] < 3 and _needs_format_3(certificate._proof):
        raise InputError("a proof from an axiom on lotteries or on two profiles needs format 3")
    if not is_new:
        return certificate
    at_least(1, '"coalition"', coalition := typed(document, "coalition", int))
    gain, axioms = option(Gain, typed(document, "gain", str)), typed_items(document, "axioms", str)
    return evolve(certificate, coalition=coalition, gain=gain, axioms=axioms)


def _real_line_certificate(document: Json) -> RealLineCertificate:
    if document["format"] < 3:
        raise InputError('"real_line" needs format 3')
    only_keys(document, "format", "kind", *_CLAIM_KEYS, "layout", "real_line")
    if document.get("upper") is not None:
        raise InputError('"upper" must be null, as a file on the real line proves only "lower"')
    question = _question(document)
    if not isinstance(question["layout"], Territory) or not question["layout"].is_continuous:
        raise InputError('with "real_line", its layout must be on the real line')
    lower = Fraction(number_from(typed(document, "lower", str)))
    argument = argument_from(typed(document, "real_line", dict))
    return RealLineCertificate(lower=lower, argument=argument, **question)


def _question(document: Json) -> dict[str, Any]:
    """The fields that every certificate has."""
    return {
        "layout": from_document(typed(document, "layout", dict), "its layout"),
        "objective": typed(document, "objective", str),
        "randomized": typed(document, "randomized", bool),
        "reports": option(Reports, typed(document, "reports", str)),
        "setting": None if document.get("setting") is None else typed(document, "setting", str),
    }


def _bound(document: Json, key: str, *, is_absent: bool) -> Ratio:
    if is_absent and document.get(key) is not None:
        raise InputError(f'"{key}" must be null, to agree with "exists"')
    return math.inf if is_absent or document.get(key) == "inf" else _fraction(document, key)


def _fraction(holder: object, key: str) -> Fraction:
    if not _FRACTION.fullmatch(text := typed(holder, key, str)):
        raise InputError(f'"{key}" is {quoted(text)}, which is not a fraction such as 3/2')
    return Fraction(text)


def _placement(holder: object, key: str) -> Placement:
    return as_placement(value_from(typed(holder, key, list)))


def save_certificate(certificate: Certificate, path: StrPath) -> None:
    """Write a certificate as versioned JSON, atomically.

    A layout that is an Instance of your own is stored as the table of its costs.
    """
    claims = certificate.to_json()
    head = {key: claims[key] for key in _CLAIM_KEYS}
    if isinstance(certificate, RealLineCertificate):
        version, last = 3, f' "real_line": {argument_text(certificate._argument)}'
        head |= {"upper": None, "layout": to_document(certificate.layout)}
    else:
        codec, layout = _Codec(_legend_of(certificate)), _layout_json(certificate)
        version = 3 if _needs_format_3(certificate._proof) else max(layout["format"], 2)
        if layout["format"] == 1 and not codec.legend and _fits_format_1(certificate):
            version = 1
        else:
            head |= {key: claims[key] for key in _KEYS_SINCE_2 if key in claims}
        if codec.legend:
            head["legend"] = list(map(value_json, codec.legend))
        head |= {"layout": layout, "proof": codec.proof_json(certificate._proof)}
        last = f' "mechanism": {codec.table_text(certificate._table)}'
    head = stamp("certificate", version) | head
    lines = [f" {json.dumps(key)}: {json.dumps(value)}" for key, value in head.items()]
    write_atomically(path, "{\n" + ",\n".join([*lines, last]) + "\n}\n")


def _layout_json(certificate: Certificate) -> Json:
    layout = certificate.layout
    if not isinstance(layout, Territory) and set(weights_of(layout)) != {1}:
        raise InputError(
            "an Instance of your own is stored without its weights; to keep them, give design the "
            "line or network and a Setting"
        )
    return to_document(layout)


def _legend_of(certificate: Certificate) -> list[Hashable]:
    """Its reports, unless they are all sets of facilities."""
    profiles = [*certificate._table, *certificate._proof.profiles]
    reports = list(dict.fromkeys(report for profile in profiles for report in profile))
    if all(is_wants(certificate.layout, report) for report in reports):
        return []
    stored = set(map(as_stored, reports))
    if len(stored) < len(reports) or any(" at 0x" in repr(report) for report in reports):
        raise InputError(
            "a report of your own class is stored by its repr, so give the class a __repr__ "
            "that tells the reports apart and is the same in every run"
        )
    return reports


def _fits_format_1(certificate: Certificate) -> bool:
    if certificate.coalition > 1 or certificate.axioms or not certificate.exists:
        return False
    if isinstance(certificate._proof, proofs.Refutation) and certificate._proof.symmetries:
        return False
    nodes = {n for row in certificate._table.values() for placement, _ in row for n in placement}
    return all(isinstance(node, int | str) for node in nodes)


def _needs_format_3(proof: Proof | proofs.Supposition) -> bool:
    if isinstance(proof, proofs.Multipliers):
        return any(_list_of(inequality) == "axioms" for inequality, _ in proof.weighted)
    return any(
        isinstance(step, proofs.Pairing)
        or (isinstance(step, proofs.Supposition) and _needs_format_3(step))
        for step in proof.steps
    )


def _list_of(inequality: Inequality) -> str:
    """The key of the list in which it is stored."""
    return {proofs.WithinRatio: "ratios", Lie: "lies"}.get(type(inequality), "axioms")


@lru_cache(maxsize=1024)
def _wants(text: str) -> frozenset[int]:
    if not re.fullmatch(r"0|[1-9][0-9]{0,2}(\+[1-9][0-9]{0,2})*", text):
        raise InputError(f"{quoted(text)} is not a report such as 0, 2 or 1+2")
    return frozenset(int(number) - 1 for number in text.split("+") if number != "0")


class _Codec:
    """Reads and writes the proof and the table of a finite layout.

    A report is written as its number in the legend or, with no legend, as in 1+2.
    """

    def __init__(self, legend: Sequence[Hashable]) -> None:
        self.legend = legend
        self._numbers = {report: str(number) for number, report in enumerate(legend, 1)}
        self._reports = {number: report for report, number in self._numbers.items()}
        if len(self._numbers) < len(legend):
            raise InputError("its legend lists a report twice")

    def _read_report(self, text: str) -> Hashable:
        if not self.legend:
            return _wants(text)
        if text not in self._reports:
            raise InputError(f"{quoted(text)} is not the number of a report in its legend")
        return self._reports[text]

    def _read_profile(self, text: object) -> Profile:
        return tuple(map(self._read_report, str(text).split(" ")))

    def _profile_text(self, profile: Profile) -> str:
        return " ".join(
            map(self._numbers.__getitem__ if self.legend else proofs.wants_text, profile)
        )

    def _read_field(self, item: Json, key: str, depth: int = 0) -> Any:
        match key:
            case "profile" | "other" | "claims":
                return self._read_profile(typed(item, key, str))
            case "suppose" | "placement":
                return _placement(item, key)
            case "steps":
                if depth > MAX_DEPTH:
                    raise InputError(f"suppositions are nested over {MAX_DEPTH} deep")
                return tuple(self._read_step(step, depth) for step in typed_items(item, key, dict))
        return typed(item, key, str if key == "axiom" else int)

    def _field_json(self, key: str, value: Any) -> object:
        if key == "steps":
            return list(map(self._part_json, value))
        return self._profile_text(value) if key in ("profile", "other") else value_json(value)

    def _read_step(self, item: Json, depth: int) -> Any:
        kind = next((kind for key, kind in _STEP_MARKS.items() if key in item), Lie)
        return self._read_part(kind, item, depth + 1)

    def _read_part(self, kind: type, item: Json, depth: int = 0) -> Any:
        if kind is not Lie:
            return kind(*(self._read_field(item, key, depth) for key in _PART_KEYS[kind]))
        profile = self._read_field(item, "profile")
        if "agents" not in item:
            claim = self._read_report(typed(item, "claim", str))
            return Lie(profile, (typed(item, "agent", int),), (claim,))
        agents, claims = typed_items(item, "agents", int), self._read_field(item, "claims")
        if len(agents) != len(claims):
            raise InputError('a lie needs one of its "claims" for each of its "agents"')
        return Lie(profile, agents, claims)

    def _part_json(self, part: Step | Inequality) -> Json:
        if not isinstance(part, Lie):
            fields = zip(_PART_KEYS[type(part)], astuple(part, recurse=False), strict=True)
            return {key: self._field_json(key, value) for key, value in fields}
        profile, claims = map(self._profile_text, (part.profile, part.claims))
        if len(part.agents) == 1:
            return {"profile": profile, "agent": part.agents[0], "claim": claims}
        return {"profile": profile, "agents": part.agents, "claims": claims}

    def read_proof(self, proof: Json) -> Proof:
        def optional(key: str) -> tuple[Json, ...]:
            return typed_items(proof, key, dict) if key in proof else ()

        if "ratios" in proof or "lies" in proof:
            items: list[tuple[type, Json]] = []
            items += [(proofs.WithinRatio, item) for item in typed_items(proof, "ratios", dict)]
            items += [(Lie, item) for item in typed_items(proof, "lies", dict)]
            for item in optional("axioms"):
                items.append((proofs.Excess if "excess" in item else proofs.Transfer, item))
            weighted = ((self._read_part(kind, x), _fraction(x, "multiplier")) for kind, x in items)
            return proofs.Multipliers(tuple(weighted))
        keys = fields_dict(proofs.Relabelling)
        symmetries = tuple(
            proofs.Relabelling(*(typed_items(item, key, int) for key in keys))
            for item in optional("symmetries")
        )
        profiles = tuple(map(self._read_profile, typed(proof, "profiles", list)))
        return proofs.Refutation(profiles, self._read_field(proof, "steps"), symmetries)

    def proof_json(self, proof: Proof) -> Json:
        if isinstance(proof, proofs.Refutation):
            return {
                "profiles": list(map(self._profile_text, proof.profiles)),
                **({"symmetries": list(map(asdict, proof.symmetries))} if proof.symmetries else {}),
                "steps": self._field_json("steps", proof.steps),
            }
        lists: Json = {"ratios": [], "lies": []}
        for inequality, weight in proof.weighted:
            item = self._part_json(inequality) | {"multiplier": str(weight)}
            lists.setdefault(_list_of(inequality), []).append(item)
        return lists

    def read_table(self, rows: Json) -> Table:
        def chance(item: object) -> tuple[Placement, Fraction]:
            return _placement(item, "placement"), _fraction(item, "probability")

        table = {
            self._read_profile(text): tuple(map(chance, typed(rows, text, list))) for text in rows
        }
        if len(table) < len(rows):
            raise InputError("its mechanism lists a profile twice")
        if not table:
            raise InputError("its mechanism lists no profile")
        return table

    def table_text(self, table: Table) -> str:
        placement_text = cache(lambda placement: json.dumps(value_json(placement)))
        rows = []
        for profile, row in table.items():
            chances = (
                f'{{"placement": {placement_text(placement)}, "probability": "{chance}"}}'
                for placement, chance in row
            )
            rows.append(f'  "{self._profile_text(profile)}": [{", ".join(chances)}]')
        return "{\n" + ",\n".join(rows) + "\n }" if rows else "null"
