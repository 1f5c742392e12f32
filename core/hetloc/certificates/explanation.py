"""A certificate's lower bound, written out as a proof for people."""

import math
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from hetloc.certificates.certificate import (
    Certificate,
    Lie,
    Multipliers,
    Profile,
    Refutation,
    Supposition,
)
from hetloc.certificates.verifier import Model, verify
from hetloc.documents.descriptions import instance_text, layout_text, wanted_names
from hetloc.errors import InputError
from hetloc.files import StrPath
from hetloc.text import latex_escaped, listed, printable
from hetloc.values.lottery import placement_text
from hetloc.values.plain import Placement, Report

_Paragraphs: TypeAlias = Iterator[tuple[int, str]]
"""Each with its depth of indentation."""
# Users' text has been made printable, so these control characters can only be our own marks.
_CODE, _END = "\x02", "\x03"


def explain(certificate: Certificate | StrPath, *, latex: bool = False) -> str:
    """The proof of the lower bound, as text or as LaTeX that needs no package.

    The certificate is verified first, and a rejected one is an :class:`InputError`.
    """
    if not (checked := verify(certificate)):
        raise InputError(f"the certificate is rejected: {checked.problem}")
    return explain_verified(checked.certificate, latex=latex)


def explain_verified(certificate: Certificate, *, latex: bool) -> str:
    paragraphs = list(_Writer(certificate).paragraphs())
    if not latex:
        lines = ("  " * depth + text for depth, text in paragraphs)
        return "\n".join(lines).replace(_CODE, "").replace(_END, "")
    escaped = latex_escaped("\n".join(text for _, text in paragraphs))
    marked = escaped.replace(_CODE, r"\texttt{").replace(_END, "}").split("\n")
    return "\n".join(
        rf"{{\leftskip={1.5 * depth}em\noindent {text}\par}}" + ("" if depth else r"\smallskip")
        for (depth, _), text in zip(paragraphs, marked, strict=True)
    )


def _code(text: str) -> str:
    return _CODE + text + _END


def _either(placements: Sequence[Placement]) -> str:
    return listed(map(placement_text, placements), "or")


