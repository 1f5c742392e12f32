"""A finite layout in Lean. Each part is a formula that gives the very numbers, or a table."""
# ruff: noqa: RUF001  # Lean is written with such signs

from collections.abc import Hashable, Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import permutations, product
from typing import Any

from attrs import evolve, frozen

from hetloc.certificates.certificate import Certificate
from hetloc.certificates.model import Model
from hetloc.certificates.proofs import Profile
from hetloc.geometry.instances import territory_of, weights_of
from hetloc.geometry.real_line import RealLine
from hetloc.geometry.territory import Territory
from hetloc.lean import files, terms
from hetloc.lean.bounds.statement import Statement, Total, total_of, value_definition
from hetloc.lean.evaluation import value_of
from hetloc.lean.terms import NotExportableError, Sort, Term, number
from hetloc.lean.translation.encoding import Encoding
from hetloc.protocols.abilities import has_private_places
from hetloc.protocols.values import domain
from hetloc.protocols.values.plain import Number
from hetloc.registry.lookup import optional_setting


def listing(items: Iterable[object]) -> str:
    """A list, on as many lines as it needs."""
    lines = [""]
    for each in map(str, items):
        if lines[-1] and len(lines[-1]) + len(each) > 90:
            lines.append("")
        lines[-1] += f"{each}, "
    return "[" + "\n   ".join(line.rstrip() for line in lines).removesuffix(",") + "]"


def cost_formula(encoding: Encoding) -> Term:
    """The cost of agent ``i``, from her ``report``, for the placement ``y``."""
    report = terms.name("report", encoding.point if encoding.is_private else Sort.WANTS)
    home = terms.name("homes[i]!", encoding.point)
    agent = report if encoding.is_private else Term("agent", (home, report), Sort.AGENT)
    return encoding.cost_of(agent, encoding.unknown_placement("y"))


def cost_definition(encoding: Encoding | None, body: Term | str) -> str:
    is_utility = encoding is not None and encoding.has_utilities
    return (
        f"/-- {'Minus the utility of agent i' if is_utility else 'What agent i pays'}, "
        "if this is her true report and the facilities are at y. -/\n"
        "def cost (i : Nat) (report : Report) (y : Placement) : Rat :=\n"
        + (terms.laid_out(body) if isinstance(body, Term) else f"  {body}")
    )


def _with_distances(term: Term) -> Term:
    if term.op == "abs" and term.args[0].op == "-":
        return Term("distance", term.args[0].args, Sort.RAT)
    return evolve(term, args=tuple(map(_with_distances, term)))


