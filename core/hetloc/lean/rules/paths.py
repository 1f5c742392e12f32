"""A rule as a Lean definition, with its paths and the lemma that they are all of them."""
# ruff: noqa: RUF001  # Lean is written with such signs

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cache, cached_property
from typing import Self

from attrs import evolve, frozen

from hetloc.lean import terms
from hetloc.lean.arithmetic.clause_learning import Fact, Search, linear_parts
from hetloc.lean.arithmetic.refutations import refuted
from hetloc.lean.evaluation import (
    Definition,
    Fork,
    Path,
    Tree,
    Unfolding,
    as_formula,
    constant,
    explore,
    leaves,
)
from hetloc.lean.rules.facts import Crowd, Theory, Universal
from hetloc.lean.terms import NotExportableError, Sort, Term, number
from hetloc.lean.translation import operations as do
from hetloc.lean.translation.encoding import LINE, Encoding, Sample
from hetloc.lean.translation.translator import Translator
from hetloc.protocols.mechanism import Mechanism
from hetloc.text import shortened

# With these, simp unfolds a definition just as evaluation.Unfolding does.
_UNFOLDING = (
    "-eq_self, decide_eq_true_eq, List.map_cons, List.map_nil, List.flatMap_cons, "
    "List.flatMap_nil, "
    "List.cons_append, List.nil_append, List.sum_cons, List.sum_nil"
)


@frozen
class Scope:
    """The instances that a claim is about."""

    encoding: Encoding
    conditions: tuple[Term, ...]
    is_nonempty: bool = False
    """Whether each agent wants something."""

    def _wants_something(self, agent: Term) -> Term:
        return terms.either(*[self.encoding.wants(agent, j) for j in self.encoding.facilities])

    def _parts(self) -> dict[str, str]:
        encoding = self.encoding
        agent = terms.name("a", encoding.agent)
        parts = {
            f"given{at}": terms.argument(x) if x.op == "∨" else str(x)
            for at, x in enumerate(self.conditions)
        }
        if encoding.ends:
            parts["within"] = (
                f"(∀ a ∈ line.agents, {terms.both(*encoding.inside(encoding.position(agent)))})"
            )
        if encoding.is_spaced:
            parts["distinct"] = "(line.agents.map Agent.position).Nodup"
        if self.is_nonempty:
            parts["wanting"] = f"(∀ a ∈ line.agents, {self._wants_something(agent)})"
        return parts or {"anything": "True"}

    def __str__(self) -> str:
        parts = list(self._parts().values())
        return (" ∧ " if len(" ∧ ".join(parts)) < 95 else " ∧\n  ").join(parts)

    def pattern(self, line: Term) -> str:
        """Takes apart the hypothesis that a line is in scope."""
        names = [f"{line}_{key}" for key in self._parts()]
        return f"⟨{', '.join(names)}⟩" if names[1:] else names[0]

    def facts(self, line: Term) -> list[Fact]:
        return [Fact(on_line(x, line), f"{line}_given{at}") for at, x in enumerate(self.conditions)]

    def crowd(self, line: Term) -> Crowd:
        proofs = {key: f"{line}_{key}" for key in self._parts()}
        universals = [Universal(self._wants_something, f"{line}_wanting")] * self.is_nonempty
        return Crowd(line, proofs.get("within"), proofs.get("distinct"), tuple(universals))


def on_line(formula: Term, line: Term) -> Term:
    """The formula for a line that differs in its agents alone, with each facility as a numeral."""

    @cache
    def changed(term: Term) -> Term:
        if term.op != "field" or term.args[0] != LINE:
            return evolve(term, args=tuple(map(changed, term)))
        if term.type in terms.NUMBERS:
            return term
        facilities = [constant(each) for each in term.args[1:]]
        if any(facility is None or facility < 0 for facility in facilities):
            raise NotExportableError("the rule computes which facility's agents it reads")
        return evolve(term, args=(line, *[number(each or 0) for each in facilities]))

    return changed(formula)


