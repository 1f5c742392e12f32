"""Bounded reads, atomic writes, and the version stamp of every stored format."""

import json
import os
from contextvars import ContextVar
from pathlib import Path
from typing import Any, TypeAlias

from hetloc.errors import InputError, TooLargeError
from hetloc.protocols.values.fields import Json
from hetloc.text import quoted

StrPath: TypeAlias = str | os.PathLike[str]

MAX_FILE_BYTES = 200 * 2**20
_STANDARD_OUTPUT = ("/dev/stdout", "/dev/fd/1")
standard_output = ContextVar("standard_output", default=1)
"""The descriptor that those names stand for. A command moves it, to keep libraries off it."""


def is_file(name: StrPath) -> bool:
    """Whether anything but a folder has this name: a pipe counts, an overlong name does not."""
    return os.path.exists(name) and not os.path.isdir(name)  # noqa: PTH110, PTH112


def read_bytes(path: StrPath) -> bytes:
    try:
        with Path(path).open("rb") as file:
            if os.fstat(file.fileno()).st_size <= MAX_FILE_BYTES:
                data = file.read(MAX_FILE_BYTES + 1)
                if len(data) <= MAX_FILE_BYTES:
                    return data
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    raise TooLargeError(f"{path} is too large: the limit is {MAX_FILE_BYTES // 2**20} MiB")


def check_writable(path: StrPath) -> None:
    """Fail before a long computation, not after it."""
    target = Path(path)
    if os.fspath(path) in _STANDARD_OUTPUT:
        return
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if not target.parent.is_dir():
        raise InputError(f"cannot write {path}: the folder {target.parent} does not exist")
    if not os.access(target.parent, os.W_OK):
        raise InputError(f"cannot write {path}: the folder {target.parent} is read-only")


def write_atomically(path: StrPath, content: str | bytes) -> None:
    """Replace the file in one step, so that a crash leaves the old one whole."""
    check_writable(path)
    data = content.encode() if isinstance(content, str) else content
    try:
        if os.fspath(path) in _STANDARD_OUTPUT:
            with open(standard_output.get(), "wb", closefd=False) as stream:
                stream.write(data)
            return
        if is_file(path) and not Path(path).is_file():
            Path(path).write_bytes(data)  # a device or a pipe must not be replaced
            return
        target = Path(path).resolve()
        draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
        try:
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error


def _without_repeats(pairs: list[tuple[str, object]]) -> Json:
    result = dict(pairs)
    if len(result) < len(pairs):
        raise ValueError("an object has the same key twice")
    return result


def _json_fault(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :].lstrip()
    if rest.startswith(("//", "/*", "#")):
        return f"line {error.lineno} has a comment, which JSON does not allow; delete it"
    if (rest.startswith(("]", "}")) and before.endswith(",")) or "trailing comma" in error.msg:
        return f"a list or object ends in a comma, near line {error.lineno}; delete it"
    is_cut = not error.doc.rstrip().endswith("}") or not rest or "Unterminated" in error.msg
    return f"it may be truncated ({error})" if is_cut else str(error)


def parse_json(data: str | bytes, source: object) -> Any:
    try:
        return json.loads(data, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InputError(f"{source} is not valid JSON: {_json_fault(error)}") from error
    except (ValueError, RecursionError) as error:
        raise InputError(f"{source} is not valid JSON: {error}") from error


def digest_of_bytes(data: bytes) -> str:
    import hashlib

    return hashlib.sha256(data).hexdigest()


def digest(value: object) -> str:
    return digest_of_bytes(json.dumps(value, sort_keys=True, default=str).encode())


def check_stamp(document: object, kind: str, version: int, source: object) -> Json:
    """Return the document if it is of this kind, in a format that this release reads."""
    if not isinstance(document, dict) or "format" not in document:
        raise InputError(f'{source} is not a hetloc {kind}: it has no "format" version')
    if document.get("kind") != f"hetloc-{kind}":
        raise InputError(
            f'{source} is not a hetloc {kind}: its "kind" is {quoted(document.get("kind"))}, '
            f"not 'hetloc-{kind}'"
        )
    found = document["format"]
    if type(found) is not int or found < 1:
        raise InputError(f'{source} needs a "format" that is a whole number, such as {version}')
    if found > version:
        raise InputError(
            f"{source} has {kind} format {quoted(found)}, and this hetloc reads format {version}; "
            "if the file comes from a newer release, upgrade hetloc"
        )
    return document
