"""What the interpreter raises where it has no exact model."""

from contextvars import ContextVar

from hetloc.text import argument, printable

stops: ContextVar[list[BaseException] | None] = ContextVar("stops", default=None)
"""Whatever should have ended this run. Some C functions, such as islice, swallow any error."""


def note_stop(stop: BaseException) -> None:
    if (noted := stops.get()) is not None:
        noted.append(stop)


class Unsupported(BaseException):
    """It is no Exception, so that neither a mechanism nor a built-in function can catch it.

    ``deed`` completes the sentence "The code ...".
    """

    def __init__(self, deed: str, advice: str = "") -> None:
        super().__init__(deed)
        self.deed = deed
        self.advice = advice
        self.place = ""
        """The user's file and line."""
        self.library = ""
        """The library function that this line called, if the deed was in there."""
        note_stop(self)

    def __str__(self) -> str:
        who = f"At {self.place} the code" if self.place else "The code"
        through = f" calls {self.library}, which" if self.library else ""
        usual = (
            "Do without that call, or audit the mechanism instead."
            if self.library
            else "Write it in the subset of Python that the manual lists."
        )
        return printable(f"{who}{through} {self.deed}. {self.advice or usual}")


class NeedsAgents(Unsupported):
    """The code might be followed for a fixed number of agents."""

    def __init__(self, deed: str) -> None:
        super().__init__(
            deed,
            f"Fix the number of agents, as in {argument('agents', 3)}, or write a SummaryMechanism "
            "that reads only a few of the positions that want each facility.",
        )


class Impure(Unsupported):
    """The code's outcome may depend on more than the instance."""

    def __init__(self, deed: str) -> None:
        super().__init__(deed, "A mechanism returns its whole lottery, and keeps no state.")


def unmodelled(what: str) -> Unsupported:
    return Unsupported(f"uses {what}, which the prover does not model")
