"""One claim of a publication, beside what was computed."""

from attrs import asdict, frozen

from hetloc.protocols.values.display import Displayable
from hetloc.protocols.values.fields import Json


@frozen(kw_only=True)
class Finding(Displayable):
    """One claim beside what was computed."""

    label: str
    claimed: str
    computed: str
    scope: str
    """The range of instances that the computation covered."""
    agrees: bool
    known_slip: bool = False
    """Whether the claim is known to be wrong, so that disagreement is the expected result."""
    proved: bool = False
    """Whether the whole claim was proved, and not only checked on some of its instances."""
    out_of_reach: bool = False
    """Whether the claim is beyond what can be computed, so that it is no surprise not to agree."""

    @property
    def status(self) -> str:
        """The verdict in words."""
        if self.out_of_reach:
            return "out of reach"
        if self.known_slip:
            return "UNEXPECTED agreement" if self.agrees else "known disagreement"
        return "agrees" if self.agrees else "UNEXPECTED disagreement"

    @property
    def as_expected(self) -> bool:
        """Whether it agrees, is a known slip that does not, or is out of reach."""
        return self.out_of_reach or self.agrees != self.known_slip

    def to_json(self) -> Json:
        """The finding as the command line writes it."""
        return asdict(self) | {"status": self.status}

    def __str__(self) -> str:
        return f"{self.label} ({self.status}): {self.claimed}; {self.computed} [{self.scope}]"


class Findings(list[Finding], Displayable):
    """A list that a notebook shows as a table."""
