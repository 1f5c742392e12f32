"""How a check fails: always with an AssertionError, also under ``python -O``."""

from collections.abc import Iterator
from contextlib import contextmanager

from hetloc.errors import PluginError


def expect(condition: object, message: str) -> None:
    if not condition:
        raise AssertionError(message)


@contextmanager
def as_failure() -> Iterator[None]:
    try:
        yield
    except PluginError as error:
        raise AssertionError(str(error)) from error