class _Writer:
    def __init__(self, certificate: Certificate) -> None:
        self.certificate, self.model = certificate, Model(certificate)

    def name(self, profile: Profile) -> str:
        return _code(instance_text(self.model.instances[profile]))

    def agent(self, index: int) -> str:
        return f"the agent at node {printable(self.certificate.layout.agents[index])}"

    def wants(self, report: Report) -> str:
        return listed(wanted_names(self.certificate.layout, report))

    def paragraphs(self) -> _Paragraphs:
        claim, proof = self.certificate, self.certificate._proof
        kind = "truthful deterministic mechanism"
        if claim.randomized:
            kind = "randomized mechanism that is truthful in expectation"
        yield (
            0,
            (
                f"Claim. On the layout {_code(layout_text(claim.layout))} "
                f"{printable(claim.scope)}, no {kind} has a {printable(claim.objective_name)} "
                f"ratio below {claim.lower}."
            ),
        )
        order = ", ".join(map(printable, claim.layout.facilities))
        yield 0, f"Proof. Suppose that one does. A placement is written as the nodes of ({order})."
        yield from self.refutation(proof) if isinstance(proof, Refutation) else self.sums(proof)

    def refutation(self, proof: Refutation) -> _Paragraphs:
        bound = self.certificate.lower
        left = {profile: self.model.within(profile, bound) for profile in proof.profiles}
        for profile, placements in left.items():
            yield (
                1,
                (
                    f"On {self.name(profile)} the optimum is {min(self.model.values(profile))}, "
                    f"so a ratio below {bound} leaves {_either(placements)}."
                ),
            )
        yield from self.steps(left, proof.steps, 0)
        yield 0, "A mechanism must place the facilities somewhere, so there is no such mechanism."

    def steps(
        self, left: dict[Profile, list[Placement]], steps: Sequence[Lie | Supposition], depth: int
    ) -> _Paragraphs:
        for step in steps:
            here = self.name(step.profile)
            if isinstance(step, Supposition):
                dropped = [step.placement]
                yield depth, f"Suppose that {here} gets {placement_text(step.placement)}."
                yield from self.steps(left | {step.profile: dropped}, step.steps, depth + 1)
                yield depth + 1, "That is a contradiction."
            else:
                there, kept = left[step.told], set(self.model.survivors(step, left))
                dropped = [placement for placement in left[step.profile] if placement not in kept]
                yield (
                    depth,
                    (
                        f"{here} and {self.name(step.told)} differ only in the report of "
                        f"{self.agent(step.agent)}."
                    ),
                )
                for placement in dropped:
                    reasons = self.temptations(step, placement, there)
                    yield depth + 1, f"{here} cannot get {placement_text(placement)}: {reasons}."
            left[step.profile] = [p for p in left[step.profile] if p not in dropped]
            yield depth + 1, f"That leaves {_either(left[step.profile])} for {here}."

    def temptations(self, lie: Lie, here: Placement, options: Sequence[Placement]) -> str:
        cases: dict[str, list[Placement]] = {}
        for there in options:
            truth, told, honest, lying = lie.profile, lie.told, here, there
            if self.model.cost(truth, lie.agent, here) <= self.model.cost(truth, lie.agent, there):
                truth, told, honest, lying = told, truth, there, here
            before, after = (self.model.cost(truth, lie.agent, p) for p in (honest, lying))
            reason = (
                f"then on {self.name(truth)} she would report {self.wants(told[lie.agent])} and "
                f"pay {after} instead of {before}"
            )
            cases.setdefault(reason, []).append(there)
        other = self.name(lie.told)
        if len(cases) == 1:
            return f"{other} gets {_either(options)}, and {next(iter(cases))}"
        return "; ".join(f"if {other} gets {_either(got)}, {why}" for why, got in cases.items())

    def sums(self, proof: Multipliers) -> _Paragraphs:
        objective = printable(self.certificate.objective_name)
        sums, optima = self.model.weighted_sums(proof)
        yield 0, "Let r be its ratio. Multiply each of these inequalities by its weight."
        for profile, piece, weight in proof.ratios:
            instance, placement = self.model.instances[profile], self.model.placements[0]
            pieces = self.model.objective.pieces(instance, placement) or ()
            what = f"expected {objective}"
            if len(pieces) > 1:
                what = f"expectation of piece {piece + 1} of {objective}"
                if self.is_cost_of_agent(profile, piece):
                    what = f"expected cost of {self.agent(piece)}"
            yield (
                1,
                (
                    f"Weight {weight}: on {self.name(profile)} the {what} is at most r times the "
                    f"optimum, {min(self.model.values(profile))}."
                ),
            )
        for lie, weight in proof.lies:
            yield (
                1,
                (
                    f"Weight {weight}: {self.agent(lie.agent)}, who wants "
                    f"{self.wants(lie.profile[lie.agent])} on {self.name(lie.profile)}, does not "
                    f"gain by reporting {self.wants(lie.claim)}, so her expected cost there minus "
                    f"that under the lottery of {self.name(lie.told)} is at most 0."
                ),
            )
        yield (
            0,
            (
                "Add them, and collect the terms on the left by instance. Each is an expectation "
                "over that instance's lottery, so it is at least its least value on any placement."
            ),
        )
        for profile, terms in sums.items():
            best = placement_text(self.model.placements[terms.index(min(terms))])
            yield 1, f"On {self.name(profile)} the least value is {min(terms)}, as at {best}."
        least = sum(map(min, sums.values()))
        ending = f"so r is at least {self.certificate.lower}"
        if self.certificate.lower == math.inf:
            ending = "which no finite r meets"
        elif not optima:
            ending = "and in any case an optimum of 0 makes the ratio 1 or infinite"
        yield 0, f"In total, {least} is at most {optima} r, {ending}."

    def is_cost_of_agent(self, profile: Profile, piece: int) -> bool:
        model = self.model
        return piece in model.agents and all(
            (model.objective.pieces(model.instances[profile], placement) or ())[piece]
            == model.cost(profile, piece, placement)
            for placement in model.placements
        )
