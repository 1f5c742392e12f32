"""The proof of a lower bound on the real line as JSON. Reading checks the form only."""

import json
from collections.abc import Hashable
from fractions import Fraction
from typing import Any

from hetloc.certificates.real_line.proofs import (
    Argument,
    Contradiction,
    Lie,
    Margin,
    Premise,
    Rival,
    Split,
    Steps,
    Sum,
    WeightedSum,
)
from hetloc.certificates.real_line.terms import Term, variable, weighted_sum
from hetloc.errors import InputError
from hetloc.protocols.values.fields import (
    Json,
    number_from,
    only_keys,
    typed,
    value_from,
    value_json,
)
from hetloc.text import quoted

_CONSTANT = "1"


def argument_text(proof: Argument) -> str:
    """Each profile, premise and step is on a line of its own."""
    parts = []
    for key, value in _argument_json(proof).items():
        text = json.dumps(value)
        if value and isinstance(value, list):
            text = "[\n   " + ",\n   ".join(map(json.dumps, value)) + "\n  ]"
        parts.append(f'  "{key}": {text}')
    return "{\n" + ",\n".join(parts) + "\n }"


def _argument_json(proof: Argument) -> Json:
    profiles = [list(map(_report_json, profile)) for profile in proof.profiles]
    premises = list(map(_premise_json, proof.premises))
    if isinstance(proof, Contradiction):
        small = proof.margin
        margin = small and {"floor": str(small.floor), "times": str(small.times)}
        steps = _steps_json(proof.steps)
        return {"margin": margin, "profiles": profiles, "premises": premises, "steps": steps}
    pairs = zip(premises, proof.multipliers, strict=True)
    return {
        "far": None if proof.far is None else str(proof.far),
        "profiles": profiles,
        "premises": [premise | {"multiplier": str(each)} for premise, each in pairs],
        "floors": [{"floor": str(at), "steps": _steps_json(steps)} for at, steps in proof.floors],
    }


def _report_json(report: Hashable) -> object:
    return _point_json(report) if isinstance(report, Term) else {"report": value_json(report)}


def _point_json(point: Term) -> str | Json:
    if not point.parts:
        return str(point.constant)
    multiples = {atom.key: str(coefficient) for atom, coefficient in point.parts}
    return multiples | ({_CONSTANT: str(point.constant)} if point.constant else {})


def _premise_json(premise: Premise) -> Json:
    if isinstance(premise, Lie):
        return {"profile": premise.profile, "told": premise.told}
    rival = {"profile": premise.profile, "rival": list(map(_point_json, premise.points))}
    return rival | ({"piece": premise.piece} if premise.piece else {})


def _steps_json(steps: Steps) -> list[Json]:
    return [
        {"split": step.clause, "steps": list(step.steps)}
        if isinstance(step, Split)
        else {"sum": [[*place, str(multiplier)] for *place, multiplier in step.multipliers]}
        for step in steps
    ]


def _fraction(holder: object, key: str) -> Fraction:
    return Fraction(number_from(typed(holder, key, str)))


def typed_items(holder: object, key: str, kind: type) -> tuple[Any, ...]:
    """The list under a key, whose items must all be of one type."""
    return tuple([typed({key: item}, key, kind) for item in typed(holder, key, list)])


def argument_from(proof: Json) -> Argument:
    profiles = tuple(
        tuple(map(_report, profile)) for profile in typed_items(proof, "profiles", list)
    )
    stored = typed_items(proof, "premises", dict)
    if "floors" in proof:
        only_keys(proof, "far", "profiles", "premises", "floors")
        floors = typed_items(proof, "floors", dict)
        return WeightedSum(
            profiles,
            tuple(_premise(each, "multiplier") for each in stored),
            tuple(_fraction(each, "multiplier") for each in stored),
            tuple((_fraction(each, "floor"), _steps(each)) for each in floors),
            None if proof.get("far") is None else _fraction(proof, "far"),
        )
    only_keys(proof, "margin", "profiles", "premises", "steps")
    small = proof.get("margin")
    margin = None if small is None else Margin(_fraction(small, "floor"), _fraction(small, "times"))
    return Contradiction(profiles, tuple(map(_premise, stored)), _steps(proof), margin)


def _report(stored: object) -> Hashable:
    match stored:
        case {"report": report}:
            return value_from(report)
    return _point(stored)


def _point(stored: object) -> Term:
    multiples = stored if isinstance(stored, dict) else {_CONSTANT: stored}
    return weighted_sum(
        (number_from(coefficient), Term(1) if name == _CONSTANT else variable(name))
        for name, coefficient in multiples.items()
    )


def _premise(stored: Json, *other_keys: str) -> Premise:
    profile = typed(stored, "profile", int)
    if "told" in stored:
        only_keys(stored, "profile", "told", *other_keys)
        return Lie(profile, typed(stored, "told", int))
    only_keys(stored, "profile", "rival", "piece", *other_keys)
    piece = typed(stored, "piece", int) if "piece" in stored else 0
    return Rival(profile, tuple(map(_point, typed(stored, "rival", list))), piece)


def _steps(holder: Json) -> Steps:
    return tuple(
        Sum(tuple(map(_multiplier, typed(step, "sum", list))))
        if "sum" in step
        else Split(typed(step, "split", int), typed_items(step, "steps", int))
        for step in typed_items(holder, "steps", dict)
    )


def _multiplier(stored: object) -> tuple[int, int, int, Fraction]:
    match stored:
        case [int(clause), int(case), int(inequality), str(multiplier)]:
            return clause, case, inequality, Fraction(number_from(multiplier))
    raise InputError(f"{quoted(stored)} is not a clause, a case, an inequality and a multiplier")
