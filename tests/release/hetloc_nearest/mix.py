from fractions import Fraction

import hetloc


class RandAvgMix(hetloc.Mechanism):
    """rand-avg-truthful with a chosen probability, its share, and two-extremes otherwise.

    Choose the share as in ``rand-avg-mix:share=3/4``. Expected costs and E[max] mix linearly, so
    the guarantees of the two parts carry over.
    """

    def __init__(self, share: Fraction | None = None) -> None:
        self.name = "rand-avg-mix"
        if share is not None:
            self.name += f"-{share.numerator}-in-{share.denominator}"
        self.share = Fraction(1, 2) if share is None else share
        self.guarantees = (
            hetloc.Truthful(checked_nodes=5),
            hetloc.RatioBound("max-cost", 3 - self.share * Fraction(3, 2), checked_nodes=5),
        )

    def configured(self, share: str) -> "RandAvgMix":
        if not 0 <= Fraction(share) <= 1:
            raise hetloc.InputError(f"the share is from 0 to 1, not {share}")
        return RandAvgMix(Fraction(share))

    def __call__(self, line: hetloc.Line, /) -> hetloc.Lottery:
        parts = {"rand-avg-truthful": self.share, "two-extremes": 1 - self.share}
        return hetloc.Lottery(
            (placement, weight * chance)
            for name, weight in parts.items()
            for placement, chance in hetloc.outcome(hetloc.get_mechanism(name), line)
        )


@hetloc.hookimpl
def hetloc_mechanisms() -> list[hetloc.Mechanism]:
    return [RandAvgMix()]
