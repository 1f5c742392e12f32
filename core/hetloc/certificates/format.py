"""Certificates as JSON. Reading checks the form only; the verifier checks the content."""

import json
import math
import re
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

from hetloc.certificates.certificate import (
    Certificate,
    Lie,
    Multipliers,
    Profile,
    Refutation,
    Supposition,
)
from hetloc.documents.instances import from_document, to_document
from hetloc.errors import InputError
from hetloc.files import StrPath, check_stamp, parse_json, read_bytes, stamp, write_atomically
from hetloc.geometry.territory import Territory
from hetloc.reading.grids import decode
from hetloc.text import quoted
from hetloc.values.jsonable import Json
from hetloc.values.lottery import as_placement
from hetloc.values.plain import Ratio, Report, Reports, option

CERTIFICATE_FORMAT = 1
MAX_DIGITS = 4000
MAX_DEPTH = 100
_FRACTION = re.compile(rf"-?[0-9]{{1,{MAX_DIGITS}}}(/[1-9][0-9]{{0,{MAX_DIGITS - 1}}})?")
_Value = TypeVar("_Value")


def _report_text(report: Report) -> str:
    return "+".join(str(facility + 1) for facility in sorted(report)) or "0"


def profile_text(profile: Profile) -> str:
    return " ".join(map(_report_text, profile))


def _step_json(step: Lie | Supposition) -> Json:
    profile = {"profile": profile_text(step.profile)}
    if isinstance(step, Lie):
        return profile | {"agent": step.agent, "claim": _report_text(step.claim)}
    return profile | {"suppose": step.placement, "steps": list(map(_step_json, step.steps))}


def _proof_json(proof: Refutation | Multipliers) -> Json:
    if isinstance(proof, Refutation):
        return {
            "profiles": list(map(profile_text, proof.profiles)),
            "steps": list(map(_step_json, proof.steps)),
        }
    return {
        "ratios": [
            {"profile": profile_text(profile), "piece": piece, "multiplier": str(weight)}
            for profile, piece, weight in proof.ratios
        ],
        "lies": [_step_json(lie) | {"multiplier": str(weight)} for lie, weight in proof.lies],
    }


def save_certificate(certificate: Certificate, path: StrPath) -> None:
    """Write a certificate as versioned JSON, atomically."""
    if not isinstance(certificate.layout, Territory):
        raise InputError(
            "a certificate's layout must be a line or a network, so that it can be rebuilt; "
            "to store one for your own Instance, register a Setting and pass it to design"
        )
    head = stamp("certificate", CERTIFICATE_FORMAT) | certificate.to_json()
    del head["layout"]  # the file has the whole layout, after the shorter fields
    head["layout"] = to_document(certificate.layout)
    head["proof"] = _proof_json(certificate._proof)
    fields = [f" {json.dumps(key)}: {json.dumps(value)}" for key, value in head.items()]
    rows = (
        f'  "{profile_text(profile)}": '
        + json.dumps([{"placement": nodes, "probability": str(chance)} for nodes, chance in row])
        for profile, row in certificate._table.items()
    )
    fields.append(' "mechanism": {\n' + ",\n".join(rows) + "\n }")
    write_atomically(path, "{\n" + ",\n".join(fields) + "\n}\n")


def _get(holder: Any, key: str, kind: type[_Value]) -> _Value:
    if not isinstance(holder, dict) or type(value := holder.get(key)) is not kind:
        raise InputError(f'"{key}" is missing, or is not of type {kind.__name__}')
    return value


def _each(holder: Any, key: str, read: Callable[[Any], _Value]) -> tuple[_Value, ...]:
    return tuple(map(read, _get(holder, key, list)))


def _fraction(holder: Any, key: str) -> Fraction:
    if not _FRACTION.fullmatch(text := _get(holder, key, str)):
        raise InputError(f'"{key}" is {quoted(text)}, which is not a fraction such as 3/2')
    return Fraction(text)


def _bound(holder: Json, key: str) -> Ratio:
    return math.inf if holder.get(key) == "inf" else _fraction(holder, key)


@lru_cache(maxsize=1024)
def _report(text: str) -> Report:
    if not re.fullmatch(r"0|[1-9][0-9]{0,2}(\+[1-9][0-9]{0,2})*", text):
        raise InputError(f"{quoted(text)} is not a report such as 0, 2 or 1+2")
    return frozenset(int(number) - 1 for number in text.split("+") if number != "0")


def _profile(text: Any) -> Profile:
    return tuple(map(_report, str(text).split(" ")))


def _lie(item: Any) -> Lie:
    claim = _report(_get(item, "claim", str))
    return Lie(_profile(_get(item, "profile", str)), _get(item, "agent", int), claim)


def _steps(holder: Any, depth: int) -> tuple[Lie | Supposition, ...]:
    def step(item: Any) -> Lie | Supposition:
        if not isinstance(item, dict) or "suppose" not in item:
            return _lie(item)
        profile = _profile(_get(item, "profile", str))
        return Supposition(profile, as_placement(item["suppose"]), _steps(item, depth + 1))

    if depth > MAX_DEPTH:
        raise InputError(f"suppositions are nested over {MAX_DEPTH} deep")
    return _each(holder, "steps", step)


def _proof(proof: Json) -> Refutation | Multipliers:
    def weighted_piece(item: Any) -> tuple[Profile, int, Fraction]:
        profile = _profile(_get(item, "profile", str))
        return profile, _get(item, "piece", int), _fraction(item, "multiplier")

    if "ratios" not in proof and "lies" not in proof:
        return Refutation(_each(proof, "profiles", _profile), _steps(proof, 0))
    lies = _each(proof, "lies", lambda item: (_lie(item), _fraction(item, "multiplier")))
    return Multipliers(_each(proof, "ratios", weighted_piece), lies)


def _chance(item: Any) -> tuple[Any, Fraction]:
    return as_placement(_get(item, "placement", list)), _fraction(item, "probability")


def load_certificate(path: StrPath) -> Certificate:
    """Read a certificate. This does not :func:`verify` it."""
    data = read_bytes(path)
    try:
        document = parse_json(decode(data, None), "it")
        check_stamp(document, "certificate", CERTIFICATE_FORMAT, "it")
        rows = _get(document, "mechanism", dict)
        table = {_profile(profile): _each(rows, profile, _chance) for profile in rows}
        if len(table) < len(rows):
            raise InputError("its mechanism lists a profile twice")
        return Certificate(
            lower=_bound(document, "lower"),
            upper=_bound(document, "upper"),
            layout=from_document(_get(document, "layout", dict), "its layout"),
            objective=_get(document, "objective", str),
            randomized=_get(document, "randomized", bool),
            reports=option(Reports, _get(document, "reports", str)),
            setting=None if document.get("setting") is None else _get(document, "setting", str),
            table=table,
            proof=_proof(_get(document, "proof", dict)),
        )
    except InputError as error:
        raise type(error)(f"{path}: {error}") from None
