"""Runs a solver in a process of its own, which the clock or Ctrl-C can end at any moment.

HiGHS can ignore both for many seconds, and python-sat takes Ctrl-C over.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from typing import TypeVar, cast

from hetloc.designing.clock import Clock, OutOfTimeError
from hetloc.errors import HetlocError
from hetloc.text import shortened

_Result = TypeVar("_Result")
_LONGEST_WAIT = 10**6


def run_apart(work: Callable[[], _Result], clock: Clock) -> _Result:
    """The result of ``work``, which has to be picklable."""
    clock.check()
    request = pickle.dumps(work)
    command = [sys.executable, "-P", "-m", __name__, str(os.getpid())]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    pipe = subprocess.PIPE
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=pipe, env=environment, start_new_session=True
    ) as process:
        try:
            seconds = clock.left if clock.left < _LONGEST_WAIT else None
            answer, complaint = process.communicate(request, seconds)
        except subprocess.TimeoutExpired:
            raise OutOfTimeError from None
        finally:
            process.kill()
            process.wait()
    if process.returncode:
        lines = complaint.decode(errors="replace").strip().splitlines()
        cause = shortened(lines[-1], 200) if lines else "it may have run out of memory"
        raise HetlocError(f"the solver's process ended with status {process.returncode}: {cause}")
    return cast("_Result", pickle.loads(answer))


def _end_with(parent: int) -> None:
    # On Windows a launcher may stand between the two, and an orphan is not given a new parent.
    while os.name != "posix" or os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


def _serve(parent: int) -> None:
    threading.Thread(target=_end_with, args=[parent], daemon=True).start()
    with os.fdopen(os.dup(1), "wb") as answers:
        os.dup2(2, 1)  # solvers print
        pickle.dump(pickle.load(sys.stdin.buffer)(), answers)


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
