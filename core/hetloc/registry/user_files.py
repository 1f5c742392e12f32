"""Loads a mechanism, or any other part, from a Python file that the user names.

Only a name that the user gave may come here, never one that a stored file holds.
"""

import inspect
import re
from contextlib import suppress
from types import ModuleType

from hetloc.errors import InputError, PluginError
from hetloc.registry.entries import Entry, Kind, check_part, is_complete
from hetloc.registry.lookup import everything
from hetloc.registry.offers import Offers
from hetloc.runtime.sources import run_file
from hetloc.text import listed, quoted

_REFERENCE = re.compile(r"(.+\.py)(?::([\w.+-]+))?", re.DOTALL)


def file_of(reference: str) -> str | None:
    """The file in ``rules.py`` or ``rules.py:NAME``; None if the text is not of that form."""
    match = _REFERENCE.fullmatch(reference)
    return match[1] if match else None


def _parts(module: ModuleType, kind: Kind) -> dict[str, object]:
    """The file's parts of one kind by variable, with an object for each class that has none."""
    members = dict(vars(module))
    if kind is Kind.METRIC:  # the part is the class itself
        return {
            variable: value
            for variable, value in members.items()
            if isinstance(value, type) and value.__module__ == module.__name__
            if is_complete(value, kind) and not inspect.isabstract(value)
        }
    parts = {
        variable: value
        for variable, value in members.items()
        if not isinstance(value, type | ModuleType) and is_complete(value, kind)
    }
    with suppress(PluginError):  # a file needs no hooks
        offered = [part for found, part in Offers(module).parts if found is kind]
        # A hook makes a new object each time, so one that a variable holds is known by its name.
        named = {check_part(part, kind) for part in parts.values()}
        fresh = (part for part in offered if check_part(part, kind) not in named)
        parts |= {f"hook {at}": part for at, part in enumerate(fresh)}
    for variable, value in members.items():
        if isinstance(value, type) and value.__module__ == module.__name__:
            made = [part for part in parts.values() if type(part) is value]
            if len(made) == 1:
                parts[variable] = made[0]
            elif not made and is_complete(value, kind) and not inspect.isabstract(value):
                with suppress(TypeError):  # it takes arguments
                    parts[variable] = value()
    return parts


def _refuse_unfinished_class(module: ModuleType, kind: Kind) -> None:
    for value in vars(module).values():
        is_own = isinstance(value, type) and value.__module__ == module.__name__
        if is_own and is_complete(value, kind) and inspect.isabstract(value):
            missing = listed(sorted(value.__abstractmethods__))
            raise InputError(f"the {kind} {value.__name__} needs to define {missing}")


def entries_in(reference: str) -> list[Entry]:
    """Run the file, and list its parts of every kind, or those that the name after a colon fits."""
    file = file_of(reference) or reference
    module, wanted = run_file(file), reference[len(file) + 1 :]
    found = {
        id(part): Entry(name=name, kind=kind, distribution=file, part=part)
        for kind in Kind
        for variable, part in _parts(module, kind).items()
        if wanted in ("", variable, name := check_part(part, kind))
    }
    if not found:
        raise InputError(f"{file} has no plugin" + f" called {quoted(wanted)}" * bool(wanted))
    return list(found.values())


def load_part(reference: str, kind: Kind) -> object:
    """Run the file, and return its only part of this kind, or the one after the colon."""
    file = file_of(reference) or reference
    wanted = reference[len(file) + 1 :]
    module = run_file(file)
    parts = _parts(module, kind)
    installed = set(map(id, everything(kind) if len(set(map(id, parts.values()))) > 1 else ()))
    own = [part for part in parts.values() if id(part) not in installed] or parts.values()
    by_name = {check_part(part, kind): part for part in own}
    if wanted in parts or wanted in by_name:
        return parts[wanted] if wanted in parts else by_name[wanted]
    if not by_name:
        _refuse_unfinished_class(module, kind)
        raise InputError(
            f"{file} has no {kind}; subclass its protocol and give it a name, or put "
            '@hetloc.mechanism("my-rule") or the like above a function'
        )
    if wanted or len(set(map(id, own))) > 1:
        found = f"has no {kind} {quoted(wanted)}" if wanted else f"has more than one {kind}"
        choices = listed((f"{file}:{name}" for name in by_name), "or")
        raise InputError(f"{file} {found}; write {choices}")
    return next(iter(by_name.values()))
