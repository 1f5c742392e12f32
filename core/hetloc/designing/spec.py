"""What to design, whatever the layout."""

import enum
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from attrs import field, frozen

from hetloc.certificates.verifier import Verification
from hetloc.errors import NotApplicableError, PluginError, TooLargeError
from hetloc.protocols.axiom import Axiom
from hetloc.protocols.objective import Objective
from hetloc.protocols.setting import Setting
from hetloc.protocols.values.guarantees import as_gain, as_reports
from hetloc.protocols.values.plain import Gain, Reports, at_least
from hetloc.registry.calls.axioms import judges_lotteries, judges_pairs
from hetloc.registry.resolve import AxiomLike, resolve_axioms, resolve_objective, resolve_setting
from hetloc.runtime.deadline import Effort, OutOfTimeError, check_time_limit, current_effort
from hetloc.runtime.solvers import run_solver
from hetloc.text import argument

OVERRUN = 2
"""Seconds past the time limit in which a model may still be built and bounds verified."""


class Stage(enum.Enum):
    """The ways to decide whether a deterministic mechanism has a ratio, after arc consistency."""

    DIVING = enum.auto()
    MIN_CONFLICTS = enum.auto()
    BACKTRACKING = enum.auto()
    PROBING = enum.auto()
    SAT = enum.auto()


@frozen(kw_only=True)
class Strategy:
    """How to search. It changes the time taken, and never what is true."""

    stages: frozenset[Stage] = frozenset(Stage)
    few_placements: int = 150
    """With more, local search goes before diving."""
    symmetries_for_probing: int = 8
    """With fewer, a probe stands for too little."""
    narrow_bits: int = 8000
    """Up to this many placements times reports, partners are looked up a byte at a time."""
    quick_terms: int = 100_000
    """A larger linear program, for each symmetry, is solved in a process of its own."""
    run_sat: Callable[[Callable[[], Any]], Any] = run_solver


def _once_each(axioms: AxiomLike | Iterable[AxiomLike]) -> tuple[Axiom, ...]:
    return tuple({axiom.name: axiom for axiom in resolve_axioms(axioms)}.values())


@frozen(kw_only=True)
class Spec:
    """The question but for the layout. It takes its parts in any form that :func:`design` does."""

    objective: Objective = field(converter=resolve_objective)
    randomized: bool = False
    reports: Reports = field(default=Reports.ANY, converter=as_reports)
    setting: Setting | None = field(default=None, converter=resolve_setting)
    coalition: int = 1
    gain: Gain = field(default=Gain.ALL, converter=as_gain)
    axioms: tuple[Axiom, ...] = field(default=(), converter=_once_each, alias="require")
    time_limit: float | None = None
    strategy: Strategy = field(factory=Strategy)

    def __attrs_post_init__(self) -> None:
        check_time_limit(self.time_limit)
        at_least(1, "the coalition size", self.coalition)
        for axiom in self.axioms:
            self._check_encodable(axiom)

    def _check_encodable(self, axiom: Axiom) -> None:
        if judges_pairs(axiom):
            raise NotApplicableError(
                f"design cannot encode the axiom {axiom.name}, which may ask anything of two "
                "outcomes; if it says that the one decides the other, write it as an "
                "InvarianceAxiom. An audit checks it as it is"
            )
        if self.randomized and judges_lotteries(axiom):
            raise NotApplicableError(
                f"the axiom {axiom.name} cannot be put in a linear program, as it may ask anything "
                "of a lottery; if it bounds expectations, write it as an ExpectationAxiom, or else "
                f"leave {argument('randomized', True)} out"
            )

    @contextmanager
    def deadline(self, default_seconds: float) -> Iterator[Effort]:
        """The time for the whole design, :data:`OVERRUN` included."""
        seconds = default_seconds if self.time_limit is None else self.time_limit
        try:
            with current_effort().within(seconds + OVERRUN) as effort:
                yield effort
        except OutOfTimeError:
            raise TooLargeError(
                f"{argument('time_limit', seconds)} is too short to build this layout's model and "
                "verify even the plainest bounds; allow more time, or use a smaller layout"
            ) from None

    @property
    def helps_others(self) -> bool:
        """Whether a lie can count though a liar gains nothing by it."""
        return self.coalition > 1 and self.gain is Gain.SOME


def require_verified(checked: Verification) -> None:
    """No design is returned on the search's word."""
    if not checked:
        raise PluginError(
            f"the design failed its own verification ({checked.problem}); check that the value, "
            f"lottery_value and pieces of {checked.certificate.objective_name} agree, and that "
            "each plugin gives the same answer every time"
        )
