"""Writes a rule, and the claims that the prover settled of it."""

import math
import re
from collections.abc import Iterator, Sequence

from attrs import define, evolve, field

from hetloc.analysis.claims import WorstCase
from hetloc.lean import files, terms
from hetloc.lean.evaluation import Tree
from hetloc.lean.files import Omission, Theorem
from hetloc.lean.rules.examples import Examples
from hetloc.lean.rules.facts import list_lemmas
from hetloc.lean.rules.paths import Question, Rule, Scope
from hetloc.lean.rules.ratios import OBJECTIVES, Ratio, feasibility
from hetloc.lean.rules.truthfulness import Truthfulness
from hetloc.lean.terms import NotExportableError
from hetloc.lean.translation.encoding import Encoding
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.values.guarantees import RatioBound, Truthful
from hetloc.protocols.values.plain import Reports
from hetloc.proving.results import Claim, Failure, ProofVerdict
from hetloc.registry.calls.witness import Witness

_FEASIBLE = "each outcome is feasible"


def rule_file(mechanism: Mechanism, claims: Sequence[Claim]) -> files.Draft:
    settled = [claim for claim in claims if not _why_unsettled(claim)]
    omitted = [Omission(c.statement, why) for c in claims if (why := _why_unsettled(c))]
    if not settled:
        return files.Draft(omitted=tuple(omitted))
    try:
        writer = _Writer.of(mechanism, settled)
    except NotExportableError as error:
        return files.Draft(
            omitted=(*omitted, *[Omission(c.statement, str(error)) for c in settled])
        )
    for claim in settled:
        writer.attempt(claim.statement, writer.theorems_of(claim))
    if not writer.theorems:
        return files.Draft(omitted=(*omitted, *writer.omitted))
    if writer.has_paths:
        writer.attempt(_FEASIBLE, writer.feasible())
    return files.Draft(writer.text(), tuple(writer.theorems), (*omitted, *writer.omitted))


def _why_unsettled(claim: Claim) -> str:
    if claim.verdict is ProofVerdict.UNKNOWN:
        return "it is neither proved nor violated"
    if isinstance(claim.witness, Failure):
        return "the mechanism fails on an instance, and a function in Lean cannot fail"
    if isinstance(claim.guarantee, RatioBound) and claim.guarantee.bound == math.inf:
        return "that a ratio is unbounded is not written in Lean"
    return ""


def _encoding(claim: Claim) -> Encoding:
    assert claim.model is not None
    return Encoding.of(evolve(claim.model, min_agents=0), claim.setting)


def _least(claim: Claim) -> int:
    assert claim.model is not None
    own = claim.guarantee.min_agents if isinstance(claim.guarantee, RatioBound) else 0
    # With no agent there is no lie, and no cost.
    return max(claim.model.min_agents, own, 1)


