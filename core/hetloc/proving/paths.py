"""A mechanism's paths on a symbolic instance, and the checks that they are all and are right."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

from attrs import field, frozen

from hetloc.errors import PluginError, TooLargeError
from hetloc.geometry.descriptions import instance_text
from hetloc.geometry.instances import views_of
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.values.domain import Domain
from hetloc.protocols.values.lottery import Lottery
from hetloc.proving import terms
from hetloc.proving.crowd import Agent
from hetloc.proving.family import Family, Points, placement_in
from hetloc.proving.interpreter.attributes import get_attribute
from hetloc.proving.interpreter.branching import Explorer
from hetloc.proving.interpreter.footprints import Footprint
from hetloc.proving.interpreter.lotteries import as_draw
from hetloc.proving.interpreter.machine import Machine
from hetloc.proving.interpreter.numbers import is_int, term_of
from hetloc.proving.interpreter.proxies import Value
from hetloc.proving.interpreter.refusals import Unsupported, place_of
from hetloc.proving.obligations import Obligations
from hetloc.proving.session import session
from hetloc.proving.terms import Formula, Model, Term, all_of, any_of, negation
from hetloc.registry.calls.instances import placement_cost
from hetloc.registry.calls.mechanisms import try_outcome

_SMALL_CROWD = 100


@frozen(eq=False)
class Outcome:
    """A lottery. Each placement's probability is its weight over the total."""

    placements: Sequence[Points]
    weights: Sequence[Term]
    total: int = 1

    @property
    def varying(self) -> list[Term]:
        """The weights that are no constants."""
        return [weight for weight in self.weights if not isinstance(weight, int)]

    def weighted(self, value_of: Callable[[Points], Term]) -> Term:
        """An expectation, times the total."""
        pairs = zip(self.weights, self.placements, strict=True)
        return terms.total(terms.times(weight, value_of(points)) for weight, points in pairs)


@frozen(slots=False, eq=False)
class Path:
    """One way through some code. With neither outcome nor error, it is outside the domain."""

    conditions: Sequence[Formula]
    outcome: Outcome | None = None
    error: str = ""
    """What it raises, and where."""
    named: Sequence[Agent] = ()
    """The agents whom it reads."""
    implied: Sequence[Formula] = ()
    """What else it took to be true, as following from the conditions."""
    footprint: Footprint = field(factory=Footprint)
    example: Model | None = None
    """An input that takes it, if one is known. It says nothing of agents who were named later."""

    @cached_property
    def condition(self) -> Formula:
        return all_of(self.conditions)


def _explored(family: Family, run: Callable[[Machine], Outcome | None]) -> list[Path]:
    def attempt() -> tuple[Outcome | None, str, list[Agent]]:
        machine, outcome, error = family.machine(), None, ""
        family.crowd.read.clear()
        try:
            outcome = run(machine)
        except Exception as raised:
            error = type(raised).__name__ + (f" at {place_of(raised)}" if place_of(raised) else "")
        machine.check_stateless()
        return outcome, error, list(family.crowd.read)

    found = Explorer(family.crowd.facts, family.is_representable).paths(attempt)
    return [
        Path(way.conditions, *ending, way.implied, way.footprint, way.example)
        for way, ending in found
    ]


def paths_of(mechanism: Mechanism, family: Family) -> list[Path]:
    def run(machine: Machine) -> Outcome | None:
        rule = machine.admit(mechanism)
        domain = get_attribute(machine, rule, "domain")
        for view in family.views(machine):
            if view in domain:
                return _outcome(family, as_draw(rule(view)).chances)
        return None

    return _explored(family, run)


def membership(domain: Domain[Any], family: Family) -> list[Path]:
    """The paths through a domain's test. Those that are inside have an empty outcome."""

    def run(machine: Machine) -> Outcome | None:
        is_inside = any(view in machine.admit(domain) for view in family.views(machine))
        return Outcome((), ()) if is_inside else None

    return _explored(family, run)


