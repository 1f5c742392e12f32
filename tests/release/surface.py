"""The public names with their signatures, and the commands with their flags, as plain data."""

import enum
import importlib
import inspect

from hetloc.cli.main import main

MODULES = ("hetloc", "hetloc.generate", "hetloc.testing", "hetloc.strategies")


def _default(value):
    if value is inspect.Parameter.empty:
        return "required"
    if value is None or isinstance(value, bool | int | str | tuple):
        return repr(str(value) if isinstance(value, enum.Enum) else value)
    return "an object"


def _signature(function):
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[each.name, each.kind.name, _default(each.default)] for each in parameters]


def _members(kind):
    own = [base for base in kind.__mro__ if base.__module__.startswith("hetloc")]
    names = {name for base in own for name in [*vars(base), *inspect.get_annotations(base)]}
    return {
        name: _signature(member) if inspect.isroutine(member := getattr(kind, name, 0)) else None
        for name in sorted(names)
        if not name.startswith("_")
    }


def _described(value):
    if isinstance(value, enum.EnumType):
        return {"values": {member.name: member.value for member in value}}
    if inspect.isclass(value) and value.__module__.startswith("hetloc"):
        bases = [base.__name__ for base in value.__mro__ if issubclass(base, BaseException)]
        is_built = not bases and not getattr(value, "_is_protocol", False)
        signature = _signature(value) if is_built else None
        return {"signature": signature, "members": _members(value), "errors": bases}
    return {"signature": _signature(value) if inspect.isfunction(value) else None}


def names():
    modules = map(importlib.import_module, MODULES)
    return {
        f"{module.__name__}.{name}": _described(getattr(module, name))
        for module in modules
        for name in module.__all__
    }


def flags():
    return {
        name: {
            spelling: {
                "switch": getattr(parameter, "is_flag", False),
                "required": parameter.required,
                "repeats": parameter.multiple,
                "choices": list(getattr(parameter.type, "choices", ())),
            }
            for at, parameter in enumerate(command.params)
            for spelling in (parameter.opts if parameter.opts[0][0] == "-" else [f"argument {at}"])
        }
        for name, command in main.commands.items()
    }
