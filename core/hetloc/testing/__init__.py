"""Checks that a plugin keeps to its protocol and to the guarantees that it declares.

Call them from a test. Each raises ``AssertionError`` with a counterexample.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from fractions import Fraction
from functools import partial
from itertools import product
from typing import Any

from attrs import evolve

from hetloc.auditing.api import audit
from hetloc.auditing.results import AuditReport
from hetloc.calling.objectives import optimum_of, value_of
from hetloc.documents.descriptions import instance_text
from hetloc.errors import NotApplicableError, PluginError
from hetloc.geometry.graph import Graph
from hetloc.geometry.network import Network
from hetloc.protocols.instance import Instance
from hetloc.protocols.mechanism import Mechanism
from hetloc.protocols.objective import Objective
from hetloc.registry.lookup import get_objective
from hetloc.running.resolve import MechanismLike, resolve_mechanism
from hetloc.space import Space
from hetloc.values.guarantees import Guarantee, RatioBound, Truthful
from hetloc.values.lottery import Lottery
from hetloc.values.plain import exact

__all__ = ["check_mechanism", "check_objective", "default_spaces"]


def default_spaces(nodes: int = 5) -> list[Space]:
    """Lines of up to this many nodes, and small cases with 3 facilities, networks and sharing."""
    cycle = Network(graph=Graph([(1, 2), (2, 3), (3, 4), (4, 1, 2)]))
    star = Network(graph=Graph([(1, 2), (1, 3, 2), (1, 4, 3)]))
    others = [Space.line(3, facilities=3), Space(cycle), Space(star)]
    shared = [evolve(s, ground=evolve(s.ground, shared=True)) for s in (Space.line(4), *others)]
    return [*map(Space.line, range(2, nodes + 1)), *others, *shared]


def _expect(condition: object, message: str) -> None:
    if not condition:
        raise AssertionError(message)


@contextmanager
def _as_failure() -> Iterator[None]:
    try:
        yield
    except PluginError as error:
        raise AssertionError(str(error)) from error


def check_mechanism(
    mechanism: MechanismLike, *, nodes: int = 5, spaces: Iterable[Space] | None = None
) -> None:
    """Check that every outcome is feasible, exact and repeatable, and every guarantee true.

    A guarantee that no instance puts to the test fails too.

    :param nodes: the longest of the :func:`default_spaces`. It grows to fit a guarantee that
        needs more agents.
    :param spaces: what to cover instead of those.
    """
    with _as_failure():
        rule = resolve_mechanism(mechanism)
        needed = [p.min_agents + 1 for p in rule.guarantees if isinstance(p, RatioBound)]
        covered = list(default_spaces(max([nodes, *needed])) if spaces is None else spaces)
        inside = [space for space in covered if _audited(rule, space, check="truthful")]
        _expect(inside, f"{rule.name} applies to no instance tried; pass spaces that it accepts")
        for promise in rule.guarantees:
            trials = [tried for space in inside for tried in _trials(rule, promise, space)]
            _expect(any(trials), f"no instance tried tests that {rule.name} is {promise}")


def _audited(mechanism: Mechanism, space: Space, **options: Any) -> AuditReport | None:
    with suppress(NotApplicableError):
        return audit(mechanism, space=space, **options)
    return None


def _trials(mechanism: Mechanism, promise: Guarantee, space: Space) -> Iterator[bool]:
    """Whether each audit had instances to try."""
    false = f"{mechanism.name} declares '{promise}', but"
    run = partial(_audited, mechanism, reports=promise.reports)
    if isinstance(promise, Truthful):
        if promise.cost == "expected" or not isinstance(space.ground, Network):
            report = run(space, check="truthful", cost=promise.cost, coalition=promise.coalition)
            witness = report and report.truthful.witness
            _expect(not witness, f"{false} it can be manipulated. {witness}")
            yield bool(report)
    elif promise.shared == space.ground.shared:
        for size in filter(None, space.sizes):
            if (limit := promise.limit(size)) is not None:
                sized = space if space.fixed else evolve(space, agents=size)
                report = run(sized, check="ratio", objectives=promise.objective)
                for worst in report.ratios.values() if report else ():
                    _expect(worst.ratio <= limit, f"{false} {worst}")
                    yield True


def check_objective(
    objective: Objective | str, *, instances: Iterable[Instance] | None = None
) -> None:
    """Check values for exactness, the optimum against enumeration, and lotteries against pieces.

    :param instances: by default, all of those in the :func:`default_spaces` with up to 3 agents.
    """
    with _as_failure():
        measure = get_objective(objective)
        chosen = list(_small_instances() if instances is None else instances)
        _expect(chosen, "there is no instance to check on")
        for instance in chosen:
            _check_on(measure, instance)


def _small_instances() -> Iterator[Instance]:
    for space in default_spaces(4):
        reports = space.ground.allowed_reports()
        for size in range(4 if len(reports) <= 4 else 3):
            for taken, wants in product(space.layouts(size), product(reports, repeat=size)):
                yield space.instance(dict(zip(taken, wants, strict=True)))


def _check_on(objective: Objective, instance: Instance) -> None:
    where = f"{objective.name} on {instance_text(instance)}"
    values = {p: value_of(objective, instance, Lottery.certain(p)) for p in instance.placements()}
    plain = {placement: objective.value(instance, placement) for placement in values}
    _expect(values == plain, f"{where}: value and lottery_value differ on a certain placement")
    least, claimed = min(values.values()), optimum_of(objective, instance)
    _expect(claimed == least, f"{where}: its optimum is {claimed}, but enumeration gives {least}")
    attained = values[objective.optimum(instance).placement]
    _expect(attained == least, f"{where}: its optimal placement has the value {attained}")
    placements = list(values)
    mixed = Lottery.uniform([placements[0], placements[len(values) // 2], *placements[-1:] * 2])
    rows = [(objective.pieces(instance, placement), chance) for placement, chance in mixed]
    if rows[0][0]:
        weighted = [[chance * exact(piece) for piece in pieces or ()] for pieces, chance in rows]
        largest = max(sum(column, Fraction(0)) for column in zip(*weighted, strict=True))
        _expect(
            largest == value_of(objective, instance, mixed),
            f"{where}: its pieces do not give its value for {mixed}",
        )
