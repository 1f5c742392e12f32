"""Start a plugin package."""

import re
from importlib.resources import files
from pathlib import Path
from string import Template

from hetloc.errors import InputError
from hetloc.protocols.values.plain import option
from hetloc.registry.entries import Kind
from hetloc.registry.lookup import plugins
from hetloc.runtime.files import StrPath
from hetloc.text import quoted

_DESTINATIONS = {
    "pyproject.toml.in": "pyproject.toml",
    "README.md.in": "README.md",
    "$kind/plugin.py.in": "src/$module/__init__.py",
    "$kind/test_plugin.py.in": "tests/test_$module.py",
}
_FIRST_COMMANDS = {
    Kind.MECHANISM: "hetloc audit {} --nodes 6",
    Kind.OBJECTIVE: "hetloc run 12B21 --objective {}",
    Kind.SEARCH: "hetloc audit MECHANISM --nodes 4 --search {}",
    Kind.SETTING: "hetloc run 12B21 --setting {}",
    Kind.AXIOM: "hetloc audit MECHANISM --nodes 4 --require {}",
    Kind.METRIC: "hetloc run 1.B2. --metric {}",
    Kind.READER: "hetloc run FILE",
    Kind.STUDY: "hetloc reproduce {}",
}


def first_command(name: str, kind: Kind) -> str:
    """A command that tries the plugin, once it is installed."""
    return _FIRST_COMMANDS[kind].format(name)


def new_plugin(name: str, parent: StrPath = ".", *, kind: Kind | str = Kind.MECHANISM) -> Path:
    """Write the folder ``name``: an installable, tested package with a plugin of that name."""
    kind = option(Kind, kind)
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*", name) or len(name) > 40:
        raise InputError(
            f"{quoted(name)} cannot name a package; use up to 40 letters, digits and hyphens, "
            "starting with a letter, as in my-rule"
        )
    for entry in plugins().plugins:
        if entry.name == name:
            raise InputError(f"the name {name} is already taken by {entry.distribution}")
    folder = Path(parent) / name
    # The prefix keeps the package from replacing another, such as one called json or numpy.
    stem = name.lower().replace("_", "-").removeprefix("hetloc-")
    module = "hetloc_plugin_" + stem.replace("-", "_")
    words = {"name": name, "distribution": f"hetloc-{stem}", "module": module}
    words |= {"kind": kind.value, "command": first_command(name, kind)}
    try:
        folder.mkdir()
        for source, destination in _DESTINATIONS.items():
            parts = Template(source).substitute(words).split("/")
            template = files(__package__).joinpath("template", *parts).read_text("utf-8")
            path = folder / Template(destination).substitute(words)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(Template(template).substitute(words), "utf-8")
        (folder / "src" / module / "py.typed").touch()
    except FileExistsError:
        raise InputError(f"{folder} already exists; choose another name, or move it") from None
    except OSError as error:
        raise InputError(f"cannot write {folder}: {error.strerror}") from error
    return folder
