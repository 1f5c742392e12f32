"""Folds chunks' results into one state, in a fixed order, with a checkpoint to resume from."""

import random
import time
import warnings
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Protocol, TypeVar

from hetloc.protocols.values.fields import Json
from hetloc.runtime.checkpoints import Checkpoint, Fingerprint, Saved
from hetloc.runtime.workers import Execution, results_in_order

_Chunk = TypeVar("_Chunk")
_State = TypeVar("_State")
_SECONDS_BETWEEN_SAVES = 1
_SECONDS_TO_RECHECK = 10


class Job(Protocol[_Chunk, _State]):
    """A checkpoint counts chunks, so their order and sizes are part of its format."""

    @property
    def total(self) -> int:
        """The sum of the chunks' weights."""

    @property
    def is_small(self) -> bool:
        """Whether starting processes would take longer than the work."""

    def chunks(self) -> Iterator[_Chunk]: ...

    def weight(self, chunk: _Chunk) -> int: ...

    def __call__(self, chunk: _Chunk) -> _State: ...

    def merge(self, state: _State | None, result: _State) -> _State: ...

    def is_settled(self, state: _State) -> bool:
        """Whether the remaining chunks cannot change the answer."""

    def fingerprint(self) -> Fingerprint: ...

    def stored(self, state: _State) -> Json: ...

    def restored(self, stored: Json) -> _State: ...

    def includes(self, state: _State, result: _State) -> bool:
        """Whether a state can have come from folding in this result."""


def _recheck(job: Job[_Chunk, _State], checkpoint: Checkpoint, saved: Saved, state: _State) -> None:
    """Do finished chunks again, as many as a few seconds allow, to see that they agree."""
    left, started = list(islice(job.chunks(), saved.done)), time.monotonic()
    random.Random(0).shuffle(left)
    while left and time.monotonic() - started < _SECONDS_TO_RECHECK:
        if not job.includes(state, job(left.pop())):
            raise checkpoint.refusal("work that it records now gives another result")
    if left and saved.doubt:
        raise checkpoint.refusal(
            f"it differs in {saved.doubt}, unless it is only that another version of Python wrote "
            "it, which can still resume it"
        )
    if left:
        warnings.warn(
            f"{checkpoint.path} is of format 1, which does not record all the code behind it; "
            f"{saved.done - len(left):,} of its {saved.done:,} chunks were done again, and agree",
            stacklevel=2,
        )


def fold(job: Job[_Chunk, _State], how: Execution) -> _State:
    checkpoint = Checkpoint(how.checkpoint, job.fingerprint()) if how.checkpoint else None
    done, state = 0, None
    if checkpoint and (saved := checkpoint.load()).state is not None:
        done, state = saved.done, job.restored(saved.state)
        if saved.doubt or not saved.is_fingerprinted:
            _recheck(job, checkpoint, saved, state)
        if job.is_settled(state):
            return state
    chunks, total = job.chunks(), job.total
    finished = sum(map(job.weight, islice(chunks, done)))
    # One assignment moves both on, so that Ctrl-C cannot save a count without its state.
    reached, saved_at = (done, state), time.monotonic()

    def save() -> None:
        if checkpoint:
            checkpoint.save(reached[0], None if reached[1] is None else job.stored(reached[1]))

    if how.progress:
        how.progress(finished, total)
    try:
        with closing(results_in_order(job, chunks, how, small=job.is_small)) as results:
            for chunk, result in results:
                state = job.merge(state, result)
                reached = reached[0] + 1, state
                finished += job.weight(chunk)
                if time.monotonic() - saved_at > _SECONDS_BETWEEN_SAVES:
                    save()
                    saved_at = time.monotonic()
                if how.progress:
                    how.progress(finished, total)
                if job.is_settled(state):
                    break
    finally:
        save()
    assert state is not None, "a job has at least one chunk"
    return state