@frozen(slots=False)
class Rule:
    mechanism: Mechanism
    encoding: Encoding
    main: Definition
    definitions: dict[str, Definition]

    @classmethod
    def of(cls, mechanism: Mechanism, encoding: Encoding) -> Self:
        translator = Translator(encoding)
        function = getattr(mechanism, "function", None) if _is_decorated(mechanism) else None
        name = getattr(function, "__name__", "")
        name = name if name.isidentifier() else re.sub(r"[- ]", "_", mechanism.name) or "rule"
        main = translator.define(name, function or mechanism, LINE)
        return cls(mechanism, encoding, main, _reached(main, translator.definitions))

    @property
    def name(self) -> str:
        return f"Rule.{self.main.name}"

    def __str__(self) -> str:
        return "\n\n".join(["namespace Rule", *map(str, self.definitions.values()), "end Rule"])

    @cached_property
    def conditions(self) -> tuple[Term, ...]:
        """What the model and the mechanism's domain ask of every instance."""
        encoding, domain = self.encoding, self.mechanism.domain
        found = encoding.public_conditions()
        if domain.requires and not domain.model:
            # Without a condition that cannot be written, the theorem is only about more instances.
            with suppress(NotExportableError):
                asked = Translator(encoding, inlines=True).inlined(
                    domain.requires, [LINE], frozenset({"line"})
                )
                formula = Unfolding({}).run(do.truth(asked), {})
                while formula.op == "∧":
                    found.append(formula.args[0])
                    formula = formula.args[1]
                found += [formula] * (formula != terms.TRUE)
        return tuple(found)

    def scope(self, least: int, exactly: int | None = None, *, is_nonempty: bool = False) -> Scope:
        count = terms.length(self.encoding.agents(LINE))
        size = [terms.compare(number(least), "≤", count)] * (least > 0)
        size = size if exactly is None else [terms.compare(count, "=", exactly)]
        return Scope(
            self.encoding, (*size, *self.conditions), is_nonempty and not self.encoding.is_private
        )

    def tree(self, scope: Scope) -> Tree:
        def run(path: Path) -> Term:
            return Unfolding(self.definitions, path).call(self.main, LINE)

        return explore(run, lambda path: solve_path(scope, path) is not None)

    def lemma(self, tree: Tree) -> str:
        """Whatever holds of the rule's lottery holds of that of the path which is taken."""
        statement = as_formula(tree, lambda lottery: Term("holds of", (lottery,), Sort.PROP, "P"))
        unfolded = ", ".join(f"Rule.{each}.eq_def" for each in self.definitions)
        return (
            f"theorem paths (line : Line) (P : Lottery → Prop) (h : P ({self.name} line)) :\n"
            f"    {statement} := by\n"
            f"  simp only [{unfolded}, {_UNFOLDING}] at h\n"
            f"  exact {_proof(tree, ())}"
        )


def _proof(tree: Tree, decided: tuple[str, ...]) -> str:
    if isinstance(tree, Fork):
        name, margin = f"c{len(decided)}", "\n" + "  " * (len(decided) + 2)
        sides = ((tree.then, f"if_pos {name}"), (tree.otherwise, f"if_neg {name}"))
        proofs = [
            f"{margin}fun {name} => {_proof(side, (*decided, lemma))}" for side, lemma in sides
        ]
        return f"⟨{','.join(proofs)}⟩"
    if tree is None or not decided:
        return "trivial" if tree is None else "h"
    return f"by (try simp only [{', '.join(decided)}, {_UNFOLDING}] at h); exact h"


def _conditions(path: Path) -> list[Term]:
    return [on_line(x if truth else terms.negation(x), LINE) for x, truth in path.items()]


def solve_path(scope: Scope, path: Path, extra: Iterable[Term] = ()) -> Search | None:
    """A search that has found values which lead down the path; None if there are none."""
    facts = [Fact(each, "") for each in (*_conditions(path), *extra)]
    search = Search(Theory(scope.encoding, [scope.crowd(LINE)]).about)
    return None if search.refutation([*scope.facts(LINE), *facts]) else search


@frozen
class Question:
    """A rule on the instances of one claim."""

    rule: Rule
    tree: Tree
    scope: Scope
    valid: str
    """The scope's name in Lean."""
    agents: int | None
    require: Callable[[Sample], Sample]
    """Makes sure that the definition is the rule on an instance that a proof computes with."""

    @property
    def encoding(self) -> Encoding:
        return self.rule.encoding

    @property
    def by_computing(self) -> str:
        """The proof that a given instance is in scope."""
        return f"(by unfold {self.valid}; decide +kernel)"

    def paths(self, line: Term, of_leaf: Callable[[Term], Term], lean: str, given: str) -> Fact:
        """:param lean: ``of_leaf`` as a statement about ``lottery``, which ``given`` proves."""
        formula = as_formula(_on_line(self.tree, line), of_leaf)
        return Fact(formula, f"paths {line} (fun lottery => {lean}) {given}")

    def refuted(self, name: str, facts: Sequence[Fact], *tries: Theory) -> tuple[str, str]:
        """The declarations and the term that refute the facts, with the first that suffices."""
        cases = [terms.both(*_conditions(path)) for path, _ in leaves(self.tree)]
        for theory in tries:
            if found := refuted(name, facts, theory.about, cases):
                return found
        parts = terms.subterms(as_formula(self.tree, lambda lottery: lottery))
        if beyond := next(filter(_is_nonlinear, parts), None):
            raise NotExportableError(
                "the proofs for Lean are in linear arithmetic over a few of the agents, and the "
                f"rule computes {shortened(beyond)}"
            )
        raise NotExportableError("it does not follow from the lemmas that hetloc has in Lean")


def _is_nonlinear(term: Term) -> bool:
    return term.op == "List.sum" or (term.op in ("*", "/") and linear_parts(term)[0] == "var")


def _on_line(tree: Tree, line: Term) -> Tree:
    if not isinstance(tree, Fork):
        return None if tree is None else on_line(tree, line)
    return Fork(
        on_line(tree.condition, line), _on_line(tree.then, line), _on_line(tree.otherwise, line)
    )


def _is_decorated(mechanism: Mechanism) -> bool:
    return type(mechanism).__module__ == "hetloc.registry.decorators"


def _reached(main: Definition, definitions: dict[str, Definition]) -> dict[str, Definition]:
    needed = {main.name}
    for name, definition in reversed(definitions.items()):
        if name in needed:
            calls = (each for each in terms.subterms(definition.body) if each.op == "call")
            needed |= {each.text.removeprefix("Rule.") for each in calls}
    return {name: each for name, each in definitions.items() if name in needed}
