"""A certificate's lower bound, written out as a proof for people."""

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence

from hetloc.certificates import statement
from hetloc.certificates.certificate import Certificate
from hetloc.certificates.lower_bound import (
    Candidates,
    WeightedSum,
    image_of,
    initial_candidates,
    left_side,
    matched,
    profiting,
    supported,
    weighted_sum,
    with_images,
)
from hetloc.certificates.model import Model
from hetloc.certificates.proofs import (
    Excess,
    Image,
    Inequality,
    Lie,
    Multipliers,
    Pairing,
    Profile,
    Refutation,
    Step,
    Supposition,
    Transfer,
    WithinRatio,
)
from hetloc.certificates.real_line.certificate import RealLineCertificate
from hetloc.certificates.real_line.explanation import proof_text
from hetloc.certificates.typesetting import Latex, Paragraph, Plain
from hetloc.certificates.verifier import verify
from hetloc.errors import InputError
from hetloc.geometry.descriptions import agent_label, instance_text, notation_of, report_text
from hetloc.registry.resolve import AxiomLike, ObjectiveLike, SettingLike
from hetloc.runtime.files import StrPath
from hetloc.text import counted, listed

MAX_LISTED = 24
"""More placements than this are counted, not listed."""


def explain(
    certificate: Certificate | StrPath,
    *,
    latex: bool = False,
    objective: ObjectiveLike | None = None,
    setting: SettingLike | None = None,
    require: AxiomLike | Iterable[AxiomLike] = (),
) -> str:
    """The proof of the lower bound or of impossibility, as text or as LaTeX for ``amsthm``.

    The certificate is first given to :func:`verify`, with the last three arguments. A rejected
    one is an :class:`InputError`.

    :param certificate: a :class:`Certificate`, or the path of a stored one.
    :param latex: write it as LaTeX.
    :param objective: the certificate's objective, if it is not installed.
    :param setting: the certificate's setting, if it is not installed.
    :param require: those of its axioms that are not installed.
    """
    checked = verify(certificate, objective=objective, setting=setting, require=require)
    if not checked:
        raise InputError(f"the certificate is rejected: {checked.problem}")
    return explain_verified(checked.certificate, latex=latex)


def explain_verified(certificate: Certificate, *, latex: bool) -> str:
    if isinstance(certificate, RealLineCertificate):
        return proof_text(certificate, latex=latex)
    model = Model(certificate, is_checked=True)
    words, proof = _Phrases(certificate, model, Latex() if latex else Plain()), certificate._proof
    writer = (
        _RefutationWriter(words, proof)
        if isinstance(proof, Refutation)
        else _MultipliersWriter(words, proof)
    )
    claim = statement.claim(certificate, words.style) + statement.assumption(
        certificate, words.style
    )
    opening = f"Suppose that one does. {words.notation()}"
    return words.style.theorem(claim, opening, writer.paragraphs())


class _Phrases:
    """How one certificate's instances, agents, reports and placements are written."""

    def __init__(self, certificate: Certificate, model: Model, style: Plain) -> None:
        self.certificate, self.model, self.style = certificate, model, style
        self.number = style.number
        self.objective = style.words(certificate.objective_name)
        self.axioms = style.words(listed(certificate.axiom_names))
        layout = model.layout
        self._is_private = certificate.has_private_places or layout.agents == layout.reports

    def instance(self, profile: Profile) -> str:
        if self._is_private:
            return self.style.reports(profile)
        return self.style.code(instance_text(self.model.instance(profile)))

    def agent(self, index: int) -> str:
        if self._is_private:
            return f"agent {self.number(index + 1)}"
        return self.style.words(agent_label(self.model.layout, index))

    def agents(self, indices: Iterable[int]) -> str:
        return listed(map(self.agent, indices))

    def report(self, report: Hashable) -> str:
        if self._is_private:
            return self.style.node(report)
        return self.style.words(report_text(self.model.layout, report))

    def placement(self, at: int) -> str:
        return self.style.placement(self.model.placements[at])

    def either(self, placements: Sequence[int]) -> str:
        if len(placements) > MAX_LISTED:
            return counted(len(placements), "placement")
        return listed(map(self.placement, placements), "or")

    def notation(self) -> str:
        order = ", ".join(map(self.style.words, self.model.layout.facilities))
        text = f"A placement is written as the nodes of ({order})"
        if any(None in placement for placement in self.model.placements):
            text += ", with a dash for a facility that is not built"
        if self._is_private:
            text += ", and an instance as the agents' reports in square brackets"
        elif notation_of(self.model.instance(self.certificate._proof.profiles[0])):
            empty, first, second, both, neither = map(self.style.code, ".12B0")
            text += (
                f". An instance has a mark for each node: {empty} if it is empty, and {first}, "
                f"{second}, {both} or {neither} for an agent who wants the first facility, the "
                "second, both or neither"
            )
        return f"{text}."


