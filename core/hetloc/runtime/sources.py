"""Runs a user's Python file as a module, and keeps its text for workers to run again."""

import linecache
import sys
from contextlib import suppress
from importlib import invalidate_caches
from importlib.util import cache_from_source, decode_source
from pathlib import Path
from traceback import extract_tb
from types import ModuleType

from attrs import frozen

from hetloc.errors import PluginError
from hetloc.runtime.files import digest_of_bytes, read_bytes

_PREFIX = "_hetloc_file_"


@frozen
class Source:
    """A file that was run as a module. Workers run it again from this, without needing the file."""

    module: str
    path: str
    text: str

    def run(self) -> ModuleType:
        folder = Path(self.path).parent
        if _loaded.get(self.module) != self or self.module not in sys.modules:
            if str(folder) not in sys.path:
                sys.path.append(str(folder))  # so that it can import the files beside it
            module = sys.modules[self.module] = ModuleType(self.module)
            module.__file__ = self.path
            _loaded.pop(self.module, None)
            linecache.checkcache(self.path)
            before = set(sys.modules)
            exec(compile(self.text, self.path, "exec", dont_inherit=True), vars(module))
            _remember_neighbours(folder, before)
            _loaded[self.module] = self
        return sys.modules[self.module]

    def is_on_disk_in(self, folder: Path) -> bool:
        """Whether an import from this folder would get the same text, or no file at all."""
        path = folder / Path(self.path).name
        return not path.is_file() or decode_source(read_bytes(path)) == self.text


_loaded: dict[str, Source] = {}


def loaded_sources() -> list[Source]:
    """Each file after those that it imports."""
    return list(_loaded.values())


def _remember_neighbours(folder: Path, before: set[str]) -> None:
    for name in [name for name in sys.modules if name not in before and "." not in name]:
        path = folder / f"{name}.py"
        if vars(sys.modules[name]).get("__file__") == str(path):
            _loaded[name] = Source(name, str(path), decode_source(read_bytes(path)))


def _forget_outdated_neighbours(folder: Path) -> None:
    """An import must not get an earlier edit of a helper, or another folder's of the same name."""
    helpers = (source for source in _loaded.values() if not source.module.startswith(_PREFIX))
    outdated = {Path(each.path).parent for each in helpers if not each.is_on_disk_in(folder)}
    for source in [each for each in _loaded.values() if Path(each.path).parent in outdated]:
        del _loaded[source.module]
        sys.modules.pop(source.module, None)
        with suppress(OSError):  # bytecode is dated by the second, which a quick edit can share
            Path(cache_from_source(source.path)).unlink()
    if outdated:
        sys.path[:] = [entry for entry in sys.path if Path(entry) not in outdated - {folder}]
        invalidate_caches()


def run_file(file: str) -> ModuleType:
    data, path = read_bytes(file), str(Path(file).resolve())
    name = _PREFIX + digest_of_bytes(path.encode(errors="replace"))[:12]
    _forget_outdated_neighbours(Path(path).parent)
    try:
        return Source(name, path, decode_source(data)).run()
    except (Exception, SystemExit) as error:
        lines = [
            frame.lineno for frame in extract_tb(error.__traceback__) if frame.filename == path
        ]
        where = f" at line {lines[-1]}" if lines else ""
        raise PluginError(f"{file} failed{where}: {type(error).__name__}: {error}") from error