def _outcome(family: Family, chances: Sequence[tuple[Sequence[Value], Value]]) -> Outcome:
    def point(node: Value) -> Term | None:
        if node is not None and family.line.is_discrete and not is_int(node):
            if node % 1 != 0:
                raise ValueError("a facility is between two nodes")
            node = math.floor(node)
        return None if node is None else family.line.as_point(term_of(node))

    # A placement that is listed twice would cost a lemma on maxima a second worst-off agent.
    merged: dict[object, tuple[Points, Value]] = {}
    for nodes, chance in chances:
        points = tuple(map(point, nodes))
        key = tuple(None if each is None else each.get_id() for each in points)
        merged[key] = points, merged[key][1] + chance if key in merged else chance
    placements = [points for points, _ in merged.values()]
    weights = [term_of(chance) for _, chance in merged.values()]
    if not all(isinstance(weight, int | Fraction) for weight in weights):
        return Outcome(placements, list(map(terms.as_term, weights)))
    total = math.lcm(*(weight.denominator for weight in weights))
    return Outcome(placements, [int(weight * total) for weight in weights], total)


def failing(family: Family, paths: Sequence[Path]) -> list[Formula]:
    """The cases in which the mechanism raises, or ends in an infeasible placement."""
    cases = [path.condition for path in paths if path.error]
    for path in paths:
        if path.outcome:
            feasible = all_of(map(family.is_feasible, path.outcome.placements))
            cases.append(all_of([path.condition, negation(feasible)]))
    return cases


def totality(family: Family, paths: Sequence[Path], where: Formula) -> Iterator[Obligations]:
    """The mechanism fails nowhere in the scope, and its paths cover all inputs."""
    # With what each path took as implied, this also confirms every branch that was left out.
    covered = any_of(all_of([path.condition, *path.implied]) for path in paths)
    cases, facts = failing(family, paths), list(family.crowd.facts)
    case_of = partial(family.case_of, family.crowd)
    purpose = "no path raises, or ends in an infeasible placement"
    yield Obligations(purpose, [*facts, where], cases, case_of, at_once=True)
    yield Obligations("the paths cover all inputs", facts, [negation(covered)], case_of)


def check_agreement(mechanism: Mechanism, family: Family, paths: Sequence[Path]) -> None:
    """Run the real mechanism on an instance of each path, and refuse if it does anything else."""
    is_real = all_of([*family.crowd.facts, family.is_representable])
    is_small = family.size <= _SMALL_CROWD
    solver = session().solver()
    solver.add(is_real)

    def example_of(path: Path) -> Model | None:
        if path.example is not None and terms.holds_in(path.example, all_of([is_real, is_small])):
            return path.example
        for limit in (is_small, True):
            solver.push()
            solver.add(path.condition, limit)
            model = solver.model() if session().is_satisfiable(solver) else None
            solver.pop()
            if model is not None:
                return model
        return None

    for path in paths:
        if not path.error and (model := example_of(path)) is not None:
            _compare(mechanism, family, path, model)


def _compare(mechanism: Mechanism, family: Family, path: Path, model: Model) -> None:
    if (case := family.case_of(family.crowd, model)) is None:
        return
    instance, expected = case.instance(), path.outcome and _lottery(path.outcome, model)
    if expected and not all(map(instance.is_feasible, expected.placements)):
        return  # outside the part of the domain that is promised, or totality would have failed
    try:
        with session().watching():
            is_agreed = try_outcome(mechanism, instance) == expected
            is_agreed = is_agreed and _pays_as_modelled(family, instance, path, model)
    except (PluginError, TooLargeError):
        is_agreed = False
    if not is_agreed:
        raise unforeseen(instance)

    def call() -> object:
        views = (view for view in views_of(instance) if view in mechanism.domain)
        return next(map(mechanism, views), None)

    if place := path.footprint.first_stray(call):
        raise unforeseen(instance, place)


def _pays_as_modelled(family: Family, instance: Instance, path: Path, model: Model) -> bool:
    if not (path.outcome and instance.agents):
        return True
    index, points = len(instance.agents) // 2, path.outcome.placements[0]
    agent = family.agent(instance.agents[index], instance.reports[index])
    paid = placement_cost(instance, index, placement_in(model, points))
    return bool(abs(paid) == terms.value_in(model, family.payoff(agent, points)))


def unforeseen(instance: Instance, place: str = "") -> Unsupported:
    refusal = Unsupported(
        f"does on {instance_text(instance)} what the prover did not foresee",
        "If the mechanism is a function of the instance alone, this is a fault in hetloc.",
    )
    refusal.place = place
    return refusal


def _lottery(outcome: Outcome, model: Model) -> Lottery:
    return Lottery(
        (placement_in(model, points), Fraction(terms.value_in(model, weight), outcome.total))
        for points, weight in zip(outcome.placements, outcome.weights, strict=True)
    )