class _RefutationWriter:
    def __init__(self, words: _Phrases, proof: Refutation) -> None:
        self.words, self.model, self.proof = words, words.model, proof

    def paragraphs(self) -> Iterator[Paragraph]:
        words, certificate = self.words, self.words.certificate
        bound = None if certificate.exists is False else certificate.lower
        left = initial_candidates(self.model, self.proof, bound)
        for profile, placements in left.items():
            here, options = words.instance(profile), words.either(placements)
            if bound is None:
                yield (1, f"On {here}, meeting {words.axioms} leaves {options}.")
                continue
            optimum = words.number(self.model.optimum(profile))
            demand = f"a ratio below {words.number(bound)}"
            if certificate.axioms:
                demand = f"meeting {words.axioms} with {demand}"
            yield (1, f"On {here} the optimum is {optimum}, so {demand} leaves {options}.")
        if self.proof.symmetries:
            yield (
                0,
                "A symmetry below relabels agents, reports and placements so that all costs and "
                "these options stay as they are. It turns any such mechanism into another, so what "
                "none can give on one instance, none can give on its image.",
            )
        yield from self._steps(left, self.proof.steps, 0)
        ending = "A mechanism must place the facilities somewhere, so there is no such mechanism."
        yield (0, ending)

    def _steps(self, left: Candidates, steps: Sequence[Step], depth: int) -> Iterator[Paragraph]:
        words = self.words
        for step in steps:
            here, before = words.instance(step.profile), left[step.profile]
            if isinstance(step, Supposition):
                supposed = self.model.index[step.placement]
                yield (depth, f"Suppose that {here} gets {words.placement(supposed)}.")
                yield from self._steps(left | {step.profile: [supposed]}, step.steps, depth + 1)
                yield (depth + 1, "That is a contradiction.")
                kept = [at for at in before if at != supposed]
            elif isinstance(step, Image):
                symmetry = self.proof.symmetries[step.symmetry]
                there = words.instance(image_of(self.model, symmetry, step.profile))
                yield (depth, f"A symmetry takes {here} to {there}.")
                kept = with_images(self.model, symmetry, step.profile, left)
            elif isinstance(step, Pairing):
                yield (depth, self._pairing(step, left[step.other]))
                kept = matched(self.model, step, left)
            else:
                kept = supported(self.model, step, left)
                yield from self._lie(step, sorted({*before} - {*kept}), left[step.told], depth)
            left[step.profile] = kept
            yield (depth + 1, f"That leaves {words.either(kept)} for {here}.")

    def _pairing(self, step: Pairing, options: Sequence[int]) -> str:
        words, ends = self.words, (step.profile, step.other)
        names = {
            name
            for one, other in (ends, ends[::-1])
            for name, to in self.model.links(one)
            if to == other
        }
        here, there = map(words.instance, ends)
        return (
            f"By {words.style.words(listed(sorted(names)))}, the placement for {here} must match "
            f"that for {there}, which is {words.either(options)}."
        )

    def _lie(
        self, lie: Lie, dropped: Sequence[int], options: Sequence[int], depth: int
    ) -> Iterator[Paragraph]:
        words = self.words
        here, there = words.instance(lie.profile), words.instance(lie.told)
        reports = "report" if len(lie.agents) == 1 else "reports"
        liars = words.agents(lie.agents)
        yield (depth, f"{here} and {there} differ only in the {reports} of {liars}.")
        if max(len(dropped), len(options)) > MAX_LISTED:
            yield (
                depth + 1,
                f"With {words.either(dropped)} for {here}, a lie from one to the other would pay, "
                f"whichever of its options {there} gets.",
            )
            return
        for at in dropped:
            reasons = self._profitable_lies(lie, at, options)
            yield (depth + 1, f"{here} cannot get {words.placement(at)}: {reasons}.")

    def _profitable_lies(self, lie: Lie, here: int, options: Sequence[int]) -> str:
        cases: dict[str, list[int]] = {}
        for there in options:
            reason = self._gain(lie.agents, lie.profile, lie.told, here, there)
            reason = reason or self._gain(lie.agents, lie.told, lie.profile, there, here)
            cases.setdefault(reason, []).append(there)
        other, either = self.words.instance(lie.told), self.words.either
        if len(cases) <= 1:
            return f"{other} gets {either(options)}" + "".join(f", and {why}" for why in cases)
        return "; ".join(f"if {other} gets {either(got)}, {why}" for why, got in cases.items())

    def _gain(
        self, liars: Sequence[int], truth: Profile, told: Profile, honest: int, lying: int
    ) -> str:
        """How the lie would pay, or nothing if it would not."""
        words, model = self.words, self.model
        if not (group := profiting(model, liars, truth, honest, lying)):
            return ""

        def amounts(agents: Sequence[int], at: int) -> str:
            costs = [model.costs[agent][truth[agent]][at] for agent in agents]
            return listed(words.number(-cost if model.is_welfare else cost) for cost in costs)

        def change(agents: Sequence[int]) -> str:
            verb = "get" if model.is_welfare else "pay"
            return f"{verb} {amounts(agents, lying)} instead of {amounts(agents, honest)}"

        lie = f"she would report {words.report(told[liars[0]])}"
        if len(liars) > 1:
            lie = f"they would report as on {words.instance(told)}"
        opening = f"then on {words.instance(truth)} {lie}"
        if helped := group[len(liars) :]:
            return f"{opening} at no loss, and {words.agents(helped)} would {change(helped)}"
        return f"{opening} and {change(liars)}"