@frozen(slots=False)
class Layout:
    certificate: Certificate
    model: Model
    profiles: Sequence[Profile]
    """Those that the proof speaks of."""

    @cached_property
    def _territory(self) -> Territory | None:
        return territory_of(self.model.layout)

    @cached_property
    def _labels(self) -> dict[Hashable, int]:
        """A whole number for each point: itself, if they all are."""
        assert self._territory is not None
        points = list(dict.fromkeys([*self._territory.nodes, *self._territory.agents]))
        is_whole = all(type(point) is int for point in points)
        return {
            point: point if isinstance(point, int) and is_whole else at
            for at, point in enumerate(points)
        }

    @cached_property
    def _encoding(self) -> Encoding | None:
        """The setting on the real line, if its cost is right with the layout's distances."""
        territory, model = self._territory, self.model
        if territory is None or territory.is_continuous or len(territory.nodes) > 1000:
            return None
        setting = optional_setting(self.certificate.setting)
        fixed = domain.Model(
            metric=RealLine(),
            setting=self.certificate.setting_name,
            facilities=len(territory.facilities),
        )
        # Whatever goes wrong on the real line, the table of costs is still right.
        with suppress(Exception):
            encoding = Encoding.of(fixed, setting)
            formula = _with_distances(cost_formula(encoding))
            if all(
                self._computed(formula, territory, agent, report, placement) == cost
                for agent in model.agents
                for report, row in model.costs[agent].items()
                for placement, cost in zip(model.placements, row, strict=True)
            ):
                return encoding
        return None

    def _computed(
        self, formula: Term, territory: Territory, agent: int, report: Any, placement: Any
    ) -> Number:
        home = (
            report
            if has_private_places(optional_setting(self.certificate.setting))
            else territory.agents[agent]
        )
        known: dict[Term, Any] = {terms.name("report", Sort.WANTS): report}
        for each in terms.subterms(formula):
            if each.op == "distance":
                known[each] = territory.distance(home, placement[int(each.args[1].text)])
        found: Number = value_of(formula, known)
        return found

    def report(self, report: Any) -> str:
        if self._encoding is None:
            return str(self.model.reports.index(report))
        return (
            terms.argument(number(self._labels[report]))
            if self._encoding.is_private
            else str(sorted(report))
        )

    def profile(self, profile: Profile) -> str:
        return f"[{', '.join(map(self.report, profile))}]"

    def placement(self, at: int) -> str:
        if self._encoding is None:
            return str(at)
        return terms.argument(
            terms.tuple_of(number(self._labels[x]) for x in self.model.placements[at])
        )

    @cached_property
    def total(self) -> Total | None:
        model, weights = self.model, weights_of(self.model.layout)

        def welfare(profile: Profile) -> list[Number]:
            rows = [model.costs[agent][report] for agent, report in enumerate(profile)]
            return [
                -sum(w * c for w, c in zip(weights, column, strict=True))
                for column in zip(*rows, strict=True)
            ]

        is_welfare = model.is_welfare and all(model.values(p) == welfare(p) for p in self.profiles)
        return (
            Total.WELFARE if is_welfare and not self._has_own_pieces else total_of(model.objective)
        )

    @property
    def _has_own_pieces(self) -> bool:
        instance, objective = self.model.layout, self.model.objective
        placement = self.model.placements[0]
        is_plain = list(objective.pieces(instance, placement) or ()) == [
            objective.value(instance, placement)
        ]
        return self.certificate.randomized and not is_plain

    def _by_formula(self, encoding: Encoding, territory: Territory) -> list[str]:
        labels, model = self._labels, self.model
        kind = " × ".join(["Int"] * len(territory.facilities))
        wants = "The facilities that she wants, numbered from 0"
        found = [
            f"/-- {'The node that she names' if encoding.is_private else wants}. -/\n"
            f"abbrev Report := {'Int' if encoding.is_private else 'List Int'}\n"
            f"abbrev Placement := {kind}"
        ]
        if any(point != label for point, label in labels.items()):
            names = ", ".join(f"{label} is {point}" for point, label in labels.items())
            found.append(files.wrapped(f"Points have numbers here: {names}.", "/-!"))
        if not encoding.is_private:
            found.append(
                f"def homes : List Int := {listing(labels[home] for home in territory.agents)}"
            )
        homes = list(labels) if encoding.is_private else list(dict.fromkeys(territory.agents))
        sites = list(dict.fromkeys(site for placement in model.placements for site in placement))
        distances = {(labels[a], labels[b]): territory.distance(a, b) for a in homes for b in sites}
        body = "(a - b).natAbs"
        if any(length != abs(a - b) for (a, b), length in distances.items()):
            entries = listing(f"({pair}, {number(length)})" for pair, length in distances.items())
            body = f"Option.get! <| List.lookup (a, b)\n  {entries}"
        found.append(f"def distance (a b : Int) : Rat := {body}")
        return [
            *found,
            self._placements(sites, len(territory.facilities)),
            cost_definition(encoding, _with_distances(cost_formula(encoding))),
        ]

    def _placements(self, sites: Sequence[Any], count: int) -> str:
        head, given = "def placements : List Placement :=\n  ", set(self.model.placements)
        is_distinct = given == set(permutations(sites, count))
        if count == 1 or not (is_distinct or given == set(product(sites, repeat=count))):
            return head + listing(map(self.placement, range(len(given))))
        names = [f"y{at}" for at in range(count)]
        loops = "".join(f"sites.flatMap fun {each} => " for each in names)
        body = f"[({', '.join(names)})]"
        if is_distinct:
            body = f"if [{', '.join(names)}].Nodup then {body} else []"
        return (
            f"def sites : List Int := {listing(sorted(self._labels[x] for x in sites))}\n"
            f"{head}{loops}{body}"
        )

    def _by_table(self) -> list[str]:
        model = self.model
        legend = "; ".join(
            f"{kind} are numbered from 0: {', '.join(map(_plain, items))}"
            for kind, items in (("Reports", model.reports), ("placements", model.placements))
        )
        rows = listing(
            listing(listing(map(number, model.costs[agent][report])) for report in model.reports)
            for agent in model.agents
        )
        return [
            f"{files.wrapped(legend + '.')}\nabbrev Report := Nat\nabbrev Placement := Nat",
            f"def placements : List Placement := List.range {len(model.placements)}",
            "/-- By agent, report and placement, as the setting's Python code gives them. -/\n"
            f"def costs : List (List (List Rat)) :=\n  {rows}",
            cost_definition(None, "costs[i]![report]![y]!"),
        ]

    def _value(self) -> list[str]:
        model, weights = self.model, weights_of(self.model.layout)
        if self.total is None and self._has_own_pieces:
            raise NotExportableError(
                f"how {model.objective.name} values a lottery is not written in Lean"
            )
        if self.total is None:
            return [
                "/-- The objective, as its Python code gives it on the profiles that the "
                "proof uses. -/\n"
                "def value (p : Profile) (y : Placement) : Rat := Option.get! <| List.lookup "
                "(p, y)\n  "
                + listing(
                    f"(({self.profile(p)}, {self.placement(at)}), {number(Fraction(value))})"
                    for p in self.profiles
                    for at, value in enumerate(model.values(p))
                )
            ]
        is_weighted = set(weights) - {1} != set() and self.total in (Total.SUM, Total.WELFARE)
        given = [f"def weights : List Rat := {listing(map(number, weights))}"] * is_weighted
        return [*given, value_definition(self.total, is_weighted=is_weighted)]

    def _allowed(self) -> list[str]:
        if not self.model.axioms:
            return []
        barred = (
            f"({self.profile(p)}, {self.placement(at)})"
            for p in self.profiles
            for at in sorted(set(range(len(self.model.placements))) - set(self.model.allowed(p)))
        )
        return [
            "/-- What the Python code of the axioms rules out, on the profiles that the "
            "proof uses. -/\n"
            f"def barred : List (Profile × Placement) :=\n  {listing(barred)}",
            "abbrev Allowed (p : Profile) (y : Placement) : Prop := (p, y) ∉ barred",
        ]

    def statement(self) -> Statement:
        encoding, territory, model = self._encoding, self._territory, self.model
        types, *parts = (
            self._by_formula(encoding, territory) if encoding and territory else self._by_table()
        )
        definitions = [
            types,
            f"def agents : List Nat := {listing(model.agents)}",
            "abbrev IsReport (r : Report) : Prop := r ∈ "
            f"{listing(map(self.report, model.reports))}",
            *parts[:-1],
            "abbrev Feasible (y : Placement) : Prop := y ∈ placements",
            parts[-1],
            *self._value(),
            *self._allowed(),
        ]
        return Statement(
            certificate=self.certificate,
            numbers="Nodes are integers, and costs and probabilities are rational numbers.",
            model=definitions,
            total=self.total,
            is_welfare=model.is_welfare,
        )


def _plain(item: object) -> str:
    return str(sorted(item, key=str)) if isinstance(item, frozenset) else str(item)
