"""The ``hetloc`` command, and the one place where errors become exit statuses."""

import gc
import os
import sys
import warnings
from collections import UserDict
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from importlib import import_module
from pathlib import Path

import click

from hetloc.cli import output
from hetloc.cli.process import INTERRUPTED, CtrlC, discard_output, reserved_stdout
from hetloc.errors import HetlocError, PluginError
from hetloc.text import on_command_line, printable

_MODULES = {
    "run": "run",
    "audit": "audit",
    "prove": "prove",
    "design": "design",
    "verify": "design",
    "compare": "compare",
    "explore": "explore",
    "reproduce": "plugins",
    "plugins": "plugins",
    "new-plugin": "plugins",
}
_FAILED = 2
_PIPE_CLOSED = 141


def _complain(text: str) -> None:
    with suppress(OSError):
        print(text, file=sys.stderr)


def _status_for(error: BaseException) -> int:
    """Say what went wrong. The status is never 1, which stands for a violation alone."""
    if isinstance(error, KeyboardInterrupt):
        has_checkpoint = any(word.startswith("--checkpoint") for word in sys.argv)
        _complain("interrupted" + "; run it again to resume" * has_checkpoint)
        return INTERRUPTED
    # A plugin may have pipes of its own.
    is_pipe = isinstance(error.__context__, BrokenPipeError) and not isinstance(error, PluginError)
    if is_pipe or isinstance(error, BrokenPipeError):
        return _PIPE_CLOSED
    if os.environ.get("HETLOC_TRACEBACK"):
        import traceback

        _complain("".join(traceback.format_exception(error)).rstrip())
    is_explained = isinstance(error, HetlocError | MemoryError | OSError)
    if isinstance(error, OSError):
        cause = f"cannot use {error.filename or 'the output'}: {error.strerror or error}"
    elif isinstance(error, SystemExit):
        cause = "a plugin called sys.exit"
    elif is_explained:
        cause = str(error) or "out of memory"
    else:
        cause = f"unexpected {type(error).__name__}: {error}"
    _complain(f"error: {printable(cause)}")
    has_a_place = not is_explained or (isinstance(error, PluginError) and error.__cause__)
    if has_a_place and not os.environ.get("HETLOC_TRACEBACK"):
        _complain("HETLOC_TRACEBACK=1 shows where.")
    return _FAILED


@contextmanager
def _as_exit_status() -> Iterator[None]:
    ctrl_c = CtrlC()
    try:
        with ctrl_c:
            yield
    except click.exceptions.Exit:
        raise
    except click.UsageError as error:
        with suppress(OSError):
            error.show()
        discard_output()
        raise click.exceptions.Exit(_FAILED) from None
    except BaseException as error:
        # A library may have turned Ctrl-C into an error of its own.
        status = _status_for(KeyboardInterrupt() if ctrl_c.was_pressed else error)
        discard_output()
        raise click.exceptions.Exit(status) from None
    if ctrl_c.was_pressed:
        raise click.exceptions.Exit(INTERRUPTED)


def _with_its_own_stdout(command: click.Command) -> click.Command:
    """A plugin's prints go to standard error, and --help, which comes earlier, does not."""
    callback = command.callback
    assert callback is not None

    def quietly(**arguments: object) -> object:
        with reserved_stdout() as stream, redirect_stdout(sys.stderr):
            click.get_current_context().find_root().obj = stream
            if not gc.isenabled():
                gc.freeze()  # what is loaded by now stays, so the collector need not search it
                gc.set_threshold(50_000)
                gc.enable()
            return callback(**arguments)

    command.callback = quietly
    return command


class _LazyCommands(UserDict[str, click.Command]):
    """Imports a command's module when the command is asked for."""

    def __missing__(self, name: str) -> click.Command:
        module = import_module(f"hetloc.cli.{_MODULES[name]}")
        self[name] = _with_its_own_stdout(vars(module)[name.replace("-", "_")])
        return self[name]

    def __contains__(self, name: object) -> bool:
        return name in _MODULES or name in self.data

    def __iter__(self) -> Iterator[str]:
        return iter({**_MODULES, **self.data})

    def __len__(self) -> int:
        return len({**_MODULES, **self.data})


class _Commands(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        sys.stderr = sys.stderr or Path(os.devnull).open("w")  # noqa: SIM115 - it was closed
        with _as_exit_status():  # --help and --version print here
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        spelling = on_command_line.set(True)
        try:
            with _as_exit_status(), warnings.catch_warnings():
                warnings.showwarning = lambda message, *_, **__: output.warn(message)
                return super().invoke(ctx)
        finally:
            on_command_line.reset(spelling)


@click.group(
    "hetloc",
    cls=_Commands,
    commands=_LazyCommands(),
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="hetloc")
def main() -> None:
    """Run, audit, prove and design mechanisms for facility location without money.

    \b
    hetloc run 12B21                  where each mechanism puts the facilities
    hetloc audit rand-avg --nodes 5   can anyone gain by lying?
    hetloc prove rules.py             for any number of agents, anywhere?
    hetloc design xxx --objective max-cost --explain
    hetloc explore rand-avg -o page.html
    """
