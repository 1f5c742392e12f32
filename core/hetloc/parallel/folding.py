"""Folds chunks' results into one state, in a fixed order, with a checkpoint to resume from."""

import hashlib
import json
import time
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Any, Protocol

from hetloc.errors import InputError
from hetloc.files import (
    StrPath,
    check_stamp,
    is_file,
    parse_json,
    read_bytes,
    stamp,
    write_atomically,
)
from hetloc.parallel.workers import Execution, results_in_order
from hetloc.text import listed
from hetloc.values.jsonable import Json

CHECKPOINT_FORMAT = 1
_SECONDS_BETWEEN_SAVES = 1


class Job(Protocol):
    """A checkpoint counts chunks, so their order and sizes are part of its format."""

    @property
    def total(self) -> int:
        """The sum of the chunks' weights."""

    @property
    def is_small(self) -> bool:
        """Whether starting processes would take longer than the work."""

    def question(self) -> Json:
        """Everything that the result depends on."""

    def chunks(self) -> Iterator[Any]: ...

    def weight(self, chunk: Any) -> int: ...

    def __call__(self, chunk: Any) -> Json: ...

    def merge(self, state: Json | None, result: Json) -> Json: ...

    def is_settled(self, state: Json) -> bool:
        """Whether the remaining chunks cannot change the answer."""


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()


def _save(path: StrPath, question: Json, done: int, state: Json | None) -> None:
    body = {"question": question, "done": done, "state": state}
    document = stamp("checkpoint", CHECKPOINT_FORMAT) | body | {"checksum": digest(body)}
    write_atomically(path, json.dumps(document) + "\n")


def _resume(path: StrPath, question: Json) -> tuple[int, Json | None]:
    data = read_bytes(path) if is_file(path) else b""
    if not data:
        _save(path, question, 0, None)
        return 0, None
    document = check_stamp(parse_json(data, path), "checkpoint", CHECKPOINT_FORMAT, path)
    body: Json = {key: document.get(key) for key in ("question", "done", "state")}
    if document.get("checksum") != digest(body):
        raise InputError(
            f"the checkpoint {path} is damaged or was edited; delete it to start again"
        )
    stored = body["question"]
    if differing := [key for key in question if digest(stored.get(key)) != digest(question[key])]:
        raise InputError(
            f"the checkpoint {path} is from another question: it differs in {listed(differing)}; "
            "name another file, or delete it"
        )
    return body["done"], body["state"]


def fold(job: Job, how: Execution) -> Json:
    question = job.question() if how.checkpoint else {}
    done, state = _resume(how.checkpoint, question) if how.checkpoint else (0, None)
    if state is not None and job.is_settled(state):
        return state
    chunks, total = job.chunks(), job.total
    finished = sum(map(job.weight, islice(chunks, done)))
    # One assignment moves both on, so that Ctrl-C cannot save a count without its state.
    reached, saved_at = (done, state), time.monotonic()
    if how.progress:
        how.progress(finished, total)
    try:
        with closing(results_in_order(job, chunks, how, small=job.is_small)) as results:
            for chunk, result in results:
                state = job.merge(state, result)
                reached = reached[0] + 1, state
                finished += job.weight(chunk)
                if how.checkpoint and time.monotonic() - saved_at > _SECONDS_BETWEEN_SAVES:
                    _save(how.checkpoint, question, *reached)
                    saved_at = time.monotonic()
                if how.progress:
                    how.progress(finished, total)
                if job.is_settled(state):
                    break
    finally:
        if how.checkpoint:
            _save(how.checkpoint, question, *reached)
    assert state is not None, "a job has at least one chunk"
    return state
