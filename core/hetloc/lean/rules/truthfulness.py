"""The theorems that no lie pays, and that one does."""
# ruff: noqa: RUF001  # Lean is written with such signs

from collections.abc import Iterator, Sequence

from attrs import evolve, frozen

from hetloc.lean import terms
from hetloc.lean.arithmetic.clause_learning import Fact
from hetloc.lean.rules.facts import Crowd, Member, Split, Theory, Universal
from hetloc.lean.rules.paths import Question
from hetloc.lean.terms import TRUE, NotExportableError, Sort, Term, compare
from hetloc.lean.translation.encoding import LINE, Encoding, wants_text
from hetloc.protocols.values.guarantees import Truthful
from hetloc.protocols.values.plain import Cost, Gain
from hetloc.registry.calls.witness import Witness

_TOLD, _OTHERS = terms.name("told", Sort.LINE), terms.name("others", Sort.LINE)


def _report_type(encoding: Encoding) -> str:
    return encoding.point.value if encoding.is_private else Sort.WANTS.value


def _lying(encoding: Encoding, agent: str, lie: str) -> str:
    return lie if encoding.is_private else f"{{ {agent} with wants := {lie} }}"


@frozen
class Truthfulness:
    question: Question
    guarantee: Truthful

    def _paid(self, lottery: str, agent: str) -> str:
        if self.guarantee.cost is Cost.AT_MEAN:
            return f"costAtMean {agent} {lottery}"
        return f"expected {lottery} (cost {agent})"

    def _paid_term(self, lottery: Term, agent: Term) -> Term:
        encoding = self.question.encoding
        if self.guarantee.cost is Cost.AT_MEAN:
            return encoding.cost_at_mean(agent, lottery)
        return terms.expectation(lottery, lambda placement: encoding.cost_of(agent, placement))

    def _honest_and_lying(self, agent: str) -> tuple[str, str]:
        rule = self.question.rule.name
        return self._paid(f"({rule} line)", agent), self._paid(f"({rule} told)", agent)

    @property
    def claim(self) -> str:
        encoding, valid, size = (
            self.question.encoding,
            self.question.valid,
            self.guarantee.coalition,
        )
        report = _report_type(encoding)
        if size == 1:
            honest, lying = self._honest_and_lying("agent")
            return (
                f"∀ (line : Line) (i : Nat) (_ : i < line.agents.length) (lie : {report}),\n"
                "    let agent := line.agents[i]\n"
                "    let told := "
                f"{{ line with agents := line.agents.set i {_lying(encoding, 'agent', 'lie')} }}\n"
                f"    {valid} line → {valid} told →\n    {honest} ≤ {lying}"
            )
        honest, lying = self._honest_and_lying("m.1")
        if self.guarantee.gain is Gain.ALL:
            profit = f"group ≠ [] ∧ ∀ m ∈ group, {lying} < {honest}"
        else:
            profit = f"(∀ m ∈ group, {lying} ≤ {honest}) ∧\n      ∃ m ∈ group, {lying} < {honest}"
        agent = encoding.agent.value
        return (
            f"∀ (line : Line) (group : List ({agent} × {report})) (rest reported : List {agent}),\n"
            "    let told := { line with agents := reported }\n"
            f"    group.length ≤ {size} → line.agents.Perm (group.map (·.1) ++ rest) →\n"
            f"    reported.Perm (group.map (fun m => {_lying(encoding, 'm.1', 'm.2')}) ++ rest) →\n"
            f"    {valid} line → {valid} told →\n    ¬ ({profit})"
        )

    @property
    def meaning(self) -> str:
        if self.guarantee.coalition == 1:
            return "no agent gains by a lie"
        gain = "all gain" if self.guarantee.gain is Gain.ALL else "one gains and none loses"
        return (
            f"no group of up to {self.guarantee.coalition} agents, each paired with what she "
            f"reports, can lie so that {gain}"
        )

    def proof(self, name: str) -> tuple[str, str]:
        """The lemmas that it needs, and the proof."""
        scope, size = self.question.scope, self.guarantee.coalition
        given = f"{scope.pattern(LINE)} {scope.pattern(_TOLD)}"
        if size == 1:
            lemmas, end = self._refuted(name, 1)
            return lemmas, (
                f"by\n  intro line i small lie1 agent1 told {given}\n"
                f"  obtain ⟨rest, line_split, told_split⟩ := split_at line.agents i small "
                f"{terms.argument(self._as_reported(1))}\n"
                f"  refine Rat.not_lt.1 fun gains => ?_\n{self._remaining_lines(1)}\n  exact {end}"
            )
        is_all = self.guarantee.gain is Gain.ALL
        lemmas_, cases = [], [f"  | [] => {'exact gains.1 rfl' if is_all else 'simp at gains'}"]
        for count in range(1, size + 1):
            lemmas, end = self._refuted(f"{name}.of{count}", count)
            members = ", ".join(f"(agent{k}, lie{k})" for k in range(1, count + 1))
            body = f"{self._remaining_lines(count)}\n  exact {end}".replace("\n", "\n  ")
            lemmas_.append(lemmas)
            cases.append(
                f"  | [{members}] =>\n"
                f"    replace gains := {'gains.2' if is_all else 'gains'}\n"
                "    simp only [List.forall_mem_cons, exists_cons, all_nil, exists_nil] at gains\n"
                f"  {body}"
            )
        cases.append(f"  | {'_ :: ' * (size + 1)}_ => simp at small")
        head = (
            f"by\n  intro line group rest reported told small line_split told_split {given} "
            "gains\n  match group with"
        )
        return "\n\n".join(lemmas_), "\n".join([head, *cases])

    def _liar(self, k: int) -> Term:
        return terms.name(f"agent{k}", self.question.encoding.agent)

    def _as_reported(self, k: int) -> Term:
        encoding = self.question.encoding
        if encoding.is_private:
            return terms.name(f"lie{k}", encoding.point)
        return Term(
            "agent",
            (encoding.position(self._liar(k)), terms.name(f"lie{k}", Sort.WANTS)),
            Sort.AGENT,
        )

    def _remaining_lines(self, count: int) -> str:
        """Names for the lines that lack the first liar, the first two, and so on."""
        lines = ["  let others : Line := { line with agents := rest }"]
        for line, member in ((LINE, self._liar), (_TOLD, self._as_reported)):
            for gone in range(1, count):
                agents = "".join(f"{member(k)} :: " for k in range(gone + 1, count + 1))
                lines.append(f"  let {line}{gone} : Line := {{ line with agents := {agents}rest }}")
        for k in range(1, count + 1):
            honest, lying = self._honest_and_lying(f"agent{k}")
            lines.append(f"  let honest{k} := {honest}\n  let lying{k} := {lying}")
        return "\n".join(lines)

    def _crowds(self, line: Term, members: Sequence[Term], others: Crowd | None) -> list[Crowd]:
        """The crowd of a line, and what is left of it as each member goes."""
        crowds = [self.question.scope.crowd(line)]
        perms = [
            f"{line}_split",
            *[f"(List.Perm.refl {line}{k}.agents)" for k in range(1, len(members))],
        ]
        for gone, perm in enumerate(perms, 1):
            last = crowds[-1]
            crowds.append(
                Crowd(
                    terms.name(f"{line}{gone}", Sort.LINE) if gone < len(members) else _OTHERS,
                    last.within and f"(all_others {perm} {last.within})",
                    last.distinct and f"(distinct_others {perm} {last.distinct})",
                    tuple(Universal(f, f"(all_others {perm} {p})") for f, p in last.universals),
                )
            )
        crowds[-1] = others or crowds[-1]
        for at in reversed(range(len(members))):
            crowds[at] = evolve(crowds[at], split=Split(members[at], crowds[at + 1], perms[at]))
        return crowds

    def _refuted(self, name: str, count: int) -> tuple[str, str]:
        question, numbers = self.question, range(1, count + 1)
        truthful = self._crowds(LINE, list(map(self._liar, numbers)), None)
        lying = self._crowds(_TOLD, list(map(self._as_reported, numbers)), truthful[-1])
        theory = Theory(
            question.encoding,
            [*truthful, *lying[:-1]],
            told=_TOLD if self.guarantee.coalition == 1 else None,
        )
        facts = [*question.scope.facts(LINE), *question.scope.facts(_TOLD)]
        for crowd in theory.crowds:
            if crowd.split:
                member = Member(crowd.split.agent, TRUE, f"(is_member {crowd.split.proof})")
                facts += theory.member(member, crowd)
        return question.refuted(name, [*facts, *self._gains(count)], theory)

    def _gains(self, count: int) -> Iterator[Fact]:
        numbers = range(1, count + 1)
        honest, lying = ([terms.unknown(f"{x}{k}") for k in numbers] for x in ("honest", "lying"))
        gains, keeps = (
            [compare(a, op, b) for a, b in zip(lying, honest, strict=True)] for op in "<≤"
        )
        if self.guarantee.coalition == 1:
            yield Fact(gains[0], "gains")
        elif self.guarantee.gain is Gain.ALL:
            yield Fact(terms.both(*gains, TRUE), "gains")
        else:
            yield Fact(
                terms.both(terms.both(*keeps, TRUE), terms.either(*gains, terms.FALSE)), "gains"
            )
        for line, paid, op in ((LINE, honest, "≤"), (_TOLD, lying, "≥")):

            def bounded(lottery: Term, paid: Sequence[Term] = paid, op: str = op) -> Term:
                costs = (self._paid_term(lottery, self._liar(k)) for k in numbers)
                return terms.both(*[compare(a, op, b) for a, b in zip(paid, costs, strict=True)])

            lean = " ∧ ".join(
                f"{paid[k - 1]} {op} {self._paid('lottery', f'agent{k}')}" for k in numbers
            )
            given = ", ".join(["Rat.le_refl"] * count)
            yield self.question.paths(line, bounded, lean, f"⟨{given}⟩" if count > 1 else given)

    def disproof(self, witness: Witness) -> tuple[str, str]:
        """The lie in words, and the proof that the claim is false."""
        encoding = self.question.encoding
        truth, told = encoding.sample(witness.instance), encoding.sample(witness.reported)
        for sample in (truth, told):
            self.question.require(sample)

        def lie(agent: int) -> str:
            position, wants = told.agents[agent]
            return (
                terms.argument(terms.number(position, encoding.point))
                if encoding.is_private
                else wants_text(wants)
            )

        valid = " ".join([self.question.by_computing] * 2)
        if self.guarantee.coalition == 1:
            (liar,) = witness.liars
            case = f"{encoding.text(truth)} {liar} (by decide) {lie(liar)} {valid}"
            return str(witness), f"fun claim =>\n  absurd (claim {case})\n    (by decide +kernel)"
        if len(witness.liars) > self.guarantee.coalition:
            raise NotExportableError("the group that gains is larger than the claim allows")
        group = ", ".join(
            f"({encoding.agent_text(*truth.agents[at])}, {lie(at)})" for at in witness.liars
        )
        rest = ", ".join(
            encoding.agent_text(*x) for at, x in enumerate(truth.agents) if at not in witness.liars
        )
        reported = ", ".join(encoding.agent_text(*each) for each in told.agents)
        decided = "(by decide +kernel)"
        return str(witness), (
            f"fun claim =>\n  claim {encoding.text(truth)} [{group}] [{rest}] [{reported}]\n"
            f"    (by decide) {decided} {decided} {valid} {decided}"
        )
