"""The time that a search has left."""

import math
import time


class OutOfTimeError(BaseException):
    """It is no Exception, so that nothing on the way blames it on a plugin."""


class Clock:
    def __init__(self, seconds: float | None) -> None:
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def left(self) -> float:
        return max(self._deadline - time.monotonic(), 0)

    def check(self) -> None:
        if time.monotonic() >= self._deadline:
            raise OutOfTimeError
