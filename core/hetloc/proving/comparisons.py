"""What every argument about a ratio starts from: the outcomes, a rival placement and the bound."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations_with_replacement

from attrs import frozen

from hetloc.protocols.values.guarantees import RatioBound
from hetloc.proving import terms
from hetloc.proving.crowd import Agent, Crowd
from hetloc.proving.family import Family, Points
from hetloc.proving.obligations import Obligations
from hetloc.proving.paths import Outcome, Path
from hetloc.proving.terms import Formula, Term, all_of, any_of, implies

PURPOSE = "no rival placement puts the ratio over the bound"


@frozen(kw_only=True, eq=False)
class Comparison:
    family: Family
    outcomes: Sequence[tuple[Path, Outcome]]
    guarantee: RatioBound
    or_equal: bool = False
    """Whether a ratio that equals the bound counts as over it."""
    where: Formula = True
    """The part of the domain for which it is promised."""
    named: Sequence[Agent] = ()
    """The agents of whom :attr:`where` speaks."""

    @property
    def bound(self) -> tuple[Term, int]:
        """Its numerator, which is a term if it grows with an unknown number, and denominator."""
        constant, slope = Fraction(self.guarantee.bound), self.guarantee.per_agent
        scale = math.lcm(constant.denominator, slope.denominator)
        growth = terms.times(int(slope * scale), self.family.size) if slope else 0
        return growth + int(constant * scale), scale

    def is_over(self, value: Term, total: int, rival: Term) -> Formula:
        """The ratio of a lottery whose value is ``value / total`` to a rival's value is over it."""
        top, bottom = value, terms.times(total, rival)
        if self.family.has_utilities:
            top, bottom = bottom, top
        numerator, denominator = self.bound
        top, allowed = terms.times(denominator, top), terms.times(numerator, bottom)
        # Nought over nought is 1.
        if self.or_equal:
            return all_of([top >= allowed, any_of([top > 0, numerator <= denominator])])
        return any_of([top > allowed, _both(numerator < denominator, bottom == 0)])

    def is_no_worse(self, value: Term, other: Term) -> Formula:
        return value >= other if self.family.has_utilities else value <= other

    def rivals(self) -> Iterator[tuple[Points, list[Formula]]]:
        """Placements among which is an optimum, each with the premises that go with it."""
        family = self.family
        for rival in [(family.line.prediction,)] if self.guarantee.consistency else family.rivals():
            yield rival, [self.where, family.is_feasible(rival)]

    def rival_value(self, parts: Sequence[tuple[Formula, Term]], premises: list[Formula]) -> Term:
        """A variable that is no better than any part whose condition holds, by added premises."""
        value = terms.fresh("rival_value", [part for _, part in parts])
        premises.append(value >= 0)
        for holds, part in parts:
            if not self.family.has_utilities:
                part = terms.at_least(part, premises)
            premises.append(implies(holds, self.is_no_worse(part, value)))
        return value

    def challengers(self, positions: Sequence[Term]) -> list[Points]:
        """Placements that a right prediction is no worse than, if they are feasible."""
        if not self.guarantee.consistency:
            return []
        line = self.family.line
        between = [(a + b) / 2 for a, b in combinations_with_replacement(positions, 2)]
        return [(point,) for point in line.sites or [*between, *(line.ends or ())]]

    def obligations(
        self, crowd: Crowd, premises: Sequence[Formula], cases: Sequence[Formula], *, at_once: bool
    ) -> Obligations:
        case_of = partial(self.family.case_of, crowd)
        factors = [weight for _, outcome in self.outcomes for weight in outcome.varying]
        factors += [] if isinstance(self.bound[0], int) else [self.family.size]
        premises = [*crowd.outline, *premises]
        return Obligations(
            PURPOSE,
            premises,
            cases,
            case_of,
            at_once=at_once,
            details=crowd.details,
            factors=factors,
        )


def _both(one: Formula, other: Formula) -> Formula:
    return False if one is False else all_of([one, other])
