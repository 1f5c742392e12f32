"""A lower bound on a finite layout. The proof in Lean takes the certificate's own steps."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from attrs import define, field

from hetloc.certificates.certificate import Certificate
from hetloc.certificates.lower_bound import image_of, initial_candidates, supported, weighted_sum
from hetloc.certificates.model import Model
from hetloc.certificates.proofs import (
    Image,
    Lie,
    Multipliers,
    Profile,
    Refutation,
    Relabelling,
    Step,
    Supposition,
    WithinRatio,
)
from hetloc.lean import files, terms
from hetloc.lean.arithmetic.refutations import in_proof_order
from hetloc.lean.bounds.layouts import Layout, listing
from hetloc.lean.bounds.randomized import WeightedPremises
from hetloc.lean.bounds.statement import opening
from hetloc.lean.files import Draft
from hetloc.lean.terms import NotExportableError
from hetloc.protocols.values.plain import Gain

MAX_STEPS = 20_000
_CHUNK = 50
_ONE_LIAR = """abbrev Liars := Nat
abbrev CanTell (i : Nat) (p q : Profile) : Prop := i ∈ agents ∧ IsReport q[i]! ∧ q = p.set i q[i]!
abbrev Gain (i : Nat) (p : Profile) (y z : Placement) : Prop := cost i p[i]! z < cost i p[i]! y"""


def finite_file(certificate: Certificate) -> Draft:
    model, proof = Model(certificate), certificate._proof
    layout = Layout(certificate, model, proof.profiles)
    if certificate.randomized and certificate.axioms:
        raise NotExportableError("axioms on lotteries are not written in Lean")
    return (
        _weighted(layout, proof) if isinstance(proof, Multipliers) else _eliminated(layout, proof)
    )


def _best(model: Model, profile: Profile) -> int:
    return model.values(profile).index(model.optimum(profile))


def _weighted(layout: Layout, proof: Multipliers) -> Draft:
    model, numbers = layout.model, {profile: at for at, profile in enumerate(proof.profiles)}
    premises = WeightedPremises(
        layout.statement(), [list(map(layout.report, each)) for each in numbers]
    )
    for each, weight in proof.weighted:
        if isinstance(each, Lie):
            premises.lie(numbers[each.profile], numbers[each.told], each.agents[0], weight)
            continue
        assert isinstance(each, WithinRatio)  # a proof with axioms was refused
        rival, optimum = layout.placement(_best(model, each.profile)), model.optimum(each.profile)
        premises.rival(numbers[each.profile], each.piece, rival, Fraction(optimum), weight)
    least = weighted_sum(model, proof).least
    return premises.draft(
        lambda at, _: (Fraction(least[proof.profiles[at]][0]), "", "by decide +kernel")
    )


@define(eq=False)
class _Deduction:
    """A ``Step`` of library/elimination.lean."""

    supposed: frozenset[tuple[Profile, int]]
    profile: Profile
    options: list[int]
    reason: str
    premises: "tuple[_Deduction, ...]" = ()
    argument: str = ""


_State: TypeAlias = dict[Profile, _Deduction]


class _Relabelled(NamedTuple):
    """A symmetry, applied to the parts of a step."""

    model: Model
    symmetry: Relabelling

    def step(self, step: Step) -> Step:
        model, symmetry = self
        profile = image_of(model, symmetry, step.profile)
        if isinstance(step, Supposition):
            placement = model.placements[symmetry.placements[model.index[step.placement]]]
            return Supposition(profile, placement, tuple(map(self.step, step.steps)))
        assert isinstance(step, Lie)
        agents = tuple(symmetry.agents[each] for each in step.agents)
        told = image_of(model, symmetry, step.told)
        return Lie(profile, agents, tuple(told[each] for each in agents))


@define
class _Replay:
    """Takes a certificate's steps again, and keeps the deductions that Lean needs."""

    layout: Layout
    symmetries: Sequence[Relabelling]
    count: int = field(default=0, init=False)

    def _orbit(self, step: Step) -> Iterator[Step]:
        """The step under each product of the symmetries, so that Lean need know of none."""
        found = [step]
        for each in found:
            yield each
            images = (
                _Relabelled(self.layout.model, symmetry).step(each) for symmetry in self.symmetries
            )
            found += [image for image in dict.fromkeys(images) if image not in found]

    def run(
        self, state: _State, steps: Sequence[Step], *, is_outermost: bool = False
    ) -> _Deduction:
        """The step that leaves nothing."""
        for given in steps:
            if not isinstance(given, Lie | Supposition | Image):
                raise NotExportableError("an axiom that ties two profiles is not written in Lean")
            if isinstance(given, Image):
                continue
            for step in self._orbit(given) if is_outermost else [given]:
                if not state[step.profile].options:
                    return state[step.profile]
                state[step.profile] = self._after(step, state)
                if not state[step.profile].options:
                    return state[step.profile]
        return next(known for known in state.values() if not known.options)

    def _after(self, step: Step, state: _State) -> _Deduction:
        model, here = self.layout.model, state[step.profile]
        self.count += 1
        if self.count > MAX_STEPS:
            raise NotExportableError(f"its proof has more than {MAX_STEPS:,} steps")
        if isinstance(step, Supposition):
            at = model.index[step.placement]
            if at not in here.options:
                return here
            case = step.profile, at
            empty = self.run(
                state
                | {step.profile: _Deduction(frozenset([case]), step.profile, [at], "supposed")},
                step.steps,
            )
            options = [each for each in here.options if each != at]
            supposed = here.supposed | (empty.supposed - {case})
            return _Deduction(
                supposed, step.profile, options, "refuted", (here, empty), self.layout.placement(at)
            )
        assert isinstance(step, Lie)
        there = state[step.told]
        options = supported(model, step, {step.profile: here.options, step.told: there.options})
        if options == here.options:
            return here
        return _Deduction(
            here.supposed | there.supposed,
            step.profile,
            options,
            "lie",
            (here, there),
            self._liars(step),
        )

    def _liars(self, lie: Lie) -> str:
        model, liars = self.layout.model, list(lie.agents)
        if model.coalition == 1:
            return str(liars)
        has_room = model.gain is Gain.SOME and len(liars) < model.coalition
        return str(
            [liars, *[[*liars, each] for each in model.agents if has_room and each not in liars]]
        )