@define
class _Writer:
    rule: Rule
    scope: Scope
    """The instances that any of the claims is about."""
    tree: Tree
    examples: Examples
    scopes: dict[str, str] = field(factory=dict)
    theorems: list[Theorem] = field(factory=list)
    omitted: list[Omission] = field(factory=list)

    @classmethod
    def of(cls, mechanism: Mechanism, claims: Sequence[Claim]) -> "_Writer":
        rule = Rule.of(mechanism, _encoding(claims[0]))
        counts = {claim.agents for claim in claims}
        exactly = counts.pop() if len(counts) == 1 else None
        least = min(_least(claim) if claim.agents is None else claim.agents for claim in claims)
        is_nonempty = all(claim.guarantee.reports is Reports.NONEMPTY for claim in claims)
        scope = rule.scope(least, exactly, is_nonempty=is_nonempty)
        tree = rule.tree(scope)
        return cls(rule, scope, tree, Examples.of(rule, scope, tree, least, exactly))

    @property
    def has_paths(self) -> bool:
        return any(theorem.lemmas for theorem in self.theorems)

    def attempt(self, statement: str, theorems: Iterator[Theorem]) -> None:
        done = len(self.theorems)
        try:
            for theorem in theorems:
                self.theorems.append(theorem)  # those before a failure are kept
        except NotExportableError as error:
            rest = "that the bound is attained" if len(self.theorems) > done else statement
            self.omitted.append(Omission(rest, str(error)))

    def _question(self, scope: Scope, agents: int | None) -> Question:
        valid = self.scopes.setdefault(
            str(scope), f"Valid{len(self.scopes) + 1 if self.scopes else ''}"
        )
        return Question(self.rule, self.tree, scope, valid, agents, self.examples.require)

    def _name(self, wanted: str) -> str:
        name = re.sub(r"[^a-z0-9]+", "_", wanted.lower(), flags=re.ASCII).strip("_")
        name = name if name[0].isalpha() else f"the_{name}"
        while any(theorem.name == name for theorem in self.theorems):
            name += "'"
        return name

    def feasible(self) -> Iterator[Theorem]:
        claim, lemmas, proof = feasibility(self._question(self.scope, None), "outcomes_feasible")
        meaning = "The rule always gives a lottery over feasible placements."
        yield Theorem(
            name="outcomes_feasible", meaning=meaning, claim=claim, proof=proof, lemmas=lemmas
        )

    def theorems_of(self, claim: Claim) -> Iterator[Theorem]:
        guarantee, witness = claim.guarantee, claim.witness
        if _encoding(claim) != self.rule.encoding:
            raise NotExportableError("it is about another setting than the file's first claim")
        is_nonempty = guarantee.reports is Reports.NONEMPTY
        scope = self.rule.scope(_least(claim), claim.agents, is_nonempty=is_nonempty)
        question = self._question(scope, claim.agents)
        subject: Truthfulness | Ratio
        if isinstance(guarantee, Truthful):
            subject = Truthfulness(question, guarantee)
            wanted = "truthful" if guarantee.coalition == 1 else "group_truthful"
        else:
            subject = Ratio(question, guarantee, Ratio.kind_of(claim.objective))
            wanted = f"{guarantee.objective}_{'consistency' if guarantee.consistency else 'ratio'}"
        if claim:
            name = self._name(wanted)
            lemmas, proof = subject.proof(name)
            meaning = f"{subject.meaning[0].upper()}{subject.meaning[1:]}."
            yield Theorem(
                name=name, meaning=meaning, claim=subject.claim, proof=proof, lemmas=lemmas
            )
            if claim.tight and isinstance(witness, WorstCase) and witness.ratio != 1:
                assert isinstance(subject, Ratio)
                stated, proof = subject.attained(witness)
                meaning = "On some instance, that bound is attained."
                yield Theorem(name=f"{name}_attained", meaning=meaning, claim=stated, proof=proof)
            return
        if isinstance(subject, Truthfulness) and isinstance(witness, Witness):
            case, proof = subject.disproof(witness)
        else:
            assert isinstance(subject, Ratio)
            assert isinstance(witness, WorstCase)
            case, proof = subject.disproof(witness)
        meaning = f"It is false that {subject.meaning}. {case}"
        yield Theorem(
            name=self._name(f"not_{wanted}"),
            meaning=meaning,
            claim=f"¬ {subject.claim}",
            proof=proof,
        )

    def _vocabulary(self) -> list[str]:
        """The definitions that the claims may use."""
        encoding = self.rule.encoding
        about = (
            "The instances in question."
            if len(self.scopes) == 1
            else "The instances of some theorems."
        )
        scopes = [
            f"/-- {about} -/\ndef {name} (line : Line) : Prop :=\n  {text}"
            for text, name in self.scopes.items()
        ]
        feasible = encoding.feasible(encoding.unknown_placement("y"))
        feasibility = f"def Feasible (line : Line) (y : Placement) : Prop :=\n  {feasible}"
        return [
            str(encoding.cost),
            *encoding.cost_at_mean_definition(),
            *scopes,
            feasibility,
            *OBJECTIVES,
        ]

    def _lemmas(self) -> list[str]:
        encoding = self.rule.encoding
        proofs = "\n".join(theorem.proof for theorem in self.theorems)
        is_needed = {
            "arithmetic": True,
            "operations": True,
            "lists": True,
            "counts": "bisect_" in proofs,
            "slices": "slice" in proofs or "clip" in proofs,
            "phantoms": "padded" in proofs,
            "nodes": encoding.is_spaced,
            "maxima": "largest_spec" in proofs,
            "sums": "sum_items" in proofs or "Balanced" in proofs,
            "balance": "Balanced" in proofs,
        }
        libraries = [files.library(name, encoding.point) for name in is_needed if is_needed[name]]
        return [
            *libraries,
            "/-! ### This rule -/",
            list_lemmas(encoding),
            self.rule.lemma(self.tree),
        ]

    def text(self) -> str:
        encoding, rule, claims = self.rule.encoding, self.rule, files.claims(self.theorems)
        pending = files.PendingDefinitions(
            [*files.definitions(encoding.point), *encoding.declarations(), *self._vocabulary()]
        )
        numbers = "integers" if encoding.is_discrete else "rational numbers"
        placement = f"abbrev Placement := {terms.type_text(encoding.placement)}"
        statement = [
            f"/-! ## The rule\n\nPositions are {numbers}. Costs and probabilities are "
            "rational numbers. -/",
            files.packed([placement, *pending.take(f"Line {rule}")]),
            str(rule),
            "/-! ## The model -/",
            files.packed(pending.take(claims)),
            claims,
            self.examples.heading,
            files.packed(pending.take(str(self.examples))),
            str(self.examples),
        ]
        lemmas = self._lemmas() if self.has_paths else []
        return files.file_text(
            title=f"The mechanism {rule.mechanism.name}.",
            statement=statement,
            lemmas=[files.packed(pending.take("\n".join(lemmas))), *lemmas],
            theorems=self.theorems,
        )
