"""The public functions that read and save an instance."""

import inspect
import json
from collections.abc import Callable
from typing import Any, ParamSpec, Protocol, TypeAlias, TypeVar, cast

from attrs import evolve

from hetloc.errors import InputError
from hetloc.geometry.line import Line
from hetloc.geometry.released import Network
from hetloc.geometry.territory import Territory
from hetloc.io.metrics import with_prediction
from hetloc.io.notation import from_argument, from_territory
from hetloc.io.options import ReadOptions, with_model
from hetloc.protocols.instance import Instance
from hetloc.protocols.values.domain import Model
from hetloc.runtime.files import StrPath, write_atomically

# Any stands for the kinds that only some inputs give, so that a caller who knows hers need not
# rule them out: a ScaledLine, a DistanceTable, or a stored instance of her own.
AnyTerritory: TypeAlias = Line | Network | Any


_Options = ParamSpec("_Options")
_Result = TypeVar("_Result", covariant=True)


class _Reading(Protocol[_Options, _Result]):
    def __call__(
        self,
        source: object,
        options: ReadOptions | None = None,
        *_: _Options.args,
        **changes: _Options.kwargs,
    ) -> _Result: ...


def _with_keywords_of(
    options: Callable[_Options, ReadOptions],
) -> Callable[[Callable[..., _Result]], _Reading[_Options, _Result]]:
    """Show type checkers and ``help`` each keyword, though only the class declares them."""

    def declare(function: Callable[..., _Result]) -> _Reading[_Options, _Result]:
        own = inspect.signature(function)
        *leading, _ = own.parameters.values()
        keywords = inspect.signature(options).parameters.values()
        vars(function)["__signature__"] = own.replace(parameters=[*leading, *keywords])
        return function

    return declare


@_with_keywords_of(ReadOptions)
def read(source: object, options: ReadOptions | None = None, **changes: Any) -> AnyTerritory:
    """Read one instance from notation, a path, ``"-"``, plain values or a data frame.

    Give the options as keywords, as one :class:`ReadOptions`, or both. What the reader had to
    decide about a file is said in an :class:`InputWarning`.

    :param source: notation, a path, a mapping from positions to wants, or a data frame.
    :param options: a :class:`ReadOptions`, which describes each of the keywords.
    """
    return only(read_all(source, options, **changes), source)


@_with_keywords_of(ReadOptions)
def read_all(
    source: object, options: ReadOptions | None = None, **changes: Any
) -> list[AnyTerritory]:
    """Like :func:`read`, for a source that may hold one instance in notation a line."""
    return read_with(source, evolve(options or ReadOptions(), **changes))


def save(instance: Instance, path: StrPath) -> None:
    """Write an instance as versioned JSON, atomically."""
    # Reading must not wait for these.
    from hetloc.io.stored.instances import to_document
    from hetloc.registry.calls.contract import check_before_storing

    document = to_document(instance)
    check_before_storing(instance)
    write_atomically(path, json.dumps(document) + "\n")


def as_instance(source: object, model: Model | None = None) -> Instance:
    """An Instance as it is, and anything else through :func:`read`."""
    return cast(Instance, source) if hasattr(source, "with_reports") else read(source, model=model)


def read_with(source: object, options: ReadOptions) -> list[AnyTerritory]:
    with options.warning_of_ignored():
        if isinstance(source, str) and (instance := from_argument(source, with_model(options))):
            return [with_prediction(instance, options)]
        if isinstance(source, Territory):
            return [with_prediction(from_territory(source, options), options)]
        # Those are answered sooner if what reads files is not imported.
        from hetloc.io.instances import instances_in

        return [with_prediction(instance, options) for instance in instances_in(source, options)]


def only(instances: list[AnyTerritory], source: object) -> AnyTerritory:
    if len(instances) != 1:
        raise InputError(f"{source} holds {len(instances):,} instances; give one at a time here")
    return instances[0]