def _eliminated(layout: Layout, proof: Refutation) -> Draft:
    certificate, model = layout.certificate, layout.model
    left = initial_candidates(model, proof, None if certificate._impossible else certificate.lower)
    state = {
        profile: _Deduction(
            frozenset(), profile, options, "start", (), layout.placement(_best(model, profile))
        )
        for profile, options in left.items()
    }
    has_images = any(isinstance(step, Image) for step in proof.steps)
    last = _Replay(layout, proof.symmetries * has_images).run(state, proof.steps, is_outermost=True)
    steps = in_proof_order(last, lambda step: step.premises)
    numbers = {step: at for at, step in enumerate(steps)}
    names = {
        profile: f"p{at}" for at, profile in enumerate(dict.fromkeys(s.profile for s in steps))
    }

    def text(step: _Deduction) -> str:
        cases = sorted(f"({names[p]}, {layout.placement(at)})" for p, at in step.supposed)
        back = [str(numbers[step] - numbers[each] - 1) for each in step.premises]
        reason = " ".join([f".{step.reason}", *back, step.argument]).strip()
        return (
            f"⟨{listing(cases)}, {names[step.profile]}, "
            f"{listing(map(layout.placement, step.options))}, {reason}⟩"
        )

    tables = [
        f"def {name} : Profile := {layout.profile(profile)}" for profile, name in names.items()
    ]
    tables.append("def steps0 : List Step := []")
    for start in range(0, len(steps), _CHUNK):
        chunk = "".join(f"\n  {text(step)} ::" for step in reversed(steps[start : start + _CHUNK]))
        name = f"steps{min(start + _CHUNK, len(steps))}"
        tables.append(f"noncomputable def {name} : List Step :={chunk} steps{start}")
    statement = layout.statement()
    worse = statement.worse(terms.unknown("own"), terms.unknown("rival"))
    vocabulary = [
        f"abbrev Worse (own rival : Rat) : Prop := {worse}",
        _ONE_LIAR if model.coalition == 1 else "abbrev Liars := List Nat",
        *["abbrev Allowed (_ : Profile) (_ : Placement) : Prop := True"] * (not model.axioms),
    ]
    feasible = "feasible" if model.axioms else "(fun p h => ⟨feasible p h, trivial⟩)"
    truthful = "(fun p q i h _ lie => Rat.not_lt.2 (lie.2.2 ▸ truthful p i _ h lie.1 lie.2.1))"
    end = (
        f"  exact eliminate steps{len(steps)} (by decide +kernel) {feasible}\n"
        f"    {truthful if model.coalition == 1 else 'truthful'} good"
    )
    lemmas = [
        "\n".join(vocabulary),
        files.library("elimination"),
        "/-! ### This bound -/",
        "\n".join(tables),
    ]
    return statement.draft(opening(statement) + end, lemmas)