class _MultipliersWriter:
    def __init__(self, words: _Phrases, proof: Multipliers) -> None:
        self.words, self.model, self.proof = words, words.model, proof
        self.r = words.style.symbol("r")

    def paragraphs(self) -> Iterator[Paragraph]:
        words, is_welfare = self.words, self.model.is_welfare
        opening = f"Let {self.r} be its ratio. " if self.proof.ratios else ""
        yield (0, f"{opening}Multiply each of these inequalities by its weight.")
        for inequality, weight in self.proof.weighted:
            yield (1, f"Weight {words.number(weight)}: {self._inequality(inequality)}.")
        side, extreme = ("most", "greatest") if is_welfare else ("least", "least")
        options = f"placement allowed by {words.axioms}" if self.model.axioms else "placement"
        yield (
            0,
            "Add them, and collect the terms on the left by instance. Each is an expectation over "
            f"that instance's lottery, so it is at {side} its {extreme} value on any {options}.",
        )
        added = weighted_sum(self.model, self.proof)
        for profile, (coefficient, at) in added.least.items():
            value = words.number(-coefficient if is_welfare else coefficient)
            here, where = words.instance(profile), words.placement(at)
            yield (1, f"On {here} the {extreme} value is {value}, as at {where}.")
        yield (0, f"In total, {self._conclusion(added)}.")

    def _inequality(self, inequality: Inequality) -> str:
        if isinstance(inequality, WithinRatio):
            return self._within_ratio(inequality.profile, inequality.piece)
        if isinstance(inequality, Lie):
            return self._no_gain(inequality)
        return self._by_axiom(inequality)

    def _within_ratio(self, profile: Profile, piece: int) -> str:
        words, model = self.words, self.model
        instance, what = model.instance(profile), f"expected {words.objective}"
        pieces = [model.objective.pieces(instance, each) or () for each in model.placements]
        if len(pieces[0]) > 1:
            what = f"expectation of piece {piece + 1} of {words.objective}"
            amounts = [each[piece] for each in pieces]
            if piece in model.agents and amounts == list(
                map(abs, model.costs[piece][profile[piece]])
            ):
                what = (
                    f"expected {'utility' if model.is_welfare else 'cost'} of {words.agent(piece)}"
                )
        here, optimum = words.instance(profile), words.number(model.optimum(profile))
        if model.is_welfare:
            return f"on {here} the {what} is at least the optimum, {optimum}, over {self.r}"
        return f"on {here} the {what} is at most {self.r} times the optimum, {optimum}"

    def _no_gain(self, lie: Lie) -> str:
        words, (agent,), (claim,) = self.words, lie.agents, lie.claims
        amount, side = ("utility", "least") if self.model.is_welfare else ("cost", "most")
        return (
            f"{words.agent(agent)}, whose true report on {words.instance(lie.profile)} is "
            f"{words.report(lie.profile[agent])}, does not gain by reporting "
            f"{words.report(claim)}, so her expected {amount} there minus that under the "
            f"lottery of {words.instance(lie.told)} is at {side} {words.number(0)}"
        )

    def _by_axiom(self, inequality: Excess | Transfer) -> str:
        words, is_welfare = self.words, self.model.is_welfare
        here, terms = words.instance(inequality.profile), left_side(self.model, inequality)
        if isinstance(inequality, Excess):
            amount = f"the expectation on {here} of its excess {inequality.index + 1}"
            if len(terms) <= MAX_LISTED:
                values = (f"{words.number(x)} at {words.placement(at)}" for _, at, x in terms)
                amount += f" ({listed(values)})"
            amount = "minus " * is_welfare + amount
        else:
            *sources, target = (at for _, at, _ in terms)
            there = words.instance(inequality.other)
            chances = [
                f"the probability that {here} gets {words.either(sources)}",
                f"the probability that {there} gets {words.placement(target)}",
            ]
            amount = " minus ".join(reversed(chances) if is_welfare else chances)
        side = "least" if is_welfare else "most"
        return f"by {words.style.words(inequality.axiom)}, {amount} is at {side} {words.number(0)}"

    def _conclusion(self, added: WeightedSum) -> str:
        words, lower, number = self.words, self.words.certificate.lower, self.words.number
        is_welfare = self.model.is_welfare
        total = -added.total if is_welfare else added.total
        if not self.proof.ratios:
            side = "least" if is_welfare else "most"
            return f"{number(total)} is at {side} {number(0)}, which is false"
        sides = (added.optima, total) if is_welfare else (total, added.optima)
        inequality = words.style.at_most_r_times(*sides)
        if lower == math.inf:
            return f"{inequality}, which no finite {self.r} meets"
        if added.optima or not lower:
            return f"{inequality}, so {self.r} is at least {number(lower)}"
        if is_welfare:
            return f"the value is {number(0)} where the optimum is, which is a ratio of {number(1)}"
        return (
            f"{inequality}, and in any case an optimum of {number(0)} makes the ratio {number(1)} "
            "or infinite"
        )
