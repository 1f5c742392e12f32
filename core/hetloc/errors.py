"""The errors that hetloc raises on purpose. Each message names its cause."""

from collections.abc import Iterator
from contextlib import contextmanager


class HetlocError(Exception):
    """Base of every error that hetloc raises on purpose."""


class InputError(HetlocError, ValueError):
    """A file, value or option is malformed, ambiguous or outside the model."""


class TooLargeError(InputError):
    """A request is past a stated limit on size."""


class NotApplicableError(InputError):
    """A mechanism was given an instance outside its domain."""


class PluginError(HetlocError):
    """A plugin raised, or returned something that its protocol forbids."""


def blame(plugin: str, subject: object, error: BaseException) -> PluginError:
    """Turn an exception from a plugin's code into an error that names it and its input."""
    cause = str(error) if isinstance(error, HetlocError) else f"{type(error).__name__}: {error}"
    return PluginError(f"{plugin} failed on {subject}: {cause}")


@contextmanager
def blaming(plugin: str, subject: object) -> Iterator[None]:
    """Attribute to a plugin whatever goes wrong inside, except a refusal on size."""
    try:
        yield
    except (TooLargeError, PluginError, NotApplicableError):
        raise
    except Exception as error:
        raise blame(plugin, subject, error) from error
