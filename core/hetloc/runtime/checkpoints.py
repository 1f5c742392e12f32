"""A checkpoint file: which question it is for, how many chunks are done, and their result."""

import json
import sys
from collections.abc import Mapping, Sequence, Set

from attrs import frozen

from hetloc.errors import InputError
from hetloc.protocols.values.fields import Json, stamp
from hetloc.runtime.files import (
    StrPath,
    check_stamp,
    digest,
    is_file,
    parse_json,
    read_bytes,
    write_atomically,
)
from hetloc.text import listed, shortened

CHECKPOINT_FORMAT = 2
_DIFFERENCES_TO_NAME = 3
# Code is known by its bytecode, which each version of Python compiles in its own way.
_COMPILER = {"the compiler": sys.implementation.cache_tag}


@frozen
class Fingerprint:
    question: Json
    """What a checkpoint of any format holds, and must match."""
    reach: Mapping[str, str | None]
    """A digest for each piece of code or data; None for data that the plugins' own calls change."""
    bytecode: Set[str]
    """The paths in :attr:`reach` whose digests are of compiled code."""
    samples: Mapping[str, str]
    """Digests of sampled costs and values."""
    source_digests: Sequence[str] | None
    """What an audit's checkpoint of format 1 holds in place of the last two."""


@frozen
class Saved:
    done: int = 0
    state: Json | None = None
    is_fingerprinted: bool = True
    """False for format 1, which knows too little of the question to be taken on trust."""
    doubt: str | None = None
    """What differs, if that may be only because another version of Python wrote the file."""


@frozen
class Checkpoint:
    path: StrPath
    fingerprint: Fingerprint

    def save(self, done: int, state: Json | None) -> None:
        known = self.fingerprint
        reach = {**known.reach, **_COMPILER}
        question = known.question | {"reach": reach, "samples": known.samples}
        body = {"question": question, "done": done, "state": state}
        document = stamp("checkpoint", CHECKPOINT_FORMAT) | body | {"checksum": digest(body)}
        write_atomically(self.path, json.dumps(document) + "\n")

    def load(self) -> Saved:
        """What is stored. A new file is written at once, so that a fault shows before the work."""
        data = read_bytes(self.path) if is_file(self.path) else b""
        if not data:
            self.save(0, None)
            return Saved()
        document = parse_json(data, self.path)
        check_stamp(document, "checkpoint", CHECKPOINT_FORMAT, self.path)
        body: Json = {key: document.get(key) for key in ("question", "done", "state")}
        if document.get("checksum") != digest(body):
            raise InputError(
                f"the checkpoint {self.path} is damaged or was edited; delete it to start again"
            )
        asked = body["question"]
        is_fingerprinted = "reach" in asked
        differing = self._differences(asked, is_fingerprinted=is_fingerprinted)
        edited = self._edited(asked["reach"]) if is_fingerprinted else []
        places = [f"the code or data at {shortened(p, 80)}" for p in edited[:_DIFFERENCES_TO_NAME]]
        may_be_recompiled = not (
            self.fingerprint.bytecode.isdisjoint(edited)
            or _COMPILER.items() <= asked["reach"].items()
        )
        if differing or (edited and not may_be_recompiled):
            raise self.refusal(f"it differs in {listed(differing + places)}")
        doubt = listed(places) if edited else None
        return Saved(body["done"], body["state"], is_fingerprinted, doubt)

    def _differences(self, stored: Json, *, is_fingerprinted: bool) -> list[str]:
        known = self.fingerprint
        keys = dict.fromkeys([*known.question, *stored])
        differing = [
            key
            for key in keys
            if key not in ("code", "reach", "samples")
            and digest(stored.get(key)) != digest(known.question.get(key))
        ]
        if not is_fingerprinted:
            return differing + ["code"] * (stored.get("code") != known.source_digests)
        return differing + [
            key for key in known.samples if stored["samples"].get(key) != known.samples[key]
        ]

    def _edited(self, stored: Mapping[str, str | None]) -> list[str]:
        """The paths whose digests differ."""
        # A path that only one side has hangs from one that both have, which then differs too.
        reach = self.fingerprint.reach
        return [path for path, now in reach.items() if now and stored.get(path) not in (None, now)]

    def refusal(self, reason: str) -> InputError:
        return InputError(
            f"the checkpoint {self.path} is from another question: {reason}; "
            "name another file, or delete it"
        )
